#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/text.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

struct WhatIf {
  WhatIf() {
    scratch.write("links.csv", "from,to,km\nA,B,100\nB,C,100\nC,D,100\nD,A,100\n");
    scratch.write("demands.csv", "id,from,to,gbps,avoid\nx,A,C,100,link:D-A\ny,B,D,100,\n");
  }

  // The same scenario, listed or in files.
  LoadedScenario with(const std::vector<std::string>& overrides) const {
    const std::string listed = R"(network:
  links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: C, to: D, km: 100}, {from: D, to: A, km: 100}]
demands: [{id: x, from: A, to: C, gbps: 100, avoid: [link:D-A]}, {id: y, from: B, to: D, gbps: 100}]
)";
    const std::string text = is_filed ? "network: {file: links.csv}\ndemands: {file: demands.csv}\n" : listed;
    return load_scenario(
        scratch.write("s.yaml", text + "srlgs: [{id: duct, links: [D-A, A-B]}, {id: lone, links: [D-A]}]"),
        overrides);
  }

  std::string ids(const std::vector<std::string>& overrides) const {
    const Scenario scenario = with(overrides).scenario;
    std::string text;
    const auto add = [&](const auto& items) {
      for (const auto& item : items) text += item.id + " ";
    };
    add(scenario.nodes);
    add(scenario.links);
    add(scenario.srlgs);
    add(scenario.demands);
    add(scenario.services);
    return text;
  }

  Scratch scratch;
  bool is_filed = false;
};

}  // namespace

TEST_CASE_METHOD(WhatIf, "an override adds a link, node, SRLG, demand or service") {
  is_filed = GENERATE(false, true);
  CHECK(ids({"network.links.A-C={from: A, to: C, km: 90}"}) == "A B C D A-B B-C C-D D-A A-C duct lone x y ");
  const std::vector<std::string> site{"network.nodes.E={}",
                                      "network.links.spur={from: A, to: E, km: 5}",
                                      "network.links.spur.km=7",
                                      "srlgs.dig={links: [spur]}",
                                      "demands.z={from: E, to: B, gbps: 10}",
                                      "services.s={from: E, to: C, gbps: 10}"};
  CHECK(ids(site) == "A B C D E A-B B-C C-D D-A spur duct lone dig x y z s ");
  CHECK(with(site).scenario.links.back().km == 7);
  CHECK_THROWS_WITH(with({"network.links.A-X={from: A, to: X, km: 9}"}), Catch::Contains("unknown node 'X'"));
}

TEST_CASE_METHOD(WhatIf, "what an override removes takes with it all that cannot stand without it") {
  is_filed = GENERATE(false, true);
  CHECK(ids({"demands.y="}) == "A B C D A-B B-C C-D D-A duct lone x ");
  CHECK(ids({"network.links.A-D="}) == "A B C D A-B B-C C-D duct x y ");
  CHECK(ids({"network.nodes.D="}) == "A B C A-B B-C duct x ");
  CHECK(with({"network.nodes.D="}).notes.back() ==
        "removed with node D: link C-D, link D-A, demand y, SRLG lone");
  CHECK_THROWS_WITH(with({"network.links.A-C="}), Catch::Contains("with no item 'A-C'"));
}

TEST_CASE_METHOD(WhatIf, "generated traffic is drawn before the network changes") {
  const std::string drawn = "demands={random: 30, gravity: degree, gbps: 100}";
  const Scenario plain = with({drawn}).scenario,
                 changed = with({drawn, "network.links.A-C={from: A, to: C, km: 90}"}).scenario;
  CHECK(std::ranges::equal(plain.demands, changed.demands, {}, &Demand::id, &Demand::id));
  CHECK(with({drawn, "demands.z={from: A, to: B, gbps: 1}", "demands.seed="}).scenario.demands.size() == 31);
  CHECK(with({drawn, "demands.protection=none", "demands.z={from: A, to: B, gbps: 1}"})
            .scenario.demands.back()
            .protection == Protection::shared);
  CHECK(with({drawn, "demands." + plain.demands[3].id + "="}).scenario.demands.size() == 29);
}

}  // namespace eonplan::test
