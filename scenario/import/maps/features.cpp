#include "scenario/import/maps/features.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/geography/geodesy.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/import/columns.hpp"
#include "scenario/import/readers/graph.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// The first of these attributes that has a value, however its name is written.
std::string attribute_of(const Tree& item, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    for (const Tree& child : item.children) {
      if (!is_blank(child.text) && squashed(child.key) == name) return child.text;
    }
  }
  return "";
}

bool is_span(const Feature& feature) {
  const Tree& item = feature.attributes;
  return !feature.lines.empty() ||
         (feature.points.empty() && (feature.is_undrawn_span || (item.has("start") && item.has("end"))));
}

bool is_unbuilt(const Feature& feature) {
  return is_span(feature) && means_unbuilt(attribute_of(feature.attributes, {"status"}));
}

// One line of the parts, each joined at its nearer end to the nearer end of those before.
Polyline chained(std::vector<Polyline> parts) {
  Polyline chain = std::move(parts.front());
  parts.erase(parts.begin());
  while (!parts.empty()) {
    std::tuple<double, std::size_t, bool, bool> best{HUGE_VAL, 0, false, false};
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (const bool turn_chain : {false, true}) {
        for (const bool turn_part : {false, true}) {
          const double km = geography::distance_km(turn_chain ? chain.front() : chain.back(),
                                                   turn_part ? parts[i].back() : parts[i].front());
          best = std::min(best, {km, i, turn_chain, turn_part});
        }
      }
    }
    const auto [km, i, turn_chain, turn_part] = best;
    if (turn_chain) std::ranges::reverse(chain);
    if (turn_part) std::ranges::reverse(parts[i]);
    chain.insert(chain.end(), parts[i].begin(), parts[i].end());
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return chain;
}

// An end is an id, a name, or an object that has them, and perhaps a place.
std::string end_named(const Tree& end, RawNetwork& network, std::set<std::string>& known) {
  if (end.children.empty()) return is_blank(end.text) ? "" : end.text;
  std::string key = attribute_of(end, {"id", "name"});
  const std::vector<Tree>& place = end["location"]["coordinates"].children;
  if (!key.empty() && known.insert(key).second) {
    RawNode& node = network.nodes.emplace_back(RawNode{key, attribute_of(end, {"name"}), end.line});
    if (place.size() >= 2) {
      node.x = parse_number(place[0].text);
      node.y = parse_number(place[1].text);
    }
  }
  return key;
}

std::vector<std::string> attribute_names(const std::vector<const Feature*>& features) {
  std::set<std::string> names;
  for (const Feature* feature : features) {
    for (const Tree& child : feature->attributes.children) names.insert(child.key);
  }
  return {names.begin(), names.end()};
}

}  // namespace

bool means_unbuilt(const std::string& status) {
  static const std::set<std::string> kStatuses{"proposed", "planned",        "underconstruction",
                                               "future",   "inactive",       "retired",
                                               "removed",  "decommissioned", "abandoned"};
  return kStatuses.contains(squashed(status));
}

void Features::fail(const std::string& message) const {
  const Tree& item = features_.back().attributes;
  const std::string name = attribute_of(item, {"name", "id"});
  source_.fail(item.line,
               fmt::format("feature {}: {}",
                           name.empty() ? std::to_string(features_.size()) : in_quotes(name), message));
}

void Features::add(Tree attributes) {
  source_.require_at_most(features_.size() + 1, limits::kLinks + limits::kNodes, "features", attributes.line);
  features_.push_back({std::move(attributes)});
}

