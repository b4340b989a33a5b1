#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <unordered_map>

#include "scenario/existing/changed_ids.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::existing {
namespace {

class DemandMatcher {
 public:
  DemandMatcher(std::vector<RowsOfDemand> lit, const std::vector<std::string>& whole_ids,
                const Scenario& scenario)
      : scenario_(scenario), kept_(scenario.demands.size()) {
    std::unordered_map<std::string, int> index;
    for (int d = 0; d < std::ssize(scenario.demands); ++d)
      index.emplace(normal_form(scenario.demands[d].id), d);
    for (RowsOfDemand& rows : lit) {
      const auto found = index.find(normal_form(rows.id));
      (found == index.end() ? unmatched_.emplace_back() : kept_[found->second]) = std::move(rows);
    }
    if (!unmatched_.empty()) list_new_demands(whole_ids);
  }

  MatchedDemands match(std::vector<std::string>& notes) && {
    // A part that is too narrow is kept all the same, and then refused: its demand still wants the traffic.
    give_away(&DemandMatcher::parts_for, /*only_if_suited=*/true);
    give_away(&DemandMatcher::parts_for, /*only_if_suited=*/false);
    give_away(&DemandMatcher::copies_for, /*only_if_suited=*/true);
    if (!renamed_.empty())
      notes.push_back("demands in service keep their lightpaths under new ids: " + first_few(renamed_));
    MatchedDemands matched{std::move(kept_)};
    for (const RowsOfDemand& rows : unmatched_) matched.released.push_back(rows.id);
    return matched;
  }

 private:
  using Demands = std::list<int>;

  void list_new_demands(const std::vector<std::string>& whole_ids) {
    for (const std::string& id : whole_ids) parts_[normal_form(id)];
    for (int d = 0; d < std::ssize(kept_); ++d) {
      if (!kept_[d].id.empty()) continue;
      const std::string whole = normal_form(whole_ids[d]);
      parts_[whole].push_back(d);
      // `count` always makes the bare id too. Without that, a number is the user's own.
      const std::optional<std::string> bare = without_number(whole, '#');
      const std::string& first = bare && parts_.contains(*bare) ? *bare : whole;
      copies_[first].push_back(d);
      // A default id changes when the ends are listed the other way round.
      const std::string from = normal_form(scenario_.nodes[scenario_.demands[d].from].id);
      const std::string to = normal_form(scenario_.nodes[scenario_.demands[d].to].id);
      if (scenario_.direction == Direction::duplex && first == fmt::format("{}-{}", from, to))
        copies_[fmt::format("{}-{}", to, from)].push_back(d);
    }
  }

  Demands* parts_for(const std::string& id) {
    auto found = parts_.find(id);
    if (found == parts_.end()) found = parts_.find(without_number(id, '/').value_or(id));
    return found == parts_.end() ? nullptr : &found->second;
  }

  Demands* copies_for(const std::string& id) {
    const std::string whole = without_number(id, '/').value_or(id);
    const auto found = copies_.find(without_number(whole, '#').value_or(whole));
    return found == copies_.end() ? nullptr : &found->second;
  }

  bool is_wide_enough(const Segment& segment, const Demand& demand) const {
    if (demand.slots) return segment.slots >= *demand.slots;
    return std::ranges::any_of(scenario_.modulations, [&](const Modulation& one) {
      return segment.slots >= one.carriers_for(demand) * one.slots + scenario_.spectrum.guard_slots &&
             same_name(one.name, segment.modulation);
    });
  }

  bool suits(const RowsOfDemand& rows, const Demand& demand) const {
    const auto carries = [&](const LitRow& row) { return is_wide_enough(row.segment, demand); };
    const bool lacks_backup = rows.backup.empty() && !scenario_.ignore_unavoidable_risks;
    return (demand.protection == Protection::none ? rows.backup.empty() : !lacks_backup) &&
           std::ranges::all_of(rows.active, carries) && std::ranges::all_of(rows.backup, carries);
  }

  void give_away(Demands* (DemandMatcher::*takers_for)(const std::string&), bool only_if_suited) {
    unmatched_.remove_if([&](RowsOfDemand& rows) {
      Demands* takers = (this->*takers_for)(normal_form(rows.id));
      if (takers == nullptr) return false;
      while (!takers->empty() && !kept_[takers->front()].id.empty()) takers->pop_front();
      const auto taker = std::ranges::find_if(*takers, [&](int d) {
        return kept_[d].id.empty() && (!only_if_suited || suits(rows, scenario_.demands[d]));
      });
      if (taker == takers->end()) return false;
      renamed_.push_back(rows.id + " as " + scenario_.demands[*taker].id);
      kept_[*taker] = std::move(rows);
      return true;
    });
  }

  const Scenario& scenario_;
  std::vector<RowsOfDemand> kept_;
  std::list<RowsOfDemand> unmatched_;
  // The demands that no row names: by their id before they were split, and by that of their first copy.
  std::unordered_map<std::string, Demands> parts_, copies_;
  std::vector<std::string> renamed_;
};

}  // namespace

MatchedDemands match_demands(std::vector<RowsOfDemand> lit, const std::vector<std::string>& whole_ids,
                             LoadedScenario& target) {
  return DemandMatcher(std::move(lit), whole_ids, target.scenario).match(target.notes);
}

}  // namespace eonplan::existing
