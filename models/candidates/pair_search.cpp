// A depth-first search over the shorter path and, for each, over the longer. A branch is pruned by the
// shortest partner that its risks still allow. That bound misses traps and dead ends further on, so a branch
// that has taken much work recomputes its distances to the target.
#include "models/candidates/pair_search.hpp"

#include <optional>

namespace eonplan::by_length {
namespace {

// In steps of the search. A branch is measured afresh once it has cost about twice what that does.
constexpr std::int64_t kWorkOfMeasuring = 8, kWorkBeforeLookingAhead = 500, kWorkBetweenClocks = 64;

// Lower bounds, by node, for a shorter path that goes on from there.
struct Outlook {
  std::vector<Length> rest;
  std::vector<Length> rest_and_partner;
};

// A path under construction.
struct Walk {
  std::vector<int> edges;
  std::vector<char> visited;
};

class PairSearch {
 public:
  PairSearch(const Problem& problem, int d, const Stop& stop, ExactLengths& lengths)
      : problem_(problem),
        d_(d),
        demand_(problem.demand(d)),
        stop_(stop),
        lengths_(lengths),
        bans_(problem),
        reach_(lengths.limit(problem.reach().longest(d))),
        plain_rest_(lengths.distances(demand_.to)),
        arcs_(problem.nodes()),
        shorter_{{}, std::vector<char>(problem.nodes())},
        longer_(shorter_) {
    bans_.begin(backup_of(d));
  }

  Shortest run(std::size_t wanted) {
    const Way partner = shortest_partner();
    if (partner.length == kNever) return {};
    if (problem_.protection(d_) == Protection::none) {
      list_ = Shortlist(wanted, partner.length);
      while (!stopped_ && list_.raise_ceiling()) extend_longer(demand_.from, 0, &plain_rest_);
    } else {
      const Outlook outlook = look_ahead(partner);
      list_ = Shortlist(wanted, outlook.rest_and_partner[demand_.from]);
      while (!stopped_ && list_.raise_ceiling()) extend_shorter(demand_.from, 0, partner, &outlook);
    }
    return {list_.take(), stopped_};
  }

 private:
  void spend(std::int64_t work) {
    work_ += work;
    if (work_ < next_clock_) return;
    next_clock_ = work_ + kWorkBetweenClocks;
    stopped_ = stopped_ || stop_.reached();
  }

  // The most promising first, in an order that no bound changes: it settles ties.
  const std::vector<Arc>& arcs_from(int node) {
    if (arcs_[node].empty()) {
      arcs_[node] = problem_.arcs(node);
      std::erase_if(arcs_[node],
                    [&](const Arc& arc) { return !problem_.reach().allows(active_of(d_), arc.edge); });
      std::ranges::sort(arcs_[node], {}, [&](const Arc& arc) {
        return std::pair(lengths_.length(arc.edge) + plain_rest_[arc.to], arc.edge);
      });
    }
    return arcs_[node];
  }

  Way shortest_partner() {
    spend(kWorkOfMeasuring);
    return lengths_.shortest(d_, bans_, plain_rest_);
  }

  Outlook look_ahead(const Way& partner) {
    std::vector<Length> partner_with(problem_.edges(), partner.length);  // if the path goes on by that edge
    for (int e = 0; e < problem_.edges() && !stopped_; ++e) {
      bans_.ban_risks_of(e);
      if (bans_.hit(partner.edges)) partner_with[e] = shortest_partner().length;
      bans_.lift_risks_of(e);
    }
    const auto is_open = [&](const Arc& arc) {
      return !shorter_.visited[arc.to] && partner_with[arc.edge] < kNever &&
             problem_.reach().allows(active_of(d_), arc.edge);
    };
    Outlook outlook{lengths_.distances(demand_.to, is_open)};
    outlook.rest_and_partner =
        lengths_.spread(demand_.to, partner.length, [&](int node, Length both, const Arc& arc) {
          if (!is_open(arc)) return kNever;
          return lengths_.length(arc.edge) + std::max(both, outlook.rest[node] + partner_with[arc.edge]);
        });
    return outlook;
  }

