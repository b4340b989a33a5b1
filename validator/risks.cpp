#include "validator/risks.hpp"

#include <algorithm>
#include <numeric>

namespace eonplan::rules {

Risks::Risks(const Scenario& scenario)
    : scenario_(scenario),
      first_node_(static_cast<int>(scenario.links.size() + scenario.srlgs.size())),
      links_(first_node_ + scenario.nodes.size()),
      risks_of_(scenario.links.size()),
      ignored_(scenario.demands.size()) {
  int risk = 0;
  for (const Link& link : scenario.links) {
    links_[risk] = {risk};
    links_[first_node_ + link.from].push_back(risk);
    links_[first_node_ + link.to].push_back(risk);
    ++risk;
  }
  for (const Srlg& srlg : scenario.srlgs) links_[risk++] = srlg.links;
  for (int r = 0; r < size(); ++r) {
    for (const int e : links_[r]) risks_of_[e].push_back(r);
  }
  if (scenario.ignore_unavoidable_risks) find_ignored();
}

RiskName Risks::name(int risk) const {
  const int first_srlg = static_cast<int>(scenario_.links.size());
  if (risk < first_srlg) return {RiskKind::link, scenario_.links[risk].id};
  if (risk < first_node_) return {RiskKind::srlg, scenario_.srlgs[risk - first_srlg].id};
  return {RiskKind::node, scenario_.nodes[risk - first_node_].id};
}

int Risks::index_of(Element element) const {
  if (element.kind == RiskKind::link) return element.index;
  return element.index +
         (element.kind == RiskKind::srlg ? static_cast<int>(scenario_.links.size()) : first_node_);
}

bool Risks::is_end_of(int risk, int demand) const {
  const int node = risk - first_node_, srlg = risk - static_cast<int>(scenario_.links.size());
  const auto strikes = [&](int v) {
    return srlg >= 0 && node < 0 ? scenario_.srlgs[srlg].covers(v) : node == v;
  };
  const Demand& own = scenario_.demands[demand];
  return strikes(own.from) || (strikes(own.to) && strikes(own.second_home.value_or(own.to)));
}

const std::vector<int>& Risks::ignored_for(int demand) const {
  static const std::vector<int> kNoRisks;
  return scenario_.demands[demand].protection == Protection::none ? kNoRisks : ignored_[demand];
}

std::vector<int> Risks::touching(const std::vector<int>& links) const { return set_touching(links).sorted(); }

std::vector<int> Risks::counting_for(int demand, const std::vector<int>& links) const {
  RiskSet touched = set_touching(links);
  for (const int r : ignored_[demand]) touched.erase(r);
  std::vector<int> risks = touched.sorted();
  std::erase_if(risks, [&](int r) { return !guarded(r) || is_end_of(r, demand); });
  return risks;
}

RiskSet Risks::set_touching(const std::vector<int>& links) const {
  RiskSet risks(links_.size());
  for (const int e : links) {
    for (const int r : risks_of_[e]) risks.insert(r);
  }
  return risks;
}

// Two nodes get the same number just when the other links still join them.
std::vector<int> Risks::parts_without(const std::vector<int>& failed_links) const {
  std::vector<char> failed(scenario_.links.size());
  for (const int e : failed_links) failed[e] = 1;
  std::vector<int> part(scenario_.nodes.size());
  std::iota(part.begin(), part.end(), 0);
  const auto root = [&part](int node) {
    while (part[node] != node) node = part[node] = part[part[node]];
    return node;
  };
  for (std::size_t e = 0; e < failed.size(); ++e) {
    if (failed[e]) continue;
    const int from = root(scenario_.links[e].from);
    const int to = root(scenario_.links[e].to);
    part[std::max(from, to)] = std::min(from, to);
  }
  for (int& node : part) node = root(node);
  return part;
}

void Risks::find_ignored() {
  const std::vector<int> whole = parts_without({});
  for (int r = 0; r < size() && guarded(r); ++r) {
    const std::vector<int> part = parts_without(links_[r]);
    if (part == whole) continue;
    for (int d = 0; d < std::ssize(ignored_); ++d) {
      const Demand& demand = scenario_.demands[d];
      const auto is_joined = [&](const std::vector<int>& parts) {
        return parts[demand.from] == parts[demand.to] ||
               parts[demand.from] == parts[demand.second_home.value_or(demand.to)];
      };
      if (demand.protection == Protection::none && demand.diverse.empty()) continue;
      if (is_joined(whole) && !is_joined(part) && !is_end_of(r, d)) ignored_[d].push_back(r);
    }
  }
}

}  // namespace eonplan::rules
