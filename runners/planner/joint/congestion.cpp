#include "runners/planner/joint/congestion.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace eonplan::joint {
namespace {

// An edge's price is exp(steepness * its fill), followed at a rate for each epoch, and mixed with the hints.
constexpr double kSteepness = 20;
constexpr double kFirstRate = 0.5;
constexpr double kRate = 0.02;
constexpr double kTrustInHints = 0.6;
constexpr double kLeastCellPrice = 0.1;

// Urgency rises with each epoch in the dark, and decays once lit.
constexpr double kUrgencyRise = 0.1;
constexpr double kUrgencyKept = 0.98;
constexpr double kMostUrgency = 20;

constexpr double kWidthPower = 0.5;    // wide lightpaths are the harder to light
constexpr double kLeastDarkPrice = 2;  // for each slot
constexpr double kWorthOfWeight = 4;
constexpr double kGapShareWhenFull = 0.2;

}  // namespace

Congestion::Congestion(JointSearch& search, std::vector<double> hints)
    : search_(search),
      former_(search.goal),
      hints_(std::move(hints)),
      log_price_(search.problem().edges()),
      urgency_(search.state().lightpaths.size()) {
  search_.goal.path_price = {};
  search_.goal.counted = nullptr;
  std::ranges::fill(search_.goal.light_price, 0);
  search_.goal.gap_share = kGapShareWhenFull;
  set_cell_prices(kFirstRate);
  set_dark_prices();
}

Congestion::~Congestion() {
  former_.band = search_.goal.band;
  search_.goal = std::move(former_);
}

// The prices are scaled so that a held cell costs 1 on average.
void Congestion::set_cell_prices(double rate) {
  const Problem& problem = search_.problem();
  Goal& goal = search_.goal;
  for (int e = 0; e < problem.edges(); ++e) {
    const double cells = 1.0 * search_.usable_cells(e) * (goal.first_fibre[e + 1] - goal.first_fibre[e]);
    log_price_[e] += rate * (kSteepness * search_.held_on_edge(e) / std::max(1.0, cells) - log_price_[e]);
  }
  const double highest = std::ranges::max(log_price_);
  hints_.resize(problem.edges());
  double held = 0, paid = 0, hinted = 0;
  for (int e = 0; e < problem.edges(); ++e) {
    held += search_.held_on_edge(e);
    hinted += search_.held_on_edge(e) * hints_[e];
    paid += search_.held_on_edge(e) * std::exp(log_price_[e] - highest);
  }
  const double scale = paid > 0 ? held / paid : 1, floor = kLeastCellPrice;
  for (int e = 0; e < problem.edges(); ++e) {
    const double trust = hinted > 0 ? kTrustInHints : 0;
    const double price = floor + (1 - trust) * scale * std::exp(log_price_[e] - highest) +
                         (hinted > 0 ? trust * hints_[e] * held / hinted : 0);
    std::fill(goal.cell_price.begin() + goal.first_fibre[e],
              goal.cell_price.begin() + goal.first_fibre[e + 1], price);
  }
}

void Congestion::set_dark_prices() {
  Goal& goal = search_.goal;
  const Problem& problem = search_.problem();
  const State& state = search_.state();
  // A unit of weight is worth several times what the served demands pay for one.
  double cells = 0, weight = 0;
  for (int d = 0; d < problem.demands() && goal.whole_demands; ++d) {
    for (const int i : {active_of(d), backup_of(d)})
      cells += state.lightpaths[i].path.slots() * std::ssize(state.lightpaths[i].path.edges) *
               (is_backup(i) ? 0.4 : 1);
    weight += state.lightpaths[active_of(d)].exists() ? problem.weight(d) : 0;
  }
  std::vector<double> harm(urgency_.size());
  for (int i = 0; i < std::ssize(urgency_); ++i) {
    const Lightpath& lightpath = search_.state().lightpaths[i];
    urgency_[i] =
        lightpath.dark() ? std::min(kMostUrgency, urgency_[i] + kUrgencyRise) : urgency_[i] * kUrgencyKept;
    double price = 0;
    for (const int e : lightpath.path.edges) price += goal.cell_price[goal.first_fibre[e]];
    const double size = std::pow(lightpath.path.slots() / search_.mean_slots(), kWidthPower);
    goal.dark_price[i] = lightpath.path.slots() * (1 + size) * (price + kLeastDarkPrice) * (1 + urgency_[i]);
    if (const int d = demand_of(i); goal.whole_demands && lightpath.exists()) {
      const bool in_service = problem.is_kept(active_of(d));
      const double share = in_service                                ? 100 * (1 + urgency_[i])
                           : state.lightpaths[backup_of(d)].exists() ? 0.5
                                                                     : 1;
      goal.dark_price[i] = kWorthOfWeight * share *
                           (in_service ? weight / problem.demands() : problem.weight(d)) * cells / weight;
    }
    harm[i] = problem.is_kept(i) ? 0 : goal.dark_price[i] / std::sqrt(std::max(1, lightpath.path.slots()));
  }
  // A window's sum must fit a lane.
  const double most = std::min(1000.0, std::max(1.0, 6000.0 / search_.most_slots()));
  goal.harm_unit = std::max(1e-30, std::ranges::max(harm)) / most;
  goal.harm.resize(harm.size());
  for (std::size_t i = 0; i < harm.size(); ++i)
    goal.harm[i] = static_cast<int>(search_.problem().reach().kept(static_cast<int>(i)) != nullptr
                                        ? most
                                        : std::ceil(harm[i] / goal.harm_unit));
}

std::int64_t Congestion::epoch(double heat, const Stop& stop) {
  search_.goal.temperature = heat * search_.mean_slots();
  set_dark_prices();
  const std::int64_t moves = search_.epoch(stop);
  set_cell_prices(kRate);
  return moves;
}

}  // namespace eonplan::joint