Polyline Features::positions_in(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; };
  const auto skip_space = [&] {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  };
  Polyline line;
  std::vector<double> numbers;
  for (skip_space(); !text.empty(); skip_space()) {
    const auto end =
        std::ranges::find_if(text, [&](char c) { return c == ',' || is_space(c); }) - text.begin();
    const std::optional<double> number = parse_number(text.substr(0, end));
    if (!number) fail("its coordinates hold " + in_quotes(text.substr(0, end)) + ", which is no number");
    numbers.push_back(*number);
    text.remove_prefix(end);
    skip_space();
    if (text.starts_with(',')) {
      text.remove_prefix(1);
      continue;
    }
    if (numbers.size() < 2 || numbers.size() > 4) break;
    line.push_back({numbers[0], numbers[1]});
    numbers.clear();
    if (++points_ > limits::kRoutePoints)
      fail(fmt::format("over the limit of {} points; simplify the lines", limits::kRoutePoints));
  }
  if (!numbers.empty()) fail("a point must be a longitude and a latitude, and perhaps a height");
  try {
    std::ranges::for_each(line, geography::require_degrees);
  } catch (const InputError& error) {
    fail(error.what());
  }
  std::ranges::transform(line, line.begin(), geography::rounded);
  return line;
}

void Features::add_points(std::string_view text) {
  const Polyline points = positions_in(text);
  if (points.empty()) fail("it has no coordinates; give it some, or remove it");
  for (const Position point : points) features_.back().points.push_back(point);
}

void Features::add_line(std::string_view text) {
  Polyline line = positions_in(text);
  if (line.size() < 2)
    fail("a line has " + counted(line.size(), "point") + ", and needs two or more; redraw or remove it");
  features_.back().lines.push_back(std::move(line));
}

bool Features::take_as_span() {
  Feature& feature = features_.back();
  const auto names = [&](Field end) {
    return std::ranges::any_of(feature.attributes.children, [&](const Tree& child) {
      const std::optional<Meaning> meaning = meaning_of(child.key);
      return meaning && meaning->field == end && (!is_blank(child.text) || !child.children.empty());
    });
  };
  feature.is_undrawn_span = names(Field::from) && names(Field::to);
  return feature.is_undrawn_span;
}

// A backup over a span that is not there would feign protection.
void Features::drop_unbuilt() {
  std::map<std::string, std::size_t> statuses;
  for (const Feature& feature : features_) {
    if (is_unbuilt(feature)) ++statuses[attribute_of(feature.attributes, {"status"})];
  }
  if (statuses.empty() || source_.options.is("spans", "all")) return;
  std::vector<std::string> counts;
  counts.reserve(statuses.size());
  for (const auto& [status, count] : statuses) counts.push_back(fmt::format("{} {}", count, status));
  std::erase_if(features_, is_unbuilt);
  const std::string message = fmt::format("left out the spans that are not in service ({}); see {}",
                                          first_few(counts), source_.option("spans", "all"));
  if (std::ranges::none_of(features_, is_span)) source_.fail(0, "no link is left: " + message);
  source_.note(message);
}

void Features::add_nodes(RawNetwork& network) const {
  std::vector<const Feature*> sites;
  for (const Feature& feature : features_) {
    if (!feature.points.empty()) sites.push_back(&feature);
  }
  if (sites.empty()) return;
  Columns columns(source_, Role::nodes, attribute_names(sites), 0);
  const auto value = [&, named = named_columns(source_.options, Role::nodes)](
                         const Tree& item, Field field, std::initializer_list<std::string_view> usual) {
    if (std::ranges::count(named, field, &NamedColumn::field) == 0) return attribute_of(item, usual);
    return item[columns.name(columns.find(field))].text;
  };
  std::set<std::string> keys;
  for (const Feature* site : sites) {
    const std::string id = value(site->attributes, Field::id, {"id", "nodeid", "siteid", "code"}),
                      name = value(site->attributes, Field::name,
                                   {"name", "label", "sitename", "nodename", "site", "city", "title"});
    for (const Position point : site->points) {
      std::string key = id.empty() ? name : id;
      const bool is_unnamed = key.empty();
      for (std::size_t n = network.nodes.size() + 1; key.empty() || !keys.insert(key).second; ++n)
        key = (is_unnamed ? "site-" : "") + std::to_string(n);
      network.nodes.push_back({key, name.empty() ? id : name, site->attributes.line, point.lon, point.lat});
    }
  }
}

