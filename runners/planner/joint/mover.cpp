#include "runners/planner/joint/mover.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "models/paths/path_tree.hpp"

namespace eonplan::joint {
namespace {

// The chances of the kinds of move. These figures and the rest were found by trial, and results are flat
// around them.
constexpr double kEjecting = 0.5;  // while any lightpath is dark
constexpr double kChangingPair = 0.3;
constexpr double kListedPair = 0.7;  // rather than a detour of the active path
constexpr double kListedPairForDark = 0.2;
constexpr double kFromBackup = 0.8;  // rather than from the demand's active path
constexpr double kPairWithNeighbours = 0.5;

// The chances of what is darkened along with a lightpath.
constexpr double kOnTwoEdges = 0.3;
constexpr double kWithUnshared = 0.15;
constexpr double kWithAdjacent = 0.5;
constexpr double kWholeFibre = 0.5;  // where it has a price, and few lightpaths
constexpr int kMostDarkened = 8;

// The chances of how lightpaths are lit again.
constexpr double kWidestFirst = 0.5;
constexpr double kRandomSlots = 0.5;  // rather than towards one end of the band
constexpr double kWiderModulation = 0.2;
constexpr double kReroutingActive = 0.5;
constexpr double kReroutingDark = 0.9;
constexpr double kAnyLength = 0.1, kAnyLengthForFibre = 0.4;  // a long way over lit fibre may be the cheapest

constexpr double kLongestDetour = 1.3;  // in the length of the demand's longer path
constexpr double kCountedSaving = 0.3;  // the most that a move is taken to save, in its paths' cost

// For an ejection, in dark prices.
constexpr double kHarmShare = 0.6;
constexpr double kDearestEjection = 4;
constexpr double kEjectionNoise = 0.3;

}  // namespace

Mover::Mover(const Problem& problem, const Atlas& atlas, const Candidates& pairs)
    : problem_(problem),
      atlas_(atlas),
      pairs_(pairs),
      part_(problem),
      search_(problem, atlas, part_.grid()),
      bans_(problem) {}

void Mover::begin(std::uint64_t seed) {
  constexpr int kHighestLane = 0xffff;
  random_ = Random(seed);
  search_.set_goal(part_.goal(), part_.light_price());
  const int size = part_.grid().slots() + kLanePadding;
  rising_.resize(size);
  falling_.resize(size);
  noise_.resize(2 * size);
  for (int s = 0; s < size; ++s) {
    rising_[s] =
        static_cast<Lane>(static_cast<double>(kHighestLane) * part_.slot_in_band(s) / part_.goal().band);
    falling_[s] = kHighestLane - rising_[s];
  }
  for (Lane& noise : noise_) noise = static_cast<Lane>(random_.next());
  dark_.clear();
  for (const int i : part_.owned()) {
    if (part_.lightpath(i).dark()) dark_.push_back(i);
  }
}

bool Mover::may_reroute(int i) const {
  if (!part_.goal().reroute) return false;
  return is_backup(i) || !part_.lightpath(partner_of(i)).exists() || part_.owns(partner_of(i));
}

// An active path must also keep clear of the risks that switch other backups onto its own backup's cells.
void Mover::ban_for(int i) {
  const int d = demand_of(i);
  bans_.begin(i);
  if (is_backup(i)) {
    for (const int r : part_.risks(d)) bans_.ban(r);
    return;
  }
  const Lightpath& backup = part_.lightpath(backup_of(d));
  if (needs_new_route_ == backup_of(d)) return;
  for (const int e : backup.path.edges) bans_.ban_risks_of(e);
  if (problem_.protection(d) != Protection::shared) return;
  part_.each_fibre(backup, [&](int fibre, int first, int end) {
    for (const Holding& other : part_.grid().holdings(fibre)) {
      if (other.first >= end || other.end <= first || other.lightpath == backup_of(d)) continue;
      for (const int r : part_.sharing_risks(other.lightpath)) bans_.ban(r);
    }
  });
}

// Active paths gather at the bottom of the band and backups at the top, where they find others to share with.
ChannelSearch::Request Mover::request_for(int i, bool reroute, double cutoff) {
  if (reroute) ban_for(i);
  ChannelSearch::Request request{demand_of(i), part_.sharing_risks(i), reroute ? &bans_ : nullptr, cutoff};
  const Goal& goal = part_.goal();
  if (chance(kRandomSlots)) {
    request.bias = &noise_[random_.below(rising_.size())];
  } else {
    request.bias = request.risks.empty() || !goal.harm.empty() ? rising_.data() : falling_.data();
  }
  request.bias_price = goal.temperature;
  request.wider = chance(kWiderModulation);
  if (!chance(problem_.scenario().costs.fibre_km > 0 ? kAnyLengthForFibre : kAnyLength))
    request.longest =
        Distance(kLongestDetour *
                 std::max(part_.lightpath(i).path.length, part_.lightpath(partner_of(i)).path.length).km());
  return request;
}

bool Mover::relight(int i, double cutoff) {
  const bool reroute = may_reroute(i) && (is_backup(i) || chance(kReroutingActive));
  if (!search_.find(request_for(i, reroute, cutoff), part_.lightpath(i).path, found_)) return false;
  part_.put(i, found_);
  return true;
}

// A shared backup looks for others to share with at once. Other paths keep their routes if they can.
bool Mover::light_first_time(int i) {
  const Goal& goal = part_.goal();
  const Path& path = part_.lightpath(i).path;
  const bool shared = !part_.sharing_risks(i).empty(), eager = shared && goal.counted == nullptr;
  for (const bool reroute : {eager, !eager}) {
    if (reroute && !may_reroute(i)) continue;
    ChannelSearch::Request request = request_for(i, reroute, kInfinity);
    request.bias = shared && goal.harm.empty() ? falling_.data() : rising_.data();
    request.bias_price = 0;
    for (const int e : path.edges)
      request.bias_price += goal.cell_price[goal.first_fibre[e]] * (shared ? 0.05 : 0.5);
    if (request.bias_price == 0) request.bias_price = problem_.costs().typical_price() / 100;
    request.wider = true;
    request.longest = Distance::infinite();
    if (!search_.find(request, path, found_)) continue;
    part_.put(i, found_);
    return true;
  }
  return false;
}

void Mover::light_all(const std::vector<int>& order, std::uint64_t seed, const Stop& stop) {
  begin(seed);
  for (const int i : order) {
    if (stop.reached()) break;
    const bool with_partner = part_.goal().whole_demands && part_.lightpath(partner_of(i)).dark();
    if (with_partner && is_backup(i)) continue;
    if (part_.lightpath(i).lit()) continue;
    if (light_first_time(i) && (!with_partner || light_first_time(partner_of(i)))) {
      part_.commit();
    } else {
      part_.undo();
    }
  }
}

void Mover::open(int i) {
  if (std::ranges::find(open_, i) != open_.end()) return;
  if (part_.lightpath(i).dark()) dark_cost_ -= part_.goal().dark_price[i];
  part_.darken(i);
  open_.push_back(i);
}

// A cell is only saved once all its backups have left, and a fibre once all its lightpaths have. So they go
// together.
void Mover::open_neighbours(int seed) {
  const Lightpath& lightpath = part_.lightpath(seed);
  const int hops = static_cast<int>(lightpath.path.edges.size());
  const int hop = random_.below(hops), other_hop = chance(kOnTwoEdges) ? random_.below(hops) : hop;
  const bool with_unshared = part_.sharing_risks(seed).empty() || chance(kWithUnshared);
  const int margin = chance(kWithAdjacent) ? 1 + random_.below(lightpath.path.slots()) : 0;
  nearby_.clear();
  int at = 0;
  bool whole_fibre = false;
  part_.each_fibre(lightpath, [&](int fibre, int first, int end) {
    if (const int here = at++; here != hop && here != other_hop) return;
    const std::vector<Holding>& holdings = part_.grid().holdings(fibre);
    const bool all =
        part_.light_price()[fibre] > 0 && holdings.size() <= kMostDarkened && chance(kWholeFibre);
    whole_fibre = whole_fibre || all;
    for (const Holding& other : holdings) {
      const bool near = other.first < end + margin && other.end > first - margin;
      if (part_.owns(other.lightpath) &&
          (all || (near && (with_unshared || !part_.sharing_risks(other.lightpath).empty()))))
        nearby_.push_back(other.lightpath);
    }
  });
  random_.shuffle(nearby_);
  const std::size_t most = whole_fibre ? kMostDarkened : 1 + random_.below(kMostDarkened);
  open(seed);
  for (std::size_t n = 0; n < nearby_.size() && open_.size() < most; ++n) open(nearby_[n]);
}

// Both paths must be dark.
void Mover::take_listed_pair(int d) {
  const Pair& pair = pairs_[d][random_.below(pairs_[d].size())];
  if (!pair.is_served()) return;
  for (const int i : {active_of(d), backup_of(d)}) {
    found_.path = path_of(pair, i);
    found_.darken();
    if (found_.exists()) part_.put(i, found_);
  }
}

// Gives the demand another active path, with no regard for its backup: a listed one, its backup's route, or
// the cheapest that leaves out one of its edges.
bool Mover::change_pair(int d) {
  const int active = active_of(d), backup = backup_of(d);
  const bool has_backup = part_.lightpath(backup).exists();
  open(active);
  if (has_backup) open(backup);
  const double draw = random_.unit();
  if (!pairs_.empty() && !pairs_[d].empty() && draw < kListedPair) {
    take_listed_pair(d);
  } else {
    needs_new_route_ = has_backup ? backup : -1;
  }
  const Path& present = part_.lightpath(active).path;
  const bool reroute = needs_new_route_ >= 0 || (!has_backup && draw >= kListedPair);
  const ChannelSearch::Request request = request_for(active, reroute, kInfinity);
  if (reroute) bans_.ban(present.edges[random_.below(present.edges.size())]);
  if (!search_.find(request, present, found_)) return false;
  part_.put(active, found_);
  std::erase(open_, active);
  return true;
}

// Lights a dark lightpath where its rivals matter least, and darkens those.
bool Mover::eject_for(int i) {
  const double price = part_.goal().dark_price[i];
  if (part_.goal().harm.empty()) return false;
  ChannelSearch::Request request = request_for(i, may_reroute(i) && chance(kReroutingDark), kInfinity);
  request.harm_share = kHarmShare;
  request.cutoff = price * kDearestEjection;
  request.bias = &noise_[random_.below(rising_.size())];
  request.bias_price = price * kEjectionNoise;
  if (!search_.find(request, part_.lightpath(i).path, found_)) return false;
  nearby_.clear();
  part_.each_fibre(found_, [&](int fibre, int first, int end) {
    for (const Holding& other : part_.grid().holdings(fibre)) {
      if (other.first >= end || other.end <= first) continue;
      const std::span<const int> risks = part_.sharing_risks(other.lightpath);
      if (risks.empty() || request.risks.empty() ||
          std::ranges::find_first_of(risks, request.risks) != risks.end()) {
        nearby_.push_back(other.lightpath);
      }
    }
  });
  if (!std::ranges::all_of(nearby_, [&](int j) { return part_.owns(j); })) return false;
  for (const int j : nearby_) open(j);
  part_.put(i, found_);
  dark_cost_ -= price;
  return true;
}

double Mover::least_cost(int i) const {
  const Demand& demand = problem_.demand(demand_of(i));
  if (!part_.goal().reroute) return part_.goal().path_price.of(part_.lightpath(i).path.length);
  return part_.goal().path_price.of(atlas_.from(demand.from).distance[demand.to]);
}

// False if the move has failed already.
bool Mover::ruin() {
  const bool ejecting = !dark_.empty() && chance(kEjecting);
  int seed =
      ejecting ? dark_[random_.below(dark_.size())] : part_.owned()[random_.below(part_.owned().size())];
  const int d = demand_of(seed), active = active_of(d), backup = backup_of(d);
  const bool owns_pair = part_.owns(active) && may_reroute(active);
  if (part_.lightpath(seed).dark()) {
    if (owns_pair && !pairs_.empty() && !pairs_[d].empty() && chance(kListedPairForDark)) {
      // Its other path goes too, so that any listed pair can take their place.
      if (part_.lightpath(partner_of(seed)).lit()) open(partner_of(seed));
      take_listed_pair(d);
    }
    if (!part_.goal().whole_demands || !part_.lightpath(partner_of(seed)).dark()) return eject_for(seed);
    return eject_for(active) && eject_for(backup);
  }
  if (owns_pair && chance(kChangingPair)) {
    if (part_.lightpath(backup).lit() && chance(kPairWithNeighbours)) open_neighbours(backup);
    return change_pair(d);
  }
  if (part_.owns(backup) && part_.lightpath(backup).lit() && chance(kFromBackup)) seed = backup;
  open_neighbours(seed);
  return true;
}

// Leaves the lightpath dark, and its partner too if the goal asks for that. False if that cannot be.
bool Mover::give_up(int i) {
  if (i == needs_new_route_) return false;
  const Goal& goal = part_.goal();
  dark_cost_ += goal.dark_price[i];
  newly_dark_.push_back(i);
  const int partner = partner_of(i);
  if (!goal.whole_demands || !part_.lightpath(partner).exists() || problem_.is_kept(partner)) return true;
  if (!part_.owns(partner) || partner == needs_new_route_) return false;
  part_.darken(partner);
  dark_cost_ += goal.dark_price[partner];
  newly_dark_.push_back(partner);
  return true;
}

bool Mover::recreate(double allowed) {
  const Goal& goal = part_.goal();
  random_.shuffle(open_);
  if (chance(kWidestFirst)) {
    std::ranges::stable_sort(open_, std::greater(), [&](int i) { return part_.lightpath(i).path.slots(); });
  }
  // The counted cost is known only at the end, and may fall by as much as the open paths cost.
  double still_to_pay = 0;
  for (const int i : open_) {
    still_to_pay += least_cost(i);
    if (goal.counted != nullptr && goal.reroute)
      allowed += goal.counted->costs().cost_alone(part_.lightpath(i).path) * kCountedSaving;
  }
  for (const int i : open_) {
    still_to_pay -= least_cost(i);
    if (std::ranges::count(newly_dark_, i) > 0) continue;
    const double room = allowed - part_.cost() - dark_cost_ - still_to_pay;
    if (room >= 0 && relight(i, std::min(room, goal.dark_price[i] * (goal.whole_demands ? 2 : 1)))) continue;
    if (goal.harm.empty() || goal.dark_price[i] > room + (goal.whole_demands ? goal.dark_price[i] : 0) ||
        !give_up(i))
      return false;
  }
  return true;
}

void Mover::move() {
  const double allowed = part_.cost() - part_.goal().temperature * std::log(1 - random_.unit());
  open_.clear();
  newly_dark_.clear();
  dark_cost_ = 0;
  needs_new_route_ = -1;
  if (!ruin() || !recreate(allowed)) return part_.undo();
  part_.count_changes();
  if (!(part_.cost() + dark_cost_ <= allowed)) return part_.undo();
  part_.commit();
  std::erase_if(dark_,
                [&](int i) { return part_.lightpath(i).lit() || std::ranges::count(newly_dark_, i) > 0; });
  dark_.insert(dark_.end(), newly_dark_.begin(), newly_dark_.end());
}

void Mover::run(int moves, std::uint64_t seed, const Stop& stop) {
  constexpr int kMovesBetweenClocks = 32;
  begin(seed);
  for (int n = 0; n < moves && !part_.owned().empty(); ++n) {
    if (n % kMovesBetweenClocks == 0 && stop.reached()) return;
    move();
  }
}

}  // namespace eonplan::joint
