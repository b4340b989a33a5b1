#include <algorithm>

#include "runners/campaign/file/sections.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

constexpr int kCampaignFormat = 1;

ScenarioEntry read_scenario_entry(const yaml::Value& item) {
  if (!item.is_map()) return {"", item.text()};
  item.allow_keys({"file", "name", "options"});
  ScenarioEntry entry{"", item.get("file").text()};
  if (const auto name = item.find("name")) entry.label = name->text();
  if (const auto options = item.find("options")) entry.settings = read_settings(*options);
  return entry;
}

std::string stem_of(const ScenarioEntry& entry) { return std::filesystem::path(entry.listed_as).stem(); }

// A scenario goes by its file's name, or by its path where that name would not tell it from another.
std::vector<ScenarioEntry> read_scenario_entries(const yaml::Value& list,
                                                 const std::filesystem::path& folder) {
  const std::vector<yaml::Value> items = one_or_many(list);
  if (items.empty()) list.fail("the list is empty; give at least one scenario file");
  std::vector<ScenarioEntry> entries(items.size());
  std::ranges::transform(items, entries.begin(), read_scenario_entry);
  std::map<std::string, int> stems, labels;
  for (const ScenarioEntry& entry : entries) stems[entry.label.empty() ? stem_of(entry) : entry.label]++;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    ScenarioEntry& entry = entries[i];
    std::error_code unreadable;
    if (!std::filesystem::exists(folder / entry.listed_as, unreadable)) {
      items[i].fail("there is no file " + in_quotes(entry.listed_as) +
                    "; paths are relative to the campaign");
    }
    if (entry.label.empty()) entry.label = stems[stem_of(entry)] > 1 ? entry.listed_as : stem_of(entry);
    if (++labels[entry.label] > 1) {
      items[i].fail(in_quotes(entry.label) + " is listed twice; remove one, or write {file: ..., name: ...}");
    }
  }
  return entries;
}

void read_runs(const yaml::Value& root, Campaign& campaign) {
  campaign.scenarios = read_scenario_entries(root.get("scenarios"), campaign.file.parent_path());
  if (const auto options = root.find("options")) campaign.settings = read_settings(*options);
  if (const auto matrix = root.find("matrix")) {
    for (const yaml::Value& entry : matrix->entries()) {
      campaign.matrix.push_back(read_matrix_key(entry.key(), entry));
    }
  }
  if (const auto exclude = root.find("exclude")) {
    for (const yaml::Value& item : one_or_many(*exclude)) {
      campaign.exclude.push_back(read_selector(item, campaign));
    }
  }
  if (const auto ending = root.find("generate")) {
    campaign.generate = model_endings()[ending->choice(model_endings())];
  }
  if (const auto grace = root.find("grace")) campaign.grace = grace->number(0, 1e6);
}

void apply_assignment(const std::string& assignment, Campaign& campaign) {
  const std::string origin = "--set " + assignment;
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos) throw InputError(origin + ": write KEY=VALUE, as in time_limit=600");
  const std::string key(trim(assignment.substr(0, equals)));
  const yaml::Tree tree = yaml::parse_fragment(assignment.substr(equals + 1), origin);
  const yaml::Value value(tree);
  const auto varied = std::ranges::find(campaign.matrix, key, &MatrixKey::key);
  if (varied != campaign.matrix.end()) {
    *varied = read_matrix_key(key, value);
    return;
  }
  const auto has_key = [&](const Setting& setting) { return setting.key == key; };
  for (ScenarioEntry& entry : campaign.scenarios) std::erase_if(entry.settings, has_key);
  std::erase_if(campaign.settings, has_key);
  campaign.settings.push_back(read_setting(key, value));
}

}  // namespace

Campaign load_campaign(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  const Text text = read_text(file);
  const yaml::Tree tree = yaml::parse(text.utf8, file);
  const yaml::Value root(tree);
  root.require_format(kCampaignFormat);
  root.allow_keys({"format", "name", "scenarios", "options", "matrix", "exclude", "generate", "grace",
                   "group_by", "columns", "error_bars", "legend", "plots", "slurm"});
  Campaign campaign{file, file.stem()};
  if (!text.guess.empty()) campaign.notes.push_back(text.guess + "; save it as UTF-8 if that is wrong");
  if (const auto name = root.find("name")) campaign.name = name->text();
  read_runs(root, campaign);
  const auto group_by = root.find("group_by");
  campaign.group_by = group_by ? read_keys(*group_by, campaign) : keys_but_seeds(campaign);
  campaign.columns = {"objective", "lower_bound", "candidate_bound", "gap", "seconds"};
  if (const auto columns = root.find("columns")) campaign.columns = read_measures(*columns);
  if (const auto error_bars = root.find("error_bars")) campaign.error_bars = read_error_bars(*error_bars);
  if (const auto legend = root.find("legend")) campaign.legend = read_legend(*legend, campaign);
  if (const auto plots = root.find("plots")) campaign.plots = read_plots(*plots, campaign);
  if (const auto slurm = root.find("slurm")) campaign.slurm = read_slurm(*slurm);
  // Last, so that narrowing the matrix does not turn an exclusion or a plot into an error.
  for (const std::string& assignment : overrides) apply_assignment(assignment, campaign);
  return campaign;
}

}  // namespace eonplan::campaign
