#include "runners/planner/joint/joint_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "models/paths/path_tree.hpp"
#include "models/problem/occupancy.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::joint {

namespace {

constexpr double kNarrowestStripe = 4;    // in mean lightpaths
constexpr double kLightpathsInPart = 12;  // side by side
constexpr double kSlotsInPart = 190;
constexpr double kMovesInEpoch = 1.5;  // for each lightpath

constexpr double kOpenBand = 1.5;   // an open band, or an edge's open fibres, in what the counted load needs
constexpr double kMostBytes = 2e9;  // of a grid for the whole band

}  // namespace

JointSearch::JointSearch(const Problem& problem, const Assignment& start, Options options)
    : problem_(problem),
      atlas_(problem, options.reroute),
      pairs_(std::move(options.pairs)),
      threads_(options.threads),
      random_(options.seed) {
  double slots = 0;
  for (int d = 0; d < problem.demands(); ++d) {
    state_.risks.push_back(problem.risks_on(d, start.routing[d].active.edges));
    for (const int i : {active_of(d), backup_of(d)}) {
      const Path& path = path_of(start.routing[d], i);
      const KeptPath* kept = problem.reach().kept(i);
      state_.lightpaths.push_back({path, kept != nullptr          ? kept->channel
                                         : start.channels.empty() ? Channel()
                                                                  : start.channels[i]});
      if (kept != nullptr || path.edges.empty()) continue;
      ++movable_;
      slots += path.slots();
      for (const PathSegment& segment : path.segments) most_slots_ = std::max(most_slots_, segment.slots);
    }
  }
  mean_slots_ = std::max(1.0, slots / std::max(1, movable_));
  size_band(start, options);
  for (int e = 0; e < problem.edges(); ++e) {
    goal.cell_price.resize(goal.first_fibre[e + 1], problem.costs().price(e));
    goal.light_price.resize(goal.first_fibre[e + 1], problem.costs().fibre_price(e));
  }
  goal.path_price = problem.costs().path_price();
  goal.dark_price.assign(state_.lightpaths.size(), kInfinity);
  goal.reroute = options.reroute && Atlas::fits(problem);
  held_.resize(goal.cell_price.size());
  set_band(goal.band);
}

void JointSearch::size_band(const Assignment& start, const Options& options) {
  const Scenario& scenario = problem_.scenario();
  const Loads loads(problem_, start.routing);
  double open = width(), limit = 0;
  std::vector<int> fibres(problem_.edges(), 1);
  for (int e = 0; e < problem_.edges(); ++e) {
    open = std::max(open, kOpenBand * loads.total(e) + 2 * most_slots_);
    limit = std::max<double>(limit, scenario.slots_of(e).value_or(kUnlimited));
    const int usable =
        std::max(1, problem_.reserved().usable_below(scenario.slots_of(e).value_or(kUnlimited)));
    const int most = scenario.fibres_of(e) == kAsNeeded ? limits::kFibres : scenario.fibres_of(e);
    fibres[e] = static_cast<int>(
        std::min<double>(most, options.roominess * (kOpenBand * loads.total(e) / usable + 2)));
    could_grow_ = could_grow_ || fibres[e] < most;
  }
  for (const Lightpath& lightpath : state_.lightpaths) {
    each_hop(lightpath.path, lightpath.channel, [&](int e, int fibre, int, int) {
      fibres[e] = std::max(
          fibres[e], scenario.fibres_of(e) == kAsNeeded ? std::min(fibre + 2, limits::kFibres) : fibre + 1);
    });
  }
  open *= options.roominess;
  for (const SlotRange& range : scenario.spectrum.reserved)
    open += range.first < open ? range.last - range.first + 1 : 0;
  // A band of real size is taken whole.
  constexpr double kRealBand = 1200;
  const double band = options.band > 0 ? options.band : limit <= kRealBand ? limit : std::min(open, limit);
  could_grow_ = could_grow_ || (options.band == 0 && band < limit);

  goal.first_fibre.assign(1, 0);
  for (const int count : fibres) goal.first_fibre.push_back(goal.first_fibre.back() + count);
  const double bytes = goal.first_fibre.back() * (band + kLanePadding) *
                       (std::min(problem_.risks(), 20 * problem_.demands()) / 8.0 + 9);
  if (bytes > kMostBytes) {
    throw ModelTooLarge(
        fmt::format("a table of {} fibres, {} slots and {} risks is too large to hold; set a lower "
                    "`spectrum.slots`, or count "
                    "slots only, with `spectrum.assign: false`",
                    goal.first_fibre.back(), rough_count(band), problem_.risks()));
  }
  goal.band = static_cast<int>(band);
}

void JointSearch::set_band(int band) {
  goal.band = band;
  for (Lightpath& lightpath : state_.lightpaths) {
    bool fits = true;
    each_hop(lightpath.path, lightpath.channel, [&](int e, int, int, int end) {
      fits = fits && end <= std::min(band, problem_.scenario().slots_of(e).value_or(band));
    });
    if (!fits) lightpath.darken();
  }
}

void JointSearch::restore(const State& state) {
  state_ = state;
  set_band(goal.band);
}

