#include "scenario/keys/shape.hpp"

#include <fmt/core.h>

namespace eonplan::keys {

std::optional<yaml::Value> KeyInfo::find_in(const yaml::Value& map) const {
  if (rules.required || (rules.required_without && !map.find(rules.required_without))) return map.get(name);
  std::optional<yaml::Value> value = map.find(name);
  if (value && rules.goes_with && !map.find(rules.goes_with))
    value->fail(fmt::format("goes with {}; state that too", rules.goes_with));
  return value;
}

Shape any_of(std::vector<Shape> alternatives) {
  return {.kind = Shape::Kind::any_of, .parts = std::move(alternatives)};
}

Shape list_shape(Shape item, int least, int most) {
  return {Shape::Kind::list, static_cast<double>(least), static_cast<double>(most), {}, {std::move(item)}};
}

Shape map_shape(std::vector<KeyInfo> keys, std::string more_schema) {
  return {.kind = Shape::Kind::map, .keys = std::move(keys), .more_schema = std::move(more_schema)};
}

void allow_keys(const yaml::Value& map, const Shape& shape, bool or_file) {
  std::vector<std::string> names;
  names.reserve(shape.keys.size() + 1);
  for (const KeyInfo& key : shape.keys) names.push_back(key.name);
  if (or_file) names.emplace_back("file");
  map.allow_keys(names);
}

std::vector<yaml::Value> read_list(const yaml::Value& list, int most) {
  if (const auto size = std::ssize(list.tree().children); list.is_list() && size > most) {
    list.fail(fmt::format("{} items are over the limit of {}", size, most));
  }
  return list.items();
}

}  // namespace eonplan::keys
