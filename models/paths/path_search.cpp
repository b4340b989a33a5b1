#include "models/paths/path_search.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace eonplan {

PathSearch::PathSearch(const Problem& problem)
    : problem_(problem), tree_(problem), visited_(problem.nodes()) {}

double PathSearch::price_of(const Path& path) const {
  double price = terms.per_km.of(path.length);
  const bool with_ends = problem_.reach().counts_transceivers();
  int hop = 0, node = demand().from;
  for (const PathSegment& segment : path.segments) {
    double paid = 0;
    if (with_ends) price += end_price(node, segment);
    for (; hop < segment.end; ++hop) {
      const int e = path.edges[hop];
      if (terms.bans->has(e)) return kInfinity;
      paid += terms.price[e];
      price += extra_on(e);
      if (with_ends) node = problem_.edge(e).other(node);
    }
    price += segment.slots * paid + (with_ends ? end_price(node, segment) : 0);
  }
  return price;
}

// Keeps every label that no other dominates.
template <PathSearch::Direction kDirection>
void PathSearch::offer(Label label, double cutoff) {
  const double key =
      label.price + (kDirection == Direction::backwards ? 0 : terms.per_km.of(terms.to_end[label.node]));
  if (!(key < cutoff)) return;
  int& newest = newest_[(label.mode - first_mode_) * problem_.nodes() + label.node];
  for (int i = newest; i >= 0; i = labels_[i].older) {
    const Label& other = labels_[i];
    if (other.price <= label.price && other.impairment.at_most(label.impairment) &&
        (!by_total_ || other.total <= label.total))
      return;
  }
  label.older = std::exchange(newest, static_cast<int>(labels_.size()));
  labels_.push_back(label);
  open_.push_back({key, newest});
  std::push_heap(open_.begin(), open_.end());
}

// Returns the first label to reach the far end, or -1.  A search backwards
// starts at `to`, and labels every node.
template <PathSearch::Direction kDirection>
int PathSearch::settle(int first_mode, int end_mode, double cutoff, const double* extra) {
  constexpr bool kBackwards = kDirection == Direction::backwards;
  const Reach& reach = problem_.reach();
  const std::vector<TransmissionMode>& all = modes();
  const int start = kBackwards ? terms.to : demand().from, goal = kBackwards ? -1 : terms.to;
  first_mode_ = first_mode;
  by_total_ = !kBackwards && reach.regenerates() && demand().max_km;
  newest_.assign((end_mode - first_mode) * problem_.nodes(), -1);
  labels_.clear();
  open_.clear();
  const auto send = [&](int node, Distance total, double price, int parent) {
    for (int t = first_mode; t < end_mode; ++t) {
      offer<kDirection>({{}, total, price + end_price(node, all[t]), node, t, -1, parent, -1}, cutoff);
    }
  };
  for (send(start, {}, 0, -1); !open_.empty();) {
    std::pop_heap(open_.begin(), open_.end());
    const int index = open_.back().label;
    open_.pop_back();
    const Label at = labels_[index];
    if (at.node == goal) return index;

    const TransmissionMode& mode = all[at.mode];
    if (at.edge >= 0 && reach.regenerates_at(at.node)) {
      send(at.node, at.total, at.price + end_price(at.node, mode), index);
    }
    for (const Arc& arc : kBackwards ? problem_.arcs_into(at.node) : problem_.arcs(at.node)) {
      if (arc.edge == at.edge || arc.to == start) continue;
      double price = at.price + edge_price(arc.edge, mode);
      if (price == kInfinity) continue;
      const Distance length = problem_.length(arc.edge), total = at.total + length;
      const Impairment impairment = mode.after(at.impairment, arc.edge, length);
      if constexpr (kBackwards) {
        // The sums run the other way, so their rounding must not rule a path out.
        if (!mode.holds(impairment.less_rounding())) continue;
        if (extra != nullptr) price += extra[arc.edge];
      } else if (!can_go_on(mode, impairment, total, arc.to)) {
        continue;
      }
      if (arc.to == goal) price += end_price(goal, mode);
      offer<kDirection>({impairment, total, price, arc.to, at.mode, arc.edge, index, -1}, cutoff);
    }
  }
  return -1;
}

