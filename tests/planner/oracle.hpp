#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scenario/scenario.hpp"

// The best plan of a tiny scenario, by trying them all. It shares no code with what it judges.
namespace eonplan::test::oracle {

struct Stretch {
  std::vector<int> links;
  int from = 0, to = 0;  // nodes
  int slots = 0, carriers = 0;
  const LitSegment* kept = nullptr;
  int kind = 0;
};

struct Route {
  std::vector<int> links;  // in order from the demand's `from`; none for a backup that does not exist
  double km = 0;
  std::vector<Stretch> stretches;  // between regenerators
  std::uint64_t link_set = 0;
  std::uint64_t risk_set = 0;  // those that touch it and count for its demand
  std::uint64_t touched = 0;   // those that touch it
};

struct Choice {
  Route active, backup;  // neither, for a demand that is left out
  bool shared = false;
};

// What one stretch needs at one of its ends. A shared backup retunes the active path's at the demand's ends,
// if they are of its kind.
inline int transceivers_at(const Choice& choice, const Route& route, const Stretch& stretch, int node) {
  if (!choice.shared || &route == &choice.active) return stretch.carriers;
  const Stretch &first = choice.active.stretches.front(), &last = choice.active.stretches.back();
  const Stretch* own = node == first.from ? &first : node == last.to ? &last : nullptr;
  return std::max(0, stretch.carriers - (own != nullptr && own->kind == stretch.kind ? own->carriers : 0));
}

// Every way to serve each demand.
using Choices = std::vector<std::vector<Choice>>;
Choices all_choices(const Scenario& scenario);

// The least objective of any plan that is made of these choices and leaves at most this weight unserved; none
// if there is no such plan.
std::optional<double> optimum(const Scenario& scenario, const Choices& choices, double most_unserved = 0);
std::optional<double> least_unserved(const Scenario& scenario, const Choices& choices);

}  // namespace eonplan::test::oracle
