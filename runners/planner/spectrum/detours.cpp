#include "runners/planner/spectrum/detours.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace eonplan::spectrum {
namespace {

constexpr double kChanceOfSameSlots = 0.45;
constexpr double kDetourNoise = 0.5;  // in fresh clashes
constexpr double kMeanInUnits = 32;   // of the weights in the grids, up to twice as much

}  // namespace

Detours::Detours(const Layout& layout, const joint::Atlas& atlas, std::vector<double> cell_price,
                 int flat_slots, int width, Tuning tuning)
    : problem_(layout.problem()),
      tuning_(tuning),
      flat_slots_(flat_slots),
      entries_(problem_.lightpaths()),
      search_(problem_, atlas, window_),
      bans_(problem_),
      any_shared_(layout.any_shared()) {
  int most_slots = 1;
  for (const int i : layout.lightpaths()) most_slots = std::max(most_slots, layout.slots(i));
  heaviest_ = std::max(1, std::numeric_limits<joint::Lane>::max() / 2 / most_slots);
  all_.reset(problem_.edges(), width);
  unshared_.reset(any_shared_ ? problem_.edges() : 0, width);
  goal_.band = tuning.window + most_slots - 1;
  goal_.first_fibre.resize(problem_.edges() + 1);
  std::iota(goal_.first_fibre.begin(), goal_.first_fibre.end(), 0);
  goal_.cell_price = std::move(cell_price);
  goal_.light_price.resize(problem_.edges());
  goal_.harm_unit = 1;
  Random random(1);
  noise_.resize(2 * (goal_.band + joint::kLanePadding));
  for (joint::Lane& noise : noise_) noise = static_cast<joint::Lane>(random.next());
}

void Detours::Cells::reset(int edges, int slots) {
  edges_ = edges;
  slots_ = slots;
  weights_.assign(static_cast<std::size_t>(edges) * slots + kSweepPadding, 0);
}

void Detours::Cells::add(const Entry& entry, int sign, int offset) {
  const int first = std::max(0, entry.first - offset), end = std::min(slots_, entry.end - offset);
  if (first < end)
    add_to_cells(weights_.data() + first, slots_, entry.edges, end - first,
                 static_cast<joint::Lane>(sign * entry.weight));
}

void Detours::Cells::copy(const Cells& other, int offset) {
  for (int e = 0; e < edges_; ++e)
    std::copy_n(other.of(e) + offset, slots_, &weights_[static_cast<std::size_t>(e) * slots_]);
}

bool Detours::rescale(double mean_weight) {
  const int unit =
      static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(1.0, mean_weight / kMeanInUnits))));
  return std::exchange(unit_, unit) != unit;
}

void Detours::update(const Layout& layout, const Weights& weights, int i) {
  Entry& entry = entries_[i];
  const int weight = std::clamp(weights.own(i) / unit_, 1, heaviest_);
  const auto enter = [&](int sign) {
    all_.add(entry, sign, 0);
    if (any_shared_ && !(problem_.is_shared_backup(i))) unshared_.add(entry, sign, 0);
  };
  if (entry.first == layout.first(i) && entry.weight == weight && entry.edges == layout.path(i).edges) return;
  enter(-1);
  entry.edges = layout.path(i).edges;
  entry.first = layout.first(i);
  entry.end = layout.end(i);
  entry.weight = weight;
  enter(1);
}

std::optional<Pair> Detours::propose(Layout& layout, int i, int width, double cutoff, Random& random) {
  const int d = demand_of(i), slots = layout.slots(i);
  const Column& column = layout.column(d);
  width = std::min(width, all_.slots());
  if (const int size = std::min(goal_.band, width); size != window_.slots()) {
    window_.reset(problem_.edges(), size, 0);
    window_.block_all();
    seen_.reset(problem_.edges(), size);
    search_.set_goal(goal_, goal_.light_price);
  }
  // Either around its present slots, or anywhere.
  const int centre = random.unit() < kChanceOfSameSlots ? layout.first(i) + slots / 2 : random.below(width);
  const int offset = std::clamp(centre - window_.slots() / 2, 0, width - window_.slots());
  if (layout.shared(i)) {
    seen_.copy(unshared_, offset);
    layout.switched_within(column.risks, offset, offset + seen_.slots()).for_each([&](int j) {
      if (j != i) seen_.add(entries_[j], 1, offset);
    });
  } else {
    seen_.copy(all_, offset);
    seen_.add(entries_[i], -1, offset);
  }
  for (int e = 0; e < problem_.edges(); ++e) sum_cells(seen_.of(e), seen_.slots(), window_.harm_sums(e));

  bans_.begin(i);
  for (const int e : layout.path(partner_of(i)).edges) bans_.ban_risks_of(e);
  const joint::ChannelSearch::Request request{
      .demand = d,
      .bans = &bans_,
      .cutoff = cutoff,
      .harm_share = unit_ * tuning_.harm * std::sqrt(slots) * (1 + static_cast<double>(flat_slots_) / slots),
      .bias = &noise_[random.below(noise_.size() / 2)],
      .bias_price = kDetourNoise * Weights::kBase * (flat_slots_ + slots),
      .longest =
          Distance(tuning_.length * std::max(column.pair.active.length, column.pair.backup.length).km() *
                   (random.below(8) == 0 ? 100 : 1)),
      .wider = random.unit() < tuning_.wider};
  if (!search_.find(request, layout.path(i), found_) || found_.path == layout.path(i)) return std::nullopt;
  return is_backup(i) ? Pair{column.pair.active, found_.path} : Pair{found_.path, column.pair.backup};
}

}  // namespace eonplan::spectrum
