#pragma once

#include <string>
#include <vector>

namespace eonplan {

// A demand that was formed of services, as a plan or a model map states it.
struct FormedDemand {
  std::string id;
  double gbps = 0;  // it has at least the sum of theirs
  std::vector<std::string> carries;
};

}  // namespace eonplan
