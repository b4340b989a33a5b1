#include "runners/planner/slots/conflict/spot_finder.hpp"

#include <algorithm>
#include <limits>

namespace eonplan::slots {

std::optional<Spot> SpotFinder::find(Layout& layout, const Request& request, const int* weights,
                                     Random& random) {
  const int i = layout.lightpath(request.segment), k = layout.index(request.segment);
  const Path& path = path_of(request.column->pair, i);
  const std::span<const int> edges = path.edges_of(k), singles = layout.single_fibres(edges);
  weights_ = weights;
  slots_ = path.segments[k].slots;
  if (request.top < slots_) return std::nullopt;
  sweep_single_fibres(layout, request, singles);
  if (path.segments[k].range.first > 0) profile_.bar(0, path.segments[k].range.first);
  const bool chooses_fibres = singles.size() < edges.size();
  if (chooses_fibres) {
    all_ = layout.neighbours(i, *request.column, edges);
    for (const int e : edges) {
      if (layout.problem().edge(e).fibres != 1 && !layout.has_empty_fibre(e))
        add_cheapest_fibre(layout, e, request.top);
    }
  }
  // With several fibres a neighbour may be counted on each edge, so the profile only ranks the first slots.
  const std::optional<std::int32_t> least =
      profile_.least(request.most_penalty * (chooses_fibres ? edges.size() : 1));
  if (!least) return std::nullopt;
  Spot spot{profile_.first_with(*least, request.band_ends, random)};
  if (chooses_fibres) {
    choose_fibres(layout, edges, spot);
  } else {
    spot.penalty = profile_.penalty_at(spot.first);
  }
  if (static_cast<double>(spot.penalty) > request.most_penalty) return std::nullopt;
  return spot;
}

void SpotFinder::sweep_single_fibres(Layout& layout, const Request& request, std::span<const int> edges) {
  singles_ = layout.neighbours(layout.lightpath(request.segment), *request.column, edges);
  singles_.move_to(kept_, layout.kept());
  profile_.begin(slots_, request.top);
  profile_.add(singles_, {layout.placement().first.data(), layout.ends(), weights_});
  profile_.sweep(request.bias);
  kept_.for_each([&](int s) { profile_.bar(layout.first(s), layout.end(s)); });
  for (const SlotRange& range : layout.problem().reserved().ranges) profile_.bar(range.first, range.last + 1);
}

void SpotFinder::add_cheapest_fibre(const Layout& layout, int e, int top) {
  least_.assign(profile_.values().size(), kBarred);
  for (const std::vector<int>& segments : layout.on_fibres(e)) {
    fibre_profile_.begin(slots_, top);
    for (const int s : segments)
      fibre_profile_.add(layout.first(s), layout.end(s), all_.has(s) ? weights_[s] : 0);
    fibre_profile_.sweep();
    if (!layout.kept().words().empty()) {
      for (const int s : segments) {
        if (layout.kept().has(s) && all_.has(s)) fibre_profile_.bar(layout.first(s), layout.end(s));
      }
    }
    keep_least(least_, fibre_profile_.values().data());
  }
  add_values(profile_.values(), least_.data());
}

// A fibre that is lit comes before an empty one, and an empty one before any conflict.
int SpotFinder::cheapest_fibre(const Layout& layout, int e, int first) const {
  constexpr std::int64_t kOut = std::numeric_limits<std::int32_t>::max() * std::int64_t{1'000'000};
  const std::vector<std::vector<int>>& fibres = layout.on_fibres(e);
  int best = static_cast<int>(fibres.size());
  std::int64_t least =
      best < layout.problem().edge(e).most_fibres() ? 2 : std::numeric_limits<std::int64_t>::max();
  for (int f = 0; f < std::ssize(fibres) && least > 0; ++f) {
    std::int64_t paid = fibres[f].empty() ? 1 : 0;
    for (const int s : fibres[f]) {
      const int overlap = std::min(first + slots_, layout.end(s)) - std::max(first, layout.first(s));
      if (overlap > 0 && all_.has(s)) paid += layout.kept().has(s) ? kOut : penalty(weights_[s], overlap);
      if (paid >= least) break;
    }
    if (paid >= least) continue;
    least = paid;
    best = f;
  }
  return best;
}

void SpotFinder::choose_fibres(const Layout& layout, std::span<const int> edges, Spot& spot) {
  const int first = spot.first, end = first + slots_;
  singles_.keep_overlaps(layout.placement().first.data(), layout.ends(), first, end);
  spot.fibres.reserve(edges.size());
  for (const int e : edges) {
    const int fibre = layout.problem().edge(e).fibres == 1 ? 0 : cheapest_fibre(layout, e, first);
    spot.fibres.push_back(fibre);
    if (fibre >= std::ssize(layout.on_fibres(e))) continue;
    for (const int s : layout.on_fibres(e)[fibre]) {
      if (std::max(first, layout.first(s)) < std::min(end, layout.end(s)) && all_.has(s)) singles_.insert(s);
    }
  }
  singles_.for_each([&](int s) {
    spot.penalty += penalty(weights_[s], std::min(end, layout.end(s)) - std::max(first, layout.first(s)));
  });
}

}  // namespace eonplan::slots
