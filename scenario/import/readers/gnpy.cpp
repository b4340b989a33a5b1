#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "scenario/import/readers/gnpy_spans.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// The object that holds `key`: the root, or one of the wrappers of GNPy's YANG form.
const Tree* gnpy_holder(const Tree& tree, std::string_view key) {
  if (tree.has(key)) return &tree;
  for (const Tree& child : tree.children) {
    const Tree* found = child.key.starts_with("gnpy-") ? gnpy_holder(child, key) : nullptr;
    if (found != nullptr) return found;
  }
  return nullptr;
}

// "roadm Brest" and "trx_Brest" are both at Brest.
std::string site_of(const std::string& uid) {
  for (const std::string_view prefix : {"roadm ", "roadm_", "trx ", "trx_"}) {
    if (uid.size() > prefix.size() && lower_case(uid).starts_with(prefix)) return uid.substr(prefix.size());
  }
  return uid;
}

// GNPy calls a fibre from its workbook "fiber (A → B)-CABLE", and adds "_(1/2)" when it splits one.
std::string cable_of(const std::string& uid) {
  const std::size_t end = uid.rfind(")-");
  if (!uid.starts_with("fiber (") || end == std::string::npos) return "";
  return uid.substr(end + 2, uid.find("_(", end) - end - 2);
}

// GNPy's converter writes null and empty lists for what its workbook leaves open.
bool holds_a_value(const Tree& tree) {
  return !tree.text.empty() || std::ranges::any_of(tree.children, holds_a_value);
}

struct Element {
  const Tree* tree = nullptr;
  std::string uid, type;
  std::set<int> next;
  int site = -1;  // for a transceiver at a ROADM, that ROADM
  bool walked = false;

  bool is_end() const { return type == "Roadm" || type == "Transceiver"; }
  bool is_fibre() const { return type.ends_with("Fiber"); }
};

// From a ROADM or transceiver, through fibres, amplifiers and splices, to the next.
struct Chain {
  int from = 0, to = 0, line = 0;
  std::optional<double> km;  // nothing if it holds no fibre
  std::set<std::string> cables;
  std::vector<Span> spans;
};

class GnpyTopology {
 public:
  GnpyTopology(const Source& source, const Tree& topology) : source_(source) {
    for (const Tree& tree : topology["elements"].children) {
      const std::string &uid = required_text(source, tree, "uid"),
                        &type = required_text(source, tree, "type");
      if (!index_.emplace(uid, elements_.size()).second) {
        source.fail(tree.line, "two elements have the uid " + in_quotes(uid));
      }
      elements_.push_back({&tree, uid, type.substr(type.find(':') + 1)});
    }
    for (const Tree& connection : topology["connections"].children) {
      elements_[element_at(connection, "from_node")].next.insert(element_at(connection, "to_node"));
    }
  }

  void add_to(RawNetwork& network) {
    const std::vector<Chain> chains = walk_all();
    for (const Chain& chain : chains) {
      attach(chain.from, chain.to, chain);
      attach(chain.to, chain.from, chain);
    }
    add_nodes(network);
    note_fibre_types();
    note_own_settings();
    std::unordered_map<std::string, std::set<std::pair<std::string, std::string>>> ends_by_cable;
    for (const Chain& chain : chains) {
      const std::string &from = node_of(chain.from), &to = node_of(chain.to);
      const bool add_drop = elements_[chain.from].type != elements_[chain.to].type && !chain.km;
      if (add_drop) continue;
      // To the millimetre, so that the order of the sum does not tell two directions apart.
      const double km = std::round(chain.km.value_or(0) * 1e6) / 1e6;
      network.links.push_back({from, to, chain.line, Direction::one_way, Amount{km, {1}}});
      network.links.back().spans = chain.spans;
      for (const std::string& cable : chain.cables) {
        network.members.push_back(
            {cable, chain.line, RawMember::Kind::own_link, static_cast<int>(network.links.size()) - 1});
        ends_by_cable[cable].insert(std::minmax(from, to));
      }
    }
    // A cable that only one link uses adds no risk to the link's own.
    std::erase_if(network.members,
                  [&](const RawMember& member) { return ends_by_cable[member.srlg].size() < 2; });
  }

