#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <sstream>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

// A - B - C, of 100 and 300 km.
std::vector<Demand> on_a_line(const std::string& demands, const std::string& direction = "duplex") {
  return parse_scenario(
             "network: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 300}]}\ndirection: " +
                 direction + "\ndemands: " + demands,
             "s.yaml")
      .scenario.demands;
}

std::vector<Demand> on_cost239(const std::string& demands, const std::string& direction = "duplex") {
  return load_scenario(config_path("cost239"), {"demands=" + demands, "direction=" + direction})
      .scenario.demands;
}

std::string with_rates(const std::vector<Demand>& demands) {
  std::ostringstream text;
  for (const Demand& demand : demands)
    text << (text.tellp() > 0 ? " " : "") << demand.id << "=" << demand.gbps;
  return text.str();
}

std::pair<int, int> ends_of(const Demand& demand) { return {demand.from, demand.to}; }

template <class Feature>
auto tally(const std::vector<Demand>& demands, Feature feature) {
  std::map<std::decay_t<std::invoke_result_t<Feature, const Demand&>>, int> counts;
  for (const Demand& demand : demands) ++counts[std::invoke(feature, demand)];
  return counts;
}

}  // namespace

TEST_CASE("one-way traffic has ordered pairs") {
  CHECK(with_rates(on_a_line("{all_pairs: true, gbps: 1}", "one_way")) ==
        "A-B=1 A-C=1 B-A=1 B-C=1 C-A=1 C-B=1");
  CHECK(tally(on_cost239("{random: 110, gbps: 1}", "one_way"), ends_of).size() == 110);
  CHECK(with_rates(on_a_line("{gravity: {A: 1, C: 3}, total_gbps: 10}", "one_way")) == "A-C=5 C-A=5");
  CHECK(tally(on_a_line("{gravity: degree, random: 200, gbps: 1}", "one_way"), ends_of).size() == 6);
}

TEST_CASE("no pair is drawn again until all have been, unless repeats are asked for") {
  const auto rounds = tally(on_cost239("{random: 120, gbps: 1}"), ends_of);
  CHECK(rounds.size() == 55);
  for (const auto& [ends, count] : rounds) CHECK((count == 2 || count == 3));
  CHECK(tally(on_cost239("{random: 55, repeats: true, gbps: 1}"), ends_of).size() < 50);
}

TEST_CASE("more demands keep those of fewer, and other sizes keep the pairs") {
  const std::string more = GENERATE("", ", repeats: true", ", gravity: random");
  const auto few = on_cost239("{random: 40, seed: 5, gbps: {min: 10, max: 400}" + more + "}");
  const auto many = on_cost239("{random: 90, seed: 5, gbps: {min: 10, max: 400}" + more + "}");
  CHECK(with_rates(many).starts_with(with_rates(few)));
  CHECK(std::ranges::equal(few, on_cost239("{random: 40, seed: 5, slots: [1, 2]" + more + "}"), {}, ends_of,
                           ends_of));
  CHECK(with_rates(few) !=
        with_rates(on_cost239("{random: 40, seed: 6, gbps: {min: 10, max: 400}" + more + "}")));
}

TEST_CASE("a seed's sizes and weights stay as they are") {
  CHECK(with_rates(on_a_line("{all_pairs: true, seed: 3, gbps: {min: 10, max: 400}}")) ==
        "A-B=298 A-C=241 B-C=257");
  CHECK(with_rates(on_a_line("{random: 4, seed: 3, gravity: random, gbps: [10, 40, 100]}")) ==
        "B-C=10 A-B=40 A-C=40 B-C#2=10");
  CHECK(with_rates(on_a_line("{seed: 3, gravity: random, total_gbps: 1000}")) ==
        "A-B=364.384 A-C=157.819 B-C=477.797");
}

