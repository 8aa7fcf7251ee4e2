#include <set>

#include "stablemate/model/market/wording.hpp"
#include "stablemate/plugin/formats/json_node.hpp"
#include "stablemate/plugin/formats/market_json.hpp"

namespace stablemate::internal {
namespace {

Names read_names(const JsonNode& list) {
  std::vector<std::string> names;
  list.for_each_item([&](const JsonNode& node) { names.emplace_back(node.text("a name in quotation marks")); });
  return names;
}

Selector read_selector(const std::optional<JsonNode>& node) {
  if (!node) return {};
  if (node->is_array()) return Selector::named(read_names(*node));
  if (!node->is_object()) node->fail_type("a list of names, or an object of attributes");
  Selector selector;
  std::set<std::string_view> seen;
  node->for_each_member([&](const JsonNode& wanted) {
    if (!seen.insert(wanted.key()).second) node->fail("repeated key " + in_quotes(wanted.key()));
    selector.attributes.emplace_back(wanted.key(), value_from_json(wanted));
  });
  return selector;
}

Constraint read_constraint(const JsonNode& node) {
  node.allow_keys({"name", "workers", "firms", "sum", "per", "min", "max", "together", "apart"});
  const auto named = node.find("name");
  const std::string name(named ? named->text() : "");
  for (const std::string_view key : {"together", "apart"}) {
    const auto group = node.find(key);
    if (!group) continue;
    if (node.size() > (named ? 2U : 1U)) node.fail(in_quotes(key) + R"( takes no other key than "name")");
    if (key == "together") return Together{read_names(*group), name};
    return Apart{read_names(*group), name};
  }

  Count rule{name, read_selector(node.find("workers")), read_selector(node.find("firms"))};
  if (const auto sum = node.find("sum")) rule.sum = sum->text("the name of an attribute");
  if (const auto per = node.find("per")) {
    if (per->text() != "firm") per->fail(unknown_word("value", per->text(), {"firm"}));
    rule.per_firm = true;
  }
  if (const auto min = node.find("min")) rule.min = min->number();
  if (const auto max = node.find("max")) rule.max = max->number();
  return rule;
}

}  // namespace

std::vector<Constraint> constraints_from_json(const JsonNode& list) {
  std::vector<Constraint> constraints;
  list.for_each_item([&](const JsonNode& node) { constraints.push_back(read_constraint(node)); });
  return constraints;
}

}  // namespace stablemate::internal
