#include "scenario/import/readers/book.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "scenario/import/captions.hpp"
#include "scenario/import/columns.hpp"
#include "scenario/import/readers/tick_table.hpp"
#include "scenario/import/syntax/header.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

struct SheetKind {
  Role role;
  const char *option, *things;
  std::string_view words;  // in the names of such sheets
};
// In the order in which names are tried: "Link ducts" holds SRLGs.
constexpr std::array<SheetKind, 4> kSheetKinds{{
    {Role::srlgs, "srlgs_sheet", "SRLGs", "srlg srg risk duct conduit trench"},
    {Role::demands, "demands_sheet", "demands", "demand traffic service request"},
    {Role::network, "links_sheet", "links", "link edge span fibre fiber topology"},
    {Role::nodes, "nodes_sheet", "nodes", "node site cities location"},
}};

const SheetKind& kind_for(Role role) { return *std::ranges::find(kSheetKinds, role, &SheetKind::role); }

bool has_word(const Sheet& sheet, std::string_view words) {
  const std::string name = squashed(sheet.name);
  return std::ranges::any_of(split_at(words, " "), [&](const std::string& word) {
    const std::size_t at = name.find(word);
    return at != std::string::npos && !name.substr(0, at).ends_with("pro");  // a product is no duct
  });
}

// The fields that a row names with some certainty.
std::set<Field> fields_in(const Row& row) {
  std::set<Field> fields;
  for (const std::string& cell : row.cells) {
    if (const std::optional<Meaning> meaning = meaning_of(cell); meaning && meaning->rank > 0)
      fields.insert(meaning->field);
  }
  return fields;
}

// Those of the header that the sheet has for the source's role, if it has one above some rows.
std::optional<std::set<Field>> header_fields(const Source& source, const Sheet& sheet) {
  const std::optional<std::size_t> header = header_among(source, sheet.rows, sheet.delimiter);
  if (!header) return std::nullopt;
  std::set<Field> fields = fields_in(sheet.rows[*header]);
  for (const NamedColumn& named : named_columns(source.options, source.role)) {
    if (std::ranges::count(sheet.rows[*header].cells, named.column) > 0) fields.insert(named.field);
  }
  return fields;
}

Table table_without_notes(Source source, const Sheet& sheet) {
  std::vector<std::string> ignored;
  source.notes = &ignored;
  return table_of(source, sheet);
}

bool holds_a_matrix(const Source& source, const Sheet& sheet) {
  return !has_word(sheet, "dist length km adjacen cost delay latency") &&
         is_matrix(table_without_notes(source, sheet));
}

// What a sheet about the workbook says of units. Any other sheet may speak of its own columns.
std::string units_on(const Sheet& sheet) {
  const bool is_about_book = has_word(sheet, "info meta readme note about setting param unit legend cover");
  std::string text;
  for (const Row& row : sheet.rows) {
    if (std::ssize(row.cells) - std::ranges::count(row.cells, "") > 2) continue;
    const std::string line = sentence_of(row, sheet.delimiter);
    const Field key = meaning_of(line.substr(0, line.find(':'))).value_or(Meaning()).field;
    const bool is_labelled =
        (key == Field::length_unit || key == Field::rate_unit) && is_some_unit(row.cells.back());
    if ((is_about_book || is_labelled) && states_a_unit(line)) text += line;
  }
  return text;
}

}  // namespace

Book::Book(Source source, std::vector<Sheet> sheets)
    : source_(std::move(source)), sheets_(std::move(sheets)), by_role_(kSheetKinds.size()) {
  std::set<std::size_t> taken;
  for (const SheetKind& kind : kSheetKinds) {
    const std::optional<std::size_t> sheet = chosen(kind.role);
    if (!sheet) continue;
    by_role_[static_cast<int>(kind.role)] = {*sheet};
    taken.insert(*sheet);
  }
  std::array<int, kSheetKinds.size()> best{};
  for (std::size_t i = 0; i < sheets_.size(); ++i) {
    const std::optional<Claim> claim = taken.contains(i) ? std::nullopt : claim_of(sheets_[i]);
    if (!claim || source_.options.has(kind_for(claim->role).option)) continue;
    const int role = static_cast<int>(claim->role), merit = claim->role == Role::srlgs ? 0 : claim->merit;
    if (merit > best[role]) by_role_[role].clear();
    best[role] = std::max(best[role], merit);
    if (merit == best[role]) by_role_[role].push_back(i);
  }
  if (!has(source_.role)) find_own_sheet();
  share_units();
}

