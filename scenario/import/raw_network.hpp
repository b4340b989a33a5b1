#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scenario/import/source.hpp"
#include "scenario/scenario.hpp"

// What a file states, before anything is guessed. Every reader makes one, and settle/ makes a scenario of it.
namespace eonplan::formats {

enum class Direction { one_way, two_way, unstated };
enum class Coordinates { degrees, plane, unstated };

struct Unit {
  std::optional<double> size;  // in km or Gb/s
  std::string unknown;         // or else its name, if the file states one that is not known

  bool is_stated() const { return size || !unknown.empty(); }
  Unit or_else(const Unit& other) const { return is_stated() ? *this : other; }
};

struct Amount {
  double value = 0;
  Unit unit;
};

struct RawNode {
  std::string key;    // what the file's links and demands call it
  std::string label;  // a better id than the key, if there is one
  int line = 0;
  std::optional<double> x, y;  // longitude and latitude, on the globe
  std::string name;
  std::vector<std::string> aliases;  // what other files may call it
  std::string kind;                  // such as ROADM or ILA
  Stated keys;

  const std::string& called() const { return label.empty() ? key : label; }
};

struct RawLink {
  std::string from, to;
  int line = 0;
  Direction direction = Direction::unstated;
  std::optional<Amount> length;
  std::string key;       // what the file calls it
  std::string id;        // the same, if a person chose it and the scenario should keep it
  std::string opposite;  // the key of its other direction, if the file says
  std::optional<int> slots;
  std::optional<Amount> length_back;  // if the other direction has one of its own
  std::vector<Span> spans;            // in order from `from`, if the file has its fibres
  Polyline route;                     // in either direction
  Stated keys;
};

struct RawDemand {
  std::string from, to;
  int line = 0;
  Amount rate;
  std::string id;
  std::optional<int> count;  // so many demands of that rate
  Stated keys;
  bool has_rate = true;
};

// One mention of something that an SRLG holds.
struct RawMember {
  enum class Kind { own_link, link_names, ends, node };

  std::string srlg;
  int line = 0;
  Kind kind = Kind::own_link;
  int link = 0;             // for own_link: an index of the file's links
  std::string name, other;  // one or several links; two nodes; or one node
  Stated keys;              // of the SRLG
};

// The problem that a benchmark's format stands for.
struct ImpliedSettings {
  eonplan::Direction direction;
  Protection protection;
  Objective minimize;
  Modulation modulation;
};

struct RawNetwork {
  std::string format;  // as people call it
  std::vector<RawNode> nodes;
  bool lists_nodes = true;      // otherwise a node exists by being mentioned
  bool nodes_by_order = false;  // whether the format tells nodes by their place in the list
  // The columns of a table of nodes that have no known meaning: each its heading, and then its cells.
  std::vector<std::vector<std::string>> spare_columns;
  std::optional<long long> announced_nodes;
  Coordinates coordinates = Coordinates::unstated;
  bool in_gnpy_layout = false;  // of a table, whose sites may then be mere amplifiers
  bool is_map = false;          // then the ends of links may be unnamed, until join_routes

  std::vector<RawLink> links;
  std::string length_key;               // the column or attribute that the lengths are from
  std::vector<std::string> other_keys;  // those that might hold lengths, where none is known to
  bool measures_routes = true;          // for the links that state no length
  bool lengths_are_km = false;          // the reader has applied the option for their unit

  std::vector<RawMember> members;
  std::set<std::string> risk_keys;  // the attributes that were read as SRLGs, or noted as unused
  int doubtful_line = -1;           // of a row of members that may be a header in unknown words

  std::vector<RawDemand> demands;
  Direction traffic = Direction::one_way;
  std::vector<std::string> traffic_notes;  // of interest only if these demands are used
  std::optional<ImpliedSettings> implied;  // likewise
};

}  // namespace eonplan::formats
