#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenario/support/text.hpp"
#include "scenario/yaml/tree.hpp"

namespace eonplan::yaml {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

// Whether another YAML reader would keep the text as it is. A plain whole number prints the same again.
bool may_stay_plain(std::string_view text) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '.' || c == ' '; };
  if (text.empty() || text != trim(text) || !std::ranges::all_of(text, is_safe)) return false;
  if (std::ranges::all_of(text, is_digit)) return text == "0" || text[0] != '0';
  if (is_digit(text[0])) {  // 8-QAM and 2-4, but no 1.50, 0x1F, 1_000 or date
    return !parse_number(text) && std::ranges::count(text, '-') == 1;
  }
  constexpr std::array kSpecial{"null", "true", "false", "yes", "no", "on", "off"};
  return is_letter(text[0]) && std::ranges::find(kSpecial, lower_case(text)) == kSpecial.end();
}

}  // namespace

std::string scalar_text(std::string_view text) {
  if (may_stay_plain(text)) return std::string(text);
  std::string quoted = "\"";
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += code < 0x20 || code == 0x7F ? fmt::format("\\x{:02x}", code) : std::string(1, byte);
  }
  return quoted + '"';
}

std::string flow_text(const Tree& tree) {
  if (tree.kind == Tree::Kind::null) return "null";
  if (tree.kind == Tree::Kind::scalar) {
    const bool is_literal = parse_number(tree.text) || tree.text == "true" || tree.text == "false";
    return is_literal ? std::string(trim(tree.text)) : scalar_text(tree.text);
  }
  const bool is_map = tree.kind == Tree::Kind::map;
  std::string inside = tree.packed;
  std::ranges::replace(inside, '\n', ' ');
  for (const Tree& child : tree.children) {
    if (!inside.empty()) inside += ", ";
    if (is_map) inside += scalar_text(child.key) + ": ";
    inside += flow_text(child);
  }
  return is_map ? "{" + inside + "}" : "[" + inside + "]";
}

}  // namespace eonplan::yaml