// Each segment gets the best mode that needs no more than its label's. Infinite if one is out of reach.
double PathSearch::read_path(int label, Path& path) const {
  path.length = labels_[label].total;
  path.edges.clear();
  path.segments.clear();
  for (bool ends_segment = true; label >= 0; label = labels_[label].parent) {
    const Label& at = labels_[label];
    // For now `end` counts from the far end, and `modulation` holds the mode.
    if (ends_segment) path.segments.push_back({static_cast<int>(path.edges.size()), at.mode});
    if (at.edge >= 0) path.edges.push_back(at.edge);
    ends_segment = at.edge < 0;
  }
  std::ranges::reverse(path.edges);
  std::ranges::reverse(path.segments);
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    const TransmissionMode* searched = &modes()[path.segments[s].modulation];
    path.segments[s].end = static_cast<int>(path.edges.size()) - path.segments[s].end;
    const TransmissionMode* best =
        problem_.reach().best_mode(demand_of(terms.lightpath), path.edges_of(s), searched);
    if (best == nullptr) return kInfinity;
    path.segments[s] = best->up_to(path.segments[s].end);
  }
  return price_of(path);
}

// The cheapest path in a mode's slots, whatever its reach, by A*. False if none is below the cutoff.
bool PathSearch::relax(const TransmissionMode& mode, double cutoff, Path& path) {
  const int from = demand().from, to = terms.to;
  const auto step = [&](int node, double price, const Arc& arc) {
    const double rise = edge_price(arc.edge, mode) + terms.per_km.of(terms.to_end[arc.to]) -
                        terms.per_km.of(terms.to_end[node]);
    return price + rise < cutoff ? price + std::max(0.0, rise) : kInfinity;
  };
  const double least = end_price(from, mode) + end_price(to, mode) + terms.per_km.of(terms.to_end[from]);
  if (least == kInfinity) return false;
  // The sums of differences may round up.
  cutoff *= 1 + 1e-13;
  tree_.spread<Lead::from_root>(from, least, step, to);
  path.edges.clear();
  tree_.each_edge_from(to, [&](int edge) { path.edges.push_back(edge); });
  std::ranges::reverse(path.edges);
  path.length = problem_.length_of(path.edges);
  return !path.edges.empty();
}

double PathSearch::lower_bound(double cutoff, Path& found) {
  const Reach& reach = problem_.reach();
  double best = kInfinity;
  const auto keep = [&](double price) {
    if (price >= cutoff) return;
    std::swap(found, trial_);
    cutoff = best = price;
  };
  if (const KeptPath* kept = reach.kept(terms.lightpath)) {
    if (const double price = price_of(kept->path); price < cutoff) {
      found = kept->path;
      best = price;
    }
    return best;
  }
  const int count = static_cast<int>(modes().size());
  if (reach.regenerates()) {
    if (const int label = settle<Direction::forwards>(0, count, cutoff); label >= 0)
      keep(read_path(label, trial_));
    return best;
  }
  // A relaxed search is exact for its mode if its path is in reach. Without transceivers, later modes cost
  // more.
  pending_.clear();
  for (int t = 0; t < count; ++t) {
    if (!can_go_on(modes()[t], {}, {}, demand().from)) continue;
    if (relax(modes()[t], cutoff, trial_)) {
      const TransmissionMode* mode = reach.best_mode(demand_of(terms.lightpath), trial_.edges, &modes()[t]);
      if (mode == nullptr) {
        pending_.push_back(t);
        continue;
      }
      trial_.segments.assign(1, mode->up_to(trial_.edges.size()));
      keep(price_of(trial_));
    }
    if (!reach.counts_transceivers()) break;
  }
  for (const int t : pending_) {
    if (const int label = settle<Direction::forwards>(t, t + 1, cutoff); label >= 0)
      keep(read_path(label, trial_));
  }
  return best;
}

bool PathSearch::is_simple(const Path& path) {
  if (path.segments.size() == 1) return true;
  int node = demand().from;
  bool simple = true;
  for (const int e : path.edges)
    simple &= std::exchange(visited_[node = problem_.edge(e).other(node)], 1) == 0;
  std::ranges::fill(visited_, 0);
  return simple;
}

double PathSearch::cheapest(double cutoff, std::int64_t& steps, Path& found) {
  if (!problem_.reach().regenerates()) return lower_bound(cutoff, found);
  Path walk;
  double best = lower_bound(cutoff, walk);
  if (best == kInfinity) return best;
  if (is_simple(walk)) {
    found = std::move(walk);
    return best;
  }
  best = kInfinity;
  each(cutoff, steps, [&](const Path& path, double price) {
    found = path;
    cutoff = best = price;
  });
  return best;
}