TEST_CASE("sizes are drawn as often as their weights say") {
  using Shares = std::map<double, double>;
  const auto [stated, shares] = GENERATE(table<std::string, Shares>({
      {"[100G, 400]", {{100, 0.5}, {400, 0.5}}},
      {"{values: [10, 40, 100, 400], weights: [0, 3, 1, 0]}", {{40, 0.75}, {100, 0.25}}},
      {"{min: 7, max: 10}", {{7, 0.25}, {8, 0.25}, {9, 0.25}, {10, 0.25}}},
      {"{min: 0.1, max: 0.3, step: 0.1}", {{0.1, 1.0 / 3}, {0.2, 1.0 / 3}, {0.3, 1.0 / 3}}},
      {"{min: 25, max: 60, step: 25}", {{25, 0.5}, {50, 0.5}}},
      {"{min: 5, max: 5}", {{5, 1}}},
  }));
  CAPTURE(stated);
  auto counts = tally(on_a_line("{all_pairs: true, count: 1000, gbps: " + stated + "}"), &Demand::gbps);
  CHECK(counts.size() == shares.size());
  for (const auto& share : shares) CHECK(counts[share.first] / 3000.0 == Approx(share.second).margin(0.03));
}

TEST_CASE("slots are whole, and a range with broken ends gives any rate") {
  const auto slots = tally(on_a_line("{random: 300, slots: {min: 1, max: 8}}"), &Demand::slots);
  CHECK((slots.size() == 8 && slots.begin()->first == 1 && slots.rbegin()->first == 8));
  const auto rates = tally(on_a_line("{random: 300, gbps: {min: 0.5, max: 1}}"), &Demand::gbps);
  CHECK((rates.size() > 290 && rates.begin()->first >= 0.5 && rates.rbegin()->first <= 1));
}

TEST_CASE("a gravity matrix shares out its total by the products of the weights") {
  CHECK(with_rates(on_a_line("{gravity: {A: 1, B: 2, C: 3}, total_gbps: 1100}")) ==
        "A-B=200 A-C=300 B-C=600");
  CHECK(with_rates(on_a_line("{gravity: degree, total_gbps: 500}")) == "A-B=200 A-C=100 B-C=200");
  // 2/100, 1/400 and 2/300 are as 24, 3 and 8.
  CHECK(with_rates(on_a_line("{gravity: degree, distance_exponent: 1, total_gbps: 35}")) ==
        "A-B=24 A-C=3 B-C=8");
  CHECK(with_rates(on_a_line("{gravity: {A: 1, B: 1}, total_gbps: 9, count: 2}")) == "A-B=4.5 A-B#2=4.5");
  CHECK(with_rates(on_a_line("{all_pairs: true, total_gbps: 30}")) == "A-B=10 A-C=10 B-C=10");
  auto drawn = tally(on_a_line("{gravity: {A: 1, B: 2, C: 3}, random: 2200, gbps: 1}"), ends_of);
  CHECK(drawn[{0, 1}] == Approx(400).margin(60));
  CHECK(drawn[{1, 2}] == Approx(1200).margin(70));
}

TEST_CASE("bad traffic is refused with its key and a remedy") {
  const auto [demands, message] = GENERATE(table<std::string, std::string>({
      {"{random: 2, gbps: []}", "demands.gbps: list at least one value"},
      {"{random: 2, gbps: {}}", "give either `min` and `max`, or `values`"},
      {"{random: 2, gbps: {min: 9, max: 1}}", "demands.gbps.max: must not be below min"},
      {"{random: 2, gbps: {min: 9}}", "goes with max"},
      {"{random: 2, gbps: {min: 1, max: 9, step: 10}}", "wider than the range"},
      {"{random: 2, slots: {min: 1, max: 2.5}}", "must be a whole number"},
      {"{random: 2, gbps: {values: [1, 2], weights: [1]}}", "1 weight and 2 values"},
      {"{random: 2, gbps: {values: [1], weights: [0]}}", "above 0"},
      {"{random: 2}", "'gbps' is missing"},
      {"{all_pairs: true, gbps: 1, seed: 2}", "here nothing is"},
      {"{all_pairs: true, gbps: 1, repeats: true}", "goes with random"},
      {"{gravity: degree, gbps: 1}", "goes with `total_gbps`"},
      {"{gravity: degree, total_gbps: 5, gbps: 1}", "leave one of them out"},
      {"{gravity: true, total_gbps: 5}", "must be degree, random, or"},
      {"{gravity: {A: 1, D: 1}, total_gbps: 5}", "unknown node 'D'"},
      {"{gravity: {A: 1}, total_gbps: 5}", "at least two nodes"},
      {"{gravity: degree, random: 2, repeats: false, gbps: 1}", "they must repeat"},
  }));
  CHECK_THROWS_WITH(on_a_line(demands), Catch::Contains("s.yaml:3:") && Catch::Contains(message));
}

}  // namespace eonplan::test
