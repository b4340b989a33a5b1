#include <fmt/core.h>

#include <map>
#include <sstream>

#include "tests/cli/elsewhere.hpp"

namespace eonplan::test {
namespace {
using Catch::Contains;

Elsewhere trap_elsewhere(const std::string& formulation, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"--formulation", formulation});
  return {config_path("trap"), "m.mps", options};
}

// The values of a CBC solution, to be changed and written again in Gurobi's plain format.
struct EditedValues {
  explicit EditedValues(const std::string& cbc) {
    std::istringstream lines(cbc.substr(cbc.find('\n')));
    std::string index, name, reduced_cost;
    for (double value = 0; lines >> index >> name >> value >> reduced_cost;) values[name] = value;
  }
  std::string text() const {
    std::string text = "# Objective value = 29900\n";
    for (const auto& [name, value] : values) text += fmt::format("{} {}\n", name, value);
    return text;
  }

  std::map<std::string, double> values;
};

void check_verdict(const Outcome& outcome, int code, const std::string& words) {
  CHECK_THAT(outcome.out + outcome.err, Contains(words));
  CHECK(outcome.code == code);
}

std::string with_status(const std::string& cbc, const std::string& status) {
  return status + cbc.substr(cbc.find(" - objective value"));
}

}  // namespace

TEST_CASE("a solution's plan has slots, and none of the solver's claims") {
  const Elsewhere job = trap_elsewhere("path", {"--candidates", "1"});
  const std::string file = job.scratch / "plan.json";
  check_verdict(job.validate(job.cbc(), {"-o", file}), 0,
                "Claimed by the solver (CBC), and not checked:\nstatus         optimal");
  const auto plan = nlohmann::json::parse(contents(file));
  CHECK(plan["status"] == "feasible");
  CHECK(plan.value("lower_bound", nlohmann::json()).is_null());
  CHECK(plan["demands"][0]["backup"]["first_slot"].is_number());
  CHECK(run_eonplan({"validate", job.scenario, file}).code == 0);
}

TEST_CASE("a solution that holds no plan says why") {
  const Elsewhere job = trap_elsewhere("flow");
  const std::string solved = job.cbc(), file = job.scratch / "plan.json";
  check_verdict(job.validate(with_status(solved, "Infeasible"), {"-o", file}), 1,
                "claims that the model is infeasible");
  check_verdict(job.validate(with_status(solved, "Unbounded")), 1, "claims that the model is unbounded");
  check_verdict(job.validate(with_status(solved, "Stopped on time (no integer solution - continuous used)")),
                1, "no integer solution");
  check_verdict(job.validate(job.cbc({"-initialSolve"})), 1, "fractional value");
  check_verdict(job.validate(job.solve({"glpsol", "--freemps", job.model, "--nomip", "-w", job.solution})), 1,
                "fractional value");
  CHECK_FALSE(std::filesystem::exists(file));
}

TEST_CASE("a solution that is cut off anywhere is refused") {
  const Elsewhere job = trap_elsewhere("flow");
  for (const std::string& whole : {job.cbc(), job.glpsol("-w")}) {
    for (const std::size_t size : {whole.size() / 2, whole.rfind('\n', whole.size() / 2) + 1,
                                   whole.rfind('\n', whole.size() - 2) + 1}) {
      check_verdict(job.validate(whole.substr(0, size)), 2, "cut off");
    }
  }
}

TEST_CASE("a solution or a map of something else is refused") {
  const Elsewhere job = trap_elsewhere("path"), flow = trap_elsewhere("flow");
  const Elsewhere fewer = trap_elsewhere("path", {"--candidates", "1"});
  const Elsewhere same_names = trap_elsewhere("path", {"--set", "spectrum.guard_slots=1"});
  check_verdict(job.validate(flow.cbc()), 2, "another model");
  check_verdict(job.validate(flow.glpsol("-w")), 2, "another model");
  check_verdict(flow.validate(trap_elsewhere("compact").cbc()), 2, "another model");
  check_verdict(job.validate(fewer.cbc()), 2, "another model");
  check_verdict(job.validate(same_names.cbc()), 2, "another model");
  check_verdict(job.validate(same_names.glpsol("-w")), 2, "another model");
  const std::string solved = job.cbc();
  check_verdict(job.validate(solved, {"--set", "spectrum.guard_slots=1"}), 2,
                "another version of this scenario");
  check_verdict(run_eonplan({"validate", config_path("ring5"), job.solution, "--map", job.map}), 2,
                "another scenario, 'trap'");
}

TEST_CASE("a map that is damaged, newer or no map is refused") {
  const Elsewhere job = trap_elsewhere("path");
  const std::string solved = job.cbc();
  const auto map = nlohmann::json::parse(contents(job.map));
  const auto refuses = [&](const char* where, const nlohmann::json& value, const std::string& words) {
    nlohmann::json changed = map;
    changed[nlohmann::json::json_pointer(where)] = value;
    job.scratch.write("m.mps.map.json", changed.dump());
    check_verdict(job.validate(solved), 2, words);
  };
  refuses("/format", 4, "needs a newer eonplan");
  refuses("/demands/0/pairs/0/active/0", 99, "be below 5");
  refuses("/demands", nlohmann::json::array(), "is damaged");
  refuses("", {{"format", 1}}, "is no model map");
}

