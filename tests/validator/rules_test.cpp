#include <catch2/catch.hpp>

#include "tests/validator/square.hpp"

namespace eonplan::test {

using Catch::Contains;

TEST_CASE_METHOD(Square, "a valid plan's figures are worked out from its paths") {
  const Validation found = result();
  CHECK(found.valid());
  CHECK(found.cost == 2000);
  CHECK(found.active_slot_km == 400);
  CHECK(found.spare_slot_km == 800);
  CHECK(found.saved_slot_km() == 400);
  CHECK(found.saved_fraction() == Approx(400.0 / 2400));
  CHECK(found.width == 4);
  CHECK(found.loads[kAB].worst_risk == RiskName{RiskKind::link, "C-D"});
  CHECK(found.loads[kBC].backup_slots == 2);

  backup().first_slot = 5;
  CHECK(result().loads[kBC].spare_slots == 2);
  CHECK(result().loads[kBC].backup_slots == 4);
  CHECK(result().cost == 2000);
}

TEST_CASE_METHOD(Square, "links and paths may be named from either end") {
  backup().links = {"C-B", "D-C", "A-D"};
  whole(north().backup).nodes = {"B", "C", "D", "A"};
  whole(north().active).nodes = {"B", "A"};
  CHECK(broken().empty());
}

TEST_CASE_METHOD(Square, "every demand is served, once and in order") {
  north().id = "north";
  south().id = "south";
  SECTION("one left out does not put the next in the wrong") {
    plan.demands.erase(plan.demands.begin());
    CHECK(broken() == "served: demand north is missing from the plan");
  }
  SECTION("no active path") {
    south().active.reset();
    CHECK(broken() == "served: demand south has no active path");
  }
  SECTION("one too many") {
    plan.demands.push_back(south());
    CHECK(broken() == "demands: demand south is number 3 in the plan, but the scenario has only 2");
  }
  SECTION("swapped") {
    std::swap(north(), south());
    CHECK(broken() == "demands: demand south is out of the scenario's order");
  }
}

TEST_CASE_METHOD(Square, "paths are connected and simple") {
  SECTION("a link left out") {
    backup().links = {"D-A", "B-C"};
    CHECK(broken() ==
          "connected: the backup path of demand north is broken: link B-C does not go on from node D");
  }
  SECTION("short of the end") {
    backup().links.pop_back();
    CHECK(broken() == "connected: the backup path of demand north ends at node C, not at node B");
  }
  SECTION("no links") {
    active().links.clear();
    CHECK(broken() == "connected: the active path of demand north ends at node A, not at node B");
  }
  SECTION("there and back") {
    active().links = {"A-B", "A-B", "A-B"};
    CHECK(broken() == "simple: the active path of demand north passes node A more than once");
  }
  SECTION("an unknown link") {
    active().links = {"A-X"};
    CHECK(broken() ==
          "unknown-link: the active path of demand north uses link A-X, which the scenario lacks");
  }
}

TEST_CASE_METHOD(Square, "paths are in reach and have slots enough") {
  SECTION("reach is inclusive") {
    scenario.links[kCD].km = 1000;
    CHECK(broken().empty());
    scenario.links[kCD].km = 1000.01;
    CHECK(broken() ==
          "reach: the backup path of demand north is 1200.01 km long, but the reach of 16-QAM is 1200 km");
  }
  SECTION("the stated modulation decides") {
    active().modulation = "QPSK";
    CHECK(broken() ==
          "slots: the active path of demand north has too few slots: 2, where 100 Gb/s in QPSK needs 4");
  }
  SECTION("guard slots") {
    scenario.spectrum.guard_slots = 1;
    CHECK_THAT(broken(), Contains("needs 3 with the guard"));
  }
  SECTION("an unknown modulation") {
    active().modulation = "PAM4";
    CHECK_THAT(broken(), Catch::StartsWith("unknown-modulation: the active path of demand north"));
  }
}

TEST_CASE_METHOD(Square, "active and backup share no risk") {
  scenario.srlgs = {{"duct", {kAB, kBC}}};
  const Validation found = result();
  REQUIRE(found.violations.size() == 1);
  CHECK(found.violations[0].rule == "disjoint");
  CHECK(found.violations[0].demand == "north");
  CHECK(found.violations[0].link == "B-C");
  CHECK(found.violations[0].risk == RiskName{RiskKind::srlg, "duct"});
}

TEST_CASE_METHOD(Square, "a demand's own ends are no risk to it") {
  scenario.node_failures = true;
  scenario.demands[1] = {"east", 1, 2, 100};
  south() = {.active = over({"B-C"}, 0), .backup = over({"A-B", "D-A", "C-D"}, 2)};
  CHECK(broken().empty());
  CHECK(result().loads[kDA].spare_slots == 2);
}

TEST_CASE_METHOD(Square, "unavoidable risks count unless they are ignored") {
  add_spur();
  scenario.node_failures = true;
  CHECK_THAT(broken(), Contains("both fail with link E-A") && Contains("both fail with node A"));

  scenario.ignore_unavoidable_risks = true;
  CHECK(broken().empty());
  REQUIRE(result().exposed.size() == 1);
  CHECK(result().exposed[0].risks == std::vector<RiskName>{{RiskKind::link, "E-A"}, {RiskKind::node, "A"}});

  north().exposed_to = {{RiskKind::link, "A-E"}, {RiskKind::node, "B"}};
  CHECK(broken() ==
        "exposure: demand north is exposed to node A, but the plan does not say so\n"
        "exposure: demand north may not be left exposed to node B, but the plan lists it");

  scenario.demands[0].to = 0;
  north() = {.protection = Protection::none, .active = over({"E-A"}, 0)};
  CHECK(broken().empty());
}

TEST_CASE_METHOD(Square, "protection classes") {
  SECTION("shared needs a backup") {
    north().backup.reset();
    CHECK(broken() == "backup: demand north has no backup path, but its protection is shared");
  }
  SECTION("none has none") {
    scenario.demands[0].protection = Protection::none;
    drop_slots();
    CHECK(broken() == "backup: demand north has a backup path, but its protection is none");
  }
  SECTION("a dedicated backup counts as active, and shares with no one") {
    scenario.demands[0].protection = Protection::dedicated;
    CHECK_THAT(broken(), Contains("overlap in slots 2-3 of link B-C"));
    CHECK(result().loads[kBC].active_slots == 2);
    CHECK(result().loads[kCD].spare_slots == 0);
  }
}

TEST_CASE_METHOD(Square, "stated link loads carry every failure") {
  plan.links = {{"B-A", 2, 2, 2}};
  CHECK(broken().empty());
  plan.links = {{"B-A", 2, 1}};
  CHECK(broken() ==
        "spare: link A-B has too few spare slots: 1, where the failure of link C-D needs 2 for demand south");
  plan.links = {{"A-B", 1, 3, 4}};
  CHECK(broken() ==
        "active: link A-B carries 2 active slots, but the plan states 1\n"
        "stated: link A-B needs 2 spare slots, but the plan states 3\n"
        "stated: link A-B has shared backups in 2 slots, but the plan states 4");
  plan.links = {{"A-B"}, {"B-A"}, {"X"}};
  CHECK_THAT(broken(), Contains("link A-B is listed twice") && Contains("a load for link X"));
}

TEST_CASE_METHOD(Square, "a backup counts once for a risk that cuts its active path twice") {
  scenario.srlgs = {{"duct", {kBC, kDA}}};
  std::swap(north().active, north().backup);
  plan.demands.pop_back();
  scenario.demands.pop_back();
  CHECK(broken().empty());
  CHECK(result().loads[kAB].spare_slots == 2);
}

TEST_CASE_METHOD(Square, "what a plan states about a demand is checked") {
  north() = {"east", "A", "C", 200, Protection::none, north().active, north().backup};
  whole(north().active).km = 101;
  whole(north().backup).nodes = {"A", "C", "D", "B"};
  CHECK(
      broken() ==
      "stated: demand north is called east in the plan\n"
      "stated: demand north joins A and B, but the plan states A and C\n"
      "stated: demand north asks for 100 Gb/s, but the plan states 200\n"
      "stated: demand north has protection shared, but the plan states none\n"
      "stated: the active path of demand north is 100 km long, but the plan states 101\n"
      "stated: the backup path of demand north passes the nodes A, D, C, B, but the plan states A, C, D, B");
}

TEST_CASE_METHOD(Square, "what a plan states about itself is checked") {
  plan.objective = plan.cost = 2000;
  plan.width = 4;
  plan.lower_bound = 1993.3;
  plan.gap = 0.0034;
  plan.status = "feasible";
  CHECK(broken().empty());
  SECTION("figures") {
    plan.objective = 1999;
    plan.cost = 2000.5;
    plan.width = 5;
    plan.gap = 0;
    CHECK(broken() ==
          "objective: the objective is 2000, but the plan states 1999\n"
          "cost: the cost is 2000, but the plan states 2000.5\n"
          "width: the width is 4, but the plan states 5\n"
          "gap: the gap is 0.00335, but the plan states 0");
  }
  SECTION("rounded figures") {
    scenario.links[kAB].km = 100.04;
    CHECK(result().cost == Approx(2000.24));
    CHECK(broken().empty());
  }
  SECTION("a bound above the plan") {
    plan.lower_bound = 2001;
    CHECK(broken() == "bound: the lower_bound 2001 is above the plan's own objective of 2000");
  }
  SECTION("optimal with a gap") {
    plan.status = "optimal";
    CHECK(broken() ==
          "status: the status is optimal, but the lower_bound 1993.3 is below the objective of 2000");
  }
  SECTION("a plan that says what it minimised is checked in that sense") {
    plan.minimize = Objective::width;
    CHECK_THAT(broken(), Contains("the objective is 4, but the plan states 2000"));
  }
  SECTION("the objective is the width where that is minimised") {
    scenario.minimize = Objective::width;
    CHECK_THAT(broken(), Contains("the objective is 4, but the plan states 2000"));
  }
}

}  // namespace eonplan::test
