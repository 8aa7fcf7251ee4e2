#pragma once

#include <array>
#include <span>
#include <vector>

namespace stablemate::internal {

/// All the 2-connected graphs that have the same cycles, as a tree of members (Tutte's decomposition). A member is a
/// cycle whose edges come in any order, a bundle of parallel edges, or a rigid graph; only the last has nodes.
/// Neighbouring members are glued, either way round, along a pair of twin marker edges, which then vanish.
class GraphFamily {
 public:
  enum class Kind { cycle, bundle, rigid };
  using Ends = std::array<int, 2>;

  /// Edges below `edges` are the caller's to attach; markers are numbered after them.
  explicit GraphFamily(int edges) : edges_(edges) {}

  int members() const { return static_cast<int>(members_.size()); }
  int nodes() const { return static_cast<int>(merged_into_.size()); }
  Kind kind(int member) const { return members_[member].kind; }
  const std::vector<int>& edges(int member) const { return members_[member].edges; }
  /// The member's marker toward the root of the tree, or -1.
  int upward(int member) const { return members_[member].upward; }
  /// -1 until the edge is attached.
  int member_of(int edge) const { return edges_[edge].member; }
  int twin(int edge) const { return edges_[edge].twin; }
  Ends ends(int edge) { return {node(edges_[edge].ends[0]), node(edges_[edge].ends[1])}; }
  /// What a node is called now that others may have been merged with it.
  int node(int earlier);
  /// An edge of a rigid member with these ends, or -1.
  int edge_between(Ends pair);

  int add_member(Kind kind, std::span<const int> edges);
  /// Makes a cycle of the edges and a marker, and returns the marker's twin for the caller to attach.
  int add_hanging_cycle(std::span<const int> edges);
  void attach(int edge, int member);
  void attach_between(int edge, int member, Ends pair);
  void attach_parallel(int edge, int existing);

  /// Moves some edges of a member to a new one of the given kind, and returns the marker that takes their place.
  int split_off(std::span<const int> edges, Kind kind);
  /// Gives nodes to a bundle, or to a cycle in the order of `edges`, each edge starting where the last one ends.
  void make_rigid(std::span<const int> edges);
  /// Merges two rigid members into the one returned, so that `near`, an end of the marker, meets `far`, an end of its
  /// twin.
  int glue(int marker, int near, int far);
  /// Settles on one graph of the family, after which `ends` holds for all of the caller's edges.
  void settle();

 private:
  struct Edge {
    int member = -1;
    int place = 0;
    int twin = -1;
    Ends ends{-1, -1};
  };
  struct Member {
    Kind kind;
    std::vector<int> edges;
    int upward = -1;
  };

  int add_markers();
  void add_node();
  void set_ends(int edge, Ends pair);
  void detach(int edge);
  void merge_nodes(int first, int second);

  std::vector<Edge> edges_;
  std::vector<Member> members_;
  std::vector<int> merged_into_;
  std::vector<std::vector<int>> incident_;  // may also hold edges that have since left the node
};

}  // namespace stablemate::internal
