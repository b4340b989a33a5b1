#include "runners/campaign/campaign.hpp"

#include <algorithm>
#include <cctype>

#include "runners/campaign/result.hpp"

namespace eonplan::campaign {

bool Selector::matches(const Labels& labels) const {
  return std::ranges::all_of(wanted, [&](const auto& entry) {
    return std::ranges::find(entry.second, labels.at(entry.first)) != entry.second.end();
  });
}

std::string column_of(const std::string& key) { return key == "gap" ? "gap_limit" : key; }

std::string Legend::of_measure(const std::string& name, const std::string& usual) const {
  return headings.contains(name) ? headings.at(name) : usual;
}

std::string Legend::of_key(const std::string& key) const {
  return of_measure(column_of(key), column_of(key));
}

std::string Legend::of_value(const std::string& key, const std::string& label) const {
  const auto found = values.find({key, label});
  return found == values.end() ? label : found->second;
}

std::vector<std::string> Campaign::keys() const {
  std::vector<std::string> all = {kScenarioKey};
  for (const MatrixKey& varied : matrix) all.push_back(varied.key);
  return all;
}

std::vector<std::string> Campaign::labels_of(const std::string& key) const {
  std::vector<std::string> labels;
  if (key == kScenarioKey) {
    for (const ScenarioEntry& entry : scenarios) labels.push_back(entry.label);
  } else {
    for (const Setting& value : std::ranges::find(matrix, key, &MatrixKey::key)->values) {
      labels.push_back(value.label);
    }
  }
  return labels;
}

bool Campaign::shows_plan_figures() const {
  std::vector<std::string> shown = columns;
  for (const PlotSpec& plot : plots) {
    shown.insert(shown.end(), plot.y.begin(), plot.y.end());
    if (plot.kind == plots::Kind::scatter) shown.push_back(plot.x);
  }
  return std::ranges::any_of(shown,
                             [](const std::string& name) { return measure_named(name).is_plan_figure; });
}

const std::vector<std::string>& model_endings() {
  static const std::vector<std::string> endings = {"mps", "lp", "mps.gz", "lp.gz"};
  return endings;
}

std::string slug(const std::string& text) {
  constexpr std::size_t kLongest = 60;
  std::string name;
  for (const unsigned char c : text) {
    if (name.size() == kLongest) break;
    if (c < 0x80 && (std::isalnum(c) != 0 || c == '_')) {
      name += static_cast<char>(c);
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  if (name.ends_with('-')) name.pop_back();
  return name;
}

}  // namespace eonplan::campaign
