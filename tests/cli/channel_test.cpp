#include "tests/cli/elsewhere.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// Three demands of two hops, of which any two meet on a link. Each link carries two slots, but they need
// three.
constexpr const char* kStar = R"(network:
  links: [{from: Hub, to: A, km: 10}, {from: Hub, to: B, km: 10}, {from: Hub, to: C, km: 10}]
protection: none
spectrum: {slots: 4}
demands: [{from: A, to: B, slots: 1, gbps: 10}, {from: B, to: C, slots: 1, gbps: 20}, {from: C, to: A, slots: 1, gbps: 30}]
)";

// Either way round is too long for one segment.
constexpr const char* kLongRing = R"(network:
  links: [{from: A, to: B, km: 600}, {from: B, to: C, km: 100}, {from: C, to: D, km: 600}, {from: D, to: A, km: 600}]
modulations: [{name: short, reach_km: 200, gbps: 100, slots: 1}, {name: long, reach_km: 650, gbps: 100, slots: 2}]
regenerators: anywhere
costs: {transceiver: 10}
spectrum: {slots: 3}
minimize: occupied
demands: [{from: A, to: C, gbps: 100}]
)";

std::vector<std::string> with_all_pairs(const std::string& formulation) {
  return {"--formulation", formulation, "--candidates", "all"};
}

// The plan that `validate -o` makes of a solution, once it has passed by itself.
nlohmann::json plan_from(const Elsewhere& job, const std::string& solution) {
  const std::string file = job.scratch / "plan.json";
  const Outcome outcome = job.validate(solution, {"-o", file});
  INFO(outcome.out << outcome.err);
  REQUIRE(outcome.code == 0);
  std::vector<std::string> again = {"validate", job.scenario, file};
  again.insert(again.end(), job.settings.begin(), job.settings.end());
  CHECK(run_eonplan(again).code == 0);
  return nlohmann::json::parse(contents(file));
}

std::vector<nlohmann::json> plans_by_every_way(const std::string& scenario, const std::string& formulation,
                                               const std::vector<std::string>& overrides = {}) {
  const Elsewhere mps(scenario, "m.mps", with_all_pairs(formulation), overrides);
  const Elsewhere lp(scenario, "m.lp", with_all_pairs(formulation), overrides);
  const Elsewhere data(scenario, "m.dat", with_all_pairs(formulation), overrides);
  CHECK(mps.generated["holds_optimum"] == true);
  CHECK(nlohmann::json::parse(contents(mps.map))["format"] == 2);
  const std::string twin = source_path("models/" + formulation + ".mod");
  return {plan_from(mps, mps.cbc()), plan_from(mps, mps.glpsol("-w")), plan_from(lp, lp.cbc()),
          plan_from(lp, lp.glpsol("-o")),
          plan_from(data, data.solve({"glpsol", "-m", twin, "-d", data.model, "-o", data.solution}))};
}

}  // namespace

TEST_CASE("the channel model comes back with a width that no count of slots shows") {
  const Scratch scratch;
  const std::string star = scratch.write("star.yaml", kStar);
  for (const auto& plan : plans_by_every_way(star, "channel", {"minimize=width"})) CHECK(plan["width"] == 3);
  for (const std::string solver : {"", "cbc", "glpk"}) {
    std::vector<std::string> command = {"solve",          star, "--method",           "channel", "--set",
                                        "minimize=width", "-o", scratch / "plan.json"};
    if (!solver.empty()) command.insert(command.end(), {"--solver", solver});
    REQUIRE(run_eonplan(command).code == 0);
    const auto plan = nlohmann::json::parse(contents(scratch / "plan.json"));
    CHECK(plan["status"] == "optimal");
    CHECK(plan["lower_bound"] == 3);
  }
}

TEST_CASE("the channel model leaves out the least weight, or proves that no slots fit") {
  const Scratch scratch;
  const std::string star = scratch.write("star.yaml", kStar);
  for (const auto& plan : plans_by_every_way(star, "channel", {"spectrum.slots=2", "unserved=allow"}))
    CHECK(plan["unserved_weight"] == 10);
  CHECK(run_eonplan(
            {"solve", star, "--method", "channel", "--set", "spectrum.slots=2", "-o", scratch / "plan.json"})
            .code == 3);
}

TEST_CASE("both models come back with regenerators") {
  const Scratch scratch;
  const std::string ring = scratch.write("ring.yaml", kLongRing);
  // 1,900 km of path, 3,700 slot-km, and transceivers at the two ends and on both sides of B and D.
  for (const auto& plan : plans_by_every_way(ring, GENERATE("path", "channel"))) {
    CHECK(plan["occupied_cost"] == 1900 + 3700 + 6 * 10);
    CHECK(plan["demands"][0]["active"]["segments"].size() == 2);
  }
}

