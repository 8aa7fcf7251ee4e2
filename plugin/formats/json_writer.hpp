#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stablemate::internal {

/// Writes JSON in one pass. The outer `indented_levels` get a line for each entry, and deeper ones stay on one line.
class JsonWriter {
 public:
  explicit JsonWriter(int indented_levels = 2) : indented_levels_(indented_levels) {}

  JsonWriter& begin_object() { return open('{', '}'); }
  JsonWriter& begin_array() { return open('[', ']'); }
  /// Closes the innermost object or array.
  JsonWriter& end();

  JsonWriter& key(std::string_view name);
  JsonWriter& text(std::string_view value);
  JsonWriter& number(double value);
  JsonWriter& truth(bool value) { return raw(value ? "true" : "false"); }
  JsonWriter& null() { return raw("null"); }
  /// A value that is JSON already, such as a big integer.
  JsonWriter& raw(std::string_view json);

  /// An array of the names of these firms or workers.
  template <class Market, class Ids>
  JsonWriter& names(const Market& market, const Ids& ids) {
    begin_array();
    for (const auto id : ids) text(market.name(id));
    return end();
  }

  /// What has been written since the last call, so that long output can be streamed.
  std::string take();

 private:
  JsonWriter& open(char opening, char closing);
  void start_entry();
  void new_line();

  int indented_levels_;
  std::string out_;
  std::vector<char> closers_;
  bool first_ = true;
  bool after_key_ = false;
};

}  // namespace stablemate::internal
