#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/captions.hpp"
#include "scenario/import/key_columns.hpp"
#include "scenario/import/readers/link_fields.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/readers/span_columns.hpp"
#include "scenario/import/readers/table_fields.hpp"
#include "scenario/import/readers/unit_columns.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// GNPy's sheet of links has each column twice: under "east" for A to Z, and under "west" for Z to A.
// Its examples leave the west half empty where it is the same, and some files leave it out.
bool has_gnpy_halves(const Table& table, const Row& header) {
  const auto has = [](const Row& row, std::string_view start) {
    return std::ranges::count_if(row.cells,
                                 [&](const std::string& cell) { return squashed(cell).starts_with(start); });
  };
  return has(header, "nodea") == 1 && has(header, "nodez") == 1 &&
         (has(header, "distancekm") == 2 ||
          (!table.captions.empty() && has(table.captions.back(), "east") == 1));
}

// A table of links, nodes or demands.
class CsvReader {
 public:
  CsvReader(const Source& source, const Table& table)
      : source_(source),
        table_(table),
        header_(header_or_usual(source, table)),
        columns_(source, source.role, names(), header_.line) {}

  RawNetwork read() {
    network_.lists_nodes = source_.role == Role::nodes;
    if (source_.role == Role::network) read_links();
    if (source_.role == Role::nodes) read_nodes();
    if (source_.role == Role::demands) read_demands();
    if (!table_.header) leave_out_stand_ins();
    if (source_.role == Role::nodes) {
      keep_spare_columns();
    } else {
      note_unused(source_, columns_);
    }
    return std::move(network_);
  }

 private:
  static constexpr const char* kWestLength = "west distance";

  std::vector<std::string> names() const {
    std::vector<std::string> names = header_.cells;
    if (!has_gnpy_halves(table_, header_)) return names;
    int lengths = 0;
    for (std::string& name : names) {
      if (squashed(name) == "distancekm" && lengths++ > 0) name = kWestLength;
    }
    return names;
  }

  // A column that an option has moved elsewhere keeps a heading that is not the file's.
  void leave_out_stand_ins() {
    for (std::size_t i = 0; i < header_.cells.size(); ++i) {
      if (!header_[i].starts_with("column ")) columns_.use(i);
    }
  }

  // One of them may yet turn out to hold the ids.
  void keep_spare_columns() {
    for (std::size_t i = 0; i < header_.cells.size(); ++i) {
      if (!columns_.is_free(i) || header_[i].empty()) continue;
      source_.require_at_most(network_.spare_columns.size() * table_.rows.size(), kFileValues,
                              "cells, with the empty ones");
      std::vector<std::string>& cells = network_.spare_columns.emplace_back(1, header_[i]);
      for (const Row& row : table_.rows) cells.push_back(row[i]);
    }
  }

  MaybeColumn amount_column(Field field) {
    MaybeColumn column = columns_.find(field);
    if (column) column->meaning.unit = column->meaning.unit.or_else(unit_in_caption(field, table_.caption()));
    return column;
  }

  MaybeColumn unit_column(const MaybeColumn& amount) {
    if (!amount) return std::nullopt;
    MaybeColumn unit = columns_.find_unit(amount);
    if (!unit) unit = unit_column_by_cells(source_, table_, columns_, *amount);
    if (unit) refuse_merged_unit(source_, table_, *amount, *unit);
    return unit;
  }

  // Under a heading such as "fibres", numbers are counts.
  MaybeColumn link_id_column() {
    MaybeColumn id = columns_.find({Field::id, Field::link, Field::name});
    if (!id || id->meaning.field != Field::link || !squashed(columns_.name(id)).ends_with('s')) return id;
    const bool of_fibres = squashed(columns_.name(id)).starts_with("fib");
    std::set<std::string> seen;
    const auto is_count = [&](const Row& row) {
      const std::string& cell = row[id->index];
      return of_fibres ? is_blank_or_numeric(cell) || cell == "as_needed"
                       : parse_integer(cell) && !seen.insert(cell).second;
    };
    if (std::ranges::none_of(table_.rows, is_count)) return id;
    columns_.leave(id->index);
    return columns_.find(Field::name);
  }

  KeyColumns key_columns(const keys::Shape& item, const std::set<std::string>& own) {
    return {source_, columns_, item, own, table_.rows, table_.delimiter};
  }

