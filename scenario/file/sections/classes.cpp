#include <fmt/core.h>

#include <algorithm>

#include "scenario/file/sections/sections.hpp"
#include "scenario/import/key_names.hpp"
#include "scenario/import/keyed_tables.hpp"
#include "scenario/import/vocabulary.hpp"
#include "scenario/keys/class_keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

// A workbook's demands have a class too, and its nodes and modulations a name.
bool heads_classes(const formats::Row& row) {
  const auto has = [&](const std::string& key) { return formats::has_heading(row, key); };
  if (has("from") || has("reach_km") || has("osnr_db")) return false;
  const auto is_name = [](const std::string& cell) { return formats::squashed(cell) == "name"; };
  return has("class") || (std::ranges::any_of(row.cells, is_name) &&
                          std::ranges::any_of(keys::class_keys().shape().keys, has, &keys::KeyInfo::name));
}

// The rows, as a scenario would state them: each under its name.
yaml::Tree class_rows(const formats::Source& source, const yaml::Value& map) {
  auto tables = formats::keyed_tables(source, read_bytes(source.file), map, heads_classes);
  if (tables.empty())
    source.fail(0, "this is no table of classes, whose header has class and a demand's keys");
  for (formats::KeyedTable& table : tables) {
    if (formats::has_heading(table.header, "class")) continue;
    *std::ranges::find_if(table.header.cells, [](const std::string& cell) {
      return formats::heading_for("name", cell).has_value();
    }) = "class";
  }
  yaml::Tree all = formats::keyed_rows(source, tables, keys::class_row_shape());
  all.kind = yaml::Tree::Kind::map;
  for (yaml::Tree& item : all.children) {
    item.key = yaml::Value(item).get("class").text();
    std::erase_if(item.children, [](const yaml::Tree& value) { return value.key == "class"; });
  }
  return all;
}

void read_named_classes(const yaml::Value& map, Protection protection, Scenario& scenario) {
  if (std::ssize(map.tree().children) > limits::kClasses)
    map.fail(fmt::format("there are more than the limit of {} classes", limits::kClasses));
  const keys::Names names(scenario);
  keys::Ids ids("class");
  for (const yaml::Value& entry : map.entries()) {
    const yaml::Tree name{yaml::Tree::Kind::scalar, entry.tree().line, entry.tree().origin, "", entry.key()};
    ServiceClass& one =
        scenario.classes.emplace_back(ServiceClass{ids.add(yaml::Value(name).named("class"))});
    if (entry.tree().kind == yaml::Tree::Kind::null) continue;
    const yaml::Value item = entry.named("class " + one.id);
    one.keys = keys::class_keys().read(item, names, {.protection = protection});
    for (const yaml::Value& value : item.entries()) {
      if (item.find(value.key())) one.stated.push_back(value.key());
    }
  }
}

}  // namespace

void read_classes(const yaml::Value& classes, const std::filesystem::path& folder, Protection protection,
                  LoadedScenario& target) {
  if (!classes.is_map()) classes.fail("must be a map, as in `classes: {gold: {protection: dedicated}}`");
  const auto file = classes.find("file");
  if (!file || file->is_map()) return read_named_classes(classes, protection, target.scenario);
  keys::allow_keys(classes, keys::class_file_shape());
  const std::filesystem::path& path = target.files.emplace_back(folder / file->text());
  const formats::Source source =
      formats::keyed_source(classes, path, keys::class_keys().shape(), target.notes);
  classes.attempt([&] {
    const yaml::Tree rows = class_rows(source, classes);
    read_named_classes(yaml::Value(rows), protection, target.scenario);
  });
}

}  // namespace eonplan::sections
