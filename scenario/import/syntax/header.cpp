#include "scenario/import/syntax/header.hpp"

#include <algorithm>
#include <set>

#include "scenario/import/columns.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

bool is_value(const std::string& cell) { return looks_numeric(cell) || cell.starts_with('{'); }

// The fields that options place in this row. A number fits any row of words that could be a header.
std::set<Field> fields_by_option(const Source& source, const Row& row, bool could_be_header) {
  std::set<Field> fields;
  for (const NamedColumn& named : named_columns(source.options, source.role)) {
    const std::optional<long long> number = parse_integer(named.column);
    const auto is_it = [&](const std::string& cell) {
      return same_name(lower_case(cell), lower_case(named.column));
    };
    if (number ? could_be_header && *number <= std::ssize(row.cells)
               : std::ranges::any_of(row.cells, is_it)) {
      fields.insert(named.field);
    }
  }
  return fields;
}

bool names_columns(const Source& source, const Row& row, const Row& next, char delimiter) {
  std::set<Field> sure, hinted;
  bool may_name_nodes = false;  // as "Site A" and "node1" do
  for (const std::string& cell : row.cells) {
    const std::optional<Meaning> meaning = meaning_of(cell);
    // In the first cell a unit is the corner of a matrix, whose nodes may well be A and B.
    if (!meaning || (meaning->field == Field::rate && &cell == &row.cells.front())) continue;
    may_name_nodes |= meaning->field == Field::from && meaning->rank <= kRankOfLetteredEnd;
    hinted.insert(meaning->field);
    if (meaning->rank > 0) sure.insert(meaning->field);
  }
  const auto lists_srlgs = [](const std::string& cell) {
    return meaning_unnumbered(cell).value_or(Meaning()).field == Field::srlg;
  };
  // Without that heading, "SRLG 1" is the first row's own id.
  if (source.role == Role::srlgs && meaning_of(row[0]).value_or(Meaning()).field == Field::link &&
      std::ranges::any_of(row.cells, lists_srlgs))
    sure.insert(Field::srlg);
  const bool is_words = std::ranges::none_of(row.cells, is_value);
  if (may_name_nodes && sure.size() <= 2) {
    const bool tops_matrix = std::find(row.cells.begin() + 1, row.cells.end(), next[0]) != row.cells.end() &&
                             is_blank_or_numeric(next[1]);
    if (!is_words || tops_matrix) return false;
  }
  const std::set<Field> named =
      fields_by_option(source, row, is_words && (!sure.empty() || std::ranges::any_of(next.cells, is_value)));
  sure.insert(named.begin(), named.end());
  hinted.insert(named.begin(), named.end());
  // A sentence may hold "from" and "to", but few other such words.
  if (delimiter == ' ' && 2 * hinted.size() <= row.cells.size() && named.size() < 2) return false;
  const auto has = [&](Field field) { return sure.contains(field); };
  // "A B 100 km" is a link, though "a b km" is a header.
  const bool has_amount = (hinted.contains(Field::length) || hinted.contains(Field::rate)) && is_words;
  const bool has_ends = (has(Field::from) && has(Field::to)) ||
                        (hinted.contains(Field::from) && hinted.contains(Field::to) && has_amount);
  const bool has_name = has(Field::id) || has(Field::name);
  if (source.role == Role::nodes) {
    return (has_name && (sure.size() > 1 || named.contains(Field::id))) ||
           (is_words && row.cells.size() > 2 && has(Field::lat) && has(Field::lon));
  }
  if (source.role != Role::srlgs) return has_ends;
  return (has_name || has(Field::srlg) || has(Field::group)) && (has(Field::link) || has_ends);
}

}  // namespace

// A comment is the header only if no other row is, and the next row is as wide.
std::optional<std::size_t> header_among(const Source& source, const std::vector<Row>& rows, char delimiter) {
  const Row none;
  const auto at = [&](std::size_t i) -> const Row& { return i < rows.size() ? rows[i] : none; };
  std::optional<std::size_t> commented;
  for (std::size_t i = 0; i < std::min(rows.size(), kRowsAboveHeader); ++i) {
    if (!names_columns(source, rows[i], at(i + 1), delimiter)) continue;
    if (!rows[i].comment) return i;
    const auto is_data = [](const Row& row) { return !row.comment; };
    const bool tops_data = std::ranges::find_if(rows, is_data) - rows.begin() == static_cast<int>(i) + 1;
    if (tops_data && at(i + 1).cells.size() == rows[i].cells.size()) commented = i;
  }
  return commented;
}

}  // namespace eonplan::formats
