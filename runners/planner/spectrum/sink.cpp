#include "runners/planner/spectrum/sink.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

namespace eonplan::spectrum {
namespace {

// What one segment holds of one fibre.
struct Piece {
  int fibre, first, end, segment;
};

// Segments that are joined by shared cells.
struct Cluster {
  std::vector<Piece> pieces;
  int lowest = kUnlimited;
  bool kept = false;
};

class Sinking {
 public:
  Sinking(const Problem& problem, Assignment& assignment) : problem_(problem), width_(assignment.width) {
    std::map<std::pair<int, int>, int> numbers;  // of the fibres in use
    for (int i = 0; i < std::ssize(assignment.channels); ++i) {
      const Path& path = path_of(assignment.routing[demand_of(i)], i);
      Channel& channel = assignment.channels[i];
      for (int s = 0, hop = 0; s < std::ssize(channel.first_slots); ++s) {
        for (const int first = channel.first_slots[s]; hop < path.segments[s].end; ++hop) {
          const int fibre =
              numbers.try_emplace({path.edges[hop], channel.fibres[hop]}, numbers.size()).first->second;
          pieces_.push_back(
              {fibre, first, first + path.segments[s].slots, static_cast<int>(first_slots_.size())});
        }
        first_slots_.push_back(&channel.first_slots[s]);
        kept_.push_back(static_cast<char>(problem.is_kept(i)));
      }
    }
    fibres_ = numbers.size();
  }

  void run(const Stop& stop) {
    constexpr double kMostCells = 2e8;
    constexpr int kPasses = 2;
    if (static_cast<double>(fibres_) * width_ > kMostCells) return;
    taken_.assign(fibres_, std::vector<char>(width_));
    for (std::vector<char>& cells : taken_) {
      for (const SlotRange& range : problem_.scenario().spectrum.reserved) {
        for (int slot = range.first; slot <= range.last && slot < width_; ++slot) cells[slot] = 1;
      }
    }
    std::vector<Cluster> all = clusters();
    for (const Cluster& cluster : all) mark(cluster, 1);
    for (int pass = 0; pass < kPasses; ++pass) {
      std::ranges::stable_sort(all, {}, &Cluster::lowest);
      for (Cluster& cluster : all) {
        if (!cluster.kept && !stop.reached()) lower(cluster);
      }
    }
  }

 private:
  std::vector<Cluster> clusters() {
    std::vector<int> leader(first_slots_.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto leader_of = [&](int s) {
      while (leader[s] != s) s = leader[s] = leader[leader[s]];
      return s;
    };
    std::ranges::sort(pieces_, {}, [](const Piece& piece) { return std::pair(piece.fibre, piece.first); });
    for (std::size_t n = 1, highest = 0; n < pieces_.size(); ++n) {
      const Piece &piece = pieces_[n], &below = pieces_[highest];
      if (piece.fibre == below.fibre && piece.first < below.end)
        leader[leader_of(piece.segment)] = leader_of(below.segment);
      if (piece.fibre != below.fibre || piece.end > below.end) highest = n;
    }
    std::vector<Cluster> all(leader.size());
    std::ranges::stable_sort(pieces_, {}, &Piece::segment);
    std::vector<int> first_member(leader.size(), -1);
    for (const Piece& piece : pieces_) {
      int& first = first_member[leader_of(piece.segment)];
      if (first < 0) first = piece.segment;
      all[first].pieces.push_back(piece);
      all[first].lowest = std::min(all[first].lowest, piece.first);
      all[first].kept = all[first].kept || kept_[piece.segment] != 0;
    }
    std::erase_if(all, [](const Cluster& cluster) { return cluster.pieces.empty(); });
    return all;
  }

  void mark(const Cluster& cluster, char taken) {
    for (const Piece& piece : cluster.pieces)
      std::fill_n(&taken_[piece.fibre][piece.first], piece.end - piece.first, taken);
  }

  // How much less it must drop to clear the highest taken cell in some piece's way; 0 if there is none.
  int too_low_by(const Cluster& cluster, int drop) const {
    for (const Piece& piece : cluster.pieces) {
      for (int slot = piece.end - 1; slot >= piece.first; --slot) {
        if (taken_[piece.fibre][slot - drop] != 0) return slot - piece.first + 1;
      }
    }
    return 0;
  }

  void lower(Cluster& cluster) {
    mark(cluster, 0);
    int drop = cluster.lowest;
    while (const int by = drop > 0 ? too_low_by(cluster, drop) : 0) drop = std::max(0, drop - by);
    cluster.lowest -= drop;
    for (Piece& piece : cluster.pieces) {
      *first_slots_[piece.segment] = piece.first -= drop;
      piece.end -= drop;
    }
    mark(cluster, 1);
  }

  const Problem& problem_;
  int width_;
  std::size_t fibres_ = 0;
  std::vector<Piece> pieces_;
  std::vector<int*> first_slots_;  // by segment
  std::vector<char> kept_;
  std::vector<std::vector<char>> taken_;  // by fibre and slot
};

}  // namespace

Assignment sunk(const Problem& problem, Assignment assignment, const Stop& stop) {
  Sinking(problem, assignment).run(stop);
  assignment.width = width_of(assignment);
  return assignment;
}

}  // namespace eonplan::spectrum
