#include "tests/planner/oracle.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace eonplan::test::oracle {
namespace {

using Risks = std::uint64_t;
constexpr double kNone = std::numeric_limits<double>::infinity();

// What a stretch takes its slots on: twice each link's number, plus one where it runs one way and backwards.
std::vector<int> ways_of(const Scenario& scenario, const Stretch& stretch) {
  std::vector<int> ways;
  for (int node = stretch.from; const int e : stretch.links) {
    ways.push_back(2 * e +
                   (scenario.direction == Direction::one_way && node == scenario.links[e].to ? 1 : 0));
    node = scenario.links[e].other(node);
  }
  return ways;
}

struct Light {
  const Stretch* stretch = nullptr;
  std::vector<int> ways;
  Risks switched_by = 0;  // for a shared backup, the risks of its active path
  int first = -1;
  std::vector<int> fibres;  // as far as they are chosen
};

// What is always held, and the most that one risk adds.
class Count {
 public:
  void add(int amount, Risks risks) {
    if (risks == 0) held_ += amount;
    for (; risks != 0; risks &= risks - 1)
      spare_ = std::max(spare_, by_risk_[std::countr_zero(risks)] += amount);
  }
  int total() const { return held_ + spare_; }

 private:
  int held_ = 0, spare_ = 0;
  std::array<int, std::numeric_limits<Risks>::digits> by_risk_{};
};

int carriers_at(const Route& route, int node, int kind) {
  int carriers = 0;
  for (const Stretch& stretch : route.stretches) {
    if (stretch.kind == kind && (stretch.from == node || stretch.to == node)) carriers += stretch.carriers;
  }
  return carriers;
}

class Enumeration {
 public:
  Enumeration(const Scenario& scenario, const Choices& choices, double most_unserved)
      : scenario_(scenario), choices_(choices), most_unserved_(most_unserved * (1 + 1e-12)) {}

  std::optional<double> run() {
    choose(0);
    return best_ < kNone ? std::optional(best_) : std::nullopt;
  }

 private:
  // Neither cost nor load falls when a demand is added, so a part that is no better ends its branch.
  void choose(double unserved) {
    const double counted = counted_objective();
    if (counted >= best_ || unserved > most_unserved_) return;
    const std::size_t d = chosen_.size(), lit = lights_.size();
    if (d == choices_.size()) return judge(counted);
    for (const Choice& choice : choices_[d]) {
      if (!is_diverse(choice.active)) continue;
      for (const Stretch& stretch : choice.active.stretches)
        lights_.push_back({&stretch, ways_of(scenario_, stretch)});
      for (const Stretch& stretch : choice.backup.stretches)
        lights_.push_back(
            {&stretch, ways_of(scenario_, stretch), choice.shared ? choice.active.risk_set : 0});
      chosen_.push_back(&choice);
      choose(unserved + (choice.active.links.empty() ? scenario_.demands[d].weight() : 0));
      chosen_.pop_back();
      lights_.resize(lit);
    }
  }

  // Of the next demand, from those that have been chosen.
  bool is_diverse(const Route& active) const {
    const std::vector<std::string>& groups = scenario_.demands[chosen_.size()].diverse;
    for (std::size_t d = 0; d < chosen_.size(); ++d) {
      const Route& other = chosen_[d]->active;
      if (std::ranges::find_first_of(groups, scenario_.demands[d].diverse) != groups.end() &&
          ((active.risk_set & other.touched) | (other.risk_set & active.touched)) != 0)
        return false;
    }
    return true;
  }

  // All of the cost but the slots and the fibres.
  double path_cost() const {
    double cost = 0;
    for (const Choice* choice : chosen_)
      cost += scenario_.costs.path_km * (choice->active.km + choice->backup.km);
    for (int place = 0; place < scenario_.kinds() * std::ssize(scenario_.nodes); ++place) {
      const int v = place / scenario_.kinds(), kind = place % scenario_.kinds();
      if (scenario_.transceiver_price(kind) == 0) continue;
      Count count;
      for (const Choice* choice : chosen_) {
        const int active = carriers_at(choice->active, v, kind),
                  backup = carriers_at(choice->backup, v, kind);
        count.add(active, 0);
        if (!choice->shared) {
          count.add(backup, 0);
          continue;
        }
        const bool is_end =
            v == choice->active.stretches.front().from ||
            (v == choice->active.stretches.back().to && v == choice->backup.stretches.back().to);
        count.add(is_end ? std::max(0, backup - active) : backup, choice->active.risk_set);
      }
      cost += scenario_.transceiver_price(kind) * count.total();
    }
    return cost;
  }

