#pragma once

#include "scenario/keys/table.hpp"

namespace eonplan::keys {

// The keys of `years`, and those of a link, demand or service.
Type<Years> year_span();
Key<Lifetime> from_year();
Key<Lifetime> until_year();

}  // namespace eonplan::keys
