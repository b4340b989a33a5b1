#include <catch2/catch.hpp>
#include <fstream>

#include "eonplan/eonplan.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;
using Kind = api::Error::Kind;

api::ScenarioBuilder built_triangle() {
  return api::ScenarioBuilder().link("A", "B", 400).link("B", "C", 500).link("A", "C", 600, "direct");
}

api::Error error_from(const auto& work) {
  try {
    work();
  } catch (const api::Error& error) {
    return error;
  }
  throw std::logic_error("nothing was thrown");
}

}  // namespace

TEST_CASE("services are packed, and a plan is judged by its own packing") {
  const api::Scenario scenario = built_triangle()
                                     .modulation("one", 900, 400, 6)
                                     .service("bank", "A", "C", 10, "gold", 40)
                                     .set("classes.gold.protection", "dedicated")
                                     .build();
  const api::Plan plan = api::solve(scenario, {.gap = 0});
  CHECK(plan.bound_scope() == "packing");
  CHECK(plan.packing().at(0).carries.size() == 40);
  CHECK(plan.unserved_services().empty());
  const api::Scenario halved = api::Scenario::parse(scenario.yaml(), {"split_gbps=200"});
  CHECK(api::validate(halved, plan).valid());
  CHECK(std::get<std::string>(api::service_table(halved, plan).rows.at(39).at(6)) == "A-C@gold-1");
}

TEST_CASE("a built scenario is solved, saved, read back and validated") {
  const api::Scenario scenario =
      built_triangle().modulation("one", 900, 400, 6).demand("A", "C", 400).build();
  const api::Plan plan = api::solve(scenario, {.gap = 0});
  CHECK(plan.status() == "optimal");
  CHECK(plan.objective() == (6 + 1) * 1500);
  CHECK(plan.width() == 6);
  CHECK(plan.occupied_cost() >= plan.objective());
  const api::Route route = plan.routes().at(0);
  CHECK(route.demand == "A-C");
  CHECK(route.active.value().links.size() + route.backup.value().links.size() == 3);

  const Scratch scratch;
  plan.save(scratch / "plan.json");
  CHECK(api::validate(api::Scenario::parse(scenario.yaml()), api::Plan::load(scratch / "plan.json")).valid());
  const api::Validation broken =
      api::validate(api::Scenario::parse(scenario.yaml(), {"demands.gbps=800"}), plan);
  CHECK_THAT(broken.violations.at(0).message, Contains("A-C"));
}

TEST_CASE("the builder gives what the same file gives") {
  const api::Scenario built = built_triangle()
                                  .node("A", 1, 2)
                                  .node("B")
                                  .node("C")
                                  .srlg("a: b", {"B-A", "direct"})
                                  .demand("A", "C", 1, "none")
                                  .set("node_failures", "true")
                                  .build();
  CHECK(built.yaml() == api::Scenario::parse(R"(
network:
  nodes: [{id: A, lat: 1, lon: 2}, B, C]
  links: [{from: A, to: B, km: 400}, {from: B, to: C, km: 500}, {id: direct, from: A, to: C, km: 600}]
srlgs: [{id: "a: b", links: [A-B, direct]}]
node_failures: true
demands: [{from: A, to: C, gbps: 1, protection: none}])")
                            .yaml());
}

TEST_CASE("errors cross the library's border with their kind") {
  const api::Error unknown = error_from([] { built_triangle().demand("A", "X", 1).build(); });
  CHECK(unknown.kind() == Kind::bad_input);
  CHECK_THAT(unknown.what(), Contains("unknown node 'X'"));
  const api::Scenario spur = built_triangle().link("C", "D", 1).demand("A", "D", 1).build();
  CHECK(error_from([&] { api::solve(spur); }).kind() == Kind::no_plan_exists);
  CHECK(error_from([&] { api::solve(spur, {.method = "best"}); }).kind() == Kind::bad_input);
  CHECK(error_from([&] { api::solve(spur, {.gap = -1}); }).kind() == Kind::bad_input);
  CHECK(error_from([&] { api::generate(spur, "m.mps", {.formulation = "arc"}); }).kind() == Kind::bad_input);
  CHECK(error_from([] { api::Plan::parse("[]"); }).kind() == Kind::bad_input);
}

