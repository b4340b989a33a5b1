#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/geography/derive.hpp"
#include "scenario/geography/largest_sets.hpp"
#include "scenario/geography/route_index.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::geography {
namespace {

std::vector<Polyline> routes_of(const Scenario& scenario) {
  std::vector<Polyline> routes;
  routes.reserve(scenario.links.size());
  for (const Link& link : scenario.links) routes.push_back(link.route);
  return routes;
}

class CorridorFinder {
 public:
  CorridorFinder(const Scenario& scenario, const Corridors& settings)
      : scenario_(scenario),
        settings_(settings),
        index_(routes_of(scenario)),
        beside_(scenario.links.size()) {}

  std::vector<Srlg> find() {
    refuse_crowds();
    for (const RouteIndex::Piece& piece : index_.pieces()) find_links_beside(piece);
    for (int e = 0; e < std::ssize(beside_); ++e) drop_what_does_not_count(e);
    for (int e = 0; e < std::ssize(beside_); ++e) {
      LinkSet later;
      for (const auto& [other, stretches] : beside_[e]) {
        if (other > e) later.push_back(other);
      }
      const Group alone{{e}, {outside({})}};
      grow(alone, able_to_join(alone, later));
    }
    std::vector<Srlg> corridors;
    for (const LinkSet& links : largest_.sets()) corridors.push_back(corridor_of(links));
    return corridors;
  }

 private:
  // Links, and for each the stretches along which it has all the others beside it.
  struct Group {
    LinkSet links;
    std::vector<Stretches> shared;
  };

  double within_km() const { return settings_.within_m / 1000; }

  // Before any buffer is made, as that is where the time goes.
  void refuse_crowds() const {
    constexpr std::size_t kMostPairs = 5'000'000;
    std::size_t pairs = 0;
    for (const RouteIndex::Piece& piece : index_.pieces()) {
      pairs += index_.near(piece, within_km()).size();
      if (pairs <= kMostPairs) continue;
      throw InputError(
          fmt::format("over the limit of {} pairs of nearby pieces of route; lower within_m, or "
                      "merge the links that share a cable",
                      kMostPairs));
    }
  }

  void find_links_beside(const RouteIndex::Piece& piece) {
    constexpr int kArcSteps = 8;
    std::vector<int> others = index_.near(piece, within_km());
    std::erase_if(others, [&](int i) { return index_.pieces()[i].line == piece.line; });
    if (others.empty()) return;
    const Plane plane(piece.points.front());
    const Shape strip = Shape::line(plane.project_nearby(piece.points)).buffer(within_km(), kArcSteps);
    for (const int i : others) {
      const RouteIndex::Piece& other = index_.pieces()[i];
      add_stretches_in(strip, plane, other, beside_[other.line][piece.line]);
    }
  }

  Stretches clear_of(int node, int link) const {
    constexpr int kArcSteps = 64;
    const Position centre = position_of(scenario_.nodes[node]).value_or(Position());
    const Plane plane(centre);
    const Shape disk = Shape::point({}).buffer(settings_.clear_of_nodes_km, kArcSteps);
    Stretches inside;
    for (const int i : index_.near(centre, settings_.clear_of_nodes_km)) {
      if (index_.pieces()[i].line == link) add_stretches_in(disk, plane, index_.pieces()[i], inside);
    }
    return outside(joined(inside));
  }

  void drop_what_does_not_count(int e) {
    if (beside_[e].empty()) return;
    const Link& link = scenario_.links[e];
    for (auto& [other, stretches] : beside_[e]) stretches = joined(std::move(stretches));
    for (const int node : {link.from, link.to}) {
      const Stretches clear = clear_of(node, e);
      for (auto& [other, stretches] : beside_[e]) {
        if (scenario_.links[other].from == node || scenario_.links[other].to == node)
          stretches = in_both(stretches, clear);
      }
    }
    std::erase_if(beside_[e], [&](const auto& entry) { return !is_long(entry.second); });
    if (beside_[e].size() <= limits::kLinksTogether) return;
    throw InputError(
        fmt::format("link {} runs beside more than the limit of {} links; lower within_m, or raise min_km",
                    link.id, limits::kLinksTogether));
  }

