#include "runners/planner/proof/width_formula.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace eonplan {
namespace {

constexpr std::size_t kMostSums = 2000;

bool is_lit(const Problem& problem, int i) {
  return !problem.is_left_out(demand_of(i)) &&
         !(is_backup(i) && problem.protection(demand_of(i)) == Protection::none);
}

}  // namespace

WidthFormula::WidthFormula(const Problem& problem, int widest) : problem_(problem) { list_sums(widest); }

void WidthFormula::list_sums(int widest) {
  std::set<int> sizes, sums{0};
  for (const SlotRange& range : problem_.reserved().ranges) sums.insert(range.last + 1);
  for (int i = 0; i < problem_.lightpaths(); ++i) {
    if (const KeptPath* kept = problem_.reach().kept(i)) {
      each_hop(kept->path, kept->channel, [&](int, int, int first, int end) { sums.insert({first, end}); });
    } else if (is_lit(problem_, i)) {
      for (const TransmissionMode& mode : problem_.reach().modes(demand_of(i))) {
        sizes.insert(mode.slots);
        sums.insert(mode.range.first);
      }
    }
  }
  for (auto sum = sums.begin(); sum != sums.end() && *sum <= widest && sums_.size() <= kMostSums; ++sum) {
    sums_.push_back(*sum);
    for (const int size : sizes) sums.insert(*sum + size);
  }
}

int WidthFormula::last_sum_up_to(int slots) const {
  return static_cast<int>(std::ranges::upper_bound(sums_, slots) - sums_.begin()) - 1;
}

int WidthFormula::fibres_to_choose(int e) const {
  const int fibres = problem_.edge(e).most_fibres();
  return fibres < problem_.lightpaths() ? fibres : 0;
}

bool WidthFormula::is_small() const {
  constexpr double kMostClauses = 2e6, kForReach = 64;
  double lit = 0, fibres = 0;
  for (int i = 0; i < problem_.lightpaths(); ++i) lit += is_lit(problem_, i) ? 1 : 0;
  for (int e = 0; e < problem_.edges(); ++e) fibres += fibres_to_choose(e);
  const double signals = problem_.reach().regenerates() ? problem_.edges() : 1;
  const double for_pair = fibres + problem_.risks() / 4.0 + signals * static_cast<double>(sums_.size());
  double for_routes = 2 * kForReach * problem_.edges();
  for (int v = 0; v < problem_.nodes(); ++v) {
    const auto degree = static_cast<double>(problem_.arcs(v).size());
    for_routes += degree * degree * (signals > 1 ? 2.0 * static_cast<double>(sums_.size()) : 1);
  }
  for (int r = 0; r < problem_.risks(); ++r) for_routes += static_cast<double>(problem_.risk(r).edges.size());
  return !sums_.empty() && sums_.size() <= kMostSums &&
         lit * lit / 2 * for_pair + lit * for_routes <= kMostClauses;
}

bool WidthFormula::build(const Stop& stop) {
  for (std::size_t k = 0; k < sums_.size(); ++k) {
    within_.push_back(sat_.variable());
    if (k > 0) sat_.add({-within_[k - 1], within_[k]});
  }
  switched_by_.resize(problem_.demands());
  Literal swapped = Sat::kFalse;
  for (int i = 0; i < problem_.lightpaths() && !stop.reached(); ++i) {
    if (!is_lit(problem_, i)) continue;
    if (!is_backup(i))
      swapped = problem_.reach().ends(demand_of(i)).size() > 1 ? sat_.variable() : Sat::kFalse;
    add_lightpath(i, swapped);
    if (!is_backup(i)) add_contract(lightpaths_.back());
    if (is_backup(i)) add_risks(lightpaths_[lightpaths_.size() - 2], lightpaths_.back());
    for (std::size_t other = 0; other + 1 < lightpaths_.size(); ++other)
      add_conflicts(lightpaths_[other], lightpaths_.back());
  }
  return !stop.reached();
}

