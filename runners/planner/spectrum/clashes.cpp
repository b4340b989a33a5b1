#include "runners/planner/spectrum/clashes.hpp"

#include <algorithm>

namespace eonplan::spectrum {

void Clashes::forget(int i) {
  std::erase_if(list_, [i](const Clash& clash) { return clash.first == i || clash.second == i; });
}

void Clashes::find(Layout& layout, int i) {
  layout.overlapped_rivals(i).for_each([&](int j) { list_.emplace_back(i, j); });
  if (layout.rivals_itself(demand_of(i), layout.column(demand_of(i))) && layout.overlap(i, partner_of(i)) > 0)
    list_.emplace_back(i, partner_of(i));
}

void Clashes::keep_part(const Layout& layout, int part, int parts) {
  // In the order of the band, so that the clashes of one lightpath mostly go to one part.
  std::ranges::sort(list_, {},
                    [&](const Clash& clash) { return std::pair(layout.first(clash.first), clash); });
  all_ = list_;
  const auto start_of = [&](int at) { return all_.begin() + (std::ssize(all_) * at + parts - 1) / parts; };
  list_.assign(start_of(part), start_of(part + 1));
}

}  // namespace eonplan::spectrum
