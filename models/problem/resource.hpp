#pragma once

#include <vector>

#include "models/problem/graph.hpp"

namespace eonplan {

// Something that paths use up. Only its price and its name depend on what it stands for.
struct Resource {
  enum class Kind { slots, transceivers, diversity };

  Kind kind = Kind::slots;
  int index = 0;   // of the edge, the node or the risk
  int fibres = 0;  // how many of it one more slot of width gives; 0 where the width sets no limit
  std::vector<int> fails_with;  // the risks that take it down, so that no backup needs it then
  int equipment = 0;            // the kind of transceiver
  int group = 0;                // the `diverse` group
};

struct Use {
  int resource = 0;
  int amount = 0;
};

// By resource: the most that held + spare may be, or kUnlimited.
using Limits = std::vector<int>;

}  // namespace eonplan
