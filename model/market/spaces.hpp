#pragma once

#include <string_view>

namespace stablemate::internal {

/// The length in bytes of the space that starts the text, or 0. No-break and zero-width spaces count.
std::size_t space_length(std::string_view text);
std::string_view trimmed(std::string_view text);

}  // namespace stablemate::internal
