#include "runners/planner/spectrum/regroup.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

namespace eonplan::spectrum {
namespace {

// Lightpaths that hold adjacent cells of one fibre between them, and must keep to one fibre.
struct Block {
  int fibre = 0, first = 0, end = 0;
  bool shared = false;
  std::vector<int*> fibres;  // where each of them states it
};

std::vector<Block> joined(std::vector<Block> singles) {
  std::ranges::stable_sort(singles, {}, [](const Block& one) { return std::pair(one.fibre, one.first); });
  std::vector<Block> blocks;
  for (Block& one : singles) {
    if (blocks.empty() || blocks.back().fibre != one.fibre || blocks.back().end <= one.first) {
      blocks.push_back(std::move(one));
      continue;
    }
    blocks.back().end = std::max(blocks.back().end, one.end);
    blocks.back().fibres.push_back(one.fibres.front());
  }
  return blocks;
}

// Colouring intervals by rising first slot is optimal, whichever free fibre each takes. Returns the fibres.
int deal(std::vector<Block>& blocks, int fibres) {
  std::vector<int> top(fibres);
  for (Block& block : blocks) {
    block.fibre = -1;
    for (int f = 0; f < std::ssize(top); ++f) {
      if (top[f] <= block.first && (block.fibre < 0 || !block.shared)) block.fibre = f;
    }
    if (block.fibre < 0) {
      block.fibre = static_cast<int>(top.size());
      top.emplace_back();
    }
    top[block.fibre] = block.end;
  }
  return static_cast<int>(top.size());
}

}  // namespace

Assignment regrouped(const Problem& problem, Assignment assignment) {
  std::vector<std::vector<Block>> on_edge(problem.edges());
  std::vector<std::vector<int>> in_service(problem.edges());
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    const bool shared = problem.is_shared_backup(i);
    int* stated = assignment.channels[i].fibres.data();
    each_hop(path_of(assignment.routing[demand_of(i)], i), assignment.channels[i],
             [&](int e, int fibre, int first, int end) {
               on_edge[e].push_back({fibre, first, end, shared, {stated++}});
               if (problem.is_kept(i)) in_service[e].push_back(fibre);
             });
  }
  for (int e = 0; e < problem.edges(); ++e) {
    std::vector<int>& pinned = in_service[e];
    std::ranges::sort(pinned);
    const auto is_pinned = [&](int fibre) { return std::ranges::binary_search(pinned, fibre); };
    std::erase_if(on_edge[e], [&](const Block& one) { return is_pinned(one.fibre); });
    std::vector<Block> blocks = joined(std::move(on_edge[e]));
    std::ranges::stable_sort(blocks, {}, &Block::first);
    // The first deal counts the fibres, so that the second can keep the highest for unshared lightpaths.
    const int fibres = deal(blocks, deal(blocks, 0));
    std::vector<int> numbers;
    for (int next = 0; std::ssize(numbers) < fibres; numbers.push_back(next++)) {
      while (is_pinned(next)) ++next;
    }
    for (const Block& block : blocks) {
      for (int* fibre : block.fibres) *fibre = numbers[block.fibre];
    }
  }
  return assignment;
}

}  // namespace eonplan::spectrum
