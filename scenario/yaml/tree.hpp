#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

// YAML as a plain tree. Only tree.cpp sees yaml-cpp; readers go through value.hpp.
namespace eonplan::yaml {

struct Tree {
  enum class Kind { null, scalar, list, map };

  Kind kind = Kind::null;
  int line = 0;                               // from 1; 0 where the origin is no file
  std::shared_ptr<const std::string> origin;  // the file, or the override that made this
  std::string key;                            // in a map
  std::string text;                           // of a scalar; of a null, how it was spelt
  std::vector<Tree> children;
  std::string packed;  // in place of the children of a route: what its brackets hold; see packed_routes.hpp
};

// One document of UTF-8 text, with aliases and merge keys expanded. Throws InputError for bad syntax, a
// repeated key, a second document, and what passes the limits on nesting and size.
Tree parse(const std::string& text, const std::string& file);
// The same for text that is no file: errors name `origin` and no line.
Tree parse_fragment(const std::string& text, const std::string& origin);

// Applies KEY=VALUE, where VALUE is YAML and KEY is dotted; docs/scenario.md has the rules.
void apply_override(Tree& root, const std::string& assignment);

struct Assignment {
  std::vector<std::string> key;  // its words; never empty
  Tree value;
};
Assignment parse_assignment(const std::string& assignment);
// Whether the override would add an item to the list that its key leads to.
bool adds_item(const Tree& list, const std::string& assignment);

// A scalar that any YAML reader takes for this very text, in block and in flow style.
std::string scalar_text(std::string_view text);
// The tree on one line, in flow style.
std::string flow_text(const Tree& tree);

}  // namespace eonplan::yaml
