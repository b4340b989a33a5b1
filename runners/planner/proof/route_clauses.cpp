#include "runners/planner/proof/route_clauses.hpp"

#include <algorithm>
#include <cmath>

#include "models/paths/path_tree.hpp"

namespace eonplan {
namespace {

constexpr int kStepsInReach = 64;

}  // namespace

RouteClauses::RouteClauses(const Problem& problem, int i, Literal swapped, Sat& sat)
    : problem_(&problem),
      demand_(&problem.demand(demand_of(i))),
      sat_(&sat),
      first_end_(problem.reach().ends(demand_of(i)).front().of(i)),
      second_end_(problem.reach().ends(demand_of(i)).back().of(i)),
      swapped_(swapped),
      crosses_(problem.edges(), Sat::kFalse) {
  const std::vector<Distance> out = distances_to(problem, demand_->from),
                              in = distances_to(problem, first_end_),
                              in_second = distances_to(problem, second_end_);
  const Distance longest = problem.is_kept(i) ? Distance::infinite() : problem.reach().longest(demand_of(i));
  std::vector<std::vector<Literal>> by_edge(problem.edges());
  for (int v = 0; v < problem.nodes(); ++v) {
    for (const auto [e, to] : problem.arcs(v)) {
      if (ends_at(v) == Sat::kTrue || to == demand_->from || !problem.reach().allows(i, e) ||
          (out[v] + problem.length(e) + std::min(in[to], in_second[to])).less_rounding() > longest)
        continue;
      arcs_.push_back({v, e, to, sat.variable()});
      by_edge[e].push_back(arcs_.back().taken);
    }
  }
  for (int e = 0; e < problem.edges(); ++e) {
    if (by_edge[e].empty()) continue;
    crosses_[e] = sat.variable();
    sat.add_at_most_one(by_edge[e]);
    for (const Literal taken : by_edge[e]) sat.add({-taken, crosses_[e]});
    by_edge[e].push_back(-crosses_[e]);
    sat.add(by_edge[e]);
  }
  add_path();
}

Literal RouteClauses::ends_at(int node) const {
  if (node == first_end_) return node == second_end_ ? Sat::kTrue : -swapped_;
  return node == second_end_ ? swapped_ : Sat::kFalse;
}

// A walk that never enters a node twice, and leaves each but the last, must end there.
void RouteClauses::add_path() {
  std::vector<std::vector<Literal>> leaving(problem_->nodes()), entering(problem_->nodes());
  for (const ArcVariable& arc : arcs_) {
    leaving[arc.from].push_back(arc.taken);
    entering[arc.to].push_back(arc.taken);
  }
  for (int v = 0; v < problem_->nodes(); ++v) {
    const Literal ends = ends_at(v),
                  passed = v == demand_->from || ends == Sat::kTrue ? Sat::kTrue : sat_->variable();
    const auto one_if_passed = [&](std::vector<Literal>& side, Literal unless) {
      sat_->add_at_most_one(side);
      for (const Literal taken : side) sat_->add({-taken, passed});
      side.insert(side.end(), {-passed, unless});
      sat_->add(side);
    };
    sat_->add({-ends, passed});
    for (const Literal taken : leaving[v]) sat_->add({-ends, -taken});
    one_if_passed(leaving[v], ends);
    if (v != demand_->from) one_if_passed(entering[v], Sat::kFalse);
  }
}

// By edge: its part of the reach or of the noise budget, whichever the edges use more of.
std::vector<int> RouteClauses::steps_of_reach(const TransmissionMode& mode) const {
  const auto by_length = [&](int e) { return problem_->length(e).km() / mode.reach.km(); };
  double length = 0, noise = 0;
  for (int e = 0; e < problem_->edges() && mode.noise != nullptr; ++e) {
    length += by_length(e);
    noise += mode.noise[e];
  }
  std::vector<int> steps(problem_->edges());
  for (int e = 0; e < problem_->edges(); ++e) {
    const double part = mode.noise != nullptr && noise > length ? mode.noise[e] : by_length(e);
    steps[e] = static_cast<int>(std::min(2.0, part) * kStepsInReach * (1 - 1e-9));
  }
  return steps;
}

// Each node has an order-encoded number: the steps that the light has made since it was last sent.
void RouteClauses::limit_reach(const TransmissionMode& mode,
                               const std::function<Literal(int edge)>& in_mode) {
  const std::vector<int> steps = steps_of_reach(mode);
  const auto weight = [&](int e) { return crosses_[e] == Sat::kFalse ? 2 * kStepsInReach : steps[e]; };
  std::vector<int> least(problem_->nodes()), rest(problem_->nodes());
  if (!problem_->reach().regenerates()) {
    PathTree<int> tree(*problem_, kStepsInReach + 1);
    tree.grow<Lead::from_root>(demand_->from, weight);
    least = tree.labels();
    tree.grow<Lead::to_root>(first_end_, weight);
    rest = tree.labels();
    tree.grow<Lead::to_root>(second_end_, weight);
    for (int v = 0; v < problem_->nodes(); ++v) rest[v] = std::min(rest[v], tree.labels()[v]);
  }
  const auto is_sent_at = [&](int v) { return v == demand_->from || problem_->reach().regenerates_at(v); };
  std::vector<std::vector<Literal>> beyond_least(problem_->nodes());
  for (int v = 0; v < problem_->nodes(); ++v) {
    std::vector<Literal>& own = beyond_least[v];
    own.push_back(Sat::kTrue);
    for (int made = least[v] + 1;
         made + rest[v] <= kStepsInReach && !is_sent_at(v) && ends_at(v) != Sat::kTrue; ++made) {
      own.push_back(sat_->variable());
      sat_->add({-own.back(), own[own.size() - 2]});
    }
  }
  for (const auto [from, e, to, taken] : arcs_) {
    for (int n = 0; n < std::ssize(beyond_least[from]); ++n) {
      const int made = least[from] + n + steps[e];
      if (made + rest[to] > kStepsInReach) {
        sat_->add({-taken, -beyond_least[from][n], -in_mode(e)});
        break;
      }
      if (made - least[to] < std::ssize(beyond_least[to]))
        sat_->add({-taken, -beyond_least[from][n], beyond_least[to][made - least[to]]});
    }
  }
}

std::vector<int> RouteClauses::edges() const {
  std::vector<int> edges;
  for (int node = demand_->from; !sat_->holds(ends_at(node));) {
    const ArcVariable& next = *std::ranges::find_if(
        arcs_, [&](const ArcVariable& arc) { return arc.from == node && sat_->holds(arc.taken); });
    edges.push_back(next.edge);
    node = next.to;
  }
  return edges;
}

}  // namespace eonplan
