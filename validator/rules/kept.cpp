// What was in service has stayed, and the plan says truly what has changed.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "scenario/named_routes.hpp"
#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

bool has_stayed(const Traffic& traffic, int d, const Route& route, const LitPath& was, bool was_stray) {
  if (route.stated == nullptr || was.empty()) return route.stated == nullptr && was.empty() && !was_stray;
  const Scenario& scenario = traffic.scenario;
  const auto has_no_place = [](const Segment& segment) { return !segment.first_slot; };
  if (scenario.spectrum.assign && std::ranges::any_of(route.stated->segments, has_no_place)) return false;
  return std::ranges::equal(lit_path(scenario, traffic.link_names, scenario.demands[d], *route.stated), was,
                            [&](const LitSegment& a, const LitSegment& b) {
                              if (scenario.spectrum.assign) return a == b;
                              return a.links == b.links && a.modulation == b.modulation && a.slots == b.slots;
                            });
}

std::string as_it_was(const std::optional<Lightpath>& path) {
  if (!path) return "none";
  std::vector<std::string> parts;
  for (const Segment& segment : path->segments) {
    std::string& text = parts.emplace_back(fmt::format("{} in {}, {} slots", fmt::join(segment.links, " > "),
                                                       segment.modulation, segment.slots));
    if (segment.first_slot) text += fmt::format(" from slot {}", *segment.first_slot);
    if (segment.fibres) text += fmt::format(" of fibres {}", fmt::join(*segment.fibres, " > "));
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

void add_moved(const Traffic& traffic, int d, const ExistingPaths& was, bool backup, Validation& result) {
  add_for_demand(
      result, traffic.scenario.demands[d], "kept",
      fmt::format("is in service, and its {} path must stay as it is: {}", backup ? "backup" : "active",
                  as_it_was(existing_path(traffic.scenario, was, backup))));
}

void check_listed(const char* change, const std::vector<std::string>& actual,
                  const std::vector<std::string>& stated, Validation& result) {
  const auto each_missing = [&](const auto& ids, const auto& from, const char* is, const char* plan_says) {
    std::set<std::string> known;
    for (const std::string& id : from) known.insert(normal_form(id));
    for (const std::string& id : ids) {
      if (known.contains(normal_form(id))) continue;
      add(result, {.rule = "changes",
                   .message = fmt::format("demand {} {} {}, but the plan {}", id, is, change, plan_says),
                   .demand = id});
    }
  };
  each_missing(actual, stated, "is", "does not say so");
  each_missing(stated, actual, "is not", "says that it is");
}

}  // namespace

void check_kept(const Traffic& traffic, Validation& result) {
  const std::optional<Existing>& existing = traffic.scenario.existing;
  if (!existing) return;
  Changes changes{.released = existing->released};
  std::set<std::string> given_a_backup;
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    const Service& service = traffic.services[d];
    const ExistingPaths& was = existing->demands[d];
    const std::string& id = traffic.scenario.demands[d].id;
    if (!was.in_service()) {
      if (service.active.stated != nullptr) changes.added.push_back(id);
      continue;
    }
    const bool active = has_stayed(traffic, d, service.active, was.active, was.stray_active.has_value());
    const bool backup = has_stayed(traffic, d, service.backup, was.backup, was.stray_backup.has_value());
    if (!active) add_moved(traffic, d, was, false, result);
    if (!backup && !existing->may_move_backups) add_moved(traffic, d, was, true, result);
    if (active && !backup && was.backup.empty() && !was.stray_backup) {
      given_a_backup.insert(normal_form(id));
    } else if (!active || !backup) {
      changes.moved.push_back(id);
    }
  }
  if (const std::optional<Changes>& stated = traffic.plan.changes) {
    check_listed("added", changes.added, stated->added, result);
    check_listed("released", changes.released, stated->released, result);
    // Earlier releases listed those as moved, and their plans stay valid.
    std::vector<std::string> moved = stated->moved;
    std::erase_if(moved, [&](const std::string& id) { return given_a_backup.contains(normal_form(id)); });
    check_listed("moved", changes.moved, moved, result);
  }
  result.changes = std::move(changes);
}

}  // namespace eonplan::rules
