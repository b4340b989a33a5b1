#include "scenario/keys/table.hpp"

namespace eonplan::keys {

std::string flow_map(const std::vector<Entry>& entries) {
  std::string inside;
  for (const auto& [key, text] : entries)
    inside.append(inside.empty() ? "" : ", ").append(key).append(": ").append(text);
  return "{" + inside + "}";
}

std::string block_map(const std::vector<Entry>& entries) {
  std::string lines;
  for (const auto& [key, text] : entries) {
    lines.append("\n").append(key).append(text.starts_with('\n') ? ":" : ": ");
    for (const char letter : text) {
      lines += letter;
      if (letter == '\n') lines += "  ";
    }
  }
  return lines;
}

}  // namespace eonplan::keys
