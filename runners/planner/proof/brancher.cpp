#include "runners/planner/proof/brancher.hpp"

#include <cmath>
#include <utility>

namespace eonplan {

double Brancher::Candidate::score() const { return branch_score(sides[0].gain, sides[1].gain); }

bool Brancher::serves_all(const ColumnSet& domain) const {
  int served = 0;
  for (const int j : domain) served += master_.variables[j].demand == served ? 1 : 0;
  return served == master_.problem.demands();
}

void Brancher::propose(Branch branch, double moved_by_no, double moved_by_yes) {
  Candidate& candidate = candidates_.emplace_back();
  for (const bool yes : {false, true}) {
    branch.yes = yes;
    const double moved = yes ? moved_by_yes : moved_by_no;
    candidate.sides[yes ? 1 : 0] = {branch, moved, moved * pseudocosts_.expected(branch)};
  }
}

void Brancher::list_candidates(const ColumnSet& domain) {
  constexpr double kWhole = 1e-4;  // a fraction this near 0 or 1 is not split
  candidates_.clear();
  std::vector<double> use(2 * master_.problem.resources());
  std::vector<int> used;
  for (std::size_t i = 0; i < domain.size(); ++i) {
    const MasterProblem::Variable& variable = master_.variables[domain[i]];
    if (const double fraction = lp_.fraction(domain[i]); fraction > 0) {
      for (const auto [x, amount] : variable.column->held) use[used.emplace_back(2 * x)] += fraction;
      for (const auto [x, amount] : variable.column->backup) use[used.emplace_back(2 * x + 1)] += fraction;
    }
    if (i + 1 < domain.size() && master_.variables[domain[i + 1]].demand == variable.demand) continue;
    for (const int at : used) {
      const double fraction = std::exchange(use[at], 0);
      const Branch::Kind kind = at % 2 == 1 ? Branch::Kind::backup : Branch::Kind::held;
      if (fraction > kWhole && fraction < 1 - kWhole)
        propose({variable.demand, at / 2, kind}, fraction, 1 - fraction);
    }
    used.clear();
  }
}

// The fallback where no decision on a resource is fractional: branch on one column.
void Brancher::propose_any(const ColumnSet& domain) {
  int best = -1;
  for (std::size_t i = 0; i + 1 < domain.size(); ++i) {
    const int j = domain[i];
    if (master_.variables[j].demand != master_.variables[domain[i + 1]].demand) continue;
    const auto spread = [&](int column) { return lp_.fraction(column) * (1 - lp_.fraction(column)); };
    if (best < 0 || spread(j) > spread(best)) best = j;
  }
  propose({master_.variables[best].demand, best, Branch::Kind::column}, 0, 0);
}

// Reliability branching: strong branching on the most promising candidates, until a candidate's pseudocosts
// rest on enough trials. Near the root, where a poor choice doubles all the work, it always solves both
// sides.
Brancher::Candidate Brancher::choose(const OpenNode::Parent& parent, double cutoff, const Stop& stop,
                                     Result& result) {
  constexpr int kTopDepth = 5, kReliable = 6, kPatienceAtTop = 16, kPatience = 6;
  const bool at_top = parent.depth <= kTopDepth;
  const auto reliable = [&](const Side& side) {
    return !at_top && pseudocosts_.count(side.branch) >= kReliable;
  };
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::score);
  const Candidate* best = &candidates_.front();
  int in_vain = 0;
  for (Candidate& candidate : candidates_) {
    const bool known = std::ranges::all_of(candidate.sides, reliable);
    for (Side& side : candidate.sides) {
      if (known || side.moved == 0 || stop.reached()) break;
      side.bound = lp_.probe(side.branch, cutoff);
      side.gain = std::clamp(side.bound, parent.bound, cutoff) - parent.bound;
      result.seen.push_back({side.branch, side.gain / side.moved});
      if (side.bound > cutoff) return candidate;
    }
    if (candidate.score() > best->score()) {
      best = &candidate;
      in_vain = 0;
    } else if (in_vain++ == (at_top ? kPatienceAtTop : kPatience)) {
      break;
    }
  }
  return *best;
}

Routing Brancher::rounded(const ColumnSet& domain) const {
  std::vector<int> best(master_.problem.demands(), -1);
  for (const int j : domain) {
    int& chosen = best[master_.variables[j].demand];
    if (chosen < 0 || lp_.fraction(j) > lp_.fraction(chosen)) chosen = j;
  }
  Routing routing;
  for (const int j : best) routing.push_back(master_.variables[j].column->pair);
  return routing;
}

Brancher::Result Brancher::split(const OpenNode& open, double cutoff, double penalty, const Stop& stop) {
  if (stop.reached()) return {{open}};
  const auto parent = std::make_shared<OpenNode::Parent>();
  parent->depth = open.parent->depth + 1;
  ColumnSet& domain = parent->domain = open.parent->domain;
  if (open.branch) std::erase_if(domain, [&](int j) { return !open.branch->allows(master_, j); });
  Result result{.work = 1000};
  if (!serves_all(domain)) return result;
  if (std::ssize(domain) == master_.problem.demands())
    return {.routing = rounded(domain), .work = result.work};

  const std::int64_t work_before = lp_.work();
  lp_.load(domain, open.parent->start, penalty);
  const double bound = parent->bound = lp_.solve(cutoff, stop);
  if (open.moved > 0) {
    const double gain = std::max(0.0, std::min(bound, cutoff) - open.parent->bound);
    result.seen.push_back({*open.branch, gain / open.moved});
  }
  if (bound > cutoff) {
    result.tight_resources = lp_.tight_resources();
  } else {
    list_candidates(domain);
    if (candidates_.empty()) {
      result.routing = rounded(domain);
      propose_any(domain);
    }
    for (const Side& side : choose(*parent, cutoff, stop, result).sides) {
      if (side.bound > cutoff) continue;
      result.parts.push_back(
          {parent, side.branch, side.moved, std::max({open.bound, bound, side.bound}), bound + side.gain});
    }
    parent->start = lp_.warm_start();
    std::erase_if(domain, [&](int j) { return bound + lp_.reduced_cost(j) > cutoff; });
    domain.shrink_to_fit();
  }
  result.work += lp_.work() - work_before;
  return result;
}

}  // namespace eonplan
