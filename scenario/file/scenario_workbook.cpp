#include "scenario/file/scenario_workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/import/key_columns.hpp"
#include "scenario/import/keyed_tables.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/keys/class_keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

yaml::Tree& entry_of(yaml::Tree& map, const std::string& key, const yaml::Tree& place) {
  map.kind = yaml::Tree::Kind::map;
  const auto found = std::ranges::find(map.children, key, &yaml::Tree::key);
  if (found != map.children.end()) return *found;
  return map.children.emplace_back(yaml::Tree{.line = place.line, .origin = place.origin, .key = key});
}

// A row is a key, dotted as for --set, and its value. Further cells are remarks.
void read_settings_sheet(const formats::Source& source, const formats::Sheet& sheet, yaml::Tree& root) {
  const formats::TableNumbers numbers(source, sheet.delimiter, sheet.rows, {1});
  formats::note_rows_put_aside(source, sheet.rows);
  for (const formats::Row& row : sheet.rows) {
    if (row[1].empty() || row[0].starts_with('#') || lower_case(row[1]) == "value") continue;
    source.refuse_error_cell(row[1], row.line);
    const std::vector<std::string> steps = formats::split_at(lower_case(row[0]), ".");
    if (steps.empty() || steps.size() > limits::kDepth)
      source.fail(row.line, "this value needs a key such as spectrum.slots in the first column");
    const bool is_number =
        row[1].find_first_not_of("0123456789,. %") == std::string::npos && steps.back() != "name";
    yaml::Tree value =
        formats::stated_key(source, row.line, "", is_number ? numbers.plain(row, 1, limits::kPrice) : row[1]);
    yaml::Tree* place = &root;
    for (const std::string& step : steps) {
      if (place->kind == yaml::Tree::Kind::scalar || place->kind == yaml::Tree::Kind::list) break;
      place = &entry_of(*place, step, value);
    }
    if (place->kind != yaml::Tree::Kind::null)
      source.fail(row.line, in_quotes(row[0]) + " is set by another row too; keep one");
    if (row[1].find_first_of("[{") == 0)
      value = yaml::parse_fragment(row[1], fmt::format("{}:{}", source.file, row.line));
    value.key = steps.back();
    *place = std::move(value);
  }
}

// A sheet of that name may as well be an inventory, which is not for eonplan.
bool lists_kinds(const formats::Sheet& sheet) {
  return std::ranges::any_of(sheet.rows, [](const formats::Row& row) {
    return formats::has_heading(row, "name") && formats::has_heading(row, "modes");
  });
}

// A sheet of that name may as well describe them in words, which is not for eonplan.
bool lists_classes(const formats::Sheet& sheet) {
  return formats::squashed(sheet.name) == "classes" &&
         std::ranges::any_of(sheet.rows, [](const formats::Row& row) {
           const auto is_headed = [&](const keys::KeyInfo& key) {
             return formats::has_heading(row, key.name);
           };
           return (formats::has_heading(row, "class") || formats::has_heading(row, "name")) &&
                  std::ranges::any_of(keys::class_keys().shape().keys, is_headed);
         });
}

}  // namespace

ScenarioWorkbook read_scenario_workbook(const std::filesystem::path& file, std::string bytes,
                                        std::vector<std::string>& notes) {
  const formats::Source source{.file = file, .notes = &notes};
  const yaml::Tree place = formats::stated_key(source, 0, "", "");
  ScenarioWorkbook book{{.kind = yaml::Tree::Kind::map, .origin = place.origin}};
  std::vector<std::pair<std::string, std::string>> sections{{"network", ""}};
  const std::vector<formats::Sheet> sheets = formats::read_sheets(source, std::move(bytes));
  const auto has_sheet = [&](const char* name) {
    return std::ranges::any_of(sheets,
                               [&](const auto& sheet) { return formats::squashed(sheet.name) == name; });
  };
  // By itself, a sheet called Services holds demands.
  const bool has_services =
      has_sheet("services") && (has_sheet("demands") || std::ranges::any_of(sheets, lists_classes));
  std::set<std::string> may_be_empty{"nodes", "srlgs", "modulations", "existing", "classes"};
  if (has_services) may_be_empty.insert({"demands", "services"});
  for (const formats::Sheet& sheet : sheets) {
    const std::string name = formats::squashed(sheet.name);
    const bool is_filled = sheet.rows.size() > 1;
    if (name == "settings") {
      read_settings_sheet({.file = fmt::format("{}[{}]", source.file, sheet.name), .notes = &notes}, sheet,
                          book.tree);
    } else if (is_filled && (name == "modulations" || name == "modes")) {
      sections.emplace_back("modulations", sheet.name);
    } else if (name == "equipment" && lists_kinds(sheet)) {
      if (is_filled) sections.emplace_back("equipment", sheet.name);
    } else if (is_filled && (name == "existing" || name == "lightpaths")) {
      sections.emplace_back("existing", sheet.name);
    } else if (is_filled && (lists_classes(sheet) || (name == "services" && has_services))) {
      sections.emplace_back(name, sheet.name);
    } else if (is_filled || !may_be_empty.contains(name)) {
      continue;
    }
    book.own_sheets.push_back(sheet.name);
  }
  for (const auto& [key, sheet] : sections) {
    yaml::Tree& section = entry_of(book.tree, key, place);
    for (const auto& [option, text] : {std::pair<std::string, std::string>("file", file.filename()),
                                       {key == "services" ? "demands_sheet" : "sheet", sheet}}) {
      if (text.empty()) continue;
      yaml::Tree& value = entry_of(section, option, place);
      if (value.kind != yaml::Tree::Kind::null)
        source.fail(0, fmt::format("both the sheet {} and another give {}.{}; keep one",
                                   in_quotes(sheet.empty() ? "Settings" : sheet), key, option));
      value = formats::stated_key(source, 0, option, text);
    }
  }
  return book;
}

}  // namespace eonplan
