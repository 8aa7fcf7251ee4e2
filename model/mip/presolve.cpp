#include "stablemate/model/mip/presolve.hpp"

#include <cstdlib>

namespace stablemate::internal {
namespace {

double env(const char* name, double fallback) { return getenv(name) ? atof(getenv(name)) : fallback; }

class Prober {
 public:
  Prober(const Instance& instance, Propagator& state, const Stop& stop)
      : instance_(instance), state_(state), stop_(stop) {}

  bool run() {
    feasible_ = state_.propagate();
    long long depth = env("D0", 100);
    const long long deepest = env("D1", 3000);
    while (feasible_ && !stop_.reached()) {
      tried_ = failed_ = 0;
      round(depth);
      if (getenv("V"))
        fprintf(stderr, "depth %lld tried %d failed %d work %lld t %.3f\n", depth, tried_, failed_, state_.work(),
                stop_.elapsed());
      if (failed_ * env("PAY", 50) > tried_) continue;
      if (depth >= deepest || tried_ == 0) break;
      depth *= env("DF", 6);
    }
    return feasible_;
  }

 private:
  template <class Assume, class Refute>
  void attempt(long long depth, const Assume& assume, const Refute& refute) {
    if (!feasible_ || stopped_) return;
    if (++tried_ % 256 == 0) stopped_ = stop_.reached();
    state_.mark();
    assume();
    const bool possible = state_.propagate(depth);
    state_.undo();
    if (possible) return;
    ++failed_;
    refute();
    feasible_ = state_.propagate();
  }

  void round(long long depth) {
    for (int firm = 0; firm < count(instance_.firms); ++firm) {
      if (!state_.must_hire(firm) && state_.live_offers(firm) > 0) {
        attempt(
            depth, [&] { state_.leave_empty(firm); }, [&] { state_.require_hire(firm); });
      }
      for (int offer = instance_.offers.end(firm) - 1; offer >= instance_.offers.start(firm); --offer) {
        if (state_.is_live(offer) && !state_.is_sure(offer))
          attempt(
              depth, [&] { state_.hire(offer); }, [&] { state_.kill(offer); });
      }
    }
    for (int worker = 0; worker < count(instance_.workers); ++worker) {
      if (state_.must_work(worker) || state_.live_pairs(worker) == 0) continue;
      attempt(
          depth, [&] { state_.leave_unmatched(worker); }, [&] { state_.require_work(worker); });
    }
  }

  const Instance& instance_;
  Propagator& state_;
  const Stop& stop_;
  bool feasible_ = true;
  bool stopped_ = false;
  int tried_ = 0;
  int failed_ = 0;
};

}  // namespace

bool probe(const Instance& instance, Propagator& state, const Stop& stop) {
  return Prober(instance, state, stop).run();
}

std::optional<Instance> presolve(const Instance& instance, const Stop& stop) {
  Propagator state(instance);
  if (!probe(instance, state, stop)) return std::nullopt;
  return reduced(instance, state);
}

}  // namespace stablemate::internal
