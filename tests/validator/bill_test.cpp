#include "validator/bill/bill.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "tests/support/places.hpp"
#include "tests/validator/square.hpp"
#include "validator/existing.hpp"
#include "validator/failure.hpp"

namespace eonplan::test {
namespace {

// Two demands from A, whose backups share link A-M and its slots.
struct TwoKinds : Square {
  TwoKinds() {
    set({});
    plan = {.demands = {{.id = "b", .active = path({"A-B"}, "ZR"), .backup = path({"A-M", "M-B"}, "LH")},
                        {.id = "c", .active = path({"A-C"}, "ZR"), .backup = path({"A-M", "M-C"}, "LH")}}};
  }

  void set(const std::vector<std::string>& overrides) {
    scenario = parse_scenario(R"(network:
  nodes: [A, B, C, M]
  links: [{from: A, to: B, km: 100}, {from: A, to: C, km: 100}, {from: A, to: M, km: 200},
          {from: M, to: B, km: 100}, {from: M, to: C, km: 100}]
modulations: [{name: ZR, gbps: 200, slots: 4, reach_km: 300}, {name: LH, gbps: 200, slots: 4, reach_km: 900}]
equipment: [{name: plug, price: 10, watts: 20, modes: [ZR]}, {name: long, price: 100, modes: [LH]}]
costs: {currency: EUR, slot_km: 0, path_km: 0}
demands: [{id: b, from: A, to: B, gbps: 200}, {id: c, from: A, to: C, gbps: 200}]
)",
                              folder / "s.yaml", overrides)
                   .scenario;
  }

  static Lightpath path(std::vector<std::string> links, const char* mode) {
    return {{{std::move(links), mode, 4, 0}}};
  }
  Bill bill() const { return result().bill.value_or(Bill()); }
  // Each row's quantity, and what is installed.
  std::string rows(const std::string& item) const {
    std::string text;
    for (const BillRow& row : bill().rows) {
      if (row.item != item) continue;
      text += fmt::format("{}:{:g}", row.place.value_or("-"), row.quantity);
      text += row.installed ? fmt::format("/{:g} ", *row.installed) : " ";
    }
    return text;
  }
  void save(const char* name) {
    Plan billed = plan;
    fill_bill(result(), billed);
    folder.write(name, plan_json(billed));
  }

  Scratch folder;
};

}  // namespace

TEST_CASE_METHOD(TwoKinds, "a backup retunes only transceivers of its own kind, and shares the others") {
  CHECK(broken().empty());
  CHECK(rows("plug") == "A:2 B:1 C:1 ");
  CHECK(rows("long") == "A:1 B:1 C:1 ");
  CHECK(result().cost == 340);
  CHECK(result().saved_cost == 100);
  CHECK(bill().watts == 80);
  CHECK(result().nodes[0].active_transceivers == 2);
  CHECK(result().nodes[0].spare_transceivers == 1);
  north().backup = path({"A-M", "M-B"}, "ZR");
  CHECK(rows("plug") == "A:2 B:1 C:1 ");
  CHECK(rows("long") == "A:1 C:1 ");
}

TEST_CASE_METHOD(TwoKinds, "a regenerator between two kinds has one of each") {
  set({"regenerators=[M]"});
  north().backup = Lightpath{{{{"A-M"}, "LH", 4, 0}, {{"M-B"}, "ZR", 4, 0}}};
  CHECK(broken().empty());
  CHECK(rows("plug") == "A:2 B:1 C:1 M:1 ");
  CHECK(rows("long") == "A:1 C:1 M:1 ");
  CHECK(result().nodes[3].regenerations == 1);
}

TEST_CASE_METHOD(TwoKinds, "in a second failure, backups compete only for spare transceivers of one kind") {
  Square::path(south().backup).first_slot = 4;
  const auto lost = [&] {
    const rules::Traffic traffic(scenario, plan);
    return replay_failures(traffic, {traffic, result()}, find_risks(traffic, {"A-B", "A-C"})).back().lost;
  };
  CHECK(lost() == std::vector{1});
  active().modulation = "LH";
  backup().modulation = "ZR";
  CHECK(lost().empty());
}

TEST_CASE_METHOD(TwoKinds, "every carrier lies within its tuning range") {
  set({"equipment.plug.tunes_thz=[191.325, 191.375]"});
  CHECK(broken().empty());
  active().first_slot = 4;
  CHECK(broken().empty());
  active().first_slot = 5;
  CHECK(broken() ==
        "tuning: the active path of demand b has a carrier at 191.3875 THz, but plug tunes from 191.325 to "
        "191.375 THz");
  // Two carriers, and half of the guard below them: their centres are at slots 3 and 7.
  south() = {.id = "c"};
  north().backup.reset();
  active() = {{"A-B"}, "ZR", 10, 0};
  const auto with_range = [&](const std::string& range) {
    set({"demands.b.gbps=400", "spectrum.guard_slots=2", "protection=none", "unserved=allow",
         "equipment.plug.tunes_thz=" + range});
    return broken();
  };
  CHECK(with_range("[191.3375, 191.3875]").empty());
  CHECK_THAT(with_range("[191.338, 191.3875]"), Catch::Contains("a carrier at 191.3375 THz"));
  CHECK_THAT(with_range("[191.3375, 191.387]"), Catch::Contains("a carrier at 191.3875 THz"));
}

