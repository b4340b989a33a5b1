#include "runners/planner/slots/joint/ruin_and_recreate.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "models/paths/path_tree.hpp"

namespace eonplan::slots {
namespace {

// The chances of the kinds of move. These figures and the rest were found by trial, and results are flat
// around them.

constexpr double kChangingPair = 0.3;
constexpr double kListedPair = 0.7;  // rather than a detour of the active path

constexpr double kFromBackup = 0.8;  // rather than from the demand's active path
constexpr double kPairWithNeighbours = 0.5;

// The chances of what is unassigned along with a lightpath.
constexpr double kOnTwoEdges = 0.3;
constexpr double kWithUnshared = 0.15;
constexpr double kWithAdjacent = 0.5;
constexpr double kWholeFibre = 0.5;  // where it has a price, and few lightpaths
constexpr int kMostRemoved = 8;

// The chances of how lightpaths are put back.
constexpr double kWidestFirst = 0.5;
constexpr double kRandomSlots = 0.5;  // rather than towards one end of the band
constexpr double kWiderModulation = 0.2;
constexpr double kReroutingActive = 0.5;

constexpr double kAnyLength = 0.1, kAnyLengthForFibre = 0.4;  // a long way over lit fibre may be the cheapest

constexpr double kLongestDetour = 1.3;  // in the length of the demand's longer path
constexpr double kCountedSaving = 0.3;  // the most that a move is taken to save, in its paths' cost

}  // namespace

RuinAndRecreate::RuinAndRecreate(const Problem& problem, const DistanceTable& distances,
                                 const Candidates* pairs)
    : problem_(problem),
      distances_(distances),
      pairs_(pairs),
      part_(problem),
      search_(problem, distances, part_.grid()),
      bans_(problem) {}

void RuinAndRecreate::begin(std::uint64_t seed) {
  constexpr int kHighestLane = 0xffff;
  random_ = Random(seed);
  search_.set_prices(part_.goal(), part_.fibre_price());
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
  if (!problem_.reach().has_tuning_ranges()) return;
  std::vector<int> slot_in_band(size);
  for (int s = 0; s < size; ++s) slot_in_band[s] = part_.slot_in_band(s);
  search_.keep_to_tuning_ranges(std::move(slot_in_band));
}

bool RuinAndRecreate::may_reroute(int i) const {
  if (!part_.goal().reroute) return false;
  return is_backup(i) || !part_.lightpath(partner_of(i)).exists() || part_.owns(partner_of(i));
}

// An active path must also keep clear of the risks that switch other backups onto its own backup's slots.
void RuinAndRecreate::ban_for(int i) {
  const int d = demand_of(i);
  bans_.begin(i);
  if (is_backup(i)) {
    for (const int r : part_.risks(d)) bans_.ban(r);
    return;
  }
  const PlacedPath& backup = part_.lightpath(backup_of(d));
  if (needs_new_route_ == backup_of(d)) return;
  bans_.ban_risks_of(backup.path.edges);
  if (problem_.protection(d) != Protection::shared) return;
  part_.each_fibre(backup, [&](int fibre, int first, int end) {
    for (const Holding& other : part_.grid().holdings(fibre)) {
      if (other.first >= end || other.end <= first || other.lightpath == backup_of(d)) continue;
      for (const int r : part_.sharing_risks(other.lightpath)) bans_.ban(r);
    }
  });
}

// Active paths gather at the bottom of the band and backups at the top, where they find others to share with.
ChannelSearch::Request RuinAndRecreate::request_for(int i, bool reroute, double cutoff) {
  if (reroute) ban_for(i);
  ChannelSearch::Request request{demand_of(i), part_.sharing_risks(i), reroute ? &bans_ : nullptr, cutoff};
  const Goal& goal = part_.goal();
  if (chance(kRandomSlots)) {
    request.bias = &noise_[random_.below(rising_.size())];
  } else {
    request.bias = request.risks.empty() ? rising_.data() : falling_.data();
  }
  request.bias_price = goal.temperature;
  request.wider = chance(kWiderModulation);
  if (!chance(problem_.prices_fibres() ? kAnyLengthForFibre : kAnyLength))
    request.longest =
        Distance(kLongestDetour *
                 std::max(part_.lightpath(i).path.length, part_.lightpath(partner_of(i)).path.length).km());
  return request;
}

bool RuinAndRecreate::reinsert(int i, double cutoff) {
  const bool reroute = may_reroute(i) && (is_backup(i) || chance(kReroutingActive));
  if (!search_.find(request_for(i, reroute, cutoff), part_.lightpath(i).path, found_)) return false;
  part_.put(i, found_);
  return true;
}

void RuinAndRecreate::remove(int i) {
  if (std::ranges::find(removed_, i) != removed_.end()) return;

  part_.unassign(i);
  removed_.push_back(i);
}

// A slot is only saved once all its backups have left, and a fibre once all its lightpaths have. So they go
// together.
void RuinAndRecreate::remove_nearby(int seed) {
  const PlacedPath& lightpath = part_.lightpath(seed);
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
    const bool all = part_.fibre_price()[fibre] > 0 && holdings.size() <= kMostRemoved && chance(kWholeFibre);
    whole_fibre = whole_fibre || all;
    for (const Holding& other : holdings) {
      const bool near = other.first < end + margin && other.end > first - margin;
      if (part_.owns(other.lightpath) &&
          (all || (near && (with_unshared || !part_.sharing_risks(other.lightpath).empty()))))
        nearby_.push_back(other.lightpath);
    }
  });
  random_.shuffle(nearby_);
  const std::size_t most = whole_fibre ? kMostRemoved : 1 + random_.below(kMostRemoved);
  remove(seed);
  for (std::size_t n = 0; n < nearby_.size() && removed_.size() < most; ++n) remove(nearby_[n]);
}

