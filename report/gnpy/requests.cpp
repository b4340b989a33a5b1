#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>
#include <set>

#include "report/gnpy/export.hpp"
#include "scenario/gnpy/measurement.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "validator/gnpy/names.hpp"
#include "validator/output_json.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::gnpy {
namespace {

struct Request {
  const rules::Route* route = nullptr;
  const rules::Leg* leg = nullptr;
  bool backwards = false;
};

std::pair<int, int> ends_of(const Link& link) { return std::minmax(link.from, link.to); }

// With no risk, the network at rest. Dedicated backups are always lit.
std::vector<Request> lit_segments(const rules::Traffic& traffic, std::optional<int> risk,
                                  const FileNames& names) {
  std::vector<char> down(traffic.scenario.links.size());
  for (const int e : risk ? traffic.risks.links(*risk) : std::vector<int>()) down[e] = 1;
  const auto is_cut = [&](const rules::Route& route) {
    return std::ranges::any_of(route.links, [&](int e) { return down[e] != 0; });
  };
  std::vector<Request> lit;
  for (const rules::Route* route : traffic.routes) {
    if (is_cut(*route) || (route->is_shared && !is_cut(traffic.services[route->demand].active))) continue;
    for (const rules::Leg& leg : route->legs) {
      lit.push_back({route, &leg});
      if (names.way_back(leg) == WayBack::own_request) lit.push_back({route, &leg, true});
    }
  }
  return lit;
}

// GNPy has one band between two nodes, for both directions. So requests that hold the same slots there, on
// different fibres, on parallel links or in opposite directions, go into different files.
class Layer {
 public:
  bool try_add(const Scenario& scenario, Request request) {
    const rules::Leg& leg = *request.leg;
    const std::int64_t first = leg.stated->first_slot.value_or(0), end = first + leg.slots;
    const std::vector<int> edges = scenario.edges_along(leg.from, leg.links);
    const auto lane = [&](std::size_t i) { return std::tuple(edges[i], leg.fibres[i], request.backwards); };
    for (std::size_t i = 0; i < leg.links.size(); ++i) {
      for (const Held& held : held_[ends_of(scenario.links[leg.links[i]])]) {
        if (held.first < end && first < held.end && held.lane != lane(i)) return false;
      }
    }
    for (std::size_t i = 0; i < leg.links.size(); ++i)
      held_[ends_of(scenario.links[leg.links[i]])].push_back({lane(i), first, end});
    requests.push_back(request);
    return true;
  }

  std::vector<Request> requests;

 private:
  struct Held {
    std::tuple<int, int, bool> lane;  // requests on the same one are for GNPy to judge
    std::int64_t first, end;
  };
  std::map<std::pair<int, int>, std::vector<Held>> held_;
};

using output::OutputJson;

// With no place, GNPy chooses the slots.
OutputJson request_object(const std::string& id, const NamedSegment& named, bool both_ways, double spacing,
                          std::int64_t carriers, std::optional<GridPlace> place) {
  OutputJson hops = OutputJson::array();
  for (const std::string& uid : named.hops) {
    hops.push_back({{"index", hops.size()},
                    {"explicit-route-usage", "route-include-ero"},
                    {"num-unnum-hop", {{"node-id", uid}, {"link-tp-id", uid}, {"hop-type", "STRICT"}}}});
  }
  // Whole carriers, or GNPy would pool the rates of the requests that it merges, and drop the slots of some.
  OutputJson bandwidth = {{"technology", "flexi-grid"},
                          {"trx_type", named.type},
                          {"trx_mode", named.format},
                          {"spacing", spacing},
                          {"path_bandwidth", static_cast<double>(carriers) * named.bits_per_s}};
  if (place) bandwidth["effective-freq-slot"] = OutputJson::array({{{"N", place->n}, {"M", place->m}}});
  return {{"request-id", id},
          {"source", named.source},
          {"destination", named.destination},
          {"src-tp-id", named.source},
          {"dst-tp-id", named.destination},
          {"bidirectional", both_ways},
          {"path-constraints", {{"te-bandwidth", bandwidth}}},
          {"explicit-route-objects", {{"route-object-include-exclude", hops}}}};
}

// One request a line.
std::string requests_json(const std::vector<OutputJson>& requests) {
  std::string text = R"({"path-request": [)";
  for (const OutputJson& request : requests) {
    text += (&request == requests.data() ? "\n  " : ",\n  ") +
            request.dump(-1, ' ', false, OutputJson::error_handler_t::replace);
  }
  return text + "\n]}\n";
}

std::string layer_json(const rules::Traffic& traffic, const std::vector<Request>& requests,
                       const FileNames& names) {
  std::vector<OutputJson> objects;
  objects.reserve(requests.size());
  for (const auto& [route, leg, backwards] : requests) {
    objects.push_back(request_object(
        request_id(traffic, *route, *leg).append(backwards ? kWayBack : ""), names.of(*leg, backwards),
        names.way_back(*leg) == WayBack::in_same_request, spacing_hz(traffic.scenario, *leg->modulation),
        leg->carriers, grid_place(traffic.scenario.spectrum, *leg->stated)));
  }
  return requests_json(objects);
}

void add_state(const rules::Traffic& traffic, std::optional<int> risk, const std::string& name,
               const FileNames& names, std::vector<RequestFile>& files) {
  std::vector<Layer> layers;
  for (const Request request : lit_segments(traffic, risk, names)) {
    if (std::ranges::none_of(layers,
                             [&](Layer& layer) { return layer.try_add(traffic.scenario, request); })) {
      layers.emplace_back().try_add(traffic.scenario, request);
    }
  }
  for (std::size_t i = 0; i < layers.size(); ++i) {
    files.push_back({fmt::format("requests-{}{}.json", name, i > 0 ? fmt::format(".{}", i + 1) : ""),
                     [&traffic, &names, requests = std::move(layers[i].requests)] {
                       return layer_json(traffic, requests, names);
                     }});
  }
}

// The number keeps names apart that differ only in what a file's name cannot hold.
std::string state_name(const rules::Traffic& traffic, int risk) {
  constexpr std::size_t kLongest = 60;
  const RiskName name = traffic.risks.name(risk);
  std::string id = name.id.substr(0, kLongest);
  std::ranges::replace_if(
      id, [](unsigned char byte) { return byte > 0x7F || (std::isalnum(byte) == 0 && byte != '-'); }, '_');
  return fmt::format("{:03}-{}-{}", risk + 1, name_of(name.kind), id);
}

void require_exportable(const rules::Traffic& traffic, const rules::Route& route, const rules::Leg& leg) {
  const auto refuse = [&](const std::string& why) {
    throw InputError(fmt::format("GNPy cannot take {}: {}", traffic.name(route, leg), why));
  };
  if (!leg.quality) {
    refuse(
        fmt::format("its modulation {} has no osnr_db and baud_gbd; plan with real modes, as in "
                    "`modulations: {{catalogue: openroadm}}`",
                    leg.stated->modulation));
  }
  if (!leg.stated->first_slot) refuse("it has no first_slot; plan with `spectrum.assign: true`");
  const std::optional<GridPlace> place = grid_place(traffic.scenario.spectrum, *leg.stated);
  if (!place) refuse("its slots are off the grid of ITU-T G.694.1; see spectrum.start_thz and slot_ghz");
  const double needed =
      static_cast<double>(leg.carriers) * std::ceil(spacing_hz(traffic.scenario, *leg.modulation) / 12.5e9);
  if (place && place->m < needed) {
    refuse(fmt::format("its {} would take {} slots of 12.5 GHz, and it has {}",
                       counted(leg.carriers, "carrier"), needed, place->m));
  }
}

}  // namespace