int WidthFormula::add_signal(int d, Literal used) {
  const int count = static_cast<int>(sums_.size());
  Signal signal;
  for (int k = 0; k < count; ++k) {
    signal.starts_from.push_back(k == 0 ? Sat::kTrue : sat_.variable());
    signal.ends_above.push_back(k + 1 == count ? Sat::kFalse : sat_.variable());
    signal.covers.push_back(sat_.variable());
  }
  signal.starts_from.push_back(Sat::kFalse);
  for (int k = 0; k < count; ++k) {
    sat_.add({-signal.starts_from[k + 1], signal.starts_from[k]});
    if (k > 0) sat_.add({-signal.ends_above[k], signal.ends_above[k - 1]});
    sat_.add({signal.starts_from[k + 1], -signal.ends_above[k], signal.covers[k]});
    sat_.add({-within_[k], -signal.ends_above[k]});
  }
  for (const TransmissionMode& mode : problem_.reach().modes(d)) {
    const Literal in_mode = signal.in_mode.emplace_back(sat_.variable());
    sat_.add({-in_mode, signal.starts_from[last_sum_up_to(mode.range.first - 1) + 1]});
    sat_.add({-in_mode, -signal.ends_above[last_sum_up_to(mode.range.end)]});
    for (int k = 0; k < count; ++k) {
      sat_.add(
          {-in_mode, -signal.starts_from[k], signal.ends_above[last_sum_up_to(sums_[k] + mode.slots - 1)]});
      if (problem_.reserved().next_start(sums_[k], mode.slots) != sums_[k])
        sat_.add({-in_mode, -signal.starts_from[k], signal.starts_from[k + 1]});
    }
  }
  sat_.add_at_most_one(signal.in_mode);
  std::vector<Literal> some_mode = signal.in_mode;
  some_mode.push_back(-used);
  sat_.add(some_mode);
  signals_.push_back(std::move(signal));
  return static_cast<int>(signals_.size()) - 1;
}

int WidthFormula::add_kept_signal(int first, int end) {
  Signal& signal = signals_.emplace_back();
  for (const int sum : sums_) signal.covers.push_back(first <= sum && sum < end ? Sat::kTrue : Sat::kFalse);
  for (std::size_t k = 0; k < sums_.size() && sums_[k] < end; ++k) sat_.add({-within_[k]});
  return static_cast<int>(signals_.size()) - 1;
}

void WidthFormula::add_lightpath(int i, Literal swapped) {
  const int d = demand_of(i);
  lightpaths_.push_back(
      {i, RouteClauses(problem_, i, swapped, sat_), std::vector<int>(problem_.edges(), -1)});
  LightpathVariables& own = lightpaths_.back();
  add_fibres(own);
  if (const KeptPath* kept = problem_.reach().kept(i)) {
    std::map<std::pair<int, int>, int> made;
    each_hop(kept->path, kept->channel, [&](int e, int fibre, int first, int end) {
      if (!made.contains({first, end})) made[{first, end}] = add_kept_signal(first, end);
      own.signal[e] = made[{first, end}];
      if (!own.on_fibre[e].empty()) sat_.add({own.on_fibre[e][fibre]});
    });
    return;
  }
  const bool by_edge = problem_.reach().regenerates();
  const int whole = by_edge ? -1 : add_signal(d, Sat::kTrue);
  for (int e = 0; e < problem_.edges(); ++e) {
    const Literal crosses = own.route.crosses(e);
    if (crosses == Sat::kFalse) continue;
    own.signal[e] = by_edge ? add_signal(d, crosses) : whole;
    sat_.add({-crosses, -signals_[own.signal[e]].ends_above[last_sum_up_to(problem_.edge(e).slots)]});
  }
  if (by_edge) keep_signal_between_sites(own);
  for (std::size_t t = 0; t < problem_.reach().modes(d).size(); ++t)
    own.route.limit_reach(problem_.reach().modes(d)[t],
                          [&](int e) { return signals_[own.signal[e]].in_mode[t]; });
}

// A cycle beside the route may pass a `via`, and targets are not stated at all. decide() sees to both.
void WidthFormula::add_contract(const LightpathVariables& active) {
  const int d = demand_of(active.i);
  for (const std::vector<int>& edges : problem_.reach().via(d)) {
    std::vector<Literal> some_edge(edges.size());
    std::ranges::transform(edges, some_edge.begin(), [&](int e) { return active.route.crosses(e); });
    sat_.add(some_edge);
  }
  for (int r = 0; r < problem_.risks(); ++r) {
    problem_.each_group_use(d, r, [&](Use use) {
      const Literal holds = sat_.variable();
      for (const int e : problem_.risk(r).edges) sat_.add({-active.route.crosses(e), holds});
      for (const auto& [other, holds_too] : holders_[use.resource]) {
        if (problem_.counts(d, r) || problem_.counts(other, r)) sat_.add({-holds, -holds_too});
      }
      holders_[use.resource].emplace_back(d, holds);
    });
  }
}

