#pragma once

#include <functional>
#include <span>

#include "scenario/import/columns.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/keys/shape.hpp"

namespace eonplan::formats {

// The columns of a table that hold keys of a scenario, so that a new key needs nothing in any reader.
class KeyColumns {
 public:
  // Splits a cell into the items of a list.
  using Splitter = std::function<std::vector<std::string>(const std::string& key, const std::string& cell)>;

  // Takes a column that is still free for each key of `item`, but for those that the reader reads itself.
  KeyColumns(const Source& source, Columns& columns, const keys::Shape& item,
             const std::set<std::string>& own, std::span<const Row> rows, char delimiter);

  // For a column that the reader has found.
  void bind(const std::string& key, const std::optional<Column>& column);
  std::optional<std::size_t> column_of(const std::string& key) const;
  Stated read(const Row& row, const Splitter& split = nullptr) const;

 private:
  struct Bound {
    const keys::KeyInfo* key;
    std::size_t column;
    std::string unit;
  };

  void find(const keys::KeyInfo& key, Columns& columns);
  bool could_hold(const keys::KeyInfo& key, std::size_t column, bool has_own_name) const;
  std::string number_in(const Row& row, const Bound& bound) const;

  const Source& source_;
  const keys::Shape& item_;
  std::span<const Row> rows_;
  std::shared_ptr<const std::string> origin_;
  std::vector<Bound> bound_;
  std::optional<TableNumbers> numbers_;
};

// "a; b", "a, b" or "a > b".
std::vector<std::string> items_in_cell(std::string_view cell);

// One key with a single value.
yaml::Tree stated_key(const Source& source, int line, std::string key, std::string text);

// An item as a scenario would list it: what is stated, and the defaults for the keys that are not.
yaml::Tree item_tree(const Source& source, int line, const keys::Shape& item, Stated stated,
                     const Stated& defaults);

}  // namespace eonplan::formats
