// The table that `solve --lightpaths-csv` writes, also after a spreadsheet has had it.
#include "scenario/existing/lit_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/vocabulary.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::existing {
namespace {

using formats::Row;
using Heading = std::optional<std::size_t>;

// Case, spaces and punctuation do not count.
Heading find_heading(const Row& header, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
      if (formats::squashed(header[i]) == name) return i;
    }
  }
  return std::nullopt;
}

struct LitColumns {
  explicit LitColumns(const Row& header)
      : demand(find_heading(header, {"demand", "demandid", "id"})),
        role(find_heading(header, {"role"})),
        links(find_heading(header, {"links"})),
        nodes(find_heading(header, {"nodes"})),
        modulation(find_heading(header, {"modulation"})),
        slots(find_heading(header, {"slots"})),
        first_slot(find_heading(header, {"firstslot", "startslot"})),
        fibres(find_heading(header, {"fibres", "fibers", "fibre", "fiber"})),
        segment(find_heading(header, {"segment"})),
        km(find_heading(header, {"km"})) {}

  Heading demand, role, links, nodes, modulation, slots, first_slot, fibres, segment, km;
};

// The CSV writer puts an apostrophe before what a spreadsheet would take for a formula.
std::string unguarded(const Row& row, Heading column) {
  const std::string text = column ? row[*column] : "";
  const bool guarded = text.starts_with('\'') && text.find_first_of("=+-@") == 1;
  return guarded ? text.substr(1) : text;
}

// A name may hold a bare arrow, so spaces around it decide where there are any.
std::string_view route_joint(std::string_view text) {
  for (const std::string_view joint : {" > ", " -> ", " → ", "->", "→"}) {
    if (text.find(joint) != std::string_view::npos) return joint;
  }
  return ">";
}

std::vector<std::string> route_parts(std::string_view text) {
  const std::string_view joint = route_joint(text);
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(joint), text.size());
    parts.emplace_back(trim(text.substr(0, end)));
    text.remove_prefix(std::min(end + joint.size(), text.size()));
  }
  return parts;
}

class LitTableReader {
 public:
  LitTableReader(const formats::Source& source, const Row& header, const LinkNames& links)
      : source_(source), columns_(header), links_(links) {
    if (columns_.modulation && columns_.slots) return;
    source.fail(header.line,
                fmt::format("there is no column `{}`; add it", columns_.slots ? "modulation" : "slots"));
  }

  std::optional<LitRow> read(const Row& row) const {
    const std::string role = columns_.role ? lower_case(row[*columns_.role]) : "active";
    if (role == "unserved") return std::nullopt;
    const bool is_backup = role == "backup" || role == "protection" || role == "protect";
    if (!is_backup && role != "active" && role != "working" && role != "primary") {
      source_.fail(row.line, "role must be active, backup or unserved, not " + in_quotes(role));
    }
    LitRow lit{source_.name(filled(row, columns_.demand, "demand"), row.line),
               is_backup,
               {.links = links_in(row),
                .modulation = source_.name(filled(row, columns_.modulation, "modulation"), row.line),
                .slots = whole(row, filled(row, columns_.slots, "slots"), "slots")},
               0,
               row.line};
    if (const std::string first = unguarded(row, columns_.first_slot); !first.empty()) {
      lit.segment.first_slot = whole(row, first, "first_slot");
    }
    if (const std::string number = unguarded(row, columns_.segment); !number.empty()) {
      lit.number = whole(row, number, "segment");
    }
    std::vector<int> fibres;
    for (const std::string& fibre : route_parts(unguarded(row, columns_.fibres)))
      fibres.push_back(whole(row, fibre, "a fibre"));
    if (!fibres.empty()) lit.segment.fibres = std::move(fibres);
    std::string km = unguarded(row, columns_.km);
    std::ranges::replace(km, ',', '.');
    lit.km = parse_number(km);
    lit.by_nodes = unguarded(row, columns_.links).empty();
    return lit;
  }

 private:
  std::string filled(const Row& row, Heading column, const char* name) const {
    std::string text = unguarded(row, column);
    if (text.empty()) source_.fail(row.line, fmt::format("this row has no {}; complete or remove it", name));
    return text;
  }

  // A spreadsheet may show 4 as 4,00.
  int whole(const Row& row, std::string text, const char* name) const {
    if (text.ends_with(",0") || text.ends_with(",00")) text.erase(text.rfind(','));
    const long long number = parse_integer(text).value_or(-1);
    if (number < 0 || number > limits::kSlots || text.ends_with(".000")) {
      source_.fail(row.line, fmt::format("{} must be a whole number from 0 to {}, with no separator, not {}",
                                         name, limits::kSlots, in_quotes(text)));
    }
    return static_cast<int>(number);
  }

  std::vector<std::string> links_in(const Row& row) const {
    const std::string route = unguarded(row, columns_.links);
    // A route of one link has no joint to tell an arrow in its id from.
    std::vector<std::string> links = links_.find(route).empty() ? route_parts(route) : std::vector{route};
    if (links.empty()) {
      const std::vector<std::string> nodes = route_parts(unguarded(row, columns_.nodes));
      for (std::size_t i = 1; i < nodes.size(); ++i) links.push_back(nodes[i - 1] + "-" + nodes[i]);
    }
    for (std::string& link : links) link = source_.name(link, row.line);
    return links;
  }

  const formats::Source& source_;
  LitColumns columns_;
  const LinkNames& links_;
};

}  // namespace

bool heads_lightpaths(const Row& row) {
  const LitColumns columns(row);
  return columns.demand && (columns.links || columns.nodes);
}

std::optional<std::vector<LitRow>> read_lit_table(const formats::Source& source, const std::vector<Row>& rows,
                                                  const LinkNames& links) {
  const auto header = std::ranges::find_if(rows, heads_lightpaths);
  if (header == rows.end()) return std::nullopt;
  const LitTableReader reader(source, *header, links);
  std::vector<LitRow> lit;
  for (auto row = header + 1; row != rows.end(); ++row) {
    // A demand's id may begin with '#', and its row is then as wide as any other.
    if (row->comment && row->cells.size() < 4) continue;
    if (row + 1 == rows.end() && formats::is_total((*row)[0])) continue;
    if (row->cells.size() > header->cells.size()) {
      source.fail(
          row->line,
          "this row has more cells than the header; put a cell that holds the delimiter in double quotes");
    }
    Row whole = *row;
    if (whole.comment) whole.cells.front().insert(0, "#");
    if (std::optional<LitRow> one = reader.read(whole)) lit.push_back(std::move(*one));
  }
  if (lit.empty()) source.note("it lists no lightpath, so every demand is planned afresh");
  return lit;
}

}  // namespace eonplan::existing
