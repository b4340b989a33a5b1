#pragma once

#include <algorithm>
#include <set>
#include <unordered_map>
#include <vector>

namespace eonplan::geography {

// Sorted indices of links.
using LinkSet = std::vector<int>;

// Keeps the sets that are in no other.
class LargestSets {
 public:
  bool includes(const LinkSet& links) const {
    const auto others = by_link_.find(links.front());
    return others != by_link_.end() && std::ranges::any_of(others->second, [&](const LinkSet* other) {
             return std::ranges::includes(*other, links);
           });
  }

  void add(const LinkSet& links) {
    if (includes(links)) return;
    std::vector<LinkSet> smaller;
    for (const int e : links) {
      for (const LinkSet* other : by_link_[e]) {
        if (other->front() == e && std::ranges::includes(links, *other)) smaller.push_back(*other);
      }
    }
    for (const LinkSet& other : smaller) remove(other);
    const LinkSet* kept = &*sets_.insert(links).first;
    for (const int e : links) by_link_[e].push_back(kept);
  }

  const std::set<LinkSet>& sets() const { return sets_; }

 private:
  void remove(const LinkSet& links) {
    const auto kept = sets_.find(links);
    for (const int e : links) std::erase(by_link_[e], &*kept);
    sets_.erase(kept);
  }

  std::set<LinkSet> sets_;
  std::unordered_map<int, std::vector<const LinkSet*>> by_link_;
};

}  // namespace eonplan::geography
