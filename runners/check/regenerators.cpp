#include "runners/check/regenerators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <numeric>

#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

// Each list is sorted.
struct PairOutcome {
  std::vector<int> paired, stuck;
  bool is_decided = true;  // for every demand
};

// `demands` gives the scenario's index of each demand that was diagnosed.
PairOutcome outcome_of(const Diagnosis& diagnosis, const std::vector<int>& demands) {
  enum : char { paired, stuck, undecided };
  std::vector<char> state(demands.size(), paired);
  for (const int i : diagnosis.undecided) state[i] = undecided;
  for (const Obstacle& obstacle : diagnosis.obstacles) {
    if (obstacle.is_joint()) continue;
    for (const int i : obstacle.demands) state[i] = stuck;
  }
  PairOutcome outcome{.is_decided = diagnosis.undecided.empty()};
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (state[i] != undecided) (state[i] == paired ? outcome.paired : outcome.stuck).push_back(demands[i]);
  }
  return outcome;
}

PairOutcome with_sites(const Scenario& scenario, const std::vector<int>& demands, std::vector<char> sites,
                       const Stop& stop) {
  if (demands.empty()) return {};
  Scenario trial = scenario;
  trial.regenerator_sites = std::move(sites);
  // What is in service stays as sites are added, or they would get the credit for letting it move.
  if (trial.regenerator_sites.empty()) trial.existing.reset();
  trial.demands.clear();
  if (trial.existing) trial.existing->demands.clear();
  for (const int d : demands) {
    trial.demands.push_back(scenario.demands[d]);
    if (trial.existing) trial.existing->demands.push_back(scenario.existing->demands[d]);
  }
  return outcome_of(diagnose(Problem(trial), stop), demands);
}

std::string some_demands(const Scenario& scenario, const std::vector<int>& demands) {
  std::vector<std::string> ids;
  ids.reserve(demands.size());
  for (const int d : demands) ids.push_back(scenario.demands[d].id);
  return counted(demands.size(), "demand") + ": " + first_few(ids);
}

}  // namespace

RegeneratorNeeds regenerator_needs(const Scenario& scenario, const Diagnosis& diagnosis, const Stop& stop) {
  std::vector<int> all(scenario.demands.size());
  std::iota(all.begin(), all.end(), 0);
  const PairOutcome now = outcome_of(diagnosis, all);
  const std::vector<char> anywhere(scenario.nodes.size(), 1);
  RegeneratorNeeds needs;
  const PairOutcome everywhere = scenario.regenerator_sites == anywhere
                                     ? PairOutcome()
                                     : with_sites(scenario, now.stuck, anywhere, stop);
  needs.short_of_sites = everywhere.paired;
  const PairOutcome without =
      scenario.regenerator_sites.empty() ? PairOutcome() : with_sites(scenario, now.paired, {}, stop);
  std::ranges::merge(without.stuck, needs.short_of_sites, std::back_inserter(needs.needing));
  for (int v = 0; v < std::ssize(anywhere) && !needs.short_of_sites.empty() && !stop.reached(); ++v) {
    if (scenario.may_regenerate_at(v)) continue;
    std::vector<char> sites = scenario.regenerator_sites;
    sites.resize(anywhere.size());
    sites[v] = 1;
    const auto helped = std::ssize(with_sites(scenario, needs.short_of_sites, std::move(sites), stop).paired);
    if (helped > 0) needs.helpful.push_back({v, static_cast<int>(helped)});
  }
  std::ranges::stable_sort(needs.helpful, std::greater(), &RegeneratorNeeds::Site::demands);
  needs.complete = !stop.reached() && now.is_decided && without.is_decided && everywhere.is_decided;
  return needs;
}

std::string regenerators_text(const Scenario& scenario, const RegeneratorNeeds& needs) {
  if (needs.needing.empty()) return "";
  std::string text = fmt::format("\nA regenerator is needed by {}\n", some_demands(scenario, needs.needing));
  if (!needs.complete) text += "  Time ran out, so there may be more; raise --time-limit.\n";
  if (needs.short_of_sites.empty()) return text;
  text += scenario.regenerator_sites.empty() ? "  The scenario allows none; set `regenerators: anywhere`, or "
                                               "list the nodes that may have them.\n"
                                             : fmt::format("  The allowed sites are too few for {}\n",
                                                           some_demands(scenario, needs.short_of_sites));
  std::vector<std::string> sites;
  sites.reserve(needs.helpful.size());
  for (const auto [node, demands] : needs.helpful)
    sites.push_back(fmt::format("{} for {}", scenario.nodes[node].id, demands));
  return sites.empty() ? text : text + fmt::format("  One more site would do: {}\n", first_few(sites, 5));
}

}  // namespace eonplan
