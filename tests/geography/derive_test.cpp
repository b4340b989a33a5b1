#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <random>
#include <set>

#include "scenario/file/scenario_file.hpp"
#include "scenario/geography/geodesy.hpp"

namespace eonplan::test {
namespace {

Scenario mapped(const std::string& links, const std::string& more = "corridors: {}") {
  return parse_scenario("network:\n  links:\n" + links + "demands: [{from: A, to: B, gbps: 1}]\n" + more,
                        "s.yaml")
      .scenario;
}

// Eastwards along the equator, so many metres north of it.
std::string eastward(const std::string& ends, double metres, double from = 0, double to = 0.1) {
  return fmt::format("  - {{from: {}, to: {}, route: [[{}, {}], [{}, {}]]}}\n", ends[0], ends[1], from,
                     metres / 110'574, to, metres / 110'574);
}

std::string members(const Scenario& scenario) {
  std::string text;
  for (const Srlg& srlg : scenario.srlgs) {
    for (const int e : srlg.links) text += std::to_string(e);
    text += " ";
  }
  return text;
}

Derivation place(const Scenario& scenario, int srlg = 0) {
  return scenario.srlgs.at(srlg).derived.value_or(Derivation());
}

std::vector<int> touched(const std::vector<Polyline>& lines, Position centre, double km) {
  std::vector<int> links;
  for (int e = 0; e < std::ssize(lines); ++e) {
    // A point that is far off rules out its neighbours, which are at most 0.5 km apart.
    for (std::size_t i = 0; i < lines[e].size();) {
      const double beyond = geography::distance_km(lines[e][i], centre) - km;
      if (beyond <= 0) links.push_back(e);
      i += beyond <= 0 ? lines[e].size() : 1 + static_cast<std::size_t>(2 * beyond);
    }
  }
  return links;
}

}  // namespace

TEST_CASE("a route gives a link its geodesic length, and its nodes their places") {
  const std::string route = GENERATE(as<std::string>(), "[[0, 0], [1, 0]]", "[[0, 0, 30], [+1, 0]]",
                                     "[[179.5, 0],\n   [-179.5, 0]]");
  const Scenario scenario = mapped("  - {from: A, to: B, route: " + route + "}\n", "");
  CHECK(scenario.links[0].km == 111.319);
  CHECK(scenario.nodes[1].lon == scenario.links[0].route.back().lon);
  CHECK(mapped("  - {from: A, to: B, km: 0, route: " + route + "}\n", "").links[0].km == 0);
}

TEST_CASE("a text that looks like a route stays as it is") {
  CHECK(mapped(eastward("AB", 0), "name: 'a route: [[1, 2], [3, 4]]'").name == "a route: [[1, 2], [3, 4]]");
}

TEST_CASE("a bad route is refused, with its line") {
  const auto with = [](const std::string& route) {
    return mapped(eastward("AB", 0) + "  - {from: B, to: C, route: " + route + "}\n");
  };
  CHECK_THROWS_WITH(with("[[1, 2]]"), Catch::Contains("s.yaml:4") && Catch::Contains("has 1 point"));
  CHECK_THROWS_WITH(with("[[500000, 4000000], [1, 2]]"), Catch::Contains("projected"));
  CHECK_THROWS_WITH(with("[[35, 139], [36, 140]]"), Catch::Contains("swapped"));
  CHECK_THROWS_WITH(with("[[1, 2], [3, -]]"), Catch::Contains("no number"));
  CHECK_THROWS_WITH(mapped("  - {from: A, to: B, km: 1}\n", "disasters: {}"),
                    Catch::Contains("link A-B is not on the map"));
}

TEST_CASE("a corridor is a largest set of links that are all near each other") {
  const Scenario trench = mapped(eastward("AB", 0) + eastward("CD", 30) + eastward("EF", 60));
  CHECK(members(trench) == "012 ");
  CHECK(place(trench).km == Approx(11.132).margin(0.002));
  CHECK(place(trench).at.lon == Approx(0.05).margin(1e-4));
  CHECK(members(mapped(eastward("AB", 0) + eastward("CD", 80) + eastward("EF", 160))) == "01 12 ");
  CHECK(members(mapped(eastward("AB", 0) + eastward("CD", 102))).empty());
  CHECK(members(mapped(eastward("AB", 0) + eastward("CD", 5, 0.094, 0.2))).empty());
  CHECK(members(mapped(eastward("AB", 0, 0, 0.2) + eastward("CD", 5, 0, 0.09) +
                       eastward("EF", 5, 0.11, 0.2))) == "01 02 ");
  CHECK(members(mapped(eastward("AB", 0, 179.9, -179.9) + eastward("CD", 50, -179.99, -179.8))) == "01 ");
}

TEST_CASE("what is near a common node is no corridor") {
  CHECK(members(mapped(eastward("AB", 0) + eastward("AC", 0, 0, 0.025))).empty());
  CHECK(place(mapped(eastward("AB", 0) + eastward("AB", 0))).km == Approx(11.132 - 4).margin(0.005));
  CHECK(place(mapped(eastward("AB", 0) + eastward("AB", 0), "corridors: {clear_of_nodes_km: 0}")).km ==
        Approx(11.132));
}

TEST_CASE("derived SRLGs follow the stated ones, and come back from a written scenario") {
  const Scenario scenario = mapped(eastward("AB", 0) + eastward("CD", 30),
                                   "corridors: {}\ndisasters: {}\nsrlgs: [{id: corridor-1, links: [A-B]}]");
  REQUIRE(members(scenario) == "0 01 01 ");
  CHECK(scenario.srlgs[1].id == "corridor-2");
  const Scenario again = parse_scenario(scenario_yaml(scenario), "s.yaml").scenario;
  CHECK(fingerprint(again) == fingerprint(scenario));
  CHECK(again.links[1].route == scenario.links[1].route);
}

TEST_CASE("the disasters are what sampled disks touch") {
  const Position middle = GENERATE(Position{10, 50}, Position{180, -20}, Position{30, 89});
  const double radius = GENERATE(15.0, 40.0);
  std::mt19937 random(static_cast<unsigned>(radius + middle.lon));
  const auto anywhere = [&] {
    const double azimuth = std::uniform_real_distribution(0.0, 360.0)(random);
    return geography::travelled(middle, azimuth,
                                200 * std::sqrt(std::uniform_real_distribution(0.0, 1.0)(random)));
  };
  std::string links;
  std::vector<Polyline> lines;
  for (char end = 'A'; end < 'Q'; end += 2) {
    const Polyline line{anywhere(), anywhere(), anywhere()};
    links += fmt::format("  - {{from: {}, to: {:c}, route: [[{}, {}], [{}, {}], [{}, {}]]}}\n", end, end + 1,
                         line[0].lon, line[0].lat, line[1].lon, line[1].lat, line[2].lon, line[2].lat);
    lines.push_back(geography::densified(line, 0.5));
  }
  const Scenario scenario = mapped(links, fmt::format("disasters: {{radius_km: {}}}", radius));
  REQUIRE(!scenario.srlgs.empty());
  for (int s = 0; s < std::ssize(scenario.srlgs); ++s) {
    const std::vector<int>& own = scenario.srlgs[s].links;
    CHECK(std::ranges::includes(touched(lines, place(scenario, s).at, 1.01 * radius), own));
    CHECK(std::ranges::count_if(scenario.srlgs, [&](const Srlg& other) {
            return std::ranges::includes(other.links, own);
          }) == 1);
  }
  int missed = 0;
  for (int sample = 0; sample < 2000; ++sample) {
    const std::vector<int> hit = touched(lines, anywhere(), 0.99 * radius);
    const auto holds = [&](const Srlg& srlg) { return std::ranges::includes(srlg.links, hit); };
    missed += hit.size() > 1 && std::ranges::none_of(scenario.srlgs, holds) ? 1 : 0;
  }
  CHECK(missed == 0);
}

TEST_CASE("too many links in one place are refused") {
  std::string links = eastward("AB", 0);
  for (int i = 0; i < 260; ++i) links += eastward("AB", 0);
  CHECK_THROWS_WITH(mapped(links), Catch::Contains("limit of 250 links"));
  CHECK_THROWS_WITH(mapped(links, "disasters: {}"), Catch::Contains("limit of 250 links"));
}

}  // namespace eonplan::test
