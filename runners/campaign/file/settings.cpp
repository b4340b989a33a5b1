#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runners/campaign/file/sections.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

bool lists(const std::vector<std::string>& words, const std::string& word) {
  return std::ranges::find(words, word) != words.end();
}

std::vector<std::string> option_names() {
  std::vector<std::string> names;
  for (const SolveSetting& setting : solve_settings()) names.push_back(setting.name);
  return names;
}

std::string label_of(const yaml::Value& value) {
  const yaml::Tree& tree = value.tree();
  return tree.kind == yaml::Tree::Kind::scalar ? tree.text : yaml::flow_text(tree);
}

bool is_seed(const std::string& key) { return key == "seed" || key.ends_with(".seed"); }

// Whole numbers, both ends included.
struct WholeRange {
  long long first = 0, last = 0, step = 1;

  bool holds(long long number) const {
    return number >= first && number <= last && (number - first) % step == 0;
  }
};

// "1..30" or "20..100 step 20"; nothing for any other kind of value, such as a path.
std::optional<WholeRange> read_range(const yaml::Value& value) {
  const std::string_view text = value.tree().text;
  const std::size_t dots = text.find(".."), step = text.find("step");
  if (dots == std::string::npos || !parse_number(text.substr(0, dots)) ||
      text.find_first_not_of("0123456789.-step ") != std::string::npos) {
    return std::nullopt;
  }
  const auto whole = [&](std::string_view part) {
    const long long number = parse_integer(part).value_or(-1);
    if (number < 0 || part.find('.') != std::string::npos)
      value.fail("a range has whole numbers from 0, as in 1..30 or 20..100 step 20");
    return number;
  };
  const WholeRange range{whole(text.substr(0, dots)), whole(text.substr(dots + 2, step - dots - 2)),
                         step == std::string::npos ? 1 : whole(text.substr(step + 4))};
  if (range.last < range.first || range.step == 0)
    value.fail("a range must rise, as in 1..30 or 20..100 step 20");
  return range;
}

void add_range(const WholeRange& range, const yaml::Value& place, MatrixKey& varied) {
  const long long steps = (range.last - range.first) / range.step;
  if (steps >= kMostCombinations - std::ssize(varied.values))
    place.fail(fmt::format("this is over the limit of {} values; split the campaign", kMostCombinations));
  yaml::Tree number = place.tree();
  for (long long i = 0; i <= steps; ++i) {
    number.text = std::to_string(range.first + i * range.step);
    varied.values.push_back(read_setting(varied.key, yaml::Value(number).named("matrix." + varied.key)));
  }
}

std::vector<std::string> labels_within(const WholeRange& range, const std::string& key,
                                       const Campaign& campaign) {
  std::vector<std::string> labels = campaign.labels_of(key);
  std::erase_if(labels,
                [&](const std::string& label) { return !range.holds(parse_integer(label).value_or(-1)); });
  return labels;
}

std::string known_key(const std::string& key, const yaml::Value& place, const Campaign& campaign) {
  if (lists(campaign.keys(), key)) return key;
  place.fail(fmt::format("{} does not vary in this campaign; use one of {}", in_quotes(key),
                         fmt::join(campaign.keys(), ", ")));
}

}  // namespace

std::vector<yaml::Value> one_or_many(const yaml::Value& value) {
  return value.is_list() ? value.items() : std::vector{value};
}

Setting read_setting(const std::string& key, const yaml::Value& value) {
  if (is_seed(key) && read_range(value))
    value.fail("a range goes with a key of the matrix; list this key there");
  if (!lists(option_names(), key)) {
    // The scenario's reader judges every other key, but it knows nothing of solve's options.
    const std::string hint = did_you_mean(key, option_names());
    if (!hint.empty()) value.fail(in_quotes(key) + " is not an option of solve" + hint);
    return {key, label_of(value), yaml::flow_text(value.tree()), false};
  }
  const std::string& text = value.text();
  SolveOptions scratch;
  value.attempt([&] { solve_setting(key).apply(text, scratch); });
  return {key, text, text, true};
}

std::vector<Setting> read_settings(const yaml::Value& map) {
  std::vector<Setting> settings;
  for (const yaml::Value& entry : map.entries()) settings.push_back(read_setting(entry.key(), entry));
  return settings;
}

MatrixKey read_matrix_key(const std::string& key, const yaml::Value& values) {
  MatrixKey varied{key};
  std::set<std::string> seen;
  for (const yaml::Value& item : one_or_many(values)) {
    const std::size_t before = varied.values.size();
    if (const auto range = read_range(item)) {
      add_range(*range, item, varied);
    } else if (is_seed(key) && item.tree().kind != yaml::Tree::Kind::null && !parse_number(label_of(item))) {
      item.fail("a seed is a whole number, and a range of them is written as 1..30");
    } else {
      varied.values.push_back(read_setting(key, item));
    }
    for (std::size_t i = before; i < varied.values.size(); ++i) {
      const std::string& label = varied.values[i].label;
      if (!seen.insert(label).second) item.fail(in_quotes(label) + " is listed twice; remove one");
    }
  }
  if (varied.values.empty()) values.fail("the list is empty; give at least one value");
  return varied;
}

std::string read_key(const yaml::Value& value, const Campaign& campaign) {
  return known_key(value.text(), value, campaign);
}

std::vector<std::string> read_keys(const yaml::Value& value, const Campaign& campaign) {
  std::vector<std::string> keys;
  for (const yaml::Value& item : one_or_many(value)) {
    if (lists(keys, item.text())) item.fail(in_quotes(item.text()) + " is listed twice; remove one");
    keys.push_back(read_key(item, campaign));
  }
  return keys;
}

std::optional<std::string> find_label(const std::string& text, const std::string& key,
                                      const Campaign& campaign) {
  const std::vector<std::string> labels = campaign.labels_of(key);
  if (lists(labels, text)) return text;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (key == kScenarioKey && campaign.scenarios[i].listed_as == text) return labels[i];
    if (parse_number(text) && parse_number(text) == parse_number(labels[i])) return labels[i];
  }
  return std::nullopt;
}

std::string read_label(const std::string& text, const std::string& key, const yaml::Value& place,
                       const Campaign& campaign) {
  if (const auto label = find_label(text, key, campaign)) return *label;
  place.fail(fmt::format("{} is never {}; use one of {}", key, in_quotes(text),
                         first_few(campaign.labels_of(key), 30)));
}

Selector read_selector(const yaml::Value& map, const Campaign& campaign) {
  Selector selector;
  for (const yaml::Value& entry : map.entries()) {
    std::vector<std::string>& labels = selector.wanted[known_key(entry.key(), entry, campaign)];
    for (const yaml::Value& item : one_or_many(entry)) {
      const auto range = read_range(item);
      const auto within = range ? labels_within(*range, entry.key(), campaign) : std::vector<std::string>();
      labels.insert(labels.end(), within.begin(), within.end());
      if (within.empty()) labels.push_back(read_label(label_of(item), entry.key(), item, campaign));
    }
  }
  return selector;
}

std::vector<std::string> keys_but_seeds(const Campaign& campaign) {
  std::vector<std::string> keys = campaign.keys();
  std::erase_if(keys, is_seed);
  return keys;
}

}  // namespace eonplan::campaign
