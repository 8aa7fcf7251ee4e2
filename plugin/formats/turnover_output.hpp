#pragma once

#include <string>

#include "stablemate/plugin/solve/turnover.hpp"

namespace stablemate {

/// For a person: the fractional matching, B, z, the steps and the outcome. Its wording may change between releases.
std::string to_table(const Turnover& turnover);

/// The keys of a `Result`, and `fractional`, `program`, `steps` and `set_aside`. `read_fractional` reads it back.
std::string to_json(const Turnover& turnover);

}  // namespace stablemate
