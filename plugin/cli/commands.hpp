// Each command is defined in the file of its name.
#pragma once

#include "stablemate/plugin/cli/command.hpp"

namespace stablemate::cli {

[[gnu::weak]] Command solve_command();
[[gnu::weak]] Command check_command();
[[gnu::weak]] Command enumerate_command();
[[gnu::weak]] Command explain_command();
[[gnu::weak]] Command report_command();
[[gnu::weak]] Command analyze_command();
[[gnu::weak]] Command turnover_command();
[[gnu::weak]] Command export_command();
[[gnu::weak]] Command import_command();
[[gnu::weak]] Command convert_command();
[[gnu::weak]] Command generate_command();

}  // namespace stablemate::cli
