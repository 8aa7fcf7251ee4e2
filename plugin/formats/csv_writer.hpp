#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace stablemate::internal {

/// Whether a spreadsheet would run this text as a formula, once any leading apostrophes are gone. Such a cell is
/// written with one more apostrophe, which readers take off again.
bool needs_formula_guard(std::string_view text);

/// Users' text as one cell that stays text.
std::string csv_cell(std::string_view text);

void add_csv_row(std::string& out, std::initializer_list<std::string_view> cells);

}  // namespace stablemate::internal
