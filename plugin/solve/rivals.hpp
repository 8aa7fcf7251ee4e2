// Which routes work on one problem, and how much each may spend. Shares go by structure and by counts of work, never
// by the clock, so that results repeat.
#pragma once

#include <memory>

#include "stablemate/model/search/neighbourhood.hpp"
#include "stablemate/model/search/sat_search.hpp"
#include "stablemate/plugin/solve/solve.hpp"
#include "stablemate/plugin/solve/turns.hpp"

namespace stablemate::internal {

/// What a route may spend in a turn, in units of roughly a millisecond. It doubles from turn to turn.
inline long long effort_of(int turn) { return 8LL << std::min(turn, 30); }

class Rivals {
 public:
  Rivals(Problem of, const SolveOptions& options, std::function<void()> on_news);

  /// Routes to a first solution, or to the proof that there is none.
  void add_finders(std::vector<Route>& routes);
  /// Where blocks are allowed and no rule is in the way, there is a solution to give even after the stop.
  void settle_for_any(const Stop& stop);
  /// Routes from a first solution to the best.
  void add_optimisers(std::vector<Route>& routes);

  bool is_refuted() const { return standing.is_closed() && !standing.has_best(); }

  const Problem problem;
  Standing standing;
  /// Set while a local search over the whole market does better than anything here.
  bool is_outrun = false;

 private:
  /// Ends the route as soon as the problem is closed or, for a finder, has a solution.
  Route until(const std::atomic<bool>* done, Route route);
  void find_rational(const Stop& stop);
  SatSearch& sat(const Stop& stop);

  const SolveOptions& options_;
  std::unique_ptr<SatSearch> sat_;
  std::atomic<bool> found_many_ = false;
};

}  // namespace stablemate::internal
