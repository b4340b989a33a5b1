#pragma once

#include <string>
#include <vector>

#include "models/problem/resource.hpp"

namespace eonplan {

class Problem;

// The `diverse` groups, as resources: one for each group and risk, which an active path holds if it touches
// the risk. A member for which the risk counts takes all of it, and the others take a part each, so that they
// fit beside one another and beside no one else.
class DiverseGroups {
 public:
  struct Group {
    std::string id;
    std::vector<int> members;
    // About the slots of a lightpath, so that the searches weigh a clash as they do a lack of room.
    int part = 1;
    std::vector<int> resource_of;  // by risk; -1 where it counts for no member
  };

  DiverseGroups() = default;
  // Appends their resources and capacities. It reads the problem's risks and reach.
  DiverseGroups(const Problem& problem, std::vector<Resource>& resources, Limits& capacities);

  const std::vector<Group>& all() const { return groups_; }
  // Those of a demand, as indices.
  const std::vector<int>& of(int d) const { return of_demand_[d]; }

 private:
  std::vector<Group> groups_;
  std::vector<std::vector<int>> of_demand_;
};

}  // namespace eonplan
