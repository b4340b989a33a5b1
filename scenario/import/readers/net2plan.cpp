#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_map>

#include "scenario/import/key_columns.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

// The unversioned schema has one layer, and its ids are places in lists. Versions 2 and 3 number links
// within each layer; later ones number everything once.
namespace eonplan::formats {
namespace {

using Layers = std::vector<const Tree*>;

std::string layer_name(const Tree& layer) {
  return layer["name"].text.empty() ? layer["id"].text : layer["name"].text;
}

std::string layer_names(const Layers& layers) {
  std::vector<std::string> names;
  for (const Tree* layer : layers) names.push_back(layer_name(*layer));
  return quoted_list(names, 20);
}

const Tree& named_layer(const Source& source, const Layers& layers, const std::string& name) {
  for (const char* key : {"name", "id"}) {
    for (const Tree* layer : layers) {
      if (same_name(lower_case((*layer)[key].text), lower_case(name))) return *layer;
    }
  }
  source.fail(0, fmt::format("no layer is called {}; there are {}", in_quotes(name), layer_names(layers)));
}

// The layer of fibres: it has links, no other layer carries them, and its name may say so.
const Tree& lowest_layer(const Tree& file, const Layers& layers) {
  std::set<std::string> upper_layers, upper_links;
  for (const Tree& coupling : file.children) {
    if (coupling.has("upperLayerId")) {
      upper_layers.insert(coupling["upperLayerId"].text);
    } else if (coupling.has("upperLayerLinkId")) {
      upper_links.insert(coupling["upperLayerLinkId"].text);
    }
  }
  const auto merit = [&](const Tree& layer) {
    const auto is_carried = [&](const Tree* link) { return upper_links.contains((*link)["id"].text); };
    const bool upper =
        upper_layers.contains(layer["id"].text) || std::ranges::any_of(layer.all("link"), is_carried);
    const std::string name = lower_case(layer["name"].text);
    bool optical = false;
    for (const char* word : {"wdm", "optical", "fib", "physical"}) optical |= name.find(word) != name.npos;
    return std::tuple(layer.has("link"), !upper, optical, layer["isDefaultLayer"].text == "true");
  };
  std::vector<std::tuple<bool, bool, bool, bool>> merits;
  for (const Tree* layer : layers) merits.push_back(merit(*layer));
  return *layers[std::ranges::max_element(merits) - merits.begin()];
}

// Net2Plan's NIW library joins two such nodes to all others, as the ends of anycast traffic.
bool is_virtual_node(const Tree& node) {
  const auto says_so = [](const Tree* tag) {
    return (*tag)["value"].text.find("INDICATIONVIRTUAL") != std::string::npos;
  };
  const std::string& name = node["name"].text;
  return std::ranges::any_of(node.all("tag"), says_so) || name.starts_with("ANYCASTORIGIN") ||
         name.starts_with("ANYCASTDESTINATION");
}

class Net2PlanReader {
 public:
  Net2PlanReader(const Source& source, const Tree& file) : source_(source), file_(file) {}

  RawNetwork read() {
    network_.nodes_by_order = true;
    network_.risk_keys = {"srg", "srgInfo", "isDynamicSrg"};
    const Layers layers = file_.all("layer");
    if (layers.empty()) {
      add_nodes(file_["physicalTopology"]);
      add_nodes(file_);
      add_links(file_["physicalTopology"], "linkLengthInKm");
      add_demands(file_["demandSet"], "demandEntry", "offeredTrafficInErlangs");
      add_srgs(file_["srgInfo"], "");
    } else {
      const Tree& layer = fibre_layer(layers);
      add_nodes(file_);
      add_links(layer, "lengthInKm");
      add_demands(traffic_layer(layers, layer), "demand", "offeredTraffic");
      add_srgs(file_, layer["id"].text);
      note_unread(layer);
    }
    if (!virtual_.empty()) {
      source_.note(fmt::format("dropped the virtual nodes {}, with their {} and {}",
                               quoted_list(virtual_names_), counted(virtual_links_.size(), "one-way link"),
                               counted(virtual_demands_, "demand")));
    }
    return std::move(network_);
  }

