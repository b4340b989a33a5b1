#include <catch2/catch.hpp>
#include <cmath>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "tests/validator/square.hpp"
#include "validator/availability/availability.hpp"
#include "validator/failure.hpp"

namespace eonplan::test {
namespace {

// Two demands whose backups have no link in common, and are both regenerated at M.
struct Hub : Square {
  explicit Hub(const std::vector<std::string>& overrides = {}) {
    scenario = parse_scenario(R"(network:
  nodes: [A, B, C, D, M]
  links: [{from: A, to: B, km: 100}, {from: C, to: D, km: 100}, {from: A, to: M, km: 100},
          {from: M, to: B, km: 100}, {from: C, to: M, km: 100}, {from: M, to: D, km: 100}]
modulations: [{name: fast, gbps: 200, slots: 4, reach_km: 100}, {name: slow, gbps: 100, slots: 4, reach_km: 150}]
regenerators: [M]
costs: {slot_km: 0, path_km: 0, transceiver: 10}
demands: [{id: north, from: A, to: B, gbps: 200}, {id: south, from: C, to: D, gbps: 200}]
)",
                              "s.yaml", overrides)
                   .scenario;
    const auto fast = [](const char* link) { return Segment{{link}, "fast", 4, 0}; };
    plan = {
        .demands = {{.active = Lightpath{{fast("A-B")}}, .backup = Lightpath{{fast("A-M"), fast("M-B")}}},
                    {.active = Lightpath{{fast("C-D")}}, .backup = Lightpath{{fast("C-M"), fast("M-D")}}}}};
  }

  // Active and spare, by node.
  std::string bills() const {
    std::string text;
    for (const NodeLoad& node : result().nodes)
      text += std::to_string(node.active_transceivers) + "+" + std::to_string(node.spare_transceivers) + " ";
    return text;
  }
};

// Each link has a measured GSNR of 20 dB, and nothing else adds noise.
struct MeasuredSquare : Square {
  MeasuredSquare() {
    scenario.modulations = {{"16-QAM", kNoReachLimit, 100, 2, 13, 25}};
    scenario.optics.add_drop_osnr_db = scenario.optics.tx_osnr_db = 1000;
    for (Link& link : scenario.links) link.gsnr_db = 20;
  }
};

const double kThreeLinksDb = 20 - 10 * std::log10(3);

}  // namespace

TEST_CASE_METHOD(MeasuredSquare, "measured noise adds by link, and must leave the OSNR and the margin") {
  Modulation& modulation = scenario.modulations[0];
  modulation.osnr_db = kThreeLinksDb - 2;
  CHECK(broken().empty());
  const TightestSegment tightest = result().tightest.value_or(TightestSegment());
  CHECK(tightest.name == "the backup path of demand north");
  CHECK(tightest.gsnr_db == Approx(kThreeLinksDb));
  CHECK(tightest.margin_db == Approx(2));
  *GENERATE_REF(&modulation.penalty_db, &scenario.optics.margin_db) += 0.01;
  CHECK_THAT(broken(), Catch::StartsWith("noise: the backup path of demand north has a GSNR of 15.23 dB, but "
                                         "16-QAM needs 15.24 dB with the margins"));
}

TEST_CASE_METHOD(MeasuredSquare,
                 "a segment's ends add their noise once, and a mode may have its own transmitter") {
  const auto gsnr = [&] { return result().tightest.value_or(TightestSegment()).gsnr_db; };
  scenario.optics.add_drop_osnr_db = scenario.optics.tx_osnr_db = 20;
  CHECK(gsnr() == Approx(20 - 10 * std::log10(5)));
  scenario.modulations[0].tx_osnr_db = 1000;
  CHECK(gsnr() == Approx(20 - 10 * std::log10(4)));
}

TEST_CASE_METHOD(MeasuredSquare, "the model's margin is only on noise that was not measured") {
  const auto shortfall = [&] {
    const auto quality =
        rules::Gsnr(scenario).of(scenario.modulations[0], {kAB}).value_or(rules::SignalQuality());
    return quality.gsnr_db - quality.assured_db;
  };
  CHECK(shortfall() == Approx(0).margin(1e-12));
  scenario.links[kAB].gsnr_db.reset();
  CHECK(shortfall() == Approx(scenario.optics.model_margin_db));
}

TEST_CASE_METHOD(MeasuredSquare, "a stated GSNR and margin are the true ones, to a tenth of a dB") {
  backup().gsnr_db = 15.2;
  backup().margin_db = 2.23;
  CHECK(broken().empty());
  backup().gsnr_db = 15.3;
  backup().margin_db = 0.23;
  CHECK(broken() ==
        "stated: the backup path of demand north has gsnr_db = 15.229, but the plan states 15.3\n"
        "stated: the backup path of demand north has margin_db = 2.229, but the plan states 0.23");
}

TEST_CASE("a link is cut into spans as GNPy designs it") {
  const auto [km, count, padding_db, power_offset_db] = GENERATE(table<double, int, double, double>({
      {0, 1, 10, -2},
      {30, 1, 4, -2},
      {100, 1, 0, 0},
      {149, 1, 0, 3},
      {150, 2, 0, -1.5},
      {210, 2, 0, 0.5},
      {220, 3, 0, -1.5},
  }));
  const std::vector<rules::AmplifiedSpans> spans = rules::amplified_spans({}, {.km = km});
  REQUIRE(spans.size() == 1);
  CHECK(spans[0].count == count);
  CHECK(spans[0].padding_db == Approx(padding_db));
  CHECK(spans[0].power_offset_db == power_offset_db);
}

