#include "scenario/import/syntax/table_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/import/syntax/spelling.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

constexpr char kEitherMark = '?';

bool is_decimal_digit(char byte) { return byte >= '0' && byte <= '9'; }
char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

struct NumberCell {
  std::string digits;  // with sign, marks and exponent; any kind of space or apostrophe is a plain space
  std::string unit;
};

NumberCell split_number(std::string_view cell) {
  NumberCell number;
  while (!cell.empty()) {
    const auto swap = [&](std::string_view typed, char plain) {
      if (!cell.starts_with(typed)) return false;
      number.digits += plain;
      cell.remove_prefix(typed.size());
      return true;
    };
    if (swap("\u2212", '-') || swap("\u202F", ' ') || swap("\u2009", ' ') || swap("\u2019", ' ') ||
        swap("'", ' ')) {
      continue;
    }
    if (std::string_view("0123456789.,+- eE").find(cell.front()) == std::string_view::npos) break;
    if (lower_case(cell.substr(0, 1)) == "e" && !looks_numeric(cell.substr(1))) break;  // it begins a word
    swap(cell.substr(0, 1), cell.front());
  }
  number.digits = std::string(trim(number.digits));
  number.unit = trim(cell);
  return number;
}

// Whether `separator` splits the text as thousands are: 12,345,678.
bool is_grouped(std::string_view whole, char separator) {
  if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if ((whole.size() - i) % 4 == 0 ? whole[i] != separator : !is_decimal_digit(whole[i])) return false;
  }
  return true;
}

// The decimal mark that these digits prove, kEitherMark if it matters but they do not tell, or 0.
char mark_shown(const std::string& digits) {
  const std::size_t last = digits.find_last_of(".,");
  if (last == std::string::npos) return 0;
  const char mark = digits[last];
  if (!is_grouped(digits, mark)) return mark;
  return digits.find(mark) == last ? kEitherMark : other_mark(mark);
}

// Takes the count from "4 x 100G" or "100G x 4".
double take_count(std::string_view& cell) {
  for (const std::string_view sign : {"x", "X", "*", "\u00D7"}) {
    const std::size_t at = cell.find(sign);
    if (at == std::string_view::npos) continue;
    const std::string_view left = trim(cell.substr(0, at)), right = trim(cell.substr(at + sign.size()));
    for (const auto& [count_text, rest] : {std::pair(left, right), std::pair(right, left)}) {
      const std::optional<long long> count = parse_integer(count_text);
      if (!count || *count < 1) continue;
      cell = rest;
      return static_cast<double>(*count);
    }
  }
  return 1;
}

std::optional<double> number_with(std::string digits, char mark) {
  const std::size_t point = std::min(digits.find(mark), digits.size());
  std::string whole = digits.substr(0, point);
  for (const char separator : {other_mark(mark), ' '}) {
    if (is_grouped(whole, separator)) std::erase(whole, separator);
  }
  if (whole.find(other_mark(mark)) != std::string::npos) return std::nullopt;
  if (point < digits.size()) digits[point] = '.';
  return parse_number(whole + digits.substr(point));
}

}  // namespace

bool looks_numeric(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("+-.,");
  return first != std::string_view::npos && is_decimal_digit(cell[first]);
}

bool is_blank_or_numeric(std::string_view cell) { return is_blank(cell) || looks_numeric(cell); }

TableNumbers::TableNumbers(const Source& source, char delimiter, std::span<const Row> rows,
                           const std::vector<std::size_t>& columns)
    : source_(source), has_semicolons_(delimiter == ';') {
  if (source.options.has("decimal")) {
    mark_ = source.options.is("decimal", "comma") ? ',' : '.';
    return;
  }
  std::set<char> shown;
  bool all_have_commas = true;
  for (const Row& row : rows) {
    for (const std::size_t column : columns) {
      if (column >= row.cells.size()) break;
      if (!looks_numeric(row[column]) || row.is_number(column)) continue;
      shown.insert(mark_shown(split_number(row[column]).digits));
      all_have_commas &= row[column].find(',') != std::string::npos;
    }
  }
  const bool point = shown.contains('.'), comma = shown.contains(',');
  if (point != comma) mark_ = point ? '.' : ',';
  if (point || comma || !shown.contains(kEitherMark)) return;
  // Spreadsheets write semicolons where the comma is the decimal mark; elsewhere 1.234 is as programs mean
  // it.
  if (delimiter != ';') {
    point_is_usual_ = true;
  } else if (all_have_commas) {
    mark_ = ',';
    source.note("took the commas in numbers as decimal marks; see " + source.option("decimal", "point"));
  }
}

char TableNumbers::decimal_mark(const Row& row, const std::string& digits) const {
  if (source_.options.has("decimal")) return mark_;
  const char shown = mark_shown(digits);
  if (shown != kEitherMark) return shown == 0 ? '.' : shown;
  if (mark_ != 0) return mark_;
  if (point_is_usual_ && digits.find('.') != std::string::npos) return '.';
  source_.fail(row.line, fmt::format("{} may hold a decimal mark or a thousands separator; give {} or {}",
                                     in_quotes(digits), source_.option("decimal", "point"),
                                     source_.option("decimal", "comma")));
}

std::string TableNumbers::plain(const Row& row, std::size_t column, double most) const {
  if (row.is_number(column)) return row[column];
  const auto [digits, unit] = split_number(usual_spelling(row[column]));
  const char written = digits.find(',') == std::string::npos ? '.' : ',';
  // Spreadsheets write semicolons where the comma is the decimal mark.
  const bool is_usual = mark_ == 0 && (written == ',') == has_semicolons_;
  const bool is_decimal = mark_shown(digits) == kEitherMark && !source_.options.has("decimal") &&
                          (is_usual || number_with(digits, other_mark(written)) > most);
  const std::optional<double> value = number_with(digits, is_decimal ? written : decimal_mark(row, digits));
  return value ? number_text(*value) + (unit.empty() ? "" : " " + unit) : row[column];
}

std::optional<Amount> TableNumbers::read(const Row& row, const Column& column) const {
  const std::string& cell = row[column.index];
  if (is_blank(cell)) return std::nullopt;
  source_.refuse_error_cell(cell, row.line);
  const Field field = column.meaning.field;
  std::string_view each = cell;
  const double count = field == Field::rate ? take_count(each) : 1;
  const NumberCell number = split_number(each);
  const bool has_units = field == Field::length || field == Field::rate;
  const Unit unit{has_units ? unit_of(field, number.unit) : std::nullopt};
  const std::optional<double> value = row.is_number(column.index)
                                          ? parse_number(number.digits)
                                          : number_with(number.digits, decimal_mark(row, number.digits));
  if (!value || !(number.unit.empty() || unit.size || (!has_units && number.unit == "°"))) {
    const char* what = field == Field::length ? "length" : field == Field::rate ? "bit rate" : "coordinate";
    source_.fail(row.line, fmt::format("{} in column {} is no {}{}", in_quotes(cell), column.index + 1, what,
                                       value && has_units ? " in a known unit; convert it" : ""));
  }
  return Amount{*value * count, unit.or_else(column.meaning.unit)};
}

}  // namespace eonplan::formats
