// A matching with few blocks, in about the time of a presolve. It reasons as if a stable matching existed, and passes
// over each contradiction that it cannot avoid.
#pragma once

#include "stablemate/graphs/stop.hpp"
#include "stablemate/model/mip/instance.hpp"

namespace stablemate::internal {

/// Individually rational, side constraints aside. The instance must not have been presolved.
Assignment dive(const Instance& instance, const Stop& stop);

}  // namespace stablemate::internal