  std::optional<Amount> amount_in(const Row& row, const TableNumbers& numbers, Column amount,
                                  const MaybeColumn& unit) const {
    // An empty last column hides the extra cell from require_header_width.
    if (table_.delimiter == ',' && row.width > header_.width && parse_integer(row[amount.index]) &&
        parse_integer(row[amount.index + 1])) {
      source_.fail(row.line,
                   "this row has more cells than the header; put a number with a comma in double quotes");
    }
    const Unit stated = unit_if_for(amount.meaning.field, cell_in(row, unit));
    if (!stated.unknown.empty()) {
      source_.fail(row.line,
                   fmt::format("unknown unit {}; convert the value, or if the column holds no units, give {}",
                               in_quotes(stated.unknown), columns_.option("unit=none")));
    }
    amount.meaning.unit = stated.or_else(amount.meaning.unit);
    return numbers.read(row, amount);
  }

  TableNumbers numbers_in(std::initializer_list<MaybeColumn> columns) const {
    std::vector<std::size_t> indices;
    for (const MaybeColumn& one : columns) {
      if (one) indices.push_back(one->index);
    }
    std::ranges::sort(indices);
    return {source_, table_.delimiter, table_.rows, indices};
  }

  MaybeColumn west_length() {
    const auto found = std::ranges::find(columns_.names(), kWestLength);
    if (found == columns_.names().end()) return std::nullopt;
    const Column column{static_cast<std::size_t>(found - columns_.names().begin()), {Field::length, 1, {1}}};
    columns_.use(column.index);
    return column;
  }

  void read_links() {
    const MaybeColumn from = columns_.find(Field::from), to = columns_.find(Field::to);
    const MaybeColumn length = amount_column(Field::length), back = length ? west_length() : std::nullopt;
    const MaybeColumn id = link_id_column(), slots = columns_.find(Field::slots);
    const MaybeColumn unit = unit_column(length);
    Memberships memberships(source_, columns_);
    const TableNumbers numbers = numbers_in({length, back});
    network_.in_gnpy_layout = has_gnpy_halves(table_, header_);
    network_.length_key = columns_.name(length);
    const SpanColumns spans(source_, table_, columns_, network_.in_gnpy_layout);
    const KeyColumns others = key_columns(keys::link_keys().shape(), link_fields());
    source_.require_at_most(table_.rows.size(), std::size_t{2} * limits::kLinks, "one-way links");
    for (const Row& row : table_.rows) {
      require_two_nodes(source_, header_, row, from, to);
      network_.links.push_back({cell_in(row, from), cell_in(row, to), row.line, Direction::unstated,
                                length ? amount_in(row, numbers, *length, unit) : std::nullopt, "",
                                cell_in(row, id), "", slots_in(source_, cell_in(row, slots), row.line),
                                back ? numbers.read(row, *back) : std::nullopt});
      network_.links.back().spans = spans.read(row, network_.links.back().length);
      network_.links.back().keys = others.read(row);
      for (const std::size_t column : memberships.columns()) {
        if (!row[column].empty()) memberships.add(network_, column, row[column]);
      }
    }
    memberships.finish(network_);
    const std::vector<std::string> unused = columns_.unused();
    const std::set<std::string> spare(unused.begin(), unused.end());
    for (std::size_t i = 0; i < header_.cells.size() && !table_.rows.empty(); ++i) {
      if (spare.contains(header_[i]) && looks_numeric(table_.rows.front()[i]))
        network_.other_keys.push_back(header_[i]);
    }
  }

