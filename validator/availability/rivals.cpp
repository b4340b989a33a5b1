#include "validator/availability/rivals.hpp"

#include <utility>

namespace eonplan::availability {

RivalRisks::RivalRisks(const rules::Switching& switching)
    : switching_(switching), claimants_(switching.reserves.size()), met_in_(switching.claims.size()) {
  for (int d = 0; d < std::ssize(switching.claims); ++d) {
    rules::RiskSet& risks = switched_by_.emplace_back(switching.claims[d].empty() ? 0 : switching.hit.size());
    if (switching.claims[d].empty()) continue;
    for (const rules::Claim& claim : switching.claims[d]) claimants_[claim.reserve].push_back(d);
    for (const int r : switching.on_active[d]) risks.insert(r);
    for (const int r : switching.on_backup[d]) risks.erase(r);
  }
}

std::vector<int> RivalRisks::of(int demand) {
  ++pass_;
  rules::RiskSet risks(switching_.hit.size());
  for (const rules::Claim& claim : switching_.claims[demand]) {
    for (const int d : claimants_[claim.reserve]) {
      if (std::exchange(met_in_[d], pass_) != pass_) risks.insert(switched_by_[d]);
    }
  }
  for (const int r : switching_.on_active[demand]) risks.erase(r);
  for (const int r : switching_.on_backup[demand]) risks.erase(r);
  return risks.sorted();
}

}  // namespace eonplan::availability