TEST_CASE("a flow solution's values are rounded, and its capacities and flows are checked") {
  const Elsewhere job = trap_elsewhere("flow");
  EditedValues edited(job.cbc());
  SECTION("within the tolerance") {
    for (auto& [name, value] : edited.values) value -= 4e-6;
    CHECK(job.valid_cost(edited.text()) == 29900);
  }
  SECTION("a capacity one slot short") {
    edited.values.at("C(S_B)") -= 1;
    check_verdict(job.validate(edited.text()), 1, "[solution_capacity] the solution gives link S-B");
  }
  SECTION("a capacity with slots to spare") {
    edited.values.at("C(S_B)") += 1;
    CHECK(job.valid_cost(edited.text()) == 29900);
    check_verdict(job.validate(edited.text()), 0,
                  "the solver's objective, 29900, is not what its values give, 30400");
  }
  SECTION("a cycle") {
    edited.values["x(A_B,A_S)"] = edited.values["x(A_B,S_A)"] = 1;
    check_verdict(job.validate(edited.text()), 0, "left out 2 arcs");
  }
  SECTION("a broken flow") {
    edited.values.erase("x(A_B,A_B)");
    check_verdict(job.validate(edited.text()), 1, "the active flow of demand A-B does not join its ends");
  }
  SECTION("a backup on the active path") {
    edited.values["y(A_B,A_B)"] = 1;
    check_verdict(job.validate(edited.text()), 1, "link A-B");
  }
  SECTION("an unknown name") {
    edited.values["x(A_B,nowhere)"] = 0;
    check_verdict(job.validate(edited.text()), 2, "1 unknown name, such as 'x(A_B,nowhere)'");
  }
}

TEST_CASE("a user's own rows and variables are passed over, but not without the model's stamp") {
  const Elsewhere job(config_path("trap"), "m.lp", {"--formulation", GENERATE("flow", "compact", "path")});
  std::string model = contents(job.model);
  model.insert(model.find("\nBounds") + 1, " mine: headroom - C(S_B) >= 0.5\n also: w(A,B) >= 2\n");
  job.scratch.write("m.lp", model);
  for (const std::string& solved : {job.cbc(), job.glpsol("-o"), job.glpsol("-w")}) {
    CHECK(job.valid_cost(solved) == 29900);
    check_verdict(job.validate(solved, {"-o", job.scratch / "plan.json"}), 0, "2 variables");
    CHECK_THAT(contents(job.scratch / "plan.json"), Contains("passed over"));
  }
  EditedValues edited(job.cbc());
  edited.values.at("stamp") += 1;
  check_verdict(job.validate(edited.text()), 2, "its stamp is");
  edited.values.erase("stamp");
  check_verdict(job.validate(edited.text()), 2, "2 unknown names");

  job.scratch.write("m.lp", model.insert(model.find("objective:") + 10, " + 0 first"));
  check_verdict(job.validate(job.glpsol("-w")), 2, "put them last");
}

TEST_CASE("the optimum of a model that was added to is not called a bound on every plan") {
  const Elsewhere job(config_path("trap"), "m.lp", {"--formulation", "compact"});
  const std::string written = contents(job.model);
  const auto solved_with = [&](const std::string& row) {
    job.scratch.write("m.lp", std::string(written).insert(written.find("\nBounds") + 1, row));
    return job.cbc();
  };
  check_verdict(job.validate(solved_with(" mine: C(S_B) >= 90\n")), 0, "only if you have added no rows");

  const std::string solved = solved_with(" mine: C(S_B) - headroom >= 90\n also: headroom >= 1\n");
  CHECK_THAT(job.validate(solved).out, Contains("The model was added to") && !Contains("of every plan"));
  const auto result = nlohmann::json::parse(job.validate(solved, {"--json"}).out);
  CHECK(result["claimed"]["objective"] > 29900);
  CHECK(result["model"]["holds_optimum"] == false);
}

TEST_CASE("a compact solution must make one choice for each demand, and only its flows count") {
  const Elsewhere job = trap_elsewhere("compact");
  EditedValues edited(job.cbc());
  const auto map = nlohmann::json::parse(contents(job.map));
  const nlohmann::json& demand = map["demands"][1];
  const auto chosen = std::ranges::find_if(
      demand["choices"], [&](const nlohmann::json& choice) { return edited.values[choice["name"]] == 1; });
  SECTION("no choice") {
    edited.values[(*chosen)["name"]] = 0;
    check_verdict(job.validate(edited.text()), 1, "picks 0 choices for demand A-B");
  }
  SECTION("a broken backup") {
    for (const auto& arc : demand["flows"][(*chosen)["backup"].get<int>()]["arcs"])
      edited.values[arc["name"]] = 0;
    check_verdict(job.validate(edited.text()), 1, "the backup flow of demand A-B does not join its ends");
  }
  SECTION("a map that names no flow") {
    nlohmann::json damaged = map;
    damaged["demands"][1]["choices"][0]["active"] = 99;
    job.scratch.write("m.mps.map.json", damaged.dump());
    check_verdict(job.validate(edited.text()), 2, "generate the model again");
  }
}

TEST_CASE("a path solution must pick one pair for each demand") {
  const Elsewhere job = trap_elsewhere("path");
  EditedValues edited(job.cbc());
  edited.values["r(S_T,1)"] = edited.values["r(S_T,2)"] = 1;
  check_verdict(job.validate(edited.text()), 1, "picks 2 pairs for demand S-T");
  edited.values["r(S_T,1)"] = 2;
  check_verdict(job.validate(edited.text()), 1, "must be 0 or 1");
}

}  // namespace eonplan::test
