#include "models/problem/targets.hpp"

#include <algorithm>
#include <cmath>

#include "scenario/contracts.hpp"
#include "scenario/rates.hpp"

namespace eonplan {
namespace {

double share_down(double hazard) { return -std::expm1(-hazard); }

}  // namespace

Targets::Targets(const Scenario& scenario, const Graph& graph) : scenario_(&scenario) {
  if (!scenario.availability.enforce) return;
  for (const Demand& demand : scenario.demands) targets_.push_back(target_of(scenario, demand).value_or(0));
  if (std::ranges::none_of(targets_, [](double target) { return target > 0; })) {
    targets_.clear();
    return;
  }
  const std::vector<availability::Rate> rates = availability::rates_of(scenario).by_risk;
  by_edge_.resize(graph.edges());
  risks_of_.resize(graph.edges());
  const auto add = [&](RiskKind kind, std::size_t count) {
    for (Element element{kind}; element.index < static_cast<int>(count); ++element.index) {
      const int r = static_cast<int>(by_risk_.size());
      by_risk_.push_back(std::log1p(rates[r].odds()));
      const std::vector<int> edges = graph.edges_of(scenario, element);
      const double on_a_path =
          kind == RiskKind::node ? 2 : static_cast<double>(edges.size()) / scenario.directions();
      for (const int e : edges) {
        risks_of_[e].push_back(r);
        by_edge_[e] += by_risk_[r] / on_a_path;
      }
    }
  };
  add(RiskKind::link, scenario.links.size());
  add(RiskKind::srlg, scenario.srlgs.size());
  add(RiskKind::node, scenario.nodes.size());
}

std::vector<int> Targets::risks_on(std::span<const int> edges) const {
  std::vector<int> risks;
  for (const int e : edges) risks.insert(risks.end(), risks_of_[e].begin(), risks_of_[e].end());
  std::ranges::sort(risks);
  risks.erase(std::unique(risks.begin(), risks.end()), risks.end());
  return risks;
}

double Targets::share_cut(std::span<const int> active, std::span<const int> backup) const {
  const std::vector<int> one = risks_on(active), other = backup.empty() ? one : risks_on(backup);
  double both = 0, only_one = 0, only_other = 0;
  for (const int r : one) (std::ranges::binary_search(other, r) ? both : only_one) += by_risk_[r];
  for (const int r : other) only_other += std::ranges::binary_search(one, r) ? 0 : by_risk_[r];
  return share_down(both) + std::exp(-both) * share_down(only_one) * share_down(only_other);
}

double Targets::hazard_of(std::span<const int> edges) const {
  double sum = 0;
  for (const int e : edges) sum += by_edge_[e];
  return sum;
}

// While the ends that both paths have are up, the paths are cut together at least as often as if they were
// independent. A path's sum holds half of those ends' hazard.
double Targets::most_hazard(int d, double share, double partner) const {
  constexpr double kRounding = 1e-15, kSlack = 1 + 1e-9;
  const Demand& demand = scenario_->demands[d];
  const double* const of_node = &by_risk_[by_risk_.size() - scenario_->nodes.size()];
  const double ends = of_node[demand.from] + (demand.second_home ? 0 : of_node[demand.to]);
  const double left = (share + kRounding - share_down(ends)) * std::exp(ends) * kSlack;
  if (left < 0) return -1;
  const double partner_down = share_down(std::max(0.0, partner - ends / 2));
  return left >= partner_down ? HUGE_VAL : (ends / 2 - std::log1p(-left / partner_down)) * kSlack;
}

}  // namespace eonplan
