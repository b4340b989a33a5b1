#include "runners/planner/slots/conflict/packer.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

namespace eonplan::slots {

void Packer::begin(Layout& layout) {
  fibres_.resize(layout.problem().edges());
  for (std::vector<Fibre>& own : fibres_) {
    own.resize(std::max<std::size_t>(1, own.size()));
    for (Fibre& fibre : own) {
      fibre.taken.clear();
      fibre.unshared.clear();
      fibre.top = 0;
    }
  }
  placed_backups_.clear();
  placed_ = 0;
  late_ = false;
  layout.kept().for_each([&](int s) {
    if (layout.in_use(s)) hold(layout, s);
  });
}

void Packer::look_at_clock(const Stop& late) {
  constexpr int kBetweenLooks = 256;
  late_ = late_ || (++placed_ % kBetweenLooks == 0 && late.reached());
}

void Packer::hold(const Layout& layout, int s) {
  if (layout.is_shared(s)) placed_backups_.insert(s);
  for (int hop = 0; const int e : layout.edges(s)) {
    const int f = layout.fibre(s, hop++);
    if (f >= std::ssize(fibres_[e])) fibres_[e].resize(f + 1);
    Fibre& fibre = fibres_[e][f];
    fibre.top = std::max(fibre.top, layout.end(s));
    if (late_) continue;
    fibre.taken.insert(layout.first(s), layout.end(s));
    if (!layout.is_shared(s)) fibre.unshared.insert(layout.first(s), layout.end(s));
  }
}

// Only for a segment that shares no slot.
void Packer::release(const Layout& layout, int s) {
  for (int hop = 0; const int e : layout.edges(s)) {
    Fibre& fibre = fibres_[e][layout.fibre(s, hop++)];
    if (late_) {
      fibre.top = layout.first(s);
      continue;
    }
    fibre.taken.erase(layout.first(s), layout.end(s));
    fibre.unshared.erase(layout.first(s), layout.end(s));
    fibre.top = fibre.taken.top();
  }
}

void Packer::list_rooms(Layout& layout, int s, bool same_fibres) {
  const Problem& problem = layout.problem();
  const std::span<const int> edges = layout.edges(s);
  const bool shared = layout.is_shared(s);
  const auto add_fibre = [&](Room& room, const Fibre& fibre) {
    room.from = std::max(room.from, late_ ? fibre.top : 0);
    if (!late_) room.blocked.unite(shared ? fibre.unshared : fibre.taken);
  };
  const auto find_backups = [&](std::span<const int> on) {
    backups_.clear();
    if (!shared || late_) return;
    backups_ = layout.neighbours(layout.lightpath(s), layout.column(layout.demand(s)), on);
    backups_.intersect(placed_backups_);
  };
  const std::span<const int> singles = layout.single_fibres(edges);
  rooms_.resize(singles.size() < edges.size() ? 1 + edges.size() : 1);
  rooms_[0].resize(1);
  Room& common = rooms_[0][0];
  common.from = 0;
  common.blocked.clear();
  for (const int e : singles) add_fibre(common, fibres_[e][0]);
  find_backups(singles);
  backups_.for_each([&](int t) { common.blocked.insert(layout.first(t), layout.end(t)); });
  if (rooms_.size() == 1) return;

  find_backups(edges);
  for (int hop = 0; hop < std::ssize(edges); ++hop) {
    const int e = edges[hop];
    std::vector<Room>& rooms = rooms_[1 + hop];
    rooms.clear();
    if (problem.edge(e).fibres == 1) rooms.emplace_back();
    for (int f = 0; f < std::ssize(layout.on_fibres(e)); ++f) {
      if (same_fibres ? f != layout.fibre(s, hop) : layout.on_fibres(e)[f].empty()) continue;
      Room& room = rooms.emplace_back(Room{f});
      if (f < std::ssize(fibres_[e])) add_fibre(room, fibres_[e][f]);
      if (!shared || late_) continue;
      for (const int t : layout.on_fibres(e)[f]) {
        if (backups_.has(t)) room.blocked.insert(layout.first(t), layout.end(t));
      }
    }
  }
}

// Each list of rooms pushes the start up to where one of them has space, until all agree.
int Packer::lowest_start(const Problem& problem, int lowest, int slots) const {
  for (int first = lowest;;) {
    const int before = first;
    for (std::size_t n = 0; n < rooms_.size(); ++n) {
      if (lights_[n] != 0) continue;
      int least = kUnlimited;
      for (auto room = rooms_[n].begin(); room != rooms_[n].end() && least > first; ++room)
        least = std::min(least, room->blocked.gap(std::max(first, room->from), slots));
      first = least;
    }
    first = problem.reserved().next_start(first, slots);
    if (first == before) return first;
  }
}

void Packer::place(Layout& layout, int s, bool same_fibres) {
  const Problem& problem = layout.problem();
  const std::span<const int> edges = layout.edges(s);
  const int slots = layout.slots(s), lowest = layout.lowest(s);
  list_rooms(layout, s, same_fibres);
  lights_.clear();
  for (const std::vector<Room>& rooms : rooms_) lights_.push_back(static_cast<char>(rooms.empty()));
  int first = lowest_start(problem, lowest, slots);
  if (first + slots > layout.band(s) && !same_fibres && rooms_.size() > 1) {
    // Lights a fibre wherever it can, and then does without as many as it can, the longest first.
    std::vector<int> hops(edges.size());
    std::iota(hops.begin(), hops.end(), 0);
    std::erase_if(hops, [&](int hop) {
      return lights_[1 + hop] != 0 || problem.edge(edges[hop]).fibres == 1 ||
             !layout.has_empty_fibre(edges[hop]);
    });
    std::ranges::stable_sort(hops, std::greater(), [&](int hop) { return problem.length(edges[hop]); });
    for (const int hop : hops) lights_[1 + hop] = 1;
    first = lowest_start(problem, lowest, slots);
    for (const int hop : hops) {
      lights_[1 + hop] = 0;
      const int without = lowest_start(problem, lowest, slots);
      lights_[1 + hop] = static_cast<char>(without + slots > layout.band(s));
      if (lights_[1 + hop] == 0) first = without;
    }
  }
  std::vector<int> fibres;
  for (std::size_t n = 1; n < rooms_.size(); ++n) {
    const auto room = std::ranges::find_if(rooms_[n], [&](const Room& one) {
      return one.from <= first && one.blocked.gap(first, slots) == first;
    });
    const std::vector<std::vector<int>>& all = layout.on_fibres(edges[n - 1]);
    const auto empty = std::ranges::find_if(all, [](const std::vector<int>& on) { return on.empty(); });
    fibres.push_back(room != rooms_[n].end() ? room->fibre : static_cast<int>(empty - all.begin()));
  }
  layout.move(s, first, fibres);
}

void Packer::pack(Layout& layout, const Stop& late) {
  std::vector<int> order = layout.movable();
  std::ranges::stable_sort(order, std::greater(), [&](int s) {
    return std::tuple(-layout.band(s), !layout.is_shared(s), layout.slots(s) * layout.edges(s).size());
  });
  begin(layout);
  for (const int s : order) {
    look_at_clock(late);
    place(layout, s, false);
    hold(layout, s);
  }
}

void Packer::pack_around(Layout& layout, const std::vector<int>& lightpaths) {
  std::vector<int> order;
  begin(layout);
  for (const int s : layout.movable()) {
    if (std::ranges::count(lightpaths, layout.lightpath(s)) > 0) {
      order.push_back(s);
    } else {
      hold(layout, s);
    }
  }
  for (const int s : order) {
    place(layout, s, false);
    hold(layout, s);
  }
}

void Packer::pack_what_fits(Layout& layout, const std::vector<int>& demands, const Stop& late) {
  const ColumnPtr unserved = std::make_shared<const Column>();
  begin(layout);
  std::vector<int> held, shared;
  for (const int d : demands) {
    look_at_clock(late);
    held.clear();
    shared.clear();
    bool fits = true;
    layout.each_segment(d, [&](int s) {
      if (layout.kept().has(s) || !fits) return;
      place(layout, s, false);
      fits = layout.end(s) <= layout.band(s) || layout.problem().is_kept(active_of(d));
      if (!fits) return;
      // A backup may meet its own active path on a bridge, so that is held at once.
      (layout.is_shared(s) ? shared : held).push_back(s);
      if (!layout.is_shared(s)) hold(layout, s);
    });
    if (fits) {
      for (const int s : shared) hold(layout, s);
      continue;
    }
    for (; !held.empty(); held.pop_back()) release(layout, held.back());
    layout.choose(d, unserved);
  }
}

// In this order no segment has to move up, as those before it have only moved down.
void Packer::lower(Layout& layout) {
  std::vector<int> order = layout.movable();
  std::ranges::stable_sort(order, {}, [&](int s) { return layout.first(s); });
  begin(layout);
  for (const int s : order) {
    place(layout, s, true);
    hold(layout, s);
  }
}

}  // namespace eonplan::slots
