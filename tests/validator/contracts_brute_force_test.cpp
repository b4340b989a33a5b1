// Diverse groups and maintenance on tiny random networks, against the rules worked out the long way.
#include <catch2/catch.hpp>
#include <map>
#include <random>
#include <set>

#include "tests/validator/square.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::test {
namespace {

using Indices = std::vector<int>;

// Risks are numbered as the validator numbers them: links, one SRLG, then nodes.
class TinyContracts {
 public:
  static constexpr int kNodes = 5, kLinks = 8, kFirstNode = kLinks + 1, kRisks = kFirstNode + kNodes,
                       kDemands = 5;

  explicit TinyContracts(unsigned seed) : random_(seed) {
    for (int v = 0; v < kNodes; ++v) scenario.nodes.push_back({"n" + std::to_string(v)});
    for (int e = 0; e < kLinks; ++e) {
      const int from = e < kNodes - 1 ? e + 1 : below(kNodes);
      const int to = e < kNodes - 1 ? below(from) : (from + 1 + below(kNodes - 1)) % kNodes;
      scenario.links.push_back({"e" + std::to_string(e), from, to, 10, {}, {1.0 + below(9)}});
    }
    scenario.srlgs = {{"duct", {below(4), 4 + below(4)}, {0.0}}};
    scenario.node_failures = below(2) == 0;
    scenario.ignore_unavoidable_risks = below(2) == 0;
    scenario.allow_unserved = true;
    for (int d = 0; d < kDemands; ++d) add_demand();
  }

  int below(int count) { return static_cast<int>(random_() % count); }

  bool cuts(int risk, const Indices& links) const {
    return std::ranges::any_of(links, [&](int e) {
      if (risk < kFirstNode)
        return risk == kLinks ? std::ranges::count(scenario.srlgs[0].links, e) > 0 : risk == e;
      return scenario.links[e].from == risk - kFirstNode || scenario.links[e].to == risk - kFirstNode;
    });
  }
  bool any_cuts(const Indices& risks, const Indices& links) const {
    return std::ranges::any_of(risks, [&](int r) { return cuts(r, links); });
  }
  bool is_own_end(int risk, int d) const {
    const Demand& demand = scenario.demands[d];
    return risk - kFirstNode == demand.from || (risk - kFirstNode == demand.to && !demand.second_home);
  }
  bool is_guarded(int risk) const { return risk < kFirstNode || scenario.node_failures; }

  bool counts_for(int risk, int d) const {
    const Demand& demand = scenario.demands[d];
    std::vector<Indices> all = paths(demand.from, demand.to);
    std::ranges::copy(paths(demand.from, demand.second_home.value_or(demand.to)), std::back_inserter(all));
    const bool is_unavoidable =
        std::ranges::all_of(all, [&](const Indices& path) { return cuts(risk, path); });
    return is_guarded(risk) && !is_own_end(risk, d) && !(is_unavoidable && scenario.ignore_unavoidable_risks);
  }

  struct State {
    std::set<int> lit, lost, blocked;
  };

  // The risks fail in turn. Those lit after the first `settled` of them never free their slots.
  State after(const Indices& risks, std::size_t settled = 0) const {
    State state;
    Indices queue, down;
    std::set<int> holding, dark;
    for (const int risk : risks) {
      down.push_back(risk);
      for (int d = 0; d < kDemands; ++d) {
        if (cuts(risk, actives[d]) && std::ranges::count(queue, d) == 0) queue.push_back(d);
      }
      std::erase_if(state.lit, [&](int d) { return cuts(risk, backups[d]); });
      state.lost = state.blocked = {};
      for (const int d : queue) {
        if (state.lit.contains(d)) continue;
        const auto is_rival = [&](int other) { return contend(d, other); };
        const bool is_whole = !backups[d].empty() && !any_cuts(down, backups[d]) && !dark.contains(d);
        const bool is_taken =
            std::ranges::any_of(state.lit, is_rival) || std::ranges::any_of(holding, is_rival);
        (is_whole && !is_taken ? state.lit : state.lost).insert(d);
        if (is_whole && is_taken) state.blocked.insert(d);
      }
      if (down.size() == settled) std::tie(holding, dark) = std::tie(state.lit, state.lost);
    }
    return state;
  }

