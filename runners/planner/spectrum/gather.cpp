#include "runners/planner/spectrum/gather.hpp"

#include "scenario/support/random.hpp"

namespace eonplan::spectrum {
namespace {

constexpr int kGatherPasses = 6;

// Edges times width; a table beyond this is not worth its memory.
constexpr std::int64_t kMostGatherCells = 50'000'000;

class Gatherer {
 public:
  Gatherer(Layout& layout, int seed)
      : layout_(layout),
        extent_(layout.extent()),
        random_(seed),
        backups_(layout.lightpaths()),
        holders_(layout.problem().edges(), std::vector<int>(extent_.width)),
        price_before_(extent_.width + 1) {
    std::erase_if(backups_, [&](int i) { return !layout.shared(i); });
    for (const int i : backups_) hold(i, 1);
  }

  void pass(const Stop& stop) {
    random_.shuffle(backups_);
    for (const int i : backups_) {
      if (stop.reached()) return;
      hold(i, -1);
      layout_.move(i, best_first_slot(i));
      hold(i, 1);
    }
  }

 private:
  void hold(int i, int change) {
    for (const int e : layout_.path(i).edges) {
      for (int slot = layout_.first(i); slot < layout_.end(i); ++slot) holders_[e][slot] += change;
    }
  }

  void find_blocked(int i) {
    const auto block = [this](int j) { blocked_.insert(layout_.first(j), layout_.end(j)); };
    const Column& column = layout_.column(demand_of(i));
    blocked_.clear();
    layout_.rivals(i, column).for_each(block);
    if (layout_.rivals_itself(demand_of(i), column)) block(partner_of(i));
    for (const SlotRange& range : layout_.reserved()) {
      if (range.first < extent_.width) blocked_.insert(range.first, std::min(range.last + 1, extent_.width));
    }
  }

  // The price of the backup's edges on which no other backup holds this slot.
  double unheld_price(int i, int slot) const {
    double price = 0;
    for (const int e : layout_.path(i).edges)
      price += holders_[e][slot] == 0 ? layout_.problem().costs().price(e) : 0;
    return price;
  }

  // Ties are drawn by lot, which opens new moves for the next pass.
  int best_first_slot(int i) {
    find_blocked(i);
    const int slots = layout_.slots(i), last = extent_.limit(layout_.ceiling(i)) - slots;
    int best = layout_.first(i), ties = 0, summed = 0;
    const double same = 1e-9 * layout_.problem().costs().typical_price();
    double least = std::numeric_limits<double>::infinity();
    for (int first = blocked_.gap(0, slots); first <= last; first = blocked_.gap(first + 1, slots)) {
      if (first >= summed) price_before_[summed = first] = 0;
      for (; summed < first + slots; ++summed)
        price_before_[summed + 1] = price_before_[summed] + unheld_price(i, summed);
      const double added = price_before_[first + slots] - price_before_[first];
      if (added > least + same) continue;
      ties = added < least - same ? 1 : ties + 1;
      if (random_.below(ties) == 0) best = first;
      least = std::min(least, added);
    }
    return best;
  }

  Layout& layout_;
  Extent extent_;
  Random random_;
  std::vector<int> backups_;
  std::vector<std::vector<int>> holders_;  // by edge and slot: how many shared backups are there
  std::vector<double> price_before_;       // by slot: the sum of unheld_price since the start of its gap
  Bits blocked_;
};

}  // namespace

void gather_backups(Layout& layout, const AssignOptions& options) {
  if (std::int64_t{layout.extent().width} * layout.problem().edges() > kMostGatherCells) return;
  Gatherer gatherer(layout, options.seed);
  for (int pass = 0; pass < kGatherPasses; ++pass) gatherer.pass(options.stop);
}

}  // namespace eonplan::spectrum
