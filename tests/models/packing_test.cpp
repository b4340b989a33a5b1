#include "scenario/services/packing.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "models/packing/bins.hpp"
#include "models/packing/pack_services.hpp"
#include "scenario/support/random.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

using packing::BinSize;

double price_of_load(double load, const std::vector<BinSize>& sizes) {
  double price = HUGE_VAL;
  for (const BinSize& size : sizes) price = std::min(price, size.gbps >= load ? size.price : HUGE_VAL);
  return price;
}

double least_price_of_any_bins(const std::vector<double>& rates, const std::vector<BinSize>& sizes) {
  std::vector<double> best(std::size_t{1} << rates.size());
  for (std::size_t set = 1; set < best.size(); ++set) {
    double load = 0;
    for (std::size_t i = 0; i < rates.size(); ++i) load += (set >> i) % 2 == 1 ? rates[i] : 0;
    best[set] = price_of_load(load, sizes);
    for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set)
      best[set] = std::min(best[set], best[part] + best[set ^ part]);
  }
  return best.back();
}

// Also checks that each rate is in one bin.
double price_of_bins(const std::vector<double>& rates, const std::vector<BinSize>& sizes) {
  std::vector<int> times(rates.size());
  double price = 0;
  for (const packing::Bin& bin : packing::cheapest_bins(rates, sizes)) {
    double load = 0;
    for (const int i : bin) {
      load += rates[i];
      ++times[i];
    }
    price += price_of_load(load, sizes);
  }
  CHECK(std::ranges::count(times, 1) == std::ssize(times));
  return price;
}

// The rates of the demands on a triangle whose sides are this long, largest first.
std::vector<double> packed_rates(int km, const std::string& services,
                                 const std::vector<std::string>& overrides = {}) {
  std::vector<std::string> all{"network.links.*.km=" + std::to_string(km), "services=" + services};
  all.insert(all.end(), overrides.begin(), overrides.end());
  const LoadedScenario loaded = packed(parse_scenario(R"(
network: {links: [{from: A, to: B}, {from: B, to: C}, {from: A, to: C}]}
modulations:
  - {name: 800G, reach_km: 500, gbps: 800, slots: 12}
  - {name: 600G, reach_km: 1500, gbps: 600, slots: 12}
costs: {transceiver: 10000, slot_km: 0.1, path_km: 0}
protection: none
)",
                                                      "s.yaml", all));
  std::vector<double> rates;
  for (const Demand& demand : loaded.scenario.demands) rates.push_back(demand.gbps);
  std::ranges::sort(rates, std::greater());
  return rates;
}

using Rates = std::vector<double>;

}  // namespace

TEST_CASE("bins cost close to the least that brute force finds") {
  Random random(1);
  const Rates usual{10, 25, 40, 100, 100, 200, 400};
  double found = 0, least = 0;
  for (int round = 0; round < 200; ++round) {
    Rates rates(2 + random.next() % 7);
    for (double& rate : rates) rate = usual[random.next() % usual.size()];
    std::vector<BinSize> sizes;
    for (const double gbps : {100, 200, 300, 400, 600})
      sizes.push_back({gbps, std::sqrt(gbps) * (1 + random.unit())});
    const double own = price_of_bins(rates, sizes), best = least_price_of_any_bins(rates, sizes);
    CHECK(own < 1.15 * best);
    found += own;
    least += best;
  }
  CHECK(found < 1.003 * least);
}

TEST_CASE("thousands of rates, all different, fill their bins") {
  Random random(2);
  Rates rates(2000);
  for (double& rate : rates) rate = 1 + 200 * random.unit();
  CHECK(price_of_bins(rates, {{400, 1}}) < 1.03 * std::accumulate(rates.begin(), rates.end(), 0.0) / 400);
}

TEST_CASE("the size to fill is what the pair's paths carry") {
  const std::string services = "[{from: A, to: C, gbps: 100, count: 24}]";
  CHECK(packed_rates(400, services) == Rates{800, 800, 800});
  CHECK(packed_rates(1000, services) == Rates{600, 600, 600, 600});
  // Three carriers on the active path and four on the longer backup.
  CHECK(packed_rates(400, services, {"protection=dedicated"}) == Rates{2400});
  CHECK(packed_rates(400, services, {"split_gbps=500"}) == Rates{500, 500, 500, 500, 400});
}

TEST_CASE("carriers are bonded where that saves some, and only within the band") {
  const std::string services = "[{from: A, to: C, gbps: 400, count: 3}]";
  CHECK(packed_rates(1000, services) == Rates{1200});
  CHECK(packed_rates(1000, services, {"spectrum.slots=20"}) == Rates{400, 400, 400});
  CHECK(packed_rates(1000, "[{from: A, to: C, gbps: 1600}]") == Rates{1600});
}

TEST_CASE("only services with the same ends and rules share a demand") {
  const auto beside_one = [](const std::string& keys, const std::vector<std::string>& overrides = {}) {
    return packed_rates(400, "[{from: A, to: C, gbps: 10}, {gbps: 10, " + keys + "}]", overrides).size();
  };
  CHECK(beside_one("from: C, to: A") == 1);
  CHECK(beside_one("from: A, to: C, class: plain", {"classes.plain={protection: none}"}) == 1);
  CHECK(beside_one("from: C, to: A", {"direction=one_way"}) == 2);
  for (const char* key : {"protection: shared", "max_km: 900", "avoid: node:B", "priority: 2", "slots: 12",
                          "active: [A-C]", "min_availability: 0.9"})
    CHECK(beside_one(std::string("from: A, to: C, ") + key) == 2);
}

TEST_CASE("rates that add up only as decimals fill a carrier") {
  CHECK(packed_rates(1000, "[{from: A, to: C, gbps: 0.3, count: 2000}]") == Rates{600});
}

TEST_CASE("packing changes nothing of the scenario as it is written, and can be taken back") {
  const LoadedScenario loaded = load_scenario(config_path("germany50-services"));
  const Scenario scenario = packed(loaded).scenario;
  CHECK(scenario_yaml(scenario) == scenario_yaml(loaded.scenario));
  Scenario again = loaded.scenario;
  take_packing(packing_of(scenario), again);
  CHECK(fingerprint(again) == fingerprint(scenario));
  unpack(again);
  CHECK(fingerprint(again) == fingerprint(loaded.scenario));
  CHECK(fingerprint(again) != fingerprint(scenario));
}

}  // namespace eonplan::test
