#include <catch2/catch.hpp>
#include <numeric>

#include "report/work/work_output.hpp"
#include "scenario/support/random.hpp"
#include "tests/forecast/replay.hpp"

namespace eonplan::test {
namespace {

using Ids = std::vector<std::string>;

Lightpath on(const Ids& links, int first_slot) { return {{{links, "QPSK", 2, first_slot}}}; }

PlannedDemand lit(const std::string& id, const Lightpath& active, const std::optional<Lightpath>& backup = {},
                  double gbps = 100) {
  return {.id = id, .gbps = gbps, .active = active, .backup = backup};
}

// "ACTION DEMAND ROLE" for each step.
Ids steps_between(const std::vector<PlannedDemand>& old_demands,
                  const std::vector<PlannedDemand>& new_demands) {
  const Plan before{.demands = old_demands}, after{.demands = new_demands};
  const work::WorkOrder order = work::work_order(before, after);
  check_replay(before, after, order);
  const TableRows rows = steps_table(order);
  Ids steps;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    const auto cell = [&](int column) { return (*row)[column].field(); };
    steps.push_back(cell(4) + " " + cell(0) + " " + cell(2) +
                    (cell(6) == "true"   ? " break"
                     : cell(5) == "true" ? " hit"
                                         : ""));
  }
  return steps;
}

}  // namespace

TEST_CASE("a lightpath waits for the slots that it takes") {
  CHECK(steps_between({lit("a", on({"x"}, 0)), lit("b", on({"x"}, 2)), lit("gone", on({"x"}, 5))},
                      {lit("new", on({"x"}, 0)), lit("a", on({"x"}, 2)), lit("b", on({"x"}, 4))}) ==
        Ids{"take down gone active", "move b active hit", "move a active hit", "light new active"});
}

TEST_CASE("two that swap slots break the slower one, and a path that overlaps itself breaks too") {
  CHECK(steps_between({lit("a", on({"x"}, 0)), lit("b", on({"x"}, 2), {}, 10)},
                      {lit("a", on({"x"}, 2)), lit("b", on({"x"}, 0))}) ==
        Ids{"take down b active break", "move a active hit", "light b active break"});
  CHECK(steps_between({lit("a", on({"x"}, 0))}, {lit("a", on({"x"}, 1))}) ==
        Ids{"take down a active break", "light a active break"});
}

TEST_CASE("a backup gives way with no break, and one that is only added is no move") {
  CHECK(steps_between({lit("a", on({"x"}, 0), on({"y"}, 0))}, {lit("a", on({"y"}, 0), on({"x"}, 0))}) ==
        Ids{"take down a backup", "move a active hit", "set up a backup"});
  const work::WorkOrder order = work::work_order(Plan{.demands = {lit("a", on({"x"}, 0))}},
                                                 Plan{.demands = {lit("a", on({"x"}, 0), on({"y"}, 0))}});
  REQUIRE(order.lightpaths.size() == 1);
  CHECK(order.lightpaths[0].change == work::Change::added);
  CHECK(order.hits().empty());
}

TEST_CASE("a demand is released only once its services have their new one") {
  PlannedDemand old = lit("old", on({"x"}, 0)), next = lit("next", on({"y"}, 0));
  old.carries = next.carries = {"bank"};
  CHECK(steps_between({old}, {next}) == Ids{"light next active", "take down old active hit"});
  next.active = on({"x"}, 0);
  CHECK(steps_between({old}, {next}) == Ids{"take down old active break", "light next active"});
  CHECK(csv_text(service_changes_table(work::work_order(Plan{.demands = {old}}, Plan{.demands = {next}}))) ==
        "service,change,before_demand,after_demand\nbank,moved,old,next\n");
}

TEST_CASE("a lightpath that is only named in another way has not changed") {
  Plan before{.demands = {lit("a", on({"x", "y"}, 0))}, .links = {{"x"}, {"y"}}}, after = before;
  SECTION("from its other end") { after.demands[0].active = on({"y", "x"}, 0); }
  SECTION("beside a parallel link") {
    after.links = {{"x#1"}, {"x#2"}, {"y"}};
    after.demands[0].active = on({"x#1", "y"}, 0);
  }
  SECTION("under a new id") {
    after.demands[0].id = "a/1";
    after.changes = Changes();
  }
  SECTION("in a wider band") {
    after.demands[0].active = on({"x", "y"}, 400);
    for (Plan* plan : {&before, &after}) {
      Segment& segment = plan->demands[0].active.value().segments[0];
      segment.n = -286;
      segment.m = 2;
    }
  }
  CHECK(work::work_order(before, after).lightpaths.empty());
}

TEST_CASE("the differences in the bill add up to the difference in cost") {
  const Plan before{
      .bill = {{{"metro", "A", 2, 10, 20}, {"metro", "B", 2, 10, 20}, {"fibre", "x", 1, 7, 7}}}},
      after{.bill = {{{"metro", "A", 5, 10, 50}, {"metro", "B", 2, 10, 20}}}};
  const work::WorkOrder order = work::work_order(before, after);
  CHECK(csv_text(bill_changes_table(order)) ==
        "item,place,before,after,quantity,unit_price,total\nfibre,x,1,0,-1,7,-7\nmetro,A,2,5,3,10,30\n");
  CHECK_THAT(work_text(order), Catch::Contains("+23, from 47 to 70"));
  CHECK_THROWS_WITH(work::work_order(before, Plan{.demands = {{}}}),
                    Catch::Contains("demands[0] of the new plan has no id"));
}

TEST_CASE("any shuffle of channels can be carried out, with one break for each cycle of active paths") {
  const int seed = GENERATE(range(1, 61));
  INFO("seed " << seed);
  Random random(seed);
  // Channel c's lightpath goes to channel next[c]. Those from kLit on are free before.
  constexpr int kChannels = 12, kLit = 10;
  std::vector<int> next(kChannels), is_backup(kChannels);
  std::iota(next.begin(), next.end(), 0);
  random.shuffle(next);
  Plan before, after;
  for (int c = 0; c < kLit; ++c) {
    is_backup[c] = random.below(5) == 0 ? 1 : 0;
    const std::string id = std::to_string(c);
    for (const auto& [plan, channel] : {std::pair(&before, c), std::pair(&after, next[c])}) {
      const Lightpath path = on({"x"}, 2 * channel);
      plan->demands.push_back(is_backup[c] != 0 ? lit(id, on({id}, 0), path) : lit(id, path));
    }
  }
  std::size_t cycles = 0;
  for (int c = 0; c < kLit; ++c) {
    int at = next[c];
    while (at > c && at < kLit && is_backup[at] == 0) at = next[at];
    if (at == c && next[c] != c && is_backup[c] == 0) ++cycles;
  }
  const work::WorkOrder order = work::work_order(before, after);
  check_replay(before, after, order);
  CHECK(order.breaks().size() == cycles);
}

}  // namespace eonplan::test
