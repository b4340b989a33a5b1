#include "scenario/results/plan_file.hpp"

#include <catch2/catch.hpp>

#include "tests/support/places.hpp"

namespace eonplan {
namespace {

// Every field there is.
const std::string kFullPlan = R"({
  "format": 1,
  "scenario": "example",
  "method": "auto",
  "status": "feasible",
  "minimize": "width",
  "objective": 20.0,
  "lower_bound": 19.0,
  "candidate_bound": 19.5,
  "gap": 0.05,
  "cost": 1234.5,
  "width": 20,
  "solver": "CBC 2.10.8",
  "stopped_by": "time",
  "start": "greedy",
  "seconds": 1.25,
  "notes": ["a \"note\""],
  "demands": [
    {"id":"007","from":"Zürich","to":"B","gbps":400.0,"protection":"dedicated","active":{"links":["x"],"nodes":["Zürich","B"],"km":0.1,"modulation":"QPSK","slots":16,"first_slot":4,"centre_thz":191.45,"n":-264,"m":16},"backup":null,"exposed_to":[{"kind":"srlg","id":"duct"}]}
  ],
  "links": [
    {"id":"x","active_slots":16,"spare_slots":1,"backup_slots":2}
  ],
  "trace": [
    {"seconds":0.5,"objective":22.0,"lower_bound":18.0,"candidate_bound":18.5}
  ]
}
)";

std::string plan_with_path(const std::string& path) {
  return "{\"demands\": [{},\n{\"active\":\n" + path + "}]}";
}

}  // namespace

TEST_CASE("a plan reads back to the same text") { CHECK(plan_json(parse_plan(kFullPlan)) == kFullPlan); }

TEST_CASE("a large plan is written in pieces, to the same text") {
  Plan plan = parse_plan(kFullPlan);
  plan.demands.resize(5000, PlannedDemand(plan.demands.front()));
  const test::Scratch scratch;
  write_plan(scratch / "plan.json", plan);
  CHECK((test::contents(scratch / "plan.json") == plan_json(plan)));
  CHECK(load_plan(scratch / "plan.json").demands.size() == 5000);
}

TEST_CASE("a plan's ids are escaped, and bytes that are not UTF-8 are replaced") {
  Plan plan;
  plan.links = {{"a\"b"}, {"a\\b"}, {"a\tb"}, {"a\xFF"}};
  const Plan read = parse_plan(plan_json(plan));
  REQUIRE(read.links.size() == 4);
  for (int e = 0; e < 3; ++e) CHECK(read.links[e].id == plan.links[e].id);
  CHECK(read.links[3].id == "a\uFFFD");
}

TEST_CASE("a plan from elsewhere needs little, and may have more") {
  const Plan plan = parse_plan(
      plan_with_path(R"({"links": [7], "modulation": "QPSK", "slots": 4.0, "km": null, "colour": [1]})"));
  const Lightpath path = plan.demands.at(1).active.value_or(Lightpath());
  CHECK(path.links() == std::vector<std::string>{"7"});
  CHECK(path.segments.at(0).slots == 4);
  CHECK_FALSE(path.km);
}

TEST_CASE("a plan saved with a byte-order mark is read") {
  const test::Scratch scratch;
  CHECK(plan_json(load_plan(scratch.write("plan.json", "\xEF\xBB\xBF" + kFullPlan))) == kFullPlan);
}

TEST_CASE("what is no plan is refused with its line and item") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {" \n", "plan.json: is empty"},
      {"Optimal - objective value 3", "plan.json: is no plan"},
      {"{}", "plan.json:1: 'demands' is missing"},
      {"{\n\"demands\": [\n}", "plan.json:3: not valid JSON: unexpected '}'"},
      {"{\"gap\": 1e999}", "plan.json:1: not valid JSON: number overflow"},
      {"{\"gap\": 1,\n\"gap\": 2}", "plan.json:2: the key 'gap' is given twice"},
      {"{\"a\": " + std::string(100, '['), "plan.json:1: nested more than 64 deep"},
      {"{\n\"format\": 4\n}", "plan.json:2: format: this plan has format 4, which needs a newer eonplan"},
      {R"({"minimize": "km"})",
       "plan.json:1: minimize: must be one of cost, width, occupied, not the text 'km'"},
      {plan_with_path(R"({"links": []})"), "plan.json:3: demands[1].active: 'modulation' is missing"},
      {plan_with_path(R"({"links": "A-B"})"), "plan.json:3: demands[1].active.links: must be a list"},
      {plan_with_path("{\"links\": [], \"modulation\": \"QPSK\",\n\"slots\": 2.5}"),
       "plan.json:4: demands[1].active.slots: must be a whole number, not 2.5"},
      {plan_with_path(R"({"links": [], "modulation": "QPSK", "slots": 4294967298})"),
       "plan.json:3: demands[1].active.slots: must be from -2147483647 to 2147483647"},
  }));
  CHECK_THROWS_WITH(parse_plan(text), Catch::StartsWith(message));
}

TEST_CASE("a plan says format 2 only where a reader of format 1 would misread it") {
  Plan plan{.minimize = Objective::width};
  CHECK_THAT(plan_json(plan), Catch::Contains("\"format\": 1"));
  plan.minimize = Objective::occupied;
  CHECK_THAT(plan_json(plan), Catch::Contains("\"format\": 2"));
  CHECK(parse_plan(plan_json(plan)).minimize == Objective::occupied);
}

}  // namespace eonplan
