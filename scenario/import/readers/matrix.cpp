#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "scenario/import/captions.hpp"
#include "scenario/import/readers/matrix_sides.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

constexpr std::size_t kTitleRows = 10;

struct MatrixShape {
  std::size_t first_row = 0, first_column = 0;  // of the numbers
  std::vector<std::string> columns;             // their names; empty if the matrix has none
  std::string corner;
  bool has_totals = false;  // in one more column
};

// Reads `head` as the names of the columns, and `first` as the row below.
std::optional<MatrixShape> shape_under(const Row& head, const Row& first) {
  const auto names = std::ranges::find_if_not(first.cells, &std::string::empty) - first.cells.begin();
  if (std::ssize(head.cells) < names + 2) return std::nullopt;
  // The corner is no cell at all where spaces separate, and in what R writes.
  const bool has_corner = head[names] != first[names] || first.cells.size() != head.cells.size() + 1;
  MatrixShape shape{.first_column = static_cast<std::size_t>(names) + 1,
                    .columns = {head.cells.begin() + names + (has_corner ? 1 : 0), head.cells.end()},
                    .corner = has_corner ? head[names] : ""};
  shape.has_totals = is_total(shape.columns.back());
  if (shape.has_totals) shape.columns.pop_back();
  return shape.columns.size() < 2 ? std::nullopt : std::optional(shape);
}

// A pivot table has the name of its rows, or of its values, in the corner.
bool names_an_axis(const std::string& corner) {
  const Meaning meaning = meaning_of(corner).value_or(Meaning());
  return squashed(corner) == "rowlabels" ||
         (meaning.rank > 0 &&
          (meaning.field == Field::from || meaning.field == Field::to || meaning.field == Field::rate));
}

// pandas gives the values' name, the columns' names and the rows' name a row each.
void join_pivot_header(Table& table) {
  std::vector<Row>& rows = table.rows;
  if (rows.size() < 4 || !rows[0][0].empty() || rows[1].cells.size() < 3 || rows[2].cells.size() != 1) return;
  const std::string values = rows[0][1];
  if (!std::ranges::all_of(rows[0].cells,
                           [&](const std::string& cell) { return cell.empty() || cell == values; }))
    return;
  rows[1].cells[0] = names_an_axis(values) ? values : "";
  rows.erase(rows.begin() + 2);
  rows.erase(rows.begin());
}

// Whether the rows begin with the columns' names. Where those are numbers, their row could as well be a
// link or a demand, so all must fit.
bool names_fit(const MatrixShape& shape, std::span<const Row> rows) {
  const std::set<std::string> names(shape.columns.begin(), shape.columns.end());
  const auto is_known = [&](const Row& row) { return names.contains(row[shape.first_column - 1]); };
  const std::size_t known = std::ranges::count_if(rows, is_known);
  if (looks_numeric(shape.columns.back())) {
    return known == rows.size() &&
           (shape.corner.empty() || (known == names.size() && !looks_numeric(shape.corner)));
  }
  const std::span<const std::string> numbers = std::span(rows.front().cells).subspan(shape.first_column);
  // Under an empty corner, senders and receivers may differ.
  return (known == rows.size() && known == names.size()) ||
         (std::ranges::all_of(numbers, is_blank_or_numeric) &&
          (shape.corner.empty() || names_an_axis(shape.corner) || known == rows.size() ||
           2 * known > names.size()));
}

// A square of numbers with nothing on its diagonal.
bool is_bare_square(std::span<const Row> rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string>& cells = rows[i].cells;
    const bool full = cells.size() == rows.size() || (i + 1 == rows.size() && cells.size() == i);
    const bool empty_diagonal =
        is_blank(rows[i][i]) || rows[i][i].find_first_not_of("0.,") == std::string::npos;
    if (!full || !empty_diagonal || !std::ranges::all_of(cells, is_blank_or_numeric)) return false;
  }
  return rows.size() > 1;
}

std::optional<MatrixShape> matrix_shape(const Table& table) {
  for (std::size_t top = 0; top < kTitleRows && top + 1 < table.rows.size(); ++top) {
    std::optional<MatrixShape> shape = shape_under(table.rows[top], table.rows[top + 1]);
    if (shape && names_fit(*shape, std::span(table.rows).subspan(top + 1))) {
      shape->first_row = top + 1;
      return shape;
    }
    if (is_bare_square(std::span(table.rows).subspan(top))) return MatrixShape{top};
    // Names along the top only stand for the rows too.
    const std::vector<std::string>& names = table.rows[top].cells;
    const std::span<const Row> below = std::span(table.rows).subspan(top + 1);
    if (names.size() == below.size() && is_bare_square(below)) return MatrixShape{top + 1, 0, names};
    // Only a title may be passed over, and a title does not end in a number.
    if (table.rows[top].cells.size() > 2 && looks_numeric(table.rows[top].cells.back())) break;
  }
  return std::nullopt;
}

