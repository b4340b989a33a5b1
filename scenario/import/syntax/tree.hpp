#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/source.hpp"

namespace eonplan::formats {

// GML, XML and JSON alike, within the limits on depth and size. An XML attribute is a child like any other,
// and tags lose their namespace. The items of a JSON array have no key; null is an empty text.
// A list of points under `coordinates` is the text "x,y x,y ".
struct Tree {
  std::string key;
  std::string text;
  int line = 0;
  std::vector<Tree> children;

  // The first child of that key, or an empty tree.
  const Tree& operator[](std::string_view child_key) const;
  bool has(std::string_view child_key) const;
  std::vector<const Tree*> all(std::string_view child_key) const;
};

// The text of a child that must be there.
const std::string& required_text(const Source& source, const Tree& parent, std::string_view key);

// Each returns a root without a key.
Tree parse_gml(const Source& source, std::string_view text);
Tree parse_xml(const Source& source, std::string_view text);
Tree parse_json(const Source& source, std::string_view text);

}  // namespace eonplan::formats