  Scenario scenario;
  Plan plan;
  std::vector<Indices> actives, backups;

 private:
  bool contend(int d, int other) const {
    return slots_[d] == slots_[other] &&
           std::ranges::find_first_of(backups[d], backups[other]) != backups[d].end();
  }

  std::vector<Indices> paths(int from, int to, unsigned passed = 0) const {
    if (from == to) return {{}};
    std::vector<Indices> all;
    for (int e = 0; e < kLinks; ++e) {
      const Link& link = scenario.links[e];
      if ((link.from != from && link.to != from) || (passed >> link.other(from) & 1) != 0) continue;
      for (Indices& rest : paths(link.other(from), to, passed | 1U << from)) {
        rest.insert(rest.begin(), e);
        all.push_back(std::move(rest));
      }
    }
    return all;
  }

  Indices any_path(int from, int to) {
    const std::vector<Indices> all = paths(from, to);
    return all[below(static_cast<int>(all.size()))];
  }

  Lightpath lit(const Indices& links, int slot) const {
    std::vector<std::string> ids;
    for (const int e : links) ids.push_back(scenario.links[e].id);
    return over(ids, slot);
  }

  // It stays unserved if a few draws give no valid pair.
  void add_demand() {
    const int d = static_cast<int>(scenario.demands.size()), from = below(kNodes),
              step = 1 + below(kNodes - 2);
    Demand& demand =
        scenario.demands.emplace_back(Demand{"d" + std::to_string(d), from, (from + step) % kNodes, 100,
                                             static_cast<Protection>(std::max(0, below(6) - 3))});
    if (demand.protection != Protection::none && below(2) == 0) demand.second_home = (demand.to + 1) % kNodes;
    for (int draw = 0; draw < 12; ++draw) {
      std::pair homes(demand.to, demand.second_home.value_or(demand.to));
      if (below(2) == 0) std::swap(homes.first, homes.second);
      const Indices active = any_path(from, homes.first);
      const Indices backup = demand.protection == Protection::none ? Indices() : any_path(from, homes.second);
      const int slot = demand.protection == Protection::shared ? 2 * (draw / 8) : 40 + 2 * d;
      plan.demands.push_back({.active = lit(active, 10 + 2 * d)});
      if (!backup.empty()) plan.demands.back().backup = lit(backup, slot);
      if (validate(scenario, plan).valid()) return keep(active, backup, slot);
      plan.demands.pop_back();
    }
    plan.demands.emplace_back();
    keep({}, {}, -1);
  }

  void keep(const Indices& active, const Indices& backup, int slot) {
    actives.push_back(active);
    backups.push_back(backup);
    slots_.push_back(slot);
  }

  std::mt19937 random_;
  Indices slots_;
};

Indices with_risks(Indices risks, const Indices& more) {
  risks.insert(risks.end(), more.begin(), more.end());
  return risks;
}

Indices drawn_down(TinyContracts& tiny) {
  const int first = tiny.below(TinyContracts::kRisks), second = tiny.below(2 * TinyContracts::kLinks);
  return second < TinyContracts::kLinks && second != first ? Indices{first, second} : Indices{first};
}

// By demand: the share of the time with no whole path, and with its backup taken after one or two cuts.
std::vector<std::pair<double, double>> downtime_by_states(const TinyContracts& tiny, const Indices& down) {
  const std::vector<availability::Rate> rates = availability::rates_of(tiny.scenario).by_risk;
  const TinyContracts::State start = tiny.after(down);
  std::vector<std::pair<double, double>> shares(TinyContracts::kDemands);
  for (unsigned state = 0; state < 1U << TinyContracts::kLinks; ++state) {
    Indices cut;
    double share = 1;
    for (int e = 0; e < TinyContracts::kLinks; ++e) {
      const double odds = std::ranges::count(down, e) > 0 ? 0 : rates[e].odds();
      if ((state >> e & 1) != 0) cut.push_back(e);
      share *= ((state >> e & 1) != 0 ? odds : 1) / (1 + odds);
    }
    const Indices all = with_risks(down, cut);
    for (int d = 0; d < TinyContracts::kDemands; ++d) {
      const bool has_no_backup = tiny.backups[d].empty() || tiny.any_cuts(all, tiny.backups[d]);
      if (tiny.actives[d].empty() || start.lost.contains(d) ||
          (tiny.any_cuts(all, tiny.actives[d]) && has_no_backup))
        shares[d].first += share;
    }
    for (int order = 0; order < 2 && cut.size() <= 2; ++order) {
      for (const int d : tiny.after(with_risks(down, cut), down.size()).blocked)
        shares[d].second += start.lost.contains(d) ? 0 : share / 2;
      std::ranges::reverse(cut);
    }
  }
  return shares;
}

}  // namespace

