#include "models/paths/diagnosis.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "models/paths/pair_finder.hpp"
#include "models/problem/separators.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

using Answer = PairFinder::Answer;

constexpr std::size_t kMostDescribed = 12;

// Finds why demands have no pair, and groups those with the same cause.
class Causes {
 public:
  Causes(const Problem& problem, const Stop& stop, UnavoidableRisks listed)
      : problem_(problem), stop_(stop), listed_(listed), finder_(problem), separators_(problem) {}

  // True if the demand fails for a reason that takes no search.
  bool add_evident(int d) {
    if (!separators_.connected(d)) {
      add(d,
          {"disconnected", "no path joins the two ends", "add a link between the parts, or drop the demand"});
      return true;
    }
    if (problem_.scenario().ignore_unavoidable_risks || problem_.protection(d) == Protection::none)
      return false;
    const std::optional<int> some = separators_.any(d);
    if (!some) return false;
    for (const int r : listed_ == UnavoidableRisks::all ? separators_.all(d) : few_risks(d, *some))
      add_unavoidable(d, r);
    return true;
  }

  // Drops one rule after another, to see which of them is in the way.
  void add_proven(int d) {
    const Answer any_width = problem_.has_capacity() ? without(d, {.capacity = false}) : Answer::none;
    if (any_width == Answer::found) return add_capacity(d);
    if (any_width == Answer::undecided) {
      return add(d, {"no_disjoint_pair",
                     "no two risk-disjoint paths are both in reach and within their links' slots",
                     "raise `slots` or the reach, add a link, or set `protection: none`"});
    }
    const Demand& demand = problem_.demand(d);
    if (!demand.avoid.empty() && without(d, {.avoid = false, .capacity = false}) != Answer::none) {
      return add(
          d, {"avoid", "every path, or every risk-disjoint pair in reach, touches something in its `avoid`",
              "avoid less, add a link, or set `protection: none`"});
    }
    if (!problem_.reach().route(active_of(d)).empty() || !problem_.reach().route(backup_of(d)).empty()) {
      const std::string limit = demand.max_km ? fmt::format(" and `max_km`, {:.10g} km", *demand.max_km) : "";
      const bool kept = problem_.is_kept(active_of(d));
      return add(
          d,
          {"pinned",
           kept ? "the active path in service leaves no risk-disjoint path within reach" + limit
                : "the pinned route, or every path that is risk-disjoint from it, is beyond reach" + limit,
           fmt::format("{}{}, add a link, or set `protection: none`", demand.max_km ? "raise `max_km`, " : "",
                       kept ? "give the demand a new id to plan it anew" : "pin another route or none")});
    }
    const Answer any_length = without(d, {.reach = false, .avoid = false, .capacity = false});
    if (any_length == Answer::none) return add_contention(d);

    const double reach = problem_.reach().longest(d).km() - kReachTolerance;
    const Distance shortest = distances_to(problem_, demand.to)[demand.from];
    const bool one_in_reach = problem_.reach().least_slots(d, shortest) > 0;
    if (!problem_.reach().goes_by_length(d) && (one_in_reach || !demand.max_km)) return add_optical(d);
    if (demand.max_km && *demand.max_km <= reach + kReachTolerance) {
      add(d,
          {"max_km",
           fmt::format("{} within `max_km`, {:.10g} km",
                       one_in_reach ? "no two risk-disjoint paths are both" : "no path is", *demand.max_km),
           one_in_reach ? "raise `max_km`, or set `protection: none`" : "raise `max_km`"});
    } else if (!one_in_reach) {
      add(d,
          {"out_of_reach", fmt::format("even the shortest path exceeds the longest reach, {:.10g} km", reach),
           "add a modulation with a longer reach, or allow `regenerators`"});
    } else {
      add(d, {"backup_out_of_reach",
              fmt::format("no two risk-disjoint paths are both within the longest reach, {:.10g} km", reach),
              "add a modulation with a longer reach or a shorter way round, or set `protection: none`"});
    }
  }

  std::vector<Obstacle> take() { return std::move(obstacles_); }

 private:
  Answer without(int d, PairFinder::Rules rules) { return finder_.find(d, rules, 2000, stop_); }

  // The demand's unavoidable risks among those that will be described, or else just `some`.
  std::vector<int> few_risks(int d, int some) {
    // One more than is described, to tell whether there are more.
    if (described_.size() <= kMostDescribed) {
      for (const int r : separators_.all(d)) {
        if (described_.size() <= kMostDescribed && !described_.contains(r))
          described_[r] = separators_.parts_without(r);
      }
    }
    std::vector<int> risks;
    for (const auto& [r, part] : described_) {
      if (problem_.counts(d, r) && part[problem_.demand(d).from] != part[problem_.demand(d).to])
        risks.push_back(r);
    }
    return risks.empty() ? std::vector{some} : risks;
  }

  void add_unavoidable(int d, int risk) {
    if (place_of_risk_[risk] < 0) {
      const RiskName& name = problem_.risk(risk).name;
      place_of_risk_[risk] = static_cast<int>(obstacles_.size());
      obstacles_.push_back({"unavoidable_risk",
                            fmt::format("the failure of {} separates the two ends", name.text()),
                            "add a link around it, or accept the exposure with `unavoidable_risks: ignore` "
                            "(--set unavoidable_risks=ignore)",
                            {name}});
    }
    obstacles_[place_of_risk_[risk]].demands.push_back(d);
  }

