#include <catch2/catch.hpp>
#include <cmath>

#include "runners/campaign/ledger.hpp"
#include "runners/campaign/schedule.hpp"
#include "runners/campaign/slurm/client.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/campaign/bench.hpp"

namespace eonplan::test {
namespace {

using campaign::Expansion;

Expansion expanded(const Bench& bench, const std::vector<std::string>& overrides = {}) {
  return campaign::expand(campaign::load_campaign(bench.file(), overrides));
}

std::vector<std::string> titles_of(const Expansion& expansion) {
  std::vector<std::string> titles;
  titles.reserve(expansion.runs.size());
  for (const campaign::Run& run : expansion.runs) titles.push_back(run.title);
  return titles;
}

std::string only_id(const std::string& options) {
  return expanded(Bench("scenarios: ring5.yaml\noptions: " + options)).runs.at(0).id;
}

}  // namespace

TEST_CASE("a campaign is its scenarios times its matrix, less what is excluded") {
  const Bench bench(R"(
scenarios: [ring5.yaml, {file: trap.yaml, name: tricky}]
matrix: {method: [path, flow], candidates: [2, all]}
exclude:
  - {method: flow, candidates: 2.0}
  - {scenario: trap.yaml, method: [path]}
)");
  CHECK(titles_of(expanded(bench)) ==
        std::vector<std::string>{"ring5 method=path candidates=2", "ring5 method=path candidates=all",
                                 "ring5 method=flow candidates=all", "tricky method=flow candidates=all"});
}

TEST_CASE("the matrix beats a scenario's options, which beat the campaign's, and --set beats all") {
  const Bench bench(R"(
scenarios: [{file: ring5.yaml, options: {seed: 2, time_limit: 7}}]
options: {seed: 1, time_limit: 5, gap: 0, demands.gbps: 400}
matrix: {seed: [3, 4], demands: [{random: 3, seed: 1, gbps: 10}]}
)");
  const campaign::Run run = expanded(bench).runs.at(0);
  CHECK(run.orders.options == std::map<std::string, std::string>{
                                  {"gap", "0"}, {"seed", "3"}, {"threads", "1"}, {"time_limit", "7"}});
  const Scenario scenario = parse_scenario(*run.scenario).scenario;
  CHECK(scenario.demands.size() == 3);
  CHECK(scenario.demands[0].gbps == 400);

  const Expansion changed = expanded(bench, {"time_limit=2400", "seed=[7, 8, 9]"});
  CHECK(changed.runs.size() == 3);
  CHECK(changed.runs[2].time_limit == 2400);
  CHECK(changed.runs[2].orders.options.at("seed") == "9");
}

TEST_CASE("a range stands for its whole numbers, in the matrix, in an exclusion and in --set") {
  const Bench bench(R"(
scenarios: ring5.yaml
matrix: {seed: [1..3, 10..30 step 10, 99]}
exclude: {seed: 3..15}
)");
  CHECK(titles_of(expanded(bench)) == std::vector<std::string>{"ring5 seed=1", "ring5 seed=2",
                                                               "ring5 seed=20", "ring5 seed=30",
                                                               "ring5 seed=99"});
  CHECK(expanded(bench).runs.at(1).id == only_id("{seed: 2}"));
  CHECK(expanded(bench, {"seed=21..50"}).runs.size() == 30);
  CHECK(expanded(Bench("scenarios: ring5.yaml\nmatrix: {name: [../a, 1..b]}")).runs.size() == 2);
}

TEST_CASE("a run is known by its content, not by its spelling or its place") {
  const std::string plain = only_id("{}");
  CHECK(only_id("{gap: 1%, time_limit: 60.0, protection: shared}") == plain);
  for (const char* options : {"{method: path}", "{candidates: all}", "{time_limit: 59}", "{gap: 0}",
                              "{seed: 2}", "{work_limit: 5, time_limit: 60}", "{threads: 2}", "{start: none}",
                              "{solver: cbc}", "{demands.gbps: 999}", "{}\ngenerate: lp"}) {
    INFO(options);
    CHECK(only_id(options) != plain);
  }
}

TEST_CASE("a run changes with a file that its scenario reads, but not with a comment") {
  const Bench bench("scenarios: ring5.yaml\noptions: {demands: {file: traffic.csv}}");
  bench.write("traffic.csv", "from,to,gbps\nA,C,100\n");
  const std::string before = expanded(bench).runs.at(0).id;
  bench.write("ring5.yaml", contents(bench / "ring5.yaml") + "# a comment\n");
  CHECK(expanded(bench).runs.at(0).id == before);
  bench.write("traffic.csv", "from,to,gbps\nA,C,200\n");
  CHECK(expanded(bench).runs.at(0).id != before);
}

TEST_CASE("rows with the same content share one run") {
  const Expansion expansion = expanded(Bench("scenarios: ring5.yaml\nmatrix: {gap: [1%, 0.01]}"));
  CHECK(expansion.rows.size() == 2);
  CHECK(expansion.runs.size() == 1);
}

TEST_CASE("a bad campaign is refused with the place and the remedy") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"format: 2", "newer"},
      {"matrx: {seed: [1]}", "did you mean 'matrix'"},
      {"matrix: {candidate: [1]}", "did you mean 'candidates'"},
      {"matrix: {protecton: [none]}", "did you mean 'protection'"},
      {"matrix: {candidates: [2, many]}", "campaign.yaml:2:"},
      {"matrix: {seed: []}", "the list is empty"},
      {"matrix: {seed: [1, 1]}", "listed twice"},
      {"matrix: {seed: [1..5, 5..9]}", "'5' is listed twice"},
      {"matrix: {seed: 9..1}", "a range must rise"},
      {"matrix: {seed: 1..9 step 0}", "a range must rise"},
      {"matrix: {time_limit: 0.5..2}", "a range has whole numbers"},
      {"matrix: {candidates: 0..2}", "campaign.yaml:2: matrix.candidates"},
      {"matrix: {seed: 0..9223372036854775807}", "over the limit of 100000"},
      {"matrix: {demands.seed: 1-30}", "written as 1..30"},
      {"options: {seed: 1..3}", "a key of the matrix"},
      {"matrix: {seed: 1..3}\nexclude: {seed: 4..9}", "seed is never '4..9'"},
      {"error_bars: ci", "deviation, ci95, none"},
      {"legend: {widht: W}", "did you mean 'width'"},
      {"legend: {scenario=trap: T}", "scenario is never 'trap'"},
      {"matrix: {start: none, protection: none}\nlegend: {none: N}", "write start=none or protection=none"},
      {"matrix: {demands.gbps: [100, -1]}", "the run 'ring5 demands.gbps=-1'"},
      {"matrix: {seed: [1, 2]}\nexclude: [{seed: 3}]", "seed is never '3'; use one of 1, 2"},
      {"exclude: [{scenario: ring5}]", "leaves out every combination"},
      {"plots: [{x: seed}]", "'seed' does not vary"},
      {"plots: [{x: scenario, y: price}]", "objective"},
      {"plots: [{x: scenario, name: ../up}]", "it names files"},
      {"plots: [{x: scenario, name: a}, {x: scenario, name: a}]", "another plot is named"},
      {"plots: [{x: scenario, y_min: 2, y_max: 1}]", "more than y_min"},
      {"slurm: {time: 1h}", "H:MM:SS"},
      {"slurm: {memory: 1.5G}", "500M or 4G"},
      {"slurm: {partition: a b}", "one word"},
  }));
  const Bench bench("scenarios: [ring5.yaml]\n" + text);
  CHECK_THROWS_AS(expanded(bench), InputError);
  CHECK_THROWS_WITH(expanded(bench), Catch::Contains(message) && Catch::Contains("campaign.yaml"));
}

