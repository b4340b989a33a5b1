#include <catch2/catch.hpp>
#include <csignal>

#include "tests/support/processes.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

// Runs eonplan with these redirections, in which descriptor 4 is a pipe that nobody reads.
Outcome run_redirected(const std::string& redirections, std::vector<std::string> arguments) {
  const Scratch scratch;
  const std::string script = R"(mkfifo "$0"; exec 3<>"$0" 4>"$0" 3<&-; exec "$@" )" + redirections;
  arguments.insert(arguments.begin(),
                   {"env", "--default-signal=PIPE", "sh", "-c", script, scratch / "pipe", program_path()});
  return run(std::move(arguments));
}

bool is_valid_plan(const std::string& scenario, const std::string& plan) {
  return run_eonplan({"validate", scenario, plan}).code == 0;
}

bool ignores_signal(pid_t pid, int signal) {
  const std::string status = contents("/proc/" + std::to_string(pid) + "/status"), key = "SigIgn:";
  return (std::stoull(status.substr(status.find(key) + key.size()), nullptr, 16) >> (signal - 1) & 1) != 0;
}

}  // namespace

TEST_CASE("files are written though nobody reads standard error") {
  const std::string lost = GENERATE("2>&4", "2>&-", "2>/dev/full");
  CAPTURE(lost);
  const Scratch scratch;
  const std::string scenario = config_path("six-nodes"), plan = scratch / "plan.json";
  // The idle --candidates makes a note, before the search and its progress.
  CHECK(
      run_redirected(lost, {"solve", scenario, "--work-limit", "2", "--candidates", "3", "-o", plan}).code ==
      0);
  CHECK(is_valid_plan(scenario, plan));

  CHECK(run_redirected(lost, {"report", scenario, plan, "-o", scratch / "page.html"}).code == 0);
  CHECK_THAT(contents(scratch / "page.html"), Catch::Contains("</html>"));

  const std::string links = scratch.write("links.csv", "from,to,length\nA,B,100\nB,C,100\nC,A,100\n");
  REQUIRE_THAT(run_eonplan({"import", links}).err, Catch::Contains("note:"));
  CHECK(run_redirected(lost, {"import", links, "-o", scratch / "imported.yaml"}).code == 0);
  CHECK(run_eonplan({"check", scratch / "imported.yaml"}).code == 0);
}

TEST_CASE("with no reader of either stream, the plan is written and then SIGPIPE ends the program") {
  const Scratch scratch;
  const std::string scenario = config_path("six-nodes"), plan = scratch / "plan.json";
  CHECK(run_redirected(">&4 2>&4", {"solve", scenario, "--work-limit", "2", "-o", plan}).code ==
        128 + SIGPIPE);
  CHECK(is_valid_plan(scenario, plan));
}

TEST_CASE("a pipeline whose reader has gone ends without a message") {
  const Outcome outcome = run_redirected(">&4", {"completion", "bash"});
  CHECK(outcome.code == 128 + SIGPIPE);
  CHECK(outcome.err.empty());
}

TEST_CASE("a closed standard error changes no exit code") {
  CHECK(run_redirected("2>&4", {"solve", "no-such-scenario.yaml"}).code == 2);
}

TEST_CASE("SIGHUP ends the search and writes the plan, unless it is ignored") {
  const bool ignored = GENERATE(false, true);
  const Scratch scratch;
  const std::string scenario = config_path("usanet-all-multi"), plan = scratch / "plan.json";
  Child child({"env", ignored ? "--ignore-signal=HUP" : "--default-signal=HUP", program_path(), "solve",
               scenario, "--gap", "0", "--time-limit", "3000", "--threads", "1", "-o", plan});
  REQUIRE(eventually([&] { return child.err_so_far().find(" cost ") != std::string::npos; }));
  CHECK(ignores_signal(child.pid(), SIGHUP) == ignored);
  ::kill(child.pid(), ignored ? SIGTERM : SIGHUP);
  const Outcome outcome = child.wait();
  CHECK(outcome.code == 0);
  CHECK_THAT(outcome.out, Catch::Contains("interrupted"));
  CHECK(is_valid_plan(scenario, plan));
}

}  // namespace eonplan::test