  // Where noise or regenerators count, a length says too little.
  void add_optical(int d) {
    const bool has_path = without(d, {.backup = false, .capacity = false}) == Answer::found;
    const std::string limit = problem_.demand(d).max_km ? " and `max_km`" : "";
    const bool regenerates = problem_.reach().regenerates();
    add(d, {has_path ? "backup_out_of_reach" : "out_of_reach",
            fmt::format("{} within the reach of any modulation{}{}",
                        has_path ? "no two risk-disjoint paths are both" : "no path is", limit,
                        regenerates ? ", even with the regenerators that are allowed" : ""),
            regenerates ? "allow `regenerators` at more nodes, or add a modulation with a longer reach"
                        : "allow `regenerators` (--set regenerators=anywhere), or add a modulation with a "
                          "longer reach"});
  }

  void add_capacity(int d) {
    std::vector<std::string> narrow;
    for (int e = 0; e < problem_.edges(); ++e) {
      if (problem_.widest(e) >= problem_.reach().modes(d).back().slots || problem_.edge(e).opposite < e)
        continue;
      narrow.push_back(fmt::format("{} ({} adjacent slots)", problem_.link_id(e), problem_.widest(e)));
    }
    add(d, {"capacity",
            "a single lightpath needs more slots than its links have; too small: " + first_few(narrow),
            "raise `slots`, or split the demand with `split_gbps`"});
  }

  void add_contention(int d) {
    Obstacle obstacle{"no_disjoint_pair", "", "add a link clear of those risks, or set `protection: none`"};
    const std::vector<int>& contended = finder_.contended();
    const auto is_link = [&](int r) { return problem_.risk(r).name.kind == RiskKind::link; };
    const bool groups = std::ranges::any_of(contended, [&](int r) { return !is_link(r); });
    std::vector<std::string> names;
    for (const int r : contended) {
      if (groups && is_link(r)) continue;  // links alone never rule a pair out
      obstacle.risks.push_back(problem_.risk(r).name);
      names.push_back(obstacle.risks.back().text());
    }
    obstacle.cause = "any two paths share a risk, among them " + first_few(names);
    add(d, std::move(obstacle));
  }

  void add(int d, Obstacle obstacle) {
    const auto [entry, is_new] = places_.emplace(obstacle.cause, obstacles_.size());
    if (is_new) obstacles_.push_back(std::move(obstacle));
    obstacles_[entry->second].demands.push_back(d);
  }

  const Problem& problem_;
  Stop stop_;
  UnavoidableRisks listed_;
  PairFinder finder_;
  Separators separators_;
  std::map<int, std::vector<int>> described_;  // by risk: the parts that its failure leaves
  std::vector<int> place_of_risk_ = std::vector<int>(problem_.risks(), -1);
  std::vector<Obstacle> obstacles_;
  std::map<std::string, std::size_t> places_;
};

std::size_t demands_in(const std::vector<Obstacle>& obstacles) {
  std::set<int> demands;
  for (const Obstacle& obstacle : obstacles) demands.insert(obstacle.demands.begin(), obstacle.demands.end());
  return demands.size();
}

}  // namespace

Diagnosis diagnose(const Problem& problem, const Stop& stop, UnavoidableRisks listed) {
  Diagnosis diagnosis;
  diagnosis.pairs.resize(problem.demands());
  Causes causes(problem, stop, listed);
  for (int d = 0; d < problem.demands(); ++d) {
    if (!causes.add_evident(d)) diagnosis.undecided.push_back(d);
  }
  bool refused = std::ssize(diagnosis.undecided) < problem.demands();
  PairFinder finder(problem);
  // Once there is no plan anyway, the remaining hard demands are not worth a long wait.
  constexpr std::int64_t kEnoughOnceRefused = 1 << 14;
  for (std::int64_t branches = 64; !diagnosis.undecided.empty() && !stop.reached(); branches *= 4) {
    if (refused && branches > kEnoughOnceRefused) break;
    std::erase_if(diagnosis.undecided, [&](int d) {
      if (stop.reached()) return false;
      const Answer answer = finder.find(d, {}, branches, stop);
      if (answer == Answer::found) diagnosis.pairs[d] = finder.pair();
      if (answer == Answer::none) causes.add_proven(d);
      refused |= answer == Answer::none;
      return answer != Answer::undecided;
    });
  }
  diagnosis.obstacles = causes.take();
  return diagnosis;
}

std::string describe(const Problem& problem, const std::vector<Obstacle>& obstacles) {
  std::vector<std::string> paragraphs;
  for (const Obstacle& obstacle : obstacles) {
    if (paragraphs.size() == kMostDescribed) {
      paragraphs.push_back(fmt::format(
          "There are more causes, and {} in all cannot be protected; `eonplan check --json` lists them all.",
          counted(demands_in(obstacles), "demand")));
      break;
    }
    std::vector<std::string> ids;
    ids.reserve(obstacle.demands.size());
    for (const int d : obstacle.demands) ids.push_back(problem.demand(d).id);
    paragraphs.push_back(fmt::format("{} cannot be protected: {}\n  demands: {}\n  remedy:  {}",
                                     counted(ids.size(), "demand"), obstacle.cause, first_few(ids, 12),
                                     obstacle.remedy));
  }
  return fmt::to_string(fmt::join(paragraphs, "\n"));
}

}  // namespace eonplan
