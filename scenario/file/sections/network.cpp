#include <fmt/core.h>

#include <unordered_set>

#include "scenario/file/sections/sections.hpp"
#include "scenario/geography/geodesy.hpp"
#include "scenario/import/settle/spans.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

Node read_node(const yaml::Value& entry, keys::Names& names) {
  if (!entry.is_map()) return {names.nodes.add(entry)};
  const yaml::Value item = keys::titled(entry, "node");
  Node node = keys::node_keys().read(item, names);
  names.nodes.add(item.get("id"));
  return node;
}

void add_mentioned_nodes(const yaml::Value& link, keys::Ids& ids, std::vector<Node>& nodes) {
  keys::link_keys().refuse_unknown_keys(link);  // so that a misspelt end is not called missing
  for (const yaml::Value& end : {link.get("from"), link.get("to")}) {
    if (ids.contains(keys::read_name(end))) continue;
    if (nodes.size() == limits::kNodes) end.fail(fmt::format("over the limit of {} nodes", limits::kNodes));
    nodes.push_back({ids.add(end)});
  }
}

Link read_link(const yaml::Value& item, const keys::Names& names) {
  Link link = keys::link_keys().read(item, names);
  if (link.from == link.to) item.fail("a self-loop: both ends are the same node");
  if (!item.find("km")) link.km = geography::length_km(link.route);
  if (link.km > limits::kKm) item.fail(fmt::format("its route is over the limit of {} km", limits::kKm));
  if (const std::string misfit = formats::spans_misfit(link); !misfit.empty()) item.get("spans").fail(misfit);
  return link;
}

// Returns whether there were any.
bool drop_repeats(std::vector<int>& links) {
  std::unordered_set<int> seen;
  return std::erase_if(links, [&](int e) { return !seen.insert(e).second; }) > 0;
}

}  // namespace

void read_network(const yaml::Value& network, Scenario& scenario) {
  keys::network_keys().refuse_unknown_keys(network);
  keys::Names names(scenario);
  const auto nodes = network.find("nodes");
  if (nodes) {
    for (const yaml::Value& item : keys::read_list(*nodes, limits::kNodes)) {
      scenario.nodes.push_back(read_node(item, names));
    }
  }
  keys::Ids ids("link");
  const yaml::Value links = network.get("links");
  for (const yaml::Value& entry : keys::read_list(links, limits::kLinks)) {
    const yaml::Value item = keys::titled(entry, "link");
    if (!nodes) add_mentioned_nodes(item, names.nodes, scenario.nodes);
    scenario.links.push_back(read_link(item, names));
    if (const auto id = item.find("id")) ids.add(*id);
  }
  if (scenario.links.empty()) links.fail("list at least one link");
  give_default_ids(scenario.nodes, scenario.links);
}

void require_slots_for_fibres(const yaml::Value& root, const Scenario& scenario) {
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    if (scenario.fibres_of(e) == 1 || scenario.slots_of(e)) continue;
    const auto listed = root.get("network").find("links");
    const yaml::Value owner = !scenario.links[e].fibres ? root.get("spectrum")
                              : listed                  ? listed->items()[e]
                                                        : root.get("network");
    owner.find("fibres").value_or(owner).fail(fmt::format(
        "more than one fibre goes with a limit on slots, and link {} has none; set spectrum.slots, "
        "as 384 for the C band",
        scenario.links[e].id));
  }
}

void read_srlgs(const yaml::Value& srlgs, Scenario& scenario, std::vector<std::string>& notes) {
  keys::Names names(scenario);
  std::size_t members = 0;
  for (const yaml::Value& entry : keys::read_list(srlgs, limits::kSrlgs)) {
    const yaml::Value item = keys::titled(entry, "SRLG");
    Srlg srlg = keys::srlg_keys().read(item, names);
    names.srlgs.add(item.get("id"));
    if (srlg.links.empty()) item.get("links").fail("list at least one link");
    if (drop_repeats(srlg.links))
      notes.push_back(fmt::format("SRLG {} names a link twice; it counts once", srlg.id));
    members += srlg.links.size();
    if (members > limits::kSrlgMembers) {
      item.fail(fmt::format("over the limit of {} links in all SRLGs together", limits::kSrlgMembers));
    }
    scenario.srlgs.push_back(std::move(srlg));
  }
}

}  // namespace eonplan::sections
