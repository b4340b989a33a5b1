#include "tests/forecast/replay.hpp"

#include <catch2/catch.hpp>
#include <map>
#include <set>

namespace eonplan::test {
namespace {

using HeldSlots = std::set<std::tuple<std::string, int, int>>;     // edge, fibre and slot
using LitNow = std::map<std::pair<std::string, bool>, HeldSlots>;  // by demand and role

HeldSlots slots_of(const Lightpath& path, Direction direction) {
  HeldSlots held;
  std::size_t hop = 0;
  for (const Segment& segment : path.segments) {
    for (std::size_t i = 0; i < segment.links.size(); ++i, ++hop) {
      const std::string edge =
          segment.links[i] + (direction == Direction::one_way ? path.nodes.value()[hop] : "");
      for (int slot = 0; slot < segment.slots; ++slot)
        held.emplace(edge, segment.fibres ? segment.fibres.value()[i] : 0, segment.first_slot.value() + slot);
    }
  }
  return held;
}

LitNow lit_in(const Plan& plan) {
  LitNow lit;
  for (const PlannedDemand& demand : plan.demands) {
    if (demand.active) lit[{demand.id.value(), false}] = slots_of(*demand.active, plan.direction);
    if (demand.backup) lit[{demand.id.value(), true}] = slots_of(*demand.backup, plan.direction);
  }
  return lit;
}

}  // namespace

void check_replay(const Plan& before, const Plan& after, const work::WorkOrder& order) {
  std::map<int, const work::LightpathChange*> steps;
  std::size_t count = 0;
  for (const work::LightpathChange& row : order.lightpaths) {
    for (const std::optional<int> step : {row.down_at_step, std::optional(row.step)}) {
      if (step) steps[*step] = &row;
      count += step ? 1 : 0;
    }
  }
  REQUIRE(steps.size() == count);
  CHECK(std::ranges::is_sorted(order.lightpaths, {}, &work::LightpathChange::step));
  LitNow lit = lit_in(before), wanted = lit_in(after);
  std::string faults;
  for (const auto& [step, row] : steps) {
    const std::pair own(row->demand, row->is_backup);
    if (row->down_at_step && row->breaks == row->is_backup) faults += row->demand + " has the wrong break; ";
    // An active path stays until its new one is lit.
    if (row->is_backup || step != row->step || !row->after) lit.erase(own);
    if (step != row->step || !row->after) continue;
    const HeldSlots next = slots_of(row->after.value(), after.direction);
    for (const auto& [other, held] : lit) {
      if (row->is_backup && other.second && wanted.contains(other) && wanted[other] == held) continue;
      if (std::ranges::any_of(next, [&slots = held](const auto& slot) { return slots.contains(slot); }))
        faults += row->demand + " is lit on " + other.first + "; ";
    }
    lit[own] = next;
  }
  CHECK_THAT(faults, Catch::Equals(""));
  CHECK((lit == wanted));
}

}  // namespace eonplan::test
