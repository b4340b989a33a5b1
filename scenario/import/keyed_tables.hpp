#pragma once

#include "scenario/import/key_columns.hpp"
#include "scenario/yaml/value.hpp"

// Tables whose columns are all keys of a scenario, and need no guess: those of modulations and lightpaths.
namespace eonplan::formats {

struct KeyedTable {
  Source source;  // it names the sheet
  Row header;
  std::vector<Row> rows;
  char delimiter = ',';
};

// For a map such as {file: lit.csv, decimal: comma, slots: 4}, whose keys of `item` are the rows' defaults.
Source keyed_source(const yaml::Value& map, const std::string& file, const keys::Shape& item,
                    std::vector<std::string>& notes);

// The tables under a row that is `is_header`: that of the text, or those of the sheets that the map's `sheet`
// names. None if there is no such row. Throws InputError if several sheets fit and none is named.
std::vector<KeyedTable> keyed_tables(const Source& source, std::string bytes, const yaml::Value& map,
                                     const std::function<bool(const Row&)>& is_header);

// Their rows, as a scenario would list such items.
yaml::Tree keyed_rows(const Source& source, const std::vector<KeyedTable>& tables, const keys::Shape& item);

// Whether a cell of the row is a heading for this key.
bool has_heading(const Row& row, const std::string& key);

}  // namespace eonplan::formats