  // The cost, or the busiest link; kNone if a link is over its capacity.
  double counted_objective() const {
    double cost = path_cost();
    int busiest = 0;
    for (int way = 0; way < 2 * std::ssize(scenario_.links);
         way += scenario_.direction == Direction::duplex ? 2 : 1) {
      const int e = way / 2;
      Count count;
      for (const Light& light : lights_) {
        if (std::ranges::count(light.ways, way) > 0) count.add(light.stretch->slots, light.switched_by);
      }
      cost += scenario_.slot_price(e) * count.total();
      const int fibres = scenario_.fibres_of(e);
      if (fibres == kAsNeeded) continue;
      if (count.total() > fibres * scenario_.slots_of(e).value_or(count.total())) return kNone;
      busiest = std::max(busiest, (count.total() + fibres - 1) / fibres);
    }
    return scenario_.minimize == Objective::width ? busiest : cost;
  }

  void judge(double counted) {
    counted_ = counted;
    const auto is_kept = [](const Light& light) { return light.stretch->kept != nullptr; };
    const bool unlimited =
        scenario_.minimize == Objective::cost && !scenario_.spectrum.slots &&
        std::ranges::none_of(scenario_.links, [](const Link& link) { return link.slots.has_value(); });
    if (!scenario_.spectrum.assign || unlimited) {
      best_ = counted;
    } else if (scenario_.minimize != Objective::occupied && !scenario_.has_fibres() &&
               std::ranges::none_of(lights_, is_kept)) {
      first_fit(0, 0);
    } else {
      const std::vector<Light> in_order = lights_;
      std::stable_partition(lights_.begin(), lights_.end(), is_kept);
      place(0);
      lights_ = in_order;
    }
  }

  // Of the lights that have their place so far. It never falls as more get theirs.
  double lit_objective() const {
    if (scenario_.minimize == Objective::cost) return counted_;
    std::map<std::pair<int, int>, std::uint64_t> cells;  // by link and fibre
    int width = 0;
    for (const Light& light : lights_) {
      if (light.first >= 0) width = std::max(width, light.first + light.stretch->slots);
      for (std::size_t hop = 0; hop < light.fibres.size() && scenario_.minimize == Objective::occupied;
           ++hop) {
        cells[{light.ways[hop], light.fibres[hop]}] |= ((std::uint64_t{1} << light.stretch->slots) - 1)
                                                       << light.first;
      }
    }
    if (scenario_.minimize == Objective::width) return std::max<double>(width, counted_);
    double cost = path_cost();
    for (const auto& [fibre, held] : cells) {
      cost += scenario_.slot_price(fibre.first / 2) * std::popcount(held) +
              scenario_.fibre_price(fibre.first / 2);
    }
    return std::max(cost, counted_);
  }

  // On one empty fibre, any valid slots can be lowered until they are first fit in the order of their first
  // slots. So it is enough to try every order in which first fit never goes down.
  void first_fit(std::size_t placed, int lowest) {
    if (lit_objective() >= best_) return;
    if (placed == lights_.size()) best_ = lit_objective();
    for (Light& light : lights_) {
      if (light.first >= 0) continue;
      int first = 0;
      const auto is_taken = [&](int e) { return !is_free(light, first, e, 0); };
      while (tuning_error(light, first) < 0 || std::ranges::any_of(light.ways, is_taken)) ++first;
      if (first + light.stretch->slots > band_of(light) || tuning_error(light, first) > 0) return;
      if (first < lowest) continue;
      light.first = first;
      light.fibres.assign(light.stretch->links.size(), 0);
      first_fit(placed + 1, first);
      light.first = -1;
      light.fibres.clear();
    }
  }

