// The solution files of CBC (`solu`), GLPK (`-w` and `-o`), HiGHS, SCIP and Gurobi, told apart by how they begin.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stablemate::internal {

struct SolutionFile {
  struct Entry {
    std::string name;
    double value;
    int line;
  };

  /// With names, a column that is left out is 0. Without, every column is there, in order.
  bool has_names = true;
  std::vector<Entry> entries;
};

/// Throws `InputError` for text that is none of these, and for a file whose status says that it holds no solution.
SolutionFile parse_solution(std::string_view text);

}  // namespace stablemate::internal
