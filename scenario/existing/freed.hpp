#pragma once

#include <optional>
#include <string>

#include "scenario/link_names.hpp"
#include "scenario/scenario.hpp"

namespace eonplan::existing {

// The demands that released paths were for, as far as the paths tell: each fills its carriers, and a backup
// is of the class that is the commoner in the scenario.
class FreedDemands {
 public:
  FreedDemands(const Scenario& scenario, const LinkNames& names);

  // Nothing if the active path is no longer a path of the scenario.
  std::optional<FreedDemand> of(const std::string& id, const Lightpath& active,
                                const std::optional<Lightpath>& backup) const;

 private:
  double gbps_that_fill(const FreedDemand& freed) const;

  const Scenario& scenario_;
  const LinkNames& names_;
  bool has_rates_;
  Protection protection_;
};

}  // namespace eonplan::existing
