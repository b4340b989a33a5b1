#include "runners/planner/spectrum/packer.hpp"

#include <functional>
#include <tuple>

namespace eonplan::spectrum {

namespace {

// The lowest start of `slots` adjacent slots that are neither blocked nor reserved.
int lowest_gap(const Bits& blocked, int slots, const std::vector<SlotRange>& reserved) {
  int first = blocked.gap(0, slots);
  for (const SlotRange& range : reserved) {
    if (range.first >= first + slots) break;
    if (range.last >= first) first = blocked.gap(range.last + 1, slots);
  }
  return first;
}

void stack_rest(Layout& layout, const std::vector<int>& order, std::size_t placed) {
  std::vector<int> top(layout.problem().edges(),
                       layout.reserved().empty() ? 0 : layout.reserved().back().last + 1);
  for (std::size_t n = 0; n < order.size(); ++n) {
    const int i = order[n];
    const std::vector<int>& edges = layout.path(i).edges;
    if (n >= placed) layout.move(i, top[std::ranges::max(edges, {}, [&](int e) { return top[e]; })]);
    for (const int e : edges) top[e] = std::max(top[e], layout.end(i));
  }
}

}  // namespace

void Packer::pack(Layout& layout, const std::vector<int>& order, const Stop& late) {
  for (std::vector<Bits>* by_edge : {&taken_, &unshared_}) {
    by_edge->resize(layout.problem().edges());
    for (Bits& slots : *by_edge) slots.clear();
  }
  placed_backups_.clear();
  for (std::size_t n = 0; n < order.size(); ++n) {
    if (n % 256 == 255 && late.reached()) return stack_rest(layout, order, n);
    place(layout, order[n]);
  }
}

void Packer::place(Layout& layout, int i) {
  const std::vector<int>& edges = layout.path(i).edges;
  const bool shared = layout.shared(i);
  blocked_.clear();
  for (const int e : edges) blocked_.unite(shared ? unshared_[e] : taken_[e]);
  if (shared) {
    layout.rivals_among(i, placed_backups_).for_each([&](int j) {
      blocked_.insert(layout.first(j), layout.end(j));
    });
    placed_backups_.insert(i);
  }
  const int first = lowest_gap(blocked_, layout.slots(i), layout.reserved());
  const int end = first + layout.slots(i);
  layout.move(i, first);
  for (const int e : edges) {
    taken_[e].insert(first, end);
    if (!shared) unshared_[e].insert(first, end);
  }
}

std::vector<int> order_by_slot(const Layout& layout) {
  std::vector<int> order = layout.lightpaths();
  std::ranges::stable_sort(order, {}, [&](int i) { return layout.first(i); });
  return order;
}

std::vector<int> order_by_size(const Layout& layout) {
  std::vector<int> order = layout.lightpaths();
  std::ranges::stable_sort(order, std::greater(), [&](int i) {
    return std::tuple(-layout.ceiling(i), !layout.shared(i), layout.slots(i) * layout.path(i).edges.size());
  });
  return order;
}

}  // namespace eonplan::spectrum
