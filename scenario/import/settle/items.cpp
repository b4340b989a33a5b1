#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <type_traits>
#include <unordered_set>

#include "scenario/import/settle/settle.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {

template <class Item>
void settle_ids(const Source& source, const std::vector<int>& lines, const std::vector<Node>& nodes,
                std::vector<Item>& items) {
  std::unordered_set<std::string> seen;
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i].id = source.name(items[i].id, lines[i]);
    if (items[i].id.empty() || seen.insert(items[i].id).second) continue;
    source.fail(lines[i],
                "the id " + in_quotes(items[i].id) + " is used twice; change one, or leave it empty");
  }
  give_default_ids(nodes, items);
}
template void settle_ids(const Source&, const std::vector<int>&, const std::vector<Node>&,
                         std::vector<Link>&);
template void settle_ids(const Source&, const std::vector<int>&, const std::vector<Node>&,
                         std::vector<Demand>&);

void report_self_loops(const Source& source, const char* kind, const std::vector<std::string>& nodes,
                       int line) {
  if (nodes.empty()) return;
  if (source.options.is("self_loops", "refuse")) {
    source.fail(line, fmt::format("a self-loop: a {} from {} to itself", kind, in_quotes(nodes.front())));
  }
  source.note(fmt::format("dropped {} (a {} from a node to itself) at {}; see {}",
                          counted(nodes.size(), "self-loop"), kind, quoted_list(nodes),
                          source.option("self_loops", "refuse")));
}

double without_noise(double number) { return parse_number(fmt::format("{:.13g}", number)).value_or(number); }

double converted(double number, double factor) {
  return factor == 1 ? number : without_noise(number * factor);
}

template <class Item>
std::vector<int> put_in_node_order(std::vector<Item>& items, std::vector<int>& lines, double Item::*size,
                                   bool may_turn) {
  for (Item& item : items) {
    if constexpr (std::is_same_v<Item, Demand>) {
      if (item.second_home) continue;
    }
    if (may_turn && item.from > item.to) std::swap(item.from, item.to);
  }
  std::vector<int> order(items.size()), new_index(items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](int i) { return std::tuple(items[i].from, items[i].to, items[i].*size); });
  const std::vector<Item> old_items = items;
  const std::vector<int> old_lines = lines;
  for (int i = 0; i < std::ssize(order); ++i) {
    items[i] = old_items[order[i]];
    lines[i] = old_lines[order[i]];
    new_index[order[i]] = i;
  }
  return new_index;
}
template std::vector<int> put_in_node_order(std::vector<Link>&, std::vector<int>&, double Link::*, bool);
template std::vector<int> put_in_node_order(std::vector<Demand>&, std::vector<int>&, double Demand::*, bool);

}  // namespace eonplan::formats
