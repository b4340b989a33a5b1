#include "scenario/yaml/tree.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/yaml/packed_routes.hpp"

namespace eonplan::yaml {
namespace {

std::string too_many_values() {
  return fmt::format("over the limit of {} YAML values, or {} MB, with aliases expanded", limits::kYamlValues,
                     limits::kFileBytes >> 20);
}

using Lists = decltype(PackedRoutes::lists);

// Builds the tree from the parser's events, so that a limit stops the parse as soon as it is passed.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, const std::string& origin, bool has_lines, Lists& packed)
      : text_(text),
        packed_(packed),
        origin_(std::make_shared<const std::string>(origin)),
        has_lines_(has_lines) {
    root_.origin = origin_;
  }

  Tree take_root() { return std::move(root_); }
  int line_of(const YAML::Mark& mark) const { return has_lines_ ? mark.line + 1 : 0; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(make(Tree::Kind::null, mark, null_spelling(mark)), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    finish(make(Tree::Kind::scalar, mark, value), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(line_of(mark), "an alias may not refer to what holds it");
    charge_copy(found->second, line_of(mark), open_.size());
    Tree copy = found->second;
    copy.line = line_of(mark);
    finish(std::move(copy), YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Tree::Kind::list, mark, ""), anchor});
    if (const auto list = packed_.extract(mark.pos)) open_.back().tree.packed = list.mapped();
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({make(Tree::Kind::map, mark, ""), anchor});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Tree tree;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::optional<Tree> key;               // that waits for its value
    std::map<std::string, int> key_lines;  // of the keys so far
    std::vector<Tree> merged;              // the maps given to <<
  };

  [[noreturn]] void fail(int line, const std::string& message) const {
    throw InputError(*origin_, line, message);
  }

  // yaml-cpp reports `null` and an absent value alike, the latter at the place of the next token.
  std::string null_spelling(const YAML::Mark& mark) const {
    const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()), 5);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n,]}"));
    return word == "null" || word == "Null" || word == "NULL" ? std::string(word) : "";
  }

  void charge(std::size_t bytes, int line, std::size_t depth) {
    if (depth > limits::kDepth) fail(line, fmt::format("nested deeper than the limit of {}", limits::kDepth));
    bytes_ += bytes;
    if (++values_ > limits::kYamlValues || bytes_ > limits::kFileBytes) fail(line, too_many_values());
  }

  void charge_copy(const Tree& tree, int line, std::size_t depth) {
    charge(tree.key.size() + tree.text.size() + tree.packed.size(), line, depth);
    for (const Tree& child : tree.children) charge_copy(child, line, depth + 1);
  }

  Tree make(Tree::Kind kind, const YAML::Mark& mark, const std::string& text) {
    charge(text.size(), line_of(mark), open_.size());
    return {kind, line_of(mark), origin_, "", text, {}};
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (Tree& map : done.merged) {
      if (map.kind != Tree::Kind::map) fail(map.line, "<< takes a map, or a list of maps");
      for (Tree& entry : map.children) {
        if (done.key_lines.emplace(entry.key, entry.line).second)
          done.tree.children.push_back(std::move(entry));
      }
    }
    finish(std::move(done.tree), done.anchor);
  }

  void finish(Tree tree, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      charge_copy(tree, tree.line, 0);
      anchors_[anchor] = tree;
    }
    if (open_.empty()) {
      set_root(std::move(tree));
    } else if (open_.back().tree.kind == Tree::Kind::list) {
      open_.back().tree.children.push_back(std::move(tree));
    } else {
      add_to_map(open_.back(), std::move(tree));
    }
  }

  void set_root(Tree tree) {
    if (root_.kind == Tree::Kind::null) {
      root_ = std::move(tree);
    } else if (tree.kind != Tree::Kind::null) {
      fail(tree.line, "a second YAML document begins here; keep to one");
    }
  }

  void add_to_map(Open& map, Tree tree) {
    if (!map.key) {
      if (tree.text.empty())
        fail(tree.line, "a key must be a word; look for a stray comma, colon or bracket");
      const auto [first, is_new] = map.key_lines.emplace(tree.text, tree.line);
      if (!is_new) {
        const std::string where = has_lines_ ? fmt::format(" (first on line {})", first->second) : "";
        fail(tree.line, fmt::format("the key {} is repeated{}", in_quotes(tree.text), where));
      }
      map.key = std::move(tree);
      return;
    }
    tree.key = std::move(map.key->text);
    tree.line = map.key->line;
    map.key.reset();
    if (tree.key != "<<") {
      map.tree.children.push_back(std::move(tree));
    } else if (tree.kind == Tree::Kind::list) {
      map.merged = std::move(tree.children);
    } else {
      map.merged.push_back(std::move(tree));
    }
  }

  std::string_view text_;
  Lists& packed_;  // those that no list has taken yet
  std::shared_ptr<const std::string> origin_;
  bool has_lines_;
  Tree root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Tree> anchors_;
  int values_ = 0;
  std::size_t bytes_ = 0;
};

// Within brackets yaml-cpp may queue every token before its first event, out of the builder's sight.
void refuse_token_flood(std::string_view text, const std::string& origin) {
  const auto count_of = [&](std::string_view marks) {
    return std::ranges::count_if(text, [&](char c) { return marks.find(c) != std::string_view::npos; });
  };
  if (count_of("[]{},:?&*!") > limits::kYamlValues || count_of("\"'") / 2 > limits::kYamlValues) {
    throw InputError(origin, 0, too_many_values());
  }
}

std::string syntax_hint(std::string_view text) {
  if (text.find("\n\t") != std::string_view::npos) return "; indent with spaces, not tabs";
  if (text.find("\xC2\xA0") != std::string_view::npos)
    return "; look for no-break spaces, and make them plain";
  if (text.starts_with("```")) return "; remove the lines of backticks";
  return "; check the indentation, brackets and quotes here and just above";
}

Tree build_tree(const std::string& text, const std::string& origin, bool has_lines, Lists& packed) {
  constexpr int kMostDocuments = 4;  // empty ones; on a stray comma yaml-cpp finds them without end
  refuse_token_flood(text, origin);
  TreeBuilder builder(text, origin, has_lines, packed);
  try {
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == kMostDocuments) throw InputError(origin, 0, "not valid YAML: a stray comma or ---");
    }
  } catch (const YAML::Exception& error) {
    throw InputError(origin, builder.line_of(error.mark), "not valid YAML: " + error.msg + syntax_hint(text));
  }
  return builder.take_root();
}

}  // namespace

Tree parse(const std::string& text, const std::string& file) {
  PackedRoutes packed = pack_routes(text);
  if (!packed.lists.empty()) {
    try {
      Tree tree = build_tree(packed.text, file, true, packed.lists);
      if (packed.lists.empty()) return tree;
    } catch (const InputError&) {
      if (text.size() > limits::kYamlValues) throw;
    }
    // What looked like a route was within a comment or a text.
    packed.lists.clear();
  }
  return build_tree(text, file, true, packed.lists);
}

Tree parse_fragment(const std::string& text, const std::string& origin) {
  Lists none;
  return build_tree(text, origin, false, none);
}

}  // namespace eonplan::yaml
