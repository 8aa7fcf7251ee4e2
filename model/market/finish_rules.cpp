// Turns side constraints as the user wrote them into lists of ids and weights.
#include <fmt/core.h>

#include <cmath>

#include "stablemate/model/market/error.hpp"
#include "stablemate/model/market/finish.hpp"
#include "stablemate/model/market/wording.hpp"

namespace stablemate::internal {
namespace {

class RuleResolver {
 public:
  RuleResolver(MarketData& draft, int position) : draft_(draft), position_(position) {}

  Rule operator()(const Together& given) const {
    return group(RuleKind::together, given.name, given.workers, "together");
  }
  Rule operator()(const Apart& given) const { return group(RuleKind::apart, given.name, given.workers, "apart"); }

  Rule operator()(const Count& given) const {
    Rule rule{.kind = RuleKind::count, .label = label(given.name), .per_firm = given.per_firm};
    if (!given.min && !given.max) throw InputError(place(), "a counting rule needs a \"min\" or a \"max\"");
    if (given.min) require_usable(rule.min = *given.min, place("min"));
    if (given.max) require_usable(rule.max = *given.max, place("max"));
    if (rule.min > rule.max) {
      throw InputError(place("min"),
                       fmt::format("the min {} is above the max {}", number_text(rule.min), number_text(rule.max)));
    }
    rule.workers = select<WorkerId>(given.workers, draft_.worker_names, draft_.worker_attributes, "worker");
    rule.firms = select<FirmId>(given.firms, draft_.firm_names, draft_.firm_attributes, "firm");
    for (const WorkerId worker : rule.workers) rule.weights.push_back(given.sum ? weight(worker, *given.sum) : 1);
    return rule;
  }

 private:
  std::string place(std::string_view key = {}) const {
    return fmt::format("constraints[{}]{}{}", position_, key.empty() ? "" : ".", key);
  }

  std::string label(const std::string& name) const {
    return name.empty() ? fmt::format("constraint {}", position_ + 1) : name;
  }

  Rule group(RuleKind kind, const std::string& name, const Names& names, std::string_view key) const {
    if (names.all().empty()) throw InputError(place(key), "the list names nobody");
    return {
        .kind = kind, .label = label(name), .workers = by_name<WorkerId>(names, draft_.worker_names, "worker", key)};
  }

  template <class Id>
  std::vector<Id> by_name(const Names& names, const NameTable& table, std::string_view kind,
                          std::string_view key) const {
    std::vector<Id> ids;
    for (const std::string& name : names.all()) {
      ids.push_back(Id{table.find(name)});
      if (ids.back() < 0)
        throw InputError(fmt::format("{}[{}]", place(key), ids.size() - 1), table.unknown(kind, name));
    }
    std::sort(ids.begin(), ids.end());
    if (const auto twice = std::adjacent_find(ids.begin(), ids.end()); twice != ids.end()) {
      warn(draft_, place(key), in_quotes(table[*twice]) + " is repeated, and counts once");
    }
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    return ids;
  }

  const Value* find_attribute(std::span<const Attribute> attributes, int name) const {
    for (const Attribute& attribute : attributes) {
      if (attribute.name == name) return &draft_.attribute_values[attribute.value];
    }
    return nullptr;
  }

  template <class Id>
  std::vector<Id> select(const Selector& selector, const NameTable& table, const Jagged<Attribute>& attributes,
                         const std::string& kind) const {
    std::vector<Id> ids;
    if (selector.names) {
      if (!selector.attributes.empty())
        throw InputError(place(kind + "s"), "select by names or by attributes, not both");
      return by_name<Id>(*selector.names, table, kind, kind + "s");
    }
    for (const Id id : Ids<Id>{count(table)}) ids.push_back(id);
    for (const auto& wanted : selector.attributes) {
      const int name = draft_.attribute_names.find(wanted.first);
      if (name < 0 && table.size() > 0) {
        throw InputError(place(kind + "s"), draft_.attribute_names.unknown("attribute", wanted.first));
      }
      std::erase_if(ids, [&](Id id) {
        const Value* value = find_attribute(attributes[id], name);
        return value == nullptr || *value != wanted.second;
      });
    }
    if (ids.empty() && !selector.attributes.empty())
      warn(draft_, place(kind + "s"), "no " + kind + " has these attributes");
    return ids;
  }

  double weight(WorkerId worker, const std::string& attribute) const {
    const Value* value = find_attribute(draft_.worker_attributes[worker], draft_.attribute_names.find(attribute));
    const double* number = value == nullptr ? nullptr : std::get_if<double>(&value->held);
    if (number != nullptr && std::abs(*number) <= largest_number) return *number;

    const std::string_view name = draft_.worker_names[worker];
    if (number != nullptr) require_usable(*number, place_of(place_of("workers", name) + ".attributes", attribute));
    if (value != nullptr) {
      throw InputError(place("sum"), fmt::format("the attribute {} of worker {} is not a number", in_quotes(attribute),
                                                 in_quotes(name)));
    }
    Suggestion suggestion(attribute);
    for (const Attribute& held : draft_.worker_attributes[worker])
      suggestion.consider(draft_.attribute_names[held.name]);
    throw InputError(place("sum"), fmt::format("worker {} has no attribute {}{}", in_quotes(name), in_quotes(attribute),
                                               suggestion.text()));
  }

  MarketData& draft_;
  int position_;
};

}  // namespace

void finish_rules(MarketData& draft) {
  draft.rules.clear();
  for (int position = 0; position < count(draft.constraints); ++position) {
    draft.rules.push_back(std::visit(RuleResolver(draft, position), draft.constraints[position]));
  }
}

}  // namespace stablemate::internal
