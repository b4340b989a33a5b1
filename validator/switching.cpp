#include "validator/switching.hpp"

#include <map>

namespace eonplan::rules {
namespace {

struct Claimant {
  int demand = 0;
  int amount = 0;
};

// The slots of one fibre from `first` up to, but without, `end`.
struct HeldRun {
  std::int64_t first = 0, end = 0;
  int demand = 0;
};

void add_reserve(Reserve reserve, const std::vector<Claimant>& claimants, Switching& switching) {
  std::int64_t wanted = 0;
  for (const Claimant& claimant : claimants) wanted += claimant.amount;
  if (wanted <= reserve.size) return;
  for (const Claimant& claimant : claimants) {
    switching.claims[claimant.demand].push_back(
        {static_cast<int>(switching.reserves.size()), claimant.amount});
  }
  switching.reserves.push_back(reserve);
}

// Runs that overlap all lie together in one largest group with a slot in common. So each such group is a
// reserve for one, however many slots it spans.
void add_overlaps(std::vector<HeldRun> runs, int link, Switching& switching) {
  std::ranges::stable_sort(runs, {}, &HeldRun::first);
  std::vector<HeldRun> open;
  std::vector<Claimant> group;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    open.push_back(runs[i]);
    const auto ends_before_next = [&](const HeldRun& run) {
      return i + 1 == runs.size() || run.end <= runs[i + 1].first;
    };
    if (std::ranges::none_of(open, ends_before_next)) continue;
    group.clear();
    for (const HeldRun& run : open) group.push_back({run.demand, 1});
    add_reserve({1, link}, group, switching);
    std::erase_if(open, ends_before_next);
  }
}

// A backup with no assigned slots takes any of the link's spare.
void add_slot_reserves(const Traffic& traffic, const Validation& validation, Switching& switching) {
  std::vector<std::map<int, std::vector<HeldRun>>> assigned(validation.loads.size());  // by edge and fibre
  std::vector<std::vector<Claimant>> unassigned(validation.loads.size());
  for (const Route* route : traffic.routes) {
    if (!route->is_shared) continue;
    // An invalid path may repeat a link, and must not stand in its own way.
    const auto add_once = [&](auto& holders, const auto& holder) {
      if (holders.empty() || holders.back().demand != route->demand) holders.push_back(holder);
    };
    for (const Leg& leg : route->legs) {
      const std::optional<int> first = leg.stated->first_slot;
      for (std::size_t i = 0; i < leg.links.size() && leg.slots > 0; ++i) {
        if (first) {
          add_once(assigned[leg.edges()[i]][leg.fibres[i]],
                   HeldRun{*first, *first + leg.slots, route->demand});
        } else {
          add_once(unassigned[leg.edges()[i]], Claimant{route->demand, leg.stated->slots});
        }
      }
    }
  }
  for (int e = 0; e < std::ssize(assigned); ++e) {
    const int link = traffic.scenario.link_of(e);
    for (auto& [fibre, runs] : assigned[e]) add_overlaps(std::move(runs), link, switching);
    add_reserve({validation.loads[e].spare_slots, link}, unassigned[e], switching);
  }
}

// Transceivers are tunable, so a backup takes any of its node's spare.
void add_transceiver_reserves(const Traffic& traffic, const Validation& validation, Switching& switching) {
  if (validation.nodes.empty()) return;
  std::vector<std::vector<Claimant>> claimants(validation.nodes.size());
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    for (const auto [node, count] : traffic.spare_transceivers_of(d))
      claimants[node].push_back({d, static_cast<int>(count)});
  }
  for (int v = 0; v < std::ssize(claimants); ++v) {
    add_reserve({validation.nodes[v].spare_transceivers, traffic.risks.index_of({RiskKind::node, v})},
                claimants[v], switching);
  }
}

}  // namespace

Switching::Switching(const Traffic& traffic, const Validation& validation)
    : hit(traffic.risks.size()), claims(traffic.services.size()) {
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    on_active.push_back(traffic.risks.touching(traffic.services[d].active.links));
    on_backup.push_back(traffic.risks.touching(traffic.services[d].backup.links));
    for (const int r : on_active.back()) hit[r].push_back(d);
  }
  add_slot_reserves(traffic, validation, *this);
  add_transceiver_reserves(traffic, validation, *this);
}

}  // namespace eonplan::rules
