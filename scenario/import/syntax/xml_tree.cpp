#include <algorithm>

#include "scenario/import/syntax/tree.hpp"
#include "scenario/import/syntax/xml_document.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

class XmlCopier {
 public:
  XmlCopier(const Source& source, std::string_view text) : source_(source), text_(text) {}

  Tree copy(const pugi::xml_node& element, int depth) {
    Tree tree{std::string(local_name(element.name())), "", line_of(element)};
    source_.require_at_most(depth, limits::kDepth, "levels of nesting", tree.line);
    for (const pugi::xml_attribute& attribute : element.attributes()) {
      tree.children.push_back({attribute.name(), std::string(trim(attribute.value())), tree.line});
    }
    for (const pugi::xml_node& child : element.children()) {
      if (child.type() == pugi::node_element) {
        tree.children.push_back(copy(child, depth + 1));
      } else {
        tree.text += child.value();
      }
    }
    tree.text = std::string(trim(tree.text));
    return tree;
  }

 private:
  // Elements are visited in the order of the text, so each line is counted once.
  int line_of(const pugi::xml_node& element) {
    const auto offset = std::clamp<std::ptrdiff_t>(element.offset_debug(), counted_, std::ssize(text_));
    line_ += line_at(text_.substr(counted_), offset - counted_) - 1;
    counted_ = offset;
    return line_;
  }

  const Source& source_;
  std::string_view text_;
  std::ptrdiff_t counted_ = 0;
  int line_ = 1;
};

// Counted before parsing, which would take the memory.
std::size_t tags_and_attributes(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    if ((text[i - 1] == '<' && text[i] != '/') || text[i] == '=') ++count;
  }
  return count;
}

}  // namespace

pugi::xml_document load_xml(const Source& source, std::string_view text, unsigned flags) {
  source.require_at_most(tags_and_attributes(text), source.room * kFileValues, "tags and attributes");
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), flags, pugi::encoding_utf8);
  if (!result) {
    source.fail(line_at(text, result.offset), "not well-formed XML: " + lower_case(result.description()));
  }
  return document;
}

Tree parse_xml(const Source& source, std::string_view text) {
  Tree root = XmlCopier(source, text).copy(load_xml(source, text), 0);
  if (root.children.size() > 1) source.fail(root.children[1].line, "a second XML document begins here");
  return root;
}

}  // namespace eonplan::formats
