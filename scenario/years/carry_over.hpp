#pragma once

#include <string>
#include <vector>

#include "scenario/results/plan.hpp"

namespace eonplan::years {

struct CarriedOver {
  std::string yaml;  // the key `existing`, to end a scenario's text
  std::vector<std::string> notes;
};

// What last year's plan leaves in service for `next`, which in_year() has made. Its bill says what is
// installed. A lightpath on a link that has ended is left out, so that it is planned again.
CarriedOver carry_over(const Plan& last, const Scenario& next, bool may_move_backups);

}  // namespace eonplan::years
