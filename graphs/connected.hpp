#pragma once

#include <memory>
#include <vector>

namespace stablemate::internal {

/// The connected components of a graph whose edges are seen once each and not stored.
class Connected {
 public:
  explicit Connected(int vertices);
  ~Connected();

  void join(int a, int b);

  /// For each vertex, a vertex that stands for its component.
  std::vector<int> labels();

 private:
  struct Sets;
  int vertices_;
  std::unique_ptr<Sets> sets_;
};

}  // namespace stablemate::internal
