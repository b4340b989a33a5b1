#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/random.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

std::vector<std::string> awkward_names(Random& random) {
  std::vector<std::string> names{"007",   "NO",  "null", "~",    "a-b", "a",    "b",     "b-a",  "1.50",
                                 "x: y",  "#1",  "a #b", "it's", "\"",  "C:\\", "İzmir", "a, b", "[x]",
                                 "*star", "- x", "<<",   "&",    "?",   "---",  "a  b",  "%",    "東京"};
  random.shuffle(names);
  return names;
}

template <class Item>
Item between_two_nodes(Random& random, int nodes) {
  Item item;
  item.from = random.below(nodes);
  item.to = (item.from + 1 + random.below(nodes - 1)) % nodes;
  return item;
}

void add_awkward_network(Random& random, Scenario& scenario) {
  const std::vector<std::string> ids = awkward_names(random), names = awkward_names(random);
  const int nodes = 2 + random.below(6);
  for (int v = 0; v < nodes; ++v) {
    Node node{ids[v], random.below(2) == 0 ? "" : names[v]};
    if (random.below(2) == 0) node.lat = random.unit() * 90, node.lon = random.unit() * -180;
    if (random.below(2) == 0) node.x = random.unit() * 1e-7, node.y = random.unit() * 1e9;
    scenario.nodes.push_back(node);
  }
  for (int e = random.below(12); e >= 0; --e) {
    auto link = between_two_nodes<Link>(random, nodes);
    link.km = random.unit() * 1000;
    if (random.below(3) == 0) link.id = names[e];
    if (random.below(3) == 0) link.slots = 1 + random.below(400);
    scenario.links.push_back(link);
  }
  give_default_ids(scenario.nodes, scenario.links);
  for (int r = random.below(3); r > 0; --r)
    scenario.srlgs.push_back({ids[r], {random.below(scenario.links.size())}});
}

Scenario awkward_scenario(Random& random) {
  const std::vector<std::string> names = awkward_names(random);
  Scenario scenario{.name = names.back()};
  add_awkward_network(random, scenario);
  for (int d = random.below(12); d >= 0; --d) {
    auto demand = between_two_nodes<Demand>(random, static_cast<int>(scenario.nodes.size()));
    demand.gbps = 0.01 + random.unit() * 400;
    demand.protection = static_cast<Protection>(random.below(3));
    if (random.below(3) == 0) demand.id = names[d];
    scenario.demands.push_back(demand);
  }
  give_default_ids(scenario.nodes, scenario.demands);
  scenario.modulations.push_back({names[0], random.unit() * 1000, 400, 6});
  scenario.spectrum = {random.below(3),      {},    {{0, 1}, {2, 2 + random.below(5)}},
                       random.below(2) == 0, 186.1, 6.25};
  if (random.below(2) == 0) scenario.spectrum.slots = 1 + random.below(400);
  scenario.node_failures = random.below(2) == 0;
  scenario.ignore_unavoidable_risks = random.below(2) == 0;
  if (scenario.spectrum.assign && random.below(2) == 0) scenario.minimize = Objective::width;
  return scenario;
}

}  // namespace

TEST_CASE("a written scenario reads back the same") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Scenario scenario = awkward_scenario(random);
    const std::string yaml = scenario_yaml(scenario);
    INFO(yaml);
    const Scenario read = parse_scenario(yaml).scenario;
    REQUIRE(fingerprint(read) == fingerprint(scenario));
    REQUIRE(scenario_yaml(read) == yaml);
  }
}

TEST_CASE("outages and targets are written only where stated, and bear on no fingerprint") {
  const Scenario plain = load_scenario(config_path("example")).scenario;
  CHECK_THAT(scenario_yaml(plain), !Catch::Contains("availability") && !Catch::Contains("repair_hours"));
  const Scenario stated =
      load_scenario(config_path("example"),
                    {"availability={cuts_per_1000_km_year: 3, repair_hours: 8, srlg_cuts_per_year: 0.1}",
                     "availability.node_cuts_per_year=0.2", "availability.min_availability=0.99",
                     "network.nodes[0].repair_hours=4", "network.links[0].cuts_per_year=0",
                     "srlgs[0].cuts_per_year=0.5", "demands[0].min_availability=0.99999"})
          .scenario;
  const Scenario read = parse_scenario(scenario_yaml(stated)).scenario;
  CHECK(fingerprint(read) == fingerprint(plain));
  const AvailabilitySettings& all = read.availability;
  CHECK((all.cuts_per_1000_km_year == 3 && all.repair_hours == 8 && all.srlg_cuts_per_year == 0.1));
  CHECK((all.node_cuts_per_year == 0.2 && all.min_availability == 0.99));
  CHECK((read.nodes[0].outages.repair_hours == 4 && !read.nodes[0].outages.cuts_per_year));
  CHECK((read.links[0].outages.cuts_per_year == 0 && read.srlgs[0].outages.cuts_per_year == 0.5));
  CHECK((read.demands[0].min_availability == 0.99999 && !read.demands[1].min_availability));
  CHECK_THROWS_WITH(load_scenario(config_path("example"), {"demands[0].min_availability=99.9"}),
                    Catch::Contains("write 99.99% or 0.9999"));
}

TEST_CASE("every shipped scenario reads with no note") {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("configs"))) {
    if (entry.path().extension() != ".yaml" || contents(entry).find("\nnetwork:") == std::string::npos)
      continue;
    const LoadedScenario loaded = load_scenario(entry);
    CHECK(loaded.notes.empty());
    CHECK(loaded.scenario.name == entry.path().stem());
    ++count;
  }
  CHECK(count > 20);
}

TEST_CASE("the fingerprint follows what bears on a plan, and nothing else") {
  const auto with = [](const std::string& assignment) {
    return fingerprint(load_scenario(config_path("example"), {assignment}).scenario);
  };
  const std::string plain = with("name=example");
  for (const char* same : {"name=other", "network.nodes.IST.name=x", "network.nodes.IST.lat=3"}) {
    CHECK(with(same) == plain);
  }
  for (const char* other :
       {"network.links.coast.km=611", "network.links.coast.slots=9", "srlgs=[]", "node_failures=true",
        "unavoidable_risks=ignore", "protection=none", "minimize=width", "modulations.QPSK.reach_km=1",
        "spectrum.guard_slots=2", "spectrum.slots=", "minimize=cost", "spectrum.reserved=[[0, 0]]",
        "demands.0.gbps=1"}) {
    INFO(other);
    CHECK(with(other) != plain);
  }
  const auto counted_only = load_scenario(config_path("example"), {"minimize=cost", "spectrum.assign=false"});
  CHECK(fingerprint(counted_only.scenario) != with("minimize=cost"));
}

}  // namespace eonplan::test
