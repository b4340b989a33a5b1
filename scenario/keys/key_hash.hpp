#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "scenario/keys/table.hpp"
#include "scenario/support/hash.hpp"

namespace eonplan::keys {

// Adds each key that bears on a plan and is off its default, under its name; but none of `left_out`.
template <class Item>
void hash_keys(const Table<Item>& table, std::span<const Item> items, const std::string& place,
               const std::vector<std::string>& left_out, const Scenario& scenario, Hash& hash) {
  for (const auto& [info, read, write] : table.keys()) {
    if (!write || !info.rules.bears_on_plan || std::ranges::count(left_out, info.name) > 0) continue;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const std::string text = write(items[i], table.defaults(), scenario);
      if (!text.empty()) hash.add(place).add(i).add(info.name).add(text);
    }
  }
}

}  // namespace eonplan::keys
