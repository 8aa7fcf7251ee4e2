#pragma once

#include <string>

namespace stablemate::internal {

struct Decoded {
  /// Valid UTF-8, without a byte-order mark or a zero byte.
  std::string text;
  /// Says so when the code page was a guess.
  std::string warning;
};

/// The text in a file's bytes. Unicode is recognised, and anything else is read in `code_page`; when that is empty, in
/// Windows-1252, provided that the outcome looks like words. Throws `InputError` for a workbook and other binary data.
Decoded decode(std::string bytes, const std::string& code_page = {});

/// Throws when a file or text of this many bytes is past the limit.
void require_readable_size(std::size_t bytes);

}  // namespace stablemate::internal
