#pragma once

#include "scenario/keys/table.hpp"

// The keys that put a scenario on the map.
namespace eonplan::keys {

Type<Polyline> route();
const Table<Corridors>& corridor_keys();
const Table<Disasters>& disaster_keys();

}  // namespace eonplan::keys
