#include "validator/decoding/checked_solution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "scenario/file/scenario_file.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "validator/decoding/values.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan {
namespace {

std::string why_no_solution(const ModelMap& map, SolutionStatus status) {
  const char* advice =
      map.holds_optimum ? "`eonplan check` and `eonplan solve` can say why"
                        : "the model holds only some pairs, so a plan may still exist: try more --candidates";
  switch (status) {
    case SolutionStatus::infeasible:
      return fmt::format("the solver claims that the model is infeasible; {}", advice);
    case SolutionStatus::infeasible_or_unbounded:
      return fmt::format(
          "the solver claims that the model is infeasible or unbounded, and no generated model is unbounded; "
          "{}",
          advice);
    case SolutionStatus::unbounded:
      return "the solver claims that the model is unbounded. No generated model is: see that it was "
             "minimised, and not edited";
    default:
      return "the solver stopped with no integer solution; give it more time, or a start file (`eonplan "
             "generate` writes one for all but a path model of plain candidates)";
  }
}

// The modulation in reach that needs the fewest slots; if none is in reach, the one that reaches farthest.
LitPath in_best_modulation(const Scenario& scenario, const Demand& demand, const std::vector<int>& links) {
  if (links.empty()) return {};
  double km = 0;
  for (const int e : links) km += scenario.links[e].km;
  const auto slots = [&](const Modulation& modulation) {
    const double units = std::max(1.0, std::ceil(demand.gbps / modulation.gbps - kRateTolerance));
    return demand.slots.value_or(static_cast<int>(units) * modulation.slots + scenario.spectrum.guard_slots);
  };
  const Modulation& best =
      *std::ranges::min_element(scenario.modulations, {}, [&](const Modulation& modulation) {
        return std::tuple(!rules::holds_carriers(scenario.spectrum, slots(modulation), demand, modulation),
                          std::max(0.0, km - (modulation.reach_km + kReachTolerance)), slots(modulation));
      });
  return {{links, std::vector<int>(links.size()), static_cast<int>(&best - scenario.modulations.data()),
           slots(best)}};
}

class SolutionChecker {
 public:
  SolutionChecker(const Scenario& scenario, const ModelMap& map, const decoding::Values& values)
      : scenario_(scenario), map_(map), values_(values) {}

  CheckedSolution run() {
    for (std::size_t d = 0; d < map_.demands.size(); ++d) add_demand(scenario_.demands[d], map_.demands[d]);
    // A model without channels says nothing of where the lightpaths in service lie.
    Scenario judged = scenario_;
    if (!map_.has_channels() && judged.existing) judged.spectrum.assign = false;
    result_.validation = validate(judged, result_.plan);
    for (int e = 0; e < scenario_.edges(); ++e) {
      const int l = scenario_.link_of(e);
      const MapLink& link = map_.links[l];
      const bool is_back = scenario_.tail_of(e) != scenario_.links[l].from;
      check_capacity(e, is_back && link.back_capacity ? *link.back_capacity : link.capacity, 1);
      if (const int fibres = scenario_.fibres_of(l); map_.busiest && fibres != kAsNeeded)
        check_capacity(e, *map_.busiest, fibres);
    }
    std::vector<Violation>& all = result_.validation.violations;
    all.insert(all.begin(), violations_.begin(), violations_.end());
    if (dropped_arcs_ > 0) {
      result_.notes.push_back(
          fmt::format("left out {} of the flows, in cycles", counted(dropped_arcs_, "arc")));
    }
    result_.model_objective = values_.objective();
    return std::move(result_);
  }

 private:
  DecodedRoutes routes_of(const Demand& demand, const MapDemand& mapped) {
    if (!mapped.choices.empty()) return chosen_flows(demand, mapped);
    if (mapped.active.empty()) return chosen_pair(demand, mapped);
    const auto in_flow = [&](const std::vector<MapHop>& flow, const char* role) {
      return in_best_modulation(scenario_, demand, path_in_flow(demand, flow, role));
    };
    return {in_flow(mapped.active, "active"), in_flow(mapped.backup, "backup")};
  }

  void add_demand(const Demand& demand, const MapDemand& mapped) {
    const DecodedRoutes& routes = result_.routes.emplace_back(routes_of(demand, mapped));
    PlannedDemand& planned = result_.plan.demands.emplace_back();
    planned.id = demand.id;
    planned.carries = service_ids(scenario_, demand.carries);
    if (!planned.carries.empty()) planned.gbps = demand.gbps;
    if (!routes.active.empty()) planned.active = named(routes.active);
    if (!routes.backup.empty()) planned.backup = named(routes.backup);
    if (!routes.active.empty()) return;
    planned.reason = "the solution leaves it out";
    std::optional<std::vector<std::string>>& unserved = result_.plan.unserved_services;
    for (const std::string& id : planned.carries) (unserved ? *unserved : unserved.emplace()).push_back(id);
  }

