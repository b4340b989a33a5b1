#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using nlohmann::json;

// The two shortest paths from West to East share a corridor.
struct Valley {
  Outcome eonplan(std::vector<std::string> arguments, const std::vector<std::string>& settings = {}) const {
    arguments.insert(arguments.begin() + 1, scenario);
    for (const std::string& one : settings) arguments.insert(arguments.end(), {"--set", one});
    return run_eonplan(arguments);
  }
  int solve(const std::vector<std::string>& settings = {}) const {
    return eonplan({"solve", "-o", plan, "--threads", "1"}, settings).code;
  }

  Scratch folder;
  std::string plan = folder / "plan.json";
  std::string scenario =
      folder.write("s.yaml", "network: {file: " + source_path("configs/maps/valley.geojson").string() +
                                 "}\ndemands: [{from: West, to: East, gbps: 100}]\n");
};

}  // namespace

TEST_CASE_METHOD(Valley, "corridors audit a plan that was made without them, and bind a new one") {
  REQUIRE(solve() == 0);
  const Outcome audit = eonplan({"validate", plan}, {"corridors={}"});
  CHECK(audit.code == 1);
  CHECK_THAT(audit.out, Catch::Contains("corridor-1"));
  const std::string other = GENERATE(as<std::string>(), "node_failures=true", "protection=dedicated",
                                     "regenerators=anywhere", "minimize=width");
  REQUIRE(solve({"corridors={}", other}) == 0);
  CHECK(eonplan({"validate", plan}, {"corridors={}", other}).code == 0);
}

TEST_CASE_METHOD(Valley, "check says which demands a corridor leaves unprotectable, and where") {
  const Outcome checked = eonplan({"check", "--json"}, {"corridors={within_m: 12000, clear_of_nodes_km: 0}"});
  CHECK(checked.code == 3);
  const json first = json::parse(checked.out)["derived_srlgs"].at(0);
  CHECK(first["kind"] == "corridor");
  CHECK(first["unprotectable"] == json{"West-East"});
  CHECK(first["lat"].get<double>() == Approx(50).margin(0.2));
}

TEST_CASE_METHOD(Valley, "a disaster that covers a demand's end does not count for it") {
  const std::vector<std::string> settings{"disasters={radius_km: 3}",
                                          GENERATE("node_failures=true", "unavoidable_risks=ignore")};
  const json checked = json::parse(eonplan({"check", "--json"}, settings).out);
  CHECK(checked["derived_srlgs"].at(0)["covers"] == json{"West"});
  CHECK(checked["exposed"].empty());
  REQUIRE(solve(settings) == 0);
  CHECK(eonplan({"validate", plan}, settings).code == 0);
}

TEST_CASE_METHOD(Valley, "a corridor's cuts are not counted again for its links") {
  REQUIRE(solve({"protection=none"}) == 0);
  const auto minutes = [&](const std::string& setting) {
    return json::parse(eonplan({"availability", plan, "--json"}, {"protection=none", setting})
                           .out)["mean_downtime_minutes"]
        .get<double>();
  };
  CHECK(minutes("corridors={}") == Approx(minutes("name=plain")).epsilon(1e-3));
}

TEST_CASE_METHOD(Valley, "a plan is exported as GeoJSON") {
  REQUIRE(solve({"corridors={}"}) == 0);
  REQUIRE(eonplan({"export", plan, "--to", "geojson", "-o", folder / "map"}, {"corridors={}"}).code == 0);
  const auto layer = [&](const std::string& name) {
    return json::parse(contents(folder / ("map/" + name + ".geojson")))["features"];
  };
  CHECK(layer("nodes").size() == 4);
  CHECK(layer("links")[0]["properties"]["active_slots"] == 2);
  CHECK(layer("links")[0]["geometry"]["coordinates"][0][1] == json{10.2, 50.02});
  CHECK(layer("risks")[0]["properties"]["km"].get<double>() == Approx(14.9).margin(0.3));
  CHECK(layer("lightpaths")[1]["properties"]["links"] == json{"West-Lake", "East-Lake"});
  REQUIRE(
      eonplan({"export", plan, "--to", "geojson", "-o", folder / "map/all.geojson"}, {"corridors={}"}).code ==
      0);
  CHECK(layer("all").size() == 4 + 5 + 1 + 2);
}

}  // namespace eonplan::test
