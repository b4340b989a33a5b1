#pragma once

#include <map>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "scenario/import/workbook/sheet_builder.hpp"

namespace eonplan::formats {

using XlsValue = std::variant<double, std::string>;

// What FreeXL passes over in a sheet. Without it, a duct that is merged over rows or given by a formula
// would be lost with no word.
struct XlsExtras {
  std::map<CellPlace, XlsValue> results;      // of formulas; also truth values and errors
  std::map<CellPlace, NumberFormat> formats;  // those that state a unit or a date
  std::vector<MergedCells> merges;
  std::set<std::size_t> hidden_rows, struck_rows;
};

// For each worksheet, from the records of MS-XLS. It also readies the file for FreeXL: it blanks the records
// of charts, with which FreeXL finds no sheet at all, and refuses a workbook that is too large.
std::vector<XlsExtras> take_xls_extras(const Source& source, std::string& file);

}  // namespace eonplan::formats
