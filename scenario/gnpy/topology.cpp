#include "scenario/gnpy/topology.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::gnpy {
namespace {

class ChainWalker {
 public:
  ChainWalker(const formats::Source& source, const Tree& holder) : source_(source), topology_{source.file} {
    for (const Tree& tree : holder["elements"].children) {
      const std::string &uid = required_text(source, tree, "uid"),
                        &type = required_text(source, tree, "type");
      if (!index_.emplace(uid, index_.size()).second)
        source.fail(tree.line, "two elements have the uid " + in_quotes(uid));
      topology_.elements.push_back({tree, uid, type.substr(type.find(':') + 1)});
    }
    next_.resize(index_.size());
    walked_.resize(index_.size());
    for (const Tree& connection : holder["connections"].children)
      next_[element_at(connection, "from_node")].insert(element_at(connection, "to_node"));
  }

  Topology walk_all() {
    const std::vector<LineElement>& elements = topology_.elements;
    for (int i = 0; i < std::ssize(elements); ++i) {
      if (!elements[i].is_end()) continue;
      for (const int first : next_[i]) topology_.chains.push_back(walk(i, first));
    }
    for (const Chain& chain : topology_.chains) {
      attach(chain.from, chain.to, chain);
      attach(chain.to, chain.from, chain);
    }
    std::vector<std::string> loose;
    for (std::size_t i = 0; i < elements.size(); ++i) {
      if (elements[i].is_fibre() && !walked_[i]) loose.push_back(elements[i].uid);
    }
    if (!loose.empty())
      source_.note("left out fibres that no ROADM or transceiver feeds: " + formats::quoted_list(loose));
    return std::move(topology_);
  }

 private:
  int element_at(const Tree& connection, std::string_view key) const {
    const std::string& uid = required_text(source_, connection, key);
    const auto found = index_.find(uid);
    if (found == index_.end()) source_.fail(connection.line, "no element has the uid " + in_quotes(uid));
    return found->second;
  }

  Chain walk(int from, int first) {
    Chain chain{from, first, topology_.elements[first].tree.line};
    while (!topology_.elements[chain.to].is_end()) {
      LineElement& element = topology_.elements[chain.to];
      const std::set<int>& next = next_[chain.to];
      const char* fault = walked_[chain.to] ? "is fed by two elements"
                          : next.empty()    ? "leads nowhere"
                          : next.size() > 1 ? "leads to several elements"
                                            : nullptr;
      if (fault != nullptr) {
        source_.fail(element.tree.line, fmt::format("{} {}; a link must be one chain between two ROADMs",
                                                    in_quotes(element.uid), fault));
      }
      walked_[chain.to] = true;
      if (element.is_fibre()) {
        element.km = fibre_km(element);
        chain.km = chain.km.value_or(0) + element.km;
      }
      chain.elements.push_back(chain.to);
      chain.to = *next.begin();
    }
    return chain;
  }

  double fibre_km(const LineElement& fibre) const {
    const Tree& params = fibre.params();
    const std::optional<double> length =
        source_.number(params["length"].text, params.line, "a fibre's length");
    std::optional<double> unit = unit_of(formats::Field::length, params["length_units"].text);
    if (!unit) unit = unit_of(formats::Field::length, source_.options.text("length_unit"));
    if (!length || *length < 0 || !unit) {
      source_.fail(fibre.tree.line,
                   in_quotes(fibre.uid) + " needs a 'length' of 0 or more and 'length_units' of km or m");
    }
    return *length * *unit;
  }

  void attach(int transceiver, int roadm, const Chain& chain) {
    std::vector<LineElement>& elements = topology_.elements;
    if (!chain.km && elements[transceiver].type == "Transceiver" && elements[roadm].type == "Roadm")
      elements[transceiver].roadm = roadm;
  }

  const formats::Source& source_;
  Topology topology_;
  std::unordered_map<std::string, int> index_;
  std::vector<std::set<int>> next_;
  std::vector<bool> walked_;
};

}  // namespace

std::string site_of(const std::string& uid) {
  for (const std::string_view prefix : {"roadm ", "roadm_", "trx ", "trx_"}) {
    if (uid.size() > prefix.size() && lower_case(uid).starts_with(prefix)) return uid.substr(prefix.size());
  }
  return uid;
}

const Tree* holder_of(const Tree& tree, std::string_view key) {
  if (tree.has(key)) return &tree;
  for (const Tree& child : tree.children) {
    const Tree* found = child.key.starts_with("gnpy-") ? holder_of(child, key) : nullptr;
    if (found != nullptr) return found;
  }
  return nullptr;
}

Tree parse_unchanged(const formats::Source& source, std::string bytes) {
  return parse_json(source, decode_text(std::move(bytes), source.file, source.options.text("encoding")).utf8);
}

Topology read_topology(const formats::Source& source, const Tree& holder) {
  return ChainWalker(source, holder).walk_all();
}

bool holds_a_value(const Tree& tree) {
  return !tree.text.empty() || std::ranges::any_of(tree.children, holds_a_value);
}

std::optional<double> number_in(const Tree& value) { return parse_number(value.text); }

}  // namespace eonplan::gnpy