void Features::add_links(RawNetwork& network) {
  std::vector<const Feature*> spans;
  for (const Feature& feature : features_) {
    if (is_span(feature)) spans.push_back(&feature);
  }
  if (spans.empty() || source_.role == Role::nodes) return;
  Columns columns(source_, Role::network, attribute_names(spans), 0);
  const std::string from = columns.name(columns.find(Field::from)),
                    to = columns.name(columns.find(Field::to));
  std::set<std::string> known;
  for (const RawNode& node : network.nodes) known.insert(node.key);
  std::vector<Tree> edges;
  std::vector<RawLink> drawn;
  std::vector<bool> is_part;  // of a feature, whose stated length is then not its own
  std::size_t gapped = 0, divided = 0;
  for (const Feature* span : spans) {
    const Tree& item = span->attributes;
    const RawLink ends{from.empty() ? "" : end_named(item[from], network, known),
                       to.empty() ? "" : end_named(item[to], network, known)};
    std::vector<Polyline> parts = geography::merged_lines(span->lines);
    if (parts.size() > 1 && !ends.from.empty() && !ends.to.empty()) {
      constexpr std::size_t kMostParts = 300;
      source_.require_at_most(parts.size(), kMostParts, "separate parts of one link", item.line);
      parts = {chained(std::move(parts))};
      ++gapped;
    }
    if (parts.empty()) parts.emplace_back(span->lines.empty() ? Polyline() : span->lines.front());
    divided += parts.size() > 1 ? 1 : 0;
    for (Polyline& part : parts) {
      drawn.push_back(parts.size() > 1 ? RawLink() : ends);
      drawn.back().route = std::move(part);
      is_part.push_back(parts.size() > 1);
      // The reader of graphs knows lengths, slots and SRLGs, and wants ends.
      Tree& edge = edges.emplace_back(item);
      std::erase_if(edge.children, [](const Tree& child) { return child.key == "directed"; });
      for (const std::string& key : {std::string("source"), std::string("target"), from, to}) {
        std::erase_if(edge.children, [&](const Tree& child) { return child.key == key; });
        if (!key.empty()) edge.children.push_back({key, "end", item.line});
      }
    }
  }
  Graph graph{.direction = Direction::two_way};
  for (const Tree& edge : edges) graph.edges.push_back(&edge);
  RawNetwork read = read_graph(source_, graph);
  read.nodes = std::move(network.nodes);
  network = std::move(read);
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    RawLink& link = network.links[i];
    link.from = drawn[i].from;
    link.to = drawn[i].to;
    link.route = std::move(drawn[i].route);
    if (is_part[i]) link.length.reset();
    if (link.key.empty()) link.key = attribute_of(edges[i], {"name"});
  }
  if (gapped > 0)
    source_.note(fmt::format("joined the separate parts of {} by straight lines", counted(gapped, "route")));
  if (divided > 0)
    source_.note(fmt::format("took each separate part of {} as a link", counted(divided, "feature")));
}

RawNetwork Features::network(std::string format) {
  if (source_.role != Role::nodes) drop_unbuilt();
  RawNetwork network;
  add_nodes(network);
  add_links(network);
  // OFDS states its lengths in km.
  network.lengths_are_km = network.length_key == "fibreLength" && !source_.options.has("length_unit");
  network.format = std::move(format);
  network.lists_nodes = network.is_map = true;
  network.coordinates = Coordinates::degrees;
  if (!passed_over_.empty()) {
    const std::set<std::string> kinds(passed_over_.begin(), passed_over_.end());
    source_.note(fmt::format("passed over what is neither a point nor a line, in {}: {}",
                             counted(passed_over_.size(), "place"),
                             quoted_list({kinds.begin(), kinds.end()})));
  }
  return network;
}

}  // namespace eonplan::formats
