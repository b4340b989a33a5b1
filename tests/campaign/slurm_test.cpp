#include <algorithm>
#include <catch2/catch.hpp>
#include <thread>

#include "runners/campaign/files.hpp"
#include "runners/campaign/ledger.hpp"
#include "tests/campaign/bench.hpp"
#include "tests/support/processes.hpp"

namespace eonplan::test {
using Catch::Contains;
namespace {

// A real Slurm on loopback, for as long as this object lives.
class Cluster {
 public:
  Cluster() : started_(run({script(), "start", state_.path(), "MaxArraySize=4"})) {}
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster() {
    try {
      run({script(), "stop", state_.path()});
    } catch (const std::exception& error) {
      WARN("Slurm could not be stopped: " << error.what());
    }
  }

  const Outcome& started() const { return started_; }

  // Of a command that must succeed.
  Outcome ask(const std::vector<std::string>& command) const {
    Outcome outcome = run(command, {"SLURM_CONF=" + state_ / "slurm.conf"});
    if (outcome.code != 0) FAIL(command.front() << ": " << outcome.err);
    return outcome;
  }
  std::string queue(const std::string& states, const std::string& format) const {
    return ask({"squeue", "--noheader", "--array", "--states=" + states, "--format=" + format}).out;
  }
  bool comes_to_hold(const std::string& states, long tasks) const {
    return eventually([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(200));
      return std::ranges::count(queue(states, "%i"), '\n') == tasks;
    });
  }

 private:
  static std::string script() { return source_path("scripts/local-slurm"); }

  Scratch state_;
  Outcome started_;
};

// Limits and further clusters need Slurm's database, so scripts stand in. A file holds each cluster's queue.
class StandInCluster : public Bench {
 public:
  StandInCluster() : Bench(kSmall + "matrix: {seed: [1, 2, 3]}\nplots: {name: p, x: seed}") {
    command_named("scontrol", "echo 'MaxArraySize = 1001'");
    command_named("squeue", R"(cat "$queue")");
    command_named("sbatch", R"sh(
echo "$@" >>"$here/arguments"
if (($(wc -l <"$queue") + last + 1 > LIMIT)); then
  echo "sbatch: error: ${REASON:-AssocMaxSubmitJobLimit}" >&2
  echo "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)" >&2
  exit 1
fi
for i in $(seq 0 "$last"); do echo "7 $i PENDING $name"; done >>"$queue"
echo "7${cluster:+;$cluster}")sh");
  }

  Outcome submit(std::vector<std::string> environment, std::vector<std::string> more = {}) const {
    environment.push_back("PATH=" + path().string() + ":/usr/bin:/bin");
    more.emplace_back("--slurm");
    return run(command(more), environment);
  }
  long queued(const std::string& cluster = "") const {
    return std::ranges::count(contents(*this / ("queue" + cluster)), '\n');
  }

 private:
  void command_named(const std::string& name, const std::string& body) const {
    const std::string script = write(name, R"sh(#!/bin/bash
here=$(dirname "$0")
for word; do
  case $word in
    --clusters=*) cluster=${word#*=} ;;
    --array=*) last=${word#*=0-} ;;
    --job-name=*) name=${word#*=} ;;
  esac
done
queue=$here/queue$cluster
touch "$queue"
)sh" + body + "\n");
    std::filesystem::permissions(script, std::filesystem::perms::owner_all);
  }
};

}  // namespace

TEST_CASE_METHOD(StandInCluster,
                 "under a limit on queued jobs, what fits is submitted now and the rest later") {
  const Outcome first = submit({"LIMIT=7"});
  CHECK(first.code == 0);
  CHECK_THAT(first.err, Contains("7 queued, 2 not submitted") && Contains("AssocMaxSubmitJobLimit"));
  CHECK(queued() == 7);
  CHECK(submit({"LIMIT=7"}).code == 0);
  CHECK(queued() == 7);
  CHECK_THAT(submit({"LIMIT=100"}).err, Contains("submitted 2 runs") && Contains("9 queued, 0 failed"));
  CHECK(queued() == 9);
}

TEST_CASE_METHOD(StandInCluster, "a refusal is an error, and leaves the plots in place") {
  REQUIRE(run(command({"--set", "seed=[1]"})).code == 0);
  const std::string reason = GENERATE("QOSMaxSubmitJobPerUserLimit", "QOSMaxWallDurationPerJobLimit");
  const Outcome refused = submit({"LIMIT=0", "REASON=" + reason});
  CHECK(refused.code == 5);
  CHECK_THAT(refused.err, Contains(reason));
  CHECK(std::filesystem::exists(out() + "/plots/p.gp"));
  // Six runs, three, then one; but no number of tasks mends a time that is too long.
  CHECK(std::ranges::count(contents(*this / "arguments"), '\n') ==
        (reason == "QOSMaxSubmitJobPerUserLimit" ? 3 : 1));
}

TEST_CASE_METHOD(StandInCluster, "tasks on another cluster are found, whatever a later call is told") {
  CHECK_THAT(submit({"LIMIT=100", "SBATCH_CLUSTERS=far"}).err,
             Contains("submitted 9 runs as job array 7 on far"));
  CHECK(queued("far") == 9);
  for (const char* variable : {"SBATCH_CLUSTERS=far", "SLURM_CLUSTERS=other", "SBATCH_CLUSTERS="}) {
    CHECK_THAT(submit({"LIMIT=100", variable}).err, !Contains("submitted") && Contains("9 queued"));
  }
  write("queuefar", "");
  CHECK_THAT(submit({"LIMIT=100"}, {"--sbatch=--clusters=near"}).err, Contains("submitted 9 runs"));
  CHECK(contents(out() + "/slurm/clusters") == "near\n");
}

