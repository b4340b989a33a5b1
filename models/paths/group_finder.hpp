#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "models/paths/pair_finder.hpp"

namespace eonplan {

// Finds pairs whose active paths are diverse, or proves that there are none. It is conflict-based search:
// where two members touch one risk, one or the other is barred from it.
class GroupFinder {
 public:
  explicit GroupFinder(const Problem& problem) : problem_(problem), finder_(problem) {}

  // The demands that have a pair and are joined by groups, in sets that share no group.
  std::vector<std::vector<int>> joined(const Routing& pairs) const;
  // It changes the members' pairs only if it finds some.
  PairFinder::Answer find(const std::vector<int>& members, Routing& pairs, std::int64_t branches,
                          const Stop& stop);
  // After `none`: the risks that some member could not do without, the most telling first.
  std::vector<int> in_the_way() const;

 private:
  struct Clash {
    int risk = 0, one = 0, other = 0;
  };

  std::optional<Clash> worst_clash() const;
  bool branch();
  bool branch_without(int d, int risk);

  const Problem& problem_;
  PairFinder finder_;
  std::vector<int> members_;
  Routing* pairs_ = nullptr;
  std::map<int, std::vector<int>> barred_;  // by demand
  std::map<int, int> dead_ends_;            // by risk; kept while the same members are tried again
  std::int64_t branches_ = 0, branches_left_ = 0;
  bool is_exhaustive_ = true;
  Stop stop_;
};

}  // namespace eonplan
