#pragma once

#include "scenario/keys/table.hpp"

// The keys of a demand that docs/contracts.md describes.
namespace eonplan::keys {

Key<Demand> to_key();  // one node, or two homes
Key<Demand> diverse_key();
Key<Demand> via_key();

}  // namespace eonplan::keys
