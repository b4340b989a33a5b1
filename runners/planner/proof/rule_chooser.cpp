#include "runners/planner/proof/rule_chooser.hpp"

#include <algorithm>
#include <functional>

namespace eonplan {
namespace {

Branch key_of(const EdgeRule& rule) {
  return {.demand = demand_of(rule.lightpath), .item = rule.edge, .yes = rule.crosses};
}

}  // namespace

double RuleChooser::expected(const Side& side) const {
  return side.moved * pseudocosts_[is_backup(side.rule.lightpath) ? 1 : 0].expected(key_of(side.rule));
}

void RuleChooser::learn(const Side& side, double gain) {
  pseudocosts_[is_backup(side.rule.lightpath) ? 1 : 0].add({key_of(side.rule), gain / side.moved});
}

void RuleChooser::add_edges(const Relaxation::State& state, const EdgeRules& rules, int i,
                            std::vector<Candidate>& found) const {
  constexpr double kNearlyWhole = 0.02;  // the relaxation is solved no more finely than this
  const int d = demand_of(i);
  std::vector<double> fractions(problem_.edges());
  int slots = 0;
  for (const auto& [pair, fraction] : state.fractions[d]) {
    for (const int e : path_of(pair, i).edges) fractions[e] += fraction;
    slots = std::max(slots, path_of(pair, i).slots());
  }
  // Pricing makes a backup cross an edge quickly only where that edge continues what is fixed from one end.

  std::vector<int> fixed_at(problem_.nodes());
  fixed_at[problem_.demand(d).from] = 1;
  if (!problem_.demand(d).second_home) fixed_at[problem_.demand(d).to] = 1;
  for (const EdgeRule& rule : rules) {
    if (rule.lightpath != i || !rule.crosses) continue;
    ++fixed_at[problem_.edge(rule.edge).from];
    ++fixed_at[problem_.edge(rule.edge).to];
  }
  for (int e = 0; e < problem_.edges(); ++e) {
    if (fractions[e] < kNearlyWhole || fractions[e] > 1 - kNearlyWhole) continue;
    if (is_backup(i) && fixed_at[problem_.edge(e).from] != 1 && fixed_at[problem_.edge(e).to] != 1) continue;
    const double whole = slots * (problem_.costs().price(e) + problem_.costs().typical_price() / 4);
    found.push_back(
        {Side{{i, e, false}, fractions[e] * whole}, Side{{i, e, true}, (1 - fractions[e]) * whole}});
  }
}

std::vector<RuleChooser::Candidate> RuleChooser::best(const Relaxation::State& state, const EdgeRules& rules,
                                                      std::size_t count) const {
  std::vector<Candidate> found;
  for (int i = 0; i < 2 * std::ssize(state.fractions); ++i) add_edges(state, rules, i, found);
  std::ranges::stable_sort(found, std::greater(), [&](const Candidate& sides) {
    return branch_score(expected(sides[0]), expected(sides[1]));
  });
  found.resize(std::min(found.size(), count));
  return found;
}

}  // namespace eonplan
