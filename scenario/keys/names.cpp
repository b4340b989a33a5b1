#include "scenario/keys/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::keys {

std::string read_name(const yaml::Value& value) {
  const std::string_view name = trim(value.text());
  if (name.empty()) value.fail("must not be empty");
  if (name.size() > limits::kNameBytes) {
    value.fail(fmt::format("{} is over the limit of {} bytes", in_quotes(name), limits::kNameBytes));
  }
  const auto is_control = [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; };
  if (!is_utf8(name) || std::ranges::any_of(name, is_control)) {
    value.fail("must be one line of text, with no control character");
  }
  return std::string(name);
}

yaml::Value titled(const yaml::Value& item, const std::string& kind) {
  if (const auto id = item.find("id")) return item.named(kind + " " + read_name(*id));
  const auto from = item.find("from"), to = item.find("to");
  if (!from || !to) return item;
  // A demand with two homes is called by the first.
  const bool lists_homes = to->is_list() && !to->items().empty();
  return item.named(kind + " " + read_name(*from) + "-" + read_name(lists_homes ? to->items().front() : *to));
}

bool Ids::insert(const std::string& id) {
  ids_.push_back(id);
  return index_.emplace(normal_form(id), ids_.size() - 1).second;
}

std::string Ids::add(const yaml::Value& id, const std::string& ending) {
  std::string name = read_name(id) + ending;
  if (!insert(name)) id.fail(in_quotes(name) + " is used twice; give each its own");
  return name;
}

bool Ids::contains(const std::string& id) const { return index_.contains(normal_form(id)); }

int Ids::index_of(const std::string& id, const yaml::Value& place) const {
  const auto found = index_.find(normal_form(id));
  if (found == index_.end())
    place.fail(fmt::format("unknown {} {}{}", kind_, in_quotes(id), did_you_mean(id, ids_)));
  return found->second;
}

int Names::link(const std::string& name, const yaml::Value& place) const {
  const std::vector<int> found = links.find(name);
  if (found.size() != 1) place.fail(links.complaint(name));
  return found[0];
}

int Names::service_class(const yaml::Value& item) const {
  const std::string id = read_name(item);
  std::vector<std::string> known;
  for (const ServiceClass& one : classes) {
    if (same_name(one.id, id)) return static_cast<int>(known.size());
    known.push_back(one.id);
  }
  const std::string likely = did_you_mean(id, known);
  item.fail(fmt::format("unknown class {}{}", in_quotes(id),
                        !likely.empty() ? likely
                        : known.empty()
                            ? fmt::format("; define it, as in `classes: {{{}: {{protection: dedicated}}}}`",
                                          yaml::scalar_text(id))
                            : "; add it to `classes`, or use one of " + first_few(known)));
}

Element Names::element(const yaml::Value& item) const {
  // With a space after the colon, YAML reads a map of one key.
  const bool as_map = item.is_map() && item.entries().size() == 1;
  const std::string text =
      as_map ? item.entries()[0].key() + ":" + read_name(item.entries()[0]) : read_name(item);
  const std::size_t colon = text.find(':');
  const std::string kind = lower_case(trim(text.substr(0, colon)));
  if (colon == std::string::npos || (kind != "node" && kind != "link" && kind != "srlg")) {
    item.fail(fmt::format("must be node:ID, link:ID or srlg:ID, not {}", in_quotes(text)));
  }
  const std::string id(trim(std::string_view(text).substr(colon + 1)));
  if (kind == "link") return {RiskKind::link, link(id, item)};
  if (kind == "node") return {RiskKind::node, nodes.index_of(id, item)};
  return {RiskKind::srlg, srlgs.index_of(id, item)};
}

}  // namespace eonplan::keys
