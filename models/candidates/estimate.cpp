// Knuth's estimate of a search tree's size: a random way down to a pair stands for as many pairs as one over
// its probability.
#include "models/candidates/estimate.hpp"

#include "models/candidates/exact_lengths.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::by_length {
namespace {

class Sampler {
 public:
  Sampler(const Problem& problem, const Stop& stop) : problem_(problem), stop_(stop), lengths_(problem) {}

  double sample() {
    const int d = random_.below(problem_.demands());
    if (!problem_.reach().goes_by_length(d) || !problem_.admits_all(d)) return 1;
    RiskBans bans(problem_);
    bans.begin(backup_of(d));
    std::vector<int> active, backup;
    const double actives = walk(d, bans, active);
    if (actives == 0 || problem_.protection(d) == Protection::none) return actives;
    for (const int e : active) bans.ban_risks_of(e);
    return actives * walk(d, bans, backup);
  }

  // In edges looked at.
  double work() const { return work_; }

 private:
  // Returns the number of paths that this one stands for; 0 if it did not arrive.
  double walk(int d, const RiskBans& bans, std::vector<int>& edges) {
    const Demand& demand = problem_.demand(d);
    std::vector<char> visited(problem_.nodes());
    const auto is_open = [&](const Arc& arc) { return !visited[arc.to] && !bans.has(arc.edge); };
    Length left = lengths_.limit(problem_.reach().longest(d));
    double paths = 1;
    for (int node = demand.from; node != demand.to;) {
      visited[node] = 1;
      work_ += problem_.edges();
      const std::vector<Length> rest = lengths_.distances(demand.to, is_open);
      const auto through = [&](const Arc& arc) { return lengths_.length(arc.edge) + rest[arc.to]; };
      std::vector<Arc> ways = problem_.arcs(node);
      std::erase_if(ways, [&](const Arc& arc) { return !is_open(arc) || through(arc) > left; });
      if (ways.empty() || stop_.reached()) return 0;
      // The best way counts thrice: an aimless path seldom leaves room for a backup.
      const Arc best = *std::ranges::min_element(ways, {}, through);
      ways.insert(ways.end(), 2, best);
      const Arc arc = ways[random_.below(ways.size())];
      paths *= static_cast<double>(ways.size()) / (arc.edge == best.edge ? 3 : 1);
      left -= lengths_.length(arc.edge);
      edges.push_back(arc.edge);
      node = arc.to;
    }
    return paths;
  }

  const Problem& problem_;
  const Stop& stop_;
  ExactLengths lengths_;
  Random random_{1};
  double work_ = 0;
};

}  // namespace

double estimate_pairs(const Problem& problem, const Stop& stop) {
  constexpr int kMostSamples = 4000;
  constexpr double kMostWork = 5e6;
  Sampler sampler(problem, stop);
  double total = 0;
  int samples = 0;
  for (; samples < kMostSamples && sampler.work() < kMostWork; ++samples) total += sampler.sample();
  return total / samples * problem.demands();
}

}  // namespace eonplan::by_length