 private:
  int element_at(const Tree& connection, std::string_view key) const {
    const std::string& uid = required_text(source_, connection, key);
    const auto found = index_.find(uid);
    if (found == index_.end()) source_.fail(connection.line, "no element has the uid " + in_quotes(uid));
    return found->second;
  }

  std::vector<Chain> walk_all() {
    std::vector<Chain> chains;
    for (int i = 0; i < std::ssize(elements_); ++i) {
      if (!elements_[i].is_end()) continue;
      for (const int first : elements_[i].next) chains.push_back(walk(i, first));
    }
    std::vector<std::string> loose;
    for (const Element& element : elements_) {
      if (element.is_fibre() && !element.walked) loose.push_back(element.uid);
    }
    if (!loose.empty())
      source_.note("left out fibres that no ROADM or transceiver feeds: " + quoted_list(loose));
    return chains;
  }

  Chain walk(int from, int first) {
    Chain chain{from, first, elements_[first].tree->line};
    SpanBuilder spans;
    while (!elements_[chain.to].is_end()) {
      Element& element = elements_[chain.to];
      const char* fault = element.walked            ? "is fed by two elements"
                          : element.next.empty()    ? "leads nowhere"
                          : element.next.size() > 1 ? "leads to several elements"
                                                    : nullptr;
      if (fault != nullptr) {
        source_.fail(element.tree->line, fmt::format("{} {}; a link must be one chain between two ROADMs",
                                                     in_quotes(element.uid), fault));
      }
      element.walked = true;
      const double km = element.is_fibre() ? fibre_km(element) : 0;
      if (element.is_fibre()) chain.km = chain.km.value_or(0) + km;
      spans.add(element.type, (*element.tree)["params"], km);
      if (const std::string cable = cable_of(element.uid); !is_blank(cable)) chain.cables.insert(cable);
      chain.to = *element.next.begin();
    }
    chain.spans = spans.finish();
    return chain;
  }

  void note_fibre_types() const {
    std::set<std::string> types;
    for (const Element& element : elements_) {
      const std::string& type = (*element.tree)["type_variety"].text;
      if (element.is_fibre() && !type.empty() && type != "SSMF") types.insert(type);
    }
    if (types.empty()) return;
    source_.note("where noise limits reach, all fibres have the dispersion and gamma of `optics`, also " +
                 quoted_list({types.begin(), types.end()}));
  }

  void note_own_settings() const {
    static const std::set<std::string> kOfSpans{
        "length",  "length_units",  "loss_coef", "loss_coef_per_frequency", "att_in", "con_in",
        "con_out", "lumped_losses", "loss"};
    if (source_.role != Role::network) return;
    std::map<std::string, std::set<std::string>> by_type;
    for (const Element& element : elements_) {
      const Tree& tree = *element.tree;
      const bool is_passive = element.is_fibre() || element.type == "Fused";
      for (const char* key : {"type_variety", "variety_list", "amplifiers"}) {
        if (!is_passive && holds_a_value(tree[key])) by_type[element.type].insert(key);
      }
      for (const char* group : {"params", "operational"}) {
        for (const Tree& setting : tree[group].children) {
          if (holds_a_value(setting) && !(is_passive && kOfSpans.contains(setting.key)))
            by_type[element.type].insert(setting.key);
        }
      }
    }
    std::string text;
    for (const auto& [type, keys] : by_type)
      text +=
          fmt::format("{}{} of {}", text.empty() ? "" : "; ", quoted_list({keys.begin(), keys.end()}), type);
    if (!text.empty())
      source_.note("settings of single elements are not read, as `optics` holds for all: " + text);
  }

