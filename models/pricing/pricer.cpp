#include "models/pricing/pricer.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace eonplan {
namespace {

constexpr int kStepsPerSearch = 16;  // a search for a backup, against one step along a path
constexpr std::int64_t kStepsToImprove = 1000, kStepsPastRefusal = 300;

bool cheaper(const PricedPair& a, const PricedPair& b) { return a.price < b.price; }

}  // namespace

Pricer::Pricer(const Problem& problem, const PriceGuide& guide, const Stop& stop, EdgeRules rules)
    : problem_(problem),
      guide_(guide),
      stop_(stop),
      rules_(std::move(rules)),
      backups_(problem, guide),
      actives_(problem),
      active_bans_(problem),
      tree_(problem),
      group_prices_(problem),
      waypoints_(problem),
      visited_(problem.nodes()),
      levels_(1) {
  backups_.stop = actives_.stop = &stop;
}

// A node that has all its edges of a path can have no other.
void Pricer::apply_rules(int i, RiskBans& bans) {
  const auto is_required = [&](const Arc& arc) {
    return std::ranges::any_of(rules_, [&](const EdgeRule& rule) {
      return rule.lightpath == i && rule.crosses && rule.edge == arc.edge;
    });
  };
  for (const auto [lightpath, e, crosses] : rules_) {
    if (lightpath == partner_of(i) && crosses) bans.ban_risks_of(e);
    if (lightpath == i && !crosses) bans.close(e);
    if (lightpath != i || !crosses) continue;
    for (const int v : {problem_.edge(e).from, problem_.edge(e).to}) {
      const bool is_end = v == problem_.demand(d_).from || v == ends_.of(i);
      std::vector<Arc> at_node = problem_.arcs(v);
      for (const Arc& arc : problem_.arcs_into(v)) {
        if (problem_.edge(arc.edge).opposite != arc.edge) at_node.push_back(arc);
      }
      if (std::ranges::count_if(at_node, is_required) < (is_end ? 1 : 2)) continue;
      for (const Arc& arc : at_node) {
        if (!is_required(arc)) bans.close(arc.edge);
      }
    }
  }
}

// The edges that the active path must cross count for the backup from the start.
void Pricer::begin_backups() {
  backups_.begin(d_, ends_.backup);
  for (const int e : required_) backups_.push(e);
  apply_rules(backup_of(d_), backups_.bans());
}

// Whether the active path passes by an edge that it must cross, and could not come back to it.
bool Pricer::strands_required_edge(int node, int leaving_by) const {
  return std::ranges::any_of(required_, [&](int e) {
    const Edge& edge = problem_.edge(e);
    return (edge.from == node || edge.to == node) && e != leaving_by &&
           (active_.edges.empty() || e != active_.edges.back());
  });
}

void Pricer::begin(int d, Ends ends) {
  d_ = d;
  ends_ = ends;
  protected_ = problem_.protection(d) != Protection::none;
  active_bans_.begin(active_of(d));
  if (protected_) active_bans_.ban_risks_of(problem_.reach().route(backup_of(d)));
  required_.clear();
  for (const EdgeRule& rule : rules_) {
    if (rule.lightpath == active_of(d) && rule.crosses) required_.push_back(rule.edge);
  }
  apply_rules(active_of(d), active_bans_);
  actives_.terms = {active_of(d),        ends.active,
                    &active_bans_,       guide_.prices().held.data(),
                    guide_.path_price(), guide_.distances(ends.active).data()};
  group_prices_.begin(d, ends.active, guide_.prices().held);
  actives_.terms.extra = group_prices_.by_edge();
}

bool Pricer::is_allowed(const Path& active, const Path& backup) const {
  return problem_.admits(d_, active, backup) && (rules_.empty() || obeys(rules_, d_, {active, backup}));
}

// A heuristic: it keeps both paths' slots as they are, and pays for an SRLG once on each of its edges.
std::optional<Path> Pricer::best_active(const Pair& pair) {
  if (!problem_.reach().route(active_of(d_)).empty()) return std::nullopt;
  on_backup_.assign(problem_.spare_resources(), 0);
  for (const int e : pair.backup.edges) on_backup_[e] = pair.backup.slots();
  const bool shared = problem_.protection(d_) == Protection::shared;
  const TransmissionMode as_now{.slots = pair.active.slots()};
  const auto weight = [&](int edge) {
    double price = actives_.edge_price(edge, as_now);
    for (const int r : problem_.risks_of(edge)) {
      if (!protected_ || !problem_.counts(d_, r)) continue;
      for (const int e : problem_.risk(r).edges) {
        if (on_backup_[e] > 0) return kInfinity;
      }
      if (!shared) continue;
      for (const auto& [x, spare] : guide_.prices().spare[r]) price += on_backup_[x] * spare;
    }
    return price;
  };
  tree_.grow<Lead::to_root>(ends_.active, weight, problem_.demand(d_).from);
  std::optional<Path> path = problem_.reach().path(active_of(d_), tree_.edges_from(problem_.demand(d_).from));
  return path && problem_.fits_alone(*path) ? path : std::nullopt;
}