void check_exportable(const rules::Traffic& traffic) {
  if (traffic.routes.empty()) throw InputError("the plan has no lightpath for GNPy to judge");
  for (const rules::Route* route : traffic.routes) {
    for (const rules::Leg& leg : route->legs) require_exportable(traffic, *route, leg);
  }
}

std::vector<std::string> export_notes(const rules::Traffic& traffic, bool on_originals) {
  const Scenario& scenario = traffic.scenario;
  std::vector<std::string> notes, names;
  const auto note = [&](const std::string& text) {
    if (!names.empty()) notes.push_back(text + first_few(names, on_originals ? 3 : 8));
    names.clear();
  };
  if (on_originals) {
    // In steps of 6.25 GHz from 193.1 THz.
    constexpr int kLowest = -288, kHighest = 480;
    for (const rules::Route* route : traffic.routes) {
      for (const rules::Leg& leg : route->legs) {
        const GridPlace place = grid_place(scenario.spectrum, *leg.stated).value_or(GridPlace());
        if (place.n - place.m < kLowest || place.n + place.m > kHighest)
          names.push_back(traffic.name(*route, leg));
      }
    }
    note(
        "unless their type says otherwise, GNPy's amplifiers carry 191.3 to 196.1 THz, as with "
        "spectrum.slots: "
        "384; it may refuse or stop at ");
    return notes;
  }
  for (const Link& link : scenario.links) {
    if (link.gsnr_db || !link.line.measured.empty()) names.push_back(link.id);
  }
  note("GNPy takes no measured GSNR, and will work out its own for ");
  for (const Link& link : scenario.links) {
    if (link.line.cd_ps_nm) names.push_back(link.id);
  }
  note("GNPy takes no cd_ps_nm, and will add up the dispersion of the spans of ");
  return notes;
}

std::pair<std::string, std::size_t> measuring_requests(const Scenario& scenario, const Originals& originals) {
  std::vector<OutputJson> objects;
  std::set<std::string> asked;
  for (const auto& [id, link, modulation, way, mode] : probes_of(scenario, originals)) {
    if (!asked.insert(id).second) continue;
    const NamedSegment named{way->source, way->destination, {way->hop},
                             mode->type,  mode->format,     mode->bits_per_s};
    objects.push_back(request_object(id, named, false, spacing_hz(scenario, scenario.modulations[modulation]),
                                     1, std::nullopt));
  }
  return {requests_json(objects), objects.size()};
}

std::vector<int> risks_lighting_every_backup(const rules::Traffic& traffic) {
  std::vector<std::vector<int>> dark = rules::sharers_by_risk(traffic);
  std::vector<int> risks;
  while (true) {
    const auto most = std::ranges::max_element(dark, {}, &std::vector<int>::size);
    if (most->empty()) break;
    risks.push_back(static_cast<int>(most - dark.begin()));
    for (const int d : std::vector<int>(*most)) {
      for (const int r : traffic.services[d].risks) std::erase(dark[r], d);
    }
  }
  std::ranges::sort(risks);
  return risks;
}

std::vector<RequestFile> request_files(const rules::Traffic& traffic, const std::vector<int>& risks,
                                       const FileNames& names) {
  std::vector<RequestFile> files;
  add_state(traffic, std::nullopt, "rest", names, files);
  for (const int r : risks) add_state(traffic, r, state_name(traffic, r), names, files);
  return files;
}

}  // namespace eonplan::gnpy
