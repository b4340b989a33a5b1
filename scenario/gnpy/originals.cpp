#include "scenario/gnpy/originals.hpp"

#include <algorithm>
#include <cmath>

#include "scenario/import/syntax/spelling.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::gnpy {

const Way* Originals::way(const Scenario& scenario, int link, int from) const {
  const auto found = ways.find(scenario.links[link].id);
  if (found == ways.end()) return nullptr;
  const auto way = std::ranges::find_if(found->second, [&](const Way& one) {
    return one.from == scenario.nodes[from].id &&
           one.to == scenario.nodes[scenario.links[link].other(from)].id;
  });
  return way == found->second.end() ? nullptr : &*way;
}

// Several types may have a mode of one name.
const Mode* Originals::mode(const Scenario& scenario, const Modulation& modulation) const {
  const auto is_called = [&](const std::string& name) {
    return same_name(trim(formats::usual_spelling(name)), modulation.name);
  };
  const auto merit = [&](const Mode& one) {
    return std::pair(one.is_chosen, one.osnr_db == modulation.osnr_db);
  };
  const Mode* best = nullptr;
  for (const Mode& one : modes) {
    const bool fits = modulation.osnr_db && std::abs(one.baud_gbd - modulation.baud_gbd) < kWidthTolerance &&
                      one.min_spacing_ghz <= spacing_ghz(scenario, modulation) + kWidthTolerance &&
                      (is_called(one.format) || is_called(one.type + " " + one.format));
    if (fits && (best == nullptr || merit(one) > merit(*best))) best = &one;
  }
  return best;
}

// GNPy stops at a link that has no way back.
bool Originals::can_route(const Scenario& scenario, int link) const {
  const Way *there = way(scenario, link, scenario.links[link].from),
            *back = way(scenario, link, scenario.links[link].to);
  return there != nullptr && back != nullptr && !there->hop.empty() && !back->hop.empty();
}

bool Originals::can_measure(const Scenario& scenario, int link) const {
  return can_route(scenario, link) &&
         std::ranges::none_of(ways.at(scenario.links[link].id),
                              [](const Way& one) { return one.source.empty() || one.destination.empty(); });
}

}  // namespace eonplan::gnpy
