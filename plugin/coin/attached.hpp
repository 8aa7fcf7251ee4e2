#pragma once

#include "stablemate/model/program/market_program.hpp"
#include "stablemate/plugin/coin/osi_program.hpp"

namespace stablemate::internal {

/// What an `Attachment` holds.
struct Attached {
  MarketProgram block;
  Offsets offsets;
};

}  // namespace stablemate::internal