// Both paths must be unassigned.
void RuinAndRecreate::take_listed_pair(int d) {
  const Pair& pair = (*pairs_)[d][random_.below((*pairs_)[d].size())];
  if (!pair.is_served()) return;
  for (const int i : {active_of(d), backup_of(d)}) {
    found_.path = path_of(pair, i);
    found_.unassign();
    if (found_.exists()) part_.put(i, found_);
  }
}

// Gives the demand another active path, with no regard for its backup: a listed one, its backup's route, or
// the cheapest that leaves out one of its edges.
bool RuinAndRecreate::change_pair(int d) {
  const int active = active_of(d), backup = backup_of(d);
  const bool has_backup = part_.lightpath(backup).exists();
  remove(active);
  if (has_backup) remove(backup);
  const double draw = random_.unit();
  if (pairs_ != nullptr && !pairs_->empty() && !(*pairs_)[d].empty() && draw < kListedPair) {
    take_listed_pair(d);
  } else {
    needs_new_route_ = has_backup ? backup : -1;
  }
  const Path& present = part_.lightpath(active).path;
  const bool reroute = needs_new_route_ >= 0 || (!has_backup && draw >= kListedPair);
  const ChannelSearch::Request request = request_for(active, reroute, kInfinity);
  if (reroute) bans_.close(present.edges[random_.below(present.edges.size())]);
  if (!search_.find(request, present, found_)) return false;
  part_.put(active, found_);
  std::erase(removed_, active);
  return true;
}

double RuinAndRecreate::least_cost(int i) const {
  const Demand& demand = problem_.demand(demand_of(i));
  if (!part_.goal().reroute) return part_.goal().path_price.of(part_.lightpath(i).path.length);
  const std::vector<Distance>& distance = distances_.from(demand.from).distance;
  return part_.goal().path_price.of(
      std::min(distance[demand.to], distance[demand.second_home.value_or(demand.to)]));
}

// False if the move has failed already.
bool RuinAndRecreate::ruin() {
  int seed = part_.owned()[random_.below(part_.owned().size())];
  const int d = demand_of(seed), active = active_of(d), backup = backup_of(d);
  const bool owns_pair = part_.owns(active) && may_reroute(active);
  if (owns_pair && chance(kChangingPair)) {
    if (part_.lightpath(backup).assigned() && chance(kPairWithNeighbours)) remove_nearby(backup);
    return change_pair(d);
  }
  if (part_.owns(backup) && part_.lightpath(backup).assigned() && chance(kFromBackup)) seed = backup;
  remove_nearby(seed);
  return true;
}

