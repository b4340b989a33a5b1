#pragma once

#include <vector>

#include "models/problem/graph.hpp"

namespace eonplan {

// Something that paths use up. Only its price and its name depend on what it stands for.
struct Resource {
  enum class Kind { slots, transceivers };

  Kind kind = Kind::slots;
  int index = 0;   // of the edge or the node
  int fibres = 0;  // how many of it one more slot of width gives; 0 where the width sets no limit
  std::vector<int> fails_with;  // the risks that take it down, so that no backup needs it then
  int equipment = 0;            // the kind of transceiver
};

struct Use {
  int resource = 0;
  int amount = 0;
};

// By resource: the most that held + spare may be, or kUnlimited.
using Limits = std::vector<int>;

}  // namespace eonplan
