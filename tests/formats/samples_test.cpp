#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "scenario/link_names.hpp"
#include "tests/formats/imports.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {

TEST_CASE("other people's networks import with the links that they truly have") {
  const auto [name, nodes, links] = GENERATE(table<std::string, std::size_t, std::size_t>({
      {"edgelist/fusion/dt_network.txt", 14, 23},
      {"edgelist/fusion/us_network.txt", 24, 43},
      {"edgelist/optical-rl-gym/nsfnet_chen.txt", 14, 22},
      {"edgelist/rsainstances/24n-86m-UBN24.txt", 24, 43},
      {"flexnetsim/UKNet.json", 21, 39},
      {"gml/topohub/gabriel-100-0.gml", 100, 186},
      {"gml/zoo/Arpanet19728.gml", 29, 32},
      {"gml/zoo/Ntt.gml", 47, 216},
      {"gnpy/CORONET_CONUS_Topology.json", 75, 99},
      {"gnpy/Sweden_OpenROADMv5_example_network.json", 15, 22},
      {"gnpy/meshTopologyExampleV2.json", 5, 6},
      {"gnpy/meshTopologyExampleV2.xls", 5, 6},
      {"gnpy/CORONET_Global_Topology.xlsx", 100, 136},
      {"net2plan/niw_example7nodes_ip.n2p", 7, 8},
      {"net2plan/NSFNet_N14_E42_complete.n2p", 14, 21},
      {"net2plan/eon_N18_E66_withTraffic.n2p", 18, 33},
      {"net2plan/example7nodes_ipOverWDM.n2p", 7, 8},
      {"nodelink-json/topohub/gabriel-500-0.json", 500, 982},
      {"sndlib-native/abilene.txt", 12, 15},
      {"sndlib-native/janos-us.txt", 26, 42},
  }));
  const auto file = sample_path(name);
  if (!file) return;
  INFO(name);
  const Imported imported = import_file(*file);
  CHECK(imported.scenario().nodes.size() == nodes);
  CHECK(imported.scenario().links.size() == links);
}

TEST_CASE("those without lengths are refused for their cause, and an option settles it") {
  const auto [name, cause, given, links] = GENERATE(table<std::string, std::string, Given, std::size_t>({
      {"gml/zoo/Geant2012.gml", "no coordinates for 'UA', 'MD', 'BY'", {{"missing_km", "drop"}}, 58},
      {"gml/zoo/Kdl.gml", "no coordinates", {{"missing_km", "50"}}, 899},
      {"graphml/zoo/Interoute.graphml", "no coordinates", {{"missing_km", "50"}}, 156},
      {"sndlib-native/ta1.txt", "pixels", {{"km_per_unit", "1"}, {"traffic_unit", "mbps"}}, 55},
      {"sndlib-xml/atlanta.xml", "pixels", {{"km_per_unit", "1"}}, 22},
      {"nodelink-json/topohub/atlanta.json", "pixel coordinates", {{"lengths", "file"}}, 22},
  }));
  const auto file = sample_path(name);
  if (!file) return;
  INFO(name);
  CHECK_THROWS_WITH(import_file(*file), Catch::Contains(cause));
  CHECK(import_file(*file, given).scenario().links.size() == links);
}

TEST_CASE("a network in two formats gives the same scenario") {
  const auto [one, other] = GENERATE(table<std::string, std::string>({
      {"sndlib-native/janos-us.txt", "sndlib-xml/janos-us.xml"},
      {"sndlib-native/polska.txt", "nodelink-json/topohub/polska.json"},
      {"sndlib-xml/germany50.xml", "nodelink-json/topohub/germany50.json"},
      {"gml/zoo/Interoute.gml", "graphml/zoo/Interoute.graphml"},
      {"nodelink-json/xlron/nsfnet_deeprmsa_directed.json",
       "nodelink-json/xlron/nsfnet_deeprmsa_undirected.json"},
  }));
  const auto first = sample_path(one), second = sample_path(other);
  if (!first || !second) return;
  const Given given{{"missing_km", "50"}, {"set", "name=same"}};
  CHECK(scenario_yaml(import_file(*first, given).scenario()) ==
        scenario_yaml(import_file(*second, given).scenario()));
}

TEST_CASE("GNPy's workbooks have the links of its JSON") {
  const auto [json, book] = GENERATE(table<std::string, std::string>({
      {"gnpy/meshTopologyExampleV2.json", "gnpy/meshTopologyExampleV2.xls"},
      {"gnpy/CORONET_CONUS_Topology.json", "gnpy/CORONET_Global_Topology.xlsx"},  // a part of it
  }));
  const auto first = sample_path(json), second = sample_path(book);
  if (!first || !second) return;
  const Scenario expected = import_file(*first).scenario(), found = import_file(*second).scenario();
  const LinkNames names(found);
  for (const Link& link : expected.links) {
    INFO(link.id);
    REQUIRE(names.find(link.id).size() == 1);
    const Link& same = found.links[names.find(link.id).front()];
    CHECK(same.km == Approx(link.km).margin(0.001));
    const bool is_turned = found.nodes[same.from].id != expected.nodes[link.from].id;
    CHECK(same.line.has_booster(!is_turned) == link.line.has_booster(true));
    CHECK(same.line.has_booster(is_turned) == link.line.has_booster(false));
    CHECK(std::ranges::is_permutation(same.spans, link.spans));
  }
}

TEST_CASE("Net2Plan's version 4 has the SRGs of later ones") {
  const auto old = sample_path("net2plan/example7nodes_ipOverWDM_v4.n2p");
  if (old) CHECK(import_file(*old).scenario().srlgs.size() == 8);
}

TEST_CASE("the min-RWA instances have the nodes, arcs and requests that their names state") {
  const auto folder = sample_path("rwa-one-way");
  if (!folder) return;
  for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
    if (entry.path().extension() != ".txt" || entry.file_size() > 20'000) continue;
    const Scenario scenario = import_file(entry.path()).scenario();
    CHECK_THAT(entry.path().stem(), Catch::EndsWith(fmt::format(".n{}e{}t{}", scenario.nodes.size(),
                                                                scenario.edges(), scenario.demands.size())));
  }
}

TEST_CASE("traffic files fit their networks") {
  const auto [network, traffic, demands] = GENERATE(table<std::string, std::string, std::size_t>({
      {"gnpy/meshTopologyExampleV2.json", "gnpy/meshTopologyExampleV2_services.json", 8},
      {"net2plan/NSFNet_N14_E42.n2p", "net2plan/trafficMatrix_NSFNet.n2p", 91},
      {"gml/topohub/polska.gml", "sndlib-xml/polska.xml", 66},
  }));
  const auto first = sample_path(network), second = sample_path(traffic);
  if (!first || !second) return;
  CHECK(import_file(*first, {{"demands", contents(*second)}}).scenario().demands.size() == demands);
}

}  // namespace eonplan::test