  void extend_shorter(int node, Length length, const Way& partner, const Outlook* outlook) {
    if (node == demand_.to) {
      list_partners(length);
      return;
    }
    shorter_.visited[node] = 1;
    const std::int64_t work_before = work_;
    std::optional<Outlook> fresh;
    for (const Arc& arc : arcs_from(node)) {
      if (stopped_ || shorter_.visited[arc.to]) continue;
      if (!fresh && work_ - work_before > kWorkBeforeLookingAhead)
        outlook = &fresh.emplace(look_ahead(partner));
      step_shorter(arc, length + lengths_.length(arc.edge), partner, *outlook);
    }
    shorter_.visited[node] = 0;
  }

  void step_shorter(const Arc& arc, Length length, const Way& partner, const Outlook& outlook) {
    spend(1);
    const Length least = length + outlook.rest[arc.to];
    const Length both =
        std::max(least + std::max(least, partner.length), length + outlook.rest_and_partner[arc.to]);
    if (least > reach_ || !list_.admits(both)) return;
    bans_.ban_risks_of(arc.edge);
    shorter_.edges.push_back(arc.edge);
    if (!bans_.hit(partner.edges)) {
      extend_shorter(arc.to, length, partner, &outlook);
    } else if (const Way detour = shortest_partner(); list_.admits(least + detour.length)) {
      extend_shorter(arc.to, length, detour, &outlook);
    }
    shorter_.edges.pop_back();
    bans_.lift_risks_of(arc.edge);
  }

  std::vector<Length> rest_of_longer() {
    spend(kWorkOfMeasuring);
    return lengths_.distances(
        demand_.to, [&](const Arc& arc) { return !bans_.has(arc.edge) && !longer_.visited[arc.to]; });
  }

  void list_partners(Length shorter_length) {
    if (!in_reach(shorter_.edges)) return;
    shorter_length_ = shorter_length;
    const std::vector<Length> rest = rest_of_longer();
    extend_longer(demand_.from, 0, &rest);
  }

  void extend_longer(int node, Length length, const std::vector<Length>* rest) {
    if (node == demand_.to) {
      offer(length);
      return;
    }
    longer_.visited[node] = 1;
    const std::int64_t work_before = work_;
    std::vector<Length> fresh;
    for (const Arc& arc : arcs_from(node)) {
      if (stopped_ || longer_.visited[arc.to] || bans_.has(arc.edge)) continue;
      if (fresh.empty() && work_ - work_before > kWorkBeforeLookingAhead) rest = &(fresh = rest_of_longer());
      spend(1);
      const Length reached = length + lengths_.length(arc.edge), least = reached + (*rest)[arc.to];
      if (least > reach_ || !list_.admits(shorter_length_ + std::max(shorter_length_, least))) continue;
      longer_.edges.push_back(arc.edge);
      extend_longer(arc.to, reached, rest);
      longer_.edges.pop_back();
    }
    longer_.visited[node] = 0;
  }

  void offer(Length longer_length) {
    const Length total = shorter_length_ + longer_length;
    if (longer_length < shorter_length_ || !list_.is_new(total) || !in_reach(longer_.edges)) return;
    list_.add(total, {shorter_.edges, longer_.edges}, longer_length == shorter_length_);
  }

  // Exactly, where `reach_` is generous.
  bool in_reach(const std::vector<int>& edges) const {
    return problem_.reach().path(active_of(d_), edges).has_value();
  }

  const Problem& problem_;
  int d_;
  const Demand& demand_;
  const Stop& stop_;
  ExactLengths& lengths_;
  RiskBans bans_;
  Length reach_;
  std::vector<Length> plain_rest_;
  std::vector<std::vector<Arc>> arcs_;
  Walk shorter_, longer_;
  Length shorter_length_ = 0;
  Shortlist list_{0, kNever};
  std::int64_t work_ = 0, next_clock_ = 0;
  bool stopped_ = false;
};

}  // namespace

Shortest shortest_pairs(const Problem& problem, int d, std::size_t wanted, const Stop& stop,
                        ExactLengths& lengths) {
  return PairSearch(problem, d, stop, lengths).run(wanted);
}

}  // namespace eonplan::by_length
