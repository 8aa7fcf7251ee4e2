#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace stablemate {

enum class Objective {
  matched,      ///< most workers placed
  workers,      ///< least sum of the workers' ranks
  firms,        ///< least sum of the firms' ranks of their teams or hires
  egalitarian,  ///< least `workers` + `firms`
  regret,       ///< least worst rank among placed workers
  score,        ///< greatest sum of scores
};

std::string_view to_string(Objective objective);

/// Reads "matched,workers". Throws `InputError`.
std::vector<Objective> parse_objectives(std::string_view names);

constexpr bool is_maximised(Objective objective) {
  return objective == Objective::matched || objective == Objective::score;
}

namespace internal {
inline constexpr std::array all_objectives{Objective::matched,     Objective::workers, Objective::firms,
                                           Objective::egalitarian, Objective::regret,  Objective::score};
}

}  // namespace stablemate
