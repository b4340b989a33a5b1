#include "scenario/import/syntax/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/import/captions.hpp"
#include "scenario/import/syntax/header.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

void drop_comments(const Source& source, Table& table) {
  const auto data = std::ranges::find(table.rows, false, &Row::comment);
  table.captions.insert(table.captions.end(), table.rows.begin(), data);
  const auto last = std::ranges::find(table.rows.rbegin(), table.rows.rend(), false, &Row::comment);
  const auto looks_like_data = [&](const Row& row) {
    if (!row.comment || row.cells.size() < 2) return false;
    if (table.header && table.delimiter != ' ') return true;
    if (last == table.rows.rend() || looks_numeric(row[2]) != looks_numeric((*last)[2])) return false;
    return row.cells.size() == last->cells.size() || (table.delimiter != ' ' && source.role == Role::srlgs);
  };
  std::vector<std::string> lines;
  for (const Row& row : table.rows) {
    if (looks_like_data(row)) lines.push_back(std::to_string(row.line));
    // Other comments are about the rows near them.
    const bool is_below = last != table.rows.rend() && row.line > last->line;
    if (is_below && !looks_like_data(row)) table.remarks += sentence_of(row, table.delimiter);
  }
  note_commented_rows(source, lines);
  std::erase_if(table.rows, [](const Row& row) { return row.comment; });
}

// A header may go on in a second row: one of units, or one whose other headings are merged with the first's.
void take_second_header_row(Row& header, std::vector<Row>& rows) {
  if (rows.empty()) return;
  const Row& row = rows.front();
  std::size_t repeated = 0, blank = 0, units = 0;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    repeated += !row[i].empty() && row[i] == header[i] ? 1 : 0;
    blank += is_blank(row[i]) ? 1 : 0;
    units += is_some_unit(row[i]) ? 1 : 0;
  }
  const bool is_merged =
      repeated >= 2 && std::ranges::none_of(row.cells, looks_numeric) && !row.numbers.empty();
  if (!is_merged && (blank < 2 || blank + units < row.cells.size())) return;
  header.cells.resize(std::max(header.cells.size(), row.cells.size()));
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (is_blank(row[i]) || row[i] == header[i]) continue;
    const bool is_enclosed = row[i].ends_with(')') || row[i].ends_with(']');
    const std::string both = header[i] + (is_enclosed ? " " + row[i] : " (" + row[i] + ")");
    header.cells[i] = is_some_unit(row[i]) || meaning_of(both).value_or(Meaning()).rank > 1 ? both : row[i];
  }
  rows.erase(rows.begin());
}

void take_footnotes(Table& table) {
  while (table.rows.size() > 1) {
    const Row& row = table.rows.back();
    if (std::ssize(row.cells) - std::ranges::count(row.cells, "") > 1 || !states_a_unit(row.cells.back()))
      return;
    table.remarks += sentence_of(row, table.delimiter);
    table.rows.pop_back();
  }
}

void drop_totals(const Source& source, std::vector<Row>& rows) {
  if (rows.empty()) return;
  const std::vector<std::string>& cells = rows.back().cells;
  const auto label = std::ranges::find_if_not(cells, &std::string::empty);
  if (!is_total(*label) || !std::all_of(label + 1, cells.end(), is_blank_or_numeric)) return;
  source.note(fmt::format("skipped the totals on line {}", rows.back().line));
  rows.pop_back();
}

}  // namespace

bool is_total(std::string_view cell) {
  const std::string word = lower_case(cell.substr(0, cell.find(':')));
  return word == "total" || word == "totals" || word == "grand total" || word == "sum";
}

const std::string& Row::operator[](std::size_t column) const {
  static const std::string nothing;
  return column < cells.size() ? cells[column] : nothing;
}

std::string sentence_of(const Row& row, char delimiter) {
  std::vector<std::string> cells = row.cells;
  std::erase(cells, "");
  const bool is_pair = cells.size() == 2 && delimiter != ' ' && !cells[0].ends_with(':');
  return fmt::format("{}\n", fmt::join(cells, is_pair ? ": " : " "));
}

bool states_a_unit(std::string_view text) {
  return unit_in_caption(Field::length, text).is_stated() || unit_in_caption(Field::rate, text).is_stated();
}

std::string Table::caption() const {
  std::string text;
  for (const Row& row : captions) text += sentence_of(row, delimiter);
  return text + remarks;
}

void note_rows_put_aside(const Source& source, const std::vector<Row>& rows) {
  for (const auto& [mark, how] :
       {std::pair(&Row::hidden, "hidden"), std::pair(&Row::struck, "struck-through")}) {
    std::vector<std::string> lines;
    for (const Row& row : rows) {
      if (row.*mark) lines.push_back(std::to_string(row.line));
    }
    if (lines.empty()) continue;
    source.note(fmt::format("read {} like any other (row {}); delete what should not count",
                            counted(lines.size(), std::string(how) + " row"), first_few(lines)));
  }
}

Table table_of(const Source& source, Sheet sheet) {
  Table table{.delimiter = sheet.delimiter, .rows = std::move(sheet.rows)};
  if (const std::optional<std::size_t> header = header_among(source, table.rows, table.delimiter)) {
    const auto is_wide = [&](const Row& row) {
      return !row.comment && std::ssize(row.cells) - std::ranges::count(row.cells, "") >= 3;
    };
    const auto top = table.rows.begin() + static_cast<int>(*header);
    if (std::any_of(table.rows.begin(), top, is_wide)) {
      source.note(fmt::format("took line {} as the header, and skipped what is above it", top->line));
    }
    Row names = *top;
    table.captions.assign(table.rows.begin(), top);
    table.rows.erase(table.rows.begin(), top + 1);
    take_second_header_row(names, table.rows);
    table.header = std::move(names);
  }
  drop_comments(source, table);
  take_footnotes(table);
  drop_totals(source, table.rows);
  note_rows_put_aside(source, table.rows);
  table.remarks += sheet.remarks;
  return table;
}

}  // namespace eonplan::formats