// False if it ended at a better pair that the problem does not admit.
bool Pricer::alternate(int d, Pair pair, PricedPair& best) {
  begin(d, problem_.reach().ends_of(d, pair));
  for (double last = kInfinity;;) {
    double price = actives_.price_of(pair.active) + group_prices_.rest_of(pair.active.edges);
    if (protected_ && price < last) {
      begin_backups();
      backups_.retune(&pair.active);
      for (const int e : pair.active.edges) backups_.push(e);
      const double known = backups_.price_of(pair.backup);
      if (!problem_.admits_all(d) && price + known < best.price && is_allowed(pair.active, pair.backup))
        best = {pair, price + known};
      std::int64_t steps = kStepsToImprove;
      price += std::min(known, backups_.cheapest(known, steps, pair.backup));
    }
    steps_taken_ += 2 * kStepsPerSearch;
    if (price >= last || !obeys(rules_, d, pair)) return true;
    if (!problem_.admits(d, pair)) return price >= best.price;
    last = price;
    if (price < best.price) best = {pair, price};
    std::optional<Path> active = best_active(pair);
    if (!active || *active == pair.active) return true;
    pair.active = std::move(*active);
  }
}

PricedPair Pricer::improve(int d, const Pair& start) {
  PricedPair left_out{{},
                      problem_.may_leave_out(d) && obeys(rules_, d, {})
                          ? guide_.prices().cost_weight * problem_.fixed_cost(d, {})
                          : kInfinity};
  if (problem_.is_left_out(d)) return left_out;
  PricedPair best{start, kInfinity};
  bool settled = alternate(d, start, best);
  if (problem_.reach().ends(d).size() > 1 && problem_.reach().is_symmetric(d))
    settled &= alternate(d, {start.backup, start.active}, best);
  if (!settled) {
    Offer offer = cheapest(d, best.price, kStepsPastRefusal);
    if (!offer.pairs.empty()) best = std::move(offer.pairs.front());
  }
  return left_out.price < best.price ? left_out : best;
}

Offer Pricer::cheapest(int d, double cutoff, std::int64_t steps) { return search(d, cutoff, 0, steps); }

Offer Pricer::list(int d, double cutoff, std::size_t most, std::int64_t steps) {
  return search(d, cutoff, most, steps);
}

Offer Pricer::search(int d, double cutoff, std::size_t most, std::int64_t steps) {
  cutoff_ = cutoff;
  most_ = most;
  steps_ = steps;
  d_ = d;
  if (problem_.may_leave_out(d)) keep({}, {}, guide_.prices().cost_weight * problem_.fixed_cost(d, {}));
  double unsearched = kInfinity;
  for (const Ends ends : problem_.reach().ends(d)) {
    if (problem_.is_left_out(d)) break;
    begin(d, ends);
    unsearched = std::min(unsearched, search_pairs());
  }
  steps_taken_ += steps - steps_ + 8 * kStepsPerSearch;
  std::ranges::stable_sort(kept_, cheaper);
  return {std::exchange(kept_, {}), std::min(cutoff_, unsearched), steps_ >= 0};
}

// Returns a lower bound for the pairs that it had no steps left for.
double Pricer::search_pairs() {
  begin_backups();
  Path& backup = levels_[0].backup;
  backup = {};
  const double backup_lower_bound = protected_ ? backups_.lower_bound(kInfinity, backup) : 0;
  const KeptPath* kept = problem_.reach().kept(active_of(d_));
  if (kept == nullptr) return search_actives(backup_lower_bound);
  const double paid = actives_.price_of(kept->path);
  for (const int e : kept->path.edges) backups_.push(e);
  add_backups(kept->path, paid, backup);
  return steps_ < 0 ? paid + backup_lower_bound : kInfinity;
}

// For a path that may be in any of these modes.
void Pricer::bound_waypoints(int first_mode, int end_mode) {
  std::vector<double> rest(problem_.nodes(), kInfinity), prices(problem_.edges(), kInfinity);
  for (int t = first_mode; t < end_mode; ++t) {
    for (int v = 0; v < problem_.nodes(); ++v) rest[v] = std::min(rest[v], rest_[t][v]);
    for (int e = 0; e < problem_.edges(); ++e)
      prices[e] = std::min(prices[e], actives_.edge_price(e, problem_.reach().modes(d_)[t]) + cut_bounds_[e]);
  }
  waypoints_.bound([&](int e) { return prices[e]; }, rest);
}

