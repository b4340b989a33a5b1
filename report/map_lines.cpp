#include "report/map_lines.hpp"

#include <algorithm>

#include "scenario/geography/route_index.hpp"

namespace eonplan::report {

MapLines::MapLines(const Scenario& scenario) {
  constexpr std::size_t kMostInnerPoints = 40'000, kMostStretches = 20;
  for (const Link& link : scenario.links) routes.push_back(link.route);
  for (const Srlg& srlg : scenario.srlgs) {
    std::vector<Polyline>& own =
        stretches.emplace_back(srlg.derived ? srlg.derived->stretches : std::vector<Polyline>());
    if (own.size() <= kMostStretches) continue;
    std::ranges::stable_sort(own, std::greater(), geography::length_km);
    own.resize(kMostStretches);
  }
  std::vector<Polyline*> lines;
  for (Polyline& route : routes) {
    if (!route.empty()) lines.push_back(&route);
  }
  for (std::vector<Polyline>& own : stretches) {
    for (Polyline& stretch : own) lines.push_back(&stretch);
  }
  const auto inner_points = [&] {
    std::size_t count = 0;
    for (const Polyline* line : lines) count += line->size() - 2;
    return count;
  };
  constexpr int kMostRounds = 10;
  double tolerance_km = 0.005;
  for (int round = 0; round < kMostRounds && inner_points() > kMostInnerPoints; ++round, tolerance_km *= 3) {
    for (Polyline* line : lines) *line = geography::simplified(*line, tolerance_km);
  }
}

}  // namespace eonplan::report
