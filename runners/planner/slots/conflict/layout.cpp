#include "runners/planner/slots/conflict/layout.hpp"

#include <iterator>

namespace eonplan::slots {

std::int64_t Move::penalty() const {
  std::int64_t sum = 0;
  for (const Spot& spot : spots) sum += spot.penalty;
  return sum;
}

Layout::Layout(const Problem& problem, const ColumnPool& pool, const std::vector<Channel>& channels)
    : problem_(&problem), pool_(&pool), on_fibre_(problem.edges()), lit_(problem.edges()) {
  number_segments();
  placement_ = {std::vector<ColumnPtr>(pool.size()), std::vector<int>(numbers() + kSweepPadding),
                std::vector<std::vector<int>>(problem.has_fibres() ? numbers() : 0)};
  slots_ = ends_ = band_ = placement_.first;
  on_edge_ = SetTable(problem.edges(), numbers());
  switched_ = SetTable(problem.risks(), numbers());
  for (int d = 0; d < problem.demands(); ++d) {
    placement_.chosen[d] = listed(d, 0);
    enter(d);
    each_segment(d, [&](int s) {
      const KeptPath* kept = problem.reach().kept(lightpath(s));
      if (kept == nullptr && (channels.empty() || channels[lightpath(s)].first_slots.empty())) return;
      const Channel& channel = kept != nullptr ? kept->channel : channels[lightpath(s)];
      const auto end = channel.fibres.begin() + path(lightpath(s)).segments[index(s)].end;
      const bool chooses_fibres = single_fibres(edges(s)).size() < edges(s).size();
      move(s, channel.first_slots[index(s)], {chooses_fibres ? end - std::ssize(edges(s)) : end, end});
    });
  }
}

// A demand's two paths may swap their roles, so both get as many numbers.
void Layout::number_segments() {
  for (int i = 0; i < problem_->lightpaths(); ++i) {
    std::size_t most = 1;
    for (const Column& column : columns(demand_of(i)))
      most = std::max({most, column.pair.active.segments.size(), column.pair.backup.segments.size()});
    first_segment_.push_back(static_cast<int>(lightpath_.size()));
    lightpath_.resize(lightpath_.size() + most, i);
    if (problem_->is_kept(i)) kept_.insert(segment(i), static_cast<int>(lightpath_.size()));
    if (!problem_->is_shared_backup(i)) unshared_.insert(segment(i), static_cast<int>(lightpath_.size()));
  }
  first_segment_.push_back(static_cast<int>(lightpath_.size()));
}

std::vector<int> Layout::movable() const {
  std::vector<int> all;
  for (int s = 0; s < numbers(); ++s) {
    if (in_use(s) && !kept_.has(s)) all.push_back(s);
  }
  return all;
}

void Layout::set_fibres(int s, const std::vector<int>& fibres) {
  std::vector<int>& own = placement_.fibres[s];
  if (own == fibres) return;
  for (int hop = 0; const int e : edges(s)) {
    const int from = own.empty() ? -1 : own[hop], to = fibres.empty() ? -1 : fibres[hop];
    ++hop;
    if (from == to || problem_->edge(e).fibres == 1) continue;
    std::vector<std::vector<int>>& on_fibre = on_fibre_[e];
    if (from >= 0) {
      *std::ranges::find(on_fibre[from], s) = on_fibre[from].back();
      on_fibre[from].pop_back();
      lit_[e] -= on_fibre[from].empty() ? 1 : 0;
    }
    if (to < 0) continue;
    if (to >= std::ssize(on_fibre)) on_fibre.resize(to + 1);
    lit_[e] += on_fibre[to].empty() ? 1 : 0;
    on_fibre[to].push_back(s);
  }
  own = fibres;
}

void Layout::move(int s, int first, const std::vector<int>& fibres) {
  placement_.first[s] = first;
  ends_[s] = first + slots_[s];
  if (!placement_.fibres.empty()) set_fibres(s, fibres);
}

void Layout::choose(int d, const ColumnPtr& column) {
  if (column == placement_.chosen[d]) return;
  leave(d);
  placement_.chosen[d] = column;
  enter(d);
}

void Layout::enter(int d) {
  for (const int i : {active_of(d), backup_of(d)}) {
    for (int s = segment(i); const PathSegment& own : path(i).segments) {
      slots_[s] = own.slots;
      ends_[s] = first(s) + own.slots;
      band_[s] = problem_->band_of(path(i), index(s));
      size_ += kept_.has(s) ? 0 : 1;
      for (const int e : edges(s)) on_edge_.insert(e, s);
      if (is_shared(s)) {
        for (const int r : column(d).risks) switched_.insert(r, s);
      }
      ++s;
    }
  }
}

void Layout::leave(int d) {
  each_segment(d, [&](int s) {
    move(s, first(s), none_);
    slots_[s] = 0;
    size_ -= kept_.has(s) ? 0 : 1;
    for (const int e : edges(s)) on_edge_.erase(e, s);
    if (!is_shared(s)) return;
    for (const int r : column(d).risks) switched_.erase(r, s);
  });
}

Move Layout::present(int d) const {
  Move move{placement_.chosen[d]};
  each_segment(d, [&](int s) { move.spots.push_back({first(s), 0, fibres(s)}); });
  return move;
}

void Layout::apply(int d, const Move& made) {
  choose(d, made.column);
  auto spot = made.spots.begin();
  each_segment(d, [&](int s) {
    if (spot == made.spots.end()) return;
    move(s, spot->first, spot->fibres);
    ++spot;
  });
}

void Layout::restore(const Placement& placement) {
  for (int d = 0; d < problem_->demands(); ++d) choose(d, placement.chosen[d]);
  for (int s = 0; s < numbers(); ++s)
    move(s, placement.first[s], placement.fibres.empty() ? none_ : placement.fibres[s]);
}

std::span<const int> Layout::single_fibres(std::span<const int> edges) {
  if (!problem_->has_fibres()) return edges;
  singles_.clear();
  std::ranges::copy_if(edges, std::back_inserter(singles_),
                       [&](int e) { return problem_->edge(e).fibres == 1; });
  return singles_;
}

Bits& Layout::switched_by(const std::vector<int>& risks) {
  switched_.unite(risks, exclusive_);
  return exclusive_;
}

const Bits& Layout::neighbours(int i, const Column& column, std::span<const int> edges) {
  on_edge_.unite(edges, found_);
  if (problem_->is_shared_backup(i)) {
    switched_by(column.risks).unite(unshared_);
    found_.intersect(exclusive_);
  }
  const int d = demand_of(i);
  const bool is_present = &column == &this->column(d);
  for (int s = segment(is_present ? i : active_of(d)); s < segment(is_present ? i + 1 : active_of(d + 1));
       ++s)
    found_.erase(s);
  return found_;
}

const Bits& Layout::conflicts(int s) {
  neighbours(lightpath(s), column(demand(s)), edges(s));
  found_.keep_overlaps(placement_.first.data(), ends_.data(), first(s), end(s));
  if (fibres(s).empty()) return found_;
  on_edge_.unite(single_fibres(edges(s)), overlapped_);
  for (int hop = 0; const int e : edges(s)) {
    const int own = fibre(s, hop++);
    if (problem_->edge(e).fibres == 1) continue;
    for (const int t : on_fibre_[e][own]) overlapped_.insert(t);
  }
  found_.intersect(overlapped_);
  return found_;
}

Extent Layout::extent() const {
  Extent extent;
  for (int s = 0; s < numbers(); ++s) {
    if (!in_use(s)) continue;
    extent.overflow = std::max(extent.overflow, end(s) - band(s));
    extent.width = std::max(extent.width, end(s));
  }
  return extent;
}

Assignment Layout::assignment() const {
  const auto [overflow, width] = extent();
  Assignment assignment{
      .channels = std::vector<Channel>(problem_->lightpaths()), .width = width, .fits = overflow == 0};
  for (int d = 0; d < problem_->demands(); ++d) {
    assignment.routing.push_back(column(d).pair);
    each_segment(d, [&](int s) {
      Channel& channel = assignment.channels[lightpath(s)];
      channel.first_slots.push_back(first(s));
      for (int hop = 0; hop < std::ssize(edges(s)); ++hop) channel.fibres.push_back(fibre(s, hop));
    });
  }
  return assignment;
}

}  // namespace eonplan::slots
