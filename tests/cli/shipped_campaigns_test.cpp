#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/support/run.hpp"

namespace eonplan::test {

TEST_CASE("the results of a campaign with no plots can be remade") {
  if (run({"sh", "-c", "command -v gnuplot"}).code != 0) return skip("gnuplot is not installed");
  const Scratch root;
  std::filesystem::create_directories(root / "configs/campaigns");
  std::filesystem::create_directories(root / "scripts");
  std::filesystem::copy(source_path("scripts/remake-results"), root / "scripts");
  root.write("configs/trap.yaml", contents(config_path("trap")));
  root.write("configs/campaigns/bare.yaml", "scenarios: [../trap.yaml]\n");
  const Outcome outcome =
      run({"bash", root / "scripts/remake-results", "bare"}, {"EONPLAN=" + program_path().string()});
  INFO(outcome.err);
  REQUIRE(outcome.code == 0);
  CHECK_THAT(contents(root / "results/bare/summary.md"), Catch::Contains("29900"));
  CHECK_THAT(contents(root / "results/bare/command.txt"), Catch::Contains("remake-results bare"));
}

TEST_CASE("a campaign names the version of a solver that was killed before it printed anything") {
  const Scratch folder;
  const std::string cbc =
      folder.write("cbc", "#!/bin/sh\n[ \"$1\" = -quit ] || kill -9 $$\necho Version: 9.8.7\n");
  std::filesystem::permissions(cbc, std::filesystem::perms::owner_all);
  folder.write("trap.yaml", contents(config_path("trap")));
  const std::string campaign =
      folder.write("c.yaml", "scenarios: [trap.yaml]\noptions: {method: compact, solver: cbc, gap: 0}\n");
  const Outcome outcome = run_eonplan({"campaign", campaign, "-o", folder / "out"}, {"EONPLAN_CBC=" + cbc});
  CHECK_THAT(outcome.out, Catch::Contains("1 feasible") && Catch::Contains("Solver: cbc 9.8.7."));
}

}  // namespace eonplan::test
