#include "models/pricing/price_guide.hpp"

#include "models/paths/path_tree.hpp"

namespace eonplan {

PriceGuide::PriceGuide(const Problem& problem)
    : problem_(problem),
      connectivity_(problem.scenario()),
      distances_(problem.nodes()),
      hazards_(problem.nodes()) {
  for (int d = 0; d < problem.demands(); ++d) {
    for (const Ends ends : problem.reach().ends(d)) {
      for (const int end : {ends.active, ends.backup}) {
        if (distances_[end].empty()) distances_[end] = distances_to(problem, end);
        if (hazards_[end].empty() && problem.targets().has(d)) hazards_[end] = hazards_to(problem, end);
      }
    }
  }
}

void PriceGuide::set(Prices prices, bool with_cut_bounds) {
  prices_ = std::move(prices);
  cuts_.clear();
  for (int e = 0; with_cut_bounds && e < problem_.edges(); ++e) {
    if (!prices_.spare[problem_.own_risk(e)].empty()) add_cut(e);
  }
}

void PriceGuide::add_cut(int edge) {
  constexpr int kMostParts = 48;  // the table of crossings takes cubic time
  const std::vector<ResourcePrice>& priced = prices_.spare[problem_.own_risk(edge)];
  std::vector<int> removed = {problem_.edge(edge).link};
  for (const auto& [x, price] : priced) {
    if (x < problem_.edges()) removed.push_back(problem_.edge(x).link);
  }
  Cut cut{edge, 0, connectivity_.components(removed)};
  // A component is labelled by its first node, which has been renumbered by the time the others are.
  for (int v = 0; v < problem_.nodes(); ++v)
    cut.part[v] = cut.part[v] == v ? cut.parts++ : cut.part[cut.part[v]];
  if (cut.parts < 2 || cut.parts > kMostParts) return;

  cut.crossing.assign(cut.parts * cut.parts, kInfinity);
  const auto crossing = [&](int a, int b) -> double& { return cut.crossing[a * cut.parts + b]; };
  for (int a = 0; a < cut.parts; ++a) crossing(a, a) = 0;
  // One-way traffic may cross a link for nothing in the direction that has no price.
  std::vector<double> price_of(problem_.spare_resources());
  for (const auto& [x, price] : priced) price_of[x] = price;
  for (const auto& [e, price] : priced) {
    if (e >= problem_.edges()) continue;
    const int a = cut.part[problem_.edge(e).from], b = cut.part[problem_.edge(e).to];
    crossing(a, b) = std::min(crossing(a, b), price);
    crossing(b, a) = std::min(crossing(b, a), price_of[problem_.edge(e).opposite]);
  }
  for (int via = 0; via < cut.parts; ++via) {
    for (int a = 0; a < cut.parts; ++a) {
      for (int b = 0; b < cut.parts; ++b) {
        crossing(a, b) = std::min(crossing(a, b), crossing(a, via) + crossing(via, b));
      }
    }
  }
  cuts_.push_back(std::move(cut));
}

void PriceGuide::cut_bounds(int d, int backup_end, std::vector<double>& by_edge) const {
  by_edge.assign(problem_.edges(), 0);
  if (problem_.protection(d) != Protection::shared || problem_.is_kept(active_of(d))) return;
  const Demand& demand = problem_.demand(d);
  for (const Cut& cut : cuts_) {
    if (!problem_.counts(d, problem_.own_risk(cut.edge))) continue;
    by_edge[cut.edge] = cut.crossing[cut.part[demand.from] * cut.parts + cut.part[backup_end]];
  }
}

}  // namespace eonplan