bool Book::has_role(std::size_t sheet) const {
  return std::ranges::any_of(by_role_,
                             [&](const auto& sheets) { return std::ranges::count(sheets, sheet) > 0; });
}

// A unit may stand in a sheet's name, "Links (m)", or on a sheet of its own.
void Book::share_units() {
  std::string units;
  for (std::size_t i = 0; i < sheets_.size(); ++i) {
    const std::string text = has_role(i) ? "" : units_on(sheets_[i]);
    if (!text.empty()) of_units_.push_back(i);
    units += text;
  }
  for (const auto& [role, topic] :
       {std::pair(Role::network, "lengths of "), std::pair(Role::demands, "traffic ")}) {
    const std::vector<std::size_t>& sheets = by_role_[static_cast<int>(role)];
    if (sheets.size() == 1) sheets_[sheets[0]].remarks = topic + sheets_[sheets[0]].name + "\n" + units;
  }
}

Source Book::source_for(Role role, const Sheet& sheet) const {
  return {fmt::format("{}[{}]", source_.file, sheet.name),
          role,
          source_.options,
          source_.notes,
          source_.wants_priorities,
          role == source_.role ? source_.defaults : Stated()};
}

std::vector<std::string> Book::names_of(const std::vector<std::size_t>& sheets) const {
  std::vector<std::string> names;
  names.reserve(sheets.size());
  for (const std::size_t i : sheets) names.push_back(sheets_[i].name);
  return names;
}

std::optional<std::size_t> Book::chosen(Role role) const {
  // On the command line, the option is for whichever workbook is read for that role.
  const std::string wanted = lower_case(source_.options.text(kind_for(role).option));
  if (wanted.empty() || (source_.role != Role::network && source_.role != role)) return std::nullopt;
  std::vector<std::string> names;
  for (const Sheet& sheet : sheets_) {
    if (same_name(lower_case(sheet.name), wanted)) return names.size();
    names.push_back(sheet.name);
  }
  if (wanted == "none" && role != source_.role) return std::nullopt;
  const long long number = parse_integer(wanted).value_or(0);
  if (number >= 1 && number <= std::ssize(sheets_)) return number - 1;
  source_.fail(0,
               fmt::format("no sheet is called {}; there are {}",
                           in_quotes(source_.options.text(kind_for(role).option)), quoted_list(names, 20)));
}

std::optional<Book::Claim> Book::claim_of(const Sheet& sheet) const {
  if (sheet.rows.empty()) return std::nullopt;
  const auto header_for = [&](Role role) { return header_fields(source_for(role, sheet), sheet); };
  const auto holds = [](const auto& fields, Field field) { return fields && fields->contains(field); };
  const auto links = header_for(Role::network), nodes = header_for(Role::nodes),
             srlgs = header_for(Role::srlgs);
  const auto demands = header_for(Role::demands);
  std::optional<Role> by_header;
  if (holds(links, Field::length)) {
    by_header = Role::network;
  } else if (holds(demands, Field::rate) ||
             (!links && holds_a_matrix(source_for(Role::demands, sheet), sheet))) {
    by_header = Role::demands;
  } else if (holds(srlgs, Field::srlg) || holds(srlgs, Field::group)) {
    by_header = Role::srlgs;
  } else if (!links && (holds(nodes, Field::lat) || holds(nodes, Field::x))) {
    by_header = Role::nodes;
  }
  for (const SheetKind& kind : kSheetKinds) {
    if (!has_word(sheet, kind.words)) continue;
    // A sheet called "Demands" that cannot be read is an error; one that only describes SRLGs or nodes is
    // not.
    const bool is_bare_list =
        kind.role == Role::srlgs && sheet.rows.back().cells.size() > 1 &&
        std::ranges::all_of(sheet.rows, [](const Row& row) { return fields_in(row).empty(); });
    const bool must_be =
        (kind.role == Role::demands || kind.role == Role::network) && sheet.rows.back().cells.size() > 1;
    if (kind.role == Role::srlgs && rows_of_ticks(table_without_notes(source_for(kind.role, sheet), sheet)))
      return Claim{kind.role, 2};
    if (by_header == kind.role) return Claim{kind.role, 4};
    if (header_for(kind.role) || (!by_header && (must_be || is_bare_list))) return Claim{kind.role, 2};
  }
  if (by_header) return Claim{*by_header, 3};
  return links ? std::optional(Claim{Role::network, 1}) : std::nullopt;
}

