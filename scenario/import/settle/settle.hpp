#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/import/raw_network.hpp"
#include "scenario/import/source.hpp"
#include "scenario/scenario.hpp"

// From what a file states to a scenario. Every guess is made here, whatever the format, and noted.
namespace eonplan::formats {

// What the network's file calls the scenario's nodes and links.
struct FileNames {
  std::unordered_map<std::string, int> node_by_key;
  std::unordered_map<std::string, int> node_by_alias;
  std::vector<int> link_by_index;  // -1 for a link that was dropped
  std::unordered_map<std::string, std::set<int>> links_by_key;
};

// Finds the scenario's node for a key of the network's own file, or of another.
class NodeFinder {
 public:
  NodeFinder(const Source& source, const Scenario& scenario, const FileNames& names);
  NodeFinder(const Source& source, const Scenario& scenario, const FileNames& names, const RawNetwork& other);

  bool knows(const std::string& key) const { return index_.contains(key); }
  int find(const std::string& key, int line) const;

 private:
  void add_other_names(const FileNames& names);
  bool goes_by_order(const RawNetwork& other) const;
  std::optional<int> by_name(const RawNode& node) const;

  const Source& source_;
  const Scenario& scenario_;
  std::unordered_map<std::string, int> index_;            // -1 for a name that several nodes have
  std::unordered_map<std::string, std::string> unknown_;  // the labels of keys that fit no node
};

// In a table of nodes, the column that fits the network best holds the ids.
void choose_node_ids(const Source& source, RawNetwork& node_file, const RawNetwork& network);
// Where the nodes come from a separate file, which a network that lists none of its own adopts whole.
void adopt_nodes(const Source& source, const RawNetwork& node_file, RawNetwork& network);
void settle_nodes(const Source& source, RawNetwork& network, Scenario& scenario, FileNames& names);
// Gives nodes that exist the coordinates and names of a separate file.
void update_nodes(const Source& source, const RawNetwork& node_file, const FileNames& names,
                  Scenario& scenario);

// For GNPy's layout of a table, where a row is a span and a site may be a mere amplifier.
void give_spans_usual_length(const Source& source, RawNetwork& network);
void join_amplified_spans(const Source& source, RawNetwork& network);

// In km, for each link of the file; nothing for a link to leave out. `ends` are the links' nodes.
std::vector<std::optional<double>> settle_lengths(const Source& source, const RawNetwork& network,
                                                  const std::vector<Node>& nodes,
                                                  const std::vector<Link>& ends);
void settle_links(const Source& source, const RawNetwork& network, Scenario& scenario, FileNames& names);

// Adds to the scenario's SRLGs. `is_own`: whether `file` is the network's.
void settle_srlgs(const Source& source, const RawNetwork& file, bool is_own, const FileNames& names,
                  Scenario& scenario);
// With `of_services` they are services, and it gets the place of each.
std::vector<Demand> settle_traffic(const Source& source, const RawNetwork& file, const NodeFinder& finder,
                                   const Scenario& scenario, Protection protection,
                                   std::vector<FilePlace>* of_services = nullptr);

// A few demands that let a network with no traffic be planned at once.
std::vector<Demand> placeholder_demands(const Source& source, const Scenario& scenario,
                                        Protection protection);

// Name what looks wrong in the result. Lengths that are plainly in another unit are refused.
void check_links(const Source& source, const RawNetwork& network, const Scenario& scenario);
void check_srlgs(const Source& source, const Scenario& scenario);

// Fails on a repeated id, and names the items that have none after their ends.
template <class Item>
void settle_ids(const Source& source, const std::vector<int>& lines, const std::vector<Node>& nodes,
                std::vector<Item>& items);

// Drops a self-loop with a note, or refuses it, as the options say.
void report_self_loops(const Source& source, const char* kind, const std::vector<std::string>& nodes,
                       int line);

// Without the noise that arithmetic leaves in the last digits.
double without_noise(double number);
double converted(double number, double factor);

// Sorts by the ends: tools that convert a network do not keep its order, yet the scenario should be the same.
// With `may_turn`, each item then runs from its lower node. Returns each item's new index.
template <class Item>
std::vector<int> put_in_node_order(std::vector<Item>& items, std::vector<int>& lines, double Item::*size,
                                   bool may_turn = true);

}  // namespace eonplan::formats
