#pragma once

#include <string>
#include <vector>

#include "scenario/results/plan.hpp"

namespace eonplan::years {

struct CarriedOver {
  std::string yaml;  // the key `existing`, to end a scenario's text
  std::vector<std::string> notes;
  std::vector<std::string> without_backup;  // the demands that have kept only their active paths
};

// What last year's plan leaves in service for `next`, which in_year() has made. Its bill says what is
// installed. A lightpath on a link that has ended is left out, so that it is planned again; so are the
// demands `to_move`.
CarriedOver carry_over(const Plan& last, const Scenario& next, bool may_move_backups,
                       const std::vector<std::string>& to_move);

}  // namespace eonplan::years
