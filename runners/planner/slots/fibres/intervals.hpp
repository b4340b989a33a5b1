#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"

namespace eonplan::slots {

// Slots for fixed routes over several fibres, with the choice of fibres left for last. On an edge, shared
// backups lie in layers that have no conflict, and those that overlap in a layer must share a fibre: they
// form one interval of the band. Every other lightpath is an interval by itself. Intervals can be coloured
// with as many fibres as the most that cover any one slot, which is the slot's depth. A fibre with a
// lightpath in service cannot be coloured anew, so it is a layer that is pinned, may take any lightpath, and
// does not count in the depth.
class Intervals {
 public:
  static constexpr int kOwnLayer = -1;

  // One segment of a lightpath.
  struct Segment {
    struct Hop {
      int edge = 0, holder = 0;
    };
    int lightpath = 0, index = 0, slots = 0, band = 0, first = 0;
    bool shared = false, fixed = false;
    std::vector<Hop> hops;
    std::vector<int> risks;
  };
  // A segment as it lies on one edge.
  struct Holder {
    int segment = 0, first = 0, end = 0, layer = kOwnLayer;
  };
  struct Layer {
    int segments = 0;
    std::vector<int> holders;  // by slot
    // By slot, in 65536ths: the part of the slot's price that one more backup would pay, as it splits that
    // with the others. It is 0 where no backup lies yet; the first there pays in full.
    std::vector<std::uint16_t> part;
  };
  struct EdgeState {
    std::vector<Holder> holders;
    std::vector<Layer> layers;
    std::vector<int> pinned;  // the fibres of the first layers
    std::vector<std::int16_t> depth;
    int open = 0;                         // the fibres for the intervals
    int overflow = 0;                     // the depth beyond them, summed over the slots
    std::vector<std::uint64_t> switched;  // by risk, a set of holders
  };

  // The assignment must fit. The fibres that it needs are open. With `keep_shared`, shared backups are fixed.
  // No slot lies above `width`.
  Intervals(const Problem& problem, const Assignment& start, bool keep_shared, int width);
  // Whether the tables are small enough to hold.
  static bool fits(const Problem& problem, const Assignment& start);

  int band() const { return band_; }
  const std::vector<Segment>& segments() const { return segments_; }
  const EdgeState& edge(int e) const { return edges_[e]; }
  std::int64_t overflow() const { return overflow_; }

  void set_open(int e, int fibres);
  // The overflow that the edge would have with so many fibres.
  int overflow_with(int e, int fibres) const;
  int deepest(int e) const;

  // A segment is lifted, and then laid down again with a layer for each hop.
  void lift(int s);
  void lay(int s, int first, std::span<const int> layers);
  // For each of the edge's layers, sets the first slots at which the lifted segment would overlap a
  // neighbour.
  void bar_neighbours(int s, int e, int words, std::uint64_t* barred) const;

  // Gives the assignment these slots, and on each edge as many fibres as are pinned or as it is deep.
  void write(Assignment& assignment) const;

 private:
  void add_segments(int i, const Assignment& start, bool keep_shared);
  void make_layers(EdgeState& edge);
  void add_layer(EdgeState& edge, bool pinned) const;
  void count(const Segment& segment, int by);

  const Problem* problem_;
  int band_;
  std::vector<Segment> segments_;
  std::vector<EdgeState> edges_;
  std::int64_t overflow_ = 0;
};

}  // namespace eonplan::slots
