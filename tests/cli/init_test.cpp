#include <catch2/catch.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {

using Catch::Contains;

TEST_CASE("init writes the example or a shipped scenario, and replaces nothing unasked", "[init]") {
  const Scratch scratch;
  const std::string file = scratch / "mine.yaml";
  REQUIRE(run_eonplan({"init", file}).code == 0);
  CHECK(contents(file) == contents(config_path("example")));

  const Outcome refused = run_eonplan({"init", "germany50", "-o", file});
  CHECK(refused.code == 2);
  CHECK_THAT(refused.err, Contains("--force"));
  CHECK(contents(file) == contents(config_path("example")));

  CHECK(run_eonplan({"init", "germany50", "-o", file, "--force"}).code == 0);
  CHECK(contents(file) == contents(config_path("germany50")));
}

TEST_CASE("init lists the shipped scenarios, and suggests the nearest", "[init]") {
  CHECK_THAT(run_eonplan({"init", "--list"}).out, Contains("\nnobel-eu\n"));
  const Outcome unknown = run_eonplan({"init", "germany5"});
  CHECK(unknown.code == 2);
  CHECK_THAT(unknown.err, Contains("did you mean 'germany50'?"));
}

TEST_CASE("bash completes commands, options and choices", "[init]") {
  const Scratch scratch;
  const std::string script = scratch.write("eonplan.bash", run_eonplan({"completion", "bash"}).out);
  const auto completed = [&](const std::string& words) {
    return run({"bash", "-c",
                "source \"$0\"; COMP_WORDS=(eonplan " + words +
                    "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _eonplan; echo \"${COMPREPLY[*]}\"",
                script})
        .out;
  };
  CHECK(completed("ini") == "init\n");
  CHECK(completed("init --f") == "--force\n");
  CHECK(completed("generate --formulation f") == "flow\n");
  CHECK(completed("solve --method c") == "compact channel\n");
  CHECK(completed("solve --set spectrum.fi") == "spectrum.fibres=\n");
  CHECK(completed("solve --set minimize = o") == "occupied\n");
  CHECK(completed("check --set existing.may_move =") == "nothing backups\n");
  CHECK(completed("init -o some") == "\n");
}

TEST_CASE("the man page and the zsh script cover the commands and their options", "[init]") {
  CHECK_THAT(run_eonplan({"manual"}).out,
             Contains("costs.fibre_km") && Contains("network.links.*.km") && Contains("refuse|allow"));
  CHECK_THAT(run_eonplan({"completion", "zsh"}).out, Contains("unserved) values='refuse allow'"));
  CHECK_THAT(run_eonplan({"manual"}).out, Contains("eonplan init [NAME]") && Contains("\\-\\-force"));
  CHECK_THAT(run_eonplan({"completion", "zsh"}).out,
             Catch::StartsWith("#compdef eonplan") && Contains("'--force[Replace the file if it exists]'"));
}

TEST_CASE("import writes a workbook under that name, with all years and what is in service", "[init]") {
  const Scratch scratch;
  const std::string links = scratch.write("l.csv", "from,to,km\nA,B,100\nB,C,100\nA,C,100\n");
  const auto import_to = [&](const std::string& name, const std::vector<std::string>& overrides) {
    std::vector<std::string> command{"import", links, "-o", scratch / name};
    for (const std::string& one : overrides) command.insert(command.end(), {"--set", one});
    return run_eonplan(command);
  };
  const std::string lit =
      GENERATE("", "{demand: x, links: [A-B], modulation: 16-QAM, slots: 2, first_slot: 4}");
  const std::vector<std::string> overrides{
      "years={from: 2027, to: 2029, growth: 1.5}",
      "demands=[{id: x, from: A, to: B, gbps: 100}, {id: y, from: A, to: [B, C], gbps: 50, from_year: 2028}]",
      "existing={may_move: backups, installed: [{item: transceiver, place: A, quantity: 9}], lightpaths: [" +
          lit + "]}"};
  for (const std::string kind : {"yaml", "xlsx"}) {
    REQUIRE(import_to("s." + kind, overrides).code == 0);
    REQUIRE(
        run_eonplan({"forecast", scratch / ("s." + kind), "-o", scratch / kind, "--work-limit", "1"}).code ==
        0);
  }
  CHECK_THAT(contents(scratch / "s.xlsx"), Catch::StartsWith("PK"));
  for (const std::string year : {"/2027.yaml", "/2029.yaml"})
    CHECK(contents(scratch / ("xlsx" + year)) == contents(scratch / ("yaml" + year)));
}

}  // namespace eonplan::test
