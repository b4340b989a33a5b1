#include "scenario/keys/class_keys.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "scenario/keys/keys.hpp"

namespace eonplan::keys {

std::vector<Key<Demand>> with_classes(std::vector<Key<Demand>> keys) {
  for (Key<Demand>& one : keys) {
    if (!one.write) continue;
    one.write = [write = one.write, key_name = one.info.name](const Demand& item, const Demand& defaults,
                                                              const Scenario& scenario) {
      const ServiceClass* own = scenario.class_of(item);
      return write(item, own != nullptr && own->states(key_name) ? own->keys : defaults, scenario);
    };
  }
  Key<Demand> named = key("class", &Demand::class_id, name(), "One of `classes`, for the keys that it lacks");
  named.read = [](const yaml::Value& value, const Names& names, Demand& demand) {
    apply_class(names.classes[names.service_class(value)], demand);
  };
  keys.insert(std::ranges::find_if(keys, [](const Key<Demand>& one) { return one.info.name == "to"; }) + 1,
              std::move(named));
  return keys;
}

void apply_class(const ServiceClass& from, Demand& demand) {
  Demand classed = from.keys;
  std::tie(classed.id, classed.from, classed.to, classed.second_home, classed.class_id) =
      std::tie(demand.id, demand.from, demand.to, demand.second_home, from.id);
  if (!from.states("protection")) classed.protection = demand.protection;
  demand = std::move(classed);
}

const Table<Demand>& class_keys() {
  static const Table<Demand> table([] {
    const std::set<std::string> of_one_item{"id", "from", "to", "class", "active", "backup", "count"};
    std::vector<Key<Demand>> keys = demand_keys().keys();
    std::erase_if(keys, [&](const Key<Demand>& one) { return of_one_item.contains(one.info.name); });
    return keys;
  }());
  return table;
}

const Shape& class_row_shape() {
  static const Shape shape = [] {
    Shape row = class_keys().shape();
    row.keys.insert(row.keys.begin(), {"class", name().shape, "Its name", kRequired});
    return row;
  }();
  return shape;
}

std::vector<Entry> class_entries(const ServiceClass& one, const Scenario& scenario) {
  // Protection has no default but the scenario's, so a class that states it always does.
  Demand defaults{.protection = one.keys.protection};
  if (one.states("protection"))
    defaults.protection = one.keys.protection == Protection::none ? Protection::shared : Protection::none;
  return class_keys().entries(one.keys, defaults, scenario);
}

}  // namespace eonplan::keys
