#include "runners/planner/run/no_plan.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "models/problem/loads.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

std::vector<int> limited_links(const Problem& problem) {
  std::vector<int> links;
  for (int e = 0; e < problem.edges(); ++e) {
    if (problem.capacity(e) != kUnlimited) links.push_back(e);
  }
  return links;
}

std::string fullest_links(const Problem& problem, const Routing& routing) {
  const Loads loads(problem, routing);
  std::vector<int> links = limited_links(problem);
  std::ranges::stable_sort(links, {}, [&](int e) { return problem.capacity(e) - loads.total(e); });
  links.resize(std::min<std::size_t>(links.size(), 5));
  std::vector<std::string> names;
  names.reserve(links.size());
  for (const int e : links) {
    names.push_back(
        fmt::format("{} ({} of {} slots)", problem.edge_id(e), loads.total(e), problem.capacity(e)));
  }
  return first_few(names);
}

std::vector<std::string> without_room(const Problem& problem, const Assignment& miss) {
  std::vector<std::string> ids;
  for (int d = 0; d < problem.demands() && !miss.channels.empty(); ++d) {
    bool above = false;
    for (const int i : {active_of(d), backup_of(d)}) {
      const Path& path = path_of(miss.routing[d], i);
      for (std::size_t s = 0; s < miss.channels[i].first_slots.size(); ++s)
        above = above || miss.channels[i].first_slots[s] + path.segments[s].slots > problem.band_of(path, s);
    }
    if (above) ids.push_back(problem.demand(d).id);
  }
  return ids;
}

// What would make a plan of the nearest miss.
std::string more_slots(const Problem& problem, int overflow) {
  std::set<int> bands;
  for (int e = 0; e < problem.edges(); ++e) bands.insert(problem.edge(e).slots);
  bands.erase(kUnlimited);
  if (problem.reach().has_tuning_ranges())
    return counted(overflow, "slot") + " more on each link and at the top of each `tunes_thz`";
  if (bands.size() == 1) return fmt::format("{} slots a link", *bands.begin() + overflow);
  return counted(overflow, "slot") + " more on each link";
}

// Only the limit that ended the run is worth raising.
std::vector<std::string> longer_searches(const Run& run) {
  std::vector<std::string> remedies;
  const StopReason reason = run.known.stopped_by.value_or(StopReason::time);
  if (reason == StopReason::time || reason == StopReason::interrupt)
    remedies.emplace_back("give more time with --time-limit");
  if (reason == StopReason::work) remedies.emplace_back("raise --work-limit");
  if (reason == StopReason::candidates) remedies.emplace_back("raise --candidates");
  if (run.options.method != Method::automatic) remedies.emplace_back("use --method auto");
  return remedies;
}

}  // namespace

NoPlanExists too_small(const Problem& problem, std::vector<int> links, double excess) {
  std::erase_if(links, [&](int x) { return x >= problem.edges(); });
  if (links.empty()) links = limited_links(problem);
  const bool has_groups = !problem.groups().all().empty();
  if (links.empty() && has_groups) {
    return NoPlanExists(
        "no plan exists: two members of some `diverse` group share a risk, however they are routed\n"
        "  remedy: take a member out of its group, add a link, or serve what can be served with `unserved: "
        "allow`");
  }
  std::vector<std::string> names;
  names.reserve(links.size());
  for (const int e : links) {
    names.push_back(fmt::format("{} ({} usable slots)", problem.edge_id(e), problem.capacity(e)));
  }
  const auto more = static_cast<std::size_t>(std::max(1.0, std::ceil(excess - 1e-6)));
  const Scenario& scenario = problem.scenario();
  std::string remedy = "raise `slots`, or add `fibres` (a number, or as_needed)";
  if (has_groups) remedy += ";\n             or loosen the `diverse` groups";
  if (!scenario.allow_unserved) remedy += ";\n             or serve what fits with `unserved: allow`";
  if (scenario.spectrum.assign)
    remedy += ".\n             With no capacity, `--set minimize=width` shows how many slots will do";
  return NoPlanExists(
      fmt::format("no plan exists: the demands do not fit the links' capacity, however they are routed\n"
                  "  too small: {}\n"
                  "  remedy:    some link needs at least {} more; {}",
                  first_few(names, 12), counted(more, "slot"), remedy));
}

NoPlanFound none_found(const Run& run) {
  std::string message = run.budget.stop().cancelled()
                            ? "interrupted before a plan was found"
                            : "no plan was found within the limits; one may still exist";
  for (const std::string& note : run.known.notes) message += "\n  " + note;
  std::vector<std::string> remedies = longer_searches(run);
  if (const std::optional<BestKnown::Miss>& miss = run.known.nearest_miss()) {
    message += "\n  fullest links: " + fullest_links(run.problem, miss->assignment.routing);
    if (const std::vector<std::string> ids = without_room(run.problem, miss->assignment); !ids.empty())
      message +=
          "\n  no room was found for: " + first_few(ids) + "; `split_gbps` makes large demands easier to fit";
    message +=
        "\n  the least capacity for which a plan was found: " + more_slots(run.problem, miss->overflow);
    remedies.insert(remedies.end(), {"raise `slots` to that", "add `fibres`"});
    if (!run.problem.scenario().allow_unserved)
      remedies.emplace_back("serve what fits with `unserved: allow`");
  }
  if (!run.problem.groups().all().empty()) remedies.emplace_back("loosen the `diverse` groups");
  if (remedies.empty()) remedies.emplace_back("try another --seed");
  if (remedies.size() > 1) remedies.back().insert(0, "or ");
  return NoPlanFound(fmt::format("{}\n  remedy: {}", message, fmt::join(remedies, ", ")));
}

}  // namespace eonplan