TEST_CASE_METHOD(StandInCluster, "the user's options reach sbatch, unless they would upset eonplan's") {
  CHECK(submit({"LIMIT=100"}, {"--sbatch", "--constraint=a&b"}).code == 0);
  CHECK_THAT(contents(*this / "arguments"), Contains(" --constraint=a&b "));
  for (const std::string option :
       {"--array=1", "--job-n=x", "--wait", "--cpus-per-gpu=2", "-Cavx", "--constraint avx"}) {
    CAPTURE(option);
    CHECK(submit({}, {"--sbatch=" + option}).code == 2);
  }
}

TEST_CASE_METHOD(StandInCluster, "of the kinds of memory, which exclude each other, the last is asked for") {
  const auto [own, given, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"--mem-per-cpu=1G", "--mem-bind=local", " --mem-per-cpu=1G --mem-bind=local "},
      {"--mem-per-cpu=1G", "--mem=2G", " --mem=2G "},
      {"--mem=1G", "--mem-per-g=2G", " --mem-per-g=2G "},
  }));
  write("campaign.yaml", kSmall + "slurm: {memory: 4G, options: " + own + "}");
  REQUIRE(submit({"LIMIT=100"}, {"--sbatch=" + given}).code == 0);
  std::string arguments = contents(*this / "arguments");
  REQUIRE_THAT(arguments, Contains(expected));
  CHECK_THAT(arguments.erase(arguments.find(expected), expected.size()), !Contains("--mem"));
}

TEST_CASE("through Slurm, each run is queued once, survives requeueing, and gives the same optimum") {
  constexpr int kUnavailable = 77;
  const Bench bench(kSmall +
                    "matrix: {seed: [1, 2]}\n"
                    "slurm: {partition: main, account: optics, time: '1:00:00', memory: 500M, throttle: 2,\n"
                    "        options: [--comment=two words]}");
  const Cluster cluster;
  if (cluster.started().code == kUnavailable) {
    skip(cluster.started().err);
    return;
  }
  INFO(cluster.started().err);
  REQUIRE(cluster.started().code == 0);
  const std::vector<std::string> command = bench.command({"--slurm"});

  cluster.ask({"scontrol", "update", "PartitionName=main", "State=DOWN"});
  CHECK_THAT(cluster.ask(command).err, Contains("submitted 4 runs") && Contains("submitted 2 runs"));
  CHECK_THAT(cluster.ask(command).err, !Contains("submitted") && Contains("0/6 done, 0 running, 6 queued"));
  CHECK_THAT(cluster.queue("pending", "%P %a %l %m"), Catch::StartsWith("main optics 1:00:00 500M\n"));
  CHECK_THAT(cluster.queue("pending", "%k"), Catch::StartsWith("two words\n"));
  std::vector<std::string> filtered = {"env", "SQUEUE_PARTITION=other", "SQUEUE_NAMES=other",
                                       "SQUEUE_STATES=R"};
  filtered.insert(filtered.end(), command.begin(), command.end());
  CHECK_THAT(cluster.ask(filtered).err, !Contains("submitted") && Contains("6 queued"));
  CHECK_THAT(cluster.queue("pending", "%E"), Contains("afterany:1"));
  CHECK_THAT(cluster.ask({"scontrol", "show", "job", "1"}).out, Contains("ArrayTaskThrottle=2"));

  cluster.ask({"scancel", "2_1"});
  CHECK_THAT(cluster.ask(command).err, Contains("submitted 1 run "));
  {
    // While we hold its run's lock, the first task keeps running.
    const campaign::Ledger ledger(campaign::load_campaign(bench.file()), bench.out());
    const campaign::FolderLock lock(ledger.folder_of(0).path());
    REQUIRE(lock.try_lock());
    cluster.ask({"scontrol", "update", "PartitionName=main", "State=UP"});
    REQUIRE(eventually([&] { return bench.stamps().size() == 3; }));
    cluster.ask({"scontrol", "requeue", "1_0"});
    REQUIRE(cluster.comes_to_hold("running,completing", 0));
    CHECK_THAT(cluster.ask(command).err, !Contains("submitted") && Contains("3/6 done"));
  }
  // Slurm would hold a requeued task back for two minutes.
  cluster.ask({"scontrol", "update", "JobId=1_0", "StartTime=now+2"});
  REQUIRE(cluster.comes_to_hold("pending,running,completing", 0));
  CHECK_THAT(cluster.ask(command).err, !Contains("submitted") && Contains("6/6 done"));
  bench.check_optima(6);
}

TEST_CASE("what Slurm could never finish is refused before it is submitted") {
  const Bench bench(kSmall + "slurm: {time: 5}");
  const std::vector<std::string> no_slurm = {"PATH=" + bench.path().string()};
  const Outcome too_short = run(bench.command({"--slurm", "--set", "time_limit=600"}), no_slurm);
  CHECK(too_short.code == 2);
  CHECK_THAT(too_short.err, Contains("before its time limit of 600 s"));
  CHECK_THAT(run(bench.command({"--slurm", "--set", "threads=0"}), no_slurm).err,
             Contains("a number of cores"));
  CHECK_THAT(run(bench.command({"--slurm"}), no_slurm).err, Contains("squeue is not on PATH"));
}

}  // namespace eonplan::test
