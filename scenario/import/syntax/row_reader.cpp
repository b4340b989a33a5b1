#include "scenario/import/syntax/row_reader.hpp"

#include <algorithm>

#include "scenario/support/text.hpp"

namespace eonplan::formats {

std::optional<Row> RowReader::next() {
  while (!rest_.empty()) {
    Row row = read_row();
    if (!row.cells.empty()) return row;
  }
  return std::nullopt;
}

Row RowReader::read_row() {
  Row row{line_};
  const std::size_t first = std::min(rest_.find_first_not_of(' '), rest_.size());
  row.comment = rest_.substr(first).starts_with('#');
  if (row.comment) rest_.remove_prefix(first + 1);
  std::size_t empty_cells = 0;  // kept only if something follows them
  for (bool more = true; more;) {
    std::string cell = read_cell(row.comment);
    if (!cell.empty()) {
      source_.require_at_most(cells_ += empty_cells + 1, source_.room * kFileValues, "cells", row.line);
      row.cells.resize(row.cells.size() + empty_cells);
      row.cells.push_back(std::move(cell));
      empty_cells = 0;
    } else if (delimiter_ != ' ') {
      ++empty_cells;
    }
    more = !rest_.empty() && rest_.front() != '\n';
    if (!rest_.empty()) rest_.remove_prefix(1);
  }
  row.width = row.cells.size() + empty_cells;
  ++line_;
  return row;
}

std::string RowReader::read_cell(bool in_comment) {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(delimiter_ == '\t' ? " " : " \t"), rest_.size()));
  if (delimiter_ == ' ' && !in_comment && rest_.starts_with("# ")) {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  }
  if (in_comment || !rest_.starts_with('"')) return std::string(read_plain());
  const int line = line_;
  const std::string quoted = read_quoted();
  if (!read_plain().empty() && broken_quote_ == 0) broken_quote_ = line;
  return std::string(trim(quoted));
}

std::string RowReader::read_quoted() {
  std::string cell;
  const int line = line_;
  while (rest_.starts_with('"')) {
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos && broken_quote_ == 0) broken_quote_ = line;
    cell += rest_.substr(1, end - 1);
    rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
    if (rest_.starts_with('"')) cell += '"';
  }
  line_ += static_cast<int>(std::ranges::count(cell, '\n'));
  return cell;
}

std::string_view RowReader::read_plain() {
  const auto end = std::ranges::find_if(rest_, [this](char byte) {
    return byte == '\n' || byte == delimiter_ || (delimiter_ == ' ' && byte == '\t');
  });
  const std::string_view cell(rest_.begin(), end);
  rest_.remove_prefix(cell.size());
  return trim(cell);
}

}  // namespace eonplan::formats
