#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/readers/readers.hpp"
#include "scenario/support/text.hpp"

// The min-RWA benchmark: NODES ARCS REQUESTS, and then a row FROM TO for each arc and for each request.
namespace eonplan::formats {
namespace {

std::vector<std::string> rwa_cells(std::string_view line) { return split_at(line, " \t,;"); }

bool are_counts(const std::vector<std::string>& cells, std::size_t size) {
  const auto is_count = [](const std::string& cell) { return parse_integer(cell).value_or(-1) >= 0; };
  return cells.size() == size && std::ranges::all_of(cells, is_count);
}

struct RwaRow {
  long long from = 0, to = 0;
  int line = 0;
};

struct RwaFile {
  long long nodes = 0, arcs = 0, requests = 0;
  int line = 0;  // of those three
  std::vector<RwaRow> rows;
};

RwaFile parse_rwa(const Source& source, std::string_view text) {
  RwaFile file;
  for_each_line(text, [&](std::string_view line, int number) {
    const std::vector<std::string> cells = rwa_cells(line);
    if (cells.empty()) return;
    const bool is_first = file.line == 0;
    if (!are_counts(cells, is_first ? 3 : 2)) {
      source.fail(number, fmt::format("expected the numbers of {}, not {}",
                                      is_first ? "nodes, arcs and requests" : "two nodes", in_quotes(line)));
    }
    const auto cell = [&](int i) { return parse_integer(cells[i]).value_or(0); };
    if (is_first) {
      file = {cell(0), cell(1), cell(2), number};
    } else {
      file.rows.push_back({cell(0), cell(1), number});
      source.require_at_most(file.rows.size(), kListItems, "rows", number);
    }
  });
  source.require_at_most(file.nodes, limits::kNodes, "nodes", file.line);
  source.require_at_most(file.arcs, std::size_t{2} * limits::kLinks, "one-way links", file.line);
  if (std::ssize(file.rows) - file.arcs != file.requests) {
    source.fail(file.line,
                fmt::format("read as min-RWA, this line announces {} and {}, but {} follow; is the file cut "
                            "short? If this line is a link, give {}",
                            counted(file.arcs, "arc"), counted(file.requests, "request"),
                            counted(file.rows.size(), "row"), source.option("format", "edge-list")));
  }
  return file;
}

}  // namespace

bool is_min_rwa(std::string_view text) {
  int rows = 0;
  bool fits = true;
  for_each_line(text, [&](std::string_view line, int) {
    const std::vector<std::string> cells = fits ? rwa_cells(line) : std::vector<std::string>();
    if (cells.empty()) return;
    // Later rows need only be no links with lengths, so that a damaged one is named by the reader.
    fits = rows < 2 ? are_counts(cells, rows == 0 ? 3 : 2) : cells.size() < 3;
    ++rows;
  });
  return fits && rows > 2;
}

RawNetwork read_min_rwa(const Source& source, std::string_view text) {
  const RwaFile file = parse_rwa(source, text);
  RawNetwork network{"min-RWA"};
  // The benchmark counts nodes from 0, and some copies from 1.
  const auto mentions = [&](long long node) {
    return std::ranges::any_of(file.rows,
                               [&](const RwaRow& row) { return row.from == node || row.to == node; });
  };
  const int first = !mentions(0) && mentions(file.nodes) ? 1 : 0;
  for (int v = 0; v < file.nodes; ++v) network.nodes.push_back({std::to_string(first + v), "", file.line});

  const ImportOptions& options = source.options;
  const bool counts_hops = !options.has("missing_km") && !options.has("lengths") && !options.has("nodes");
  const Amount one{1, {1}};
  for (const RwaRow& row : file.rows) {
    if (const long long last = std::max(row.from, row.to); last >= first + file.nodes) {
      source.fail(row.line, fmt::format("there is no node {}: line {} announces {}, from {}", last, file.line,
                                        counted(file.nodes, "node"), first));
    }
    const std::string from = std::to_string(row.from), to = std::to_string(row.to);
    if (std::ssize(network.links) < file.arcs) {
      network.links.push_back(
          {from, to, row.line, Direction::one_way, counts_hops ? std::optional(one) : std::nullopt});
    } else {
      network.demands.push_back({from, to, row.line, one});
    }
  }
  if (counts_hops && source.role == Role::network)
    source.note("it has no lengths, so each link is 1 km; see " + source.option("missing_km", "KM"));
  network.traffic_notes.emplace_back("each request is a demand of 1 Gb/s");
  network.implied = {eonplan::Direction::one_way, Protection::none, Objective::width, {"wave", 1e6, 1, 1}};
  return network;
}

}  // namespace eonplan::formats
