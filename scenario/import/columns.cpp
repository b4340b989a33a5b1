#include "scenario/import/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenario/import/units.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

using FieldWords = std::vector<std::pair<std::string, Field>>;

FieldWords own_field_words(Role table) {
  using enum Field;
  if (table == Role::nodes) {
    return {{"id", id}, {"name", name}, {"lat", lat}, {"lon", lon}, {"x", x}, {"y", y}, {"type", kind}};
  }
  if (table == Role::srlgs) return {{"srlg", srlg}, {"links", link}, {"from", from}, {"to", to}};
  if (table == Role::demands) {
    return {{"from", from},
            {"to", to},
            {"rate", rate},
            {"unit", rate_unit},
            {"count", count},
            {"id", id},
            {"protection", protection}};
  }
  return {{"from", from}, {"to", to},       {"length", length}, {"unit", length_unit},
          {"id", id},     {"slots", slots}, {"srlg", srlg}};
}

FieldWords field_words(Role table) {
  FieldWords words = own_field_words(table);
  const keys::Shape& item = table == Role::nodes     ? keys::node_keys().shape()
                            : table == Role::srlgs   ? keys::srlg_keys().shape()
                            : table == Role::demands ? keys::demand_keys().shape()
                                                     : keys::link_keys().shape();
  for (const keys::KeyInfo& key : item.keys) {
    if (std::ranges::count(words, key.name, &FieldWords::value_type::first) > 0) continue;
    words.emplace_back(key.name, key.name == "km"     ? Field::length
                                 : key.name == "gbps" ? Field::rate
                                 : key.name == "id"   ? Field::srlg
                                                      : Field::key);
  }
  return words;
}

// The fields that a reader falls back on are named as the one that they stand in for.
std::string word_for(Role table, Field field) {
  if (field == Field::unit) return "unit";
  for (const auto& [word, its_field] : field_words(table)) {
    if (its_field == field) return word;
  }
  return table == Role::srlgs ? "srlg" : "id";
}

}  // namespace

const char* columns_option(Role table) {
  constexpr std::array kByRole{"link_columns", "node_columns", "srlg_columns", "demand_columns"};
  return kByRole[static_cast<int>(table)];
}

std::vector<NamedColumn> parse_named_columns(Role table, const std::string& text) {
  if (text.empty()) return {};
  const FieldWords words = field_words(table);
  std::vector<NamedColumn> named;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const std::string part = text.substr(start, end - start);
    const std::size_t equals = part.find('=');
    if (equals == std::string::npos && !named.empty()) {  // a header may hold a comma
      named.back().column += "," + part;
      continue;
    }
    const auto word =
        std::ranges::find(words, lower_case(trim(part.substr(0, equals))), &FieldWords::value_type::first);
    if (equals == std::string::npos || word == words.end() || trim(part.substr(equals + 1)).empty()) {
      std::vector<std::string> known;
      for (const auto& entry : words) known.push_back(entry.first);
      throw InputError(
          fmt::format("must be FIELD=COLUMN, with commas between several, not {}; the fields are {}",
                      in_quotes(part), first_few(known, known.size())));
    }
    const std::string key = word->second == Field::key ? word->first : "";
    const auto is_same = [&](const NamedColumn& one) { return one.field == word->second && one.key == key; };
    if (word->second != Field::srlg && std::ranges::any_of(named, is_same)) {
      throw InputError(in_quotes(word->first) + " is given twice");
    }
    named.push_back({word->second, part.substr(equals + 1), key});
  }
  for (NamedColumn& one : named) one.column = std::string(trim(one.column));
  return named;
}

std::vector<NamedColumn> named_columns(const ImportOptions& options, Role table) {
  std::vector<NamedColumn> named = parse_named_columns(table, options.text(columns_option(table)));
  if (table == Role::network && options.has("length_key")) {
    named.insert(named.begin(), {Field::length, options.text("length_key")});
  }
  if (table == Role::demands && options.has("traffic_key")) {
    named.insert(named.begin(), {Field::rate, options.text("traffic_key")});
  }
  return named;
}

Columns::Columns(const Source& source, Role table, std::vector<std::string> names, int line)
    : source_(source), table_(table), names_(std::move(names)), line_(line) {
  for (const NamedColumn& one : named_columns(source.options, table)) {
    const std::optional<std::size_t> index = index_of(one.column);
    named_.emplace_back(one.field, index);
    if (one.field == Field::key) named_keys_[one.key] = index;
    if (index) taken_.insert(*index);
  }
}

