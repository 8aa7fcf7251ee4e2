#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stablemate {

/// Positions from 0, in the order of declaration. They index arrays, yet one kind never passes for another.
enum FirmId : std::int32_t { no_firm = -1 };
enum WorkerId : std::int32_t { no_worker = -1 };

namespace internal {
struct MarketData;
}

/// Firms, workers, their preferences and the side constraints: valid, immutable and cheap to copy.
/// `MarketBuilder` and `read_market` make one.
class Market {
 public:
  int firm_count() const;
  int worker_count() const;

  std::string_view name(FirmId firm) const;
  std::string_view name(WorkerId worker) const;

  /// An unknown name throws an `InputError` that suggests the nearest.
  FirmId firm(std::string_view name) const;
  WorkerId worker(std::string_view name) const;

  /// What was odd in the input without being an error, such as a repeated entry.
  const std::vector<std::string>& warnings() const;

  /// Internal.
  explicit Market(std::shared_ptr<const internal::MarketData> data) : data_(std::move(data)) {}
  const internal::MarketData& data() const { return *data_; }

 private:
  std::shared_ptr<const internal::MarketData> data_;
};

}  // namespace stablemate