TEST_CASE("the risks that break a diverse group are just those that count for either member") {
  std::size_t found = 0;
  for (unsigned seed = 1; seed <= 100; ++seed) {
    CAPTURE(seed);
    TinyContracts tiny(seed);
    for (Demand& demand : tiny.scenario.demands) demand.diverse = {tiny.below(3) == 0 ? "few" : "most"};
    const rules::Risks risks(tiny.scenario);
    std::multiset<std::string> expected, told;
    for (int a = 0; a < TinyContracts::kDemands; ++a) {
      for (int b = a + 1; b < TinyContracts::kDemands; ++b) {
        const Demand &one = tiny.scenario.demands[a], &other = tiny.scenario.demands[b];
        for (int r = 0; r < TinyContracts::kRisks && one.diverse == other.diverse; ++r) {
          if (tiny.cuts(r, tiny.actives[a]) && tiny.cuts(r, tiny.actives[b]) &&
              (tiny.counts_for(r, a) || tiny.counts_for(r, b)))
            expected.insert(one.id + other.id + risks.name(r).text());
        }
      }
    }
    for (const Violation& one : validate(tiny.scenario, tiny.plan).violations)
      told.insert(one.demand + one.other_demand + one.risk.value_or(RiskName()).text());
    CHECK(told == expected);
    found += told.size();
  }
  CHECK(found > 100);
}

TEST_CASE("maintenance switches, loses and exposes just whom a replay of every further cut does") {
  std::size_t blocked = 0;
  for (unsigned seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    TinyContracts tiny(seed);
    const Indices down = drawn_down(tiny);
    const TinyContracts::State state = tiny.after(down);
    std::map<int, Indices> expected, told;
    for (int r = 0; r < TinyContracts::kRisks; ++r) {
      if (!tiny.is_guarded(r) || std::ranges::count(down, r) > 0) continue;
      const TinyContracts::State next = tiny.after(with_risks(down, {r}));
      blocked += next.blocked.size();
      for (const int d : next.lost) {
        if (!state.lost.contains(d) && !tiny.is_own_end(r, d)) expected[d].push_back(r);
      }
    }
    const rules::Traffic traffic(tiny.scenario, tiny.plan);
    const Maintenance result =
        replay_maintenance(traffic, rules::Switching(traffic, validate(tiny.scenario, tiny.plan)), down);
    for (const Exposed& one : result.exposed) told[one.demand] = one.risks;
    CHECK(result.switched == Indices(state.lit.begin(), state.lit.end()));
    CHECK(result.lost == Indices(state.lost.begin(), state.lost.end()));
    CHECK(told == expected);
  }
  CHECK(blocked > 10);
}

TEST_CASE("the downtime during maintenance is that of every state of the other links") {
  int contended = 0;
  for (unsigned seed = 1; seed <= 100; ++seed) {
    CAPTURE(seed);
    TinyContracts tiny(seed);
    const Indices down = drawn_down(tiny);
    const rules::Traffic traffic(tiny.scenario, tiny.plan);
    const availability::Downtime downtime =
        availability::assess(traffic, rules::Switching(traffic, validate(tiny.scenario, tiny.plan)), down);
    const std::vector<std::pair<double, double>> shares = downtime_by_states(tiny, down);
    for (int d = 0; d < TinyContracts::kDemands; ++d) {
      CHECK(downtime.demands[d].cut == Approx(shares[d].first).epsilon(1e-9));
      CHECK(downtime.demands[d].contention == Approx(shares[d].second).epsilon(1e-9));
      contended += shares[d].second > 0 ? 1 : 0;
    }
  }
  CHECK(contended > 5);
}

}  // namespace eonplan::test
