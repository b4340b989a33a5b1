#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Whether a tree's paths lead away from its root, or to it.
enum class Lead { from_root, to_root };

// Dijkstra's algorithm, keeping its memory between calls. A label is a price, a Distance or a whole number.
template <class Label = double>
class PathTree {
 public:
  // `never` is the label of a node that is not reached, and the weight of an edge that may not be used.
  explicit PathTree(const Problem& problem, Label never = Label(kInfinity))
      : problem_(&problem), never_(never), arrival_(problem.nodes()) {}

  // weight(edge) is at least 0. With `until`, only that node's label and path are final.
  template <Lead kLead, class Weight>
  void grow(int root, const Weight& weight, int until = -1) {
    spread<kLead>(
        root, Label(), [&](int, Label label, const Arc& arc) { return label + weight(arc.edge); }, until);
  }

  // The general form: step(node, label, arc) is what the arc offers to its end, and no less than `label`.
  template <Lead kLead, class Step>
  void spread(int root, Label first, const Step& step, int until = -1) {
    root_ = root;
    labels_.assign(problem_->nodes(), never_);
    labels_[root] = first;
    heap_.assign(1, {first, root});
    settle<kLead>(step, until);
  }
  // The same from a first label at each node. Only the labels may be read after it.
  template <Lead kLead, class Step>
  void spread_from_all(std::vector<Label> first, const Step& step) {
    labels_ = std::move(first);
    heap_.clear();
    for (int v = 0; v < problem_->nodes(); ++v) {
      if (labels_[v] < never_) heap_.emplace_back(labels_[v], v);
    }
    std::ranges::make_heap(heap_, std::greater());
    settle<kLead>(step, -1);
  }

  // By node.
  const std::vector<Label>& labels() const { return labels_; }

  // The edges between this node and the root, beginning at this node; none if it was not reached.
  template <class Visit>
  void each_edge_from(int node, const Visit& visit) const {
    if (labels_[node] >= never_) return;
    for (; node != root_; node = arrival_[node].to) visit(arrival_[node].edge);
  }
  std::vector<int> edges_from(int node) const {
    std::vector<int> edges;
    each_edge_from(node, [&](int edge) { edges.push_back(edge); });
    return edges;
  }

 private:
  template <Lead kLead, class Step>
  void settle(const Step& step, int until) {
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater());
      const auto [label, v] = heap_.back();
      heap_.pop_back();
      if (v == until) return;
      if (label > labels_[v]) continue;
      for (const Arc& arc : kLead == Lead::from_root ? problem_->arcs(v) : problem_->arcs_into(v)) {
        if (labels_[arc.to] <= label) continue;
        const Label offered = step(v, label, arc);
        if (offered >= labels_[arc.to]) continue;
        labels_[arc.to] = offered;
        arrival_[arc.to] = {arc.edge, v};
        heap_.emplace_back(offered, arc.to);
        std::ranges::push_heap(heap_, std::greater());
      }
    }
  }

  const Problem* problem_;
  Label never_;
  int root_ = 0;
  std::vector<Label> labels_;
  std::vector<Arc> arrival_;
  std::vector<std::pair<Label, int>> heap_;
};

// Each node's distance to the root, over all edges.
inline std::vector<Distance> distances_to(const Problem& problem, int root) {
  PathTree<Distance> tree(problem);
  tree.grow<Lead::to_root>(root, [&](int e) { return problem.length(e); });
  return tree.labels();
}

// The same in the hazards of Targets.
inline std::vector<double> hazards_to(const Problem& problem, int root) {
  PathTree<> tree(problem);
  tree.grow<Lead::to_root>(root, [&](int e) { return problem.targets().hazards()[e]; });
  return tree.labels();
}

}  // namespace eonplan
