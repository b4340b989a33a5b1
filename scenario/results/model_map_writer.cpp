#include <nlohmann/json.hpp>

#include "scenario/results/model_map.hpp"

namespace eonplan {
namespace {

using MapJson = nlohmann::ordered_json;

MapJson map_entry(const MapColumn& column) {
  return {{"name", column.name}, {"index", column.index}, {"cost", column.cost}};
}

MapJson map_entry(const MapHop& hop) {
  MapJson entry = map_entry(hop.column);
  entry["link"] = hop.hop.link;
  entry["forward"] = hop.hop.forward;
  return entry;
}

MapJson map_entry(const MapSegment& segment) {
  return {{"end", segment.end}, {"modulation", segment.modulation}, {"slots", segment.slots}};
}

MapJson map_entry(const MapChannel& channel) {
  MapJson entry = map_entry(channel.column);
  entry["backup"] = channel.backup;
  entry["place"] = channel.place;
  entry["value"] = channel.value;
  return entry;
}

MapJson map_entry(const MapPair& pair) {
  MapJson entry = map_entry(pair.column);
  entry["active"] = pair.active;
  entry["backup"] = pair.backup;
  for (const MapSegment& segment : pair.active_segments)
    entry["active_segments"].push_back(map_entry(segment));
  for (const MapSegment& segment : pair.backup_segments)
    entry["backup_segments"].push_back(map_entry(segment));
  for (const MapChannel& channel : pair.first_slots) entry["first_slots"].push_back(map_entry(channel));
  for (const MapChannel& channel : pair.fibres) entry["fibres"].push_back(map_entry(channel));
  return entry;
}

MapJson map_entry(const MapFlow& flow) {
  MapJson entry;
  if (flow.mode) entry = {{"modulation", flow.mode->modulation}, {"slots", flow.mode->slots}};
  entry["arcs"] = MapJson::array();
  for (const MapHop& hop : flow.hops) entry["arcs"].push_back(map_entry(hop));
  return entry;
}

MapJson map_entry(const MapChoice& choice) {
  MapJson entry = map_entry(choice.column);
  if (choice.active) entry["active"] = *choice.active;
  if (choice.backup) entry["backup"] = *choice.backup;
  return entry;
}

MapJson map_entry(const MapDemand& demand) {
  MapJson entry = {{"id", demand.id}};
  for (const MapHop& hop : demand.active) entry["active"].push_back(map_entry(hop));
  for (const MapHop& hop : demand.backup) entry["backup"].push_back(map_entry(hop));
  for (const MapPair& pair : demand.pairs) entry["pairs"].push_back(map_entry(pair));
  for (const MapChoice& choice : demand.choices) entry["choices"].push_back(map_entry(choice));
  for (const MapFlow& flow : demand.flows) entry["flows"].push_back(map_entry(flow));
  return entry;
}

MapJson map_entry(const MapLink& link) {
  MapJson entry = {{"id", link.id}, {"capacity", map_entry(link.capacity)}};
  if (link.back_capacity) entry["back_capacity"] = map_entry(*link.back_capacity);
  return entry;
}

MapJson map_entry(const FormedDemand& demand) {
  return {{"id", demand.id}, {"gbps", demand.gbps}, {"carries", demand.carries}};
}

MapJson map_entry(const MapFamily& family) {
  return {{"name", family.name}, {"sets", family.sets}, {"integer", family.integer}};
}

MapJson map_entry(const std::vector<std::string>& labels) { return labels; }

// A line for each key and each entry of a list: the head can be read, and no large tree is held.
class MapText {
 public:
  void value(const char* key, const MapJson& value) {
    begin(key);
    append(value);
  }
  template <class T>
  void value_if_any(const char* key, const std::optional<T>& any) {
    if (any) value(key, *any);
  }
  template <class T>
  void list(const char* key, const std::vector<T>& items) {
    begin(key);
    text_ += '[';
    for (const T& item : items) {
      text_ += &item == items.data() ? "\n    " : ",\n    ";
      append(map_entry(item));
    }
    text_ += "\n  ]";
  }
  std::string finish() { return std::move(text_ += "\n}\n"); }

 private:
  void begin(const char* key) { text_ += std::string(text_.empty() ? "{" : ",") + "\n  \"" + key + "\": "; }
  void append(const MapJson& value) {
    text_ += value.dump(-1, ' ', false, MapJson::error_handler_t::replace);
  }

  std::string text_;
};

}  // namespace

std::string model_map_json(const ModelMap& map) {
  MapText out;
  out.value("format", map.format);
  out.value("scenario", map.scenario);
  out.value("fingerprint", map.fingerprint);
  out.value("formulation", map.formulation);
  if (!map.candidates.empty()) out.value("candidates", map.candidates);
  out.value("holds_optimum", map.holds_optimum);
  out.value("bound_meaning", map.bound_meaning);
  if (!map.packing.empty()) out.value("bound_scope", "packing");
  out.value_if_any("lower_bound", map.lower_bound);
  out.value_if_any("cut_bound", map.cut_bound);
  out.value_if_any("start_objective", map.start_objective);
  out.value_if_any("columns", map.columns);
  out.value("stamp", map_entry(map.stamp));
  out.value("stamp_value", map.stamp_value);
  if (map.busiest) out.value("busiest", map_entry(*map.busiest));
  if (!map.other_costs.empty()) out.list("other_costs", map.other_costs);
  out.list("families", map.families);
  out.list("sets", map.sets);
  out.list("links", map.links);
  if (!map.packing.empty()) out.list("packing", map.packing);
  out.list("demands", map.demands);
  return out.finish();
}

}  // namespace eonplan
