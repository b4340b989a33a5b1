#include "report/work/work_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "report/work/in_service.hpp"
#include "report/work/placer.hpp"
#include "report/work/sequence.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::work {
namespace {

using DemandsById = std::map<std::string, const PlannedDemand*>;

std::string key_of(const PlannedDemand& demand) { return normal_form(demand.id.value_or("")); }

DemandsById by_id(const Plan& plan) {
  DemandsById demands;
  for (const PlannedDemand& demand : plan.demands) demands.emplace(key_of(demand), &demand);
  return demands;
}

// By service: the demand on which it is served.
DemandsById carriers_in(const Plan& plan) {
  DemandsById carriers;
  for (const PlannedDemand& demand : plan.demands) {
    if (!demand.active) continue;
    for (const std::string& service : demand.carries) carriers.emplace(normal_form(service), &demand);
  }
  return carriers;
}

const PlannedDemand* found_in(const DemandsById& demands, const std::string& id) {
  const auto found = demands.find(normal_form(id));
  return found == demands.end() ? nullptr : found->second;
}

class Comparison {
 public:
  Comparison(const Plan& before, const Plan& after)
      : before_(before),
        after_(after),
        placer_(before, after),
        carried_before_(carriers_in(before)),
        carried_after_(carriers_in(after)) {
    for (const std::string& id : after.unserved_services.value_or(std::vector<std::string>()))
      unserved_.insert(normal_form(id));
  }

  WorkOrder order() && {
    DemandsById left = by_id(before_);
    for (const PlannedDemand& demand : after_.demands) {
      if (const auto was = left.extract(key_of(demand))) earlier_[&demand] = was.mapped();
    }
    if (after_.changes) follow_new_ids(*after_.changes, left);
    for (const PlannedDemand& demand : after_.demands) compare(earlier_[&demand], &demand);
    for (const auto& [id, demand] : left) compare(demand, nullptr);
    wait_for_services();
    compare_services();
    put_in_order(tasks_, order_.lightpaths);
    return std::move(order_);
  }

 private:
  // As x becomes x/1, lightpaths in service may follow an id that changes. The plan then lists neither id.
  void follow_new_ids(const Changes& changes, DemandsById& left) {
    DemandsById unlisted = left;
    for (const std::string& id : changes.released) unlisted.erase(normal_form(id));
    const std::set<std::string> added(changes.added.begin(), changes.added.end());
    std::map<Placement, std::vector<std::string>> by_path;
    for (const auto& [id, demand] : unlisted) {
      if (demand->active) by_path[placer_.earlier(*demand)].push_back(id);
    }
    for (const PlannedDemand& demand : after_.demands) {
      if (!demand.active || earlier_.contains(&demand) || added.contains(demand.id.value_or(""))) continue;
      std::vector<std::string>& ids = by_path[placer_.later(demand)];
      if (ids.empty()) continue;
      earlier_[&demand] = left.extract(ids.back()).mapped();
      ids.pop_back();
    }
  }

  // Whether the later plan still has any of the traffic, served or not.
  bool lives_on(const PlannedDemand& was, const PlannedDemand* now) const {
    if (was.carries.empty()) return now != nullptr;
    return std::ranges::any_of(was.carries, [&](const std::string& service) {
      return found_in(carried_after_, service) != nullptr || unserved_.contains(normal_form(service));
    });
  }

  void compare(const PlannedDemand* was, const PlannedDemand* now) {
    const PlannedDemand none;
    const PlannedDemand &old = was != nullptr ? *was : none, &next = now != nullptr ? *now : none;
    for (const bool is_backup : {false, true}) {
      const std::optional<Lightpath>&before = is_backup ? old.backup : old.active,
            &after = is_backup ? next.backup : next.active;
      Task task{placer_.earlier(old, is_backup), placer_.later(next, is_backup), old.gbps.value_or(0)};
      if (before.has_value() == after.has_value() && task.before == task.after) continue;
      if (!is_backup && before && !after) released_.emplace_back(was, tasks_.size());
      if (!is_backup && after) lit_by_[now] = static_cast<int>(tasks_.size());
      tasks_.push_back(std::move(task));
      const Change change = !before ? Change::added : after ? Change::moved : Change::released;
      order_.lightpaths.push_back({(now != nullptr ? next : old).id.value_or(""), is_backup, change, before,
                                   after, !is_backup && before && (after || lives_on(old, now))});
    }
  }

  // An active path that is released stays until those that take over its services are lit.
  void wait_for_services() {
    for (const auto& [demand, task] : released_) {
      std::set<int> takers;
      for (const std::string& service : demand->carries) {
        const auto taker = lit_by_.find(found_in(carried_after_, service));
        if (taker != lit_by_.end()) takers.insert(taker->second);
      }
      tasks_[task].takers.assign(takers.begin(), takers.end());
    }
  }

