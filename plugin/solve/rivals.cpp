#include "stablemate/plugin/solve/rivals.hpp"

#include <cstring>

#include "stablemate/model/search/depth_first.hpp"
#include "stablemate/model/search/dive.hpp"
#include "stablemate/plugin/solve/mip_route.hpp"

namespace stablemate::internal {
namespace {

// One unit of effort in each route's own measure of work.
constexpr long long sat_work = 25;
constexpr long long mip_work = 30'000;

constexpr int most_sat_rivals = 8;

bool on(char c) { return !getenv("R") || strchr(getenv("R"), c); }

}  // namespace

Rivals::Rivals(Problem of, const SolveOptions& options, std::function<void()> on_news)
    : problem(std::move(of)), standing(problem, std::move(on_news)), options_(options) {}

Route Rivals::until(const std::atomic<bool>* done, Route route) {
  return [done, route = std::move(route), this](int turn, const Stop& stop) {
    const bool r = !*done && route(turn, stop.sooner(Stop::never, done)) && !*done;
    if (getenv("V") && problem.instance.offer_count() > 300)
      fprintf(stderr, "  turn %d cost %g bound %g many %d t %.3f\n", turn, standing.cost(), standing.bound(),
              (int)found_many_, stop.elapsed());
    return r;
  };
}

SatSearch& Rivals::sat(const Stop& stop) {
  if (!sat_ || !sat_->is_whole())
    sat_ = std::make_unique<SatSearch>(problem, stop, SatStyle{.narrow = problem.blocks == Blocks::forbidden});
  return *sat_;
}

void Rivals::find_rational(const Stop& stop) {
  const Instance& instance = problem.instance;
  const Assignment near = options_.method == Method::mip ? Assignment() : dive(instance, stop);
  if (!instance.rules.empty()) return meet_rules_by_mip(problem, near, standing, stop);
  standing.offer(near.empty() ? Assignment(instance.workers.size(), no_firm) : near);
}

void Rivals::settle_for_any(const Stop& stop) {
  if (problem.blocks == Blocks::counted && problem.instance.rules.empty() && !standing.has_best()) find_rational(stop);
}

void Rivals::add_finders(std::vector<Route>& routes) {
  const auto add = [&](Route route) { routes.push_back(until(standing.settled_flag(), std::move(route))); };
  if (problem.blocks == Blocks::counted) {
    return add([this](int, const Stop& stop) {
      find_rational(stop);
      return false;
    });
  }
  if (options_.method == Method::mip) {
    // CBC finds solutions best when it has the objective to guide it, so this route goes all the way.
    return add([this](int, const Stop& stop) {
      solve_by_mip(problem, standing, stop, std::nullopt);
      return false;
    });
  }
  add([this](int turn, const Stop& stop) {
    if (turn == 0) try_depth_first(problem, standing);

    if (!*standing.settled_flag()) sat(stop).find_any(standing, stop, effort_of(turn) * sat_work);
    if (standing.is_closed()) sat_.reset();
    return true;
  });
  if (!problem.instance.rules.empty()) {
    // Counting is where clause learning is weak and a linear relaxation strong.
    add([this](int turn, const Stop& stop) {
      if (turn % 2 == 1) solve_by_mip(problem, standing, stop, effort_of(turn) * mip_work);
      return true;
    });
  }
  for (int seed = 1; seed < std::min(options_.threads, most_sat_rivals); ++seed) {
    add([this, seed, search = std::shared_ptr<SatSearch>()](int turn, const Stop& stop) mutable {
      if (turn < 2) return true;
      if (!search) search = std::make_shared<SatSearch>(problem, stop, SatStyle{.seed = seed});
      search->find_any(standing, stop, effort_of(turn) * sat_work);
      return true;
    });
  }
}

void Rivals::add_optimisers(std::vector<Route>& routes) {
  const auto add = [&](Route route) { routes.push_back(until(standing.closed_flag(), std::move(route))); };
  if (options_.method == Method::mip) {
    return add([this](int, const Stop& stop) {
      solve_by_mip(problem, standing, stop, std::nullopt);
      return false;
    });
  }
  if (on('s'))
    add([this](int turn, const Stop& stop) {
      if (turn == 0) try_depth_first(problem, standing);
      if (!standing.is_closed()) {
        sat(stop).optimise(standing, stop, effort_of(turn) * sat_work);
        found_many_ = sat_->found_many();
      }
      if (standing.is_closed()) sat_.reset();
      return true;
    });
  if (on('m'))
    add([this](int turn, const Stop& stop) {
      if (getenv("R") && !on('s')) solve_by_mip(problem, standing, stop, std::nullopt);
      if (turn % 2 == 1) solve_by_mip(problem, standing, stop, effort_of(turn) * mip_work);
      return true;
    });
  if (on('n'))
    add([this, search = NeighbourhoodSearch(problem)](int turn, const Stop& stop) mutable {
      search.run(standing, stop, effort_of(turn) * sat_work);
      return true;
    });
}

}  // namespace stablemate::internal