 private:
  const Tree& fibre_layer(const Layers& layers) const {
    if (source_.options.has("layer")) return named_layer(source_, layers, source_.options.text("layer"));
    const Tree& layer = lowest_layer(file_, layers);
    if (layers.size() > 1) {
      source_.note(fmt::format("of the layers {}, took {} as the lowest; see {}", layer_names(layers),
                               in_quotes(layer_name(layer)), source_.option("layer", "NAME")));
    }
    return layer;
  }

  const Tree& traffic_layer(const Layers& layers, const Tree& fibres) {
    if (source_.options.has("traffic_layer")) {
      return named_layer(source_, layers, source_.options.text("traffic_layer"));
    }
    const auto other = std::ranges::find_if(layers, [](const Tree* layer) { return layer->has("demand"); });
    if (other == layers.end()) return fibres;
    const Tree& layer = fibres.has("demand") ? fibres : **other;
    if (layers.size() > 1) {
      network_.traffic_notes.push_back(fmt::format("took the demands of layer {}; see {}",
                                                   in_quotes(layer_name(layer)),
                                                   source_.option("traffic_layer", "NAME")));
    }
    return layer;
  }

  static std::string key_of(const Tree& item, std::size_t place) {
    return item.has("id") ? item["id"].text : std::to_string(place);
  }

  std::optional<double> number(const Tree& item, std::string_view key) const {
    return source_.number(item[key].text, item.line, key);
  }

  void add_nodes(const Tree& parent) {
    for (const Tree* node : parent.all("node")) {
      const std::string key = key_of(*node, network_.nodes.size() + virtual_.size());
      if (is_virtual_node(*node)) {
        virtual_.insert(key);
        virtual_names_.push_back((*node)["name"].text);
      } else {
        network_.nodes.push_back(
            {key, (*node)["name"].text, node->line, number(*node, "xCoord"), number(*node, "yCoord")});
      }
    }
  }

  void add_links(const Tree& parent, std::string_view length_key) {
    for (const Tree* item : parent.all("link")) {
      RawLink link{required_text(source_, *item, "originNodeId"),
                   required_text(source_, *item, "destinationNodeId"), item->line, Direction::one_way};
      if (const std::optional<double> km = number(*item, length_key)) link.length = {*km, {1}};
      link.key = key_of(*item, network_.links.size() + virtual_links_.size());
      if (virtual_.contains(link.from) || virtual_.contains(link.to)) {
        virtual_links_.insert(link.key);
        continue;
      }
      link.opposite = (*item)["bidirectionalPairId"].text;
      link_by_key_[link.key] = static_cast<int>(network_.links.size());
      network_.links.push_back(std::move(link));
    }
    // 0 is what a length is before anyone sets it.
    const auto is_set = [](const RawLink& link) { return link.length && link.length->value != 0; };
    if (std::ranges::any_of(network_.links, is_set)) return;
    for (RawLink& link : network_.links) link.length.reset();
  }

  void add_demands(const Tree& parent, std::string_view tag, std::string_view rate_key) {
    const Unit unit = unit_named(Field::rate, parent["demandTrafficUnitsName"].text);
    for (const Tree* item : parent.all(tag)) {
      if (virtual_.contains((*item)["ingressNodeId"].text) ||
          virtual_.contains((*item)["egressNodeId"].text)) {
        ++virtual_demands_;
        continue;
      }
      const auto rate = source_.number(required_text(source_, *item, rate_key), item->line, rate_key);
      network_.demands.push_back({required_text(source_, *item, "ingressNodeId"),
                                  required_text(source_, *item, "egressNodeId"),
                                  item->line,
                                  {rate.value_or(0), unit}});
    }
    if (parent.has("multicastDemand")) network_.traffic_notes.emplace_back("left out the multicast demands");
  }

