#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/syntax/table.hpp"

namespace eonplan::formats {

// Both count from 0.
struct CellPlace {
  std::size_t row = 0, column = 0;
  auto operator<=>(const CellPlace&) const = default;
};

struct MergedCells {
  CellPlace first, last;
};

// What a cell's number format says of its meaning.
struct NumberFormat {
  NumberFormat() = default;
  // `code` is such as 0.0" km". It is empty for the formats that are built in.
  NumberFormat(long long id, std::string_view code);

  std::string unit;
  bool is_date = false;
};

// Makes a workbook's sheets from cells that come in any order. The limits hold for all sheets together.
class SheetBuilder {
 public:
  explicit SheetBuilder(const Source& source) : source_(source) {}

  void set_text(CellPlace place, std::string_view text);
  void set_number(CellPlace place, double number, const NumberFormat& format);
  // After the row's cells.
  void mark(std::size_t row, bool Row::*how);
  // Of the cells that were set since the last call.
  Sheet finish(std::string_view name, const std::vector<MergedCells>& merges);

 private:
  void set(CellPlace place, std::string text, bool is_number);

  const Source& source_;
  std::map<std::size_t, Row> rows_;
  std::size_t cells_ = 0, bytes_ = 0, all_rows_ = 0;
};

}  // namespace eonplan::formats
