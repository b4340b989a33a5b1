#include "models/problem/occupancy.hpp"

#include <algorithm>
#include <compare>
#include <numeric>
#include <utility>
#include <vector>

#include "models/problem/loads.hpp"

namespace eonplan {
namespace {

struct HeldCells {
  int fibre, first, end;

  auto operator<=>(const HeldCells&) const = default;
};

int cells_covered(std::vector<HeldCells>& runs) {
  std::ranges::sort(runs);
  int covered = 0, fibre = 0, end = 0;
  for (const HeldCells& run : runs) {
    if (std::exchange(fibre, run.fibre) != run.fibre) end = 0;
    covered += std::max(0, run.end - std::max(end, run.first));
    end = std::max(end, run.end);
  }
  return covered;
}

}  // namespace

Occupancy::Occupancy(const Problem& problem, const Assignment& assignment) {
  std::vector<std::vector<HeldCells>> backups(problem.edges());
  std::vector<std::vector<int>> fibres(problem.edges());
  std::vector<long long> cells(problem.edges());
  for (int d = 0; d < problem.demands(); ++d) {
    cost += problem.costs().length_cost(assignment.routing[d]);
    for (const int i : {active_of(d), backup_of(d)}) {
      const bool shared = problem.is_shared_backup(i);
      each_hop(path_of(assignment.routing[d], i), assignment.channels[i],
               [&](int e, int fibre, int first, int end) {
                 if (std::ranges::find(fibres[e], fibre) == fibres[e].end()) fibres[e].push_back(fibre);
                 if (shared) {
                   backups[e].push_back({fibre, first, end});
                 } else {
                   cells[e] += end - first;
                 }
               });
    }
  }
  for (int e = 0; e < problem.edges(); ++e) {
    backup_cells.push_back(cells_covered(backups[e]));
    cost += problem.costs().price(e) * static_cast<double>(cells[e] + backup_cells[e]);
    lit_fibres.push_back(static_cast<int>(fibres[e].size()));
    fibre_km += lit_fibres[e] * problem.length(e).km();
    cost += lit_fibres[e] * problem.costs().fibre_price(e);
  }
  if (problem.reach().counts_transceivers())
    cost += Loads(problem, assignment.routing).cost_of_transceivers();
}

void close_fibre_gaps(const Problem& problem, Assignment& assignment) {
  if (!problem.has_fibres() || problem.scenario().existing) return;
  std::vector<std::vector<int>> numbers(problem.edges());
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    each_hop(path_of(assignment.routing[demand_of(i)], i), assignment.channels[i],
             [&](int e, int fibre, int, int) {
               numbers[e].resize(std::max<std::size_t>(numbers[e].size(), fibre + 1));
               numbers[e][fibre] = 1;
             });
  }
  for (std::vector<int>& own : numbers) std::exclusive_scan(own.begin(), own.end(), own.begin(), 0);
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    Channel& channel = assignment.channels[i];
    for (std::size_t hop = 0; hop < channel.fibres.size() && !channel.first_slots.empty(); ++hop) {
      channel.fibres[hop] =
          numbers[path_of(assignment.routing[demand_of(i)], i).edges[hop]][channel.fibres[hop]];
    }
  }
}

Assignment kept_assignment(const Problem& problem) {
  Assignment assignment{Routing(problem.demands()), std::vector<Channel>(problem.lightpaths())};
  for (int i = 0; i < problem.lightpaths(); ++i) {
    const KeptPath* kept = problem.reach().kept(i);
    if (kept == nullptr) continue;
    Pair& pair = assignment.routing[demand_of(i)];
    (is_backup(i) ? pair.backup : pair.active) = kept->path;
    assignment.channels[i] = kept->channel;
  }
  assignment.width = width_of(assignment);
  return assignment;
}

}  // namespace eonplan
