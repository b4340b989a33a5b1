#include "validator/availability/contention.hpp"

#include <map>
#include <tuple>

#include "validator/availability/doubt.hpp"
#include "validator/availability/pairs.hpp"
#include "validator/availability/rivals.hpp"

namespace eonplan::availability {
namespace {

constexpr std::size_t kWorstPairs = 100;

// Risks that cut the same paths at the same rate, in rising order. One replay stands for them all.
using EqualRisks = std::vector<int>;

// Of the risks that can fail.
std::vector<EqualRisks> equal_risks(const rules::Switching& switching, const std::vector<Rate>& rates) {
  std::vector<std::vector<int>> backups_cut(rates.size());
  for (int d = 0; d < std::ssize(switching.on_backup); ++d) {
    for (const int r : switching.on_backup[d]) backups_cut[r].push_back(d);
  }
  const auto is_before = [&](int a, int b) {
    return std::tie(rates[a].cuts_per_year, rates[a].repair_hours, switching.hit[a], backups_cut[a]) <
           std::tie(rates[b].cuts_per_year, rates[b].repair_hours, switching.hit[b], backups_cut[b]);
  };
  std::map<int, std::size_t, decltype(is_before)> group_of(is_before);
  std::vector<EqualRisks> groups;
  for (int r = 0; r < std::ssize(rates); ++r) {
    if (rates[r].odds() <= 0) continue;
    const auto [group, is_new] = group_of.try_emplace(r, groups.size());
    if (is_new) groups.emplace_back();
    groups[group->second].push_back(r);
  }
  return groups;
}

class Enumeration {
 public:
  Enumeration(const rules::Switching& switching, const std::vector<double>& gbps,
              const std::vector<Rate>& rates)
      : switching_(switching),
        rates_(rates),
        groups_(equal_risks(switching, rates)),
        replay_(switching, gbps),
        doubt_(rates, replay_.crowded()),
        result_{std::vector<double>(gbps.size()), std::vector<double>(gbps.size()),
                std::vector<double>(gbps.size()), doubt_.three_or_more()} {}

  std::optional<Contention> run(const Stop& stop) {
    const bool any_crowded =
        std::ranges::any_of(groups_, [&](const EqualRisks& group) { return replay_.is_crowded(group[0]); });
    for (const EqualRisks& firsts : groups_) {
      if (stop.reached()) return std::nullopt;
      // Such a risk switches nobody, and leaves the others' demands room, whenever it fails.
      if (switching_.hit[firsts[0]].empty() && !any_crowded) continue;
      replay_from(firsts);
    }
    RivalRisks rivals(switching_);
    for (int d = 0; d < std::ssize(result_.blocked); ++d) {
      if (stop.reached()) return std::nullopt;
      if (switching_.claims[d].empty()) continue;
      std::vector<int> own = switching_.on_active[d];
      std::erase_if(own, [&](int r) { return !switching_.backup_survives(d, r); });
      // Of the doubtful time, what has been counted as blocked cannot be missing.
      result_.too_little[d] = std::clamp(doubt_.about(own, rivals.of(d)) - result_.too_much[d], 0.0, 1.0);
    }
    return std::move(result_);
  }

 private:
  void replay_from(const EqualRisks& firsts) {
    const int first = firsts.front();
    const Rate& rate = rates_[first];
    const double alone = doubt_.all_up() * rate.odds(), count = static_cast<double>(firsts.size());
    add_blocked(replay_.fail_first(first), count * alone, doubt_.unsure_of(first));
    for (const EqualRisks& seconds : groups_) {
      const int second = seconds.back();
      if (second == first) continue;
      const PairReplay::Outcome& outcome = replay_.fail_second(second);
      const double both = alone * rates_[second].odds();
      const double pairs = count * static_cast<double>(seconds.size() - (&seconds == &firsts ? 1 : 0));
      // Of two risks that are down, the slower to repair is the likelier to have failed first.
      add_blocked(outcome,
                  pairs * both * rate.repair_hours / (rate.repair_hours + rates_[second].repair_hours),
                  doubt_.unsure_of(first, second));
      rank_each(firsts, seconds, outcome.lost_gbps, both);
    }
  }

  void add_blocked(const PairReplay::Outcome& outcome, double share, double unsure) {
    for (const int d : outcome.blocked) {
      result_.blocked[d] += share;
      result_.too_much[d] += share * unsure;
    }
  }

  // Of pairs that are as bad, those of the lower risks come first.
  static bool is_worse(const RiskPair& a, const RiskPair& b) {
    return std::tie(a.lost_gbps, a.share, b.first, b.second) >
           std::tie(b.lost_gbps, b.share, a.first, a.second);
  }

  bool is_among_worst(const RiskPair& pair) const {
    const std::vector<RiskPair>& worst = result_.worst_pairs;
    return pair.lost_gbps > 0 && (worst.size() < kWorstPairs || is_worse(pair, worst.back()));
  }

  void rank_each(const EqualRisks& firsts, const EqualRisks& seconds, double lost_gbps, double share) {
    for (const int first : firsts) {
      if (!is_among_worst({first, seconds.front(), lost_gbps, share})) return;
      for (const int second : seconds) {
        if (!is_among_worst({first, second, lost_gbps, share})) break;
        if (second != first) rank({first, second, lost_gbps, share});
      }
    }
  }

  // Two risks are listed once, in the order that loses more.
  void rank(const RiskPair& pair) {
    std::vector<RiskPair>& worst = result_.worst_pairs;
    const auto reverse = std::ranges::find_if(worst, [&](const RiskPair& other) {
      return other.first == pair.second && other.second == pair.first;
    });
    if (reverse != worst.end()) {
      if (std::tie(pair.lost_gbps, reverse->first) < std::tie(reverse->lost_gbps, pair.first)) return;
      worst.erase(reverse);
    }
    worst.insert(std::ranges::upper_bound(worst, pair, is_worse), pair);
    if (worst.size() > kWorstPairs) worst.pop_back();
  }

  const rules::Switching& switching_;
  const std::vector<Rate>& rates_;
  std::vector<EqualRisks> groups_;
  PairReplay replay_;
  Doubt doubt_;
  Contention result_;
};

}  // namespace

std::optional<Contention> enumerate_failures(const rules::Switching& switching,
                                             const std::vector<double>& gbps, const std::vector<Rate>& rates,
                                             const Stop& stop) {
  return Enumeration(switching, gbps, rates).run(stop);
}

}  // namespace eonplan::availability