std::optional<std::size_t> Columns::index_of(const std::string& column) const {
  const auto is_it = [&](const std::string& name) { return same_name(lower_case(name), lower_case(column)); };
  if (const auto found = std::ranges::find_if(names_, is_it); found != names_.end())
    return found - names_.begin();
  if (lower_case(column) == "none") return std::nullopt;
  const long long number = parse_integer(column).value_or(0);
  if (number >= 1 && number <= std::ssize(names_)) return number - 1;
  source_.fail(line_, fmt::format("no column or attribute is called {}; there are {}, numbered from 1 to {}",
                                  in_quotes(column), quoted_list(names_, 20), names_.size()));
}

std::optional<Column> Columns::surest(Field field) const {
  std::optional<Column> best;
  std::optional<std::size_t> rival;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    const std::optional<Meaning> meaning = meaning_of(names_[i]);
    if (!meaning || meaning->field != field || taken_.contains(i)) continue;
    if (best && meaning->rank == best->meaning.rank) rival = i;
    if (best && meaning->rank <= best->meaning.rank) continue;
    best = Column{i, *meaning};
    rival.reset();
  }
  if (!best || !rival) return best;
  const std::string number = std::to_string(best->index + 1);
  source_.fail(line_, fmt::format("{} and {} mean the same; choose one by its name or number, as with {}",
                                  in_quotes(names_[best->index]), in_quotes(names_[*rival]),
                                  field == Field::length ? source_.option("length_key", number)
                                  : field == Field::rate ? source_.option("traffic_key", number)
                                                         : option(word_for(table_, field) + "=" + number)));
}

std::optional<Column> Columns::find(std::initializer_list<Field> fields) {
  for (const Field field : fields) {
    const auto named = std::ranges::find_if(named_, [&](const auto& one) { return one.first == field; });
    std::optional<Column> column = named == named_.end() ? surest(field) : std::nullopt;
    if (named != named_.end()) {
      const std::optional<std::size_t> index = named->second;
      if (!index) return std::nullopt;
      column = Column{*index, {field, 1}};
      const std::optional<Meaning> known = meaning_of(names_[*index]);
      if (field == Field::length || field == Field::rate) {
        column->meaning.unit =
            known && known->field == field ? known->unit : split_unit(field, names_[*index]).unit;
      }
    }
    if (!column) continue;
    use(column->index);
    return column;
  }
  return std::nullopt;
}

std::optional<Column> Columns::find_unit(const std::optional<Column>& amounts) {
  if (!amounts) return std::nullopt;
  std::optional<Column> unit =
      find({amounts->meaning.field == Field::length ? Field::length_unit : Field::rate_unit, Field::unit});
  if (!unit || taken_.contains(unit->index)) return unit;
  // "capacity unit" is about "capacity", if there is such a column.
  const auto is_about = [&](const std::string& other) {
    return meaning_of(other).value_or(Meaning()).field == amounts->meaning.field &&
           squashed(name(unit)).starts_with(squashed(other));
  };
  if (is_about(name(amounts)) || std::ranges::none_of(names_, is_about)) return unit;
  used_.erase(unit->index);
  return std::nullopt;
}

std::vector<std::size_t> Columns::find_srlgs() {
  std::vector<std::size_t> found;
  bool is_named = false;
  for (const auto& [field, index] : named_) {
    is_named |= field == Field::srlg;
    if (field == Field::srlg && index) found.push_back(*index);
  }
  for (const int rank : {3, 2, 1}) {
    // A column of their names only repeats the ids.
    if (is_named || (rank == 1 && !found.empty())) break;
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const std::optional<Meaning> meaning = meaning_unnumbered(names_[i]);
      if (meaning && meaning->field == Field::srlg && meaning->rank == rank && !taken_.contains(i))
        found.push_back(i);
    }
  }
  used_.insert(found.begin(), found.end());
  return found;
}

bool Columns::is_named(Field field) const {
  return std::ranges::any_of(named_, [&](const auto& one) { return one.first == field; });
}

std::vector<std::string> Columns::unused() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (!used_.contains(i) && !names_[i].empty()) names.push_back(names_[i]);
  }
  return names;
}

}  // namespace eonplan::formats