// "Gb/s", or "Traffic (Mb/s)", in the corner, a title or a comment.
Unit stated_unit(const Table& table, const MatrixShape& shape) {
  Table top{.delimiter = table.delimiter, .captions = table.captions, .remarks = table.remarks};
  const int titles = static_cast<int>(shape.first_row) - (shape.columns.empty() ? 0 : 1);
  top.captions.insert(top.captions.end(), table.rows.begin(), table.rows.begin() + titles);
  const Meaning corner = meaning_of(shape.corner).value_or(Meaning());
  return (corner.field == Field::rate ? corner.unit : Unit())
      .or_else(unit_in_caption(Field::rate, shape.corner + " " + top.caption()));
}

void require_new_name(const Source& source, std::set<std::string>& seen, const std::string& name, int line) {
  if (source.name(name, line).empty()) source.fail(line, "a row or column of the matrix has no name");
  if (!seen.insert(name).second) source.fail(line, "the matrix names " + in_quotes(name) + " twice");
}

// The network's first nodes are the columns.
void add_matrix_rows(const Source& source, const Table& table, const MatrixShape& shape,
                     RawNetwork& network) {
  const std::span<const Row> rows = std::span(table.rows).subspan(shape.first_row);
  std::vector<std::size_t> columns(network.nodes.size());
  std::iota(columns.begin(), columns.end(), shape.first_column);
  const std::size_t end = shape.first_column + columns.size(), width = end + (shape.has_totals ? 1 : 0);
  const TableNumbers numbers(source, table.delimiter, rows, columns);
  const Meaning rate{Field::rate, 1, stated_unit(table, shape)};
  std::set<std::string> senders;
  for (const Row& row : rows) {
    const std::string from =
        shape.first_column == 0 ? network.nodes[senders.size()].key : row[shape.first_column - 1];
    require_new_name(source, senders, from, row.line);
    // With spaces between cells, an empty cell cannot be told from a missing one.
    if (row.cells.size() > width || (table.delimiter == ' ' && row.cells.size() < width)) {
      source.fail(row.line, fmt::format("this row has {} cells, and the matrix {}", row.cells.size(), width));
    }
    for (std::size_t i = shape.first_column; i < std::min(end, row.cells.size()); ++i) {
      const std::optional<Amount> amount = numbers.read(row, {i, rate});
      if (!amount || amount->value == 0) continue;
      network.demands.push_back({from, network.nodes[i - shape.first_column].key, row.line, *amount});
    }
    source.require_at_most(network.demands.size(), std::size_t{2} * limits::kDemands, "one-way demands",
                           row.line);
  }
}

}  // namespace

bool is_matrix(Table table) {
  join_pivot_header(table);
  drop_side_columns(table);
  return matrix_shape(table).has_value();
}

RawNetwork read_matrix(const Source& source, Table table) {
  join_pivot_header(table);
  const std::vector<std::string> unused = drop_side_columns(table);
  if (!unused.empty()) source.note("columns that are not used: " + quoted_list(unused));
  const std::optional<MatrixShape> shape = matrix_shape(table);
  if (!shape || source.role != Role::demands) {
    source.fail(0,
                "this is a matrix, which is read only as demands; a network needs a list such as from,to,km");
  }
  RawNetwork network{"CSV matrix"};
  network.nodes_by_order = shape->columns.empty();
  const std::size_t count =
      network.nodes_by_order ? table.rows.size() - shape->first_row : shape->columns.size();
  const int line = table.rows[shape->first_row - (network.nodes_by_order ? 0 : 1)].line;
  source.require_at_most(count, limits::kNodes, "nodes", line);
  std::set<std::string> receivers;
  for (std::size_t i = 0; i < count; ++i) {
    network.nodes.push_back(
        {network.nodes_by_order ? fmt::format("row {}", i + 1) : shape->columns[i], "", line});
    require_new_name(source, receivers, network.nodes.back().key, line);
  }
  add_matrix_rows(source, table, *shape, network);
  return network;
}

}  // namespace eonplan::formats
