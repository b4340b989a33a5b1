// Between channels and the channel formulation's values.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "models/formulations/channel_formulation.hpp"

namespace eonplan {

std::vector<Channel> ChannelFormulation::channels_of(const std::vector<double>& values) const {
  const auto is_set = [&](generator::Variable variable) { return values[variable.column] > 0.5; };
  std::vector<Channel> channels(problem.lightpaths());
  for (const int n : each(lights.size)) {
    const Light& light = all_lights[n];
    for (const int first : light.first_slots) {
      if (!is_set(x(n, first))) continue;
      Channel& channel = channels[light.lightpath];
      channel.first_slots.push_back(first);
      for (const int e : edges_of(light)) {
        int fibre = 0;
        while (fibre + 1 < fibre_counts[e] && !is_set(on_fibre(n, e, fibre, first))) ++fibre;
        channel.fibres.push_back(fibre);
      }
    }
  }
  return channels;
}

bool ChannelFormulation::set_channels(const Routing& routing, const std::vector<Channel>& channels,
                                      std::vector<double>& values) const {
  const std::optional<std::vector<int>> places = places_of(routing);
  if (channels.empty() || !places) return false;
  const auto at = [&](generator::Variable variable) -> double& { return values[variable.column]; };
  std::vector<int> cells(problem.edges());
  int width = 0;
  for (const int n : each(lights.size)) {
    const Light& light = all_lights[n];
    if (light.pair != (*places)[demand_of(light.lightpath)]) continue;
    const Channel& channel = channels[light.lightpath];
    const int first = channel.first_slots[light.segment], end = first + slots_of(light);
    if (!x.has(n, first)) return false;
    at(x(n, first)) = 1;
    width = std::max(width, end);
    for (auto hop = edges_of(light).data() - path_of(light).edges.data(); const int e : edges_of(light)) {
      const int f = channel.fibres[hop++];
      if (f >= fibre_counts[e]) return false;
      at(on_fibre(n, e, f, first)) = 1;
      if (lit.has(e, f)) at(lit(e, f)) = 1;
      for (int t = first; t < end; ++t) {
        if (!is_shared(light)) at(unshared(e, f, t)) = 1;
        if (std::exchange(at(held(e, f, t)), 1) == 0) ++cells[e];
      }
    }
  }
  if (problem.scenario().minimize == Objective::occupied) {
    for (const int e : each(problem.edges())) at(capacity(e)) = cells[e];
  }
  if (!busiest) return true;
  for (const int t : each(width)) at(used(t)) = 1;
  at(*busiest) = width;
  return true;
}

}  // namespace eonplan
