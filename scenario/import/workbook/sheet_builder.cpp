#include "scenario/import/workbook/sheet_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/syntax/spelling.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {

NumberFormat::NumberFormat(long long id, std::string_view code) {
  std::string literal, pattern;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      if (code[i] == '"') literal += code.substr(i + 1, end - i - 1);
      i = end;
    } else if (code[i] == '\\') {
      literal += code.substr(++i, 1);
    } else {
      pattern += code[i];
    }
  }
  // A comma at the end shows thousands, so the letter after it is no unit of the value.
  if (is_some_unit(trim(literal)) && !trim(pattern).ends_with(',')) unit = trim(literal);
  const bool built_in_date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
  is_date = code.empty() ? built_in_date : lower_case(pattern).find_first_of("dyh") != std::string::npos;
}

void SheetBuilder::set(CellPlace place, std::string text, bool is_number) {
  constexpr std::size_t kLastRow = 1 << 20, kLastColumn = 1 << 14;
  if (text.empty()) return;
  if (place.row >= kLastRow || place.column >= kLastColumn) {
    source_.fail(0, "a cell lies outside its sheet; open the workbook and save it again");
  }
  Row& row = rows_[place.row];
  if (row.cells.empty()) source_.require_at_most(++all_rows_, kListItems, "rows");
  const std::size_t width = std::max(row.cells.size(), place.column + 1);
  source_.require_at_most(cells_ += std::max<std::size_t>(width - row.cells.size(), 1),
                          source_.room * kFileValues, "cells");
  source_.require_at_most(bytes_ += text.size(), source_.room * limits::kFileBytes, "bytes of text in cells");
  row.line = static_cast<int>(place.row) + 1;
  row.width = width;
  row.cells.resize(width);
  row.numbers.resize(width);
  row.cells[place.column] = std::move(text);
  row.numbers[place.column] = is_number;
}

void SheetBuilder::set_text(CellPlace place, std::string_view text) {
  std::string plain = usual_spelling(trim(text));
  std::ranges::replace(plain, '\r', '\n');
  std::ranges::replace(plain, '\0', ' ');
  if (!is_utf8(plain)) {
    source_.fail(0, fmt::format("a cell of row {} holds a character that does not exist", place.row + 1));
  }
  set(place, std::move(plain), false);
}

void SheetBuilder::set_number(CellPlace place, double number, const NumberFormat& format) {
  // A spreadsheet turns a typed 1-2 or 3.5 into a date, and its count of days is not what was meant.
  if (format.is_date) return set(place, kDateCell, false);
  // A spreadsheet shows 15 digits; the rest is the noise of its arithmetic.
  set(place, fmt::format("{:.15g}{}{}", number + 0.0, format.unit.empty() ? "" : " ", format.unit), true);
}

void SheetBuilder::mark(std::size_t row, bool Row::*how) {
  if (const auto found = rows_.find(row); found != rows_.end()) found->second.*how = true;
}

Sheet SheetBuilder::finish(std::string_view name, const std::vector<MergedCells>& merges) {
  for (const auto& [first, last] : merges) {
    const auto top = rows_.find(first.row);
    if (top == rows_.end() || top->second[first.column].empty()) continue;
    for (auto row = std::next(top); row != rows_.end() && row->first <= last.row; ++row) {
      set({row->first, first.column}, top->second[first.column], top->second.is_number(first.column));
    }
  }
  Sheet sheet{source_.name(usual_spelling(name), 0)};
  for (auto& [index, row] : rows_) {
    row.comment = row.cells.size() == 1 && row[0].starts_with('#');
    sheet.rows.push_back(std::move(row));
  }
  rows_.clear();
  return sheet;
}

}  // namespace eonplan::formats
