#include "scenario/yaml/packed_routes.hpp"

#include <algorithm>

namespace eonplan::yaml {
namespace {

// The length of the "[[1, 2], [3, 4]]" that begins the text, or 0.
std::size_t length_of_pairs(std::string_view text) {
  std::size_t at = 0;
  const auto skip_space = [&] {
    while (at < text.size() && (text[at] == ' ' || text[at] == '\n')) ++at;
  };
  const auto take = [&](char mark) {
    skip_space();
    return at < text.size() && text[at] == mark && ++at > 0;
  };
  const auto take_number = [&] {
    skip_space();
    const std::size_t start = at;
    const auto is_part = [](char c) { return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == 'e'; };
    while (at < text.size() && is_part(text[at])) ++at;
    return at > start;
  };
  if (!take('[')) return 0;
  do {
    if (!take('[') || !take_number() || !take(',') || !take_number() || !take(']')) return 0;
  } while (take(','));
  return take(']') ? at : 0;
}

}  // namespace

PackedRoutes pack_routes(std::string_view text) {
  constexpr std::string_view kKey = "route";
  PackedRoutes packed;
  std::size_t copied = 0, searched = 0;
  bool in_comment = false;
  for (std::size_t at = text.find(kKey); at != std::string_view::npos; at = text.find(kKey, at)) {
    if (const std::size_t end = text.substr(searched, at - searched).rfind('\n');
        end != std::string_view::npos)
      in_comment = text[text.find_first_not_of(' ', searched + end + 1)] == '#';
    searched = at;
    const bool starts_word = at > 0 && std::string_view(" {,\"").find(text[at - 1]) != std::string_view::npos;
    const std::size_t after = at + kKey.size();
    at = std::min(text.find_first_not_of("\": \n", after), text.size());
    if (in_comment || !starts_word || text.substr(after, at - after).find(':') == std::string_view::npos)
      continue;
    const std::size_t length = length_of_pairs(text.substr(at));
    if (length == 0) continue;
    const std::string_view inside = text.substr(at + 1, length - 2);
    packed.text += text.substr(copied, at + 1 - copied);
    packed.lists[packed.text.size() - 1] = inside;
    packed.text.append(std::ranges::count(inside, '\n'), '\n');
    copied = at += length - 1;
  }
  if (!packed.lists.empty()) packed.text += text.substr(copied);
  return packed;
}

}  // namespace eonplan::yaml
