#pragma once

#include "scenario/keys/types.hpp"

// Numbers that may be written with a unit, as 400G or 4 h. A bare number is in the key's own unit.
namespace eonplan::keys {

enum class Measure { km, gbps, hours, share, db, db_per_km, gbd, ghz, thz, watts };

Type<double> measured(Measure measure, double least, double most);

}  // namespace eonplan::keys
