#include <fmt/core.h>

#include "tests/cli/elsewhere.hpp"

namespace eonplan::test {
namespace {
using Catch::Contains;

std::vector<std::string> whole_model(const std::string& formulation, std::vector<std::string> options = {}) {
  options.insert(options.end(), {"--formulation", formulation});
  if (formulation == "path") options.insert(options.end(), {"--candidates", "all"});
  return options;
}

const std::vector<std::pair<std::string, double>> kSmallOptima = {
    {"trap", 29900}, {"duct-twice", 54600}, {"parallel", 220911}};

// trap.yaml under other names.
std::string oddly_named_trap(const std::vector<std::string>& nodes, const std::vector<std::string>& links) {
  const std::vector<std::array<int, 3>> ends_and_km = {
      {0, 1, 100}, {1, 2, 100}, {2, 3, 100}, {0, 2, 500}, {1, 3, 500}};
  nlohmann::json scenario = {
      {"modulations", {{{"name", "16 QAM, \"fast\""}, {"reach_km", 1200}, {"gbps", 50}}}}};
  for (std::size_t e = 0; e < links.size(); ++e) {
    const auto [from, to, km] = ends_and_km[e];
    scenario["network"]["links"].push_back(
        {{"id", links[e]}, {"from", nodes[from]}, {"to", nodes[to]}, {"km", km}});
  }
  for (const int from : {0, 1})
    scenario["demands"].push_back({{"from", nodes[from]}, {"to", nodes[3 - from]}, {"gbps", 1000}});
  return scenario.dump();
}

}  // namespace

TEST_CASE("cbc and glpsol bring the formulations back at the optimum, from LP and from MPS") {
  const auto [name, optimum] = GENERATE(from_range(kSmallOptima));
  const std::string formulation = GENERATE("flow", "compact", "path");
  const std::string file = GENERATE("m.lp", "m.mps");
  INFO(name << " " << formulation << " " << file);
  const Elsewhere job(config_path(name), file, whole_model(formulation));
  CHECK(job.generated["holds_optimum"] == true);
  CHECK(job.valid_cost(job.cbc()) == optimum);
  CHECK(job.valid_cost(job.glpsol("-w")) == optimum);
  CHECK(job.valid_cost(job.glpsol("-o")) == optimum);
}

TEST_CASE("HiGHS and SCIP agree, and take the start files") {
  const std::string program = GENERATE("highs", "scip");
  if (!has_solver(program)) return;
  const auto [name, optimum] = GENERATE(from_range(kSmallOptima));
  const std::string formulation = GENERATE("flow", "compact", "path");
  const std::string file = GENERATE("m.lp", "m.mps");
  CAPTURE(program, name, formulation, file);
  const bool has_start = formulation != "path";
  const Elsewhere job(
      config_path(name), file,
      has_start ? whole_model(formulation, {"--start-for", program}) : whole_model(formulation));
  CHECK(job.valid_cost(job.highs_or_scip(program)) == optimum);
  if (has_start) {
    CHECK_THAT(
        contents(job.scratch / "solver.log"),
        Contains(program == "highs" ? "MIP start solution is feasible" : "1/1 feasible solution given"));
  }
}

TEST_CASE("the arc models' start files are plans, and CBC takes them, whichever way traffic runs") {
  const std::string formulation = GENERATE("flow", "compact"), direction = GENERATE("duplex", "one_way");
  const Elsewhere job(config_path("trap"), "m.mps", whole_model(formulation), {"direction=" + direction});
  CHECK(job.valid_cost(contents(job.generated["start"].get<std::string>())) >= job.valid_cost(job.cbc()));
  CHECK_THAT(run({"cbc", job.model, "-mipstart", job.generated["start"], "-preprocess", "off", "-solve"}).out,
             Contains("MIPStart provided solution"));
  CHECK(Elsewhere(config_path("trap"), "m.mps", whole_model(formulation, {"--start", "none"}))
            .generated["start"]
            .is_null());
}

TEST_CASE("under one-way traffic, every model gives each direction slots of its own") {
  const Scratch scratch;
  const std::string scenario = scratch.write("both-ways.yaml", R"(direction: one_way
network: {links: [{from: A, to: B, km: 10}, {from: B, to: C, km: 10}, {from: C, to: A, km: 10}]}
spectrum: {slots: 4}
demands: [{from: A, to: B, slots: 4}, {from: B, to: A, slots: 4}])");
  const std::string formulation = GENERATE("flow", "compact", "path", "channel");
  const Elsewhere job(scenario, "m.mps", whole_model(formulation)),
      data(scenario, "m.dat", whole_model(formulation));
  const double optimum = 2 * (30 + 4 * 30);
  CHECK(job.valid_cost(job.glpsol("-w")) == optimum);
  CHECK(data.valid_cost(data.solve({"glpsol", "-m", source_path("models/" + formulation + ".mod"), "-d",
                                    data.model, "-o", data.solution})) == optimum);
  std::string solved = job.cbc();
  CHECK(job.validate(solved, {"-o", scratch / "plan.json"}).code == 0);
  CHECK(run_eonplan({"validate", scenario, scratch / "plan.json"}).code == 0);
  solved[solved.find('4', solved.find("C(B_A)"))] = '3';
  CHECK_THAT(job.validate(solved).out, Contains("gives link A-B (B>A) a capacity of 3"));
}

TEST_CASE("the compact model's relaxation is near the optimum, and pruning keeps it so in fewer rows") {
  const Elsewhere whole(config_path("nsfnet-10-multi"), "m.mps",
                        {"--formulation", "compact", "--start", "none"});
  const Elsewhere pruned(config_path("nsfnet-10-multi"), "m.mps", {"--formulation", "compact", "--prune"});
  CHECK(pruned.generated["rows"] < 0.75 * whole.generated["rows"].get<double>());
  CHECK_THAT(pruned.generated["bound_meaning"].get<std::string>(), Contains("once you add rows"));
  CHECK(pruned.valid_cost(contents(pruned.generated["start"].get<std::string>())) < 1.02 * 1899750);
  const std::string relaxed = pruned.cbc({"-initialSolve"});
  const double bound = std::stod(relaxed.substr(relaxed.find("value") + 5));
  CHECK(bound > 0.94 * 1899750);
  CHECK(bound < 1899750);
}

TEST_CASE("glpsol translates the MathProg models to the same optimum, and the map reads its solution") {
  const auto [name, optimum] = GENERATE(from_range(kSmallOptima));
  const std::string formulation = GENERATE("flow", "compact", "path");
  const Elsewhere job(config_path(name), "m.dat", whole_model(formulation));
  const std::string model = source_path("models/" + formulation + ".mod"),
                    nameless = job.scratch / "nameless";
  CHECK(job.valid_cost(job.solve(
            {"glpsol", "-m", model, "-d", job.model, "-o", job.solution, "-w", nameless})) == optimum);
  CHECK_THAT(job.validate(contents(nameless)).err, Contains("-o in place of -w"));
}

TEST_CASE("a model is the same bytes every time, and solvers read it gzipped") {
  const std::string file = GENERATE("m.mps.gz", "m.lp.gz");
  const Elsewhere one(config_path("trap"), file, {"--formulation", "path", "--threads", "1"});
  const Elsewhere two(config_path("trap"), file, {"--formulation", "path", "--threads", "2"});
  CHECK(contents(one.model).starts_with("\x1f\x8b"));
  CHECK(contents(one.model) == contents(two.model));
  CHECK(contents(one.map) == contents(two.map));
  CHECK(one.valid_cost(one.glpsol("-w")) == 29900);
}

TEST_CASE("any name gives a file that solvers read, and comes back unchanged") {
  const std::vector<std::string> nodes = {"São Paulo, \"SP\"", "東京", "大阪", std::string(200, 'e')};
  const std::vector<std::string> links = {"a b", "a,b", "'1e5': [x] \\ <= 2", std::string(200, 'x') + "1",
                                          std::string(200, 'x') + "2"};
  const Scratch scratch;
  const std::string scenario = scratch.write("odd.yaml", oddly_named_trap(nodes, links));
  const std::string formulation = GENERATE("flow", "compact", "path");
  const std::string file = GENERATE("m.lp", "m.mps");
  const Elsewhere job(scenario, file, whole_model(formulation));
  CHECK(job.valid_cost(job.glpsol("-o")) == 29900);
  const Elsewhere bare(scenario, file, whole_model(formulation, {"--start", "none"}));
  for (const char* program : {"highs", "scip"}) {
    if (has_solver(program)) CHECK(bare.valid_cost(bare.highs_or_scip(program)) == 29900);
  }
  REQUIRE(job.validate(job.cbc(), {"-o", scratch / "plan.json"}).code == 0);
  const auto plan = nlohmann::json::parse(contents(scratch / "plan.json"));
  CHECK(plan["demands"][0]["from"] == nodes[0]);
  CHECK(plan["demands"][0]["to"] == nodes[3]);
  for (std::size_t e = 0; e < links.size(); ++e) CHECK(plan["links"][e]["id"] == links[e]);
}

TEST_CASE("generate prints sizes by family, and what a bound is worth") {
  const Scratch scratch;
  const Outcome outcome = run_eonplan({"generate", config_path("trap"), "--formulation", "path",
                                       "--candidates", "1", "-o", scratch / "m.lp"});
  CHECK(outcome.code == 0);
  CHECK_THAT(outcome.out, Contains(fmt::format("{:<18} {:>9} {:>10}  3.33", "one_pair", 2, 2)));
  CHECK_THAT(outcome.out, Contains("a better plan may exist"));
  const auto map = nlohmann::json::parse(contents(scratch / "m.lp.map.json"));
  CHECK(map["format"] == 1);
  CHECK(map["holds_optimum"] == false);
}

TEST_CASE("a priced model holds the optimum, and CBC takes its start") {
  const Elsewhere job(config_path("six-nodes"), "m.mps", {"--formulation", "path", "--candidates", "priced"});
  CHECK(job.generated["holds_optimum"] == true);
  CHECK(job.generated["lower_bound"] <= 173700.001);
  CHECK_THAT(run({"cbc", job.model, "-mipstart", job.generated["start"], "-preprocess", "off", "-solve"}).out,
             Contains("MIPStart provided solution"));
  CHECK(job.valid_cost(job.cbc()) == 173700);
}

TEST_CASE("a priced list that was cut says what a bound is worth") {
  const Elsewhere job(
      config_path("nsfnet-10-multi"), "m.lp",
      {"--formulation", "path", "--candidates", "priced", "--max-pairs", "20", "--gap", "5%"});
  const auto map = nlohmann::json::parse(contents(job.map));
  CHECK(map["holds_optimum"] == false);
  CHECK_THAT(map["bound_meaning"].get<std::string>(), Contains("min(B, "));
  CHECK(std::min(job.valid_cost(job.cbc()), map["cut_bound"].get<double>()) <= 1899750);
}

TEST_CASE("generate refuses what it cannot do, and leaves no file") {
  const Scratch scratch, output;
  const std::string bridge = scratch.write(
      "bridge.yaml", "network: {links: [{from: A, to: B, km: 1}]}\ndemands: [{from: A, to: B, gbps: 1}]");
  const auto refuses = [&](const std::string& scenario, const std::string& file,
                           std::vector<std::string> options, int code, const std::string& words) {
    options.insert(options.begin(), {"generate", scenario, "-o", output / file, "--formulation"});
    const Outcome outcome = run_eonplan(options);
    CHECK_THAT(outcome.err, Contains(words));
    CHECK(outcome.code == code);
    CHECK(std::filesystem::is_empty(output.path()));
  };
  refuses(config_path("trap"), "m.txt", {"flow"}, 2, "must end in .mps, .lp or .dat");
  refuses(config_path("trap"), "absent/m.lp", {"flow"}, 2, "cannot be written");
  refuses(config_path("trap"), "m.lp", {"flow", "--candidates", "3"}, 2, "is for --formulation path");
  refuses(config_path("trap"), "m.lp", {"path", "--candidates", "some"}, 2, "all or priced");
  refuses(config_path("trap"), "m.lp", {"path", "--max-pairs", "3"}, 2, "--candidates priced");
  refuses(config_path("germany50"), "m.lp", {"path", "--candidates", "all"}, 2, "an estimated");
  refuses(config_path("gabriel-100"), "m.lp", {"flow"}, 2, "an estimated");
  refuses(config_path("gabriel-100"), "m.lp", {"compact"}, 2, "an estimated");
  refuses(config_path("trap"), "m.lp", {"compact", "--candidates", "priced"}, 2, "finds its own paths");
  refuses(config_path("trap"), "m.lp", {"flow", "--prune"}, 2, "is for --formulation compact");
  refuses(config_path("trap"), "m.lp", {"path", "--start-for", "scip"}, 2, "only with --candidates priced");
  refuses(config_path("trap"), "m.lp", {"channel", "--set", "spectrum.slots=64", "--start", "search"}, 2,
          "is for flow or compact");
  refuses(bridge, "m.lp", {"compact"}, 3, "A-B");
  refuses(bridge, "m.lp", {"flow"}, 3, "A-B");
  refuses(bridge, "m.lp", {"path"}, 3, "A-B");
}

}  // namespace eonplan::test
