#include "runners/planner/slots/joint/joint_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "models/problem/holdings.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::slots {

namespace {

constexpr double kNarrowestStripe = 4;    // in mean lightpaths
constexpr double kLightpathsInPart = 12;  // side by side
constexpr double kSlotsInPart = 190;
constexpr double kMovesInEpoch = 1.5;  // for each lightpath

constexpr double kOpenBand = 1.5;   // an open band, or an edge's open fibres, in what the counted load needs
constexpr double kMostBytes = 2e9;  // of a grid for the whole band

}  // namespace

JointSearch::JointSearch(const Problem& problem, const Assignment& start, const Options& options)
    : problem_(problem),
      distances_(problem, options.reroutes()),
      pairs_(options.pairs),
      threads_(options.threads),
      random_(options.seed) {
  double slots = 0;
  for (int i = 0; i < problem.lightpaths(); ++i) {
    const Path& path = path_of(start.routing[demand_of(i)], i);
    if (!is_backup(i)) state_.risks.push_back(problem.risks_on(demand_of(i), path.edges));
    state_.lightpaths.push_back({path, start.channels[i]});
    if (problem.is_kept(i) || path.edges.empty()) continue;
    ++movable_;
    slots += path.slots();
    for (const PathSegment& segment : path.segments) most_slots_ = std::max(most_slots_, segment.slots);
  }
  mean_slots_ = std::max(1.0, slots / std::max(1, movable_));
  goal.reroute = options.reroutes() && DistanceTable::fits(problem);
  size_grid(start, options.width);
}

void JointSearch::size_grid(const Assignment& start, int most_width) {
  const Loads loads(problem_, start.routing);
  const std::vector<std::vector<Holding>> holdings = holdings_by_edge(problem_, start);
  double open = 0;
  int limit = 0;
  for (int e = 0; e < problem_.edges(); ++e) {
    open = std::max(open, kOpenBand * loads.total(e) + 2 * most_slots_);
    limit = std::max(limit, std::min(most_width, problem_.edge(e).slots));
    const double wanted = kOpenBand * loads.total(e) / std::max(1, problem_.usable_slots(e)) + 2;
    const int in_use = holdings[e].empty() ? 0 : holdings[e].back().fibre + 1;
    const int first = goal.first_fibre.back();
    goal.first_fibre.push_back(
        first + std::min(problem_.edge(e).most_fibres(), std::max(in_use + 1, static_cast<int>(wanted))));
    held_.resize(goal.first_fibre.back());
    for (const Interval& interval : intervals_of(holdings[e]))
      held_[first + interval.fibre] += interval.end - interval.first;
  }
  goal.slot.resize(held_.size());
  goal.fibre.resize(held_.size());
  // A band of real size is taken whole.
  constexpr int kRealBand = 1200;
  const int enough = std::max(start.width, problem_.reserved().width_for(static_cast<int>(open)));
  goal.band = limit <= kRealBand ? limit : std::min(enough, limit);
}

bool JointSearch::fits_memory() const {
  const double bytes_for_slot = std::min(problem_.risks(), 20 * problem_.demands()) / 8.0 + 9;
  return bytes_for_slot * goal.first_fibre.back() * (goal.band + kLanePadding) <= kMostBytes;
}

int JointSearch::held_on_edge(int e) const {
  return std::reduce(held_.begin() + goal.first_fibre[e], held_.begin() + goal.first_fibre[e + 1]);
}

int JointSearch::lit_fibres(int e) const {
  return static_cast<int>(std::count_if(held_.begin() + goal.first_fibre[e],
                                        held_.begin() + goal.first_fibre[e + 1],
                                        [](int slots) { return slots > 0; }));
}

int JointSearch::usable_slots(int e) const {
  return problem_.reserved().usable_below(std::min(goal.band, problem_.edge(e).slots));
}

Routing JointSearch::routing(const State& state) const {
  Routing routing;
  for (int d = 0; d < problem_.demands(); ++d)
    routing.push_back({state.lightpaths[active_of(d)].path, state.lightpaths[backup_of(d)].path});
  return routing;
}

