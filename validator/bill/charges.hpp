#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validator/traffic.hpp"
#include "validator/validator.hpp"

namespace eonplan::rules {

// One item at one place. Every cost, and every bill, is a sum over these.
struct Charge {
  std::string item;
  const std::string* place = nullptr;  // an id in the scenario
  double price = 0;
  double counted = 0, lit = 0;      // the quantity in the cost, and in the occupied cost
  double saved = 0, lit_saved = 0;  // how much more of each it would take, were every backup dedicated
  std::optional<double> watts;      // of one
};

// From the loads of links and nodes. It has the kinds of transceiver that are counted, and all else that has
// a price. Which charges there are, and their order, depend on the scenario alone.
std::vector<Charge> charges_of(const Traffic& traffic, const Validation& loads);

}  // namespace eonplan::rules
