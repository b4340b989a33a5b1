#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace eonplan::formats {

// How a heading or an attribute names a key of a scenario.
struct KeyHeading {
  std::size_t doubt = 0;  // 0 for the key's own name, and more for each less usual one
  std::string unit;       // if the heading states one
};
std::optional<KeyHeading> heading_for(const std::string& key, std::string_view heading);

}  // namespace eonplan::formats
