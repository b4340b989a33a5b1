#include <hwy/targets.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "runners/planner/slots/conflict/overlap_profile.hpp"
#include "runners/planner/slots/conflict/set_table.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

// Runs the check with each instruction set that this processor has.
template <class Check>
void with_each_target(const Check& check) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    INFO(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

constexpr double kAnyPenalty = 1e30;

struct Neighbour {
  int first, end, weight;
};

}  // namespace

TEST_CASE("the overlap profile finds a spot of least penalty") {
  with_each_target([] {
    constexpr int kFlat = 7;
    slots::OverlapProfile profile(kFlat);
    for (int seed = 1; seed <= seeds(300); ++seed) {
      INFO("seed " << seed);
      Random random(seed);
      const int top = 1 + random.below(150), slots = 1 + random.below(20), bias = random.below(5) - 2;
      std::vector<SlotRange> reserved;
      if (const int first = random.below(top); seed % 2 == 0)
        reserved.push_back({first, first + random.below(9)});
      std::vector<Neighbour> all(random.below(40));
      if (slots > top) continue;
      profile.begin(slots, top);
      for (Neighbour& neighbour : all) {
        const int first = random.below(top + 10);
        neighbour = {first, first + 1 + random.below(25), 1 + random.below(50)};
        profile.add(neighbour.first, neighbour.end, neighbour.weight);
      }
      const auto penalty_at = [&](int first) {
        std::int64_t sum = 0;
        for (const Neighbour& neighbour : all) {
          const int overlap = std::min(first + slots, neighbour.end) - std::max(first, neighbour.first);
          if (overlap > 0) sum += profile.penalty(neighbour.weight, overlap);
        }
        return sum;
      };
      const auto is_allowed = [&](int first) {
        return first >= 0 && first + slots <= top &&
               (reserved.empty() || first + slots <= reserved[0].first || first > reserved[0].last);
      };
      const auto value_at = [&](int first) { return penalty_at(first) + std::int64_t{bias} * first; };
      std::optional<std::int64_t> least;
      for (int first = 0; first < top; ++first) {
        if (is_allowed(first)) least = std::min(value_at(first), least.value_or(value_at(first)));
      }

      profile.sweep(bias);
      for (const SlotRange& range : reserved) profile.bar(range.first, range.last + 1);
      const std::optional<std::int32_t> value = profile.least(kAnyPenalty);
      REQUIRE(value.has_value() == least.has_value());
      if (!value) continue;
      const int first = profile.first_with(*value, true, random);
      CHECK(is_allowed(first));
      CHECK(profile.penalty_at(first) == penalty_at(first));
      CHECK(value_at(first) == least);
      CHECK(profile.least(static_cast<double>(penalty_at(first))));
      if (bias == 0) CHECK_FALSE(profile.least(static_cast<double>(penalty_at(first) - 1)));
    }
  });
}

TEST_CASE("the endpoints of a union of sets are those of its members, however dense it is") {
  with_each_target([] {
    constexpr int kRows = 5, kTop = 90;
    for (int seed = 1; seed <= seeds(40); ++seed) {
      INFO("seed " << seed);
      Random random(seed);
      const int lightpaths = 1 + random.below(3000), one_in = 1 << random.below(9);
      const std::vector<int> rows{0, 2, 4};  // the last stays empty
      slots::SetTable table(kRows, lightpaths);
      std::vector<int> firsts, ends, weights;
      std::vector<std::int32_t> starting(kTop + 1), ending(kTop + 1);
      for (int i = 0; i < lightpaths; ++i) {
        firsts.push_back(random.below(kTop + 10));
        ends.push_back(firsts[i] + 1 + random.below(20));
        weights.push_back(1 + random.below(50));
        bool member = false;
        for (int row = 0; row < kRows - 1; ++row) {
          table.insert(row, i);
          if (random.below(one_in) > 0) {
            table.erase(row, i);
          } else {
            member |= row % 2 == 0;
          }
        }
        starting[std::min(firsts[i], kTop)] += member ? weights[i] : 0;
        ending[std::min(ends[i], kTop)] += member ? weights[i] : 0;
      }
      slots::Bits all;
      table.unite(rows, all);
      std::vector<std::int32_t> found_starting(kTop + 1), found_ending(kTop + 1);
      CHECK(slots::add_endpoints(all.words(), {firsts.data(), ends.data(), weights.data()}, kTop,
                                 found_starting.data(),
                                 found_ending.data()) == std::reduce(starting.begin(), starting.end()));
      CHECK(found_starting == starting);
      CHECK(found_ending == ending);
    }
  });
}

TEST_CASE("penalties beyond 32 bits still tell a conflict from a free spot") {
  constexpr int kWide = 100'000, kHeavy = 1 << 20;
  const int top = GENERATE(2 * kWide - 1, 2 * kWide);
  slots::OverlapProfile profile(3 * kWide);
  profile.begin(kWide, top);
  profile.add(0, kWide, kHeavy);
  profile.sweep();
  Random random(1);
  const int first = profile.first_with(profile.least(kAnyPenalty).value_or(-1), true, random);
  CHECK(profile.penalty_at(first) == (top == 2 * kWide ? 0 : profile.penalty(kHeavy, kWide)));
  CHECK((first == kWide) == (top == 2 * kWide));
}

TEST_CASE("every instruction set gives the same slots") {
  const std::vector<std::string> settings =
      GENERATE(std::vector<std::string>{"minimize=width"},
               std::vector<std::string>{"minimize=width", "spectrum.slots=200", "spectrum.fibres=2"},
               std::vector<std::string>{"spectrum.slots=96", "spectrum.fibres=as_needed"});
  const Scenario scenario = load_scenario(config_path("nsfnet-10-multi"), settings).scenario;
  std::optional<Plan> first;
  with_each_target([&] {
    const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 1, .threads = 1});
    if (!first) first = plan;
    CHECK(plan.width == first->width);
    CHECK(plan.occupied_cost == first->occupied_cost);
  });
}

}  // namespace eonplan::test
