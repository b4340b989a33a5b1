#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "scenario/link_names.hpp"
#include "scenario/yaml/value.hpp"

// Names as a scenario file states them, and what they refer to. Each function throws InputError.
namespace eonplan::keys {

std::string read_name(const yaml::Value& value);
// The item as messages should call it: "link south" by its id, or "link A-B" by its ends.
yaml::Value titled(const yaml::Value& item, const std::string& kind);

// The ids of one kind, in the order in which they came.
class Ids {
 public:
  // `kind` is what messages call an item.
  explicit Ids(const char* kind) : kind_(kind) {}
  template <class Item>
  Ids(const char* kind, const std::vector<Item>& items, std::string Item::*id = &Item::id) : kind_(kind) {
    for (const Item& item : items) insert(item.*id);
  }

  // Refuses an id that is there already.
  std::string add(const yaml::Value& id, const std::string& ending = "");
  bool contains(const std::string& id) const;
  // `place` is where the id stands.
  int index_of(const std::string& id, const yaml::Value& place) const;

 private:
  bool insert(const std::string& id);

  const char* kind_;
  std::vector<std::string> ids_;
  std::unordered_map<std::string, int> index_;
};

// The nodes, links, SRLGs, modulations and classes that have been read so far.
struct Names {
  explicit Names(const Scenario& scenario)
      : nodes("node", scenario.nodes),
        srlgs("SRLG", scenario.srlgs),
        modulations("modulation", scenario.modulations, &Modulation::name),
        links(scenario),
        classes(scenario.classes) {}

  int node(const yaml::Value& item) const { return nodes.index_of(read_name(item), item); }
  int link(const std::string& name, const yaml::Value& place) const;
  // What `node:M`, `link:A-B` or `srlg:d1` names.
  Element element(const yaml::Value& item) const;
  // Its index in `classes`.
  int service_class(const yaml::Value& item) const;

  Ids nodes, srlgs, modulations;
  LinkNames links;
  std::vector<ServiceClass> classes;
};

}  // namespace eonplan::keys