  double fibre_km(const Element& fibre) const {
    const Tree& params = (*fibre.tree)["params"];
    const std::optional<double> length =
        source_.number(params["length"].text, params.line, "a fibre's length");
    std::optional<double> unit = unit_of(Field::length, params["length_units"].text);
    if (!unit) unit = unit_of(Field::length, source_.options.text("length_unit"));
    if (!length || *length < 0 || !unit) {
      source_.fail(fibre.tree->line,
                   in_quotes(fibre.uid) + " needs a 'length' of 0 or more and 'length_units' of km or m");
    }
    return *length * *unit;
  }

  void attach(int transceiver, int roadm, const Chain& chain) {
    if (chain.km || elements_[transceiver].type != "Transceiver" || elements_[roadm].type != "Roadm") return;
    elements_[transceiver].site = roadm;
  }

  const std::string& node_of(int element) const {
    return elements_[elements_[element].site < 0 ? element : elements_[element].site].uid;
  }

  void add_nodes(RawNetwork& network) const {
    std::unordered_map<int, std::vector<std::string>> transceivers;
    for (const Element& element : elements_) {
      if (element.site >= 0) transceivers[element.site].push_back(element.uid);
    }
    for (int i = 0; i < std::ssize(elements_); ++i) {
      const Element& element = elements_[i];
      if (!element.is_end() || element.site >= 0) continue;
      const Tree& place = (*element.tree)["metadata"]["location"];
      network.nodes.push_back({element.uid, site_of(element.uid), element.tree->line,
                               source_.number(place["longitude"].text, place.line, "longitude"),
                               source_.number(place["latitude"].text, place.line, "latitude"), "",
                               std::move(transceivers[i])});
    }
  }

  const Source& source_;
  std::vector<Element> elements_;
  std::unordered_map<std::string, int> index_;
};

// GNPy reserves a request's spectrum in both directions, so each request is a demand of its own.
void add_requests(const Source& source, const Tree& services, RawNetwork& network) {
  network.traffic = Direction::two_way;
  std::set<std::string> known;
  for (const RawNode& node : network.nodes) {
    known.insert(node.key);
    known.insert(node.aliases.begin(), node.aliases.end());
  }
  for (const Tree& request : services["path-request"].children) {
    const Tree& bandwidth = request["path-constraints"]["te-bandwidth"]["path_bandwidth"];
    const std::optional<double> bits = source.number(bandwidth.text, bandwidth.line, "path_bandwidth");
    if (!bits) source.fail(request.line, "this request has no 'path_bandwidth'");
    const RawDemand demand{required_text(source, request, "source"),
                           required_text(source, request, "destination"),
                           request.line,
                           {*bits, {1e-9}},
                           request["request-id"].text};
    for (const std::string& uid : {demand.from, demand.to}) {
      if (known.insert(uid).second)
        network.nodes.push_back({uid, site_of(uid), request.line, {}, {}, "", {uid}});
    }
    network.demands.push_back(demand);
  }
  network.traffic_notes.emplace_back(
      "only the ends and bandwidth of requests are read, not their modes, routes or disjointness");
}

}  // namespace

bool is_gnpy(const Tree& root) {
  const Tree* topology = gnpy_holder(root, "elements");
  return (topology != nullptr && topology->has("connections")) ||
         gnpy_holder(root, "path-request") != nullptr;
}

RawNetwork read_gnpy(const Source& source, const Tree& root) {
  RawNetwork network{"GNPy"};
  network.coordinates = Coordinates::degrees;
  network.lengths_are_km = true;
  if (const Tree* topology = gnpy_holder(root, "elements")) GnpyTopology(source, *topology).add_to(network);
  if (const Tree* services = gnpy_holder(root, "path-request")) add_requests(source, *services, network);
  return network;
}

}  // namespace eonplan::formats
