#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"

namespace eonplan::spectrum {

// Slots for fixed routes over several fibres, with the column of fibres left for last. On an edge, shared
// backups lie in layers that have no clash, and those that overlap in a layer form a stack. Every other
// lightpath is a stack by itself. Stacks are intervals, so they fit as many fibres as the most that cover any
// one slot: the slot's depth. A fibre with a lightpath in service cannot be dealt anew, so it is a layer that
// is pinned, may take any lightpath, and does not count in the depth.
class Stacks {
 public:
  static constexpr int kOwnLayer = -1;

  // One segment of a lightpath.
  struct Segment {
    struct Hop {
      int edge = 0, holder = 0;
    };
    int lightpath = 0, index = 0, slots = 0, ceiling = 0, first = 0;
    bool shared = false, fixed = false;
    std::vector<Hop> hops;
    std::vector<int> risks;
  };
  struct Holder {
    int segment = 0, first = 0, end = 0, layer = kOwnLayer;
  };
  struct Layer {
    int segments = 0;
    std::vector<int> holders;  // by slot
    // By slot, in 65536ths: the part of its price that one more holder pays. A 0 marks a slot that it would
    // deepen, and so pay for in full.
    std::vector<std::uint16_t> part;
  };
  struct Edge {
    std::vector<Holder> holders;
    std::vector<Layer> layers;
    std::vector<int> pinned;  // the fibres of the first layers
    std::vector<std::int16_t> depth;
    int open = 0;                         // the fibres for the stacks
    int overflow = 0;                     // the depth beyond them, summed over the slots
    std::vector<std::uint64_t> switched;  // by risk, a set of holders
  };

  // The assignment must fit. The fibres that it needs are open. With `keep_shared`, shared backups are fixed.
  Stacks(const Problem& problem, const Assignment& start, bool keep_shared);
  // Whether the tables are small enough to hold.
  static bool fits(const Problem& problem, const Assignment& start);

  int band() const { return band_; }
  const std::vector<Segment>& segments() const { return segments_; }
  const Edge& edge(int e) const { return edges_[e]; }
  std::int64_t overflow() const { return overflow_; }

  void set_open(int e, int fibres);
  // The overflow that the edge would have with so many fibres.
  int overflow_with(int e, int fibres) const;
  int deepest(int e) const;

  // A segment is lifted, and then laid down again with a layer for each hop.
  void lift(int s);
  void lay(int s, int first, std::span<const int> layers);
  // For each of the edge's layers, sets the first slots at which the lifted segment would overlap a rival.
  void bar_rivals(int s, int e, int words, std::uint64_t* barred) const;

  // Gives the assignment these slots, and on each edge as many fibres as are pinned or as it is deep.
  void write(Assignment& assignment) const;

 private:
  void add_segments(int i, const Assignment& start, bool keep_shared);
  void make_layers(Edge& edge);
  void add_layer(Edge& edge, bool pinned) const;
  void count(const Segment& segment, int by);

  const Problem* problem_;
  int band_;
  std::vector<Segment> segments_;
  std::vector<Edge> edges_;
  std::int64_t overflow_ = 0;
};

}  // namespace eonplan::spectrum
