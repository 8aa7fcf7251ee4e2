#include "stablemate/plugin/solve/mip_route.hpp"

#include <sstream>
#include <string_view>

#include "stablemate/model/market/error.hpp"
#include "stablemate/plugin/coin/cbc_adapter.hpp"

namespace stablemate::internal {

namespace {

/// Opening a firm or setting its cutoff decides many hires at once.
std::vector<int> branching_priorities(const Program& program) {
  std::vector<int> priorities;
  for (const Column& column : program.columns) {
    const std::string_view kind = column.label.kind;
    priorities.push_back(kind == "open" ? 1 : kind == "cutoff" || kind == "regret" ? 2 : 3);
  }
  return priorities;
}

}  // namespace

void solve_by_mip(const Problem& problem, Standing& standing, const Stop& stop, std::optional<long long> work) {
  Formulation formulation(problem.market, problem.instance, problem.blocks);
  if (stop.reached()) return;
  const Linear cost = add_goal(problem, formulation.program, formulation.placements, formulation.block_count);
  MipSettings settings{.work_limit = work, .priorities = branching_priorities(formulation.program)};
  if (const char* o = getenv("CO")) {
    std::istringstream in(o);
    std::string w;
    while (in >> w) settings.driver_options.push_back(w);
  }
  if (getenv("NOPRI")) settings.priorities.clear();
  if (const auto best = standing.best()) settings.start = formulation.point_of(problem.instance, *best);
  settings.on_progress = [&](double best, double bound) { standing.tell_of(best, bound); };
  const MipOutcome outcome = minimise(formulation.program, cost, stop, settings);
  if (getenv("V"))
    fprintf(stderr, "mip cols %d rows %d nz %d value %g bound %g t %.3f\n", count(formulation.program.columns),
            count(formulation.program.rows), count(formulation.program.rows.items()), outcome.value, outcome.bound,
            stop.elapsed());
  if (outcome.point) standing.offer(formulation.assignment_at(problem.instance, *outcome.point));
  if (outcome.status == MipStatus::infeasible && standing.has_best()) {
    throw SolverError("CBC calls a program infeasible that has a solution");
  }
  standing.raise_bound(outcome.status == MipStatus::stopped ? outcome.bound : unbounded);
}

void meet_rules_by_mip(const Problem& problem, const Assignment& near, Standing& standing, const Stop& stop) {
  Instance calm = problem.instance;
  for (int firm = 0; firm < count(calm.firms); ++firm) {
    for (Offer& offer : calm.offers[firm]) offer.threatens = false;
  }
  const Formulation formulation(problem.market, calm, Blocks::forbidden);
  // Each firm that a worker passes over may block, and so may whoever is left out.
  Linear cost;
  for (int worker = 0; worker < count(calm.workers); ++worker) {
    const auto options = formulation.placements.of(calm.workers[worker].id);
    for (const Placement& option : options) {
      const bool stays = !near.empty() && near[worker] == option.firm;
      cost.add(option.placed, option.worker_rank - options.back().worker_rank - (stays ? 4 : 1));
    }
  }
  const auto attempt = [&](const Linear& guide, const MipSettings& settings) {
    const MipOutcome outcome = minimise(formulation.program, guide, stop, settings);
    if (outcome.point) standing.offer(formulation.assignment_at(calm, *outcome.point));
    if (outcome.status == MipStatus::infeasible) standing.close();
    return outcome.point || outcome.status == MipStatus::infeasible;
  };
  if (!attempt(cost, {.work_limit = 20'000'000 + 20LL * calm.offer_count() * count(calm.workers)})) attempt({}, {});
}

}  // namespace stablemate::internal