std::vector<int> JointSearch::dark() const {
  std::vector<int> dark;
  for (int i = 0; i < std::ssize(state_.lightpaths); ++i) {
    if (state_.lightpaths[i].dark()) dark.push_back(i);
  }
  return dark;
}

int JointSearch::width() const {
  int width = 0;
  for (const Lightpath& lightpath : state_.lightpaths) width = std::max(width, lightpath.top());
  return width;
}

int JointSearch::held_on_edge(int edge) const {
  return std::accumulate(held_.begin() + goal.first_fibre[edge], held_.begin() + goal.first_fibre[edge + 1],
                         0);
}

int JointSearch::usable_cells(int edge) const {
  const int band = std::min(goal.band, problem_.scenario().slots_of(edge).value_or(goal.band));
  return problem_.reserved().usable_below(band);
}

int JointSearch::lit_fibres(int edge) const {
  return static_cast<int>(std::count_if(held_.begin() + goal.first_fibre[edge],
                                        held_.begin() + goal.first_fibre[edge + 1],
                                        [](int cells) { return cells > 0; }));
}

Routing JointSearch::routing(const State& state) const {
  Routing routing;
  for (int d = 0; d < problem_.demands(); ++d) {
    routing.push_back({state.lightpaths[active_of(d)].path, state.lightpaths[backup_of(d)].path});
  }
  return routing;
}

Assignment JointSearch::assignment(const State& state) const {
  Assignment assignment{routing(state)};
  for (int i = 0; i < std::ssize(state.lightpaths); ++i) {
    const Lightpath& lightpath = state.lightpaths[i];
    assignment.channels.push_back(lightpath.lit() ? lightpath.channel : Channel());
    assignment.width = std::max(assignment.width, lightpath.top());
    if (!lightpath.dark()) continue;
    if (goal.whole_demands && state.lightpaths[active_of(demand_of(i))].dark()) {
      assignment.routing[demand_of(i)] = {};
    } else {
      assignment.fits = false;
    }
  }
  if (!assignment.fits) assignment.width = 0;
  close_fibre_gaps(problem_, assignment);
  return assignment;
}

void JointSearch::collect(std::size_t parts) {
  std::ranges::fill(held_, 0);
  for (std::size_t p = 0; p < parts; ++p) {
    const BandPart& part = movers_[p].part();
    part.store(state_);
    for (int f = 0; f < std::ssize(held_); ++f) held_[f] += part.grid().held(f);
  }
}

void JointSearch::light_all(const Stop& stop, const std::function<double(int)>& rank) {
  std::vector<int> order = dark();
  std::ranges::stable_sort(order, std::greater(), [&](int i) {
    const Path& path = state_.lightpaths[i].path;
    const bool shared = problem_.is_shared_backup(i);
    return std::tuple(rank ? rank(i) : 0, !shared, path.slots() * path.edges.size());
  });
  if (movers_.empty()) movers_.emplace_back(problem_, atlas_, pairs_);
  movers_[0].part().load(state_, goal, {}, std::nullopt, {{0, goal.band}}, order);
  movers_[0].light_all(order, random_.next(), stop);
  collect(1);
}

// A part is wide enough for many lightpaths side by side, and narrow enough for quick moves. Two stripes to a
// part let lightpaths move between far ends of the band.
std::vector<std::vector<Stripe>> JointSearch::deal_stripes() {
  const double least_stripe = std::max(kNarrowestStripe * mean_slots_, 1.5 * most_slots_);
  const double wanted = std::max(kSlotsInPart, kLightpathsInPart * mean_slots_);
  const int for_each_thread = std::max(1, static_cast<int>(std::lround(goal.band / wanted / threads_)));
  const int parts = std::clamp(static_cast<int>(goal.band / least_stripe), 1, threads_ * for_each_thread);
  // The segments of a regenerated path lie all over the band, and a part must own them all.
  if (parts == 1 || problem_.reach().regenerates()) return {{{0, goal.band}}};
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

std::int64_t JointSearch::epoch(const Stop& stop) {
  const std::vector<std::vector<Stripe>> stripes = deal_stripes();
  const int parts = static_cast<int>(stripes.size());
  while (std::ssize(movers_) < parts) movers_.emplace_back(problem_, atlas_, pairs_);
  std::vector<std::vector<int>> dark_in(parts);
  for (int previous = -1, part = 0; const int i : dark()) {
    if (std::exchange(previous, demand_of(i)) != demand_of(i)) part = random_.below(parts);
    dark_in[part].push_back(i);
  }
  std::optional<Loads> loads;
  if (goal.counted != nullptr && goal.reroute) loads.emplace(*goal.counted, routing(state_));
  const int moves =
      std::max(std::min(20 * movable_, 400), static_cast<int>(kMovesInEpoch * movable_ / parts));
  const std::uint64_t seed = random_.next();
  parallel_for(parts, threads_, [&](int p, int /*thread*/) {
    movers_[p].part().load(state_, goal, held_, loads, stripes[p], dark_in[p]);
    movers_[p].run(moves, Random(seed + p).next(), stop);
  });
  collect(parts);
  return static_cast<std::int64_t>(moves) * parts;
}

}  // namespace eonplan::joint