  Lightpath named(const LitPath& path) const {
    Lightpath lightpath = named_path(scenario_, path);
    for (std::size_t s = 0; s < path.size(); ++s) {
      Segment& segment = lightpath.segments[s];
      segment.first_slot.reset();
      segment.fibres.reset();
      if (!map_.has_channels()) continue;
      segment.first_slot = path[s].first_slot;
      segment.fibres = path[s].fibres;
    }
    return lightpath;
  }

  LitPath path_of_pair(const Demand& demand, const MapPair& pair, bool backup) {
    const std::vector<int>& links = backup ? pair.backup : pair.active;
    const std::vector<MapSegment>& segments = backup ? pair.backup_segments : pair.active_segments;
    if (segments.empty()) return in_best_modulation(scenario_, demand, links);
    std::vector<int> fibres(links.size()), first_slots(segments.size()), given(segments.size());
    for (const MapChannel& channel : pair.fibres) {
      if (channel.backup == backup && values_.whole(channel.column) == 1)
        fibres[channel.place] = channel.value;
    }
    for (const MapChannel& channel : pair.first_slots) {
      if (channel.backup != backup || values_.whole(channel.column) != 1) continue;
      first_slots[channel.place] = channel.value;
      ++given[channel.place];
    }
    for (const int count : given) {
      if (count == 1 || !map_.has_channels()) continue;
      violations_.push_back(
          {.rule = "solution_channel",
           .message = fmt::format(
               "the solution gives {} first slots to a segment of the {} path of demand {}, not one", count,
               backup ? "backup" : "active", demand.id),
           .demand = demand.id});
    }
    LitPath path;
    for (int begin = 0; const auto [end, modulation, slots] : segments) {
      path.push_back({{links.begin() + begin, links.begin() + end},
                      {fibres.begin() + begin, fibres.begin() + end},
                      modulation,
                      slots,
                      first_slots[path.size()]});
      begin = end;
    }
    return path;
  }

  // The first whose column is 1, or null. It must be the only one.
  template <class Option>
  const Option* one_of(const std::vector<Option>& options, const char* what, const std::string& demand) {
    const auto is_chosen = [&](const Option& option) { return values_.whole(option.column) == 1; };
    const auto chosen = std::ranges::count_if(options, is_chosen);
    if (chosen != 1) {
      violations_.push_back(
          {.rule = "solution_route",
           .message = fmt::format("the solution picks {} {}s for demand {}, not one", chosen, what, demand),
           .demand = demand});
    }
    return chosen == 0 ? nullptr : &*std::ranges::find_if(options, is_chosen);
  }

  DecodedRoutes chosen_pair(const Demand& asked, const MapDemand& demand) {
    const MapPair* pair = one_of(demand.pairs, "pair", demand.id);
    if (pair == nullptr) return {};
    return {path_of_pair(asked, *pair, false), path_of_pair(asked, *pair, true)};
  }

  DecodedRoutes chosen_flows(const Demand& asked, const MapDemand& demand) {
    const MapChoice* choice = one_of(demand.choices, "choice", demand.id);
    if (choice == nullptr) return {};
    const auto path = [&](std::optional<int> place, const char* role) -> LitPath {
      if (!place) return {};
      const MapFlow& flow = demand.flows[*place];
      const std::vector<int> links = path_in_flow(asked, flow.hops, role);
      if (!flow.mode || links.empty()) return in_best_modulation(scenario_, asked, links);
      return {{links, std::vector<int>(links.size()), flow.mode->modulation, flow.mode->slots}};
    };
    return {path(choice->active, "active"), path(choice->backup, "backup")};
  }

  std::vector<int> path_in_flow(const Demand& demand, const std::vector<MapHop>& flow, const char* role) {
    if (flow.empty()) return {};
    std::vector<Hop> hops;
    for (const auto& [column, hop] : flow) {
      if (values_.whole(column) == 1) hops.push_back(hop);
    }
    if (const auto links = trace_path(scenario_, demand, hops)) {
      dropped_arcs_ += hops.size() - links->size();
      return *links;
    }
    violations_.push_back(
        {.rule = "solution_route",
         .message = fmt::format("the {} flow of demand {} does not join its ends", role, demand.id),
         .demand = demand.id});
    return {};
  }

