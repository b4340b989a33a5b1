// The bill that a plan states is the one that its paths give.
#include <fmt/core.h>

#include <map>

#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

std::string title_of(const BillRow& row) { return row.place ? row.item + " at " + *row.place : row.item; }

void check_row(const BillRow& stated, const BillRow& actual, Validation& result) {
  const auto check = [&](const char* key, std::optional<double> said, std::optional<double> is,
                         int decimals) {
    if (!said || !is || agrees(*said, *is, decimals)) return;
    add(result, {"bill", fmt::format("{} has {} = {:.14g}, but the plan's bill states {}", title_of(stated),
                                     key, *is, *said)});
  };
  check("quantity", stated.quantity, actual.quantity, 0);
  check("unit_price", stated.unit_price, actual.unit_price, 2);
  check("total", stated.total, actual.total, 0);
  check("watts", stated.watts, actual.watts.value_or(0), 0);
  check("installed", stated.installed, actual.installed, 0);
  check("to_buy", stated.to_buy, actual.to_buy, 0);
}

void check_rows(const std::vector<BillRow>& stated, const std::vector<BillRow>& actual, Validation& result) {
  const auto key = [](const BillRow& row) {
    return std::pair(normal_form(row.item), normal_form(row.place.value_or("")));
  };
  std::map<std::pair<std::string, std::string>, const BillRow*> unseen;
  for (const BillRow& row : actual) unseen.emplace(key(row), &row);
  for (const BillRow& row : stated) {
    if (const auto found = unseen.find(key(row)); found != unseen.end()) {
      check_row(row, *found->second, result);
      unseen.erase(found);
    } else if (row.quantity != 0 || row.total != 0 || row.to_buy.value_or(0) != 0) {
      add(result,
          {"bill", fmt::format("the plan's bill lists {} twice, or the plan needs none that has a price",
                               title_of(row))});
    }
  }
  for (const BillRow& row : actual) {
    if (row.quantity == 0 || !unseen.contains(key(row))) continue;
    add(result, {"bill", fmt::format("the plan's bill lacks {}, of which it needs {:.14g}", title_of(row),
                                     row.quantity)});
  }
}

}  // namespace

void check_bill(const Traffic& traffic, Validation& result) {
  const Plan& plan = traffic.plan;
  if (!plan.currency.empty() && !same_name(plan.currency, result.currency)) {
    add(result, {"bill", fmt::format("the plan's currency is {}, but the scenario's is {}", plan.currency,
                                     result.currency.empty() ? "not stated" : result.currency)});
  }
  if (!traffic.scenario.has_bill() && !plan.bill && !plan.watts && !plan.spend) return;
  Bill bill = work_out_bill(traffic, result);
  if (plan.bill) check_rows(*plan.bill, bill.rows, result);
  check_figure("watts", plan.watts, bill.watts.value_or(0), result);
  if (bill.spend) check_figure("spend", plan.spend, *bill.spend, result);
  result.bill = std::move(bill);
}

}  // namespace eonplan::rules
