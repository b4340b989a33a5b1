#pragma once

#include "runners/campaign/campaign.hpp"
#include "scenario/yaml/value.hpp"

// The readers of a campaign file's parts. Those that take the campaign need its scenarios and matrix.
namespace eonplan::campaign {

// The items of a list, or the value alone.
std::vector<yaml::Value> one_or_many(const yaml::Value& value);

Setting read_setting(const std::string& key, const yaml::Value& value);
std::vector<Setting> read_settings(const yaml::Value& map);
MatrixKey read_matrix_key(const std::string& key, const yaml::Value& values);

// `scenario`, or a key of the matrix.
std::string read_key(const yaml::Value& value, const Campaign& campaign);
std::vector<std::string> read_keys(const yaml::Value& value, const Campaign& campaign);
// The label that the text stands for: a scenario may be given by its path, and a number spelt another way.
std::optional<std::string> find_label(const std::string& text, const std::string& key,
                                      const Campaign& campaign);
std::string read_label(const std::string& text, const std::string& key, const yaml::Value& place,
                       const Campaign& campaign);
Selector read_selector(const yaml::Value& map, const Campaign& campaign);

// The keys that are no seeds: runs that differ only in a seed are averaged.
std::vector<std::string> keys_but_seeds(const Campaign& campaign);

// One measure or a list; with `traced`, only those that a trace has.
std::vector<std::string> read_measures(const yaml::Value& value, bool traced = false);

// The campaign's legend, with what the map adds to it.
Legend read_legend(const yaml::Value& map, const Campaign& campaign);
ErrorBars read_error_bars(const yaml::Value& value);
std::vector<PlotSpec> read_plots(const yaml::Value& list, const Campaign& campaign);
SlurmSpec read_slurm(const yaml::Value& map);

}  // namespace eonplan::campaign
