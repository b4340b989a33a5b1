#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "scenario/results/model_map.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/json_item.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

std::vector<JsonItem> items_if_any(const JsonItem& object, const char* key) {
  const std::optional<JsonItem> list = object.find(key);
  return list ? list->items() : std::vector<JsonItem>();
}

int map_position(const JsonItem& item, std::size_t count) {
  const int position = item.integer();
  if (position < 0 || static_cast<std::size_t>(position) >= count) {
    item.fail(fmt::format("must count from 0 and be below {}; generate the model again", count));
  }
  return position;
}

std::vector<int> map_positions(const JsonItem& list, std::size_t count) {
  std::vector<int> positions;
  for (const JsonItem& item : list.items()) positions.push_back(map_position(item, count));
  return positions;
}

MapColumn read_map_column(const JsonItem& item) {
  return {item.get("name").text(), item.get("index").integer(), item.get("cost").number()};
}

MapHop read_map_hop(const JsonItem& item, std::size_t links) {
  return {read_map_column(item), {map_position(item.get("link"), links), item.get("forward").boolean()}};
}

std::vector<MapSegment> read_map_segments(const JsonItem& pair, const char* key, std::size_t links) {
  std::vector<MapSegment> segments;
  for (const JsonItem& item : items_if_any(pair, key)) {
    const int end = map_position(item.get("end"), links + 1);
    if (end <= (segments.empty() ? 0 : segments.back().end))
      item.fail("must end after the segment before it; generate the model again");
    segments.push_back({end, map_position(item.get("modulation"), limits::kModulations),
                        map_position(item.get("slots"), limits::kSlots + 1)});
  }
  if (!segments.empty() && segments.back().end != static_cast<int>(links))
    pair.get(key).fail("must cover the path; generate the model again");
  return segments;
}

MapPair read_map_pair(const JsonItem& item, std::size_t links) {
  MapPair pair{read_map_column(item), map_positions(item.get("active"), links),
               map_positions(item.get("backup"), links)};
  pair.active_segments = read_map_segments(item, "active_segments", pair.active.size());
  pair.backup_segments = read_map_segments(item, "backup_segments", pair.backup.size());
  for (const bool of_fibres : {false, true}) {
    for (const JsonItem& entry : items_if_any(item, of_fibres ? "fibres" : "first_slots")) {
      const bool backup = entry.get("backup").boolean();
      const std::size_t places = of_fibres ? (backup ? pair.backup : pair.active).size()
                                           : (backup ? pair.backup_segments : pair.active_segments).size();
      (of_fibres ? pair.fibres : pair.first_slots)
          .push_back({read_map_column(entry), backup, map_position(entry.get("place"), places),
                      map_position(entry.get("value"), limits::kSlots)});
    }
  }
  return pair;
}

MapFlow read_map_flow(const JsonItem& item, std::size_t links) {
  MapFlow flow;
  for (const JsonItem& hop : item.get("arcs").items()) flow.hops.push_back(read_map_hop(hop, links));
  if (const auto modulation = item.find("modulation")) {
    flow.mode = {map_position(*modulation, limits::kModulations),
                 map_position(item.get("slots"), limits::kSlots + 1)};
  }
  return flow;
}

MapChoice read_map_choice(const JsonItem& item, std::size_t flows) {
  MapChoice choice{read_map_column(item)};
  if (const auto active = item.find("active")) choice.active = map_position(*active, flows);
  if (const auto backup = item.find("backup")) choice.backup = map_position(*backup, flows);
  return choice;
}

MapDemand read_map_demand(const JsonItem& item, std::size_t links) {
  MapDemand demand{item.get("id").text()};
  for (const JsonItem& hop : items_if_any(item, "active")) demand.active.push_back(read_map_hop(hop, links));
  for (const JsonItem& hop : items_if_any(item, "backup")) demand.backup.push_back(read_map_hop(hop, links));
  for (const JsonItem& pair : items_if_any(item, "pairs")) demand.pairs.push_back(read_map_pair(pair, links));
  for (const JsonItem& flow : items_if_any(item, "flows")) demand.flows.push_back(read_map_flow(flow, links));
  for (const JsonItem& choice : items_if_any(item, "choices"))
    demand.choices.push_back(read_map_choice(choice, demand.flows.size()));
  return demand;
}

void read_map_head(const JsonItem& root, ModelMap& map) {
  const JsonItem format = root.get("format");
  if (format.integer() > ModelMap::kFormat) {
    format.fail(fmt::format("this map has format {}, which needs a newer eonplan; this one reads format {}",
                            format.integer(), ModelMap::kFormat));
  }
  map.format = format.integer();
  if (map.format < 1) format.fail("must be 1 or more");
  map.scenario = root.get("scenario").text();
  map.fingerprint = root.get("fingerprint").text();
  const std::vector<std::string> formulations = {"flow", "compact", "path", "channel"};
  map.formulation = formulations[root.get("formulation").choice(formulations)];
  if (const auto item = root.find("candidates")) map.candidates = item->text();
  map.holds_optimum = root.get("holds_optimum").boolean();
  map.bound_meaning = root.get("bound_meaning").text();
  if (const auto item = root.find("lower_bound")) map.lower_bound = item->number();
  if (const auto item = root.find("cut_bound")) map.cut_bound = item->number();
  if (const auto item = root.find("start_objective")) map.start_objective = item->number();
}

void read_map_columns(const JsonItem& root, ModelMap& map) {
  if (const auto item = root.find("columns")) map.columns = item->integer();
  map.stamp = read_map_column(root.get("stamp"));
  map.stamp_value = root.get("stamp_value").integer();
  if (const auto item = root.find("busiest")) map.busiest = read_map_column(*item);
  for (const JsonItem& column : items_if_any(root, "other_costs"))
    map.other_costs.push_back(read_map_column(column));
  for (const JsonItem& set : root.get("sets").items()) {
    std::vector<std::string>& labels = map.sets.emplace_back();
    for (const JsonItem& label : set.items()) labels.push_back(label.text());
  }
  for (const JsonItem& family : root.get("families").items()) {
    map.families.push_back({family.get("name").text(), map_positions(family.get("sets"), map.sets.size()),
                            family.get("integer").boolean()});
  }
  for (const JsonItem& link : root.get("links").items()) {
    map.links.push_back({link.get("id").text(), read_map_column(link.get("capacity"))});
    if (const auto back = link.find("back_capacity")) map.links.back().back_capacity = read_map_column(*back);
  }
  for (const JsonItem& item : items_if_any(root, "packing")) {
    FormedDemand& formed =
        map.packing.emplace_back(FormedDemand{item.get("id").text(), item.get("gbps").number()});
    for (const JsonItem& id : item.get("carries").items()) formed.carries.push_back(id.text());
  }
  for (const JsonItem& demand : root.get("demands").items()) {
    map.demands.push_back(read_map_demand(demand, map.links.size()));
  }
}

}  // namespace

ModelMap parse_model_map(const std::string& json, const std::string& file) {
  if (!trim(json).starts_with('{') || json.find("\"fingerprint\"") == std::string::npos) {
    throw InputError(file, 0, "is no model map; `eonplan generate -o MODEL` writes one as MODEL.map.json");
  }
  const JsonItem::Document document{json, file};
  const nlohmann::json tree = JsonItem::parse(document);
  const JsonItem root(document, tree);
  ModelMap map;
  read_map_head(root, map);
  read_map_columns(root, map);
  return map;
}

ModelMap load_model_map(const std::filesystem::path& file) {
  return parse_model_map(read_text(file, "", limits::kResultBytes).utf8, file);
}

}  // namespace eonplan
