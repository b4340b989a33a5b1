#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

// Finds links as files name them: by id; or else the link A-B as B-A; or else by their ends in either order.
class LinkNames {
 public:
  explicit LinkNames(const Scenario& scenario);

  // One link; none if the name is unknown; several if it is ambiguous.
  std::vector<int> find(const std::string& name) const;
  // For a name that does not give one link: "unknown link 'A-X'; did you mean 'A-B'?"
  std::string complaint(const std::string& name) const;

 private:
  std::vector<std::string> ids_;
  std::unordered_map<std::string, std::vector<int>> by_id_, by_reversed_id_, by_ends_;
};

// "A-B" for "A-B#2" or "A-B/2", by `mark`; nothing for an id that does not end in that mark and a number.
std::optional<std::string> without_number(const std::string& id, char mark);

// Each link with no id gets FROM-TO. Where several would, they get FROM-TO#1, #2 and so on, so that the
// bare name is refused as ambiguous.
void give_default_ids(const std::vector<Node>& nodes, std::vector<Link>& links);
// Each demand with no id gets FROM-TO; repeats get FROM-TO#2, #3 and so on.
void give_default_ids(const std::vector<Node>& nodes, std::vector<Demand>& demands);

}  // namespace eonplan