TEST_CASE_METHOD(MeasuredSquare,
                 "PDL adds in squares over a segment's nodes, and its table ends in a limit") {
  Modulation& modulation = scenario.modulations[0];
  scenario.optics.roadm_pdl_db = 1.5;
  modulation.pdl_penalties = {{2, 1}, {3, 2}};
  modulation.osnr_db = kThreeLinksDb - 4;
  CHECK(broken().empty());
  modulation.osnr_db = kThreeLinksDb - 3.99;
  CHECK_THAT(validation_text(result()), Catch::Contains("[noise]") && Catch::Contains("and penalties"));
  modulation.osnr_db = 5;
  scenario.optics.roadm_pdl_db = 1.51;
  CHECK_THAT(validation_text(result()),
             Catch::Contains("has a PDL of 3.02 dB, but 16-QAM takes 3 dB at most"));
}

TEST_CASE("shared backups share a regenerator, unless one failure needs both") {
  Hub hub;
  CHECK(hub.broken().empty());
  CHECK(hub.bills() == "1+0 1+0 1+0 1+0 0+2 ");
  CHECK(hub.result().nodes[4].regenerations == 2);
  CHECK(hub.result().cost == 60);
  CHECK(hub.result().occupied_cost == 60);
  CHECK(hub.result().saved_cost == 60);
  CHECK(Hub({"srlgs=[{id: duct, links: [A-B, C-D]}]"}).bills() == "1+0 1+0 1+0 1+0 0+4 ");
  CHECK(Hub({"demands.north.protection=dedicated"}).bills() == "2+0 2+0 1+0 1+0 2+2 ");
}

TEST_CASE_METHOD(Hub, "at its own ends a shared backup needs only the carriers beyond its active path's") {
  backup() = {{"A-M"}, "slow", 8, 0};
  const std::string wanted = "1+1 1+0 1+0 1+0 0+3 ";
  CHECK(bills() == wanted);
  std::ranges::reverse(whole(north().backup).segments);
  CHECK(broken().empty());
  CHECK(bills() == wanted);
}

TEST_CASE_METHOD(Hub, "a path is regenerated only where it may be, and each segment is in reach") {
  SECTION("no site") {
    scenario.regenerator_sites = {1, 1, 1, 1, 0};
    CHECK_THAT(broken(),
               Catch::StartsWith("regenerator: the backup path of demand north is regenerated at node M"));
  }
  SECTION("no regenerator") {
    whole(north().backup).segments = {{{"A-M", "M-B"}, "slow", 8, 0}};
    CHECK(broken() ==
          "reach: the backup path of demand north is 200 km long, but the reach of slow is 150 km");
  }
  SECTION("a narrow segment") {
    whole(north().backup).segments[1].modulation = "slow";
    CHECK_THAT(broken(),
               Catch::StartsWith("slots: segment 2 of the backup path of demand north has too few"));
  }
  SECTION("another site stated") {
    whole(north().backup).regenerators = {"A"};
    CHECK(broken() == "stated: the backup path of demand north is regenerated at M, but the plan states A");
  }
}

TEST_CASE_METHOD(Hub, "the stated transceivers are the true ones") {
  plan.transceivers = 6;
  plan.nodes = {{"M", 0, 2}};
  CHECK(broken().empty());
  plan.transceivers = 5;
  plan.nodes = {{"M", 0, 1}, {"A", 2, 0}, {"Z", 0, 0}};
  CHECK(broken() ==
        "transceivers: node M needs 2 spare transceivers, but the plan states 1\n"
        "transceivers: node A needs 1 active transceivers, but the plan states 2\n"
        "stated: the plan lists node Z twice, or the scenario lacks it\n"
        "transceivers: the plan needs 6 transceivers, but states 5");
}

TEST_CASE_METHOD(Hub, "the second of two failures finds the shared regenerator taken") {
  const rules::Traffic traffic(scenario, plan);
  const Failure last =
      replay_failures(traffic, {traffic, result()}, find_risks(traffic, {"C-D", "A-B"})).back();
  CHECK(last.switched == std::vector{1});
  REQUIRE(last.blocked.size() == 1);
  CHECK(last.blocked[0].demand == 0);
  CHECK(last.blocked[0].at.text() == "node M");
}

TEST_CASE("a shared regenerator adds downtime, and one for each backup does not") {
  const auto contention = [](std::vector<std::string> overrides) {
    // Only the two active links fail, each 1% of the time.
    overrides.insert(
        overrides.end(),
        {"availability={cuts_per_1000_km_year: 0, repair_hours: 8.76, srlg_cuts_per_year: 0}",
         "network.links.A-B.cuts_per_year=10.10101", "network.links.C-D.cuts_per_year=10.10101"});
    const Hub hub(overrides);
    const rules::Traffic traffic(hub.scenario, hub.plan);
    return availability::assess(traffic, {traffic, hub.result()}).demands[0].contention;
  };
  // Both are down 1e-4 of the time, and the other fails first in half of it.
  CHECK(contention({}) == Approx(0.5e-4).epsilon(0.03));
  CHECK(contention({"srlgs=[{id: duct, links: [A-B, C-D]}]"}) == 0);
}

}  // namespace eonplan::test
