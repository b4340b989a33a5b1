#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "report/plots/chart.hpp"

// A campaign as its file states it; docs/campaigns.md describes the format.
namespace eonplan::campaign {

// The key that stands for the list of scenarios wherever a key of the matrix may stand.
inline constexpr const char* kScenarioKey = "scenario";

// Of a campaign, before `exclude`.
inline constexpr int kMostCombinations = 100'000;

// One of solve's options, or a scenario value by its dotted key.
struct Setting {
  std::string key;
  std::string label;  // the value as tables show it, and as solve's options take it
  std::string yaml;   // the value as --set takes it
  bool is_option = false;
};

struct ScenarioEntry {
  std::string label;
  std::string listed_as;  // the path as the campaign gives it
  std::vector<Setting> settings;
};

struct MatrixKey {
  std::string key;
  std::vector<Setting> values;
};

// A combination's label for `scenario` and for each key of the matrix.
using Labels = std::map<std::string, std::string>;

// Matches the combinations that have one of the given labels for every key named.
struct Selector {
  std::map<std::string, std::vector<std::string>> wanted;

  bool matches(const Labels& labels) const;
};

// The heading of a key's column: `gap` is also the name of a result.
std::string column_of(const std::string& key);

// The user's own words, for the summary and the plots.
struct Legend {
  std::map<std::string, std::string> headings;                        // by measure, or by column_of a key
  std::map<std::pair<std::string, std::string>, std::string> values;  // by key and label

  // Each gives the usual words where the user has none.
  std::string of_measure(const std::string& name, const std::string& usual) const;
  std::string of_key(const std::string& key) const;
  std::string of_value(const std::string& key, const std::string& label) const;
};

// What stands on either side of a mean.
enum class ErrorBars { deviation, ci95, none };

struct PlotSpec {
  std::string name;  // of its files
  plots::Kind kind = plots::Kind::lines;
  std::string title;
  std::string x;               // a key, or a measure for Kind::scatter; unused for Kind::steps
  std::vector<std::string> y;  // measures
  std::vector<std::string> series;
  std::vector<std::string> points;  // for Kind::scatter: the keys that tell a series' points apart
  Selector where;
  plots::Axis x_axis, y_axis;
  ErrorBars error_bars = ErrorBars::deviation;
  Legend legend;
};

// Empty text leaves the choice to Slurm; an empty time is worked out from the time limits.
struct SlurmSpec {
  std::string partition, account, qos, time, memory;
  std::optional<int> throttle;
  std::vector<std::string> options;  // the user's own, for sbatch
};

struct Campaign {
  std::filesystem::path file;
  std::string name;
  std::vector<ScenarioEntry> scenarios;
  std::vector<Setting> settings;  // for every run
  std::vector<MatrixKey> matrix;
  std::vector<Selector> exclude;
  std::string generate;  // the ending of the model files to write in place of solving; or empty
  double grace = 15;     // seconds past its time limit at which a run is killed
  std::vector<std::string> group_by;
  std::vector<std::string> columns;  // the summary's measures
  ErrorBars error_bars = ErrorBars::deviation;
  Legend legend;
  std::vector<PlotSpec> plots;
  SlurmSpec slurm;
  std::vector<std::string> notes;  // every guess made, for the user to see

  // `scenario`, then the keys of the matrix.
  std::vector<std::string> keys() const;
  std::vector<std::string> labels_of(const std::string& key) const;
  // Whether its summary or a plot has a measure that is_plan_figure.
  bool shows_plan_figures() const;
};

const std::vector<std::string>& model_endings();

// Each override is KEY=VALUE, and replaces whatever the file gives that key. Throws InputError.
Campaign load_campaign(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

// Letters, digits, hyphens and underscores only, for the name of a file.
std::string slug(const std::string& text);

}  // namespace eonplan::campaign
