// Markets and matchings from files. Each function throws `InputError` with the file, the place and the cause.
#pragma once

#include <filesystem>
#include <string>

#include "stablemate/model/market/matching.hpp"

namespace stablemate {

Market read_market(const std::filesystem::path& path);

/// A market from JSON text.
Market parse_market(std::string json);

/// Reads what `solve` writes.
Matching read_matching(const Market& market, const std::filesystem::path& path);

}  // namespace stablemate
