#include "stablemate/model/search/dive.hpp"

#include "stablemate/model/mip/presolve.hpp"
#include "stablemate/model/mip/propagator.hpp"

namespace stablemate::internal {
namespace {

/// Shrugging may leave a worker in two offers or a firm with the wrong number. Firms take what fits, the live first.
Assignment fitted(const Instance& instance, const Propagator& state) {
  Assignment assignment(instance.workers.size(), no_firm);
  std::vector<int> hires(instance.firms.size());
  const auto seat = [&](int offer, FirmId employer) {
    for (const int pair : instance.members[offer]) assignment[instance.pair(pair).worker] = employer;
  };
  const auto is_free = [&](int pair) { return assignment[instance.pair(pair).worker] == no_firm; };
  for (const bool live_only : {true, false}) {
    for (int firm = 0; firm < count(instance.firms); ++firm) {
      const Employer& employer = instance.firms[firm];
      std::vector<int> taken;
      for (int offer = instance.offers.start(firm); offer < instance.offers.end(firm); ++offer) {
        if (hires[firm] + count(taken) == employer.capacity) break;
        const auto team = instance.members[offer];
        if (!instance.offer(offer).live || (live_only && !state.is_live(offer))) continue;
        if (std::all_of(team.begin(), team.end(), is_free)) taken.push_back(offer);
      }
      if (hires[firm] + count(taken) < employer.minimum) continue;
      for (const int offer : taken) seat(offer, employer.id);
      hires[firm] += count(taken);
    }
  }
  return assignment;
}

}  // namespace

Assignment dive(const Instance& instance, const Stop& stop) {
  Propagator state(instance, Propagator::Contradictions::shrug);
  probe(instance, state, stop);
  for (int offer = 0; offer < instance.offer_count() && (offer % 256 != 0 || !stop.reached()); ++offer) {
    if (!state.is_live(offer) || state.is_sure(offer)) continue;
    state.mark();
    state.hire(offer);
    const bool possible = state.propagate(10'000);
    state.undo();
    possible ? state.hire(offer) : state.kill(offer);
    state.propagate();
  }
  return fitted(instance, state);
}

}  // namespace stablemate::internal
