#include "runners/planner/slots/conflict/detours.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

namespace eonplan::slots {
namespace {

constexpr double kChanceOfSameSlots = 0.45;
constexpr double kDetourNoise = 0.5;  // in fresh conflicts
constexpr double kMeanInUnits = 32;   // of the weights in the tables, up to twice as much
constexpr int kMostFibresSeen = 8;
constexpr double kConflictsForAnyRoute =
    60;  // a route that costs more than this many mean ones is not sought

}  // namespace

Detours::Detours(const Layout& layout, const DistanceTable& distances, std::vector<double> slot_prices,
                 int flat_slots, int width, Tuning tuning)
    : problem_(layout.problem()),
      tuning_(tuning),
      flat_slots_(flat_slots),
      entries_(layout.numbers()),
      slot_prices_(std::move(slot_prices)),
      search_(problem_, distances, window_),
      bans_(problem_),
      any_shared_(problem_.has_shared_backups()) {
  int most_slots = 1;
  for (const int s : layout.movable()) most_slots = std::max(most_slots, layout.slots(s));
  heaviest_ = std::max(1, std::numeric_limits<Lane>::max() / 2 / most_slots);
  window_slots_ = tuning.window + most_slots - 1;
  // An edge with fibres as needed always has room, so one row that stays empty stands for them all.
  for (int e = 0; e < problem_.edges(); ++e)
    prices_.first_fibre.push_back(prices_.first_fibre.back() +
                                  std::clamp(problem_.edge(e).fibres, 1, kMostFibresSeen));
  const int rows = prices_.first_fibre.back();
  prices_.slot.resize(rows);
  prices_.fibre.resize(rows);
  all_.reset(rows, width);
  unshared_.reset(any_shared_ ? rows : 0, width);
  list_closed_slots(layout, width);
  Random random(1);
  noise_.resize(2 * (window_slots_ + kLanePadding) + width);
  for (Lane& noise : noise_) noise = static_cast<Lane>(random.next());
}

void Detours::WeightTable::reset(int rows, int slots) {
  rows_ = rows;
  slots_ = slots;
  weights_.assign(static_cast<std::size_t>(rows) * slots + kSweepPadding, 0);
}

void Detours::WeightTable::add(const Entry& entry, int sign, int offset) {
  const int first = std::max(0, entry.first - offset), end = std::min(slots_, entry.end - offset);
  if (first < end)
    add_to_rows(weights_.data() + first, slots_, entry.rows, end - first,
                static_cast<Lane>(sign * entry.weight));
}

void Detours::WeightTable::copy(const WeightTable& other, int offset) {
  for (int row = 0; row < rows_; ++row)
    std::copy_n(other.of(row) + offset, slots_, &weights_[static_cast<std::size_t>(row) * slots_]);
}

void Detours::list_rows(const Layout& layout, int s, std::vector<int>& rows) const {
  rows.clear();
  if (!layout.in_use(s)) return;
  for (int hop = 0; const int e : layout.edges(s)) {
    const int fibre = layout.fibre(s, hop++);
    if (fibre < std::min(problem_.edge(e).fibres, kMostFibresSeen))
      rows.push_back(prices_.first_fibre[e] + fibre);
  }
}

// Where slots lie above an edge's band, the search has yet to make them fit, and so they stay open.
void Detours::list_closed_slots(const Layout& layout, int width) {
  if (layout.kept().words().empty() && problem_.reserved().ranges.empty()) return;
  Bits reserved;
  for (const SlotRange& range : problem_.reserved().ranges) {
    if (range.first < width) reserved.insert(range.first, std::min(range.last + 1, width));
  }
  closed_.assign(prices_.first_fibre.back(), reserved);
  closed_to_backups_ = closed_;
  layout.kept().for_each([&](int s) {
    Entry& entry = entries_[s] = {{}, layout.first(s), layout.end(s)};
    list_rows(layout, s, entry.rows);
    for (const int row : entry.rows) {
      closed_[row].insert(entry.first, entry.end);
      if (!layout.is_shared(s)) closed_to_backups_[row].insert(entry.first, entry.end);
    }
  });
}

bool Detours::rescale(double mean_weight) {
  const int unit =
      static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(1.0, mean_weight / kMeanInUnits))));
  return std::exchange(unit_, unit) != unit;
}

void Detours::update(const Layout& layout, const Weights& weights, int s) {
  if (layout.kept().has(s)) return;
  Entry& entry = entries_[s];
  const int weight = std::clamp(weights.own(s) / unit_, 1, heaviest_);
  const auto enter = [&](int sign) {
    all_.add(entry, sign, 0);
    if (any_shared_ && !layout.is_shared(s)) unshared_.add(entry, sign, 0);
  };
  list_rows(layout, s, rows_);
  if (entry.first == layout.first(s) && entry.end == layout.end(s) && entry.weight == weight &&
      entry.rows == rows_)
    return;
  enter(-1);
  entry.rows.swap(rows_);
  entry.first = layout.first(s);
  entry.end = layout.end(s);
  entry.weight = weight;
  enter(1);
}

