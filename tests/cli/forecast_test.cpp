#include <catch2/catch.hpp>
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/support/processes.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {

TEST_CASE("an interrupted forecast keeps its years, and the work between two of them is a diff") {
  const Scratch scratch;
  // The first year ends at once, and a proof for the second would take hours.
  const std::string scenario = scratch.write(
      "s.yaml", contents(config_path("usanet-all-multi")) + "\nyears: {from: 2027, to: 2028}\n");
  const auto command = [&](const std::string& gap) {
    return std::vector<std::string>{program_path(),  "forecast",
                                    scenario,        "-o",
                                    scratch / "out", "--json",
                                    "--set",         "demands.from_year=2028",
                                    "--set",         "demands.first={from: 1, to: 2, gbps: 100}",
                                    "--gap",         gap,
                                    "--time-limit",  "3000",
                                    "--threads",     "1"};
  };
  Child child(command("0"));
  const auto has_said = [&](const char* words) {
    return child.err_so_far().find(words) != std::string::npos;
  };
  REQUIRE(eventually([&] { return has_said("2028: ") || has_said("eonplan:"); }));
  ::kill(child.pid(), SIGINT);
  const Outcome stopped = child.wait();
  INFO(stopped.err);
  REQUIRE(stopped.code == 4);
  CHECK(nlohmann::json::parse(stopped.out)["years"].size() == 1);
  CHECK_FALSE(std::filesystem::exists(scratch / "out/2028.json"));

  const Outcome resumed = run(command("50%"));
  CHECK(resumed.code == 0);
  CHECK_THAT(resumed.err, Catch::Contains("2027 is kept from an earlier run"));
  CHECK(resumed.out == contents(scratch / "out/forecast.json"));
  CHECK(run_eonplan({"validate", scratch / "out/2028.yaml", scratch / "out/2028.json"}).code == 0);

  const Outcome work = run_eonplan({"diff", scratch / "out/2027.json", scratch / "out/2028.json", "--json",
                                    "--workbook", scratch / "w.xlsx"});
  const nlohmann::json rows = nlohmann::json::parse(work.out)["lightpaths"];
  REQUIRE(rows.size() == 2 * 276);
  CHECK(rows[0]["change"] == "added");
  CHECK(rows[0]["hits_traffic"] == false);
  CHECK(rows[0]["before"].is_null());
  CHECK(rows[0]["after"].contains("centre_thz"));
  CHECK_THAT(contents(scratch / "w.xlsx"), Catch::StartsWith("PK"));
}

TEST_CASE("growth that outgrows the lightpaths in service points to a forecast, which takes it") {
  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", R"(network: {links: [{from: A, to: B, km: 100}]}
demands: [{from: A, to: B, gbps: 100, protection: none}])");
  const std::string lit = "existing.file=" + std::string(scratch / "lit.json");
  REQUIRE(run_eonplan({"solve", scenario, "-o", scratch / "lit.json"}).code == 0);
  const Outcome grown = run_eonplan({"solve", scenario, "--set", lit, "--set", "growth=1.25"});
  CHECK(grown.code == 3);
  const std::string years = "{from: 2027, to: 2028, growth: 1.25}";
  CHECK_THAT(grown.err, Catch::Contains("`eonplan forecast` with `years: " + years));
  CHECK(run_eonplan({"forecast", scenario, "--set", lit, "--set", "years=" + years, "-o", scratch / "out"})
            .code == 0);
}

}  // namespace eonplan::test
