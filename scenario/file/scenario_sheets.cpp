// A scenario as the sheets of a workbook, by the same tables of keys that read them back.
#include <algorithm>
#include <set>

#include "scenario/file/scenario_workbook.hpp"
#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

CsvCell cell_for(const yaml::Tree& value, bool is_name) {
  if (value.kind == yaml::Tree::Kind::scalar) {
    const std::optional<double> number = is_name ? std::nullopt : parse_number(value.text);
    return number ? CsvCell(*number) : CsvCell(value.text);
  }
  const auto is_plain = [](const yaml::Tree& item) {
    return item.kind == yaml::Tree::Kind::scalar && item.text.find_first_of(";,|>[{") == std::string::npos;
  };
  if (value.kind != yaml::Tree::Kind::list || !std::ranges::all_of(value.children, is_plain))
    return yaml::flow_text(value);
  std::string text;
  for (const yaml::Tree& item : value.children) text += (text.empty() ? "" : "; ") + item.text;
  return text;
}

bool holds_name(const keys::Shape& shape) {
  return (shape.kind == keys::Shape::Kind::any_of ? shape.parts.front() : shape).kind ==
         keys::Shape::Kind::name;
}

// With a column for each key that a file can hold, but for those `left_out`.
template <class Item>
TableRows sheet_of(const keys::Table<Item>& table, const std::vector<Item>& items, const Item& defaults,
                   const Scenario& scenario, const std::set<std::string>& left_out = {}) {
  TableRows rows(items.size() + 1);
  for (const keys::Key<Item>& key : table.keys()) {
    if (key.info.rules.restates != nullptr || left_out.contains(key.info.name)) continue;
    rows[0].emplace_back(key.info.name);
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::string text = key.write ? key.write(items[i], defaults, scenario) : "";
      rows[i + 1].push_back(
          text.empty() ? CsvCell()
                       : cell_for(yaml::parse_fragment(text, key.info.name), holds_name(key.info.shape)));
    }
  }
  return rows;
}

TableRows classes_sheet(const Scenario& scenario) {
  const std::vector<keys::KeyInfo>& columns = keys::class_row_shape().keys;
  TableRows rows(1);
  for (const keys::KeyInfo& key : columns) rows[0].emplace_back(key.name);
  for (const ServiceClass& one : scenario.classes) {
    std::vector<CsvCell>& row = rows.emplace_back(columns.size());
    row[0] = one.id;
    for (const auto& [key, text] : keys::class_entries(one, scenario)) {
      row[std::ranges::find(columns, key, &keys::KeyInfo::name) - columns.begin()] =
          cell_for(yaml::parse_fragment(text, key), false);
    }
  }
  return rows;
}

void add_setting(const keys::KeyInfo& key, const std::string& name, const yaml::Tree* value,
                 TableRows& rows) {
  if (key.shape.kind != keys::Shape::Kind::map) {
    const CsvCell cell = value == nullptr                          ? CsvCell()
                         : value->kind == yaml::Tree::Kind::scalar ? cell_for(*value, name == "name")
                                                                   : CsvCell(yaml::flow_text(*value));
    rows.push_back({name, cell, key.description});
    return;
  }
  for (const keys::KeyInfo& part : key.shape.keys) {
    const std::optional<yaml::Value> inner =
        value == nullptr ? std::nullopt : yaml::Value(*value).find(part.name);
    add_setting(part, name + "." + part.name, inner ? &inner->tree() : nullptr, rows);
  }
}

// The rows of the sheet Existing. What else is known of the network in service goes into `settings`.
std::vector<existing::LitRow> in_service(const Scenario& scenario, TableRows& settings) {
  if (!scenario.existing) return {};
  std::vector<existing::LitRow> rows = existing::rows_in_service(scenario);
  std::ranges::move(existing::rows_released(scenario), std::back_inserter(rows));
  for (const auto& [key, text] : keys::existing_keys().entries(*scenario.existing, scenario)) {
    // Beside a sheet, its rows tell who is released.
    if (!rows.empty() && (key == "lightpaths" || key == "released")) continue;
    const yaml::Tree value = yaml::parse_fragment(text, key);
    settings.push_back({"existing." + key,
                        value.kind == yaml::Tree::Kind::scalar ? value.text : yaml::flow_text(value),
                        CsvCell()});
  }
  return rows;
}

}  // namespace

std::vector<std::pair<std::string, TableRows>> scenario_sheets(const LoadedScenario& loaded) {
  const Scenario& scenario = loaded.all_years ? *loaded.all_years : loaded.scenario;
  const std::set<std::string> elsewhere{"encoding", "network", "srlgs",    "modulations", "equipment",
                                        "classes",  "demands", "services", "existing"};
  const yaml::Tree tree = yaml::parse_fragment(scenario_yaml(scenario), scenario.name);
  const yaml::Value root(tree);
  TableRows settings{{"key", "value", "meaning"}};
  for (const keys::KeyInfo& key : keys::scenario_keys().shape().keys) {
    const std::optional<yaml::Value> value = root.find(key.name);
    if (!elsewhere.contains(key.name)) add_setting(key, key.name, value ? &value->tree() : nullptr, settings);
  }
  settings.push_back({"network.directions", "keep", "Each row of Links is a link of its own"});
  const std::vector<existing::LitRow> lit = in_service(loaded.scenario, settings);
  const Demand usual{.protection = keys::protection().read(root.get("protection"), keys::Names(scenario))};
  const bool is_drawn =
      std::ranges::any_of(scenario.nodes, [](const Node& node) { return node.x.has_value(); });
  const std::set<std::string> other_axes{is_drawn ? "lat" : "x", is_drawn ? "lon" : "y"};
  return {{"Settings", settings},
          {"Nodes", sheet_of(keys::node_keys(), scenario.nodes, {}, scenario, other_axes)},
          {"Links", sheet_of(keys::link_keys(), scenario.links, {}, scenario)},
          {"SRLGs", sheet_of(keys::srlg_keys(), scenario.srlgs, {}, scenario)},
          {"Demands", sheet_of(keys::demand_keys(), stated_demands(scenario), usual, scenario)},
          {"Services", sheet_of(keys::demand_keys(), scenario.services, usual, scenario)},
          {"Classes", classes_sheet(scenario)},
          {"Modulations", sheet_of(keys::modulation_keys(), scenario.modulations,
                                   keys::modulation_keys().defaults(), scenario)},
          {"Equipment", sheet_of(keys::equipment_keys(), scenario.equipment, {}, scenario)},
          {"Existing", sheet_of(keys::lightpath_keys(), lit, {}, loaded.scenario)}};
}

}  // namespace eonplan
