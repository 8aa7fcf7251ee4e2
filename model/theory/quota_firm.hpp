// What is known about a ranking firm without expanding it into teams.
#pragma once

#include "stablemate/model/market/market_data.hpp"
#include "stablemate/model/theory/analysis.hpp"

namespace stablemate::internal {

/// It is substitutable unless it can open and has a minimum of 2 or more.
FirmAnalysis quota_substitutability(const MarketData& market, FirmId firm);

/// A few of its demand vectors. If it has two seats or more and any choice of whom to seat, they are not totally
/// unimodular.
std::vector<DemandVector> quota_samples(const MarketData& market, FirmId firm);

}  // namespace stablemate::internal
