#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "scenario/keys/types.hpp"

// A table has an entry for each key of one kind of item. Reading, writing, the fingerprint and the schema
// all follow from it.
namespace eonplan::keys {

template <class Item>
struct Key {
  KeyInfo info;
  // Absent where the reader of the section deals with the key itself, as with a demand's `count`.
  std::function<void(const yaml::Value&, const Names&, Item&)> read;
  // Empty text leaves the key out. Absent where reading leaves nothing of the key, as with `growth`.
  std::function<std::string(const Item& item, const Item& defaults, const Scenario&)> write;
};

// A key that is held in one member, of the type's own C++ type or an optional of it. Its default is the
// member's, and it is neither written nor hashed while it has that value.
template <class Item, class Member, class T>
Key<Item> key(const char* name, Member Item::*member, const Type<T>& type, const char* description,
              KeyRules rules = {}) {
  return {
      {name, type.shape, description, rules},
      [member, read = type.read](const yaml::Value& value, const Names& names, Item& item) {
        item.*member = read(value, names);
      },
      [member, text = type.text, rules](const Item& item, const Item& defaults, const Scenario& scenario) {
        const bool anyway = rules.required || (rules.written_if && rules.written_if(scenario));
        if (!anyway && item.*member == defaults.*member) return std::string();
        const std::optional<T> value = item.*member;
        return value ? text(*value, scenario) : std::string();
      }};
}

// The key of a part of an item, as a key of the item.
template <class Item, class Part>
Key<Item> within(Part Item::*part, const Key<Part>& key) {
  Key<Item> outer{
      key.info,
      [part, read = key.read](const yaml::Value& value, const Names& names, Item& item) {
        read(value, names, item.*part);
      },
      [part, write = key.write](const Item& item, const Item& defaults, const Scenario& scenario) {
        return write(item.*part, defaults.*part, scenario);
      }};
  if (!key.read) outer.read = nullptr;
  if (!key.write) outer.write = nullptr;
  return outer;
}

// A key and its value as YAML.
using Entry = std::pair<std::string, std::string>;
// "{a: 1, b: 2}".
std::string flow_map(const std::vector<Entry>& entries);
// Each line of a block begins with its line break, so that a block can follow a key's colon.
std::string block_map(const std::vector<Entry>& entries);

template <class Item>
class Table {
 public:
  // Keys are written in this order. With `or_file`, a map that names a `file` may stand in for the item.
  explicit Table(std::vector<Key<Item>> keys, Item defaults = {}, bool or_file = false)
      : keys_(std::move(keys)), defaults_(std::move(defaults)), or_file_(or_file), shape_(map_shape({})) {
    for (const Key<Item>& key : keys_) shape_.keys.push_back(key.info);
  }

  const std::vector<Key<Item>>& keys() const { return keys_; }
  const Item& defaults() const { return defaults_; }
  const Shape& shape() const { return shape_; }

  void refuse_unknown_keys(const yaml::Value& map) const { allow_keys(map, shape_, or_file_); }

  // `item` with all that the map states. Throws InputError.
  Item read(const yaml::Value& map, const Names& names, Item item) const {
    refuse_unknown_keys(map);
    for (const Key<Item>& key : keys_) {
      const std::optional<yaml::Value> value = key.info.find_in(map);
      if (value && key.read) key.read(*value, names, item);
    }
    return item;
  }
  Item read(const yaml::Value& map, const Names& names) const { return read(map, names, defaults_); }

  // What a file must state for `item` to be read from `defaults`.
  std::vector<Entry> entries(const Item& item, const Item& defaults, const Scenario& scenario) const {
    std::vector<Entry> stated;
    for (const Key<Item>& key : keys_) {
      std::string text = key.write ? key.write(item, defaults, scenario) : "";
      if (!text.empty()) stated.emplace_back(key.info.name, std::move(text));
    }
    return stated;
  }
  std::vector<Entry> entries(const Item& item, const Scenario& scenario) const {
    return entries(item, defaults_, scenario);
  }

 private:
  std::vector<Key<Item>> keys_;
  Item defaults_;
  bool or_file_;
  Shape shape_;
};

// A whole item as the value of a key. The table must outlive the type.
template <class Item>
Type<Item> map_of(const Table<Item>& table) {
  return {table.shape(),
          [&table](const yaml::Value& map, const Names& names) { return table.read(map, names); },
          [&table](const Item& item, const Scenario& scenario) {
            return flow_map(table.entries(item, scenario));
          }};
}

}  // namespace eonplan::keys
