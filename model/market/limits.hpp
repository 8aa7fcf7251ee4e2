#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string_view>

namespace stablemate {

struct Progress {
  double elapsed = 0;
  /// What is being done or optimised, in a word or two.
  std::string_view stage;
  std::optional<double> best;
  std::optional<double> bound;
};

/// How a caller watches and ends long work. Work that is cut short returns the best that it has.
struct Limits {
  /// Wall-clock time.
  std::optional<double> seconds;
  /// Set it from a signal handler or another thread to stop.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called when there is news, one call at a time, perhaps from another thread. It must not throw.
  std::function<void(const Progress&)> on_progress;
};

namespace internal {
class Stop;
/// Starts the clock. Throws `InputError` for a negative time.
Stop start_clock(const Limits& limits);
}  // namespace internal

}  // namespace stablemate
