#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// A problem in which every demand has a pair, or is left out.
struct FirstPairs {
  // Throws NoPlanExists if the lightpaths in service break a rule. Unless the scenario allows unserved
  // demands, it also throws that for a demand with no pair, and NoPlanFound for one that the stop left
  // undecided.
  FirstPairs(const Scenario& scenario, const Stop& stop, bool may_stay_undecided = false);

  // The pairs of the demands that may not be left out.
  Routing only_in_service() const;
  // The same problem, for just the demands that this routing serves, and with its pairs.
  FirstPairs only_those_of(const Routing& routing) const;
  // The same problem, in which the backups of `as_it_is` are kept too.
  FirstPairs with_backups_kept() const;

  Problem problem;
  Routing pairs;
  std::vector<int> undecided;        // demands that have no pair after all
  std::vector<std::string> reasons;  // by demand: why it is left out, if it is
  // Under `may_move: backups`: the pairs, with the backups in service that can stay where they are.
  std::optional<Assignment> as_it_is;
  // The same, with those too that are only in one another's way.
  std::optional<Assignment> old_places;
};

}  // namespace eonplan