  bool is_long(const Stretches& stretches) const {
    return !stretches.empty() && total_km(stretches) >= settings_.min_km;
  }

  // False if they are no corridor then, which leaves the group of no use.
  bool join(Group& group, int link) {
    constexpr std::size_t kMostSteps = 50'000'000;
    steps_ += group.links.size();
    if (steps_ > kMostSteps) refuse_too_many();
    Stretches own = outside({});
    for (std::size_t i = 0; i < group.links.size(); ++i) {
      const int member = group.links[i];
      if (!beside_[member].contains(link) || !beside_[link].contains(member)) return false;
      group.shared[i] = in_both(group.shared[i], beside_[member].at(link));
      own = in_both(own, beside_[link].at(member));
      if (!is_long(group.shared[i]) || !is_long(own)) return false;
    }
    group.links.push_back(link);
    group.shared.push_back(std::move(own));
    return true;
  }

  LinkSet able_to_join(const Group& group, std::span<const int> candidates) {
    LinkSet able;
    for (const int link : candidates) {
      if (Group trial = group; join(trial, link)) able.push_back(link);
    }
    return able;
  }

  // Depth first. Trying all candidates at once settles a full trench without visiting its subsets.
  void grow(const Group& group, std::span<const int> candidates) {
    for (;; candidates = candidates.subspan(1)) {
      LinkSet all = group.links;
      all.insert(all.end(), candidates.begin(), candidates.end());
      std::ranges::sort(all);
      if (all.size() < 2 || largest_.includes(all)) return;
      Group whole = group;
      if (std::ranges::all_of(candidates, [&](int link) { return join(whole, link); })) {
        largest_.add(all);
        if (largest_.sets().size() > limits::kDerivedSrlgs) refuse_too_many();
        return;
      }
      Group larger = group;
      join(larger, candidates.front());
      LinkSet rest = able_to_join(larger, candidates.subspan(1));
      // The link that leaves the least in common goes first, as it rules out the most.
      std::ranges::stable_sort(rest, {}, [&](int link) {
        return total_km(in_both(larger.shared[0], beside_[larger.links[0]].at(link)));
      });
      grow(larger, rest);
    }
  }

  [[noreturn]] static void refuse_too_many() {
    throw InputError(
        fmt::format("the links run together in too many ways, and the limit is {} corridors; lower "
                    "within_m, or raise min_km",
                    limits::kDerivedSrlgs));
  }

  // Measured along the link that shares the least.
  Srlg corridor_of(const LinkSet& links) {
    Group group;
    for (const int link : links) {
      group.links.push_back(link);
      Stretches& shared = group.shared.emplace_back(outside({}));
      for (const int other : links) {
        if (other != link) shared = in_both(shared, beside_[link].at(other));
      }
    }
    const auto least = std::ranges::min_element(group.shared, {}, total_km);
    const int link = links[least - group.shared.begin()];
    const Stretch longest = std::ranges::max(*least, {}, &Stretch::km);
    Derivation where{
        Derivation::Kind::corridor,
        rounded(position_at(index_.line(link), index_.along(link), (longest.from + longest.to) / 2)),
        std::round(total_km(*least) * 1000) / 1000};
    for (const Stretch& one : *least)
      where.stretches.push_back(part_of(index_.line(link), index_.along(link), one.from, one.to));
    return {.links = links, .derived = std::move(where)};
  }

  const Scenario& scenario_;
  const Corridors& settings_;
  RouteIndex index_;
  std::vector<std::map<int, Stretches>> beside_;  // by link: where along it each other link is near
  LargestSets largest_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<Srlg> find_corridors(const Scenario& scenario, const Corridors& settings) {
  return CorridorFinder(scenario, settings).find();
}

}  // namespace eonplan::geography
