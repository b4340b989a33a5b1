#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scenario/import/vocabulary.hpp"

// Which column or attribute holds what: the one that an option names, or else the one with the surest name.
namespace eonplan::formats {

// One FIELD=COLUMN of an option such as link_columns.
struct NamedColumn {
  Field field = Field::id;
  std::string column;  // its header, its number from 1, or "none"
  std::string key;     // for Field::key
};
// Throws an InputError, which names no place.
std::vector<NamedColumn> parse_named_columns(Role table, const std::string& text);
// With length_key and traffic_key, which are short for one each.
std::vector<NamedColumn> named_columns(const ImportOptions& options, Role table);

const char* columns_option(Role table);

struct Column {
  std::size_t index = 0;
  Meaning meaning;
};

class Columns {
 public:
  // Fails if an option names a column that is not there.
  Columns(const Source& source, Role table, std::vector<std::string> names, int line);

  // The column of the first of these fields that has one. Fails on a tie.
  std::optional<Column> find(std::initializer_list<Field> fields);
  std::optional<Column> find(Field field) { return find({field}); }
  // The column with the units of these lengths or rates.
  std::optional<Column> find_unit(const std::optional<Column>& amounts);
  // Every column that lists SRLGs, the surest first.
  std::vector<std::size_t> find_srlgs();
  void use(std::size_t index) { used_.insert(index); }
  void leave(std::size_t index) { used_.erase(index); }
  bool is_free(std::size_t index) const { return !used_.contains(index) && !taken_.contains(index); }
  // Whether an option says where the field is, or that it is nowhere.
  bool is_named(Field field) const;
  // The same for the other keys of a scenario.
  const std::map<std::string, std::optional<std::size_t>>& named_keys() const { return named_keys_; }

  const std::vector<std::string>& names() const { return names_; }
  // Empty for no column.
  std::string name(const std::optional<Column>& column) const { return column ? names_[column->index] : ""; }
  std::vector<std::string> unused() const;
  // "--link-columns from=NAME".
  std::string option(const std::string& value) const { return source_.option(columns_option(table_), value); }

 private:
  std::optional<std::size_t> index_of(const std::string& column) const;
  std::optional<Column> surest(Field field) const;

  const Source& source_;
  Role table_;
  std::vector<std::string> names_;
  int line_;
  std::vector<std::pair<Field, std::optional<std::size_t>>> named_;
  std::map<std::string, std::optional<std::size_t>> named_keys_;
  std::set<std::size_t> taken_, used_;  // by an option, and by the reader
};

}  // namespace eonplan::formats
