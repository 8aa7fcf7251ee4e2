// How reading, analysing and writing JSON grow with the market: analyze_bench SMALL.json LARGER.json ...
// Memory is the peak so far, so give the markets in rising size.
// Markets: tree 10000, tree 100000
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <limits>

#include "stablemate/plugin/formats/analysis_output.hpp"
#include "stablemate/plugin/formats/read.hpp"

int main(int argc, char** argv) {
  using namespace stablemate;
  double first_seconds = 0;
  double first_megabytes = 0;
  for (int i = 1; i < argc; ++i) {
    double seconds = std::numeric_limits<double>::infinity();
    double megabytes = 0;
    for (int repeat = 0; repeat < 5; ++repeat) {
      const std::clock_t start = std::clock();
      to_json(analyze(read_market(argv[i])));
      seconds = std::min(seconds, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
      rusage usage{};
      getrusage(RUSAGE_SELF, &usage);
      if (repeat == 0) megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
    }
    if (i == 1) {
      first_seconds = seconds;
      first_megabytes = megabytes;
    }
    fmt::print("{}: {:.3f} s (x {:.1f}), {:.0f} MB (x {:.1f})\n", argv[i], seconds, seconds / first_seconds, megabytes,
               megabytes / first_megabytes);
  }
}
