#include "scenario/gnpy/line_system.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/file/sections/sections.hpp"
#include "scenario/gnpy/measurement.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

void read_named_topology(const yaml::Value& file, const std::filesystem::path& folder,
                         LoadedScenario& target) {
  if (target.originals.topology) file.fail("`network` names GNPy's topology already; leave this out");
  const std::string path = folder / file.text();
  target.files.emplace_back(path);
  std::unordered_map<std::string, int> nodes;
  for (const Node& node : target.scenario.nodes) nodes.emplace(node.id, nodes.size());
  file.attempt([&] {
    gnpy::take_line_system(gnpy::load_topology(path, target.notes), nodes, gnpy::Match::same_length, target);
  });
  if (target.originals.ways.empty())
    file.fail(
        "it has no link of this scenario; a link's nodes must be named as its ROADMs, and its km agree");
}

bool has_own_dispersion(const Link& link) {
  return link.line.dispersion_ps_nm_km || link.line.cd_ps_nm ||
         std::ranges::any_of(link.spans,
                             [](const Span& span) { return span.dispersion_ps_nm_km.has_value(); });
}

// A reach in km will do where all fibre is alike and there is no other table. Saved maps have it in that
// form.
void settle_dispersion_limits(Scenario& scenario) {
  const bool is_mixed = std::ranges::any_of(scenario.links, has_own_dispersion);
  for (Modulation& one : scenario.modulations) {
    if (!is_mixed && one.pmd_penalties.empty() && one.pdl_penalties.empty()) {
      one.cd_penalties.clear();
    } else if (one.reach_km != kNoReachLimit) {
      if (one.cd_penalties.empty())
        one.cd_penalties = {{one.reach_km * scenario.optics.dispersion_ps_nm_km, 0}};
      one.reach_km = kNoReachLimit;
      one.penalty_db = 0;
    }
  }
}

void require_measured_modulations(const yaml::Value& network, const Scenario& scenario) {
  std::vector<std::string> names;
  names.reserve(scenario.modulations.size());
  for (const Modulation& one : scenario.modulations) names.push_back(one.name);
  for (std::size_t e = 0; e < scenario.links.size(); ++e) {
    for (const MeasuredGsnr& one : scenario.links[e].line.measured) {
      if (std::ranges::count(names, one.modulation) > 0) continue;
      const auto listed = network.find("links");
      (listed ? listed->items()[e] : network)
          .fail(fmt::format("link {} is measured for {}, which is no modulation{}", scenario.links[e].id,
                            in_quotes(one.modulation), did_you_mean(one.modulation, names)));
    }
  }
}

}  // namespace

void read_line_system(const yaml::Value& root, const std::filesystem::path& folder, bool from_catalogue,
                      LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  const auto files = root.find("gnpy"), optics = root.find("optics");
  if (const auto file = files ? files->find("topology") : std::nullopt)
    read_named_topology(*file, folder, target);
  // A topology sets some, and the scenario's own come last.
  if (optics) scenario.optics = keys::optics_table().read(*optics, keys::Names(scenario), scenario.optics);
  if (from_catalogue) settle_dispersion_limits(scenario);
  if (scenario.has_noise()) require_measured_modulations(root.get("network"), scenario);
  const auto measured = files ? files->find("measured") : std::nullopt;
  if (!measured) return;
  std::vector<std::string> paths;
  for (const yaml::Value& file :
       measured->is_list() ? keys::read_list(*measured, limits::kLinks) : std::vector{*measured})
    paths.push_back(folder / file.text());
  measured->attempt([&] { gnpy::read_measurements(paths, target); });
}

}  // namespace eonplan::sections
