#include "scenario/link_names.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

std::string joined_ends(const std::vector<Node>& nodes, int from, int to) {
  return nodes[from].id + "-" + nodes[to].id;
}

template <class Item>
void name_after_ends(const std::vector<Node>& nodes, std::vector<Item>& items, bool number_the_first) {
  std::unordered_set<std::string> taken;
  std::unordered_map<std::string, int> claims, last_number;
  for (const Item& item : items) {
    if (item.id.empty()) {
      ++claims[joined_ends(nodes, item.from, item.to)];
    } else {
      taken.insert(normal_form(item.id));
    }
  }
  for (Item& item : items) {
    if (!item.id.empty()) continue;
    const std::string ends = joined_ends(nodes, item.from, item.to);
    do {
      const int number = ++last_number[ends];
      const bool is_bare = number == 1 && !(number_the_first && claims[ends] > 1);
      item.id = is_bare ? ends : fmt::format("{}#{}", ends, number);
    } while (!taken.insert(normal_form(item.id)).second);
  }
}

}  // namespace

LinkNames::LinkNames(const Scenario& scenario) {
  for (const Link& link : scenario.links) {
    const int index = static_cast<int>(ids_.size());
    const std::string id = normal_form(link.id);
    const std::string forward = normal_form(joined_ends(scenario.nodes, link.from, link.to));
    const std::string backward = normal_form(joined_ends(scenario.nodes, link.to, link.from));
    ids_.push_back(link.id);
    by_id_[id].push_back(index);
    by_ends_[forward].push_back(index);
    if (backward == forward) continue;  // as with nodes x and x-x
    by_ends_[backward].push_back(index);
    if (id == forward) by_reversed_id_[backward].push_back(index);
    if (id == backward) by_reversed_id_[forward].push_back(index);
  }
}

std::vector<int> LinkNames::find(const std::string& name) const {
  const std::string key = normal_form(name);
  for (const auto* index : {&by_id_, &by_reversed_id_, &by_ends_}) {
    if (const auto found = index->find(key); found != index->end()) return found->second;
  }
  return {};
}

std::string LinkNames::complaint(const std::string& name) const {
  const std::vector<int> links = find(name);
  if (links.empty()) return "unknown link " + in_quotes(name) + did_you_mean(name, ids_);
  return fmt::format("{} is ambiguous: it fits {} links, such as {} and {}; use a link's id", in_quotes(name),
                     links.size(), in_quotes(ids_[links[0]]), in_quotes(ids_[links[1]]));
}

std::optional<std::string> without_number(const std::string& id, char mark) {
  const std::size_t at = id.find_last_not_of("0123456789");
  if (at == std::string::npos || at + 1 == id.size() || id[at] != mark || id[at + 1] == '0')
    return std::nullopt;
  return id.substr(0, at);
}

void give_default_ids(const std::vector<Node>& nodes, std::vector<Link>& links) {
  name_after_ends(nodes, links, true);
}

void give_default_ids(const std::vector<Node>& nodes, std::vector<Demand>& demands) {
  name_after_ends(nodes, demands, false);
}

}  // namespace eonplan