TEST_CASE_METHOD(TwoKinds, "the bill has every price, and adds up to the cost that is minimised") {
  set({"costs={slot_km: 0.5, path_km: 2, fibre_km: 3, fibre_end: 1000, amplifier: 7}",
       "network.links.A-B.slot_price=1", "network.links.A-C.fibre_price=0"});
  Square::path(south().backup).first_slot = 2;
  CHECK(rows("slots") == "A-B:4 A-C:4 A-M:6 M-B:4 M-C:4 ");
  CHECK(rows("fibre") == "A-B:1 A-M:1 M-B:1 M-C:1 ");
  CHECK(rows("fibre_end") == "A:3 B:2 C:2 M:3 ");
  CHECK(rows("amplifier") == "A-B:2 A-C:2 A-M:3 M-B:2 M-C:2 ");
  CHECK(rows("path_km") == "-:800 ");
  const double counted = 340 + (4 + 0.5 * (3 * 400 + 800)) + 2 * 800;
  CHECK(result().cost == counted);
  CHECK(result().occupied_cost == counted + 0.5 * 2 * 200 + 3 * 500 + 10 * 1000 + 11 * 7);
  CHECK(bill().total == result().occupied_cost);
  plan.minimize = Objective::cost;
  CHECK(bill().total == counted);
}

TEST_CASE_METHOD(TwoKinds, "amplifiers stand where the noise model has them") {
  set({"costs.amplifier=1", "network.links.A-M.spans=[{km: 200, spliced: true}]",
       "network.links.A-B.boosters=neither", "network.links.A-C.boosters=to",
       "network.links.M-B.spans=[30, 30, 40]"});
  CHECK(rows("amplifier") == "A-B:1 A-C:2 A-M:2 M-B:4 M-C:2 ");
  std::vector<int> planned(5);
  for (int link = 0; link < 5; ++link) planned[link] = scenario.amplifiers(link);
  CHECK(planned == std::vector{1, 2, 2, 4, 2});
}

TEST_CASE_METHOD(TwoKinds, "dedicated backups would light the fibres that hold them") {
  set({"spectrum={slots: 4, fibres: as_needed}", "costs.fibre_km=1"});
  CHECK(result().lit_saved_cost == 100 + 200);
  CHECK(result().lit_saved_fraction() == Approx(300.0 / (340 + 600 + 300)));
  CHECK_THAT(validation_text(result()), Catch::Contains("sharing saves  300 EUR, 24.2% of the cost"));
}

TEST_CASE_METHOD(TwoKinds, "a stated bill is checked") {
  save("plan.json");
  plan = load_plan(folder / "plan.json");
  CHECK(plan_format(plan) == 3);
  CHECK(broken().empty());
  std::vector<BillRow> stated = plan.bill.value_or(std::vector<BillRow>());
  REQUIRE(stated.size() == 6);
  stated[0].quantity = 1;
  stated[1].total = 11;
  stated[2].place = "M";
  plan.bill = stated;
  plan.currency = "USD";
  plan.watts = 60;
  CHECK(broken() ==
        "bill: the plan's currency is USD, but the scenario's is EUR\n"
        "bill: plug at A has quantity = 2, but the plan's bill states 1\n"
        "bill: plug at B has total = 10, but the plan's bill states 11\n"
        "bill: the plan's bill lists plug at M twice, or the plan needs none that has a price\n"
        "bill: the plan's bill lacks plug at C, of which it needs 1\n"
        "watts: the watts is 80, but the plan states 60");
}

TEST_CASE_METHOD(TwoKinds, "what a release frees stays installed, from year to year") {
  // With no bill, the lightpaths themselves tell.
  GENERATE(false, true) ? save("one.json") : void(folder.write("one.json", plan_json(plan)));
  set({"existing.file=one.json", "demands.c={id: m, from: A, to: M, gbps: 200}"});
  south() = {.id = "m", .active = path({"A-M"}, "ZR"), .backup = path({"A-C", "M-C"}, "ZR")};
  Square::path(south().active).first_slot = 4;
  for (int round = 0; round < 2; ++round) {
    CHECK(broken().empty());
    CHECK(rows("plug") == "A:2/2 B:1/1 C:0/1 M:1/0 ");
    CHECK(rows("long") == "A:1/1 B:1/1 C:0/1 ");
    CHECK(bill().spend == 10);
    CHECK(result().changes.value_or(Changes()).released == std::vector<std::string>{"c"});
    scenario = parse_scenario(scenario_yaml(scenario)).scenario;  // as a campaign does
  }
  save("two.json");
  set({"existing.file=two.json", "demands.c={id: m, from: A, to: M, gbps: 200}",
       "existing.installed=[{item: long, place: A, quantity: 5}]"});
  CHECK(rows("plug") == "A:2/2 B:1/1 C:0/1 M:1/1 ");
  CHECK(rows("long") == "A:1/5 B:1/1 C:0/1 ");
  CHECK(bill().spend == 0);
  plan.spend = 10;
  CHECK(broken() == "spend: the spend is 0, but the plan states 10");
}

TEST_CASE_METHOD(TwoKinds, "a lightpath in service outside its tuning range stops the plan") {
  save("one.json");
  set({"existing.file=one.json", "equipment.plug.tunes_thz=[192, 196]"});
  CHECK_THAT(kept_faults(scenario).blocking_text(), Catch::Contains("[tuning] the active path of demand b"));
}

TEST_CASE_METHOD(TwoKinds, "what sharing saves has one unit") {
  set({"equipment=", "costs={slot_km: 0, transceiver: 9000}"});
  CHECK_FALSE(result().bill);
  CHECK_THAT(validation_text(result()), Catch::Contains("sharing saves  36000 in cost, "));
  set({"equipment=", "costs="});
  CHECK_THAT(validation_text(result()), Catch::Contains("sharing saves  800 slot-km, "));
}

}  // namespace eonplan::test