bool RuinAndRecreate::recreate(double allowed) {
  const Goal& goal = part_.goal();
  random_.shuffle(removed_);
  if (chance(kWidestFirst)) {
    std::ranges::stable_sort(removed_, std::greater(),
                             [&](int i) { return part_.lightpath(i).path.slots(); });
  }
  // The counted cost is known only at the end, and may fall by as much as the removed paths cost.
  double still_to_pay = 0;
  for (const int i : removed_) {
    still_to_pay += least_cost(i);
    if (goal.counted != nullptr && goal.reroute)
      allowed += goal.counted->costs().cost_alone(part_.lightpath(i).path) * kCountedSaving;
  }
  for (const int i : removed_) {
    still_to_pay -= least_cost(i);
    const double room = allowed - part_.cost() - still_to_pay;
    if (room < 0 || !reinsert(i, room)) return false;
  }
  return true;
}

void RuinAndRecreate::move() {
  const double allowed = part_.cost() - part_.goal().temperature * std::log(1 - random_.unit());
  removed_.clear();

  needs_new_route_ = -1;
  end_move(ruin() && recreate(allowed), allowed);
}

void RuinAndRecreate::end_move(bool is_whole, double allowed) {
  if (is_whole && part_.count_changes() && part_.cost() <= allowed) {
    part_.commit();
  } else {
    part_.undo();
  }
}

// A shared backup looks for others to share with at once. Other paths keep their routes if they can.
bool RuinAndRecreate::insert_greedily(int i) {
  const Goal& goal = part_.goal();
  const Path& path = part_.lightpath(i).path;
  const bool shared = problem_.is_shared_backup(i);
  for (const bool reroute : {shared, !shared}) {
    if (reroute && !may_reroute(i)) continue;
    ChannelSearch::Request request = request_for(i, reroute, kInfinity);
    request.bias = shared ? falling_.data() : rising_.data();
    request.bias_price = problem_.costs().typical_price() / 100;
    for (const int e : path.edges)
      request.bias_price += goal.slot[goal.first_fibre[e]] * (shared ? 0.05 : 0.5);
    request.wider = true;
    request.longest = Distance::infinite();
    if (!search_.find(request, path, found_)) continue;
    part_.put(i, found_);
    return true;
  }
  return false;
}

void RuinAndRecreate::rebuild(std::uint64_t seed, const Stop& stop) {
  begin(seed);
  const double before = part_.cost();
  needs_new_route_ = -1;
  nearby_ = part_.owned();
  std::ranges::stable_sort(nearby_, std::greater(), [&](int i) {
    const Path& path = part_.lightpath(i).path;
    return std::pair(!problem_.is_shared_backup(i), path.slots() * path.edges.size());
  });
  for (const int i : nearby_) part_.unassign(i);
  end_move(std::ranges::all_of(nearby_, [&](int i) { return !stop.reached() && insert_greedily(i); }),
           before);
}

void RuinAndRecreate::overlap_backups(std::uint64_t seed, const Stop& stop) {
  begin(seed);
  nearby_ = part_.owned();
  random_.shuffle(nearby_);
  for (const int i : nearby_) {
    if (!problem_.is_shared_backup(i) || stop.reached()) continue;
    const double allowed = part_.cost() + part_.goal().temperature;
    part_.unassign(i);
    end_move(reinsert(i, allowed - part_.cost()), allowed);
  }
}

void RuinAndRecreate::run(int moves, std::uint64_t seed, const Stop& stop) {
  constexpr int kMovesBetweenClocks = 32;
  begin(seed);
  for (int n = 0; n < moves && !part_.owned().empty(); ++n) {
    if (n % kMovesBetweenClocks == 0 && stop.reached()) return;
    move();
  }
}

}  // namespace eonplan::slots