void PathSearch::bound_rest(int mode, const double* extra, std::vector<double>& rest) {
  const TransmissionMode& own = modes()[mode];
  if (!problem_.reach().regenerates()) {
    const auto step = [&](int, double price, const Arc& arc) {
      return price + edge_price(arc.edge, own) + (extra != nullptr ? extra[arc.edge] : 0);
    };
    tree_.spread<Lead::to_root>(terms.to, end_price(terms.to, own), step);
    rest = tree_.labels();
    return;
  }
  if (mode == 0) settle<Direction::backwards>(0, static_cast<int>(modes().size()), kInfinity, extra);
  rest.assign(problem_.nodes(), kInfinity);
  for (int v = 0; v < problem_.nodes(); ++v) {
    for (int i = newest_[mode * problem_.nodes() + v]; i >= 0; i = labels_[i].older)
      rest[v] = std::min(rest[v], labels_[i].price);
  }
}

void PathSearch::each(double& cutoff, std::int64_t& steps, const Visitor& visit) {
  if (const KeptPath* kept = problem_.reach().kept(terms.lightpath)) {
    if (const double price = price_of(kept->path); price < cutoff) visit(kept->path, price);
    return;
  }
  cutoff_ = &cutoff;
  steps_ = &steps;
  visit_ = &visit;
  const int count = static_cast<int>(modes().size()), from = demand().from;
  const bool regenerates = problem_.reach().regenerates();
  hazard_to_end_.clear();
  if (terms.most_hazard < kInfinity) {
    tree_.grow<Lead::to_root>(
        terms.to, [&](int e) { return terms.bans->has(e) ? kInfinity : problem_.targets().hazards()[e]; });
    if (tree_.labels()[from] > terms.most_hazard) return;
    hazard_to_end_ = tree_.labels();
  }
  rest_.resize(count);
  for (int t = 0; t < count && regenerates; ++t) bound_rest(t, nullptr, rest_[t]);
  for (int t = 0; t < count; ++t) {
    if (!can_go_on(modes()[t], {}, {}, from)) continue;
    if (!regenerates) bound_rest(t, nullptr, rest_[t]);
    if (!problem_.reach().counts_transceivers() && rest_[t][from] >= cutoff) break;
    extend(from, t, {}, end_price(from, modes()[t]));
  }
}

// False if a better mode would do, whose own branch has this path.
bool PathSearch::close_segment(const TransmissionMode& mode) {
  walk_.segments.push_back(mode.up_to(walk_.edges.size()));
  if (problem_.reach().best_mode(demand_of(terms.lightpath), walk_.edges_of(walk_.segments.size() - 1),
                                 &mode) == &mode)
    return true;
  walk_.segments.pop_back();
  return false;
}

void PathSearch::extend(int node, int mode, Impairment impairment, double price) {
  const TransmissionMode& own = modes()[mode];
  const Distance total = walk_.length;
  const double hazard = hazard_;
  if (++visits_ % 256 == 0 && stop != nullptr && stop->reached()) *steps_ = -1;
  visited_[node] = 1;
  for (const Arc& arc : problem_.arcs(node)) {
    if (visited_[arc.to] != 0) continue;
    const double reached = price + edge_price(arc.edge, own);
    if (reached + rest_[mode][arc.to] >= *cutoff_) continue;
    if (!hazard_to_end_.empty()) {
      hazard_ = hazard + problem_.targets().hazards()[arc.edge];
      if (hazard_ + hazard_to_end_[arc.to] > terms.most_hazard) continue;
    }
    const Impairment impaired = own.after(impairment, arc.edge, problem_.length(arc.edge));
    walk_.length = total + problem_.length(arc.edge);
    if (!can_go_on(own, impaired, walk_.length, arc.to) || (arc.to != terms.to && --*steps_ < 0)) continue;
    walk_.edges.push_back(arc.edge);
    if (arc.to != terms.to) extend(arc.to, mode, impaired, reached);
    if ((arc.to == terms.to || problem_.reach().regenerates_at(arc.to)) && close_segment(own)) {
      const double received = reached + end_price(arc.to, own);
      if (arc.to == terms.to) (*visit_)(walk_, received);
      for (int t = 0; t < std::ssize(modes()) && arc.to != terms.to; ++t) {
        extend(arc.to, t, {}, received + end_price(arc.to, modes()[t]));
      }
      walk_.segments.pop_back();
    }
    walk_.edges.pop_back();
  }
  visited_[node] = 0;
  walk_.length = total;
  hazard_ = hazard;
}

}  // namespace eonplan