  void compare_services() {
    for (const PlannedDemand& demand : before_.demands) {
      for (const std::string& service : demand.carries) {
        if (demand.active && found_in(carried_after_, service) == nullptr)
          order_.services.push_back({service, Change::released, demand.id});
      }
    }
    for (const PlannedDemand& demand : after_.demands) {
      for (const std::string& service : demand.carries) {
        const PlannedDemand* was = found_in(carried_before_, service);
        if (!demand.active || (was != nullptr && was == earlier_[&demand])) continue;
        order_.services.push_back({service, was != nullptr ? Change::moved : Change::added,
                                   was != nullptr ? was->id : std::nullopt, demand.id});
      }
    }
  }

  const Plan &before_, &after_;
  Placer placer_;
  DemandsById carried_before_, carried_after_;
  std::set<std::string> unserved_;
  std::unordered_map<const PlannedDemand*, const PlannedDemand*> earlier_;  // by demand of the later plan
  std::vector<Task> tasks_;                                                 // as order_.lightpaths
  std::vector<std::pair<const PlannedDemand*, int>> released_;              // active paths, with their tasks
  std::unordered_map<const PlannedDemand*, int> lit_by_;                    // likewise
  WorkOrder order_;
};

void require_own_ids(const Plan& plan, const char* which) {
  std::set<std::string> ids;
  for (std::size_t d = 0; d < plan.demands.size(); ++d) {
    if (plan.demands[d].id && ids.insert(key_of(plan.demands[d])).second) continue;
    throw InputError(fmt::format(
        "demands[{}] of the {} plan has no id of its own, by which to find it in the other; give it one", d,
        which));
  }
}

// Sums that are added in another order differ in their last digits.
double to_a_millionth(double amount) { return std::round(amount * 1e6) / 1e6; }

void compare_bills(const std::vector<BillRow>& before, const std::vector<BillRow>& after, WorkOrder& order) {
  std::map<std::pair<std::string, std::string>, BillChange> rows;
  const auto add_up = [&](const std::vector<BillRow>& bill, double BillChange::*quantity, double sign) {
    double total = 0;
    for (const BillRow& row : bill) {
      const std::pair key(normal_form(row.item), normal_form(row.place.value_or("")));
      BillChange& own = rows.emplace(key, BillChange{row.item, row.place}).first->second;
      own.*quantity += row.quantity;
      own.unit_price = row.unit_price;
      own.total = to_a_millionth(own.total + sign * row.total);
      total += row.total;
    }
    return total;
  };
  order.cost_before = add_up(before, &BillChange::before, -1);
  order.cost_after = add_up(after, &BillChange::after, 1);
  for (auto& [key, row] : rows) {
    if (row.quantity() != 0 || std::abs(row.total) > 1e-5) order.bill.push_back(std::move(row));
  }
}

void compare_costs(const Plan& before, const Plan& after, WorkOrder& order) {
  if (before.currency != after.currency) {
    order.notes.emplace_back("the plans have different currencies, so their costs are not compared");
    return;
  }
  order.currency = after.currency;
  if (before.bill && after.bill) return compare_bills(*before.bill, *after.bill, order);
  if (before.bill || after.bill) order.notes.emplace_back("only one of the plans has a bill");
  const bool as_lit = before.minimize == Objective::occupied && after.minimize == Objective::occupied;
  order.cost_before = as_lit ? before.occupied_cost : before.cost;
  order.cost_after = as_lit ? after.occupied_cost : after.cost;
}

std::vector<std::string> demands_with(const WorkOrder& order, bool LightpathChange::*mark) {
  std::vector<std::string> ids;
  for (const LightpathChange& row : order.lightpaths) {
    if (row.*mark) ids.push_back(row.demand);
  }
  return ids;
}

}  // namespace

const char* name_of(Change change) {
  if (change == Change::added) return "added";
  return change == Change::moved ? "moved" : "released";
}

double BillChange::quantity() const { return to_a_millionth(after - before); }

int WorkOrder::count(Change change) const {
  return static_cast<int>(std::ranges::count(lightpaths, change, &LightpathChange::change));
}

std::vector<std::string> WorkOrder::hits() const {
  return demands_with(*this, &LightpathChange::hits_traffic);
}
std::vector<std::string> WorkOrder::breaks() const { return demands_with(*this, &LightpathChange::breaks); }

WorkOrder work_order(const Plan& before, const Plan& after) {
  require_own_ids(before, "old");
  require_own_ids(after, "new");
  if (before.direction != after.direction) {
    throw InputError(
        fmt::format("the old plan's traffic is {} and the new one's is {}, so they do not compare",
                    eonplan::name_of(before.direction), eonplan::name_of(after.direction)));
  }
  WorkOrder order = Comparison(before, after).order();
  compare_costs(before, after, order);
  return order;
}

WorkOrder work_order(const Scenario& scenario, const Plan& plan) {
  return Comparison(plan_of_what_is_lit(scenario), with_all_names(scenario, plan)).order();
}

}  // namespace eonplan::work