// Active paths are searched depth first. Without regenerators it takes one mode at a time, so that their
// slots are known from the start.
double Pricer::search_actives(double backup_lower_bound) {
  const Reach& reach = problem_.reach();
  const std::vector<TransmissionMode>& modes = reach.modes(d_);
  const int from = problem_.demand(d_).from, count = static_cast<int>(modes.size());
  waypoints_.begin(&reach.via(d_));
  most_hazard_ =
      problem_.targets().has(d_)
          ? problem_.targets().most_hazard(d_, protected_ ? guide_.hazards(ends_.backup)[from] : kInfinity)
          : kInfinity;
  guide_.cut_bounds(d_, ends_.backup, cut_bounds_);
  const int least_slots = reach.least_slots(d_, guide_.distances(ends_.backup)[from]);
  for (double& cut_bound : cut_bounds_) cut_bound *= least_slots;
  for (const int e : required_) cut_bounds_[e] = 0;
  rest_.resize(count);

  double unsearched = kInfinity, least = kInfinity;
  std::vector<Partial>& partials = levels_[0].partials;
  partials.clear();
  for (int t = 0; t < count; ++t) {
    if (!actives_.can_go_on(modes[t], {}, {}, from)) continue;
    actives_.bound_rest(t, cut_bounds_.data(), rest_[t]);
    partials.push_back({t, {}, actives_.end_price(from, modes[t])});
    least = std::min(least, partials.back().price + rest_[t][from]);
    if (reach.regenerates() && t + 1 < count) continue;
    if (waypoints_.any()) bound_waypoints(reach.regenerates() ? 0 : t, t + 1);
    const double lower_bound = least + backup_lower_bound;
    if (lower_bound < cutoff_ && steps_ >= 0) descend(from, 0, least, backup_lower_bound);
    if (steps_ < 0) unsearched = std::min(unsearched, lower_bound);
    // Without transceivers, later modes cost more still.
    if (!reach.counts_transceivers() && (lower_bound >= cutoff_ || steps_ < 0)) break;
    partials.clear();
    least = kInfinity;
  }
  return unsearched;
}

// Returns the least that an active path costs which goes on by this arc.
double Pricer::advance(const Level& level, const Arc& arc, Level& next) const {
  const std::vector<TransmissionMode>& modes = problem_.reach().modes(d_);
  next.partials.clear();
  if (most_hazard_ < kInfinity) {
    next.hazard = level.hazard + problem_.targets().hazards()[arc.edge];
    if (next.hazard + guide_.hazards(ends_.active)[arc.to] > most_hazard_) return kInfinity;
  }
  double received = kInfinity;
  for (const Partial& partial : level.partials) {
    const TransmissionMode& mode = modes[partial.mode];
    const Impairment impairment = mode.after(partial.impairment, arc.edge, problem_.length(arc.edge));
    const double price = partial.price + actives_.edge_price(arc.edge, mode);
    if (price == kInfinity || !actives_.can_go_on(mode, impairment, active_.length, arc.to)) continue;
    next.partials.push_back({partial.mode, impairment, price});
    received = std::min(received, price + actives_.end_price(arc.to, mode));
  }
  if (problem_.reach().regenerates_at(arc.to) && arc.to != ends_.active && received < kInfinity) {
    const auto sent = [&](int t) { return received + actives_.end_price(arc.to, modes[t]); };
    std::erase_if(next.partials, [&](const Partial& partial) { return partial.price >= sent(partial.mode); });
    for (int t = 0; t < std::ssize(modes); ++t) next.partials.push_back({t, {}, sent(t)});
  }
  double least = kInfinity;
  const double by_waypoints = waypoints_.rest_after(arc);
  for (const Partial& partial : next.partials)
    least = std::min(least, partial.price + std::max(by_waypoints, rest_[partial.mode][arc.to]));
  return least;
}

