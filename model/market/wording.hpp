// The phrases that messages share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace stablemate::internal {

/// Users' text with its control characters spelled out, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// The text in quotation marks, printable, and cut short when it is very long.
std::string in_quotes(std::string_view text);

/// "1 firm", "2 firms". The plural is given when it is not the singular with an s.
std::string counted(long long number, std::string_view singular, std::string_view plural = {});

/// "a", "a and b", "a, b and c"; past `most` items, "a, b and 3 more".
std::string listed(const std::vector<std::string>& items, std::size_t most = 12);

/// The shortest text that reads back as the same number; whole numbers have no decimal point.
std::string number_text(double value);

/// Finds the candidate that a mistyped word most likely meant.
class Suggestion {
 public:
  explicit Suggestion(std::string_view word);
  void consider(std::string_view candidate);

  /// `; did you mean "x"?`, or nothing when no candidate was near.
  std::string text() const;

 private:
  std::string_view word_;
  std::string_view nearest_;
  int distance_;
  bool found_ = false;
};

/// `unknown key "x"`, with the nearest of `known`, or else all of them.
std::string unknown_word(std::string_view kind, std::string_view word, const std::vector<std::string_view>& known);

}  // namespace stablemate::internal
