#include "scenario/file/what_if.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::what_if {
namespace {

using yaml::Tree;

// Null if there is no such key. It keeps the tree's constness.
template <class Map>
Map* under(Map* map, std::string_view key) {
  if (map == nullptr || map->kind != Tree::Kind::map) return nullptr;
  const auto found = std::ranges::find(map->children, key, &Tree::key);
  return found == map->children.end() ? nullptr : &*found;
}

bool has_key(const keys::Shape& shape, const std::string& word) {
  return std::ranges::count(shape.keys, word, &keys::KeyInfo::name) > 0 ||
         std::ranges::any_of(shape.parts, [&](const keys::Shape& part) { return has_key(part, word); });
}

// The section whose item the override adds, replaces or removes; empty if it does something else.
std::string section_of_item(const yaml::Assignment& change) {
  const std::vector<std::string>& key = change.key;
  if (change.value.kind != Tree::Kind::null && change.value.kind != Tree::Kind::map) return "";
  const bool of_network = key.size() == 3 && key[0] == "network" && (key[1] == "links" || key[1] == "nodes");
  const bool of_top = key.size() == 2 && (key[0] == "demands" || key[0] == "services" || key[0] == "srlgs");
  if ((!of_network && !of_top) || key.back() == "*") return "";
  const auto& sections = keys::scenario_keys().shape().keys;
  // As demands.seed is, the last word may be a key of the section or of its items.
  if (has_key(std::ranges::find(sections, key[0], &keys::KeyInfo::name)->shape, key.back()) &&
      under(&change.value, "from") == nullptr)
    return "";
  return key[key.size() - 2];
}

std::string listed_id(const Tree& item) {
  if (const Tree* id = under(&item, "id")) return id->text;
  const Tree *from = under(&item, "from"), *to = under(&item, "to");
  return from == nullptr || to == nullptr ? item.text : from->text + "-" + to->text;
}

// Removes what names a node, link or SRLG that is gone.
class Sweep {
 public:
  explicit Sweep(Tree& scenario) : root_(scenario) {}

  // Returns the items that went with it.
  std::vector<std::string> after(const std::string& kind, const std::string& id) && {
    gone_.insert(element(kind, id));
    const auto has_lost_an_end = [&](const Tree& item) {
      return is_gone("node", under(&item, "from")) || is_gone("node", under(&item, "to"));
    };
    drop(under(under(&root_, "network"), "links"), "link", has_lost_an_end);
    drop(under(&root_, "demands"), "demand", has_lost_an_end);
    drop(under(&root_, "services"), "service", has_lost_an_end);
    drop(under(&root_, "srlgs"), "srlg", [&](Tree& srlg) { return strike(under(&srlg, "links"), "link"); });
    strike(under(&root_, "regenerators"), "node");
    for (const char* section : {"classes", "demands", "services"}) {
      Tree* items = under(&root_, section);
      if (items == nullptr) continue;
      for (Tree& item : items->children) strike(under(&item, "avoid"), "");
    }
    return std::move(dropped_);
  }

 private:
  // As `avoid` names it; with no kind, the id has its own.
  static std::string element(const std::string& kind, const std::string& id) {
    return normal_form(kind.empty() ? id : kind + ":" + id);
  }

  bool is_gone(const char* kind, const Tree* name) const {
    return name != nullptr && gone_.contains(element(kind, name->text));
  }

  // Returns whether that has emptied the list.
  bool strike(Tree* names, const char* kind) const {
    return names != nullptr &&
           std::erase_if(names->children, [&](const Tree& name) { return is_gone(kind, &name); }) > 0 &&
           names->children.empty();
  }

  void drop(Tree* list, const std::string& kind, const auto& must_go) {
    if (list == nullptr) return;
    std::vector<Tree> kept;
    for (Tree& item : list->children) {
      if (!must_go(item)) {
        kept.push_back(std::move(item));
        continue;
      }
      gone_.insert(element(kind, listed_id(item)));
      dropped_.push_back(fmt::format("{} {}", kind == "srlg" ? "SRLG" : kind, listed_id(item)));
    }
    list->children = std::move(kept);
  }

  Tree& root_;
  std::set<std::string> gone_;
  std::vector<std::string> dropped_;
};

template <class Root>
Root* list_in(Root& scenario, const std::string& section) {
  return under(section == "links" || section == "nodes" ? under(&scenario, "network") : &scenario, section);
}

std::vector<std::string> ids_in(const Tree& list) {
  std::vector<std::string> ids;
  ids.reserve(list.children.size());
  for (const Tree& item : list.children) ids.push_back(listed_id(item));
  return ids;
}

void protect(Tree& item, const Tree* classes, const std::string& protection) {
  const Tree* named = under(&item, "class");
  const Tree* own_class = named == nullptr ? nullptr : under(classes, named->text);
  if (under(&item, "protection") != nullptr || under(own_class, "protection") != nullptr) return;
  item.children.push_back({Tree::Kind::scalar, 0, item.origin, "protection", protection});
}

}  // namespace

bool needs_items_listed(const Tree& scenario, const std::string& assignment) {
  const yaml::Assignment change = yaml::parse_assignment(assignment);
  const std::string section = section_of_item(change);
  if (section.empty()) return false;
  const Tree* list = list_in(scenario, section);
  if (list == nullptr || list->kind != Tree::Kind::list) return true;
  // Nothing depends on a demand, and its row may have a `count`.
  if (section == "demands" || section == "services") return false;
  return change.value.kind == Tree::Kind::null || yaml::adds_item(*list, assignment);
}

bool depends_on(const std::vector<std::string>& earlier, const std::string& assignment) {
  const yaml::Assignment change = yaml::parse_assignment(assignment);
  const bool states_an_item = change.value.kind == Tree::Kind::map && !section_of_item(change).empty();
  return std::ranges::any_of(earlier, [&](const std::string& text) {
    const yaml::Assignment other = yaml::parse_assignment(text);
    if (other.value.kind != Tree::Kind::map || section_of_item(other).empty()) return false;
    return states_an_item || std::ranges::mismatch(other.key, change.key).in1 == other.key.end();
  });
}

void apply_to_listed(Tree& scenario, const std::string& assignment, const std::string& protection,
                     std::vector<std::string>& notes) {
  const yaml::Assignment change = yaml::parse_assignment(assignment);
  const std::string section = section_of_item(change);
  if (section.empty()) return yaml::apply_override(scenario, assignment);
  if (list_in(scenario, section) == nullptr)
    scenario.children.push_back({.kind = Tree::Kind::list, .origin = change.value.origin, .key = section});
  const std::vector<std::string> before = ids_in(*list_in(scenario, section));
  yaml::apply_override(scenario, assignment);
  const std::vector<std::string> after = ids_in(*list_in(scenario, section));
  if (after.size() > before.size() && (section == "demands" || section == "services"))
    protect(list_in(scenario, section)->children.back(), under(&scenario, "classes"), protection);
  if (after.size() >= before.size()) return;
  const std::string kind = section.substr(0, section.size() - 1);
  const std::string& id = *std::ranges::mismatch(before, after).in1;
  const std::vector<std::string> dropped = Sweep(scenario).after(kind, id);
  if (!dropped.empty()) notes.push_back(fmt::format("removed with {} {}: {}", kind, id, first_few(dropped)));
}

}  // namespace eonplan::what_if
