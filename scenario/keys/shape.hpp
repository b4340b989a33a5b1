#pragma once

#include <string>
#include <vector>

#include "scenario/scenario.hpp"
#include "scenario/yaml/value.hpp"

// What a file may state, apart from where it goes in a Scenario. The schema is made from this alone.
namespace eonplan::keys {

struct KeyInfo;

struct Shape {
  enum class Kind { name, text, number, integer, boolean, word, list, map, by_name, any_of };

  Kind kind = Kind::name;
  double least = 0, most = 0;      // of a number, or of a list's length
  std::vector<std::string> words;  // that a word may be
  std::vector<Shape> parts;        // a list's item, what each name stands for, or the alternatives
  std::vector<KeyInfo> keys;       // of a map
  std::string more_schema;         // a JSON object, for a rule that the members above cannot state
};

struct KeyRules {
  bool required = false;
  const char* required_without = nullptr;  // a key that can stand in for this one
  const char* goes_with = nullptr;         // a key that must be stated if this one is
  bool bears_on_plan = true;               // on which plans are valid, or on what they cost
  const char* restates = nullptr;          // a key whose value this one gives in other terms
  // When it is written even at its default. A new key has none, as that would rename every campaign's runs.
  bool (*written_if)(const Scenario&) = nullptr;
};

struct KeyInfo {
  std::string name;
  Shape shape;
  std::string description;
  KeyRules rules;

  // What the map states for this key, once its rules are checked.
  std::optional<yaml::Value> find_in(const yaml::Value& map) const;
};

Shape any_of(std::vector<Shape> alternatives);
Shape list_shape(Shape item, int least, int most);
Shape map_shape(std::vector<KeyInfo> keys, std::string more_schema = "");

// Refuses a key that a map of this shape does not have. With `or_file`, messages offer `file` too.
void allow_keys(const yaml::Value& map, const Shape& shape, bool or_file = false);
// Refuses a list of more than `most` items.
std::vector<yaml::Value> read_list(const yaml::Value& list, int most);

}  // namespace eonplan::keys
