#include "models/paths/diagnosis.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "models/paths/group_finder.hpp"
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
      add(d, {"disconnected",
              problem_.demand(d).second_home ? "no path leads to one of its homes"
                                             : "no path joins the two ends",
              "add a link between the parts, or drop the demand"});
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
  void add_proven(int d, std::optional<double> least_cut) {
    if (least_cut) return add_target(d, *least_cut);
    if (!problem_.reach().via(d).empty() && without(d, {}) != Answer::none) return add_via(d);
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
    const std::vector<Distance> distances = distances_to(problem_, demand.from);
    const Distance shortest =
        std::min(distances[demand.to], distances[demand.second_home.value_or(demand.to)]);
    const bool one_in_reach = problem_.reach().least_slots(d, shortest) > 0;
    if (problem_.reach().counts_transceivers() && (one_in_reach || !demand.max_km)) return add_optical(d);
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

  void add_group(const std::vector<int>& members, const std::vector<int>& in_the_way) {
    std::set<std::string> ids;
    for (const int d : members) {
      for (const int g : problem_.groups().of(d)) ids.insert(problem_.groups().all()[g].id);
    }
    Obstacle obstacle{
        "diverse", "",
        "add a link clear of those risks, loosen the members' other rules, or take one out of the group"};
    std::vector<std::string> names;
    names.reserve(in_the_way.size());
    for (const int r : in_the_way) names.push_back(obstacle.risks.emplace_back(problem_.risk(r).name).text());
    obstacle.cause = fmt::format("in `diverse: {}`, two active paths always share a risk, among them {}",
                                 first_few({ids.begin(), ids.end()}), first_few(names));
    obstacle.demands = members;
    obstacles_.push_back(std::move(obstacle));
  }

  std::vector<Obstacle> take() { return std::move(obstacles_); }

 private:
  Answer without(int d, PairFinder::Rules rules) {
    constexpr int kBranches = 2000;
    rules.via = rules.target = false;
    return finder_.find(d, rules, kBranches, stop_);
  }

  void add_target(int d, double least_cut) {
    const bool has_backup = problem_.protection(d) != Protection::none;
    // Rounded down, so that it can be asked for.
    const double best = std::floor((1 - least_cut) * 1e9) / 1e9;
    // A shorter route is of no use to a path that may not move.
    const char *bound_by = "", *other_route = "add a shorter route";
    if (problem_.is_kept(active_of(d))) {
      bound_by = " that keeps what is in service";
      other_route = problem_.is_kept(backup_of(d))
                        ? "let it move, with `existing.may_move: backups` or a new id"
                        : "give the demand a new id to plan it anew";
    } else if (!problem_.reach().route(active_of(d)).empty() ||
               !problem_.reach().route(backup_of(d)).empty()) {
      bound_by = " that keeps what is pinned";
      other_route = "pin another route or none";
    }
    add(d, {"availability",
            fmt::format("`min_availability` is {}, and the best {}{}{} reaches {:.9f}",
                        problem_.targets().target(d), has_backup ? "pair of paths" : "path", bound_by,
                        has_backup ? ", with a dedicated backup," : "", best),
            fmt::format("lower the target to that, {}shorten `repair_hours`, or {}",
                        has_backup ? "" : "protect the demand, ", other_route)});
  }

  void add_via(int d) {
    constexpr int kBranches = 2000;
    const auto is_impossible = [&](bool reach) {
      return finder_.find(d, {.reach = reach, .backup = false, .capacity = reach, .target = false}, kBranches,
                          stop_) == Answer::none;
    };
    std::vector<std::string> names;
    Obstacle obstacle{"via", "", "name less in `via`, or add a link"};
    for (const Element element : problem_.demand(d).via)
      names.push_back(problem_.scenario().name_of(element).text());
    const std::string via = fmt::format("its `via` ({})", first_few(names));
    if (is_impossible(false)) {
      obstacle.cause = "no path that it may take passes " + via + " without meeting a node twice";
    } else if (is_impossible(true) || problem_.protection(d) == Protection::none) {
      obstacle.cause = "no path through " + via + " is in reach and within its links' slots";
      obstacle.remedy = "name less in `via`, raise the reach, or allow `regenerators`";
    } else {
      finder_.find(d, {.target = false}, kBranches, stop_);
      names.clear();
      for (const int r : finder_.contended())
        names.push_back(obstacle.risks.emplace_back(problem_.risk(r).name).text());
      obstacle.cause = "every path through " + via + " shares a risk with every backup in reach" +
                       (names.empty() ? "" : ", among them " + first_few(names));
      obstacle.remedy = "name less in `via`, add a link, or set `protection: none`";
    }
    add(d, std::move(obstacle));
  }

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
      if (problem_.counts(d, r) && is_cut_off(part, problem_.demand(d))) risks.push_back(r);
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
    const auto is_limited = [](const TransmissionMode& mode) { return mode.range.is_limited(); };
    if (narrow.empty() || std::ranges::any_of(problem_.reach().modes(d), is_limited)) {
      return add(d, {"capacity",
                     "no lightpath has room within both its links' slots and its transceivers' `tunes_thz`",
                     "raise `slots`, move `start_thz`, or add a kind of transceiver that tunes further"});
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

// Past these branches it leaves the groups to the planner, which has prices to guide it.
void diagnose_groups(const Problem& problem, const Stop& stop, Diagnosis& diagnosis, Causes& causes) {
  constexpr std::int64_t kMostBranches = 1 << 14;
  if (problem.groups().all().empty()) return;
  GroupFinder finder(problem);
  std::vector<std::vector<int>> sets = finder.joined(diagnosis.pairs);
  for (std::int64_t branches = 64; branches <= kMostBranches; branches *= 4) {
    std::erase_if(sets, [&](const std::vector<int>& members) {
      const Answer answer = finder.find(members, diagnosis.pairs, branches, stop);
      if (answer == Answer::none) causes.add_group(members, finder.in_the_way());
      return answer != Answer::undecided;
    });
  }
  for (const std::vector<int>& members : sets)
    std::ranges::copy(members, std::back_inserter(diagnosis.undecided_groups));
}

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
      if (answer == Answer::none) causes.add_proven(d, finder.least_cut());
      refused |= answer == Answer::none;
      return answer != Answer::undecided;
    });
  }
  constexpr double kShareForGroups = 0.5;
  diagnose_groups(problem, stop.after_share(kShareForGroups), diagnosis, causes);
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
    const bool by_contract = obstacle.is_joint() || obstacle.kind == "via" || obstacle.kind == "availability";
    paragraphs.push_back(fmt::format("{} cannot be {}: {}\n  demands: {}\n  remedy:  {}",
                                     counted(ids.size(), "demand"),
                                     by_contract ? "served as promised" : "protected", obstacle.cause,
                                     first_few(ids, 12), obstacle.remedy));
  }
  return fmt::to_string(fmt::join(paragraphs, "\n"));
}

}  // namespace eonplan
