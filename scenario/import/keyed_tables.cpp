#include "scenario/import/keyed_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/key_names.hpp"
#include "scenario/import/readers/table_fields.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/import/syntax/header.hpp"
#include "scenario/import/syntax/row_reader.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

using HeaderTest = std::function<bool(const Row&)>;

std::optional<std::size_t> keyed_header(const std::vector<Row>& rows, const HeaderTest& is_header) {
  for (std::size_t i = 0; i < std::min(rows.size(), kRowsAboveHeader); ++i) {
    if (is_header(rows[i])) return i;
  }
  return std::nullopt;
}

// Returns whether the row is one of units, which then join their headings.
bool take_units(const Row& row, Row& header) {
  const auto is_unit = [](const std::string& cell) { return is_some_unit(cell) || squashed(cell) == "thz"; };
  if (!std::ranges::all_of(row.cells,
                           [&](const std::string& cell) { return is_blank(cell) || is_unit(cell); }))
    return false;
  for (std::size_t i = 0; i < header.cells.size(); ++i) {
    if (is_unit(row[i]) && !header[i].ends_with(')')) header.cells[i] += " (" + row[i] + ")";
  }
  return true;
}

KeyedTable keyed_table(const Source& source, Sheet sheet, std::size_t header) {
  KeyedTable table{source, sheet.rows[header], {}, sheet.delimiter};
  for (std::size_t i = header + 1; i < sheet.rows.size(); ++i) {
    Row& row = sheet.rows[i];
    if (i == header + 1 && take_units(row, table.header)) continue;
    // An id may begin with '#', and its row is then as wide as any other.
    if (row.comment && row.cells.size() < 4) continue;
    if (i + 1 == sheet.rows.size() && is_total(row[0])) continue;
    require_header_width(source, table.header, row);
    if (row.comment) row.cells.front().insert(0, "#");
    table.rows.push_back(std::move(row));
  }
  note_rows_put_aside(source, table.rows);
  return table;
}

std::vector<KeyedTable> table_in_text(const Source& source, std::string bytes, const HeaderTest& is_header) {
  const Text text = decode_text(std::move(bytes), source.file, source.options.text("encoding"));
  if (!text.guess.empty()) source.notes->push_back(text.guess + "; see " + source.option("encoding", "NAME"));
  for (const char delimiter : {',', ';', '\t', '|'}) {
    RowReader reader(source, text.utf8, delimiter, 1);
    Sheet sheet{.delimiter = delimiter};
    while (std::optional<Row> row = reader.next()) sheet.rows.push_back(std::move(*row));
    const std::optional<std::size_t> header = keyed_header(sheet.rows, is_header);
    if (!header) continue;
    if (reader.broken_quote() > 0)
      source.fail(reader.broken_quote(), "a quote is not closed where its cell ends");
    return {keyed_table(source, std::move(sheet), *header)};
  }
  return {};
}

std::size_t sheet_called(const yaml::Value& name, const std::vector<std::string>& names) {
  const auto is_it = [&](const std::string& one) {
    return same_name(lower_case(one), lower_case(trim(name.text())));
  };
  if (const auto found = std::ranges::find_if(names, is_it); found != names.end())
    return found - names.begin();
  const long long number = parse_integer(name.text()).value_or(0);
  if (number >= 1 && number <= std::ssize(names)) return number - 1;
  name.fail(
      fmt::format("no sheet is called {}; there are {}", in_quotes(name.text()), quoted_list(names, 20)));
}

}  // namespace

Source keyed_source(const yaml::Value& map, const std::string& file, const keys::Shape& item,
                    std::vector<std::string>& notes) {
  Source source{.file = file, .role = Role::demands, .notes = &notes};
  for (const yaml::Value& entry : map.entries()) {
    if (!map.find(entry.key())) continue;
    if (std::ranges::count(item.keys, entry.key(), &keys::KeyInfo::name) > 0)
      source.defaults.push_back(entry.tree());
    if (entry.key() != "encoding" && entry.key() != "decimal") continue;
    const std::string& text = entry.text();
    entry.attempt([&] { source.options.set(entry.key(), text); });
  }
  return source;
}

std::vector<KeyedTable> keyed_tables(const Source& source, std::string bytes, const yaml::Value& map,
                                     const HeaderTest& is_header) {
  const std::optional<yaml::Value> wanted = map.find("sheet");
  if (!is_workbook(bytes)) {
    if (wanted) source.fail(0, "this is no workbook; leave `sheet` out");
    return table_in_text(source, std::move(bytes), is_header);
  }
  std::vector<Sheet> sheets = read_sheets(source, std::move(bytes));
  std::vector<std::string> names, fitting, left;
  names.reserve(sheets.size());
  for (const Sheet& sheet : sheets) names.push_back(sheet.name);
  std::set<std::size_t> chosen;
  if (wanted) {
    for (const yaml::Value& name : wanted->is_list() ? wanted->items() : std::vector{*wanted})
      chosen.insert(sheet_called(name, names));
  }
  std::vector<KeyedTable> tables;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    Source own = source;
    own.file = fmt::format("{}[{}]", source.file, names[i]);
    const std::optional<std::size_t> header = keyed_header(sheets[i].rows, is_header);
    if (!header && chosen.contains(i))
      own.fail(0, "no row of this sheet names the columns that are needed; add a header");
    if (!header) continue;
    const bool is_read = !wanted || chosen.contains(i);
    (is_read ? fitting : left).push_back(names[i]);
    if (is_read) tables.push_back(keyed_table(own, std::move(sheets[i]), *header));
  }
  if (!wanted && fitting.size() > 1) {
    source.fail(0, fmt::format("the sheets {} each hold such a table; choose with `sheet: {}`, or take "
                               "several with `sheet: [{}, {}]`",
                               quoted_list(fitting, 20), fitting[0], fitting[0], fitting[1]));
  }
  if (!left.empty()) source.note("sheets of the same kind that are not used: " + quoted_list(left, 20));
  return tables;
}

yaml::Tree keyed_rows(const Source& source, const std::vector<KeyedTable>& tables, const keys::Shape& item) {
  yaml::Tree list{.kind = yaml::Tree::Kind::list, .origin = std::make_shared<const std::string>(source.file)};
  for (const KeyedTable& table : tables) {
    Columns columns(table.source, source.role, table.header.cells, table.header.line);
    const KeyColumns found(table.source, columns, item, {}, table.rows, table.delimiter);
    for (const Row& row : table.rows)
      list.children.push_back(item_tree(table.source, row.line, item, found.read(row), source.defaults));
    note_unused(table.source, columns);
  }
  return list;
}

bool has_heading(const Row& row, const std::string& key) {
  return std::ranges::any_of(row.cells,
                             [&](const std::string& cell) { return heading_for(key, cell).has_value(); });
}

}  // namespace eonplan::formats