TEST_CASE("both models come back with fibres, kept lightpaths, a pinned route and an unserved demand") {
  const std::string service = source_path("tests/fixtures/format-2/service.yaml");
  const Scratch scratch;
  REQUIRE(
      run_eonplan({"solve", service, "--gap", "0", "--work-limit", "50", "-o", scratch / "auto.json"}).code ==
      0);
  const auto by_auto = nlohmann::json::parse(contents(scratch / "auto.json"));
  for (const auto& plan : plans_by_every_way(service, GENERATE("path", "channel"))) {
    CHECK(plan["unserved_weight"] == 300);
    CHECK(plan["changes"]["moved"].empty());
    CHECK(plan["occupied_cost"] == by_auto["occupied_cost"]);
  }
}

TEST_CASE(
    "the compact model comes back with fibres, kept lightpaths, a pinned route and an unserved demand") {
  const std::string service = source_path("tests/fixtures/format-2/service.yaml");
  const Elsewhere path(service, "m.mps", with_all_pairs("path"));
  const Elsewhere compact(service, GENERATE("m.mps", "m.lp"), {"--formulation", "compact"});
  CHECK(compact.valid_cost(compact.cbc()) == path.valid_cost(path.cbc()));
  const auto plan = plan_from(compact, compact.glpsol("-w"));
  CHECK(plan["unserved_weight"] == 300);
  CHECK(plan["changes"]["moved"].empty());
}

TEST_CASE("CBC takes the channel model's start, also where a demand must be left out") {
  const Scratch scratch;
  const Elsewhere job(
      scratch.write("star.yaml", kStar), "m.mps", with_all_pairs("channel"),
      {"minimize=occupied", "unserved=allow", GENERATE("spectrum.slots=2", "spectrum.slots=3")});
  REQUIRE(job.generated["start"].is_string());
  CHECK(job.validate(contents(job.generated["start"].get<std::string>())).code == 0);
  CHECK_THAT(run({"cbc", job.model, "-mipstart", job.generated["start"], "-preprocess", "off", "-solve"}).out,
             Contains("MIPStart provided solution"));
}

TEST_CASE("a channel solution must give each segment one first slot, and none that clashes") {
  const Scratch scratch;
  const Elsewhere job(scratch.write("star.yaml", kStar), "m.mps", with_all_pairs("channel"));
  const auto map = nlohmann::json::parse(contents(job.map));
  const auto with_slots = [&](const std::vector<std::string>& columns) {
    std::string text = "# Objective value = 120\nstamp " + map["stamp_value"].dump() + "\n";
    for (const auto& link : map["links"]) text += link["capacity"]["name"].get<std::string>() + " 2\n";
    for (const auto& demand : map["demands"]) text += demand["pairs"][0]["name"].get<std::string>() + " 1\n";
    for (const std::string& column : columns) text += column + " 1\n";
    return job.validate(text);
  };
  CHECK(with_slots({"x(1,0)", "x(2,1)", "x(3,2)"}).code == 0);
  const Outcome clash = with_slots({"x(1,0)", "x(2,1)", "x(3,1)"});
  CHECK(clash.code == 1);
  CHECK_THAT(clash.out, Contains("[overlap]"));
  CHECK_THAT(with_slots({"x(1,0)", "x(2,1)"}).out,
             Contains("[solution_channel]") && Contains("0 first slots"));
  CHECK_THAT(with_slots({"x(1,0)", "x(2,1)", "x(3,2)", "x(3,3)"}).out, Contains("2 first slots"));
}

TEST_CASE("generate names what a formulation needs or cannot state, and leaves no file") {
  const Scratch output;
  const auto refuses = [&](std::vector<std::string> options, const std::string& words) {
    options.insert(options.begin(),
                   {"generate", config_path("trap"), "-o", output / "m.lp", "--formulation"});
    const Outcome outcome = run_eonplan(options);
    CHECK_THAT(outcome.err, Contains(words));
    CHECK(outcome.code == 2);
    CHECK(std::filesystem::is_empty(output.path()));
  };
  refuses({"channel"}, "`spectrum.slots`");
  refuses({"channel", "--set", "spectrum={slots: 64, assign: false}"}, "`assign: false`");
  refuses({"channel", "--set", "spectrum.slots=64", "--candidates", "priced"}, "--formulation path");
  refuses({"compact", "--set", "regenerators=anywhere"}, "`regenerators`");
  refuses({"flow", "--set", "unserved=allow"}, "`unserved: allow`");
  refuses({"flow", "--set", "regenerators=anywhere"}, "`regenerators`");
  refuses({"flow", "--set", "modulations={catalogue: openroadm}"}, "`osnr_db`");
  refuses({"flow", "--set", "costs.transceiver=1"}, "`costs.transceiver`");
}

}  // namespace eonplan::test
