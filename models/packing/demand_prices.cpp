#include "models/packing/demand_prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/paths/pair_finder.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::packing {
namespace {

constexpr std::int64_t kBranchesForPair = 256;
constexpr double kCBandSlots = 384;

// The same network with other demands, each by itself, and nothing in service.
Scenario with_demands(const Scenario& scenario, std::vector<Demand> demands) {
  Scenario other = scenario;
  other.existing.reset();
  other.demands = std::move(demands);
  for (Demand& demand : other.demands) demand.diverse.clear();
  return other;
}

double widest_band(const Scenario& scenario) {
  double band = 0;
  for (int link = 0; link < std::ssize(scenario.links); ++link)
    band = std::max<double>(band, scenario.slots_of(link).value_or(kCBandSlots));
  return band;
}

// A price changes only at a whole number of some modulation's carriers. Of large numbers, a few will do.
std::vector<double> sizes_to_price(const Scenario& scenario, const Group& group, double band) {
  const double total = std::accumulate(group.rates.begin(), group.rates.end(), 0.0);
  const double most = std::min(total, scenario.split_gbps.value_or(limits::kGbps));
  const double fastest = std::ranges::max(group.rates);
  std::vector<double> sizes;
  for (const Modulation& one : scenario.modulations) {
    const auto add = [&](double carriers) {
      if (carriers * one.slots <= band) sizes.push_back(std::min(carriers * one.gbps, most));
    };
    const double for_all = one.carriers_for({.gbps = most});
    for (int n = 1; n < std::min(for_all, band); n += std::max(1, n / 4)) add(n);
    add(one.carriers_for({.gbps = fastest}));
    add(for_all);
  }
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return reachable_loads(group.rates, sizes);
}

// The same routes for a demand of another size.
std::optional<Pair> resized(const Problem& problem, int d, const Pair& pair) {
  if (!pair.is_served()) return std::nullopt;
  Pair other;
  for (const int i : {active_of(d), backup_of(d)}) {
    if (path_of(pair, i).edges.empty()) continue;
    std::optional<Path> path = problem.reach().with_modes(i, path_of(pair, i).edges);
    if (!path || !problem.fits_alone(*path)) return std::nullopt;
    (is_backup(i) ? other.backup : other.active) = std::move(*path);
  }
  return other;
}

// Where a pair is hard to find, one path must do: unpacked, its services would each be as hard.
std::optional<Pair> found_pair(PairFinder& finder, int d) {
  PairFinder::Answer answer = finder.find(d, {}, kBranchesForPair, {});
  if (answer == PairFinder::Answer::undecided)
    answer = finder.find(d, {.backup = false}, kBranchesForPair, {});
  return answer == PairFinder::Answer::found ? std::optional(finder.pair()) : std::nullopt;
}

// The active path in its backup's mode, so that the backup can retune its transceivers. That may cost less.
std::optional<Pair> in_one_mode(const Problem& problem, int d, Pair pair) {
  if (problem.protection(d) != Protection::shared || pair.backup.segments.size() != 1) return std::nullopt;
  const std::vector<TransmissionMode>& modes = problem.reach().modes(d);
  const TransmissionMode& mode =
      *std::ranges::find(modes, pair.backup.segments.front().modulation, &TransmissionMode::modulation);
  pair.active.segments = {mode.up_to(pair.active.edges.size())};
  if (!problem.reach().holds(mode, pair.active.edges) || !problem.fits_alone(pair.active))
    return std::nullopt;
  return pair;
}

double slots_among(const Problem& problem, const std::vector<Use>& uses) {
  double slots = 0;
  for (const auto [resource, amount] : uses) slots += resource < problem.edges() ? amount : 0;
  return slots;
}

double estimated_price(const Problem& problem, int d, const Pair& pair, double band) {
  // What a shared backup adds to the spare is known only once all are routed.
  constexpr double kShareOfSpare = 0.5;
  // Bonding saves guard slots, but a wide lightpath is harder to place and to share spare with. So it pays
  // this much more if its further carriers take a whole band.
  constexpr double kForWholeBand = 0.25;
  const Column column = problem.column(d, pair);
  const double slots =
      slots_among(problem, column.held) + kShareOfSpare * slots_among(problem, column.backup);
  const double cost = column.cost + kShareOfSpare * problem.costs().price_of(column.backup);
  const bool goes_by_slots = problem.scenario().minimize == Objective::width || cost == 0;
  const PathSegment& first = pair.active.segments.front();
  const double further_slots = first.slots * (1 - 1.0 / first.carriers);
  return (goes_by_slots ? slots : cost) * (1 + kForWholeBand * further_slots / band);
}

}  // namespace

std::vector<std::vector<BinSize>> priced_sizes(const Scenario& scenario, const std::vector<Group>& groups) {
  const double band = widest_band(scenario);
  std::vector<Demand> trials;
  std::vector<std::size_t> ends;  // by group: of its trials
  for (const Group& group : groups) {
    for (const double gbps :
         group.rates.size() > 1 ? sizes_to_price(scenario, group, band) : std::vector<double>())
      trials.emplace_back(scenario.services[group.services.front()]).gbps = gbps;
    ends.push_back(trials.size());
  }
  std::vector<std::vector<BinSize>> sizes(groups.size());
  if (trials.empty()) return sizes;
  const Scenario tried = with_demands(scenario, std::move(trials));
  const Problem problem = Problem(tried).priced({.fibre_by_slot = scenario.minimize == Objective::occupied});
  PairFinder finder(problem);
  for (std::size_t g = 0; g < groups.size(); ++g) {
    Pair last;
    for (int d = g == 0 ? 0 : static_cast<int>(ends[g - 1]); d < static_cast<int>(ends[g]); ++d) {
      std::optional<Pair> pair = resized(problem, d, last);
      if (!pair) pair = found_pair(finder, d);
      if (!pair) break;
      last = std::move(*pair);
      double price = estimated_price(problem, d, last, band);
      if (const std::optional<Pair> other = in_one_mode(problem, d, last))
        price = std::min(price, estimated_price(problem, d, *other, band));
      sizes[g].push_back({problem.demand(d).gbps, price});
    }
  }
  return sizes;
}

std::vector<int> too_wide(const Scenario& scenario, std::vector<Demand> demands) {
  std::vector<int> found;
  if (demands.empty()) return found;
  const Scenario tried = with_demands(scenario, std::move(demands));
  const Problem problem(tried);
  int narrowest = kUnlimited;
  for (int e = 0; e < problem.edges(); ++e) narrowest = std::min(narrowest, problem.widest(e));
  const auto may_be_too_wide = [&](const TransmissionMode& mode) {
    return mode.slots > narrowest || (mode.range.is_limited() && mode.carriers > 1);
  };
  PairFinder finder(problem);
  for (int d = 0; d < problem.demands(); ++d) {
    if (std::ranges::any_of(problem.reach().modes(d), may_be_too_wide) &&
        finder.find(d, {}, kBranchesForPair, {}) == PairFinder::Answer::none &&
        finder.find(d, {.capacity = false}, kBranchesForPair, {}) == PairFinder::Answer::found)
      found.push_back(d);
  }
  return found;
}

}  // namespace eonplan::packing
