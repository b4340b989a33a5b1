#pragma once

#include <map>
#include <string>
#include <string_view>

namespace eonplan::yaml {

// yaml-cpp needs about a kilobyte and ten microseconds for a point of a route. So a `route: [[1, 2], ...]`
// that holds nothing but pairs of numbers is kept from it, and its Tree gets the text.
struct PackedRoutes {
  std::string text;                               // with those lists emptied, and every line in its place
  std::map<std::size_t, std::string_view> lists;  // what each held, by the offset of its bracket in `text`
};

// The lists are views of `text`. Both members are empty if there are none.
PackedRoutes pack_routes(std::string_view text);

}  // namespace eonplan::yaml
