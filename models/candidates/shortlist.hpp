#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "models/candidates/exact_lengths.hpp"

namespace eonplan::by_length {

// Two paths as edges, with no roles yet. For a demand without a backup, `shorter` is empty.
struct TwoPaths {
  std::vector<int> shorter, longer;
};

// The shortest entries of a search that runs in rounds, each under a higher ceiling than the last. Of equal
// entries the first found come first, so a short list is always the beginning of a longer one.
class Shortlist {
 public:
  // No entry is shorter than `least`.
  Shortlist(std::size_t wanted, Length least) : wanted_(wanted), least_(least), next_(least) {}

  // Starts a round; false once the list is full, or the last round turned nothing away.
  bool raise_ceiling();
  // Whether a branch whose entries have at least this length is worth searching in this round.
  bool admits(Length bound) {
    if (bound > ceiling_) next_ = std::min(next_, bound);
    return bound <= ceiling_;
  }
  bool is_new(Length total) const { return total > last_ceiling_; }
  // Two paths of one length may be offered either way round; they are kept once.
  void add(Length total, TwoPaths paths, bool same_length);

  std::vector<TwoPaths> take();

 private:
  std::size_t wanted_;
  Length least_;
  Length next_;  // the least bound that this round turned away
  Length ceiling_ = -1, last_ceiling_ = -1;
  std::multimap<Length, TwoPaths> entries_;
  std::set<std::pair<std::vector<int>, std::vector<int>>> ties_;
};

}  // namespace eonplan::by_length
