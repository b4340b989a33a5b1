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

struct Rival {
  int first, end, weight;
};

}  // namespace

TEST_CASE("the overlap profile finds a spot of least penalty") {
  with_each_target([] {
    constexpr int kFlat = 7;
    spectrum::OverlapProfile profile(kFlat);
    for (int seed = 1; seed <= seeds(300); ++seed) {
      INFO("seed " << seed);
      Random random(seed);
      const int top = 1 + random.below(150), slots = 1 + random.below(20), tilt = random.below(5) - 2;
      std::vector<SlotRange> reserved;
      if (const int first = random.below(top); seed % 2 == 0)
        reserved.push_back({first, first + random.below(9)});
      std::vector<Rival> all(random.below(40));
      spectrum::OverlapProfile::Rivals rivals = profile.begin(slots, top);
      for (Rival& rival : all) {
        const int first = random.below(top + 10);
        rival = {first, first + 1 + random.below(25), 1 + random.below(50)};
        rivals.add(rival.first, rival.end, rival.weight);
      }
      const auto penalty_at = [&](int first) {
        std::int64_t sum = 0;
        for (const Rival& rival : all) {
          const int overlap = std::min(first + slots, rival.end) - std::max(first, rival.first);
          if (overlap > 0) sum += profile.penalty(rival.weight, overlap);
        }
        return sum;
      };
      const auto is_allowed = [&](int first) {
        return first >= 0 && first + slots <= top &&
               (reserved.empty() || first + slots <= reserved[0].first || first > reserved[0].last);
      };
      const auto value_at = [&](int first) { return penalty_at(first) + std::int64_t{tilt} * first; };
      std::optional<std::int64_t> least;
      for (int first = 0; first < top; ++first) {
        if (is_allowed(first)) least = std::min(value_at(first), least.value_or(value_at(first)));
      }

      const Random before = random;
      const std::optional<spectrum::Spot> spot =
          profile.cheapest(rivals, reserved, true, tilt, kAnyPenalty, random);
      REQUIRE(spot.has_value() == least.has_value());
      if (!spot) continue;
      CHECK(is_allowed(spot->first));
      CHECK(spot->penalty == penalty_at(spot->first));
      CHECK(value_at(spot->first) == least);
      const auto is_found_within = [&](std::int64_t most) {
        Random same = before;
        return profile.cheapest(rivals, reserved, true, tilt, static_cast<double>(most), same).has_value();
      };
      CHECK(is_found_within(spot->penalty));
      CHECK_FALSE(is_found_within(spot->penalty - 1));
    }
  });
}

TEST_CASE("the edges of a union of sets are those of its members, however dense it is") {
  with_each_target([] {
    constexpr int kRows = 5, kTop = 90;
    for (int seed = 1; seed <= seeds(40); ++seed) {
      INFO("seed " << seed);
      Random random(seed);
      const int lightpaths = 1 + random.below(3000), one_in = 1 << random.below(9);
      const std::vector<int> rows{0, 2, 4};  // the last stays empty
      spectrum::SetTable table(kRows, lightpaths);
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
      spectrum::Bits all;
      table.unite(rows, all);
      std::vector<std::int32_t> found_starting(kTop + 1), found_ending(kTop + 1);
      CHECK(spectrum::add_endpoints(all.words(), {firsts.data(), ends.data(), weights.data()}, kTop,
                                    found_starting.data(),
                                    found_ending.data()) == std::reduce(starting.begin(), starting.end()));
      CHECK(found_starting == starting);
      CHECK(found_ending == ending);
    }
  });
}

TEST_CASE("penalties beyond 32 bits still tell a clash from a free spot") {
  constexpr int kWide = 100'000, kHeavy = 1 << 20;
  const int top = GENERATE(2 * kWide - 1, 2 * kWide);
  spectrum::OverlapProfile profile(3 * kWide);
  spectrum::OverlapProfile::Rivals rivals = profile.begin(kWide, top);
  rivals.add(0, kWide, kHeavy);
  Random random(1);
  const spectrum::Spot spot =
      profile.cheapest(rivals, {}, true, 0, kAnyPenalty, random).value_or(spectrum::Spot{-1, -1});
  CHECK(spot.penalty == (top == 2 * kWide ? 0 : profile.penalty(kHeavy, kWide)));
  CHECK((spot.first == kWide) == (top == 2 * kWide));
}

TEST_CASE("every instruction set gives the same slots") {
  const std::vector<std::string> settings =
      GENERATE(std::vector<std::string>{"minimize=width"},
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
