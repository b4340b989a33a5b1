#pragma once

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenario/results/formed_demand.hpp"
#include "scenario/results/trace_path.hpp"

namespace eonplan {

struct MapColumn {
  std::string name;
  int index = 0;    // its place in the model file, from 0
  double cost = 0;  // its coefficient in the objective
};

struct MapHop {
  MapColumn column;
  Hop hop;
};

struct MapSegment {
  int end = 0;  // in the path's links
  int modulation = 0, slots = 0;
};

// In a channel model: a column that gives a segment its first slot, or a link of a path its fibre.
struct MapChannel {
  MapColumn column;
  bool backup = false;
  int place = 0;  // of the segment or the link, in its path
  int value = 0;
};

struct MapPair {
  MapColumn column;
  std::vector<int> active, backup;  // links, in order; none for a demand that is left unserved
  // None where a path is one segment, in the modulation that needs the fewest slots for its length.
  std::vector<MapSegment> active_segments, backup_segments;
  std::vector<MapChannel> first_slots, fibres;
};

// In a compact model: the columns of a path in one modulation.
struct MapFlow {
  struct Mode {
    int modulation = 0, slots = 0;
  };

  std::vector<MapHop> hops;
  std::optional<Mode>
      mode;  // none where the path takes the modulation that needs the fewest slots for its length
};

// In a compact model: a column that says which flows are the demand's paths.
struct MapChoice {
  MapColumn column;
  std::optional<int> active, backup;  // in the demand's flows; neither, if it leaves the demand out
};

struct MapDemand {
  std::string id;
  std::vector<MapHop> active, backup;  // in a flow model
  std::vector<MapPair> pairs;          // in a path model
  std::vector<MapFlow> flows;
  std::vector<MapChoice> choices;
};

struct MapLink {
  std::string id;
  MapColumn capacity;
  std::optional<MapColumn> back_capacity;  // under one-way traffic: from the link's `to`
};

// Its columns are named name(label,label), with a label from each of its sets.
struct MapFamily {
  std::string name;
  std::vector<int> sets;
  bool integer = false;
};

// What turns any solver's values for a generated model into routes. Demands and links are in the scenario's
// order. docs/any-solver.md describes the file.
struct ModelMap {
  static constexpr int kFormat = 3;  // the newest

  void needs_format(int least) { format = std::max(format, least); }
  bool has_channels() const { return formulation == "channel"; }

  int format = 1;  // the oldest whose readers decode it rightly

  std::string scenario, fingerprint;
  std::string formulation;
  std::string candidates;  // as --candidates gave it; empty where the model finds its own paths

  bool holds_optimum = false;  // the model's optimum is that of all routings
  std::string bound_meaning;   // what a solver's bound for this model is worth, in words
  std::optional<double> lower_bound, cut_bound, start_objective;  // of a priced list

  std::optional<int> columns;  // absent where a translator orders them, so that no index holds
  std::vector<std::vector<std::string>> sets;
  std::vector<MapFamily> families;
  // A column that is fixed at a number made from the whole model. Names alone do not tell two models apart.
  MapColumn stamp;
  int stamp_value = 0;

  std::optional<MapColumn> busiest;
  std::vector<MapColumn> other_costs;  // of transceivers and lit fibres
  std::vector<MapLink> links;
  std::vector<MapDemand> demands;
  std::vector<FormedDemand> packing;  // so that it can be read by a release that would pack otherwise
};

std::string model_map_json(const ModelMap& map);

// Both throw InputError. In a map that they return, every link and set that is referred to exists.
ModelMap parse_model_map(const std::string& json, const std::string& file);
ModelMap load_model_map(const std::filesystem::path& file);

}  // namespace eonplan
