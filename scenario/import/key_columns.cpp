#include "scenario/import/key_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/key_names.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

using ShapeKind = keys::Shape::Kind;

// The shape itself, or its alternative of that kind.
const keys::Shape* as_kind(const keys::Shape& shape, ShapeKind kind) {
  if (shape.kind != ShapeKind::any_of) return shape.kind == kind ? &shape : nullptr;
  const auto part = std::ranges::find(shape.parts, kind, &keys::Shape::kind);
  return part == shape.parts.end() ? nullptr : &*part;
}

bool takes_numbers(const keys::Shape& shape) {
  return as_kind(shape, ShapeKind::number) != nullptr || as_kind(shape, ShapeKind::integer) != nullptr;
}

bool takes_word(const keys::Shape& shape, const std::string& cell) {
  const keys::Shape* word = as_kind(shape, ShapeKind::word);
  return word != nullptr && std::ranges::count(word->words, lower_case(cell)) > 0;
}

// As 9,000 and 12.500. Money seldom has three decimals.
bool may_be_thousands(const std::string& cell) {
  const std::string digits = cell.substr(0, cell.find_first_not_of("0123456789.,"));
  const std::size_t mark = digits.find_first_of(".,");
  return mark >= 1 && mark <= 3 && digits.size() == mark + 4 && digits.front() != '0';
}

}  // namespace

KeyColumns::KeyColumns(const Source& source, Columns& columns, const keys::Shape& item,
                       const std::set<std::string>& own, std::span<const Row> rows, char delimiter)
    : source_(source), item_(item), rows_(rows), origin_(std::make_shared<const std::string>(source.file)) {
  for (const keys::KeyInfo& key : item.keys) {
    if (!own.contains(key.name)) find(key, columns);
  }
  // Any column of amounts may show the decimal mark.
  std::vector<std::size_t> amounts;
  for (const Bound& one : bound_) {
    if (takes_numbers(one.key->shape)) amounts.push_back(one.column);
  }
  if (amounts.empty()) return;
  for (std::size_t i = 0; i < columns.names().size(); ++i) {
    const Field field = meaning_of(columns.names()[i]).value_or(Meaning()).field;
    if (!columns.is_free(i) && (field == Field::length || field == Field::rate)) amounts.push_back(i);
  }
  std::ranges::sort(amounts);
  numbers_.emplace(source, delimiter, rows, amounts);
}

void KeyColumns::find(const keys::KeyInfo& key, Columns& columns) {
  std::optional<std::size_t> best;
  KeyHeading surest;
  const auto named = columns.named_keys().find(key.name);
  if (named != columns.named_keys().end()) {
    best = named->second;
    if (best) surest = heading_for(key.name, columns.names()[*best]).value_or(KeyHeading());
  }
  for (std::size_t i = 0; named == columns.named_keys().end() && i < columns.names().size(); ++i) {
    const std::optional<KeyHeading> heading =
        columns.is_free(i) ? heading_for(key.name, columns.names()[i]) : std::nullopt;
    if (!heading || (best && heading->doubt >= surest.doubt) || !could_hold(key, i, heading->doubt == 0))
      continue;
    best = i;
    surest = *heading;
  }
  if (!best) return;
  columns.use(*best);
  bound_.push_back({&key, *best, surest.unit});
}

// A heading may mean something else: "Active" above Yes and No is no route.
bool KeyColumns::could_hold(const keys::KeyInfo& key, std::size_t column, bool has_own_name) const {
  if (const keys::Shape* list = as_kind(key.shape, ShapeKind::list)) {
    if (list->parts[0].kind == ShapeKind::list) {
      return std::ranges::any_of(rows_, [&](const Row& row) { return row[column].starts_with('['); }) ||
             std::ranges::all_of(rows_, [&](const Row& row) { return row[column].empty(); });
    }
    const auto is_answer = [&](const Row& row) {
      const std::string word = lower_case(row[column]);
      return word == "yes" || word == "no" || word == "true" || word == "false";
    };
    return std::ranges::none_of(rows_, is_answer);
  }
  const auto is_number = [&](const Row& row) { return looks_numeric(row[column]); };
  return has_own_name || !takes_numbers(key.shape) || std::ranges::any_of(rows_, is_number);
}

void KeyColumns::bind(const std::string& key, const std::optional<Column>& column) {
  if (column) bound_.push_back({&*std::ranges::find(item_.keys, key, &keys::KeyInfo::name), column->index});
}

