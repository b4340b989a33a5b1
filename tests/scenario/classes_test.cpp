#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "scenario/file/scenario_file.hpp"
#include "scenario/summary.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

struct WithClasses {
  Scenario read(const std::string& more, const std::vector<std::string>& overrides = {}) const {
    Scenario scenario = parse_scenario(R"(network:
  links: [{from: A, to: B, km: 1}, {from: B, to: C, km: 1}, {from: A, to: C, km: 1}]
classes:
  gold: {protection: dedicated, min_availability: 0.999, avoid: [node:B]}
  port: {gbps: 100}
)" + more,
                                       folder / "s.yaml", overrides)
                            .scenario;
    const std::string text = scenario_yaml(scenario);
    const Scenario again = parse_scenario(text).scenario;
    CHECK(scenario_yaml(again) == text);
    CHECK(fingerprint(again) == fingerprint(scenario));
    return scenario;
  }

  Scratch folder;
};

}  // namespace

TEST_CASE_METHOD(WithClasses, "an item's own key comes before its class's, and that before the scenario's") {
  const std::string key = GENERATE(as<std::string>(), "services", "demands");
  const Scenario scenario = read("protection: none\n" + key + R"(:
  - {from: A, to: C, gbps: 10, class: gold}
  - {from: A, to: C, gbps: 10, class: gold, protection: none, avoid: []}
  - {from: A, to: B, gbps: 10, class: gold}
  - {from: A, to: C, class: port}
)");
  const std::vector<Demand>& items = key == "services" ? scenario.services : scenario.demands;
  CHECK(items[0].protection == Protection::dedicated);
  CHECK(items[0].avoid.size() == 1);
  CHECK(items[1].protection == Protection::none);
  CHECK(items[1].min_availability == 0.999);
  CHECK(items[1].avoid.empty());
  CHECK(items[2].avoid.empty());
  CHECK(items[3].gbps == 100);
  CHECK(items[3].protection == Protection::none);
}

TEST_CASE_METHOD(WithClasses, "services and classes come from tables, and --set reaches both") {
  folder.write("orders.csv",
               "Service ID;From;To;Gb/s;Service class;Qty\nbank;A;C;10;gold;2\nweb;A;B;100;;1\n");
  folder.write("classes.csv", "Name,Protection,Max length\ngold,1+1,900\n");
  const std::string more = "services: {file: orders.csv, protection: none}";
  const Scenario scenario = read(more, {"classes={file: classes.csv}"});
  REQUIRE(scenario.services.size() == 3);
  CHECK(scenario.demands.empty());
  CHECK(scenario.services[1].id == "bank#2");
  CHECK(scenario.services[1].protection == Protection::dedicated);
  CHECK(scenario.services[1].max_km == 900);
  CHECK(scenario.services[2].protection == Protection::none);
  const Scenario changed =
      read(more, {"classes={file: classes.csv}", "classes.gold.max_km=5", "services.web.gbps=1"});
  CHECK(changed.services[0].max_km == 5);
  CHECK(changed.services[2].gbps == 1);
}

TEST_CASE_METHOD(WithClasses,
                 "an unknown class is refused with its line, but not in demands that never had classes") {
  CHECK_THROWS_WITH(
      read("services:\n  - {id: x, from: A, to: C, gbps: 1, class: glod}"),
      Catch::Contains("s.yaml:7: service x: class: unknown class 'glod'; did you mean 'gold'?"));
  CHECK_THROWS_WITH(read("services: {random: 3, gbps: 1, class: [gold, tin]}"),
                    Catch::Contains("use one of gold, port"));
  CHECK_THROWS_WITH(read("services: [{from: A, to: C, class: gold}]"), Catch::Contains("gbps"));
  folder.write("t.csv", "from,to,gbps,class\nA,B,1,tin\n");
  CHECK_THROWS_WITH(read("services: {file: t.csv}", {"classes="}),
                    Catch::Contains("t.csv:2: service A-B: unknown class"));
  CHECK_THROWS_WITH(read("demands: {file: t.csv}"), Catch::Contains("t.csv:2"));
  CHECK(read("demands: {file: t.csv}", {"classes="}).demands.size() == 1);
}

TEST_CASE_METHOD(WithClasses, "generated services draw their classes, and keep their pairs") {
  const std::string more = "services: {random: 400, repeats: true, gbps: 10}";
  const Scenario drawn = read(more, {"services.class={values: [gold, port], weights: [1, 3]}"});
  CHECK(summarize(drawn).class_members[0] == Approx(100).margin(30));
  CHECK(summarize(drawn).service_gbps.total == 4000);
  CHECK(std::ranges::equal(drawn.services, read(more).services, {}, &Demand::id, &Demand::id));
  CHECK(summarize(read("services: {all_pairs: true, class: port}")).service_gbps.total == 300);
}

TEST_CASE_METHOD(WithClasses, "growth adds services, and takes none away that a lower factor had") {
  std::set<std::string> before;
  for (const double factor : {0.5, 1.0, 1.25, 1.3, 2.0, 2.6}) {
    const Scenario scenario = read(
        "services: [{id: s, from: A, to: C, gbps: 10, count: 30}, {id: f, from: A, to: B, gbps: 100, count: "
        "7}]",
        {"growth=" + std::to_string(factor)});
    CHECK(summarize(scenario).service_gbps.total == Approx(1000 * factor).margin(50));
    std::set<std::string> ids;
    for (const Demand& service : scenario.services) ids.insert(service.id);
    CHECK(ids.size() == scenario.services.size());
    CHECK(std::ranges::includes(ids, before));
    before = ids;
  }
}

}  // namespace eonplan::test
