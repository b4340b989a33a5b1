#include "runners/campaign/slurm/submit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <set>
#include <span>

#include "runners/campaign/files.hpp"
#include "runners/campaign/slurm/client.hpp"
#include "runners/campaign/slurm/queue.hpp"
#include "runners/campaign/slurm/task.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace fs = std::filesystem;
namespace {

// The program comes as an argument, so that the folder holds no absolute path. With exec, Slurm's signals
// reach eonplan and not a shell.
constexpr const char* kTaskScript = "#!/bin/sh\nexec \"$1\" {} \"$2\" \"$SLURM_ARRAY_TASK_ID\"\n";

std::vector<std::string> own_options(const Ledger& ledger, const Request& request) {
  std::vector<std::string> options = ledger.campaign().slurm.options;
  options.insert(options.end(), request.sbatch_options.begin(), request.sbatch_options.end());
  return options;
}

class Submitter {
 public:
  Submitter(const Ledger& ledger, const Request& request, std::string cluster, std::set<std::string> earlier)
      : ledger_(ledger),
        request_(request),
        spec_(ledger.campaign().slurm),
        cluster_(std::move(cluster)),
        earlier_(std::move(earlier)) {}

  // Returns how many fitted. Each task counts against the limits on queued jobs, which only a refusal tells
  // of; so a refused array is halved, until not even one task is taken.
  std::size_t submit(const std::vector<int>& runs) {
    auto most = static_cast<std::size_t>(largest_array(cluster_, ledger_.folder()));
    make_folder(ledger_.folder() / "slurm");
    remove_temporaries(ledger_.folder() / "slurm");
    write_file(ledger_.folder() / "slurm/task.sh", fmt::format(kTaskScript, kTaskCommand));
    // The tasks of one array all get the same cores.
    std::map<int, std::vector<int>> runs_by_threads;
    for (const int run : runs) runs_by_threads[ledger_.runs()[run].threads].push_back(run);
    std::size_t submitted = 0;
    for (const auto& [threads, group] : runs_by_threads) {
      for (std::span<const int> left = group; !left.empty() && most > 0;) {
        const std::size_t size = std::min(most, left.size());
        if (submit_array(left.first(size), threads)) {
          left = left.subspan(size);
          submitted += size;
        } else {
          most = size / 2;
        }
      }
    }
    return submitted;
  }

  const std::string& refusal() const { return refusal_; }

 private:
  bool submit_array(std::span<const int> runs, int threads) {
    std::random_device entropy;
    const std::string name = fmt::format("eonplan-{:08x}{:08x}", entropy(), entropy());
    std::vector<std::string> ids;
    ids.reserve(runs.size());
    for (const int run : runs) {
      if (written_.insert(run).second) ledger_.folder_of(run).write_inputs(ledger_.runs()[run]);
      ids.push_back(ledger_.runs()[run].id);
    }
    write_array_runs(ledger_.folder(), name, ids);
    // Of two like options, sbatch takes the later.
    std::vector<std::string> arguments = resources(runs, threads);
    std::ranges::copy(own_options(ledger_, request_), std::back_inserter(arguments));
    keep_last_memory_option(arguments);
    arguments.insert(arguments.end(), {"--parsable", "--job-name=" + name, "--output=slurm/%x-%a.log",
                                       "slurm/task.sh", request_.program, name});
    const Submission submission = sbatch(arguments, cluster_, ledger_.folder());
    if (!submission.refusal.empty()) {
      refusal_ = submission.refusal;
      remove_array_runs(ledger_.folder(), name);
      return false;
    }
    note_cluster(submission.cluster, ledger_.folder());
    request_.say(fmt::format("submitted {} as job array {}{}", counted(runs.size(), "run"), submission.id,
                             submission.cluster.empty() ? "" : " on " + submission.cluster));
    earlier_ = {submission.id};
    return true;
  }

