#include "scenario/existing/override_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/keys/keys.hpp"

namespace eonplan::existing {
namespace {

using Origin = std::shared_ptr<const std::string>;

void mark_as_filed(yaml::Tree& tree, const Origin& origin, int line) {
  tree.origin = origin;
  tree.line = line;
  for (yaml::Tree& child : tree.children) mark_as_filed(child, origin, line);
}

// With the keys that a scenario reads but never writes.
yaml::Tree row_as_item(const LitRow& row, const Scenario& scenario, const Origin& origin) {
  std::vector<keys::Entry> entries = keys::lightpath_keys().entries(row, scenario);
  const auto add = [&](const char* key, const auto& number) {
    if (number) entries.emplace_back(key, fmt::format("{}", *number));
  };
  add("centre_thz", row.segment.centre_thz);
  add("n", row.segment.n);
  add("m", row.segment.m);
  add("width_ghz", row.width_ghz);
  add("km", row.km);
  if (row.channel_thz) entries.emplace_back("channel", fmt::format("{:.9g}", (*row.channel_thz - 190) * 10));
  if (row.number > 0) entries.emplace_back("segment", std::to_string(row.number));
  yaml::Tree item = yaml::parse_fragment(keys::flow_map(entries), *origin);
  mark_as_filed(item, origin, row.line);
  return item;
}

// A row states its place, width and route in several ways, and the old ways would contradict the new value.
void drop_restated_keys(yaml::Tree& item) {
  using Keys = std::set<std::string>;
  static const Keys kPlace{"first_slot", "centre_thz", "n", "channel"},
      kFrequency{"centre_thz", "n", "channel"}, kWidth{"slots", "m", "width_ghz"}, kRoute{"links", "nodes"};
  const auto is_set = [&](const Keys& group) {
    return std::ranges::any_of(item.children, [&](const yaml::Tree& value) {
      return value.origin != item.origin && value.kind != yaml::Tree::Kind::null && group.contains(value.key);
    });
  };
  const auto drop = [&](const Keys& group) {
    std::erase_if(item.children, [&](const yaml::Tree& value) {
      return value.origin == item.origin && group.contains(value.key);
    });
  };
  if (is_set(kPlace)) drop(kPlace);
  if (is_set(kRoute)) drop({"links", "km"});
  if (!is_set(kWidth)) return;
  drop(kWidth);
  // A channel widens around its frequency.
  if (std::ranges::any_of(item.children,
                          [](const yaml::Tree& value) { return kFrequency.contains(value.key); }))
    drop({"first_slot"});
}

}  // namespace

void override_rows(const std::string& assignment, const Scenario& scenario, LitRows& lit) {
  using Kind = yaml::Tree::Kind;
  yaml::Tree root{.kind = Kind::map};
  yaml::Tree& section = root.children.emplace_back(yaml::Tree{.kind = Kind::map, .key = "existing"});
  yaml::Tree& list = section.children.emplace_back(yaml::Tree{.kind = Kind::list, .key = "lightpaths"});
  std::vector<Origin> origins;
  for (const LitRow& row : lit.rows) {
    origins.push_back(std::make_shared<const std::string>(row.file.empty() ? lit.file : row.file));
    list.children.push_back(row_as_item(row, scenario, origins.back()));
  }
  yaml::apply_override(root, assignment);
  const keys::Names names(scenario);
  for (std::size_t i = 0; i < lit.rows.size(); ++i) {
    yaml::Tree& item = list.children[i];
    LitRow& row = lit.rows[i];
    drop_restated_keys(item);
    const yaml::Value value(item);
    const auto links = value.find("links");
    const bool by_nodes = row.by_nodes && links && links->tree().origin == origins[i];
    row =
        keys::lightpath_keys().read(value, names, {.line = row.line, .by_nodes = by_nodes, .file = row.file});
  }
}

}  // namespace eonplan::existing
