#pragma once

#include <vector>

#include "report/work/placer.hpp"
#include "report/work/work_order.hpp"

namespace eonplan::work {

// What decides when one change can be made.
struct Task {
  Placement before, after;
  double gbps = 0;          // that a break would take down
  std::vector<int> takers;  // of a release: the tasks that light the paths to which its services go
};

// Gives each row its steps and sorts the rows by them; `tasks` has one for each row. Nothing is lit on slots
// that another changing lightpath still holds. Where changes wait for each other in a cycle, a backup among
// them is taken down first; only a cycle with none breaks a demand, its slowest.
void put_in_order(const std::vector<Task>& tasks, std::vector<LightpathChange>& rows);

}  // namespace eonplan::work