TEST_CASE("cancelling from the progress callback gives the plan so far") {
  const api::Scenario scenario = api::Scenario::load(config_path("nsfnet-all-multi"));
  std::atomic<bool> cancel = false;
  const auto on_progress = [&](const api::Progress& progress) {
    if (progress.objective) cancel = true;
  };
  const api::Plan plan =
      api::solve(scenario, {.time_limit = 600, .gap = 0, .on_progress = on_progress, .cancel = &cancel});
  CHECK(api::validate(scenario, plan).valid());
  CHECK_THAT(plan.json(), Contains(R"("stopped_by": "interrupt")"));
}

TEST_CASE("the library generates the model that the program does") {
  const std::string formulation = GENERATE("path", "flow", "compact");
  const Scratch scratch;
  api::generate(api::Scenario::load(config_path("trap")), scratch / "library.lp",
                {.formulation = formulation});
  run_eonplan({"generate", config_path("trap"), "--formulation", formulation, "-o", scratch / "program.lp"});
  CHECK(contents(scratch / "library.lp") == contents(scratch / "program.lp"));
  CHECK(std::filesystem::exists(scratch / "library.lp.map.json"));
}

TEST_CASE("the example of the docs runs, and prints what it says") {
  const Scratch scratch;
  const Outcome outcome =
      run({"env", "-C", scratch.path(), program_path().parent_path() / "tests/library_example"});
  CHECK(outcome.out == "optimal, cost 15000\n");
  CHECK_THAT(contents(scratch / "report.html"), Contains("</html>"));
}

TEST_CASE("the library imports and checks a network as the program does") {
  const Scratch scratch;
  std::ofstream(scratch / "net.csv") << "from,to,length\nA,B,400\nB,C,500\nA,C,600\nC,D,100\n";
  const api::Scenario scenario = api::import_network(
      scratch / "net.csv",
      {.reading = {{"length_unit", "m"}}, .overrides = {"demands=[{from: A, to: D, gbps: 100}]"}});
  CHECK_THAT(scenario.yaml(), Contains("km: 0.4"));
  CHECK_THAT(scenario.notes().back(), Contains("bridge"));
  const api::Check found = api::check(scenario);
  CHECK(found.status == api::Check::Status::infeasible);
  CHECK(found.obstacles.at(0).kind == "unavoidable_risk");
  CHECK(found.obstacles.at(0).demands == std::vector<std::string>{"A-D"});
  scenario.save(scratch / "net.yaml");
  CHECK(found.printout.text == run_eonplan({"check", scratch / "net.yaml"}).out);
  scenario.save(scratch / "net.xlsx");
  CHECK_THAT(contents(scratch / "net.xlsx"), Catch::StartsWith("PK"));
  CHECK(api::Scenario::load(scratch / "net.xlsx").yaml() == scenario.yaml());
  CHECK_THAT(error_from([&] {
               api::import_network(scratch / "net.csv", {.reading = {{"length_unit", "ell"}}});
             }).what(),
             Catch::StartsWith("length_unit: must be one of"));
}

TEST_CASE("an unprotected demand is down as often as its link") {
  const api::Scenario scenario = api::ScenarioBuilder()
                                     .link("A", "B", 1000)
                                     .demand("A", "B", 100, "none")
                                     .set("availability", "{cuts_per_1000_km_year: 1, repair_hours: 876}")
                                     .build();
  const api::Plan plan = api::solve(scenario);
  const api::Availability found = api::availability(scenario, plan);
  CHECK(found.demands.at(0).availability == Approx(10.0 / 11));
  CHECK(found.worst_downtime_minutes == Approx(8760.0 * 60 / 11));
  const api::Table links = api::tables(scenario, plan).links;
  CHECK(links.columns.at(3) == "km");
  CHECK(std::get<double>(links.rows.at(0).at(3)) == 1000);
  const api::Scenario other = api::Scenario::parse(scenario.yaml(), {"demands.gbps=800"});
  CHECK(error_from([&] { api::availability(other, plan); }).kind() == Kind::invalid_plan);
}

