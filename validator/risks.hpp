#pragma once

#include <vector>

#include "scenario/scenario.hpp"
#include "validator/risk_set.hpp"

namespace eonplan::rules {

// The validator's own account of what can fail. Risk e is link e; the SRLGs follow, then the nodes. Nodes are
// listed even where the scenario does not guard against them, so that their failure can be replayed.
class Risks {
 public:
  explicit Risks(const Scenario& scenario);

  int size() const { return static_cast<int>(links_.size()); }
  RiskName name(int risk) const;
  int index_of(Element element) const;
  const std::vector<int>& links(int risk) const { return links_[risk]; }
  bool guarded(int risk) const { return risk < first_node_ || scenario_.node_failures; }
  // Whether it is the failure of one of the demand's ends, or a disaster that covers one. Two homes are one
  // end, which fails only with both.
  bool is_end_of(int risk, int demand) const;

  // Each of these is sorted.
  std::vector<int> touching(const std::vector<int>& links) const;
  std::vector<int> counting_for(int demand, const std::vector<int>& links) const;
  // The unavoidable risks that leave it without the protection that it asks for.
  const std::vector<int>& ignored_for(int demand) const;

 private:
  RiskSet set_touching(const std::vector<int>& links) const;
  std::vector<int> parts_without(const std::vector<int>& failed_links) const;
  void find_ignored();

  const Scenario& scenario_;
  int first_node_;
  std::vector<std::vector<int>> links_;     // by risk
  std::vector<std::vector<int>> risks_of_;  // by link
  std::vector<std::vector<int>> ignored_;   // by demand, if it is protected or in a diverse group
};

}  // namespace eonplan::rules
