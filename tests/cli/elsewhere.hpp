#pragma once

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {

// A model that is generated, solved by a real program, and brought back.
struct Elsewhere {
  Elsewhere(std::string scenario_file, const std::string& model_name, std::vector<std::string> options,
            const std::vector<std::string>& overrides = {})
      : scenario(std::move(scenario_file)), model(scratch / model_name), map(model + ".map.json") {
    for (const std::string& setting : overrides) settings.insert(settings.end(), {"--set", setting});
    options.insert(options.end(), settings.begin(), settings.end());
    options.insert(options.begin(), {"generate", scenario, "-o", model, "--json"});
    const Outcome outcome = run_eonplan(options);
    INFO(outcome.err);
    REQUIRE(outcome.code == 0);
    generated = nlohmann::json::parse(outcome.out);
  }

  // Each returns the solution's text.
  std::string cbc(std::vector<std::string> commands = {"-solve"}) const {
    commands.insert(commands.begin(), {"cbc", model});
    commands.insert(commands.end(), {"-solution", solution});
    return solve(commands);
  }
  std::string glpsol(const std::string& output_flag) const {
    return solve({"glpsol", model.find(".lp") == std::string::npos ? "--freemps" : "--lp", model, output_flag,
                  solution});
  }
  // From the start file, if the model has one.
  std::string highs_or_scip(const std::string& program) const {
    const nlohmann::json& start = generated["start"];
    if (program == "scip") {
      return solve({program, "-c", "read " + model, "-c",
                    start.is_null() ? "display problem" : "read " + start.get<std::string>(), "-c",
                    "optimize", "-c", "write solution " + solution, "-c", "quit"});
    }
    std::vector<std::string> command = {program, model, "--solution_file", solution};
    if (!start.is_null()) command.insert(command.end(), {"--read_solution_file", start.get<std::string>()});
    return solve(command);
  }
  std::string solve(const std::vector<std::string>& command) const {
    std::filesystem::remove(solution);
    const Outcome outcome = run(command);
    scratch.write("solver.log", outcome.out);
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.code == 0);
    return contents(solution);
  }

  Outcome validate(const std::string& text, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"validate", scenario, scratch.write("given.sol", text), "--map", map});
    options.insert(options.end(), settings.begin(), settings.end());
    return run_eonplan(options);
  }
  double valid_cost(const std::string& text) const {
    const Outcome outcome = validate(text, {"--json"});
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.code == 0);
    return nlohmann::json::parse(outcome.out)["cost"];
  }

  Scratch scratch;
  std::string scenario, model, map, solution = scratch / "solver.sol";
  std::vector<std::string> settings;
  nlohmann::json generated;
};

}  // namespace eonplan::test
