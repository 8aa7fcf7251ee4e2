#include "stablemate/model/search/deferred_acceptance.hpp"

#include <utility>

#include "stablemate/model/mip/acceptable.hpp"

namespace stablemate::internal {
namespace {

template <class Id>
bool has_ties(const Jagged<Ranked<Id>>& lists) {
  for (int list = 0; list < count(lists); ++list) {
    if (rank_of_nobody(lists[list]) <= count(lists[list])) return true;
  }
  return false;
}

}  // namespace

bool is_quota_market(const MarketData& market) {
  return std::all_of(market.terms.begin(), market.terms.end(),
                     [](const FirmTerms& terms) { return !terms.hires_teams() && terms.minimum < 2; });
}

bool has_ties(const MarketData& market) {
  return has_ties(market.worker_lists) || has_ties(market.firm_rankings) || has_ties(market.firm_teams);
}

std::vector<int> returned_positions(const MarketData& market) {
  const auto applicants = applications(market);
  const auto& rankings = market.firm_rankings;
  std::vector<int> positions(market.worker_lists.items().size(), -1);
  // Positions rise from firm to firm, so one left from an earlier firm is below this firm's start.
  std::vector<int> position_of(market.worker_count(), -1);
  for (const FirmId firm : market.firms()) {
    if (market.terms[firm].capacity == 0) continue;
    for (int at = rankings.start(firm); at < rankings.end(firm); ++at) position_of[rankings.items()[at].id] = at;
    for (const Application& application : applicants[firm]) {
      const int at = position_of[application.worker];
      positions[application.entry] = at >= rankings.start(firm) ? at : -1;
    }
  }
  return positions;
}

std::vector<FirmId> deferred_acceptance(const MarketData& market) {
  struct Seats {
    int free;
    /// Once full, the position of the worst worker held. It only moves up.
    int worst;
  };
  const auto& lists = market.worker_lists;
  const std::vector<int> positions = returned_positions(market);
  std::vector<Seats> seats;
  for (const FirmId firm : market.firms())
    seats.push_back({market.terms[firm].capacity, market.firm_rankings.end(firm) - 1});
  std::vector<bool> held(market.firm_rankings.items().size());
  std::vector<FirmId> employers(market.worker_count(), no_firm);

  // Rounds, rather than one chain of rejections at a time, let the memory accesses of many workers overlap.
  std::vector<int> next;
  std::vector<WorkerId> proposing;
  for (const WorkerId worker : market.workers()) {
    next.push_back(lists.start(worker));
    proposing.push_back(worker);
  }
  while (!proposing.empty()) {
    for (const WorkerId worker : std::exchange(proposing, {})) {
      for (int& entry = next[worker]; entry < lists.end(worker) && employers[worker] == no_firm; ++entry) {
        const FirmId firm = lists.items()[entry].id;
        Seats& at = seats[firm];
        if (positions[entry] < 0 || positions[entry] > at.worst) continue;
        held[positions[entry]] = true;
        employers[worker] = firm;
        if (at.free == 0) {
          held[at.worst] = false;
          employers[proposing.emplace_back(market.firm_rankings.items()[at.worst].id)] = no_firm;
        } else {
          --at.free;
        }
        while (at.free == 0 && !held[at.worst]) --at.worst;
      }
    }
  }
  return employers;
}

}  // namespace stablemate::internal
