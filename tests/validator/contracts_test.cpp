#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "scenario/services/packing.hpp"
#include "tests/validator/square.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::test {
namespace {

// A is homed on B and C.
struct TwoHomes : Square {
  TwoHomes() {
    scenario.demands = {{.id = "site", .from = 0, .to = 1, .gbps = 100, .second_home = 2}};
    plan.demands = {{.active = over({"A-B"}, 0), .backup = over({"D-A", "C-D"}, 2), .homes = {"B", "C"}}};
  }
};

nlohmann::json first_miss(const Scenario& scenario, const Plan& plan) {
  const rules::Traffic traffic(scenario, plan);
  const auto downtime = availability::assess(traffic, rules::Switching(traffic, validate(scenario, plan)));
  return nlohmann::json::parse(downtime_json(traffic, downtime)).at("missed").at(0);
}

}  // namespace

TEST_CASE_METHOD(TwoHomes, "each path ends at a home of its own, whichever and from whichever end") {
  scenario.node_failures = true;
  CHECK(broken().empty());
  std::swap(north().active, north().backup);
  active().links = {"C-D", "D-A"};
  CHECK(broken().empty());
  scenario.direction = plan.direction = Direction::one_way;
  CHECK_THAT(broken(), Catch::StartsWith("connected: "));
}

TEST_CASE_METHOD(TwoHomes, "two paths to one home, a path to neither, and other homes are wrong") {
  backup().links = {"D-A", "C-D", "B-C"};
  CHECK(
      broken() ==
      "homes: the backup path of demand site ends at node B, as its active path does; it must end at node C");
  backup().links = {"D-A"};
  CHECK(broken() == "connected: the backup path of demand site ends at node D, not at node B or C");
  backup().links = {"D-A", "C-D"};
  north().homes = {"B", "D"};
  CHECK(broken() == "stated: demand site goes to B and C, but the plan states the homes B and D");
}

TEST_CASE_METHOD(TwoHomes, "a path may pass the other home, unless nodes fail") {
  scenario.links.push_back({"twin", 0, 1, 100});
  backup().links = {"twin", "B-C"};
  CHECK(broken().empty());
  scenario.node_failures = true;
  CHECK_THAT(broken(), Catch::StartsWith("disjoint: ") && Catch::Contains("both fail with node B"));
}

TEST_CASE_METHOD(TwoHomes, "a disaster is exempt only if it covers `from` or both homes") {
  const auto [covered, exempt] =
      GENERATE(table<std::vector<int>, bool>({{{0}, true}, {{1}, false}, {{2}, false}, {{1, 2}, true}}));
  Derivation where;
  where.covered_nodes = covered;
  scenario.srlgs = {{.id = "flood", .links = {kAB, kCD}, .derived = where}};
  CHECK(result().valid() == exempt);
}

TEST_CASE_METHOD(TwoHomes, "a risk is unavoidable only if it parts `from` from both homes") {
  scenario.ignore_unavoidable_risks = true;
  scenario.srlgs = {{"round-B", {kAB, kBC}}};
  CHECK((result().valid() && result().exposed.empty()));
  scenario.srlgs = {{"both", {kAB, kCD}}};
  CHECK((result().valid() && result().exposed.size() == 1));
}

TEST_CASE_METHOD(TwoHomes, "a backup retunes a transceiver at `from`, and needs a spare one at its home") {
  scenario.costs.transceiver = 1;
  const auto spare = [&] {
    std::vector<std::int64_t> counts;
    for (const NodeLoad& node : result().nodes) counts.push_back(node.spare_transceivers);
    return counts;
  };
  CHECK(spare() == std::vector<std::int64_t>{0, 0, 2, 0});
  // D's backup to C shares that spare, as no risk switches both.
  scenario.links.push_back({"D-B", 3, 1, 100});
  scenario.demands.push_back({.id = "other", .from = 3, .to = 1, .gbps = 100, .second_home = 2});
  plan.demands.push_back({.active = over({"D-B"}, 0), .backup = over({"C-D"}, 4)});
  CHECK(spare() == std::vector<std::int64_t>{0, 0, 2, 0});
  scenario.node_failures = true;
  CHECK(spare() == std::vector<std::int64_t>{0, 0, 4, 0});
  CHECK(broken().empty());
}

TEST_CASE_METHOD(Square, "the active path passes all of `via`, in any order; the backup need not") {
  scenario.demands[0].via = {{RiskKind::link, kBC}, {RiskKind::node, 3}};
  CHECK(broken() ==
        "via: the active path of demand north does not pass link B-C\n"
        "via: the active path of demand north does not pass node D");
  std::swap(north().active, north().backup);
  active().first_slot = 4;
  backup().first_slot = 6;
  CHECK(broken().empty());
}