Assignment JointSearch::assignment(const State& state) const {
  Assignment assignment{routing(state)};
  for (const PlacedPath& lightpath : state.lightpaths) assignment.channels.push_back(lightpath.channel);
  assignment.width = width_of(assignment);
  return assignment;
}

// A part is wide enough for many lightpaths side by side, and narrow enough for quick moves. Two stripes to a
// part let lightpaths move between far ends of the band.
std::vector<std::vector<Stripe>> JointSearch::deal_stripes() {
  const double least_stripe = std::max(kNarrowestStripe * mean_slots_, 1.5 * most_slots_);
  const double wanted = std::max(kSlotsInPart, kLightpathsInPart * mean_slots_);
  const int for_each_thread = std::max(1, static_cast<int>(std::lround(goal.band / wanted / threads_)));
  const int parts = std::clamp(static_cast<int>(goal.band / least_stripe), 1, threads_ * for_each_thread);
  // Parts could together pass a limit that each of them keeps.
  if (parts == 1 || (goal.reroute && problem_.limits_more_than_slots())) return {{{0, goal.band}}};
  // A part moves a regenerated path only if it owns all its segments, which lie all over the band. So the
  // more of those there are, the more epochs have one part.
  const auto is_regenerated = [](const PlacedPath& lightpath) { return lightpath.path.segments.size() > 1; };
  const auto regenerated = std::ranges::count_if(state_.lightpaths, is_regenerated);
  if (regenerated > 0 && random_.below(state_.lightpaths.size()) < 2 * regenerated) return {{{0, goal.band}}};
  const int count = goal.band >= 2 * parts * least_stripe ? 2 * parts : parts;
  std::vector<int> part_of(count);
  for (int n = 0; n < count; ++n) part_of[n] = n % parts;
  random_.shuffle(part_of);

  std::vector<std::vector<Stripe>> stripes(parts);
  const int offset = random_.below(goal.band / count);
  for (int n = -1, first = 0; n < count; ++n) {
    const auto end = static_cast<int>(std::min<long long>(goal.band, offset + (n + 1LL) * goal.band / count));
    std::vector<Stripe>& own = stripes[part_of[(n + count) % count]];
    if (!own.empty() && own.back().end == first) {
      own.back().end = end;
    } else if (first < end) {
      own.push_back({first, end});
    }
    first = end;
  }
  return stripes;
}

template <class Task>
void JointSearch::work_on(const std::vector<std::vector<Stripe>>& stripes, const Task& task) {
  const int parts = static_cast<int>(stripes.size());
  while (std::ssize(workers_) < parts) workers_.emplace_back(problem_, distances_, pairs_);
  std::optional<Loads> loads;
  if (goal.counted != nullptr && goal.reroute) loads.emplace(*goal.counted, routing(state_));

  const std::uint64_t seed = random_.next();
  parallel_for(parts, threads_, [&](int p, int /*thread*/) {
    workers_[p].part().load(state_, goal, held_, loads, stripes[p]);
    task(workers_[p], Random(seed + p).next());
  });
  std::ranges::fill(held_, 0);
  for (int p = 0; p < parts; ++p) {
    const BandPart& part = workers_[p].part();
    part.store(state_);
    for (int f = 0; f < std::ssize(held_); ++f) held_[f] += part.grid().held(f);
  }
}

void JointSearch::rebuild(const Stop& stop) {
  work_on({{{0, goal.band}}},
          [&](RuinAndRecreate& worker, std::uint64_t seed) { worker.rebuild(seed, stop); });
}

void JointSearch::overlap_backups(const Stop& stop) {
  work_on({{{0, goal.band}}},
          [&](RuinAndRecreate& worker, std::uint64_t seed) { worker.overlap_backups(seed, stop); });
}

std::int64_t JointSearch::epoch(const Stop& stop) {
  const std::vector<std::vector<Stripe>> stripes = deal_stripes();
  const int parts = static_cast<int>(stripes.size());
  const int moves =
      std::max(std::min(20 * movable_, 400), static_cast<int>(kMovesInEpoch * movable_ / parts));
  work_on(stripes, [&](RuinAndRecreate& worker, std::uint64_t seed) { worker.run(moves, seed, stop); });
  return static_cast<std::int64_t>(moves) * parts;
}

}  // namespace eonplan::slots