  void read_nodes() {
    MaybeColumn id = columns_.find({Field::id, Field::name});
    const MaybeColumn name = columns_.find(Field::name);
    const MaybeColumn kind = columns_.find(Field::kind);
    const bool on_globe = columns_.find(Field::lat) || columns_.find(Field::lon);
    const MaybeColumn x = columns_.find(on_globe ? Field::lon : Field::x),
                      y = columns_.find(on_globe ? Field::lat : Field::y);
    if (x.has_value() != y.has_value()) {
      source_.fail(header_.line, "coordinates need lat and lon, or x and y; name them with " +
                                     columns_.option("lat=NAME,lon=NAME"));
    }
    const KeyColumns others = key_columns(keys::node_keys().shape(), node_fields());
    for (std::size_t i = 0; i < header_.cells.size() && !id; ++i) {
      if (!columns_.is_free(i) || header_[i].empty()) continue;
      id = Column{i};
      columns_.use(i);
    }
    network_.coordinates = on_globe ? Coordinates::degrees : Coordinates::plane;
    network_.in_gnpy_layout = kind || squashed(columns_.name(id)) == "city";
    const TableNumbers numbers = numbers_in({x, y});
    const auto coordinate = [&](const Row& row, const MaybeColumn& axis) -> std::optional<double> {
      const std::optional<Amount> amount = axis ? numbers.read(row, *axis) : std::nullopt;
      return amount ? std::optional(amount->value) : std::nullopt;
    };
    source_.require_at_most(table_.rows.size(), limits::kNodes, "nodes");
    for (const Row& row : table_.rows) {
      require_header_width(source_, header_, row);
      network_.nodes.push_back({cell_in(row, id),
                                "",
                                row.line,
                                coordinate(row, x),
                                coordinate(row, y),
                                cell_in(row, name),
                                {},
                                cell_in(row, kind),
                                others.read(row)});
    }
  }

  std::optional<int> count_in(const Row& row, const MaybeColumn& column) const {
    const std::string cell = cell_in(row, column);
    if (is_blank(cell)) return std::nullopt;
    const long long count = parse_integer(cell).value_or(-1);
    if (count >= 0) return static_cast<int>(std::min<long long>(count, limits::kDemands + 1));
    source_.fail(
        row.line,
        fmt::format("a count of channels must be a whole number, not {}; if {} is no count, give {}",
                    in_quotes(cell), in_quotes(columns_.name(column)), columns_.option("count=none")));
  }

  void read_demands() {
    const MaybeColumn from = columns_.find(Field::from), to = columns_.find(Field::to),
                      rate = amount_column(Field::rate);
    const MaybeColumn id = columns_.find({Field::id, Field::name}),
                      protection = columns_.find(Field::protection);
    // Elsewhere priorities decide nothing, and their column may hold anything.
    std::set<std::string> own{"id", "from", "to", "gbps", "protection", "count"};
    const MaybeColumn count = columns_.find(Field::count);
    const auto priority = std::ranges::find(header_.cells, "priority", squashed) - header_.cells.begin();
    const auto has_priority = [&](const Row& row) { return !row[priority].empty(); };
    if (!source_.wants_priorities && std::ranges::any_of(table_.rows, has_priority)) own.insert("priority");
    KeyColumns others = key_columns(keys::demand_keys().shape(), own);
    others.bind("protection", protection);
    const auto is_given = [&](const char* key) { return others.column_of(key) || source_.has_default(key); };
    if (!rate && !is_given("gbps") && !is_given("slots") && !is_given("class")) {
      source_.fail(header_.line,
                   fmt::format("none of the columns {} is known to hold bit rates; call it gbps, or give {}",
                               quoted_list(header_.cells, 20), source_.option("traffic_key", "NAME")));
    }
    network_.traffic = Direction::unstated;
    const MaybeColumn unit = unit_column(rate);
    if (count &&
        std::ranges::any_of(table_.rows, [&](const Row& row) { return !row[count->index].empty(); })) {
      source_.note(
          fmt::format("made of each row as many demands as its {}, or one where that is empty; see {}",
                      in_quotes(columns_.name(count)), columns_.option("count=none")));
    }
    const TableNumbers numbers = numbers_in({rate});
    for (const Row& row : table_.rows) {
      require_two_nodes(source_, header_, row, from, to);
      const std::optional<Amount> amount = rate ? amount_in(row, numbers, *rate, unit) : std::nullopt;
      network_.demands.push_back({cell_in(row, from), cell_in(row, to), row.line,
                                  amount.value_or(Amount{0, {1}}), cell_in(row, id), count_in(row, count),
                                  others.read(row), amount.has_value()});
    }
  }

  const Source& source_;
  const Table& table_;
  Row header_;
  Columns columns_;
  RawNetwork network_{"CSV"};
};

}  // namespace

RawNetwork read_csv(const Source& source, const Table& table) { return CsvReader(source, table).read(); }

}  // namespace eonplan::formats