// No sheet claims the role that the workbook was opened for, so any that could have it will do.
void Book::find_own_sheet() {
  std::vector<std::size_t> filled, fitting;
  for (std::size_t i = 0; i < sheets_.size(); ++i) {
    if (!sheets_[i].rows.empty()) filled.push_back(i);
    if (header_fields(source_for(source_.role, sheets_[i]), sheets_[i])) fitting.push_back(i);
  }
  if (filled.empty()) source_.fail(0, "the workbook is empty");
  const std::vector<std::size_t>& found = fitting.empty() ? filled : fitting;
  const SheetKind& kind = kind_for(source_.role);
  if (found.size() > 1) {
    source_.fail(
        0, fmt::format("cannot tell which of the sheets {} holds the {}; give {}",
                       quoted_list(names_of(found), 20), kind.things, source_.option(kind.option, "NAME")));
  }
  for (std::vector<std::size_t>& sheets : by_role_) std::erase(sheets, found.front());
  by_role_[static_cast<int>(source_.role)] = found;
}

std::vector<Reading> Book::read(Role role) const {
  const std::vector<std::size_t>& sheets = by_role_[static_cast<int>(role)];
  const SheetKind& kind = kind_for(role);
  if (sheets.size() > 1 && role != Role::srlgs) {
    source_.fail(
        0, fmt::format("the sheets {} could each hold the {}; choose one with {}",
                       quoted_list(names_of(sheets), 20), kind.things, source_.option(kind.option, "NAME")));
  }
  std::vector<Reading> readings;
  for (const std::size_t i : sheets) {
    if (sheets_.size() > 1 && !source_.options.has(kind.option)) {
      source_.note(fmt::format("took {} from the sheet {}; see {}", kind.things, in_quotes(sheets_[i].name),
                               source_.option(kind.option, "NAME")));
    }
    Reading reading{source_for(role, sheets_[i])};
    reading.raw = read_table(reading.source, table_of(reading.source, sheets_[i]));
    reading.raw.format = role == Role::network && reading.raw.in_gnpy_layout ? "GNPy workbook" : "workbook";
    readings.push_back(std::move(reading));
  }
  return readings;
}

void Book::note_unused_sheets() const {
  std::vector<std::size_t> unused(sheets_.size());
  std::iota(unused.begin(), unused.end(), 0);
  std::erase_if(unused, [&](std::size_t i) {
    const bool is_read = source_.role == Role::network
                             ? has_role(i)
                             : std::ranges::count(by_role_[static_cast<int>(source_.role)], i) > 0;
    return sheets_[i].rows.empty() || is_read || std::ranges::count(of_units_, i) > 0;
  });
  if (!of_units_.empty())
    source_.note("where a table states no unit, took that on the sheet " + quoted_list(names_of(of_units_)));
  if (!unused.empty()) source_.note("sheets that are not used: " + quoted_list(names_of(unused), 20));
  if (source_.role != Role::network || source_.options.has("srlgs_sheet")) return;
  std::erase_if(unused, [&](std::size_t i) { return !has_word(sheets_[i], kind_for(Role::srlgs).words); });
  if (unused.empty()) return;
  source_.note(fmt::format("the sheet {} may hold SRLGs, but is not read; if so, give {} and {}",
                           quoted_list(names_of(unused)), source_.option("srlgs_sheet", "NAME"),
                           source_.option("srlg_columns", "srlg=NAME,links=NAME")));
}

}  // namespace eonplan::formats