void WidthFormula::add_fibres(LightpathVariables& lightpath) {
  for (int e = 0; e < problem_.edges(); ++e) {
    std::vector<Literal>& on_fibre = lightpath.on_fibre.emplace_back();
    const Literal crosses = lightpath.route.crosses(e);
    const int fibres = crosses == Sat::kFalse ? 0 : fibres_to_choose(e);
    for (int f = 0; f < fibres; ++f) on_fibre.push_back(fibres == 1 ? crosses : sat_.variable());
    if (fibres < 2) continue;
    std::vector<Literal> some_fibre = on_fibre;
    some_fibre.push_back(-crosses);
    sat_.add(some_fibre);
  }
}

void WidthFormula::keep_signal_between_sites(const LightpathVariables& lightpath) {
  for (const RouteClauses::ArcVariable& in : lightpath.route.arcs()) {
    if (problem_.reach().regenerates_at(in.to)) continue;
    for (const RouteClauses::ArcVariable& out : lightpath.route.arcs()) {
      if (out.from != in.to || out.to == in.from) continue;
      for (const auto part : {&Signal::in_mode, &Signal::starts_from}) {
        const std::vector<Literal>&a = signals_[lightpath.signal[in.edge]].*part,
              &b = signals_[lightpath.signal[out.edge]].*part;
        for (std::size_t k = 0; k < a.size(); ++k) {
          sat_.add({-in.taken, -out.taken, -a[k], b[k]});
          sat_.add({-in.taken, -out.taken, a[k], -b[k]});
        }
      }
    }
  }
}

void WidthFormula::add_risks(const LightpathVariables& active, const LightpathVariables& backup) {
  const int d = demand_of(active.i);
  for (int r = 0; r < problem_.risks(); ++r) {
    const std::vector<int>& edges = problem_.risk(r).edges;
    const bool counts = problem_.counts(d, r);
    const Literal switched = !counts             ? Sat::kFalse
                             : edges.size() == 1 ? active.route.crosses(edges[0])
                                                 : sat_.variable();
    switched_by_[d].push_back(switched);
    for (std::size_t n = 0; counts && n < edges.size(); ++n) {
      if (edges.size() > 1) sat_.add({-active.route.crosses(edges[n]), switched});
      sat_.add({-switched, -backup.route.crosses(edges[n])});
    }
  }
}

Literal WidthFormula::switched_together(int d, int other) {
  const Literal together = sat_.variable();
  for (int r = 0; r < problem_.risks(); ++r)
    sat_.add({-switched_by_[d][r], -switched_by_[other][r], together});
  return together;
}

void WidthFormula::add_conflicts(const LightpathVariables& a, const LightpathVariables& b) {
  if (problem_.is_kept(a.i) && problem_.is_kept(b.i)) return;
  const Literal exclusive = problem_.is_shared_backup(a.i) && problem_.is_shared_backup(b.i)
                                ? switched_together(demand_of(a.i), demand_of(b.i))
                                : Sat::kTrue;
  std::map<std::pair<int, int>, Literal> meet;  // by their signals
  for (int e = 0; e < problem_.edges(); ++e) {
    if (a.on_fibre[e].empty() || b.on_fibre[e].empty()) continue;
    Literal& met = meet[{a.signal[e], b.signal[e]}];
    if (met == 0) met = add_apart(a, b, e, exclusive);
    for (std::size_t f = 0; f < a.on_fibre[e].size(); ++f)
      sat_.add({-a.on_fibre[e][f], -b.on_fibre[e][f], met});
  }
}

// Returns a variable that, with `exclusive`, keeps their signals on this edge apart. Two runs of slots
// overlap just if one holds the other's first slot.
Literal WidthFormula::add_apart(const LightpathVariables& a, const LightpathVariables& b, int e,
                                Literal exclusive) {
  const Literal met = sat_.variable();
  const Signal &one = signals_[a.signal[e]], &other = signals_[b.signal[e]];
  for (std::size_t k = 0; k < sums_.size(); ++k)
    sat_.add({-met, -exclusive, -one.covers[k], -other.covers[k]});
  // This follows from that, but only after a search over the first slots.
  for (std::size_t s = 0; s < one.in_mode.size(); ++s) {
    for (std::size_t t = 0; t < other.in_mode.size(); ++t) {
      const int both =
          problem_.reach().modes(demand_of(a.i))[s].slots + problem_.reach().modes(demand_of(b.i))[t].slots;
      sat_.add({-met, -exclusive, -one.in_mode[s], -other.in_mode[t], -within_[last_sum_up_to(both - 1)]});
    }
  }
  return met;
}

