// The keys of demands that are generated.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

using traffic::Distribution;

Type<double> weight() {
  Type<double> type = number(0, limits::kWeight);
  type.read = [read = type.read](const yaml::Value& value, const Names& names) {
    const double stated = read(value, names);
    // The product of two must not vanish.
    if (stated > 0 && stated < 1 / limits::kWeight) value.fail("must be 0, or at least 1e-12");
    return stated;
  };
  return type;
}

Type<double> whole_slots() {
  Type<double> type = number(1, limits::kSlots);
  type.shape = integer(1, limits::kSlots).shape;
  type.read = [](const yaml::Value& value, const Names&) -> double {
    return value.integer(1, limits::kSlots);
  };
  return type;
}

void check_distribution(const yaml::Value& map, const Distribution& stated) {
  if (map.find("min").has_value() == map.find("values").has_value())
    map.fail("give either `min` and `max`, or `values`");
  if (stated.max < stated.min) map.get("max").fail("must not be below min");
  if (stated.step && stated.min<stated.max&& * stated.step> stated.max - stated.min + kRateTolerance)
    map.get("step").fail("is wider than the range, so only min would be drawn");
  const auto weights = map.find("weights");
  if (!weights) return;
  if (stated.weights.size() != stated.values.size()) {
    weights->fail(fmt::format("goes with as many values, but there are {} and {}",
                              counted(stated.weights.size(), "weight"),
                              counted(stated.values.size(), "value")));
  }
  if (std::ranges::max(stated.weights) == 0) weights->fail("at least one must be above 0");
}

Type<double> class_index() {
  return {name().shape,
          [](const yaml::Value& value, const Names& names) -> double { return names.service_class(value); }};
}

// One value, a list of values that are equally likely, values with weights, or a range of numbers.
Type<Distribution> distribution_of(const Type<double>& one) {
  Type<std::vector<double>> values = list_of(one, 1, limits::kDemands);
  values.read = [read = values.read](const yaml::Value& list, const Names& names) {
    if (list.items().empty()) list.fail("list at least one value");
    return read(list, names);
  };
  std::vector<Key<Distribution>> keys{
      key("min", &Distribution::min, one, "The least of a range", {.goes_with = "max"}),
      key("max", &Distribution::max, one, "The most, which may be drawn too", {.goes_with = "min"}),
      key("step", &Distribution::step, one, "Between the values of the range", {.goes_with = "min"}),
      key("values", &Distribution::values, values, "To draw from, in place of a range"),
      key("weights", &Distribution::weights, list_of(weight(), 1, limits::kDemands),
          "How likely each value is", {.goes_with = "values"}),
  };
  if (one.shape.kind == Shape::Kind::name) {
    keys.erase(keys.begin(), keys.end() - 2);
    keys.front().info.rules.required = true;
  }
  const Table<Distribution> table(std::move(keys));
  const Shape map =
      map_shape(table.shape().keys, R"({"oneOf": [{"required": ["min"]}, {"required": ["values"]}]})");
  return {any_of({one.shape, values.shape, map}), [=](const yaml::Value& value, const Names& names) {
            if (value.is_list()) return Distribution{values.read(value, names)};
            if (!value.is_map()) return Distribution{{one.read(value, names)}};
            Distribution stated = table.read(value, names);
            check_distribution(value, stated);
            return stated;
          }};
}

Shape gravity_shape() {
  const Shape by_node{
      .kind = Shape::Kind::text,
      .more_schema = fmt::format(
          R"({{"type": "object", "additionalProperties": {{"type": "number", "minimum": 0, "maximum": {:.0f}}}}})",
          limits::kWeight)};
  return any_of({word<int>({"degree", "random"}).shape, by_node});
}

// A demand's keys but those of its size and those that tie it to two nodes; and those that choose both.
std::vector<Key<Demand>> keys_for_any_pair() {
  std::vector<Key<Demand>> keys{
      {{"all_pairs", boolean().shape, "One demand for each pair of nodes"}},
      {{"random", integer(1, limits::kDemands).shape, "How many pairs to draw"}},
      {{"repeats",
        boolean().shape,
        "Whether a pair may be drawn again before all have been",
        {.goes_with = "random"}}},
      {{"gravity", gravity_shape(), "The weights of the nodes, for a gravity model"}},
      {{"distance_exponent",
        number(0, limits::kDistanceExponent).shape,
        "A pair's weight is divided by its km to this power",
        {.goes_with = "gravity"}}},
      {{"seed", {Shape::Kind::integer, 0, HUGE_VAL}, "Of all that is drawn"}},
      {{"class", drawn_class().shape, "The class of each, or a list to draw it from"}},
      {{"gbps", drawn_gbps().shape, "The rate of each, or a list or range to draw it from"}},
      {{"slots", drawn_slots().shape, "The width of each on any path, or a list or range to draw it from"}},
      {{"total_gbps", gbps().shape, "The sum of the rates, in place of gbps"}}};
  const std::vector<std::string> left_out{"id", "from", "to", "active", "backup", "class", "gbps", "slots"};
  std::ranges::copy_if(demand_keys().keys(), std::back_inserter(keys), [&](const Key<Demand>& key) {
    return std::ranges::count(left_out, key.info.name) == 0;
  });
  return keys;
}

}  // namespace

Type<Distribution> drawn_gbps() { return distribution_of(gbps()); }
Type<Distribution> drawn_slots() { return distribution_of(whole_slots()); }
Type<Distribution> drawn_class() { return distribution_of(class_index()); }

std::vector<double> read_node_weights(const yaml::Value& map, const Scenario& scenario) {
  const Names names(scenario);
  std::vector<double> weights(scenario.nodes.size());
  for (const yaml::Value& entry : map.entries())
    weights[names.nodes.index_of(entry.key(), entry)] = weight().read(entry, names);
  return weights;
}

const Table<Demand>& generated_demand_keys() {
  static const Table<Demand> table(keys_for_any_pair(), {}, /*or_file=*/true);
  return table;
}

Shape generated_demands_shape() {
  return map_shape(generated_demand_keys().shape().keys, R"({"allOf": [
    {"oneOf": [{"required": ["random"]},
               {"required": ["all_pairs"], "properties": {"all_pairs": {"const": true}}},
               {"required": ["gravity"], "not": {"required": ["random"]}, "properties": {"all_pairs": {"const": false}}}]},
    {"anyOf": [{"required": ["total_gbps"]}, {"required": ["gbps"]}, {"required": ["slots"]}, {"required": ["class"]}]},
    {"not": {"required": ["total_gbps"], "anyOf": [{"required": ["gbps"]}, {"required": ["slots"]}]}}]})");
}

}  // namespace eonplan::keys
