#include "stablemate/plugin/cli/input.hpp"

#include "stablemate/model/market/wording.hpp"
#include "stablemate/plugin/cli/output.hpp"
#include "stablemate/plugin/formats/read.hpp"

namespace stablemate::cli {

std::vector<Parameter> with_market(std::vector<Parameter> more, bool required) {
  more.insert(more.begin(), {"MARKET", "", "The market's file", required, true});
  return more;
}

Parameter matching_parameter(bool required) {
  return {"MATCHING", "", "A matching, as solve writes it", required, true};
}

Market load_market(const Arguments& arguments) {
  const std::string& path = arguments.text("MARKET");
  Market market = read_market(path);
  for (const std::string& warning : market.warnings()) tell("warning: " + internal::printable(path) + ": " + warning);
  return market;
}

Matching load_matching(const Arguments& arguments, const Market& market) {
  return read_matching(market, arguments.text("MATCHING"));
}

}  // namespace stablemate::cli
