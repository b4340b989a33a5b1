// The table that `solve --lightpaths-csv` writes, also after a spreadsheet has had it, or as people type one.
#include "scenario/existing/lit_table.hpp"

#include <algorithm>

#include "scenario/existing/lit_services.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::existing {
namespace {

using formats::Row;
using Parts = std::vector<std::string>;
using NameTest = std::function<bool(const std::string&)>;

// The CSV writer puts an apostrophe before what a spreadsheet would take for a formula.
bool looks_guarded(const std::string& text) {
  return text.starts_with('\'') &&
         text.find_first_of("=+-@") == std::min(text.find_first_not_of(" '"), text.size());
}

bool has_ids_that_look_guarded(const Scenario& scenario) {
  return std::ranges::any_of(scenario.demands, looks_guarded, &Demand::id) ||
         std::ranges::any_of(scenario.links, looks_guarded, &Link::id) ||
         std::ranges::any_of(scenario.nodes, looks_guarded, &Node::id) ||
         std::ranges::any_of(scenario.modulations, looks_guarded, &Modulation::name);
}

// A name may hold the joint, so the text is cut only where all parts are known. Empty if there is no such
// cut.
Parts known_parts(std::string_view text, std::string_view joint, const NameTest& is_known) {
  struct Cut {
    std::size_t next = 0, before = 0;  // where the next part begins, and the index of the cut before
    std::string part;
  };
  std::vector<Cut> cuts(1);
  for (std::size_t end = 0; end < text.size();) {
    end = std::min(text.find(joint, end + 1), text.size());
    for (std::size_t i = cuts.size(); i-- > 0 && end <= cuts[i].next + limits::kNameBytes;) {
      if (cuts[i].next >= end) continue;
      std::string part(trim(text.substr(cuts[i].next, end - cuts[i].next)));
      if (!is_known(part)) continue;
      cuts.push_back({end + joint.size(), i, std::move(part)});
      break;
    }
  }
  Parts parts;
  if (cuts.back().next != text.size() + joint.size()) return parts;
  for (std::size_t i = cuts.size() - 1; i > 0; i = cuts[i].before) parts.push_back(cuts[i].part);
  std::ranges::reverse(parts);
  return parts;
}

Parts known_route(const std::string& text, const NameTest& is_known) {
  if (is_known(text)) return {text};
  for (const std::string_view joint :
       {" > ", "->", "\u2192", ">", " - ", "\u2013", ";", ",", "|", "/", "-", " "}) {
    if (Parts parts = known_parts(text, joint, is_known); !parts.empty()) return parts;
  }
  return {};
}

// For a route through what the scenario no longer has.
Parts unknown_route(const std::string& text) {
  for (const std::string_view joint : {" > ", "->", "\u2192", ">", " - ", ";"}) {
    if (text.find(joint) != std::string::npos)
      return known_parts(text, joint, [](const std::string& part) { return !part.empty(); });
  }
  return {text};
}

class LitTableReader {
 public:
  LitTableReader(const formats::KeyedTable& table, const Scenario& scenario)
      : table_(table),
        names_(scenario),
        columns_(table.source, table.source.role, table.header.cells, table.header.line),
        keys_(table.source, columns_, keys::lightpath_keys().shape(), {}, table.rows, table.delimiter),
        may_look_guarded_(has_ids_that_look_guarded(scenario)) {}

  std::vector<LitRow> read() const {
    if (!keys_.column_of("modulation") && !table_.source.has_default("modulation"))
      table_.source.fail(table_.header.line, "there is no column `modulation`; add it");
    std::vector<LitRow> lit;
    const std::optional<std::size_t> role = keys_.column_of("role");
    for (const Row& row : table_.rows) {
      if (!role || lower_case(row[*role]) != "unserved") lit.push_back(read_row(row));
    }
    // What eonplan writes beside the keys follows from the scenario.
    static const std::set<std::string> kWritten{"from",    "to",        "gbps",  "protection",
                                                "gsnr_db", "margin_db", "reason"};
    std::vector<std::string> unused = columns_.unused();
    std::erase_if(unused, [](const std::string& name) { return kWritten.contains(name); });
    if (!unused.empty()) table_.source.note("columns that are not used: " + formats::quoted_list(unused, 20));
    return lit;
  }

 private:
  Parts route_in(const std::string& key, const std::string& cell) const {
    Parts parts;
    if (key == "nodes")
      parts = known_route(cell, [&](const std::string& name) { return names_.nodes.contains(name); });
    if (key != "fibres" && parts.empty())
      parts = known_route(cell, [&](const std::string& name) { return is_link(name); });
    if (parts.empty()) parts = unknown_route(cell);
    return key == "fibres" && parts.size() < 2 ? formats::items_in_cell(cell) : parts;
  }

  bool is_link(const std::string& name) const { return !names_.links.find(name).empty(); }

  LitRow read_row(Row row) const {
    // A workbook that eonplan wrote has no guards, but one that was saved from its CSV has.
    const bool has_guards = row.numbers.empty() || !may_look_guarded_;
    for (std::string& cell : row.cells) {
      if (has_guards && looks_guarded(cell)) cell.erase(0, 1);
    }
    if (const auto links = keys_.column_of("links"), nodes = keys_.column_of("nodes");
        links && nodes && !row[*links].empty() && *nodes < row.cells.size())
      row.cells[*nodes].clear();
    formats::Stated stated = keys_.read(row, [&](const std::string& key, const std::string& cell) {
      if (key != "carries") return route_in(key, cell);
      return services_in_cell(cell, table_.source.file + ":" + std::to_string(row.line));
    });
    // A column called "Route" may list either.
    const auto names_link = [&](const yaml::Tree& part) {
      return is_link(part.text) && !names_.nodes.contains(part.text);
    };
    for (yaml::Tree& value : stated) {
      if (value.key == "nodes" && std::ranges::all_of(value.children, names_link)) value.key = "links";
    }
    const keys::Table<LitRow>& keys = keys::lightpath_keys();
    const yaml::Tree tree =
        formats::item_tree(table_.source, row.line, keys.shape(), std::move(stated), table_.source.defaults);
    const yaml::Value item(tree);
    for (const std::string key : {"demand", "modulation", item.find("nodes") ? "nodes" : "links"}) {
      if (!item.find(key)) item.fail("this row has no " + key + "; complete or remove it");
    }
    return keys.read(item, names_, {.line = row.line, .file = table_.source.file});
  }

  const formats::KeyedTable& table_;
  keys::Names names_;
  formats::Columns columns_;
  formats::KeyColumns keys_;
  bool may_look_guarded_;
};

}  // namespace

bool heads_lightpaths(const Row& row) {
  return formats::has_heading(row, "demand") &&
         (formats::has_heading(row, "links") || formats::has_heading(row, "nodes"));
}

std::vector<LitRow> read_lit_table(const formats::KeyedTable& table, const Scenario& scenario) {
  return LitTableReader(table, scenario).read();
}

}  // namespace eonplan::existing
