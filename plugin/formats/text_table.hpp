#pragma once

#include <string>
#include <vector>

namespace stablemate::internal {

/// Rows of printable text in aligned columns. The first row is usually the header.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

}  // namespace stablemate::internal