std::optional<std::size_t> KeyColumns::column_of(const std::string& key) const {
  const auto found = std::ranges::find_if(bound_, [&](const Bound& one) { return one.key->name == key; });
  return found == bound_.end() ? std::nullopt : std::optional(found->column);
}

std::string KeyColumns::number_in(const Row& row, const Bound& bound) const {
  const std::string& cell = row[bound.column];
  if (!numbers_) return cell;
  const keys::Shape* real = as_kind(bound.key->shape, ShapeKind::number);
  if (real == nullptr && (cell.ends_with(".000") || cell.ends_with(",000"))) {
    source_.fail(row.line, fmt::format("{} must be a whole number with no separator, not {}", bound.key->name,
                                       in_quotes(cell)));
  }
  // No frequency is thousands of THz.
  const bool is_small = bound.key->name.ends_with("_thz") && lower_case(bound.unit) != "ghz";
  const std::string text = numbers_->plain(row, bound.column, real == nullptr || is_small ? 0 : real->most);
  if (bound.key->name == "price" && !row.is_number(bound.column) && !source_.options.has("decimal") &&
      may_be_thousands(cell) && parse_number(text.substr(0, text.find(' '))) < 1000.0) {
    source_.note(fmt::format(
        "took the price {} as {}; if it has a thousands separator, give {}", in_quotes(cell), text,
        source_.option("decimal", cell.find(',') == std::string::npos ? "comma" : "point")));
  }
  const std::optional<double> bare = parse_number(text);
  // A workbook holds 99.99% as 0.9999.
  const bool is_share = bound.unit == "%" && bare <= 1.0;
  return real != nullptr && bare && !bound.unit.empty() && !is_share ? text + " " + bound.unit : text;
}

Stated KeyColumns::read(const Row& row, const Splitter& split) const {
  Stated stated;
  for (const Bound& bound : bound_) {
    const auto& [name, shape, description, rules] = *bound.key;
    const std::string& cell = row[bound.column];
    const bool is_name = shape.kind == ShapeKind::name && rules.required;
    if (cell.empty() || (is_blank(cell) && !is_name && !takes_word(shape, cell))) continue;
    source_.refuse_error_cell(cell, row.line);
    yaml::Tree value{yaml::Tree::Kind::scalar, row.line, origin_, name, cell};
    const bool is_list = as_kind(shape, ShapeKind::list) != nullptr;
    const bool is_flow =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('{') && cell.ends_with('}'));
    if (is_flow && !split && (is_list || as_kind(shape, ShapeKind::map) != nullptr)) {
      value = yaml::parse_fragment(cell, fmt::format("{}:{}", source_.file, row.line));
      value.key = name;
    } else if (is_list) {
      value = {yaml::Tree::Kind::list, row.line, origin_, name};
      for (std::string& item : split ? split(name, cell) : items_in_cell(cell)) {
        if (takes_numbers(as_kind(shape, ShapeKind::list)->parts[0])) std::ranges::replace(item, ',', '.');
        value.children.push_back({yaml::Tree::Kind::scalar, row.line, origin_, "", std::move(item)});
      }
    } else if (takes_numbers(shape) && looks_numeric(cell)) {
      value.text = number_in(row, bound);
    }
    stated.push_back(std::move(value));
  }
  return stated;
}

std::vector<std::string> items_in_cell(std::string_view cell) {
  for (const char* separators : {";|\n", ">"}) {
    if (cell.find_first_of(separators) != std::string_view::npos) return split_at(cell, separators);
  }
  return split_at(cell, ",");
}

yaml::Tree stated_key(const Source& source, int line, std::string key, std::string text) {
  return {yaml::Tree::Kind::scalar, line, std::make_shared<const std::string>(source.file), std::move(key),
          std::move(text)};
}

yaml::Tree item_tree(const Source& source, int line, const keys::Shape& item, Stated stated,
                     const Stated& defaults) {
  const auto subject = [&](const yaml::Tree& value) -> std::string {
    const auto key = std::ranges::find(item.keys, value.key, &keys::KeyInfo::name);
    return key != item.keys.end() && key->rules.restates != nullptr ? key->rules.restates : value.key;
  };
  const auto own = std::ssize(stated);
  for (const yaml::Tree& value : defaults) {
    const auto is_same = [&](const yaml::Tree& other) { return subject(other) == subject(value); };
    if (std::none_of(stated.begin(), stated.begin() + own, is_same)) stated.push_back(value);
  }
  return {yaml::Tree::Kind::map, line, std::make_shared<const std::string>(source.file), "", "",
          std::move(stated)};
}

}  // namespace eonplan::formats
