#include "models/formulations/channel_formulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace eonplan {

using generator::Expression;
using generator::kBinary;
using generator::sum;

namespace {

std::vector<std::string> numbers_from(int first, int count) {
  std::vector<std::string> numbers(count);
  for (const int n : each(count)) numbers[n] = std::to_string(first + n);
  return numbers;
}

}  // namespace

void require_channel_can_state(const Scenario& scenario) {
  if (!scenario.spectrum.assign)
    throw InputError("the channel formulation assigns slots; drop `assign: false` from spectrum");
  for (const int e : each(static_cast<int>(scenario.links.size()))) {
    if (scenario.slots_of(e)) continue;
    throw InputError(
        "the channel formulation has a column for each slot, and so needs `spectrum.slots` (--set "
        "spectrum.slots=N)");
  }
}

ChannelFormulation::ChannelFormulation(const Problem& problem, Candidates candidates, const Stop& stop)
    : PathFormulation(problem, std::move(candidates), stop) {
  require_channel_can_state(problem.scenario());
  obey(stop);
  count_fibres();
  list_lights();
  declare_channels();
  each_light_has_a_channel();
  cells_hold_their_lights(stop);
  objective_follows_the_cells();
  model.watch(nullptr);
}

// A link needs no more fibres than there are lightpaths to put on it. Where they are as needed, it gets only
// a few more than those lightpaths could fill.
void ChannelFormulation::count_fibres() {
  constexpr int kExtraFibres = 3;
  std::vector<int> users(problem.edges()), in_service(problem.edges());
  std::vector<double> filled(problem.edges());
  std::vector<int> last_user(problem.edges(), -1);
  for (const int i : each(problem.lightpaths())) {
    std::map<int, int> widest;
    for (const Column& column : columns[demand_of(i)]) {
      const Path& path = eonplan::path_of(column.pair, i);
      for (const int s : each(static_cast<int>(path.segments.size()))) {
        for (const int e : path.edges_of(s)) widest[e] = std::max(widest[e], path.segments[s].slots);
      }
    }
    for (const auto& [e, most] : widest) {
      // A demand's two paths meet only on a link whose failure is ignored.
      const bool apart = problem.unavoidable(demand_of(i)).empty();
      if (std::exchange(last_user[e], demand_of(i)) != demand_of(i) || !apart) ++users[e];
      filled[e] += 1.0 / std::max(1, problem.widest(e) / most);
    }
    if (const KeptPath* kept = problem.reach().kept(i)) {
      each_hop(kept->path, kept->channel,
               [&](int e, int fibre, int, int) { in_service[e] = std::max(in_service[e], fibre + 1); });
    }
  }
  for (const int e : each(problem.edges())) {
    const int enough = in_service[e] + std::max(1, users[e]);
    const int most = problem.fibres(e) != kAsNeeded
                         ? problem.fibres(e)
                         : in_service[e] + static_cast<int>(filled[e]) + kExtraFibres;
    fibre_counts.push_back(std::min(enough, most));
    if (problem.fibres(e) == kAsNeeded && most < enough) has_all_fibres_ = false;
  }
}

void ChannelFormulation::list_lights() {
  double nonzeros = 0;
  for (const int i : each(problem.lightpaths())) {
    for (const int k : pairs_of(demand_of(i))) {
      const Column& column = columns[demand_of(i)][k];
      for (const int s : each(static_cast<int>(eonplan::path_of(column.pair, i).segments.size()))) {
        Light light{i, k, s};
        const TuningRange range = eonplan::path_of(column.pair, i).segments[s].range;
        int end = range.end, cells = 0;
        for (const int e : edges_of(light)) {
          end = std::min(end, band(e));
          cells += fibre_counts[e];
        }
        const KeptPath* kept = problem.reach().kept(i);
        nonzeros += (kept != nullptr ? 1.0 : end) * cells * slots_of(light) *
                    static_cast<double>(is_shared(light) ? column.risks.size() : 1);
        for (int first = range.first; nonzeros <= kMostNonzeros && first + slots_of(light) <= end; ++first) {
          const Reserved& reserved = problem.reserved();
          const bool clear = reserved.usable_below(first + slots_of(light)) - reserved.usable_below(first) ==
                             slots_of(light);
          if (clear && (kept == nullptr || kept->channel.first_slots[s] == first))
            light.first_slots.push_back(first);
        }
        all_lights.push_back(std::move(light));
      }
    }
  }
  for (const int e : each(problem.edges())) nonzeros += 4.0 * band(e) * fibre_counts[e];
  if (nonzeros <= kMostNonzeros) return;
  throw ModelTooLarge(
      fmt::format("the channel model would be too large to be of use: an estimated {} nonzeros, where the "
                  "limit is {}. Try "
                  "fewer --candidates or slots, or `eonplan solve --method auto`",
                  rough_count(nonzeros), rough_count(kMostNonzeros)));
}

bool ChannelFormulation::may_take(const Light& light, int link, int fibre) const {
  const KeptPath* kept = problem.reach().kept(light.lightpath);
  return kept == nullptr ||
         kept->channel.fibres[std::ranges::find(kept->path.edges, link) - kept->path.edges.begin()] == fibre;
}

