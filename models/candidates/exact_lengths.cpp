#include "models/candidates/exact_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace eonplan::by_length {
namespace {

constexpr double kPerKm = 1e6;
constexpr double kBeyondAnyPathKm = 1e11;

}  // namespace

ExactLengths::ExactLengths(const Problem& problem) : problem_(problem), tree_(problem, kNever) {
  for (int e = 0; e < problem.edges(); ++e) lengths_.push_back(std::llround(problem.length(e).km() * kPerKm));
}

Length ExactLengths::limit(Distance distance) const {
  return std::llround(std::min(distance.km(), kBeyondAnyPathKm) * kPerKm) + problem_.nodes();
}

std::vector<Length> ExactLengths::distances(int target) {
  return distances(target, [](const Arc&) { return true; });
}

Way ExactLengths::shortest(int d, const RiskBans& bans, const std::vector<Length>& rest) {
  const Demand& demand = problem_.demand(d);
  const Length most = limit(problem_.reach().longest(d));
  if (rest[demand.from] > most) return {};
  const auto step = [&](int node, Length whole, const Arc& arc) {
    const Length offered = whole - rest[node] + length(arc.edge) + rest[arc.to];
    return bans.has(arc.edge) || offered > most ? kNever : offered;
  };
  tree_.spread<Lead::from_root>(demand.from, rest[demand.from], step, demand.to);
  return {tree_.labels()[demand.to], tree_.edges_from(demand.to)};
}

}  // namespace eonplan::by_length
