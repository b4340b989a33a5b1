#include "scenario/keys/contract_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/keys/keys.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::keys {
namespace {

// A list with no item twice. One item may stand without its brackets.
template <class T>
Type<std::vector<T>> one_or_set_of(const Type<T>& item, int most) {
  const Type<std::vector<T>> list = list_of(item, 0, most);
  return {any_of({list.shape, item.shape}),
          [read_all = list.read, read_one = item.read](const yaml::Value& value, const Names& names) {
            std::vector<T> all;
            for (T& one : value.is_list() ? read_all(value, names) : std::vector{read_one(value, names)}) {
              if (std::ranges::count(all, one) == 0) all.push_back(std::move(one));
            }
            return all;
          },
          list.text};
}

std::string read_group(const yaml::Value& value, const Names&) {
  const std::string group = read_name(value), word = lower_case(group);
  if (word == "true" || word == "false" || word == "yes" || word == "no")
    value.fail("must name a group, as in `diverse: bank`; give each of its members the same name");
  return normal_form(group);
}

Element read_waypoint(const yaml::Value& value, const Names& names) {
  if (!value.is_map()) {
    const std::string id = read_name(value), word = lower_case(id.substr(0, id.find(':')));
    const bool has_kind = id.find(':') != std::string::npos &&
                          (trim(word) == "node" || trim(word) == "link" || trim(word) == "srlg");
    if (!has_kind) {
      if (names.links.find(id).empty()) return {RiskKind::node, names.node(value)};
      if (!names.nodes.contains(id)) return {RiskKind::link, names.link(id, value)};
      value.fail(fmt::format("{0} is both a node and a link; write node:{0} or link:{0}", id));
    }
  }
  const Element element = names.element(value);
  if (element.kind == RiskKind::srlg)
    value.fail("a path passes nodes and links; name one of the SRLG's links");
  return element;
}

}  // namespace

Key<Demand> to_key() {
  return {{"to", any_of({node().shape, list_shape(node().shape, 1, 2)}),
           "The node at the other; or two homes, one for each path", kRequired},
          [](const yaml::Value& value, const Names& names, Demand& demand) {
            const std::vector<yaml::Value> homes = value.is_list() ? value.items() : std::vector{value};
            if (homes.empty() || homes.size() > 2)
              value.fail(fmt::format("must be one node or two homes, as in [W, X], not {}", homes.size()));
            demand.to = names.node(homes.front());
            if (homes.size() == 2) demand.second_home = names.node(homes.back());
          },
          [](const Demand& demand, const Demand&, const Scenario& scenario) {
            return demand.second_home ? list_of(node(), 1, 2).text(homes_of(demand), scenario)
                                      : node().text(demand.to, scenario);
          }};
}

Key<Demand> diverse_key() {
  Type<std::string> group = name();
  group.read = read_group;
  return key("diverse", &Demand::diverse, one_or_set_of(group, limits::kDemands),
             "A group, or several; no risk touches the active paths of two members");
}

Key<Demand> via_key() {
  const Type<Element> waypoint{
      {.kind = Shape::Kind::text,
       .more_schema = R"({"type": ["string", "number", "boolean", "object"], "maxProperties": 1,
                          "propertyNames": {"enum": ["node", "link"]}})"},
      read_waypoint,
      element().text};
  return key("via", &Demand::via, one_or_set_of(waypoint, limits::kLinks),
             "The nodes and links that its active path passes, in any order");
}

}  // namespace eonplan::keys
