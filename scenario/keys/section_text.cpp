#include "scenario/keys/section_text.hpp"

#include <algorithm>

#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

template <class Item>
std::string rows_text(const Table<Item>& table, const std::vector<Item>& items, const Item& defaults,
                      const Scenario& scenario) {
  std::string lines;
  for (const Item& item : items) lines += "\n- " + flow_map(table.entries(item, defaults, scenario));
  return items.empty() ? "[]" : lines;
}

template <class Item>
std::string rows_text(const Table<Item>& table, const std::vector<Item>& items, const Scenario& scenario) {
  return rows_text(table, items, table.defaults(), scenario);
}

// Ids that the reader would give anyway are left out, so long as it then gives every one of them.
template <class Item>
std::vector<Item> without_default_ids(const std::vector<Node>& nodes, const std::vector<Item>& items) {
  std::vector<Item> bare = items;
  for (Item& item : bare) {
    if (item.id == nodes[item.from].id + "-" + nodes[item.to].id) item.id.clear();
  }
  std::vector<Item> read_back = bare;
  give_default_ids(nodes, read_back);
  return std::ranges::equal(items, read_back, {}, &Item::id, &Item::id) ? bare : items;
}

// The commonest protection becomes the scenario's, so that `--set protection=...` reaches most demands.
Protection commonest_protection(const Scenario& scenario) {
  const auto uses = [&](Protection one) {
    const auto has_it = [&](const Demand& item) {
      const ServiceClass* own = scenario.class_of(item);
      return item.protection == one && item.carries.empty() && (own == nullptr || !own->states("protection"));
    };
    return std::ranges::count_if(scenario.demands, has_it) + std::ranges::count_if(scenario.services, has_it);
  };
  return std::max({Protection::shared, Protection::dedicated, Protection::none},
                  [&](Protection a, Protection b) { return uses(a) < uses(b); });
}

std::string traffic_rows(const std::vector<Demand>& items, const Scenario& scenario) {
  if (items.empty()) return "";
  return rows_text(demand_keys(), without_default_ids(scenario.nodes, items),
                   {.protection = commonest_protection(scenario)}, scenario);
}

}  // namespace

std::string network_text(const Scenario& scenario) {
  return block_map(network_keys().entries(scenario, scenario));
}

std::string nodes_text(const Scenario& scenario) { return rows_text(node_keys(), scenario.nodes, scenario); }

std::string links_text(const Scenario& scenario) {
  return rows_text(link_keys(), without_default_ids(scenario.nodes, scenario.links), scenario);
}

std::string srlgs_text(const Scenario& scenario) {
  std::vector<Srlg> stated;  // the reader derives the others again
  std::ranges::copy_if(scenario.srlgs, std::back_inserter(stated),
                       [](const Srlg& srlg) { return !srlg.derived; });
  return stated.empty() ? "" : rows_text(srlg_keys(), stated, scenario);
}

std::string modulations_text(const Scenario& scenario) {
  return rows_text(modulation_keys(), scenario.modulations, scenario);
}

std::string equipment_text(const Scenario& scenario) {
  return scenario.equipment.empty() ? "" : rows_text(equipment_keys(), scenario.equipment, scenario);
}

std::string regenerators_text(const Scenario& scenario) {
  std::vector<int> sites;
  for (int v = 0; v < std::ssize(scenario.nodes); ++v) {
    if (scenario.may_regenerate_at(v)) sites.push_back(v);
  }
  if (sites.empty()) return "";
  return sites.size() == scenario.nodes.size() ? "anywhere"
                                               : list_of(node(), 0, limits::kNodes).text(sites, scenario);
}

std::string protection_text(const Scenario& scenario) { return name_of(commonest_protection(scenario)); }

std::string classes_text(const Scenario& scenario) {
  std::vector<Entry> entries;
  entries.reserve(scenario.classes.size());
  for (const ServiceClass& one : scenario.classes)
    entries.emplace_back(yaml::scalar_text(one.id), flow_map(class_entries(one, scenario)));
  return block_map(entries);
}

std::string demands_text(const Scenario& scenario) {
  return traffic_rows(stated_demands(scenario), scenario);
}

std::string services_text(const Scenario& scenario) { return traffic_rows(scenario.services, scenario); }

std::string existing_text(const Scenario& scenario) {
  return scenario.existing ? block_map(existing_keys().entries(*scenario.existing, scenario)) : "";
}

std::string lightpaths_text(const Scenario& scenario) {
  std::vector<existing::LitRow> rows = existing::rows_in_service(scenario);
  // Only a bill needs them, and they would give other scenarios' saved runs new names.
  if (scenario.has_bill()) std::ranges::move(existing::rows_released(scenario), std::back_inserter(rows));
  return rows_text(lightpath_keys(), rows, scenario);
}

}  // namespace eonplan::keys
