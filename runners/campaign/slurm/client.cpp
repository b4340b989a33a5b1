#include "runners/campaign/slurm/client.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <sstream>

#include "runners/campaign/tool.hpp"
#include "runners/solvers/process.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

std::string run_slurm(const std::string& name, std::vector<std::string> arguments, const std::string& cluster,
                      const std::filesystem::path& folder) {
  const auto program = find_program(name);
  if (!program) {
    throw InputError(name + " is not on PATH; run this on a cluster's login node, or leave out --slurm");
  }
  if (!cluster.empty()) arguments.insert(arguments.begin(), "--clusters=" + cluster);
  arguments.insert(arguments.begin(), *program);
  return run_tool(arguments, folder);
}

// One message serves all limits of an account or a QOS. A line before it may name the limit.
bool may_be_submit_limit(std::string_view complaint) {
  const auto says = [&](const char* words) { return complaint.find(words) != std::string_view::npos; };
  if (says("SubmitJob")) return true;
  return says("job submit limit") && !says("error: QOS") && !says("error: Assoc");
}

bool has_ended(std::string_view state) {
  constexpr std::array kEnded = {"BOOT_FAIL", "CANCELLED",     "COMPLETED", "DEADLINE", "FAILED",
                                 "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"};
  return std::ranges::find(kEnded, state) != kEnded.end();
}

// The number after `name` and an equals sign.
std::optional<int> configured(const std::string& config, const std::string& name) {
  const std::size_t at = config.find(name);
  if (at == std::string::npos) return std::nullopt;
  int number = 0;
  if (std::istringstream(config.substr(config.find('=', at) + 1)) >> number) return number;
  return std::nullopt;
}

std::optional<std::vector<double>> fields_of(const std::string& text) {
  std::vector<double> fields;
  std::istringstream in(text + ':');
  for (std::string field; std::getline(in, field, ':');) {
    const std::optional<double> number = parse_number(field);
    if (!number || field.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
    fields.push_back(*number);
  }
  return fields;
}

}  // namespace

std::string settle_slurm_environment(const std::vector<std::string>& options) {
  std::vector<std::string> unwanted = {"SBATCH_CLUSTERS", "SLURM_CLUSTERS", "SBATCH_WAIT"};
  std::string cluster;
  for (const char* variable : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"}) {
    if (const char* value = std::getenv(variable); value != nullptr && *value != 0) cluster = value;
  }
  for (const std::string& option : options) {
    if (option.starts_with("--clusters=") || option.starts_with("--cluster="))
      cluster = option.substr(option.find('=') + 1);
  }
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (text.starts_with("SQUEUE_")) unwanted.emplace_back(text.substr(0, text.find('=')));
  }
  for (const std::string& variable : unwanted) ::unsetenv(variable.c_str());
  return cluster;
}

void check_sbatch_option(const std::string& option) {
  const std::string name = option.substr(0, option.find('='));
  if (name.size() < 3 || !name.starts_with("--") || name.find_first_of(" \t\n") != std::string::npos) {
    throw InputError(in_quotes(option) +
                     " is not one long option of sbatch; write it as in --constraint=avx2");
  }
  for (const std::string_view own :
       {"--array", "--chdir", "--cpus-per-task", "--cpus-per-gpu", "--help", "--job-name", "--output",
        "--quiet", "--test-only", "--usage", "--version", "--wait", "--wrap"}) {
    // sbatch takes the start of a name for the whole.
    if (!own.starts_with(name)) continue;
    throw InputError(fmt::format("{} would upset how eonplan submits and finds its tasks; remove it{}", own,
                                 own.starts_with("--cpus-") ? ", and set threads" : ""));
  }
}

void keep_last_memory_option(std::vector<std::string>& options) {
  const auto is_memory = [](const std::string& option) {
    return option.starts_with("--mem=") || option.starts_with("--mem-per-");
  };
  const auto last = std::find_if(options.rbegin(), options.rend(), is_memory);
  if (last == options.rend()) return;
  const auto kept = std::prev(last.base());
  options.erase(std::remove_if(options.begin(), kept, is_memory), kept);
}

bool is_one_cluster(const std::string& cluster) {
  return cluster != "all" && cluster.find(',') == std::string::npos;
}

std::vector<QueuedTask> queued_tasks(const std::string& cluster, const std::filesystem::path& folder) {
  std::istringstream lines(run_slurm("squeue",
                                     {"--noheader", "--array", "--all", "--states=all",
                                      "--user=" + std::to_string(::getuid()), "--format=%F %K %T %j"},
                                     cluster, folder));
  std::vector<QueuedTask> tasks;
  for (std::string line; std::getline(lines, line);) {
    QueuedTask task;
    std::string state;
    if (std::istringstream(line) >> task.array_id >> task.index >> state >> task.name && !has_ended(state)) {
      task.running = state == "RUNNING" || state == "COMPLETING";
      tasks.push_back(task);
    }
  }
  return tasks;
}

int largest_array(const std::string& cluster, const std::filesystem::path& folder) {
  constexpr int kSlurmsDefault = 1001;
  const std::string config =
      run_slurm("scontrol", {"show", "config"}, is_one_cluster(cluster) ? cluster : "", folder);
  const int indices = configured(config, "MaxArraySize").value_or(kSlurmsDefault);
  const int tasks = std::min(indices, configured(config, "max_array_tasks").value_or(indices));
  if (tasks < 1) throw InputError("this cluster allows no job arrays; run the campaign without --slurm");
  return tasks;
}

Submission sbatch(std::vector<std::string> arguments, const std::string& cluster,
                  const std::filesystem::path& folder) {
  try {
    const std::string answer = run_slurm("sbatch", std::move(arguments), cluster, folder);
    // Sites print notices first, and the cluster's name may follow the id.
    const std::string line(trim(answer));
    const std::string last = line.substr(line.rfind('\n') + 1);
    const std::size_t semicolon = last.find(';');
    return {last.substr(0, semicolon), semicolon == std::string::npos ? "" : last.substr(semicolon + 1)};
  } catch (const Fault& fault) {
    if (!may_be_submit_limit(fault.what())) throw;
    return {.refusal = fault.what()};
  }
}

std::optional<double> slurm_seconds(const std::string& time) {
  const std::size_t dash = time.find('-');
  const bool has_days = dash != std::string::npos;
  const auto days = fields_of(has_days ? time.substr(0, dash) : "0");
  const auto fields = fields_of(has_days ? time.substr(dash + 1) : time);
  if (!days || days->size() != 1 || !fields || fields->size() > 3) return std::nullopt;
  double seconds = days->front() * 86'400;
  double unit = has_days || fields->size() == 3 ? 3600 : 60;
  for (const double field : *fields) {
    seconds += field * unit;
    unit /= 60;
  }
  return seconds > 0 ? seconds : std::numeric_limits<double>::infinity();
}

}  // namespace eonplan::campaign
