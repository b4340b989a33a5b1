#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// Slurm's own commands. Each runs in `folder`, and throws InputError if it is not installed, or Fault. A
// `cluster` is as --clusters takes it; empty is the one that this machine belongs to.
namespace eonplan::campaign {

// Drops from this process the variables that would hide tasks from squeue, send the commands to different
// clusters, or make sbatch wait. Returns the cluster that `options` or those variables chose for sbatch.
std::string settle_slurm_environment(const std::vector<std::string>& options);

// Throws InputError unless it is one long option that leaves eonplan's own alone.
void check_sbatch_option(const std::string& option);

// sbatch takes the later of two like options, but refuses two kinds of memory. This keeps the last of those.
void keep_last_memory_option(std::vector<std::string>& options);

// Whether Slurm has no choice among clusters.
bool is_one_cluster(const std::string& cluster);

// A task of a job array that has not ended.
struct QueuedTask {
  std::string name;  // of its array
  std::string array_id;
  int index = 0;
  bool running = false;
};

// This user's.
std::vector<QueuedTask> queued_tasks(const std::string& cluster, const std::filesystem::path& folder);

// The most tasks that the cluster takes in one array.
int largest_array(const std::string& cluster, const std::filesystem::path& folder);

struct Submission {
  std::string id;
  std::string cluster;  // where it went, if sbatch says
  std::string refusal;  // in place of both: Slurm's words, if a limit on queued jobs may be the cause
};

Submission sbatch(std::vector<std::string> arguments, const std::string& cluster,
                  const std::filesystem::path& folder);

// Of M, M:S, H:M:S, D-H, D-H:M or D-H:M:S. Slurm takes 0 for no limit, which is infinite here.
std::optional<double> slurm_seconds(const std::string& time);

}  // namespace eonplan::campaign
