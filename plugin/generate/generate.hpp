// Seeded synthetic markets, for trying the program and for benchmarks.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace stablemate::internal {

class Dice;
class JsonWriter;

struct Family {
  /// Throws `InputError` for an unknown name.
  static const Family& named(std::string_view name);
  static std::span<const Family> all();

  /// A market in JSON, the same on every platform. The number of firms must be within the family's range.
  std::string generate(int firms, std::uint64_t seed) const;

  std::string_view name;
  std::string_view summary;
  void (*write)(JsonWriter&, Dice&, int firms);
  int fewest_firms = 1;
  int most_firms = 100'000;
};

}  // namespace stablemate::internal
