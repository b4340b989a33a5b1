#include "models/paths/route_search.hpp"

namespace eonplan {

bool RouteSearch::each(const Terms& terms, const double& most, std::int64_t& steps, const Visitor& visit) {
  terms_ = terms;
  most_ = &most;
  steps_ = &steps;
  visit_ = &visit;
  const auto weight = [&](int e) { return terms.bans->has(e) ? kInfinity : (*terms.weights)[e]; };
  tree_.grow<Lead::to_root>(terms.to, weight);
  to_end_ = distances_to(problem_, terms.to);
  waypoints_.begin(terms.via);
  waypoints_.bound(weight, tree_.labels());
  visited_.assign(problem_.nodes(), 0);
  edges_.clear();
  return extend(terms.from, 0, {});
}

bool RouteSearch::extend(int node, double weight, Distance length) {
  if (--*steps_ < 0) return false;
  if (node == terms_.to) return waypoints_.all_passed() && (*visit_)(edges_, weight);
  if (!waypoints_.can_finish(node, terms_.to, visited_, *terms_.bans)) return false;
  std::vector<std::pair<double, const Arc*>> ways;
  for (const Arc& arc : problem_.arcs(node)) {
    const double rest = std::max(tree_.labels()[arc.to], waypoints_.rest_after(arc));
    if (visited_[arc.to] == 0 && !terms_.bans->has(arc.edge) && rest < kInfinity &&
        (length + problem_.length(arc.edge) + to_end_[arc.to]).less_rounding() <= terms_.longest)
      ways.emplace_back(weight + (*terms_.weights)[arc.edge] + rest, &arc);
  }
  std::ranges::sort(ways);
  visited_[node] = 1;
  for (const auto& [promise, arc] : ways) {
    if (promise > *most_ || *steps_ < 0) break;
    edges_.push_back(arc->edge);
    waypoints_.cross(arc->edge, 1);
    if (extend(arc->to, weight + (*terms_.weights)[arc->edge], length + problem_.length(arc->edge)))
      return true;
    waypoints_.cross(arc->edge, -1);
    edges_.pop_back();
  }
  visited_[node] = 0;
  return false;
}

}  // namespace eonplan
