// What the report's drawings share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stablemate::internal {

struct Point {
  double x = 0;
  double y = 0;
};

/// A box with a name and further lines. Long lines are cut short, and shown in full under the pointer.
struct Box {
  std::vector<std::string> lines;
  std::string_view tone;
  Point centre;

  double width() const;
  double height() const;
  std::string svg() const;
};

/// Text that stays legible over a line.
std::string svg_label(Point at, std::string_view text);

/// The drawing between two corners. On a narrow screen it shrinks a little, and then scrolls.
std::string svg_figure(Point low, Point high, std::string_view svg, std::string_view caption);

}  // namespace stablemate::internal
