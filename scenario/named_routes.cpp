#include "scenario/named_routes.hpp"

#include <algorithm>

#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

std::optional<LitSegment> lit_segment(const Scenario& scenario, const LinkNames& names,
                                      const Segment& segment) {
  const auto modulation = std::ranges::find_if(
      scenario.modulations, [&](const Modulation& one) { return same_name(one.name, segment.modulation); });
  LitSegment lit{.fibres = segment.fibres.value_or(std::vector<int>(segment.links.size())),
                 .modulation = static_cast<int>(modulation - scenario.modulations.begin()),
                 .slots = segment.slots,
                 .first_slot = segment.first_slot.value_or(0)};
  for (const std::string& name : segment.links) {
    const std::vector<int> found = names.find(name);
    if (found.size() != 1) return std::nullopt;
    lit.links.push_back(found[0]);
  }
  if (modulation == scenario.modulations.end() || lit.links.empty()) return std::nullopt;
  return lit;
}

}  // namespace

std::optional<std::vector<int>> simple_path_nodes(const Scenario& scenario, const std::vector<int>& links,
                                                  int start, int end) {
  std::vector<int> nodes = {start};
  nodes.reserve(links.size() + 1);
  for (const int e : links) {
    const Link& link = scenario.links[e];
    if (link.from != nodes.back() && link.to != nodes.back()) return std::nullopt;
    nodes.push_back(link.other(nodes.back()));
  }
  std::vector<int> sorted = nodes;
  std::ranges::sort(sorted);
  return nodes.back() == end && std::ranges::adjacent_find(sorted) == sorted.end()
             ? std::optional(std::move(nodes))
             : std::nullopt;
}

std::vector<int> homes_of(const Demand& demand) {
  return demand.second_home ? std::vector{demand.to, *demand.second_home} : std::vector{demand.to};
}

std::optional<std::vector<int>> nodes_between_ends(const Scenario& scenario, const Demand& demand,
                                                   const std::vector<int>& links) {
  for (const int home : homes_of(demand)) {
    if (auto nodes = simple_path_nodes(scenario, links, demand.from, home)) return nodes;
    if (auto nodes = simple_path_nodes(scenario, links, home, demand.from)) return nodes;
  }
  return std::nullopt;
}

std::optional<int> home_reached(const Scenario& scenario, const Demand& demand,
                                const std::vector<int>& links) {
  const std::optional<std::vector<int>> nodes = nodes_between_ends(scenario, demand, links);
  if (!nodes) return std::nullopt;
  return nodes->front() == demand.from ? nodes->back() : nodes->front();
}

bool touches(const Scenario& scenario, int link, Element element) {
  if (element.kind == RiskKind::link) return link == element.index;
  if (element.kind == RiskKind::srlg)
    return std::ranges::count(scenario.srlgs[element.index].links, link) > 0;
  return scenario.links[link].from == element.index || scenario.links[link].to == element.index;
}

LitPath lit_path(const Scenario& scenario, const LinkNames& names, const Demand& demand,
                 const Lightpath& path) {
  LitPath lit;
  std::vector<int> links;
  for (const Segment& segment : path.segments) {
    std::optional<LitSegment> one = lit_segment(scenario, names, segment);
    if (!one) return {};
    links.insert(links.end(), one->links.begin(), one->links.end());
    lit.push_back(std::move(*one));
  }
  const std::optional<std::vector<int>> nodes = nodes_between_ends(scenario, demand, links);
  if (!nodes) return {};
  if (nodes->front() == demand.from) return lit;
  std::ranges::reverse(lit);
  for (LitSegment& segment : lit) {
    std::ranges::reverse(segment.links);
    std::ranges::reverse(segment.fibres);
  }
  return lit;
}

Lightpath named_path(const Scenario& scenario, const LitPath& path) {
  Lightpath named;
  for (const LitSegment& lit : path) {
    Segment segment{.modulation = scenario.modulations[lit.modulation].name, .slots = lit.slots};
    for (const int e : lit.links) segment.links.push_back(scenario.links[e].id);
    if (scenario.spectrum.assign) segment.first_slot = lit.first_slot;
    if (std::ranges::any_of(lit.fibres, [](int fibre) { return fibre != 0; })) segment.fibres = lit.fibres;
    named.segments.push_back(std::move(segment));
  }
  return named;
}

std::optional<Lightpath> existing_path(const Scenario& scenario, const ExistingPaths& paths, bool backup) {
  const LitPath& lit = backup ? paths.backup : paths.active;
  if (!lit.empty()) return named_path(scenario, lit);
  return backup ? paths.stray_backup : paths.stray_active;
}

}  // namespace eonplan
