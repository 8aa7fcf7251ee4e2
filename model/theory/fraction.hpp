#pragma once

#include <gmpxx.h>

#include <string_view>

namespace stablemate {

/// An exact rational. `Fraction(3, 5)` is 0.6; `Fraction(0.6)` is the nearest double, which is not.
using Fraction = mpq_class;

/// Reads "3/5", "0.6", "6e-1" or "60%", exactly. Throws `InputError`.
Fraction parse_fraction(std::string_view text);

}  // namespace stablemate
