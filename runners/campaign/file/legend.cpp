#include <fmt/format.h>

#include <algorithm>

#include "runners/campaign/file/sections.hpp"
#include "runners/campaign/result.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

std::vector<std::string> headings_of(const Campaign& campaign) {
  std::vector<std::string> headings;
  for (const std::string& key : campaign.keys()) headings.push_back(column_of(key));
  for (const Measure& measure : measures()) headings.push_back(measure.name);
  return headings;
}

// The key and the label that KEY=VALUE, or a bare VALUE, stands for.
std::pair<std::string, std::string> named_value(const yaml::Value& entry, const Campaign& campaign) {
  const std::string& name = entry.key();
  std::vector<std::pair<std::string, std::string>> found;
  std::vector<std::string> known = headings_of(campaign);
  for (const std::string& key : campaign.keys()) {
    const std::string opening = column_of(key) + "=";
    if (name.starts_with(opening))
      return {key, read_label(name.substr(opening.size()), key, entry, campaign)};
    if (const auto label = find_label(name, key, campaign)) found.emplace_back(key, *label);
    std::ranges::copy(campaign.labels_of(key), std::back_inserter(known));
  }
  if (found.empty()) {
    entry.fail(fmt::format("{} is no measure, no key of the matrix and no value of one{}", in_quotes(name),
                           did_you_mean(name, known)));
  }
  if (found.size() > 1) {
    entry.fail(fmt::format("several keys have this value; write {0}={2} or {1}={2}",
                           column_of(found[0].first), column_of(found[1].first), name));
  }
  return found.front();
}

}  // namespace

Legend read_legend(const yaml::Value& map, const Campaign& campaign) {
  Legend legend = campaign.legend;
  const std::vector<std::string> headings = headings_of(campaign);
  for (const yaml::Value& entry : map.entries()) {
    if (entry.is_map()) entry.fail("name each value by itself, as in `protection=none: Unprotected`");
    if (std::ranges::count(headings, entry.key()) > 0) {
      legend.headings[entry.key()] = entry.text();
    } else {
      legend.values[named_value(entry, campaign)] = entry.text();
    }
  }
  return legend;
}

}  // namespace eonplan::campaign
