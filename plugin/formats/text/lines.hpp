#pragma once

#include <string>
#include <string_view>

namespace stablemate::internal {

/// "line 3, column 7" for a byte of the text. Columns count characters.
std::string line_and_column(std::string_view text, std::size_t offset);

/// A line of a typed file that says something.
struct Line {
  /// The line and column of a piece of `text`.
  std::string place(std::string_view piece) const;
  std::string place() const { return place(text); }

  /// Without its comment and the spaces around it.
  std::string_view text;
  const char* start;
  int number;
};

/// Gives the lines one by one, whatever ends them. A comment runs from a `#` or `//` that does not stand inside a word.
class LineReader {
 public:
  explicit LineReader(std::string_view text) : rest_(text) {}

  /// False at the end of the text.
  bool next(Line& line);

 private:
  std::string_view rest_;
  int number_ = 0;
};

}  // namespace stablemate::internal
