#pragma once

#include <map>
#include <string_view>

namespace stablemate::testing {

/// Feeds bytes to one parser, and tells whether it accepted them. Any exception that gets out is a fault.
using FuzzTarget = bool (*)(std::string_view bytes);

/// Each has a folder of seeds under its name.
const std::map<std::string_view, FuzzTarget>& fuzz_targets();

}  // namespace stablemate::testing
