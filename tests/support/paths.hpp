#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace stablemate::testing {

std::filesystem::path source_path(std::string_view relative);

/// A file of the reference material, which is not part of the project and may be absent.
std::optional<std::filesystem::path> shared_path(std::string_view relative);

}  // namespace stablemate::testing
