#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "scenario/results/plan.hpp"

namespace eonplan::work {

// What a lightpath holds on one link.
struct Hop {
  int edge = 0, fibre = 0;
  std::int64_t low = 0, high = 0;  // the edges of its channel
  bool has_slots = false;          // without them, it stands in no other's way
  bool is_regenerated = false;     // as it enters this link
  int modulation = 0;

  auto operator<=>(const Hop&) const = default;
};
// Equal for two lightpaths that are the same, even if they are listed from different ends.
using Placement = std::vector<Hop>;

// Puts the lightpaths of two plans in the same terms, with no scenario: a channel is its frequency where both
// plans state that, since an added band renumbers the slots.
class Placer {
 public:
  Placer(const Plan& earlier, const Plan& later);

  // Empty for a path that the demand lacks.
  Placement earlier(const PlannedDemand& demand, bool is_backup = false);
  Placement later(const PlannedDemand& demand, bool is_backup = false);

 private:
  Placement place(const std::optional<Lightpath>& path, bool is_earlier);
  int number_of(const std::string& name);

  bool by_frequency_, by_direction_;
  std::map<std::string, std::string> new_link_ids_;
  std::map<std::string, int> numbers_;
};

}  // namespace eonplan::work
