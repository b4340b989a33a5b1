#pragma once

#include <vector>

#include "scenario/scenario.hpp"
#include "scenario/support/random.hpp"

// The ends of generated demands. Pairs are ordered under `one_way`, and otherwise run from the lower node.
// Users' results depend on the order in which they come.
namespace eonplan::traffic {

struct NodePair {
  int from = 0, to = 0;
  double weight = 1;
};

long long pair_count(const Scenario& scenario, long long nodes);

// The gravity model: a pair weighs the product of its nodes' weights, over the km of their shortest path to
// the power of `distance_exponent`. In node order, and without the pairs that weigh nothing.
std::vector<NodePair> gravity_pairs(const Scenario& scenario, const std::vector<double>& node_weights,
                                    double distance_exponent);
std::vector<double> degree_weights(const Scenario& scenario);
std::vector<double> exponential_weights(const Scenario& scenario, Random random);

// With the same seed, a larger count begins with the pairs of a smaller one.
// Without `repeats`, no pair comes again until all have come.
std::vector<NodePair> uniform_draw(const Scenario& scenario, int count, bool repeats, Random random);
// In proportion to their weights, each draw by itself. Every pair that is returned weighs 1.
std::vector<NodePair> weighted_draw(const std::vector<NodePair>& pairs, int count, Random random);

}  // namespace eonplan::traffic
