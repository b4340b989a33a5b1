#include "report/work/placer.hpp"

#include <algorithm>
#include <set>

#include "scenario/support/text_normal_form.hpp"

namespace eonplan::work {
namespace {

bool holds_for_all_paths(const Plan& plan, const auto& holds) {
  return std::ranges::all_of(plan.demands, [&](const PlannedDemand& demand) {
    return (!demand.active || holds(*demand.active)) && (!demand.backup || holds(*demand.backup));
  });
}

// Whether every channel has its place on the ITU grid, and those agree with the slots.
bool has_frequencies(const Plan& plan) {
  std::set<double> starts;
  const auto is_placed = [&](const Segment& segment) {
    if (!segment.first_slot || !segment.n || !segment.m || segment.slots <= 0) return false;
    const double m = *segment.m;
    starts.insert(*segment.n - m - 2 * m * *segment.first_slot / segment.slots);
    return starts.size() == 1;
  };
  return holds_for_all_paths(
      plan, [&](const Lightpath& path) { return std::ranges::all_of(path.segments, is_placed); });
}

bool has_nodes(const Plan& plan) {
  return holds_for_all_paths(plan, [](const Lightpath& path) {
    return path.segments.empty() || (path.nodes && path.nodes->size() == path.links().size() + 1);
  });
}

std::set<std::string> link_ids(const Plan& plan) {
  std::set<std::string> ids;
  for (const PlannedLink& link : plan.links) ids.insert(link.id);
  return ids;
}

Placement from_the_other_end(Placement hops) {
  for (std::size_t i = 0; i < hops.size(); ++i)
    hops[i].is_regenerated = i + 1 < hops.size() && hops[i + 1].is_regenerated;
  std::ranges::reverse(hops);
  return hops;
}

}  // namespace

Placer::Placer(const Plan& earlier, const Plan& later)
    : by_frequency_(has_frequencies(earlier) && has_frequencies(later)),
      by_direction_(later.direction == Direction::one_way && has_nodes(earlier) && has_nodes(later)) {
  // A-B becomes A-B#1 when a parallel link is added.
  const std::set<std::string> old_ids = link_ids(earlier), new_ids = link_ids(later);
  for (const std::string& id : old_ids) {
    if (!new_ids.contains(id) && new_ids.contains(id + "#1") && !old_ids.contains(id + "#1"))
      new_link_ids_[id] = id + "#1";
  }
}

Placement Placer::earlier(const PlannedDemand& demand, bool is_backup) {
  return place(is_backup ? demand.backup : demand.active, true);
}

Placement Placer::later(const PlannedDemand& demand, bool is_backup) {
  return place(is_backup ? demand.backup : demand.active, false);
}

int Placer::number_of(const std::string& name) {
  return numbers_.emplace(normal_form(name), static_cast<int>(numbers_.size())).first->second;
}

Placement Placer::place(const std::optional<Lightpath>& path, bool is_earlier) {
  Placement hops;
  if (!path) return hops;
  for (const Segment& segment : path->segments) {
    Hop hop{.has_slots = segment.first_slot.has_value(), .modulation = number_of(segment.modulation)};
    const std::int64_t n = segment.n.value_or(0), m = segment.m.value_or(0);
    hop.low = by_frequency_ ? n - m : segment.first_slot.value_or(0);
    hop.high = by_frequency_ ? n + m : hop.low + segment.slots;
    for (std::size_t i = 0; i < segment.links.size(); ++i) {
      const auto renamed = is_earlier ? new_link_ids_.find(segment.links[i]) : new_link_ids_.end();
      std::string edge = renamed == new_link_ids_.end() ? segment.links[i] : renamed->second;
      if (by_direction_ && path->nodes) edge += "\n" + (*path->nodes)[hops.size()];
      hop.edge = number_of(edge);
      hop.fibre = segment.fibres && i < segment.fibres->size() ? (*segment.fibres)[i] : 0;
      hop.is_regenerated = i == 0 && !hops.empty();
      hops.push_back(hop);
    }
  }
  return std::min(hops, from_the_other_end(hops));
}

}  // namespace eonplan::work
