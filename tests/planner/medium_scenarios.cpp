#include "tests/planner/medium_scenarios.hpp"

#include <fmt/core.h>

#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/tiny_scenarios.hpp"

namespace eonplan::test {

Scenario medium_scenario(int seed, int demands, const std::vector<std::string>& overrides) {
  constexpr int kRing = 12;
  Random random(seed * 7919ULL);
  std::string yaml = "unavoidable_risks: ignore\nnetwork:\n  links:\n";
  const auto link = [&](const std::string& id, int from, int to) {
    yaml += fmt::format("    - {{id: {}, from: n{}, to: n{}, km: {}}}\n", id, from, to,
                        150 + 10 * random.below(50));
  };
  for (int v = 0; v < kRing; ++v) link(fmt::format("r{}", v), v, (v + 1) % kRing);
  for (int v = 0; v < kRing; v += 2) link(fmt::format("c{}", v), v, (v + 3 + 2 * random.below(2)) % kRing);
  link("spur", 0, kRing);
  yaml += "srlgs: [{id: a, links: [r2, c2]}, {id: b, links: [r8, c8]}]\ndemands:\n";
  for (int d = 0; d < demands; ++d) {
    const int from = random.below(kRing + 1), to = (from + 1 + random.below(kRing)) % (kRing + 1);
    const int draw = random.below(8);
    yaml += fmt::format("  - {{id: d{}, from: n{}, to: n{}, gbps: {}, protection: {}}}\n", d, from, to,
                        50 * (1 + random.below(4)),
                        draw == 0   ? "dedicated"
                        : draw == 1 ? "none"
                                    : "shared");
  }
  return parse_scenario(yaml, "medium.yaml", overrides).scenario;
}

Scenario medium_mix(int seed, int demands) {
  Random random(seed * 104729ULL);
  std::vector<std::string> overrides{"spectrum.slots=1000", "costs.transceiver=300"};
  const int fibres = random.below(4);
  if (fibres == 1) overrides.emplace_back("spectrum.fibres=2");
  if (fibres == 2)
    overrides.insert(overrides.end(), {"network.links.0.fibres=3", "network.links.5.fibres=as_needed",
                                       "network.links.18.fibres=2"});
  if (random.below(2) == 0) overrides.emplace_back("regenerators=[n1, n4, n6, n9]");
  if (random.below(3) == 0) overrides.emplace_back("spectrum.reserved=[[0, 1], [20, 23]]");
  if (seed % 3 == 0) overrides.emplace_back("direction=one_way");
  Scenario scenario = medium_scenario(seed, demands, overrides);
  if (const int service = random.below(3); service > 0) {
    Scenario third = scenario;
    third.demands.resize(demands / 3);
    const FirstPairs old(third, {});
    put_in_service(scenario, make_plan(old.problem, slots::first_fit(old.problem, old.pairs)), service == 2);
  }
  return scenario;
}

Plan every_nth(Plan plan, int n) {
  for (int d = 0; d < std::ssize(plan.demands); ++d) {
    if (d % n != 0) plan.demands[d].active = plan.demands[d].backup = std::nullopt;
  }
  return plan;
}

}  // namespace eonplan::test