// `least` bounds the active path, with the cut bounds of the edges that are yet to come.
void Pricer::descend(int node, std::size_t depth, double least, double backup_lower_bound) {
  Level& level = levels_[depth];
  if (node == ends_.active) return arrive(level, backup_lower_bound);
  --steps_;
  if (++visits_ % 32 == 0 && stop_.reached()) steps_ = -1;
  if (waypoints_.any() && !waypoints_.can_finish(node, ends_.active, visited_, active_bans_)) return;
  // While the last backup still fits under the cutoff, no search could end this branch.
  if (protected_ && least + backups_.price_of(level.backup) >= cutoff_) {
    steps_ -= kStepsPerSearch;
    backup_lower_bound = backups_.lower_bound(cutoff_ - least, level.backup);
    if (backup_lower_bound == kInfinity) return;
  }
  const std::vector<TransmissionMode>& modes = problem_.reach().modes(d_);
  level.steps.clear();
  for (const Arc& arc : problem_.arcs(node)) {
    if (visited_[arc.to] != 0 || strands_required_edge(node, arc.edge)) continue;
    const double by_waypoints = waypoints_.rest_after(arc);
    double promise = kInfinity;
    for (const auto& [t, impairment, price] : level.partials) {
      promise = std::min(promise, price + actives_.edge_price(arc.edge, modes[t]) +
                                      std::max(by_waypoints, rest_[t][arc.to]));
    }
    level.steps.push_back({promise + cut_bounds_[arc.edge], arc});
  }
  std::ranges::sort(level.steps, {}, &Step::promise);
  if (levels_.size() == depth + 1) levels_.emplace_back();

  const Distance length = active_.length;
  visited_[node] = 1;
  for (const auto& [promise, arc] : level.steps) {
    if (steps_ < 0 || promise + backup_lower_bound >= cutoff_) break;
    active_.length = length + problem_.length(arc.edge);
    Level& next = levels_[depth + 1];
    const double next_least = advance(level, arc, next);
    if (next_least + cut_bounds_[arc.edge] + backup_lower_bound >= cutoff_) continue;
    active_.edges.push_back(arc.edge);
    backups_.push(arc.edge);
    waypoints_.cross(arc.edge, 1);
    next.backup = level.backup;
    descend(arc.to, depth + 1, next_least, backup_lower_bound + cut_bounds_[arc.edge]);
    waypoints_.cross(arc.edge, -1);
    backups_.pop(arc.edge);
    active_.edges.pop_back();
  }
  visited_[node] = 0;
  active_.length = length;
}

void Pricer::arrive(Level& level, double backup_lower_bound) {
  const Reach& reach = problem_.reach();
  const int to = ends_.active;
  if (!waypoints_.all_passed()) return;
  if (std::ranges::any_of(required_, [&](int e) { return std::ranges::count(active_.edges, e) == 0; }))
    return;
  if (!reach.regenerates()) {
    const TransmissionMode& mode = reach.modes(d_)[level.partials[0].mode];
    if (reach.best_mode(d_, active_.edges, &mode) != &mode) return;  // its own mode's search has it
    active_.segments.assign(1, mode.up_to(active_.edges.size()));
    return add_backups(active_, level.partials[0].price + actives_.end_price(to, mode), level.backup);
  }
  // The route is known, and so are the backup's prices; now the regenerators are placed along it.
  double least = kInfinity;
  for (const Partial& partial : level.partials)
    least = std::min(least, partial.price + rest_[partial.mode][to]);
  steps_ -= kStepsPerSearch;
  if (protected_) backup_lower_bound = backups_.lower_bound(cutoff_ - least, level.backup);
  if (backup_lower_bound == kInfinity) return;
  active_bans_.keep_to(active_.edges, 1);
  // Placements that tie with the best so far must not be tried again for a rounding error.
  const double margin = most_ == 0 ? 1 - 1e-13 : 1;
  double room = cutoff_ - backup_lower_bound;
  actives_.each(room, steps_, [&](const Path& active, double paid) {
    add_backups(active, paid, level.backup);
    room = cutoff_ * margin - backup_lower_bound;
  });
  active_bans_.keep_to(active_.edges, -1);
}

void Pricer::add_backups(const Path& active, double paid, Path& backup) {
  paid += group_prices_.rest_of(active.edges);
  if (!protected_) return keep(active, {}, paid);
  steps_ -= kStepsPerSearch;
  backups_.retune(&active);
  double room = cutoff_ - paid;
  const double least =
      most_ == 0 ? backups_.cheapest(room, steps_, backup) : backups_.lower_bound(room, backup);
  if (most_ == 0 && (least == kInfinity || is_allowed(active, backup))) {
    keep(active, backup, paid + least);
  } else if (least < kInfinity) {
    steps_ -= 4 * kStepsPerSearch;
    const Targets& targets = problem_.targets();
    if (targets.has(d_))
      backups_.terms.most_hazard = targets.most_hazard(d_, targets.hazard_of(active.edges));
    backups_.each(room, steps_, [&](const Path& other, double price) {
      keep(active, other, paid + price);
      room = cutoff_ - paid;
    });
    backups_.terms.most_hazard = kInfinity;
  }
  backups_.retune(nullptr);
}

void Pricer::keep(const Path& active, const Path& backup, double price) {
  if (!(price < cutoff_) || !is_allowed(active, backup)) return;
  kept_.push_back({{active, backup}, price});
  if (most_ == 0) {
    cutoff_ = price;
    return;
  }
  std::ranges::push_heap(kept_, cheaper);
  if (kept_.size() <= most_) return;
  std::ranges::pop_heap(kept_, cheaper);
  cutoff_ = kept_.back().price;
  kept_.pop_back();
}

}  // namespace eonplan