TEST_CASE_METHOD(Square, "two members are told of each risk once, and an unserved one binds nobody") {
  scenario.demands[0].diverse = scenario.demands[1].diverse = {"bank", "web"};
  CHECK(broken().empty());
  std::swap(south().active, south().backup);
  path(south().active).first_slot = 4;
  path(south().backup).first_slot = 6;
  CHECK(
      broken() ==
      "diverse: the active paths of demands north and south, of diverse group bank, both fail with link A-B");
  scenario.allow_unserved = true;
  south() = {};
  CHECK(broken().empty());
}

TEST_CASE_METHOD(Square,
                 "services share a demand only with the same homes, and never with one of their group") {
  scenario.demands.clear();
  scenario.services = {{.id = "x", .from = 0, .to = 1, .gbps = 50},
                       {.id = "y", .from = 0, .to = 1, .gbps = 50}};
  plan.demands.pop_back();
  north().id = "both";
  north().carries = {"x", "y"};
  const auto packed = [&] {
    take_packing(packing_of(plan), scenario);
    return broken();
  };
  scenario.services[0].diverse = {"bank"};
  CHECK(packed().empty());
  scenario.services[1].diverse = {"bank"};
  CHECK(packed() == "packing: service y is on demand both, but so is service x, of its diverse group bank");
  scenario.services[1].diverse.clear();
  scenario.services[1].via = {{RiskKind::node, 3}};
  CHECK(packed() == "via: the active path of demand both does not pass node D");
  scenario.services[1].second_home = 2;
  CHECK(packed() ==
        "packing: service y is on demand both, but runs from A to B and C, and the demand from A to B");
}

TEST_CASE_METHOD(Square, "under enforce a missed target is invalid, and a shared demand may be dedicated") {
  // Two demands side by side on links of their own, whose backups contend.
  scenario.links.push_back({"twin", 0, 1, 100});
  scenario.demands[1] = {"south", 0, 1, 100};
  south() = {.active = over({"twin"}, 0), .backup = north().backup};
  const auto assessed = [&] {
    return availability::assess_plan(scenario, plan, Stop()).value_or(availability::Downtime());
  };
  const availability::DemandDowntime shared = assessed().demands.at(0);
  scenario.demands[0].min_availability = 1 - shared.cut - shared.contention / 2;
  CHECK(broken().empty());
  CHECK(assessed().missed() == std::vector{0});
  scenario.availability.enforce = true;
  CHECK_THAT(broken(), Catch::StartsWith("availability: demand north is available 99.9999"));
  CHECK(result().valid_but_for_targets());

  north().protection = Protection::dedicated;
  CHECK_THAT(broken(), Catch::StartsWith("overlap: "));
  CHECK(!result().valid_but_for_targets());
  backup().first_slot = 4;
  CHECK(broken().empty());
  CHECK(result().loads[kCD].active_slots == 2);

  scenario.availability.enforce = false;
  CHECK(broken() == "stated: demand north has protection shared, but the plan states dedicated");
  scenario.availability.enforce = true;
  scenario.demands[0].min_availability.reset();
  CHECK_THAT(broken(), Catch::StartsWith("stated: "));
}

TEST_CASE_METHOD(Square, "the remedy for a missed target meets it, with another active path if need be") {
  scenario.links[kAB].outages.cuts_per_year = 100;
  scenario.links.push_back({"twin", 0, 1, 150});
  scenario.demands[0].min_availability = 0.99999;
  const nlohmann::json remedy = first_miss(scenario, plan).at("remedy");
  CHECK(remedy.at("active") == nlohmann::json{"twin"});

  Square mended = *this;
  mended.scenario.availability.enforce = true;
  mended.north() = {.protection = Protection::dedicated,
                    .active = over(remedy.at("active"), 4),
                    .backup = over(remedy.at("backup"), 4)};
  CHECK(mended.broken().empty());

  scenario.demands[0].via = {{RiskKind::link, kAB}};
  CHECK(first_miss(scenario, plan).at("remedy").is_null());
}

TEST_CASE_METHOD(TwoHomes, "the remedy's backup goes to the other home") {
  scenario.links[kCD].outages.cuts_per_year = 100;
  scenario.links.push_back({"to-B", 0, 1, 1});
  scenario.links.push_back({"to-C", 0, 2, 50});
  scenario.links[kBC].km = 1000;
  scenario.demands[0].min_availability = 0.999999;
  CHECK(first_miss(scenario, plan).at("remedy").at("backup") == nlohmann::json{"to-C"});
}

}  // namespace eonplan::test
