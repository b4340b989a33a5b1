#include "runners/planner/spectrum/stacking.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "runners/planner/spectrum/slot_search.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::spectrum {
namespace {

class Tops {
 public:
  explicit Tops(const Problem& problem) : problem_(problem), tops_(problem.edges(), std::vector<int>(1)) {}

  void hold(const Path& path, const Channel& channel) {
    each_hop(path, channel, [&](int e, int fibre, int, int end) {
      if (fibre >= std::ssize(tops_[e])) tops_[e].resize(fibre + 1);
      tops_[e][fibre] = std::max(tops_[e][fibre], end);
    });
  }

  // Empty if it does not fit.
  Channel place(const Path& path) const {
    Channel channel;
    for (std::size_t s = 0; s < path.segments.size(); ++s) {
      std::optional<int> first = lowest_slot(path.edges_of(s), path.segments[s].slots, false);
      if (!first) first = lowest_slot(path.edges_of(s), path.segments[s].slots, true);
      if (!first) return {};
      channel.first_slots.push_back(*first);
      for (const int e : path.edges_of(s)) {
        const auto low_enough = std::ranges::find_if(tops_[e], [&](int top) { return top <= *first; });
        channel.fibres.push_back(static_cast<int>(low_enough - tops_[e].begin()));
      }
    }
    return channel;
  }

 private:
  std::optional<int> lowest_slot(std::span<const int> edges, int slots, bool with_new_fibres) const {
    int first = 0, band = kUnlimited;
    for (const int e : edges) {
      const int fibres = problem_.fibres(e) == kAsNeeded ? limits::kFibres : problem_.fibres(e);
      if (!with_new_fibres || std::ssize(tops_[e]) >= fibres)
        first = std::max(first, std::ranges::min(tops_[e]));
      band = std::min(band, problem_.scenario().slots_of(e).value_or(band));
    }
    first = problem_.reserved().next_start(first, slots);
    return first <= band - slots ? std::optional(first) : std::nullopt;
  }

  const Problem& problem_;
  std::vector<std::vector<int>> tops_;  // by edge and fibre: the highest slot that is held, plus one
};

}  // namespace

Assignment stack_dark_paths(const Problem& problem, Assignment assignment) {
  Tops tops(problem);
  std::vector<Channel>& channels = assignment.channels;
  channels.resize(2 * assignment.routing.size());
  const auto path = [&](int i) -> const Path& { return path_of(assignment.routing[demand_of(i)], i); };
  for (int i = 0; i < std::ssize(channels); ++i) {
    if (const KeptPath* kept = problem.reach().kept(i)) channels[i] = kept->channel;
    tops.hold(path(i), channels[i]);
  }
  assignment.fits = true;
  for (int i = 0; i < std::ssize(channels); ++i) {
    if (path(i).edges.empty() || !channels[i].first_slots.empty()) continue;
    channels[i] = tops.place(path(i));
    tops.hold(path(i), channels[i]);
    if (channels[i].first_slots.empty()) assignment.fits = false;
  }
  assignment.width = assignment.fits ? width_of(assignment) : 0;
  return assignment;
}

}  // namespace eonplan::spectrum
