#include "validator/bill/bill.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/named_routes.hpp"
#include "validator/bill/charges.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan {
namespace {

// Of each charge, by its item and place.
using Quantities = std::map<std::pair<std::string, std::string>, double>;

std::pair<std::string, std::string> key_of(const rules::Charge& charge) {
  return {charge.item, charge.place != nullptr ? *charge.place : ""};
}

// What the lightpaths in service need, with those that are released.
Quantities installed_in(const Scenario& scenario, const Existing& existing, bool as_lit) {
  Scenario before = scenario;
  before.existing.reset();
  before.demands.clear();
  Plan lit;
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const ExistingPaths& paths = existing.demands[d];
    if (!paths.in_service()) continue;
    before.demands.push_back(scenario.demands[d]);
    lit.demands.push_back(
        {.active = existing_path(scenario, paths, false), .backup = existing_path(scenario, paths, true)});
  }
  for (const FreedDemand& freed : existing.freed) {
    before.demands.push_back(freed.demand);
    lit.demands.push_back({.active = named_path(scenario, freed.active)});
    if (!freed.backup.empty()) lit.demands.back().backup = named_path(scenario, freed.backup);
  }
  const rules::Traffic traffic(before, lit);
  Validation loads;
  loads.loads.resize(scenario.edges());
  rules::check_slots(traffic, loads);
  rules::check_loads(traffic, loads);
  rules::check_transceivers(traffic, loads);
  Quantities installed;
  for (const rules::Charge& charge : rules::charges_of(traffic, loads))
    installed[key_of(charge)] = as_lit && loads.width ? charge.lit : charge.counted;
  for (const InstalledItem& one : existing.installed) installed[{one.item, one.place}] = one.quantity;
  return installed;
}

void add_optional(std::optional<double>& sum, std::optional<double> term) {
  if (term) sum = sum.value_or(0) + *term;
}

// Lengths that are added in another order differ in their last digits.
double to_the_millimetre(double quantity) { return std::round(quantity * 1e6) / 1e6; }

}  // namespace

Bill rules::work_out_bill(const Traffic& traffic, const Validation& result) {
  const Scenario& scenario = traffic.scenario;
  const bool as_lit =
      traffic.plan.minimize.value_or(scenario.minimize) == Objective::occupied && result.width;
  Bill bill;
  Quantities installed;
  if (scenario.existing) {
    installed = installed_in(scenario, *scenario.existing, as_lit);
    bill.spend = 0;
  }
  for (const Charge& charge : charges_of(traffic, result)) {
    const double quantity = as_lit ? charge.lit : charge.counted;
    BillRow row{charge.item, std::nullopt, to_the_millimetre(quantity), charge.price,
                charge.price * quantity};
    if (charge.place != nullptr) row.place = *charge.place;
    if (charge.watts) row.watts = *charge.watts * quantity;
    if (scenario.existing) {
      const double before = to_the_millimetre(installed[key_of(charge)]);
      const double more = to_the_millimetre(std::max(0.0, row.quantity - before));
      row.installed = before;
      row.to_buy = more;
      add_optional(bill.spend, charge.price * more);
    }
    if (quantity == 0 && row.installed.value_or(0) == 0) continue;
    bill.total += row.total;
    add_optional(bill.watts, row.watts);
    bill.rows.push_back(std::move(row));
  }
  return bill;
}

Bill bill_of(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  return validation.bill ? *validation.bill
                         : rules::work_out_bill(rules::Traffic(scenario, plan), validation);
}

void fill_bill(const Validation& validation, Plan& plan) {
  if (!validation.bill) return;
  plan.bill = validation.bill->rows;
  plan.currency = validation.currency;
  plan.watts = validation.bill->watts;
  plan.spend = validation.bill->spend;
}

std::vector<BillRow> rows_by_item(const Bill& bill) {
  std::vector<BillRow> sums;
  for (const BillRow& row : bill.rows) {
    if (sums.empty() || sums.back().item != row.item) sums.push_back({row.item});
    BillRow& sum = sums.back();
    sum.quantity += row.quantity;
    sum.total += row.total;
    sum.unit_price = sum.quantity > 0 ? sum.total / sum.quantity : row.unit_price;
    add_optional(sum.watts, row.watts);
    add_optional(sum.installed, row.installed);
    add_optional(sum.to_buy, row.to_buy);
  }
  return sums;
}

}  // namespace eonplan
