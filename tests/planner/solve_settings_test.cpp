#include "runners/planner/solve_settings.hpp"

#include <catch2/catch.hpp>

#include "runners/planner/settings/formulation_options.hpp"
#include "scenario/support/error.hpp"

namespace eonplan::test {

TEST_CASE("every setting of solve is read from text") {
  const SolveOptions options = solve_options({{"method", "path"},
                                              {"candidates", "12"},
                                              {"time_limit", "2.5"},
                                              {"work_limit", "7"},
                                              {"gap", "0.02"},
                                              {"threads", "3"},
                                              {"seed", "010"},
                                              {"solver", "glpk"},
                                              {"start", "none"}});
  CHECK(options.method == Method::path);
  CHECK(options.candidates == 12);
  CHECK(options.time_limit == 2.5);
  CHECK(options.work_limit == 7);
  CHECK(options.gap == 0.02);
  CHECK(options.threads == 3);
  CHECK(options.seed == 10);
  CHECK(options.solver == "glpk");
  CHECK(options.start == Start::none);
  CHECK_FALSE(solve_options({{"candidates", "all"}}).candidates);
  CHECK(solve_options({{"gap", "1%"}}).gap == 0.01);
}

TEST_CASE("every formulation is a method, with a start that suits it") {
  for (const FormulationKind& kind : formulation_kinds())
    CHECK(formulation_of(method_named(kind.name)) == &kind);
  CHECK(formulation_of(Method::automatic) == nullptr);
  CHECK(start_of({.method = Method::flow}) == Start::greedy);
  CHECK(start_of({.method = Method::compact}) == Start::search);
  CHECK(start_of(solve_options({{"method", "compact"}, {"start", "greedy"}})) == Start::greedy);
}

TEST_CASE("a work limit lifts only the default time limit") {
  CHECK(solve_options({}).time_limit == 60);
  CHECK(solve_options({{"work_limit", "5"}}).time_limit == kNoTimeLimit);
  CHECK(solve_options({{"work_limit", "5"}, {"time_limit", "60"}}).time_limit == 60);
}

TEST_CASE("a bad setting is named, with what would do") {
  using Catch::Contains;
  const auto [name, text, wanted] = GENERATE(table<std::string, std::string, std::string>({
      {"method", "Flow", "method: must be auto, flow, compact, path or channel, not 'Flow'"},
      {"candidates", "2.5", "or all, not '2.5'"},
      {"time_limit", "0", "time_limit: must be a number of seconds above 0"},
      {"time_limit", "inf", "seconds"},
      {"work_limit", "0", "work_limit: must be"},
      {"gap", "1", "a percentage (1%)"},
      {"gap", "-1%", "gap: must be"},
      {"gap", "%", "gap: must be"},
      {"threads", "-1", "threads: must be"},
      {"seed", "99999999999", "seed: must be"},
      {"solver", "", "eonplan solvers"},
      {"start", "yes", "none, greedy or search"},
      {"time-limit", "5", "did you mean 'time_limit'"},
      {"colour", "red", "use one of method, candidates"},
  }));
  CHECK_THROWS_AS(solve_options({{name, text}}), InputError);
  CHECK_THROWS_WITH(solve_options({{name, text}}), Contains(wanted));
}

}  // namespace eonplan::test
