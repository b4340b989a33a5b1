#pragma once

#include <algorithm>

#include "scenario/import/currency.hpp"
#include "scenario/import/key_columns.hpp"
#include "scenario/keys/keys.hpp"

namespace eonplan::formats {

// Gives the items of one kind the keys that their file states, and the defaults that stand beside the file.
template <class Item>
class StatedKeys {
 public:
  StatedKeys(const Source& source, Role role, const keys::Table<Item>& table, const Scenario& scenario)
      : source_(source),
        table_(table),
        names_(scenario),
        currency_(scenario.costs.currency),
        defaults_(source.role == role ? source.defaults : Stated()) {}

  // `title` is what messages call the item. It takes no default for the keys that it `has`
  // from elsewhere. Returns its keys as a map.
  yaml::Tree read(const Stated& stated, int line, const std::string& title, Item& item,
                  const std::vector<std::string>& has = {}) const {
    yaml::Tree tree = item_tree(source_, line, table_.shape(), stated, defaults_);
    const auto is_had = [&](const yaml::Tree& value) { return std::ranges::count(has, value.key) > 0; };
    tree.children.erase(
        std::remove_if(tree.children.begin() + std::ssize(stated), tree.children.end(), is_had),
        tree.children.end());
    if (tree.children.empty()) return tree;
    settle_currency(tree, currency_);
    const yaml::Value map = yaml::Value(tree).named(title);
    for (const keys::Key<Item>& key : table_.keys()) {
      if (!key.read || !map.find(key.info.name)) continue;
      if (const auto value = key.info.find_in(map)) key.read(*value, names_, item);
    }
    return tree;
  }

  const keys::Names& names() const { return names_; }

 private:
  const Source& source_;
  const keys::Table<Item>& table_;
  keys::Names names_;
  std::string currency_;
  Stated defaults_;
};

}  // namespace eonplan::formats
