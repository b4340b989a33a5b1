#include "validator/availability/availability.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/validator/fan.hpp"
#include "tests/validator/simulation.hpp"
#include "validator/availability/pairs.hpp"
#include "validator/failure.hpp"

namespace eonplan::test {
namespace {

using availability::Downtime;

Downtime downtime_in(const Scenario& scenario, const Plan& plan) {
  const rules::Traffic traffic(scenario, plan);
  return availability::assess(traffic, {traffic, validate(scenario, plan)});
}

// Down a share u of the time.
Outages down_for(double u, double hours = 10) { return {u / (1 - u) * 8760 / hours, hours}; }

// The fan's links in order are down 1%, 2% ... 5% of the time.
struct RiskyFan : Fan {
  RiskyFan() {
    for (int e = 0; e < 5; ++e) scenario.links[e].outages = down_for(0.01 * (e + 1));
  }
  Downtime downtime() const { return downtime_in(scenario, plan); }
};

// Six nodes, all joined. Each demand goes straight or by one node, and its backup by another; the backups lie
// as low in the band as the rules allow, so they overlap.
class RandomMesh {
 public:
  Scenario scenario;
  Plan plan;

  RandomMesh(Random& random, bool assign, bool nodes_fail) {
    const auto outages = [&] { return down_for(0.002 + 0.003 * random.unit(), 5 + 20 * random.unit()); };
    for (int v = 0; v < kNodes; ++v) {
      scenario.nodes.push_back(
          {.id = std::to_string(v), .outages = nodes_fail && v < 2 ? outages() : Outages{0}});
      for (int w = 0; w < v; ++w) scenario.links.push_back({link_id(v, w), v, w, 100, {}, outages()});
    }
    // With few risks, a simulation sees each pair of them often.
    for (std::size_t e = 0; e < scenario.links.size(); ++e) {
      if (e % 3 != 0) scenario.links[e].outages.cuts_per_year = 0;
    }
    scenario.srlgs.push_back({"duct", {random.below(7), 7 + random.below(8)}, outages()});
    while (plan.demands.size() < 16) try_demand(random);
    if (assign) return;
    for (PlannedDemand& demand : plan.demands) {
      Square::path(demand.active).first_slot.reset();
      if (demand.backup) Square::path(demand.backup).first_slot.reset();
    }
  }

 private:
  static constexpr int kNodes = 6;

  static std::string link_id(int v, int w) {
    return std::to_string(std::max(v, w)) + "-" + std::to_string(std::min(v, w));
  }

