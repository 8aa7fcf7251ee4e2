#pragma once

#include <string>
#include <vector>

#include "stablemate/model/market/constraint.hpp"
#include "stablemate/model/market/market.hpp"

namespace stablemate::internal {

class JsonNode;

inline constexpr int format_version = 1;

/// Errors give the place, but not the file.
Market market_from_json(std::string text);

std::vector<Constraint> constraints_from_json(const JsonNode& list);
Value value_from_json(const JsonNode& node);

/// Refuses a document whose "version" is from a later release.
void check_format_version(const JsonNode& root);

}  // namespace stablemate::internal
