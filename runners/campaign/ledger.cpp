#include "runners/campaign/ledger.hpp"

#include <set>

#include "runners/campaign/plan_figures.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

void keep_earlier_names(const std::filesystem::path& folder, Expansion& expansion) {
  std::set<std::string> taken;
  for (Run& run : expansion.runs) {
    std::error_code ignored;
    if (folder.empty() || run.earlier_id.empty()) continue;
    if (std::filesystem::exists(RunFolder(folder, run.earlier_id).path(), ignored) &&
        taken.insert(run.earlier_id).second)
      run.id = run.earlier_id;
  }
  if (taken.empty()) return;
  expansion.notes.push_back(
      "these runs are from a release that took no kinds or tuning ranges from GNPy's equipment file; to plan "
      "them with those, delete their folders: " +
      first_few({taken.begin(), taken.end()}, 3));
}

}  // namespace

Ledger::Ledger(Campaign campaign, std::filesystem::path folder)
    : campaign_(std::move(campaign)),
      folder_(std::move(folder)),
      expansion_(expand(campaign_)),
      results_(expansion_.runs.size()) {
  keep_earlier_names(folder_, expansion_);
}

void Ledger::read_result(int run) {
  std::optional<Result> result = folder_of(run).read_result();
  // This can take seconds a run, so it is done once, and only if the campaign asks.
  if (result && result->has_plan() && result->predates_plan_figures && campaign_.shows_plan_figures()) {
    if (const std::optional<Result>& known = results_[run]; known && known->predates_plan_figures) return;
    add_plan_figures(folder_of(run), *result);
  }
  results_[run] = std::move(result);
}

void Ledger::read_results() {
  for (int run = 0; run < std::ssize(results_); ++run) read_result(run);
}

void Ledger::forget_failures() {
  for (const int run : to_do(true)) {
    if (results_[run]) folder_of(run).forget_result();
    results_[run].reset();
  }
}

std::vector<int> Ledger::to_do(bool retry_failed) const {
  std::vector<int> wanted;
  for (int run = 0; run < std::ssize(results_); ++run) {
    if (!results_[run] || (retry_failed && results_[run]->has_failed())) wanted.push_back(run);
  }
  return wanted;
}

Tally Ledger::tally() const {
  Tally tally{static_cast<int>(results_.size())};
  for (const std::optional<Result>& result : results_) {
    if (result) ++tally.done;
    if (result && result->has_failed()) ++tally.failed;
  }
  return tally;
}

}  // namespace eonplan::campaign
