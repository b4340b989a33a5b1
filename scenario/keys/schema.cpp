// The table of keys as a JSON Schema, for editors.
#include <cmath>
#include <nlohmann/json.hpp>

#include "scenario/keys/keys.hpp"

namespace eonplan::keys {
namespace {

using Schema = nlohmann::ordered_json;

constexpr std::size_t kSchemaLineLength = 150;

Schema schema_of(const Shape& shape);

void add_range(const Shape& shape, const char* least, const char* most, Schema& schema) {
  for (const auto& [word, limit] : {std::pair(least, shape.least), std::pair(most, shape.most)}) {
    if (std::isinf(limit)) continue;
    schema[word] = limit == std::round(limit) ? Schema(std::llround(limit)) : Schema(limit);
  }
}

Schema requiring(const std::string& key) { return {{"required", Schema::array({key})}}; }

Schema map_schema(const std::vector<KeyInfo>& keys) {
  Schema schema{{"type", "object"}, {"additionalProperties", false}}, properties;
  for (const auto& [name, shape, description, rules] : keys) {
    if (rules.required) schema["required"].push_back(name);
    if (rules.required_without)
      schema["allOf"].push_back(
          {{"anyOf", Schema::array({requiring(name), requiring(rules.required_without)})}});
    if (rules.goes_with) schema["dependencies"][name].push_back(rules.goes_with);
    properties[name]["description"] = description;
    properties[name].update(schema_of(shape));
  }
  schema["properties"] = std::move(properties);
  return schema;
}

Schema schema_of(const Shape& shape) {
  Schema schema;
  switch (shape.kind) {
    case Shape::Kind::name:  // YAML sees no text in 007 or NO
      schema = {{"type", {"string", "number", "boolean"}}, {"minLength", 1}};
      break;
    case Shape::Kind::text:
      schema["type"] = "string";
      break;
    case Shape::Kind::number:
    case Shape::Kind::integer:
      schema["type"] = shape.kind == Shape::Kind::number ? "number" : "integer";
      add_range(shape, "minimum", "maximum", schema);
      break;
    case Shape::Kind::boolean:
      schema["type"] = "boolean";
      break;
    case Shape::Kind::word:
      schema["enum"] = shape.words;
      break;
    case Shape::Kind::list:
      schema["type"] = "array";
      add_range(shape, "minItems", "maxItems", schema);
      schema["items"] = schema_of(shape.parts[0]);
      break;
    case Shape::Kind::map:
      schema = map_schema(shape.keys);
      break;
    case Shape::Kind::by_name:
      schema = {{"type", "object"}, {"additionalProperties", schema_of(shape.parts[0])}};
      break;
    case Shape::Kind::any_of:
      for (const Shape& part : shape.parts) schema["anyOf"].push_back(schema_of(part));
  }
  if (!shape.more_schema.empty()) schema.update(Schema::parse(shape.more_schema));
  return schema;
}

// What fits on a line stays on one, so that a new key is a line or two of the file.
std::string laid_out(const Schema& value, const std::string& indent) {
  std::string text = value.dump();
  if (!value.is_structured() || indent.size() + text.size() <= kSchemaLineLength) return text;
  text.clear();
  for (const auto& item : value.items()) {
    text.append(text.empty() ? "\n" : ",\n").append(indent).append("  ");
    if (value.is_object()) text += Schema(item.key()).dump() + ": ";
    text += laid_out(item.value(), indent + "  ");
  }
  return value.is_object() ? "{" + text + "\n" + indent + "}" : "[" + text + "\n" + indent + "]";
}

}  // namespace

std::string scenario_schema() {
  Schema schema = Schema::parse(R"({
    "$schema": "http://json-schema.org/draft-07/schema#",
    "$comment": "Made from the tables in scenario/keys/. Do not edit it.",
    "title": "eonplan scenario",
    "description": "A network, its risks and its demands; see docs/scenario.md.",
    "anyOf": [{"required": ["demands"]}, {"required": ["services"]},
              {"properties": {"network": {"required": ["file"]}}}]})");
  schema.update(schema_of(scenario_keys().shape()));
  return laid_out(schema, "") + "\n";
}

}  // namespace eonplan::keys