  void place(std::size_t next) {
    if (next == lights_.size()) {
      best_ = std::min(best_, lit_objective());
      return;
    }
    Light& light = lights_[next];
    for (light.first = 0; light.first + light.stretch->slots <= band_of(light); ++light.first) {
      if (light.stretch->kept != nullptr ? light.stretch->kept->first_slot == light.first
                                         : tuning_error(light, light.first) == 0)
        take_fibre(next);
    }
    light.first = -1;
  }

  // Empty fibres are alike, so only the first of them is tried.
  void take_fibre(std::size_t next) {
    if (lit_objective() >= best_ * (1 - 1e-13)) return;
    Light& light = lights_[next];
    const std::size_t hop = light.fibres.size();
    if (hop == light.stretch->links.size()) return place(next + 1);
    const int e = light.stretch->links[hop], way = light.ways[hop];
    int least = 0, most = 0;
    for (const Light& other : lights_) most = std::max(most, fibre_on(other, way) + 1);
    if (scenario_.fibres_of(e) != kAsNeeded) most = std::min(most, scenario_.fibres_of(e) - 1);
    if (light.stretch->kept != nullptr) least = most = light.stretch->kept->fibres[hop];
    for (int fibre = least; fibre <= most; ++fibre) {
      if (!is_free(light, light.first, way, fibre)) continue;
      light.fibres.push_back(fibre);
      take_fibre(next);
      light.fibres.pop_back();
    }
  }

  // -1 if its lowest carrier is below the tuning range, and otherwise 1 if its highest is above it.
  int tuning_error(const Light& light, int first) const {
    const Stretch& stretch = *light.stretch;
    if (scenario_.equipment.empty()) return 0;
    const auto [low, high] = scenario_.equipment[stretch.kind].tunes_thz.value_or(std::pair(0.0, kNone));
    const Spectrum& spectrum = scenario_.spectrum;
    const double spacing = 1.0 * (stretch.slots - spectrum.guard_slots) / stretch.carriers;
    const auto centre = [&](int carrier) {
      return spectrum.start_thz +
             (first + spectrum.guard_slots / 2.0 + (carrier + 0.5) * spacing) * spectrum.slot_ghz / 1000;
    };
    return centre(0) < low - kTuningTolerance                       ? -1
           : centre(stretch.carriers - 1) > high + kTuningTolerance ? 1
                                                                    : 0;
  }

  int band_of(const Light& light) const {
    int band = std::numeric_limits<int>::max();
    for (const int e : light.stretch->links) band = std::min(band, scenario_.slots_of(e).value_or(band));
    return band;
  }

  // -1 if it has none there.
  static int fibre_on(const Light& light, int way) {
    const auto hop = std::ranges::find(light.ways, way) - light.ways.begin();
    return hop < std::ssize(light.fibres) ? light.fibres[hop] : -1;
  }

  bool is_free(const Light& light, int first, int way, int fibre) const {
    const int last = first + light.stretch->slots - 1;
    for (const SlotRange& range : scenario_.spectrum.reserved) {
      if (first <= range.last && range.first <= last) return false;
    }
    return std::ranges::none_of(lights_, [&](const Light& other) {
      const bool may_share =
          light.switched_by != 0 && other.switched_by != 0 && (light.switched_by & other.switched_by) == 0;
      return fibre_on(other, way) == fibre && !may_share && first < other.first + other.stretch->slots &&
             other.first <= last;
    });
  }

  const Scenario& scenario_;
  const Choices& choices_;
  double most_unserved_;
  std::vector<const Choice*> chosen_;
  std::vector<Light> lights_;
  double best_ = kNone, counted_ = 0;
};

}  // namespace

std::optional<double> optimum(const Scenario& scenario, const Choices& choices, double most_unserved) {
  return Enumeration(scenario, choices, most_unserved).run();
}

std::optional<double> least_unserved(const Scenario& scenario, const Choices& choices) {
  std::set<double> weights = {0};
  for (const Demand& demand : scenario.demands) {
    for (const double weight : std::set(weights))
      weights.insert(weight + (scenario.allow_unserved ? demand.weight() : 0));
  }
  for (const double weight : weights) {
    if (optimum(scenario, choices, weight)) return weight;
  }
  return std::nullopt;
}

}  // namespace eonplan::test::oracle