void ChannelFormulation::declare_channels() {
  int widest_band = 0;
  for (const int e : each(problem.edges())) widest_band = std::max(widest_band, band(e));
  lights = model.set(numbers_from(1, static_cast<int>(all_lights.size())));
  fibres = model.set(numbers_from(0, std::ranges::max(fibre_counts)));
  slots = model.set(numbers_from(0, widest_band));
  x = model.variables("x", {lights, slots}, "the segment begins at this slot");
  on = model.variables("on", {lights, links, fibres, slots}, "and takes this fibre of the link");
  for (const int n : each(lights.size)) {
    for (const int first : all_lights[n].first_slots) model.add(x, {n, first}, kBinary);
  }
  for (const int n : each(lights.size)) {
    for (const int e : edges_of(all_lights[n])) {
      for (const int f : each(fibre_counts[e] > 1 ? fibre_counts[e] : 0)) {
        for (const int first : all_lights[n].first_slots)
          model.add(on, {n, e, f, first}, {0, may_take(all_lights[n], e, f) ? 1.0 : 0.0, true});
      }
    }
  }
  unshared =
      model.variables("unshared", {links, fibres, slots}, "active paths and dedicated backups on the cell");
  held = model.variables("held", {links, fibres, slots}, "some lightpath is on the cell");
  for (generator::Variables* family : {&unshared, &held}) {
    for (const int e : each(problem.edges())) {
      for (const int f : each(fibre_counts[e])) {
        for (const int t : each(band(e)))
          model.add(*family, {e, f, t}, family == &held ? kBinary : generator::kNonNegative);
      }
    }
  }
}

void ChannelFormulation::each_light_has_a_channel() {
  const auto one_slot =
      model.constraints("one_channel", {lights}, "a chosen pair's segment has one first slot");
  const auto one_fibre = model.constraints("one_fibre", {lights, links, slots}, "and one fibre of each link");
  for (const int n : each(lights.size)) {
    const Light& light = all_lights[n];
    model.add(one_slot, {n}, sum(light.first_slots, [&](int first) {
                               return x(n, first);
                             }) == r(demand_of(light.lightpath), light.pair));
    for (const int e : edges_of(light)) {
      if (fibre_counts[e] == 1) continue;
      for (const int first : light.first_slots) {
        model.add(one_fibre, {n, e, first},
                  sum(each(fibre_counts[e]), [&](int f) { return on(n, e, f, first); }) == x(n, first));
      }
    }
  }
}

void ChannelFormulation::cells_hold_their_lights(const Stop& stop) {
  const auto count =
      model.constraints("unshared_count", {links, fibres, slots}, "counts the paths that do not share");
  const auto alone = model.constraints("alone", {links, fibres, slots}, "at most one of them is on a cell");
  const auto switched = model.constraints("switched", {links, fibres, slots, risks},
                                          "or at most one backup that a failure switches");
  std::vector<std::vector<int>> on_link(problem.edges());
  for (const int n : each(lights.size)) {
    for (const int e : edges_of(all_lights[n])) on_link[e].push_back(n);
  }
  for (const int e : each(problem.edges())) {
    for (const int f : each(fibre_counts[e])) {
      std::vector<Expression> own(band(e));
      std::vector<std::map<int, Expression>> by_risk(band(e));
      for (const int n : on_link[e]) {
        if (stop.reached()) throw BuildStopped();
        const Light& light = all_lights[n];
        for (const int first : light.first_slots) {
          for (int t = first; t < first + slots_of(light); ++t) {
            if (!is_shared(light)) {
              own[t].add(1, on_fibre(n, e, f, first));
              continue;
            }
            for (const int risk : columns[demand_of(light.lightpath)][light.pair].risks)
              by_risk[t][risk].add(1, on_fibre(n, e, f, first));
          }
        }
      }
      for (const int t : each(band(e))) {
        model.add(count, {e, f, t}, std::move(own[t]) == unshared(e, f, t));
        model.add(alone, {e, f, t}, unshared(e, f, t) <= held(e, f, t));
        for (auto& [risk, backups] : by_risk[t])
          model.add(switched, {e, f, t, risk}, std::move(backups) + unshared(e, f, t) <= held(e, f, t));
      }
    }
  }
}

// Under `minimize: cost` the cells only have to fit.
void ChannelFormulation::objective_follows_the_cells() {
  const Objective objective = problem.scenario().minimize;
  const auto occupied = model.constraints("occupied", {links}, "a link pays for the cells that are held");
  const auto lighting =
      model.constraints("lit_fibre", {links, fibres, slots}, "and for the fibres that have any");
  const auto top = model.constraints("top", {links, fibres, slots}, "the width reaches past each held cell");
  const auto order = model.constraints("below", {slots}, "and so past all below it");
  lit = model.variables("lit", {links, fibres}, "the fibre carries something");
  used = model.variables("used", {slots}, "the slot lies within the width");
  if (busiest) {
    for (const int t : each(slots.size)) model.add(used, {t}, kBinary);
    for (int t = 1; t < slots.size; ++t) model.add(order, {t}, used(t) <= used(t - 1));
    model.add(model.constraints("width", {}, "`busiest` is the width"), {},
              sum(each(slots.size), [&](int t) { return used(t); }) <= *busiest);
  }
  Expression total;
  for (const int column : each(model.columns()))
    total.add(model.objective()[column], generator::Variable{column});
  for (const int e : each(problem.edges())) {
    const double price = problem.costs().fibre_price(e);
    Expression cells;
    for (const int f : each(fibre_counts[e])) {
      if (price > 0) total.add(price, model.add(lit, {e, f}, kBinary));
      for (const int t : each(band(e))) {
        cells.add(1, held(e, f, t));
        if (price > 0) model.add(lighting, {e, f, t}, held(e, f, t) <= lit(e, f));
        if (busiest) model.add(top, {e, f, t}, held(e, f, t) <= used(t));
      }
    }
    if (objective == Objective::occupied) model.add(occupied, {e}, std::move(cells) <= capacity(e));
  }
  model.minimize(total);
}

}  // namespace eonplan
