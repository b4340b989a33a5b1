#pragma once

#include <string>
#include <vector>

#include "scenario/existing/changed_ids.hpp"

// The lightpaths in service that carry services.
namespace eonplan::existing {

struct LitServices {
  RowsOfDemand rows;
  std::vector<int> services;  // the first has the ends and the protection that most of them have
};

// Takes those out of `lit` that still carry one of the scenario's services: by their `carries`, or as they
// have a service's own id. Throws InputError.
std::vector<LitServices> take_lit_services(std::vector<RowsOfDemand>& lit, const std::string& file,
                                           const Scenario& scenario);

// A list of services in one cell of a table, and back.
std::string carries_cell(const std::vector<std::string>& ids);
std::vector<std::string> services_in_cell(const std::string& cell, const std::string& place);

}  // namespace eonplan::existing
