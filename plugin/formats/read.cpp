#include "stablemate/plugin/formats/read.hpp"

#include "stablemate/plugin/formats/files.hpp"
#include "stablemate/plugin/formats/json_node.hpp"
#include "stablemate/plugin/formats/market_json.hpp"

namespace stablemate {

using namespace internal;

Market read_market(const std::filesystem::path& path) {
  return naming_file(path, [&] { return market_from_json(read_text(path)); });
}

Market parse_market(std::string json) { return market_from_json(std::move(json)); }

Matching read_matching(const Market& market, const std::filesystem::path& path) {
  return naming_file(path, [&] {
    const JsonDocument document(read_text(path));
    const JsonNode root = document.root();
    std::vector<std::pair<std::string, Names>> hires;
    root.require("matching").for_each_member([&](const JsonNode& firm) {
      std::vector<std::string> names;
      firm.for_each_item([&](const JsonNode& worker) { names.emplace_back(worker.text()); });
      hires.emplace_back(firm.key(), std::move(names));
    });
    return Matching::of(market, hires);
  });
}

}  // namespace stablemate