  std::vector<std::string> resources(std::span<const int> runs, int threads) const {
    std::vector<std::string> arguments = {fmt::format("--array=0-{}", runs.size() - 1),
                                          fmt::format("--cpus-per-task={}", threads), "--requeue",
                                          "--open-mode=append"};
    if (spec_.throttle) {
      // Slurm throttles each array alone, so they must follow one another. An id holds on one cluster only.
      arguments.front() += fmt::format("%{}", *spec_.throttle);
      if (!earlier_.empty() && is_one_cluster(cluster_))
        arguments.push_back(fmt::format("--dependency=afterany:{}", fmt::join(earlier_, ":")));
    }
    const std::map<std::string, std::string> given = {
        {"partition", spec_.partition},
        {"account", spec_.account},
        {"qos", spec_.qos},
        {"mem", spec_.memory},
        {"time", spec_.time.empty() ? minutes_for(runs) : spec_.time}};
    for (const auto& [option, value] : given) {
      if (!value.empty()) arguments.push_back(fmt::format("--{}={}", option, value));
    }
    return arguments;
  }

  // Empty for runs that have only a work limit.
  std::string minutes_for(std::span<const int> runs) const {
    double longest = 0;
    for (const int run : runs) longest = std::max(longest, ledger_.runs()[run].time_limit);
    if (longest >= kNoTimeLimit) return "";
    return fmt::format("{:.0f}", std::ceil((longest + ledger_.campaign().grace) / 60) + 1);
  }

  const Ledger& ledger_;
  const Request& request_;
  const SlurmSpec& spec_;
  std::string cluster_;
  std::set<std::string> earlier_;  // the arrays that the next must wait for
  std::set<int> written_;          // the runs whose inputs are in place
  std::string refusal_;
};

void warn_of_lost_runs(const Ledger& ledger, const std::vector<int>& runs, const Request& request) {
  const auto has_log = [&](int run) { return fs::exists(ledger.folder_of(run).path() / RunFolder::kLog); };
  const auto lost = static_cast<std::size_t>(std::ranges::count_if(runs, has_log));
  if (lost == 0 || request.retry_failed) return;
  request.say(fmt::format("note: {} began earlier but left no result; if that repeats, see the logs in {}",
                          counted(lost, "run"), (ledger.folder() / "slurm").string()));
}

}  // namespace

void check_for_slurm(const Ledger& ledger, const std::vector<int>& runs) {
  const Campaign& campaign = ledger.campaign();
  const std::optional<double> allowed = slurm_seconds(campaign.slurm.time);
  for (const int index : runs) {
    const Run& run = ledger.runs()[index];
    if (run.threads == 0) {
      throw InputError(campaign.file, 0,
                       "Slurm must be asked for a number of cores; give threads one, not 0");
    }
    if (allowed && run.time_limit < kNoTimeLimit && *allowed < run.time_limit) {
      throw InputError(
          campaign.file, 0,
          fmt::format("slurm.time, {}, would end the run '{}' before its time limit of {} s; raise "
                      "it, or remove it to have it worked out",
                      campaign.slurm.time, run.title, run.time_limit));
    }
  }
}

void submit_to_slurm(Ledger& ledger, const Request& request) {
  const std::string cluster = settle_slurm_environment(own_options(ledger, request));
  // The queue first: a task that ends in between is then seen in both, and not in neither.
  const Queue queue = ledger.to_do(false).empty() ? Queue() : read_queue(cluster, ledger.folder());
  ledger.read_results();
  const std::vector<int> to_do = ledger.to_do(false);
  std::vector<int> unqueued;
  std::size_t running = 0;
  for (const int run : to_do) {
    const auto queued = queue.is_running.find(ledger.runs()[run].id);
    if (queued == queue.is_running.end()) {
      unqueued.push_back(run);
    } else if (queued->second) {
      ++running;
    }
  }
  std::size_t held_back = 0;
  if (!unqueued.empty()) {
    warn_of_lost_runs(ledger, unqueued, request);
    Submitter submitter(ledger, request, cluster, queue.array_ids);
    held_back = unqueued.size() - submitter.submit(unqueued);
    if (held_back == to_do.size()) {
      throw Fault(fmt::format(
          "Slurm takes not even one run: {}\nIf other jobs fill your limit, try again once some have ended.",
          submitter.refusal()));
    }
    if (held_back > 0) {
      request.say(
          fmt::format("note: Slurm takes no more for now, so the same command must submit {} later ({})",
                      counted(held_back, "run"), submitter.refusal()));
    }
  }
  const Tally tally = ledger.tally();
  request.say(fmt::format("[{}/{} done, {} running, {} queued, {}{} failed]", tally.done, tally.runs, running,
                          to_do.size() - running - held_back,
                          held_back > 0 ? fmt::format("{} not submitted, ", held_back) : "", tally.failed));
}

}  // namespace eonplan::campaign