  void add_srgs(const Tree& parent, const std::string& layer) {
    std::set<std::string> ids;
    std::vector<std::string> elsewhere;
    for (const Tree* srg : parent.all("srg")) {
      const std::string& name = (*srg)["name"].text;
      std::string id = name.empty() || ids.contains(name) ? "srg-" + key_of(*srg, ids.size()) : name;
      if (!ids.insert(id).second) source_.fail(srg->line, "two SRGs are called " + in_quotes(id));
      const std::size_t before = network_.members.size();
      add_members(*srg, source_.name(id, srg->line), layer);
      if (network_.members.size() == before) elsewhere.push_back(std::move(id));
      for (std::size_t i = before; i < network_.members.size(); ++i)
        network_.members[i].keys = outages_of(*srg);
    }
    if (!elsewhere.empty())
      source_.note("left out SRGs that list nothing in this layer: " + quoted_list(elsewhere));
  }

  // Net2Plan writes 0, or the largest number, for a time that is not set.
  Stated outages_of(const Tree& srg) const {
    Stated stated;
    for (const auto& [attribute, key] :
         {std::pair("meanTimeToFailInHours", "mttf_hours"), std::pair("mttf", "mttf_hours"),
          std::pair("meanTimeToRepairInHours", "repair_hours"), std::pair("mttr", "repair_hours")}) {
      const double hours = parse_number(srg[attribute].text).value_or(0);
      if (hours > 0 && hours <= 1e12)
        stated.push_back(stated_key(source_, srg.line, key, srg[attribute].text));
    }
    return stated;
  }

  void note_unread(const Tree& layer) const {
    std::vector<std::string> unread;
    if (layer.has("route") || layer.has("sourceRouting") || layer.has("protectionSegment"))
      unread.emplace_back("routes");
    const auto any_link = [&](auto test) { return std::ranges::any_of(layer.all("link"), test); };
    if (any_link([](const Tree* link) { return parse_number((*link)["capacity"].text) > 0.0; }))
      unread.emplace_back("the capacities of links");
    if (any_link([](const Tree* link) { return (*link)["isUp"].text == "false"; }))
      unread.emplace_back("which links are down");
    if (!unread.empty()) source_.note("not read: " + first_few(unread));
  }

  void add_members(const Tree& srg, const std::string& id, const std::string& layer) {
    std::vector<std::string> links = split_at(srg["links"].text, " "),
                             nodes = split_at(srg["nodes"].text, " ");
    for (const Tree& entry : srg.children) {
      if (entry.key == "linkEntry") links.push_back(entry["id"].text);
      // Version 4 names no layer, since its ids are unique in the file.
      if (entry.key == "link" && (!entry.has("layerId") || entry["layerId"].text == layer)) {
        links.push_back(entry[entry.has("linkId") ? "linkId" : "id"].text);
      }
      if (entry.key == "node" || entry.key == "nodeEntry") nodes.push_back(entry["id"].text);
    }
    source_.require_at_most(network_.members.size() + links.size() + nodes.size(), limits::kSrlgMembers,
                            "members of SRLGs", srg.line);
    for (const std::string& key : links) {
      if (const auto link = link_by_key_.find(key); link != link_by_key_.end()) {
        network_.members.push_back({id, srg.line, RawMember::Kind::own_link, link->second});
      } else if (!links_of_all_layers().contains(key) && !virtual_links_.contains(key)) {
        source_.fail(srg.line,
                     fmt::format("SRG {} lists the unknown link {}", in_quotes(id), in_quotes(key)));
      }
    }
    for (const std::string& key : nodes) {
      if (!virtual_.contains(key)) network_.members.push_back({id, srg.line, RawMember::Kind::node, 0, key});
    }
  }

  const std::set<std::string>& links_of_all_layers() {
    if (!all_links_.empty()) return all_links_;
    for (const Tree* layer : file_.all("layer")) {
      for (const Tree* link : layer->all("link")) all_links_.insert((*link)["id"].text);
    }
    return all_links_;
  }

  const Source& source_;
  const Tree& file_;
  RawNetwork network_{"Net2Plan"};
  std::unordered_map<std::string, int> link_by_key_;
  std::set<std::string> all_links_, virtual_, virtual_links_;  // by key
  std::vector<std::string> virtual_names_;
  std::size_t virtual_demands_ = 0;
};

}  // namespace

RawNetwork read_net2plan(const Source& source, const Tree& root) {
  return Net2PlanReader(source, root["network"]).read();
}

}  // namespace eonplan::formats