  void check_capacity(int e, const MapColumn& column, int times) {
    const LinkLoad& load = result_.validation.loads[e];
    const std::int64_t given =
                           std::min<std::int64_t>(values_.whole(column), limits::kTotalSlots * 4LL) * times,
                       needed = load.active_slots + load.spare_slots;
    if (given >= needed) return;
    const std::string& link = scenario_.links[scenario_.link_of(e)].id;
    const std::string spare = load.worst_risk ? fmt::format(", and {} spare when {} fails", load.spare_slots,
                                                            load.worst_risk->text())
                                              : "";
    violations_.push_back(
        {.rule = "solution_capacity",
         .message = fmt::format(
             "the solution gives link {} a capacity of {} slots ({}), but it needs {}: {} active{}",
             scenario_.edge_name(e), given, column.name, needed, load.active_slots, spare),
         .link = link,
         .risk = load.worst_risk});
  }

  const Scenario& scenario_;
  const ModelMap& map_;
  const decoding::Values& values_;
  CheckedSolution result_;
  std::vector<Violation> violations_;
  std::size_t dropped_arcs_ = 0;
};

void note_objectives(const ModelMap& map, const Solution& solution, CheckedSolution& checked) {
  const auto differ = [](double a, double b) { return std::abs(a - b) > 1e-5 * std::max(1.0, std::abs(b)); };
  if (solution.objective && differ(*solution.objective, checked.model_objective)) {
    checked.notes.push_back(
        fmt::format("the solver's objective, {:.12g}, is not what its values give, {:.12g}",
                    *solution.objective, checked.model_objective));
  }
  const double cost = checked.validation.objective;
  const bool serves_all =
      std::ranges::none_of(checked.routes, [](const DecodedRoutes& routes) { return routes.active.empty(); });
  if (!map.busiest && serves_all && checked.valid() && cost < checked.model_objective &&
      differ(cost, checked.model_objective)) {
    checked.notes.push_back(fmt::format("the solution pays {:.12g}, but its routes need only {:.12g}",
                                        checked.model_objective, cost));
  }
}

}  // namespace

void require_map_of(const Scenario& scenario, const ModelMap& map, const std::string& map_file) {
  const std::optional<Scenario> earlier = without_gnpy_kinds(scenario);
  if (map.fingerprint != fingerprint(scenario) && (!earlier || map.fingerprint != fingerprint(*earlier))) {
    const std::string other =
        map.scenario == scenario.name
            ? "another version of this scenario"
            : fmt::format("another scenario, {}, not {}", in_quotes(map.scenario), in_quotes(scenario.name));
    throw InputError(
        map_file, 0,
        fmt::format("this map was made from {}: the fingerprints differ. Give the scenario and the --set "
                    "options that `eonplan generate` had, or generate the model again",
                    other));
  }
  const auto names_unknown_modulation = [&](const MapDemand& demand) {
    const auto unknown = [&](const auto& part) {
      return part.modulation >= std::ssize(scenario.modulations);
    };
    return std::ranges::any_of(demand.pairs,
                               [&](const MapPair& pair) {
                                 return std::ranges::any_of(pair.active_segments, unknown) ||
                                        std::ranges::any_of(pair.backup_segments, unknown);
                               }) ||
           std::ranges::any_of(demand.flows,
                               [&](const MapFlow& flow) { return flow.mode && unknown(*flow.mode); });
  };
  const auto has_other_direction = [&](const MapLink& link) {
    return link.back_capacity.has_value() != (scenario.direction == Direction::one_way);
  };
  if (std::ranges::any_of(map.demands, names_unknown_modulation) ||
      std::ranges::any_of(map.links, has_other_direction) ||
      !std::ranges::equal(map.links, scenario.links, {}, &MapLink::id, &Link::id) ||
      !std::ranges::equal(map.demands, scenario.demands, {}, &MapDemand::id, &Demand::id)) {
    throw InputError(map_file, 0,
                     "is damaged: its links or demands are not the scenario's; generate the model again");
  }
}

CheckedSolution check_solution(const Scenario& scenario, const ModelMap& map, const Solution& solution,
                               const std::string& file) {
  if (solution.cut_off) {
    throw InputError(
        file, 0, "is cut off: it ends too soon. Wait for the solver to finish, or copy the whole file again");
  }
  if (!solution.claims_solution()) return {.why_no_plan = why_no_solution(map, solution.status)};
  const decoding::Values values(map, solution, file);
  if (std::optional<std::string> why = values.why_not_integer()) return {.why_no_plan = std::move(why)};
  values.require_stamp();
  CheckedSolution checked = SolutionChecker(scenario, map, values).run();
  checked.passed_over = values.passed_over();
  if (checked.passed_over) checked.notes.push_back(*checked.passed_over);
  note_objectives(map, solution, checked);
  return checked;
}

}  // namespace eonplan