TEST_CASE("maintenance tells who switches, and a plan how many targets it misses") {
  const api::Scenario scenario = api::ScenarioBuilder()
                                     .link("A", "B", 100)
                                     .link("A", "C", 100)
                                     .link("C", "B", 100)
                                     .demand("A", "B", 100, "dedicated")
                                     .set("availability", "{min_availability: 1}")
                                     .build();
  const api::Plan plan = api::solve(scenario, {.threads = 1});
  CHECK(plan.missed_targets() == 1);
  const api::Maintenance both = api::maintenance(scenario, plan, {"A-B", "A-C"});
  CHECK(both.lost == std::vector<std::string>{"A-B"});
  const std::string on_active = plan.routes().at(0).active.value_or(api::Lightpath()).links.at(0);
  const api::Maintenance one = api::maintenance(scenario, plan, {on_active});
  CHECK(one.switched == both.lost);
  CHECK_THAT(one.exposed.at(0).risks.at(0), Catch::StartsWith("link:A-"));
  CHECK(api::availability(scenario, plan, {.down = {"A-B", "A-C"}}).demands.at(0).availability == 0);
  CHECK(error_from([&] { api::maintenance(scenario, plan, {}); }).kind() == Kind::bad_input);
}

TEST_CASE("a forecast gives its years' files, and a diff the work between them") {
  const Scratch scratch;
  const api::Scenario scenario = api::ScenarioBuilder()
                                     .link("A", "B", 100)
                                     .demand("A", "B", 100, "none")
                                     .set("spectrum.slots", "4")
                                     .set("years", "{from: 2027, to: 2028, growth: 2}")
                                     .build();
  const api::Forecast forecast = api::forecast(api::Scenario::parse(scenario.yaml()), scratch.path());
  REQUIRE(forecast.complete);
  CHECK(forecast.years.at(1).gbps == 200);
  CHECK(forecast.links.at(0).runs_out_in == 2028);
  const api::Plan before = api::Plan::load(forecast.years[0].plan),
                  after = api::Plan::load(forecast.years[1].plan);
  CHECK(api::validate(api::Scenario::load(forecast.years[1].scenario), after).valid());
  const api::WorkOrder work = api::diff(before, after);
  REQUIRE(work.steps.rows.size() == 1);
  CHECK(std::get<std::string>(work.steps.rows[0][0]) == "A-B+2028");
  api::write_work_order(before, after, scratch / "work.xlsx");
  CHECK_THAT(contents(scratch / "work.xlsx"), Catch::StartsWith("PK"));
}

TEST_CASE("a plan gives its bill") {
  const api::Plan plan = api::Plan::load(source_path("tests/fixtures/format-3/billed.json"));
  double total = 0, spend = 0;
  for (const api::BillRow& row : plan.bill()) {
    total += row.total;
    spend += row.to_buy.value_or(0) * row.unit_price;
  }
  CHECK(plan.currency() == "EUR");
  CHECK(plan.objective() == Approx(total));
  CHECK(plan.spend() == Approx(spend));
  const api::Scenario scenario = api::Scenario::load(source_path("tests/fixtures/format-3/billed.yaml"));
  CHECK(api::bill_table(scenario, plan).rows.size() == plan.bill().size());
}

TEST_CASE("a plan gives its fibres, its unserved demands and its changes") {
  const api::Plan plan = api::Plan::load(source_path("tests/fixtures/format-2/service.json"));
  CHECK(plan.services().at(2).active.at(0).fibres == std::vector{1});
  CHECK(plan.services().at(3).active.empty());
  CHECK_FALSE(plan.services().at(3).reason.empty());
  CHECK(plan.fibre_km() == 400);
  CHECK(plan.unserved_weight() == plan.unserved_bound());
  CHECK(plan.changes().value_or(api::Changes()).released == std::vector<std::string>{"gone"});
}

}  // namespace eonplan::test
