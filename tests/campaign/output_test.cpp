#include <catch2/catch.hpp>

#include "runners/campaign/output/charts.hpp"
#include "runners/campaign/output/drawing.hpp"
#include "runners/campaign/output/statistics.hpp"
#include "runners/campaign/output/tables.hpp"
#include "runners/solvers/process.hpp"
#include "scenario/support/output_file.hpp"
#include "tests/campaign/bench.hpp"

namespace eonplan::test {
namespace {

using campaign::Ledger;
using campaign::Result;
using campaign::Status;
using Catch::Contains;

Result costing(double cost) {
  Result result{Status::feasible};
  result.objective = result.cost = cost;
  result.seconds = 2;
  result.trace = {{0.5, std::nullopt, 0}, {1, cost + 10, cost - 5}, {1.5, cost, cost - 5}};
  return result;
}

// Saves the results as those of the campaign's first runs.
Ledger ledger_with(const Bench& bench, const std::vector<Result>& results) {
  Ledger ledger(campaign::load_campaign(bench.file()), bench.out());
  for (int run = 0; run < std::ssize(results); ++run) {
    ledger.folder_of(run).write_inputs(ledger.runs()[run]);
    write_file(ledger.folder_of(run).path() / "plan.json", "{}");
    ledger.folder_of(run).write_result(results[run]);
  }
  ledger.read_results();
  return ledger;
}

// False if gnuplot is absent.
bool drawn(const Ledger& ledger) {
  if (!find_program("gnuplot")) {
    skip("gnuplot is not installed");
    return false;
  }
  campaign::Request request;
  request.say = [](const std::string& line) { FAIL(line); };
  campaign::draw_plots(ledger, request);
  return true;
}

const std::string kSeeded = "scenarios: ring5.yaml\nmatrix: {candidates: [10, 2], seed: [1, 2, 3]}\n";
const Result kNoPlan{Status::not_found, "nothing,\nin time"};

}  // namespace

TEST_CASE("the summary averages over seeds, and says which runs a figure stands for") {
  const Bench bench(kSeeded);
  Result helped = costing(1500);
  helped.started_from = "greedy";
  campaign::write_tables(ledger_with(bench, {costing(1000), costing(2000), costing(3000), helped, kNoPlan}));

  const std::string markdown = contents(bench.out() + "/summary.md");
  CHECK_THAT(markdown, Contains("| 10         | -      | 3 feasible              | 2000 ± 1000 |"));
  CHECK_THAT(markdown, Contains("| 2          | greedy | 1 feasible, 1 not_found |    1500 (1) |"));
  CHECK_THAT(markdown, Contains("covers 5 of 6 runs"));
  CHECK_THAT(contents(bench.out() + "/summary.tex"), Contains(R"(\resizebox{\linewidth})"));
  CHECK_THAT(contents(bench.out() + "/summary.tex"), Contains("1 not\\_found & 1500 (1) &"));

  const auto json = nlohmann::json::parse(contents(bench.out() + "/results.json"));
  CHECK(json["unfinished"] == 1);
  CHECK(json["rows"][4]["objective"].is_null());
  auto objective = json["groups"][0]["objective"];
  CHECK(objective["ci95"].get<double>() == Approx(2484.138));
  objective.erase("ci95");
  CHECK(objective ==
        nlohmann::json{{"count", 3}, {"mean", 2000}, {"deviation", 1000}, {"min", 1000}, {"max", 3000}});

  const std::string csv = contents(bench.out() + "/results.csv");
  CHECK(csv.starts_with("scenario,candidates,seed,status,objective,lower_bound,gap,seconds,peak_mb,valid,"));
  CHECK_THAT(csv, Contains("\nring5,10,2,feasible,2000,,,2,"));
  CHECK(std::ranges::count(csv, '\n') == 6);
}

TEST_CASE("Student's t is that of the tables") {
  const auto [degrees, t] = GENERATE(table<int, double>(
      {{1, 12.7062}, {2, 4.3027}, {3, 3.1824}, {4, 2.7764}, {9, 2.2622}, {29, 2.0452}, {99'999, 1.9600}}));
  CHECK(campaign::student_t95(degrees) == Approx(t).margin(1e-4));
}

TEST_CASE("error bars are confidence intervals where they are asked for") {
  const Bench bench(kSeeded +
                    "error_bars: ci95\nplots: [{x: candidates}, {x: candidates, error_bars: deviation},\n"
                    "  {x: candidates, error_bars: none}, {x: cost, name: both}]");
  const Ledger ledger = ledger_with(bench, {costing(10), costing(20), costing(30), costing(50)});
  const auto point = [&](int plot, int index) {
    return make_chart(ledger, ledger.campaign().plots[plot]).series.at(0).points.at(index);
  };
  CHECK(point(0, 1).spread.value_or(0) == Approx(24.84138));
  CHECK_FALSE(point(0, 0).spread);
  CHECK(point(1, 1).spread == 10);
  CHECK_FALSE(point(2, 1).spread);
  CHECK(point(3, 0).x_spread.value_or(0) == Approx(24.84138));
  campaign::write_tables(ledger);
  CHECK_THAT(contents(bench.out() + "/summary.md"), Contains("20.0 ± 24.8") && Contains("95% confidence"));
  if (drawn(ledger)) CHECK(contents(bench.out() + "/plots/both.pdf").starts_with("%PDF-"));
}

TEST_CASE("solving the same traffic again does not narrow a confidence interval") {
  const Bench bench(
      "scenarios: ring5.yaml\noptions: {demands: {random: 3, gbps: {min: 1, max: 999}}}\n"
      "matrix: {demands.seed: 1..3, seed: 1..2}");
  const Ledger ledger =
      ledger_with(bench, {costing(9), costing(11), costing(20), costing(20), costing(30), costing(30)});
  CHECK(statistics_of(finished_rows(ledger), campaign::measure_named("cost")).ci95.value_or(0) ==
        Approx(24.84138));
}

TEST_CASE("the legend's words stand in the summary and the plots, and not in the data") {
  const Bench bench(R"(
scenarios: ring5.yaml
matrix: {protection: [none, shared], candidates: [2, 5]}
legend: {none: Unprotected, protection: Scheme, candidates: pairs, objective: Price, ring5.yaml: Ring}
plots:
  - {x: candidates}
  - {x: protection, legend: {protection=shared: SBPP, candidates=2.0: two}}
)");
  const Ledger ledger = ledger_with(bench, {costing(1), costing(2), costing(3), costing(4)});
  const plots::Chart lines = make_chart(ledger, ledger.campaign().plots[0]),
                     bars = make_chart(ledger, ledger.campaign().plots[1]);
  CHECK((lines.series.at(0).name == "Unprotected" && lines.series.at(1).name == "Scheme=shared"));
  CHECK((lines.x.label == "pairs" && lines.y.label == "Price"));
  CHECK(bars.categories == std::vector<std::string>{"Unprotected", "SBPP"});
  CHECK((bars.series.at(0).name == "two" && bars.series.at(1).name == "pairs=5"));
  CHECK((bars.series[1].points.at(1).x == 1 && bars.series[1].points.at(1).y == 4));
  campaign::write_tables(ledger);
  CHECK_THAT(contents(bench.out() + "/summary.md"), Contains("| Scheme      | pairs |") &&
                                                        Contains("| Price |") &&
                                                        Contains("| Ring     | Unprotected |"));
  CHECK(bench.rows()[0]["protection"] == "none");
}

TEST_CASE("users' text stays text in every table") {
  const Bench bench(
      "scenarios: [{file: ring5.yaml, name: '=1+1|_a_ & 5%\\x'}]\nmatrix: {gap: [0], name: [007]}");
  campaign::write_tables(ledger_with(bench, {costing(1)}));
  const std::string csv = contents(bench.out() + "/results.csv");
  CHECK(csv.starts_with("scenario,gap_limit,name,"));
  CHECK_THAT(csv, Contains("\n'=1+1|_a_ & 5%\\x,0,007,"));
  CHECK(bench.rows()[0]["name"] == "007");
  CHECK_THAT(contents(bench.out() + "/summary.md"), Contains(R"(=1+1\|\_a\_ \& 5%\\x)"));
  CHECK_THAT(contents(bench.out() + "/summary.tex"),
             Contains(R"(=1+1\textbar{}\_a\_ \& 5\%\textbackslash{}x)"));
}

TEST_CASE("a line has the mean and spread at each x, in rising order") {
  const Bench bench(kSeeded + "plots: [{x: candidates, y: objective}]");
  const Ledger ledger =
      ledger_with(bench, {costing(10), costing(20), costing(30), costing(50), kNoPlan, kNoPlan});
  CHECK(plots::chart_csv(make_chart(ledger, ledger.campaign().plots[0])) ==
        "series_number,x,y,spread,runs,values,series,category\n1,2,50,,3,1,,\n1,10,20,10,3,3,,\n");
  if (!drawn(ledger)) return;
  // librsvg refuses a whole picture that scales something to nothing.
  CHECK_THAT(contents(bench.out() + "/plots/objective-by-candidates.svg"),
             Contains(">1/3<") && !Contains("scale(0.00)"));
}

TEST_CASE("a scatter has a labelled point for each setting, and the summary has the columns asked for") {
  const Bench bench(
      "scenarios: ring5.yaml\nmatrix: {protection: [none, shared, dedicated], seed: [1, 2]}\n"
      "columns: [occupied_cost, worst_downtime_minutes]\n"
      "plots: {name: p, x: mean_downtime_minutes, y: occupied_cost}");
  const auto with = [](double cost, double minutes) {
    Result result = costing(1);
    result.occupied_cost = cost;
    result.mean_downtime_minutes = result.worst_downtime_minutes = minutes;
    return result;
  };
  const Ledger ledger = ledger_with(bench, {with(10, 900), with(30, 700), with(50, 4), with(50, 4), kNoPlan});
  const plots::Chart chart = campaign::make_chart(ledger, ledger.campaign().plots.front());
  const std::vector<plots::Point>& points = chart.series.at(0).points;
  REQUIRE(points.size() == 2);
  CHECK((points[0].label == "shared" && points[0].x == 4 && points[0].y == 50));
  CHECK((points[1].label == "none" && points[1].x == 800 && points[1].y == 20));
  campaign::write_tables(ledger);
  CHECK_THAT(contents(bench.out() + "/summary.md"),
             Contains("occupied cost | worst downtime (min/year) |") && Contains("4.00 ± 0.00"));
  CHECK_THAT(contents(bench.out() + "/results.csv"),
             Contains(",run,occupied_cost,mean_downtime_minutes,worst_downtime_minutes"));
  if (drawn(ledger)) CHECK_THAT(contents(bench.out() + "/plots/p.svg"), Contains(">shared<"));
}

TEST_CASE("a campaign may vary the optics, and its rows have transceivers and margins") {
  const Bench bench(
      "scenarios: " + source_path("tests/fixtures/format-2/regenerated.yaml").string() +
      "\noptions: {gap: 0}\nmatrix: {optics.margin_db: [2, 9]}\ncolumns: [transceivers, least_margin_db]");
  REQUIRE(run(bench.command()).code == 0);
  const nlohmann::json rows = bench.rows();
  CHECK(rows[0]["transceivers"] == 19);
  CHECK(rows[0]["least_margin_db"].get<double>() == Approx(2.8).margin(0.01));
  CHECK(rows[1]["status"] == "infeasible");
  CHECK_THAT(contents(bench.out() + "/summary.md"), Contains("transceivers | least margin (dB) |"));
}

TEST_CASE("a run's downtime is the availability command's, also if it was saved without") {
  const Bench bench("scenarios: ring5.yaml\ncolumns: mean_downtime_minutes");
  REQUIRE(run(bench.command()).code == 0);
  const nlohmann::json row = bench.rows()[0];
  const std::string folder = bench.out() + "/runs/" + row["run"].get<std::string>();
  const auto downtime = nlohmann::json::parse(
      run_eonplan({"availability", folder + "/scenario.yaml", folder + "/plan.json", "--json"}).out);
  CHECK(row["mean_downtime_minutes"] == downtime["mean_downtime_minutes"]);
  CHECK(row["worst_downtime_minutes"] == downtime["worst_downtime_minutes"]);
  CHECK(row["occupied_cost"] == nlohmann::json::parse(contents(folder + "/plan.json")).at("occupied_cost"));

  auto saved = nlohmann::json::parse(contents(folder + "/result.json"));
  for (const char* key : {"occupied_cost", "mean_downtime_minutes", "worst_downtime_minutes"})
    saved.erase(key);
  write_file(folder + "/result.json", saved.dump());
  const auto stamps = bench.stamps();
  REQUIRE(run(bench.command()).code == 0);
  CHECK(bench.stamps() == stamps);
  CHECK(bench.rows()[0] == row);
}

TEST_CASE("a trace holds each change, and lasts to the end of its run") {
  const Bench bench("scenarios: [ring5.yaml, trap.yaml]\nplots: [{x: seconds}]");
  const Ledger ledger = ledger_with(bench, {costing(100), kNoPlan});
  CHECK_THAT(plots::chart_csv(make_chart(ledger, ledger.campaign().plots[0])),
             Catch::EndsWith("category\n"
                             "1,1,110,,1,1,\"ring5, cost\",\n1,1.5,100,,1,1,\"ring5, cost\",\n"
                             "1,2,100,,1,1,\"ring5, cost\",\n"
                             "2,1,95,,1,1,\"ring5, bound\",\n2,2,95,,1,1,\"ring5, bound\",\n"));
  if (drawn(ledger)) CHECK_THAT(contents(bench.out() + "/plots/trace.svg"), Contains("trap, cost: no plan"));
}

TEST_CASE("a formulation gets no credit for its starting plan, nor for eonplan's bound") {
  const Bench bench("scenarios: ring5.yaml\nplots: [{kind: trace}]");
  Result helped = costing(100);
  helped.started_from = "greedy";
  helped.lower_bound = 95;
  const Ledger ledger = ledger_with(bench, {helped});
  const plots::Chart chart = make_chart(ledger, ledger.campaign().plots[0]);
  CHECK(chart.series.at(0).name == "greedy start, cost");
  CHECK_THAT(chart.note, Contains("eonplan's own"));
  campaign::write_tables(ledger);
  CHECK_THAT(contents(bench.out() + "/summary.md"), Contains("handed a plan") && Contains("eonplan's own"));
}

TEST_CASE("every kind of plot can be drawn with one value or with none") {
  const std::string kind = GENERATE("lines, x: seed", "bars, x: seed", "trace");
  const std::string scale = GENERATE("", ", x_log: true, y_log: true");
  const bool has_plan = GENERATE(true, false);
  const Bench bench("scenarios: ring5.yaml\nmatrix: {seed: 0}\nplots: [{name: p, kind: " + kind + scale +
                    "}]");
  INFO(kind << scale << " " << has_plan);
  if (!drawn(ledger_with(bench, {has_plan ? costing(100) : kNoPlan}))) return;
  CHECK(Contains("no plan").match(contents(bench.out() + "/plots/p.svg")) == !has_plan);
}

TEST_CASE("names reach a plot as they are, and never as commands") {
  const Bench bench(R"(
scenarios:
  - {file: ring5.yaml, name: &odd "`touch ran` \"1'; @x_2^3 %s %n \\n # <b>&é\n!touch ran"}
  - trap.yaml
plots:
  - {name: tics, x: scenario}
  - {name: key, kind: trace, title: *odd, x_label: *odd, y_label: *odd, y: objective}
)");
  if (!drawn(ledger_with(bench, {costing(1), costing(2)}))) return;
  const std::string shown = R"(`touch ran` "1'; @x_2^3 %s %n \n # &lt;b>&amp;é !touch ran)";
  CHECK_THAT(contents(bench.out() + "/plots/tics.svg"), Contains(shown));
  const std::string svg = contents(bench.out() + "/plots/key.svg");
  CHECK_THAT(svg, Contains(shown) && !Contains("<b>"));
  CHECK_FALSE(std::filesystem::exists(bench.out() + "/plots/ran"));
}

TEST_CASE("old plots are removed, and the user's own files are not") {
  const Bench bench("scenarios: ring5.yaml\nplots: [{x: scenario}]");
  if (!drawn(ledger_with(bench, {costing(1)}))) return;
  const std::string own = bench.write("out/plots/mine.gp", "plot x\n");
  campaign::remove_plots(bench.out());
  CHECK(std::distance(std::filesystem::directory_iterator(bench.out() + "/plots"), {}) == 1);
  CHECK(contents(own) == "plot x\n");
}

}  // namespace eonplan::test
