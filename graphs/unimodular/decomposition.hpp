#pragma once

namespace stablemate {

/// Why a matrix is totally unimodular: the pieces it comes apart into, once unit and repeated lines are dropped, and
/// the sums that join them. With no piece at all, dropping such lines leaves nothing.
struct Decomposition {
  int network = 0;
  int conetwork = 0;
  int r10 = 0;
  int two_sums = 0;
  int three_sums = 0;
};

}  // namespace stablemate
