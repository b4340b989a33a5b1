#pragma once

#include <string>

#include "scenario/yaml/tree.hpp"

// The currency that a table states for its prices.
namespace eonplan::formats {

// Takes it off each price of one item, where a heading or a cell has put it: "9000 EUR".
// Throws InputError if it is not `own`, the scenario's; an empty one takes any.
void settle_currency(yaml::Tree& item, const std::string& own);

}  // namespace eonplan::formats
