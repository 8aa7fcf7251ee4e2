// What a Market holds: flat arrays, indexed by id.
#pragma once

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "stablemate/graphs/jagged.hpp"
#include "stablemate/model/market/constraint.hpp"
#include "stablemate/model/market/market.hpp"
#include "stablemate/model/market/name_table.hpp"

namespace stablemate::internal {

/// A technology or a listed team. Technologies come first, so a technology's id also numbers its name.
enum TeamId : std::int32_t { no_team = -1 };

/// The ids from 0 up to a count, for a range-based loop.
template <class Id>
struct Ids {
  struct Iterator {
    Id operator*() const { return Id{position}; }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
    std::int32_t position;
  };
  Iterator begin() const { return {0}; }
  Iterator end() const { return {size}; }
  std::int32_t size;
};

/// An entry of a list. Ranks start at 1 and have no gaps; the members of a tie share one.
template <class Id>
struct Ranked {
  Id id;
  int rank;
};

/// The rank of having nobody: the list's length plus one.
template <class List>
int rank_of_nobody(const List& list) {
  return list.empty() ? 1 : list.back().rank + 1;
}

/// How a firm states its wishes. One with a capacity alone takes `anyone`; its ranking is its applicants, tied.
enum class FirmKind : std::uint8_t { teams, technologies, ranking, anyone };

struct FirmTerms {
  FirmKind kind = FirmKind::teams;
  int capacity = 1;
  int minimum = 0;

  bool hires_teams() const { return kind == FirmKind::teams || kind == FirmKind::technologies; }
};

/// Indices into `attribute_names` and `attribute_values`.
struct Attribute {
  int name;
  int value;
};

struct Score {
  FirmId firm;
  double value;
};

enum class RuleKind : std::uint8_t { count, together, apart };

/// A side constraint with its selectors resolved. Workers and firms are distinct and in rising order.
struct Rule {
  RuleKind kind = RuleKind::count;
  /// The name that the user gave, or "constraint 3".
  std::string label;
  std::vector<WorkerId> workers;
  /// The rest is for counting rules alone. `weights` runs beside `workers`.
  std::vector<double> weights;
  std::vector<FirmId> firms;
  bool per_firm = false;
  double min = -std::numeric_limits<double>::infinity();
  double max = std::numeric_limits<double>::infinity();
};

/// How far a total may pass the bound of a counting rule, so that 0.1 + 0.2 is at most 0.3.
inline constexpr double rule_tolerance = 1e-9;

/// Beyond this size, CBC's tolerances hide whole units of a score, a weight or a bound.
inline constexpr double largest_number = 1e12;

struct MarketData {
  NameTable firm_names;
  NameTable worker_names;
  NameTable technology_names;

  /// Every list runs best first and is as written, one-sided entries included.
  Jagged<Ranked<FirmId>> worker_lists;
  std::vector<FirmTerms> terms;
  /// Each firm has a list in both; the one that does not suit its kind is empty.
  Jagged<Ranked<WorkerId>> firm_rankings;
  Jagged<Ranked<TeamId>> firm_teams;

  /// A team is its `adds` and its parent's team. A deep chain of technologies is thus held in linear space.
  Jagged<WorkerId> team_adds;
  std::vector<TeamId> team_parent;

  NameTable attribute_names;
  std::vector<Value> attribute_values;
  Jagged<Attribute> firm_attributes;
  Jagged<Attribute> worker_attributes;
  /// For each worker, by rising firm.
  Jagged<Score> scores;
  std::vector<Constraint> constraints;
  std::vector<std::string> warnings;

  // The rest is derived by `finish_market`.
  std::vector<int> team_size;
  /// The nearest ancestor that adds somebody. Walking these costs no more than the team's size.
  std::vector<TeamId> team_base;
  /// Runs beside `constraints`.
  std::vector<Rule> rules;

  int firm_count() const { return count(firm_names); }
  int worker_count() const { return count(worker_names); }
  int technology_count() const { return count(technology_names); }
  Ids<FirmId> firms() const { return {firm_count()}; }
  Ids<WorkerId> workers() const { return {worker_count()}; }

  Attribute make_attribute(std::string_view name, Value value) {
    attribute_values.push_back(std::move(value));
    return {attribute_names.intern(name), count(attribute_values) - 1};
  }

  template <class Visit>
  void for_each_member(TeamId team, const Visit& visit) const {
    for (; team != no_team; team = team_base[team]) {
      for (const WorkerId worker : team_adds[team]) visit(worker);
    }
  }

  /// In rising order.
  std::vector<WorkerId> members(TeamId team) const {
    std::vector<WorkerId> result;
    result.reserve(team_size[team]);
    for_each_member(team, [&](WorkerId worker) { result.push_back(worker); });
    std::sort(result.begin(), result.end());
    return result;
  }

  /// The rank that the worker gives the firm, or 0 when it does not list it.
  int rank_given(WorkerId worker, FirmId firm) const {
    for (const auto& entry : worker_lists[worker]) {
      if (entry.id == firm) return entry.rank;
    }
    return 0;
  }

  double score(WorkerId worker, FirmId firm) const {
    const auto list = scores[worker];
    const auto found = std::partition_point(list.begin(), list.end(), [&](const Score& s) { return s.firm < firm; });
    return found != list.end() && found->firm == firm ? found->value : 0;
  }
};

}  // namespace stablemate::internal