  void try_demand(Random& random) {
    std::vector<int> v = {0, 1, 2, 3, 4, 5};
    random.shuffle(v);
    const int count = static_cast<int>(plan.demands.size()), slots = 1 + random.below(3);
    const Protection protection = count == 0   ? Protection::none
                                  : count == 1 ? Protection::dedicated
                                               : Protection::shared;
    Segment active{{link_id(v[0], v[1])}, "16-QAM", slots}, backup = active;
    if (random.below(2) == 0) active.links = {link_id(v[0], v[2]), link_id(v[2], v[1])};
    backup.links = {link_id(v[0], v[3]), link_id(v[3], v[4]), link_id(v[4], v[1])};
    active.first_slot = 100 + 3 * count;
    scenario.demands.push_back({std::to_string(count), v[0], v[1], 50.0 * slots, protection});
    plan.demands.push_back({.active = Lightpath{{active}}});
    for (int first = 0; first < 20; ++first) {
      backup.first_slot = first;
      if (protection != Protection::none) plan.demands.back().backup = Lightpath{{backup}};
      if (validate(scenario, plan).valid()) return;
    }
    scenario.demands.pop_back();
    plan.demands.pop_back();
  }
};

}  // namespace

TEST_CASE_METHOD(RiskyFan, "without sharing, downtime is exact") {
  scenario.demands[0].protection = Protection::dedicated;
  scenario.demands[1].protection = Protection::none;
  plan.demands[1].backup.reset();
  const Downtime result = downtime();
  const double protected_down = 0.01 * (1 - 0.97 * 0.96);
  CHECK(result.demands[0].down() == Approx(protected_down));
  CHECK(result.demands[1].minutes() == Approx(0.02 * 525'600));
  CHECK((result.demands[0].error == 0 && result.demands[1].error == 0));
  CHECK(result.mean == Approx((100 * protected_down + 60 * 0.02) / 160));
  CHECK(result.worst == Approx(0.02));
  CHECK(result.defaults.empty());
}

TEST_CASE_METHOD(RiskyFan,
                 "a shared backup is taken in the part of double failures in which it comes second") {
  if (GENERATE(false, true)) drop_slots();
  scenario.links[1].outages = down_for(0.02, 30);
  const Downtime result = downtime();
  const double just_both = 0.01 * 0.02 * 0.97 * 0.96 * 0.95;
  CHECK(result.demands[0].cut == Approx(0.01 * (1 - 0.97 * 0.96)));
  CHECK(result.demands[0].contention == Approx(just_both * 30 / 40));
  CHECK(result.demands[1].contention == Approx(just_both * 10 / 40));
  CHECK(result.demands[0].error > 0);
  // A-B, and then A-C or a link of AB's backup, lose as much; the likeliest comes first.
  REQUIRE(result.worst_pairs.size() == 5);
  CHECK((result.worst_pairs[0].first == 0 && result.worst_pairs[0].second == 3));
  CHECK(result.worst_pairs[0].share == Approx(0.01 * 0.04 * 0.98 * 0.97 * 0.95));
  CHECK((result.worst_pairs[2].first == 1 && result.worst_pairs[2].second == 0 &&
         result.worst_pairs[2].lost_gbps == 100));
  CHECK(result.worst_pairs[3].lost_gbps == 60);
}

TEST_CASE_METHOD(RiskyFan, "with two risks in all, nothing is left out") {
  for (const int e : {2, 3, 4}) scenario.links[e].outages.cuts_per_year = 0;
  const Downtime result = downtime();
  CHECK(result.demands[0].down() == Approx(0.01 * 0.02 / 2));
  CHECK(result.error_bound == Approx(0).margin(1e-15));
}

TEST_CASE_METHOD(RiskyFan, "only failures that switch a rival add to a demand's error") {
  scenario.links[1].outages.cuts_per_year = 0;
  CHECK(downtime().demands[0].error == 0);
  // A-B and A-C are down together with one more, or after a repair of one more.
  scenario.links[1].outages = down_for(0.02);
  const availability::DemandDowntime demand = downtime().demands[0];
  const double others_up = 0.97 * 0.96 * 0.95, other_odds = 3.0 / 97 + 4.0 / 96 + 5.0 / 95;
  const double after_repair = 0.01 * 0.02 * others_up * other_odds / (other_odds + 2);
  CHECK(demand.too_much == Approx(after_repair / 2));
  CHECK(demand.error == Approx(after_repair / 2 + 0.01 * 0.02 * (1 - others_up)));
}

TEST_CASE_METHOD(RiskyFan, "a node takes down the demands that end at it, and an SRLG all of its links") {
  for (Link& link : scenario.links) link.outages.cuts_per_year = 0;
  scenario.nodes[1].outages = down_for(0.001);
  scenario.links[1].outages = down_for(0.02);
  scenario.srlgs = {{"duct", {3, 4}, down_for(0.1)}};
  CHECK(downtime().demands[0].down() == Approx(0.001));
  CHECK(downtime().demands[1].down() == Approx(0.02 * 0.1));
}

TEST_CASE_METHOD(Fan, "rates come from the item, then the scenario, then the defaults, which are named") {
  scenario.node_failures = true;
  scenario.srlgs = {{"duct", {3, 4}}, {"alone", {0}}};
  scenario.links[0].outages = {7, 3};
  const auto rate = [&](int risk) { return availability::rates_of(scenario).by_risk[risk]; };
  CHECK((rate(0).cuts_per_year == 7 && rate(0).repair_hours == 3));
  CHECK((rate(4).cuts_per_year == 1 && rate(4).repair_hours == 12));
  CHECK((rate(5).cuts_per_year == 0.8 && rate(6).cuts_per_year == 0 && rate(7).cuts_per_year == 0));
  const std::vector<availability::UsedDefault> used = availability::rates_of(scenario).defaults;
  REQUIRE(used.size() == 4);
  CHECK((used[0].key == "cuts_per_1000_km_year" && used[0].text == "2 cuts a year per 1000 km, for 4 links"));

  scenario.availability = {4, 6, 0.25, 0.5};
  CHECK((rate(4).cuts_per_year == 2 && rate(4).repair_hours == 6));
  CHECK((rate(5).cuts_per_year == 0.25 && rate(7).cuts_per_year == 0.5));
  CHECK(availability::rates_of(scenario).defaults.empty());
}

TEST_CASE_METHOD(RiskyFan, "a missed target says whether a dedicated backup would be enough") {
  const auto missed = [&] {
    const rules::Traffic traffic(scenario, plan);
    return nlohmann::json::parse(downtime_json(traffic, downtime())).at("missed");
  };
  const double dedicated = 1 - 0.01 * (1 - 0.97 * 0.96);
  scenario.availability.min_availability = 0.99;
  CHECK(missed().empty());

  scenario.demands[0].min_availability = dedicated - 1e-9;
  REQUIRE(missed().size() == 1);
  CHECK(missed()[0]["dedicated_is_enough"] == true);
  CHECK(missed()[0]["dedicated_availability"].get<double>() == Approx(dedicated).epsilon(1e-12));
  scenario.demands[0].min_availability = dedicated + 1e-9;
  CHECK(missed()[0]["dedicated_is_enough"] == false);

  scenario.demands[0].min_availability = 1 - downtime().demands[0].down() - 1e-9;
  CHECK(missed()[0]["certain"] == false);

  // A demand with no backup gets the least cut route that is in reach.
  scenario.demands[0].protection = Protection::none;
  plan.demands[0].backup.reset();
  scenario.links.push_back({"safe", 0, 1, 9000, {}, down_for(0.001)});
  CHECK(missed()[0]["dedicated_links"] == nlohmann::json{"safe"});
  scenario.demands[0].avoid = {{RiskKind::link, 5}};
  CHECK(missed()[0]["dedicated_links"] == nlohmann::json{"A-H", "H-B"});
  scenario.demands[0].avoid.clear();
  scenario.links.back().km = 10'000;
  CHECK(missed()[0]["dedicated_links"] == nlohmann::json{"A-H", "H-B"});
}

TEST_CASE_METHOD(RiskyFan, "a dedicated backup may cross a risk that is ignored as unavoidable") {
  scenario.srlgs = {{"entry", {0, 3}, down_for(0.001)}};
  scenario.demands[0].protection = Protection::none;
  scenario.demands[0].min_availability = 0.998;
  plan.demands[0].backup.reset();
  const auto dedicated = [&] { return downtime().demands[0].dedicated.value_or(availability::Dedicated()); };
  CHECK(dedicated().links.empty());
  scenario.ignore_unavoidable_risks = true;
  CHECK(dedicated().down == Approx(0.001 + 0.999 * 0.01 * (1 - 0.97 * 0.96)));
}

TEST_CASE_METHOD(RiskyFan, "an unserved demand is always down, and is left out of the mean") {
  plan.demands[1] = {};
  const Downtime result = downtime();
  CHECK((!result.demands[1].served && result.demands[1].down() == 1));
  CHECK(result.mean == Approx(0.01 * (1 - 0.97 * 0.96)));
  CHECK(result.worst == Approx(result.mean));
}

TEST_CASE_METHOD(RiskyFan, "a demand that states only slots weighs what its modulation carries in them") {
  scenario.demands[1].gbps = 0;
  scenario.demands[1].slots = 2;
  const Downtime result = downtime();
  CHECK(result.mean == Approx((result.demands[0].down() + result.demands[1].down()) / 2));
}

TEST_CASE("the quick replay of pairs gives what the plain replay does") {
  const int seed = GENERATE(range(0, 8));
  Random random(seed);
  const RandomMesh mesh(random, seed % 2 == 0, true);
  const rules::Traffic traffic(mesh.scenario, mesh.plan);
  const rules::Switching switching(traffic, validate(mesh.scenario, mesh.plan));
  std::vector<double> rates;
  rates.reserve(mesh.scenario.demands.size());
  for (const Demand& demand : mesh.scenario.demands) rates.push_back(demand.gbps);
  availability::PairReplay quick(switching, rates);
  for (int first = 0; first < traffic.risks.size(); ++first) {
    quick.fail_first(first);
    for (int second = 0; second < traffic.risks.size(); ++second) {
      if (second == first) continue;
      const Failure plain = replay_failures(traffic, switching, {first, second}).back();
      double gbps = 0;
      for (const int d : plain.lost) gbps += mesh.scenario.demands[d].gbps;
      for (const int d : plain.ended) gbps += mesh.scenario.demands[d].gbps;
      const availability::PairReplay::Outcome& outcome = quick.fail_second(second);
      CAPTURE(seed, first, second);
      REQUIRE((std::ranges::equal(outcome.blocked, plain.blocked, {}, {}, &Blocked::demand) &&
               outcome.lost_gbps == gbps));
    }
  }
}

TEST_CASE("equal risks, which are replayed once, count as if each were replayed") {
  const int seed = GENERATE(range(0, 8));
  CAPTURE(seed);
  Random random(seed);
  RandomMesh mesh(random, seed % 2 == 0, seed % 4 < 2);
  std::vector<Srlg>& srlgs = mesh.scenario.srlgs;
  for (int n = 0; n < 24; ++n) {
    srlgs.push_back(
        {"copy-" + std::to_string(n), n % 4 == 0 ? srlgs[0].links : std::vector{n % 4}, down_for(0.001)});
  }
  const Downtime once = downtime_in(mesh.scenario, mesh.plan);
  // Rates that differ ever so little keep the copies apart.
  for (int n = 1; n < std::ssize(srlgs); ++n) {
    srlgs[n].outages = down_for(0.001 * (1 - 1e-12 * n));
  }
  const Downtime each = downtime_in(mesh.scenario, mesh.plan);
  REQUIRE(each.mean_contention > 0);
  for (std::size_t d = 0; d < each.demands.size(); ++d) {
    CHECK(once.demands[d].contention == Approx(each.demands[d].contention).epsilon(1e-8));
    CHECK(once.demands[d].error == Approx(each.demands[d].error).epsilon(1e-8));
  }
  REQUIRE(once.worst_pairs.size() == each.worst_pairs.size());
  for (std::size_t n = 0; n < each.worst_pairs.size(); ++n) {
    CHECK(once.worst_pairs[n].lost_gbps == each.worst_pairs[n].lost_gbps);
    CHECK(once.worst_pairs[n].share == Approx(each.worst_pairs[n].share).epsilon(1e-8));
  }
}

TEST_CASE("downtime agrees with a simulation of cuts and repairs") {
  const bool assign = GENERATE(true, false);
  int telling = 0;
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const RandomMesh mesh(random, assign, seed == 0);
    std::vector<int> spare;
    for (const LinkLoad& load : validate(mesh.scenario, mesh.plan).loads)
      spare.push_back(static_cast<int>(load.spare_slots));
    const Downtime downtime = downtime_in(mesh.scenario, mesh.plan);
    const std::vector<Simulated> simulated =
        simulate_outages(mesh.scenario, mesh.plan, spare, 1'000'000, random);
    for (std::size_t d = 0; d < simulated.size(); ++d) {
      const availability::DemandDowntime& demand = downtime.demands[d];
      const double allowed = demand.error + 4 * simulated[d].standard_error;
      CAPTURE(assign, seed, d, demand.cut, demand.contention, demand.error, simulated[d].down, allowed);
      CHECK(std::abs(simulated[d].down - demand.down()) <= allowed);
      CHECK(demand.down() - simulated[d].down <= demand.too_much + 4 * simulated[d].standard_error);
      CHECK(demand.error <= downtime.error_bound);
      if (demand.contention > allowed) ++telling;
    }
  }
  CHECK(telling > 1);  // the test would notice if contention were left out
}

}  // namespace eonplan::test