std::vector<Literal> WidthFormula::read(const LightpathVariables& lightpath, Path& path,
                                        Channel& channel) const {
  const Reach& reach = problem_.reach();
  if (const KeptPath* kept = reach.kept(lightpath.i)) {
    path = kept->path;
    channel = kept->channel;
    return {};
  }
  const int d = demand_of(lightpath.i);
  const auto first_that = [&](bool holds, const std::vector<Literal>& literals) {
    return static_cast<int>(std::ranges::find(literals, holds, [&](Literal one) { return sat_.holds(one); }) -
                            literals.begin());
  };
  const auto not_all_of = [&](std::span<const int> edges) {
    std::vector<Literal> clause;
    for (const int e : edges) clause.push_back(-lightpath.route.crosses(e));
    return clause;
  };
  path.edges = lightpath.route.edges();
  path.length = problem_.length_of(path.edges);
  if (path.length > reach.longest(d)) return not_all_of(path.edges);
  for (int begin = 0, end = 0, node = problem_.demand(d).from; const int e : path.edges) {
    channel.fibres.push_back(first_that(true, lightpath.on_fibre[e]));
    node = problem_.edge(e).other(node);
    if (++end < std::ssize(path.edges) && !reach.regenerates_at(node)) continue;
    const std::span<const int> edges = std::span(path.edges).subspan(begin, end - begin);
    const Signal& signal = signals_[lightpath.signal[e]];
    const int t = first_that(true, signal.in_mode);
    const TransmissionMode* mode = reach.best_mode(d, edges, &reach.modes(d)[t]);
    if (mode == nullptr) {
      std::vector<Literal> clause = not_all_of(edges);
      clause.push_back(-signal.in_mode[t]);
      return clause;
    }
    path.segments.push_back(mode->up_to(begin = end));
    channel.first_slots.push_back(sums_[first_that(false, signal.starts_from) - 1]);
  }
  return {};
}

// Where an edge has fibres for all lightpaths, each takes the lowest that no other has.
void WidthFormula::give_own_fibres(Assignment& plan) const {
  std::set<std::pair<int, int>> taken;
  for (const bool kept : {true, false}) {
    for (const LightpathVariables& lightpath : lightpaths_) {
      if (problem_.is_kept(lightpath.i) != kept) continue;
      for (int hop = 0; const int e : path_of(plan.routing[demand_of(lightpath.i)], lightpath.i).edges) {
        int& fibre = plan.channels[lightpath.i].fibres[hop++];
        while (fibres_to_choose(e) == 0 && !taken.emplace(e, fibre).second && !kept) ++fibre;
      }
    }
  }
}

WidthFormula::Verdict WidthFormula::decide(int k, int most_conflicts, const Stop& stop) {
  constexpr int kMostCorrections = 50;
  for (int n = 0; n < kMostCorrections; ++n) {
    const Sat::Answer answer = sat_.solve(within_[k], most_conflicts, stop);
    if (answer != Sat::Answer::satisfiable) return {.impossible = answer == Sat::Answer::unsatisfiable};
    Assignment plan{Routing(problem_.demands()), std::vector<Channel>(problem_.lightpaths())};
    std::vector<std::vector<Literal>> corrections;
    for (const LightpathVariables& lightpath : lightpaths_) {
      Pair& pair = plan.routing[demand_of(lightpath.i)];
      std::vector<Literal> clause =
          read(lightpath, is_backup(lightpath.i) ? pair.backup : pair.active, plan.channels[lightpath.i]);
      if (!clause.empty()) corrections.push_back(std::move(clause));
    }
    std::map<int, std::vector<Literal>> refused;  // by demand: not these routes together
    for (const LightpathVariables& lightpath : lightpaths_) {
      const int d = demand_of(lightpath.i);
      if (problem_.admits(d, plan.routing[d])) continue;
      if (is_backup(lightpath.i) && !problem_.reach().passes_via(d, plan.routing[d].active.edges)) continue;
      for (const int e : path_of(plan.routing[d], lightpath.i).edges)
        refused[d].push_back(-lightpath.route.crosses(e));
    }
    for (auto& [d, clause] : refused) corrections.push_back(std::move(clause));
    for (const std::vector<Literal>& clause : corrections) sat_.add(clause);
    if (!corrections.empty()) continue;
    give_own_fibres(plan);
    plan.width = width_of(plan);
    return {.plan = std::move(plan)};
  }
  return {};
}

}  // namespace eonplan