TEST_CASE("scenarios must exist and be told apart") {
  CHECK_THROWS_WITH(expanded(Bench("scenarios: [rign5.yaml]")), Catch::Contains("no file 'rign5.yaml'"));
  CHECK_THROWS_WITH(expanded(Bench("scenarios: [trap.yaml, trap.yaml]")), Catch::Contains("listed twice"));
  const Bench bench("scenarios: [trap.yaml, old/trap.yaml]");
  bench.write("old/trap.yaml", contents(bench / "ring5.yaml"));
  CHECK(titles_of(expanded(bench)) == std::vector<std::string>{"trap.yaml", "old/trap.yaml"});
}

TEST_CASE("every campaign that ships can be expanded, and ends within an hour on two cores") {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("configs/campaigns"))) {
    INFO(entry.path());
    std::vector<campaign::Booking> bookings;
    for (const campaign::Run& run : campaign::expand(campaign::load_campaign(entry.path())).runs) {
      bookings.push_back({run.time_limit, run.threads});
    }
    CHECK(campaign::finishing_time(bookings, {2, 2}) <= 3600);
  }
}

TEST_CASE("runs share the cores by their threads") {
  using campaign::finishing_time;
  CHECK(finishing_time({{10, 1}, {10, 1}, {10, 1}}, {2, 8}) == 20);
  CHECK(finishing_time({{10, 2}, {10, 2}, {10, 2}}, {8, 5}) == 20);
  CHECK(finishing_time({{30, 1}, {10, 2}, {5, 1}}, {2, 2}) == 45);
  CHECK(campaign::duration_text(725) == "12 min 5 s");
  CHECK(campaign::duration_text(72'000) == "20 h 0 min");
}

TEST_CASE("Slurm's forms of time") {
  using campaign::slurm_seconds;
  CHECK(slurm_seconds("90") == 5400.0);
  CHECK(slurm_seconds("1:30") == 90.0);
  CHECK(slurm_seconds("01:00:30") == 3630.0);
  CHECK(slurm_seconds("2-3") == 183'600.0);
  CHECK(slurm_seconds("1-0:1:1") == 86'461.0);
  CHECK(std::isinf(slurm_seconds("0").value_or(0)));
  for (const char* bad : {"", "1:", "-5", "1.5", "1:2:3:4"}) CHECK_FALSE(slurm_seconds(bad));
}

}  // namespace eonplan::test