void Detours::set_window(int slots) {
  if (slots == window_.slots()) return;
  window_.reset(prices_.first_fibre.back(), slots, 0);
  window_.block_all();
  seen_.reset(prices_.first_fibre.back(), slots);
  search_.set_prices(prices_, prices_.fibre);
}

void Detours::fill_window(Layout& layout, int i, const Column& column, int offset) {
  const bool shared = problem_.is_shared_backup(i);
  const int end = offset + seen_.slots();
  for (int row = 0; row < std::ssize(closed_); ++row)
    window_.set_closed(row, shared ? closed_to_backups_[row] : closed_[row], offset);
  seen_.copy(shared ? unshared_ : all_, offset);
  if (shared) {
    Bits& backups = layout.switched_by(column.risks);
    backups.keep_overlaps(layout.placement().first.data(), layout.ends(), offset, end);
    backups.for_each([&](int s) {
      const Entry& entry = entries_[s];
      if (layout.lightpath(s) == i) return;
      if (!layout.kept().has(s)) return seen_.add(entry, 1, offset);
      for (const int row : entry.rows)
        window_.add_closed(row, std::max(entry.first, offset) - offset, std::min(entry.end, end) - offset);
    });
  } else {
    for (int s = layout.segment(i); s < layout.segment(i + 1); ++s) seen_.add(entries_[s], -1, offset);
  }
  for (int e = 0; e < problem_.edges(); ++e) {
    for (int row = prices_.first_fibre[e]; row < prices_.first_fibre[e + 1]; ++row) {
      running_sums(seen_.of(row), seen_.slots(), window_.weight_sums(row));
      prices_.slot[row] = slot_prices_[e];
    }
  }
}

ChannelSearch::Request Detours::request_for(int i, int slots, Random& random) {
  return {.demand = demand_of(i),
          .bans = &bans_,
          .overlap_price = unit_ * tuning_.overlap * (1 + static_cast<double>(flat_slots_) / slots),
          .bias = &noise_[random.below(window_slots_ + kLanePadding)],
          .bias_price = kDetourNoise * Weights::kBase * (flat_slots_ + slots)};
}

std::optional<Pair> Detours::find(const ChannelSearch::Request& request, int i, const Pair& pair) {
  if (!search_.find(request, path_of(pair, i), found_) || !problem_.fits_alone(found_.path))
    return std::nullopt;
  return is_backup(i) ? Pair{pair.active, found_.path} : Pair{found_.path, pair.backup};
}

std::optional<Pair> Detours::propose(Layout& layout, int s, int width, double cutoff, Random& random) {
  const int i = layout.lightpath(s), slots = layout.slots(s);
  const Column& column = layout.column(demand_of(i));
  width = std::min(width, all_.slots());
  set_window(std::min(window_slots_, width));
  // Either around its present slots, or anywhere.
  const int centre = random.unit() < kChanceOfSameSlots ? layout.first(s) + slots / 2 : random.below(width);
  fill_window(layout, i, column, std::clamp(centre - window_.slots() / 2, 0, width - window_.slots()));
  bans_.begin(i, layout.path(partner_of(i)).edges);
  ChannelSearch::Request request = request_for(i, slots, random);
  request.segment = layout.index(s);
  request.cutoff = cutoff;
  request.longest =
      Distance(tuning_.length * std::max(column.pair.active.length, column.pair.backup.length).km() *
               (random.below(8) == 0 ? 100 : 1));
  request.wider = random.unit() < tuning_.wider;
  std::optional<Pair> pair = find(request, i, column.pair);
  return pair == column.pair ? std::nullopt : pair;
}

std::optional<Pair> Detours::route_anew(Layout& layout, int i, const Column& column, int width,
                                        Random& random) {
  if (problem_.is_kept(i) || std::min(width, all_.slots()) < 1) return std::nullopt;
  const int slots = path_of(column.pair, i).slots();
  set_window(std::min(width, all_.slots()));
  fill_window(layout, i, column, 0);
  bans_.begin(i, is_backup(i) ? column.pair.active.edges : problem_.reach().route(partner_of(i)));
  ChannelSearch::Request request = request_for(i, slots, random);
  request.cutoff = kConflictsForAnyRoute * unit_ * kMeanInUnits * (flat_slots_ + slots);
  for (const int e : path_of(column.pair, i).edges) request.cutoff += 4 * slot_prices_[e] * slots;
  return find(request, i, column.pair);
}

}  // namespace eonplan::slots
