#pragma once

#include "scenario/file/scenario_file.hpp"

namespace eonplan {

// Gives every service a demand: first the room that lit carriers have left, and then new ones. The same
// scenario always gets the same packing. Throws InputError for a service that is faster than any path can
// carry, unless it may be left unserved.
LoadedScenario packed(LoadedScenario loaded);

}  // namespace eonplan
