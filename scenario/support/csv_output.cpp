#include "scenario/support/csv_output.hpp"

#include <fmt/core.h>

#include <cmath>
#include <string_view>

namespace eonplan {
namespace {

// Some spreadsheets drop leading blanks before they look for a formula. Text that only looks guarded is
// guarded too, so that a reader can always take one apostrophe off.
bool reads_as_formula(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" '");
  return first != std::string::npos &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

std::string in_csv_quotes(const std::string& text) {
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

}  // namespace

CsvCell::CsvCell(const std::string& text) : field_(reads_as_formula(text) ? "'" + text : text), value_(text) {
  // Semicolons and tabs part the fields in some locales.
  if (field_.find_first_of(",;\"\t\r\n") != std::string::npos) field_ = in_csv_quotes(field_);
}

CsvCell::CsvCell(double number) {
  if (!std::isfinite(number)) return;
  field_ = fmt::format("{:.15g}", number);
  value_ = number;
}

std::string csv_row(const std::vector<CsvCell>& cells) {
  std::string row;
  for (const CsvCell& cell : cells) {
    if (&cell != &cells.front()) row += ',';
    row += cell.field();
  }
  return row + '\n';
}

std::string csv_text(const TableRows& rows) {
  std::string text;
  for (const std::vector<CsvCell>& row : rows) text += csv_row(row);
  return text;
}

}  // namespace eonplan
