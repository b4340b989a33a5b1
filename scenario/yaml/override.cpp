#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/yaml/tree.hpp"

namespace eonplan::yaml {
namespace {

struct KeyStep {
  std::string word;
  bool is_index = false;  // it stood in brackets
};

const std::string* text_under(const Tree& map, std::string_view key) {
  const auto child = std::ranges::find(map.children, key, &Tree::key);
  return child == map.children.end() ? nullptr : &child->text;
}

// By its id; without one, by its name or by its two ends. A lightpath is called by its demand, unless
// that could be an index.
bool is_called(const Tree& item, const std::string& word) {
  if (item.kind == Tree::Kind::scalar) return item.text == word && !parse_integer(word);
  if (const std::string* id = text_under(item, "id")) return *id == word;
  if (const std::string* name = text_under(item, "name")) return *name == word;
  if (const std::string* demand = text_under(item, "demand")) return *demand == word && !parse_integer(word);
  const std::string *from = text_under(item, "from"), *to = text_under(item, "to");
  return from != nullptr && to != nullptr && (word == *from + "-" + *to || word == *to + "-" + *from);
}

// The key that names the items of such a list; null if they have no names.
const char* naming_key(const std::string& list) {
  if (list == "modulations" || list == "equipment") return "name";
  const bool has_ids =
      list == "nodes" || list == "links" || list == "srlgs" || list == "demands" || list == "services";
  return has_ids ? "id" : nullptr;
}

class Override {
 public:
  explicit Override(const std::string& assignment) : origin_("--set " + assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) fail("write KEY=VALUE, as in demands.seed=3");
    if (!is_utf8(assignment)) fail("this is not UTF-8 text");
    split_key(trim(std::string_view(assignment).substr(0, equals)));
    value_ = parse_fragment(assignment.substr(equals + 1), origin_);
  }

  void apply(Tree& root) const { descend(root, steps_); }

  Assignment parsed() const {
    Assignment parts{.value = value_};
    for (const KeyStep& step : steps_) parts.key.push_back(step.word);
    return parts;
  }

  // A number is an index if it can be one, unless the new item states it as its name.
  bool adds_to(const Tree& list) const {
    const auto& [word, is_index] = steps_.back();
    const char* key = naming_key(list.key);
    const auto is_it = [&name = word](const Tree& item) {
      return is_called(item, name) || item.text == name;
    };
    if (key == nullptr || is_index || value_.kind != Tree::Kind::map ||
        std::ranges::any_of(list.children, is_it))
      return false;
    const std::string* own = text_under(value_, key);
    const long long index = parse_integer(word).value_or(-1);
    return (own != nullptr && *own == word) || index < 0 || index >= std::ssize(list.children);
  }

 private:
  using Steps = std::span<const KeyStep>;

  [[noreturn]] void fail(const std::string& message) const { throw InputError(origin_, 0, message); }

  void split_key(std::string_view key) {
    do {
      const bool is_index = key.starts_with('[');
      if (is_index || (key.starts_with('.') && !steps_.empty())) key.remove_prefix(1);
      const std::size_t end = is_index ? key.find(']') : std::min(key.find_first_of(".["), key.size());
      if (end == 0 || end == std::string_view::npos || steps_.size() == limits::kDepth) {
        fail("the key must look like spectrum.slots or network.links[0].km");
      }
      steps_.push_back({std::string(key.substr(0, end)), is_index});
      key.remove_prefix(is_index ? end + 1 : end);
    } while (!key.empty());
  }

  void descend(Tree& tree, Steps steps) const {
    if (steps.empty()) {
      std::string key = std::move(tree.key);
      tree = value_;
      tree.key = std::move(key);
    } else if (tree.kind == Tree::Kind::list) {
      descend_list(tree, steps);
    } else if (tree.kind == Tree::Kind::scalar) {
      fail(fmt::format("{} is a single value, with no {} in it", in_quotes(tree.key),
                       in_quotes(steps[0].word)));
    } else {
      descend_map(tree, steps);
    }
  }

  void descend_map(Tree& map, Steps steps) const {
    map.kind = Tree::Kind::map;
    map.text.clear();
    auto child = std::ranges::find(map.children, steps[0].word, &Tree::key);
    if (child == map.children.end()) {
      child = map.children.insert(child, {.origin = value_.origin, .key = steps[0].word});
    }
    descend(*child, steps.subspan(1));
  }

  void descend_list(Tree& list, Steps steps) const {
    const std::string& word = steps[0].word;
    std::vector<Tree>& items = list.children;
    const auto has_key = [&](const Tree& item) { return text_under(item, word) != nullptr; };
    const bool is_common_key = steps.size() == 1 && !items.empty() && std::ranges::all_of(items, has_key);
    if (word == "*" || is_common_key) {
      for (Tree& item : items) descend(item, is_common_key ? steps : steps.subspan(1));
    } else if (steps.size() == 1 && value_.kind == Tree::Kind::null) {
      items.erase(items.begin() + (&pick(list, steps[0]) - items.data()));
    } else if (steps.size() == 1 && adds_to(list)) {
      Tree& item = items.emplace_back(value_);
      if (const char* key = naming_key(list.key); text_under(item, key) == nullptr)
        item.children.push_back({Tree::Kind::scalar, 0, value_.origin, key, word});
    } else {
      descend(pick(list, steps[0]), steps.subspan(1));
    }
  }

  Tree& pick(Tree& list, const KeyStep& step) const {
    std::vector<Tree>& items = list.children;
    const std::optional<long long> index = parse_integer(step.word);
    if (!step.is_index || !index) {
      const auto matches = [&](const Tree& item) { return is_called(item, step.word); };
      const auto count = std::ranges::count_if(items, matches);
      if (count == 1) return *std::ranges::find_if(items, matches);
      if (count > 1)
        fail(fmt::format("{} fits {} items; use an index, as in {}[0]", step.word, count, list.key));
    }
    if (index && *index >= 0 && *index < std::ssize(items)) return items[*index];
    fail(fmt::format("{} is a list of {}, with no item {}; give an id, an index from 0, or * for all",
                     list.key, items.size(), in_quotes(step.word)));
  }

  std::string origin_;
  std::vector<KeyStep> steps_;
  Tree value_;
};

}  // namespace

void apply_override(Tree& root, const std::string& assignment) { Override(assignment).apply(root); }

Assignment parse_assignment(const std::string& assignment) { return Override(assignment).parsed(); }

bool adds_item(const Tree& list, const std::string& assignment) { return Override(assignment).adds_to(list); }

}  // namespace eonplan::yaml
