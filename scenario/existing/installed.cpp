#include "scenario/existing/installed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/bill_items.hpp"
#include "scenario/keys/names.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::existing {
namespace {

class InstalledNames {
 public:
  explicit InstalledNames(const Scenario& scenario) : scenario_(scenario), names_(scenario) {
    for (int kind = 0; kind < scenario.kinds(); ++kind) items_.push_back(scenario.kind_name(kind));
    items_.insert(items_.end(), {items::kFibre, items::kFibreEnd, items::kAmplifier});
  }

  // Throws InputError, for the place of `where`.
  void respell(InstalledItem& one, const yaml::Value& where) const {
    const auto item =
        std::ranges::find_if(items_, [&](const std::string& name) { return same_name(name, one.item); });
    if (item == items_.end())
      where.fail(fmt::format("unknown item {}; use one of {}", in_quotes(one.item), first_few(items_, 20)));
    one.item = *item;
    one.place = items::is_on_link(one.item) ? scenario_.links[names_.link(one.place, where)].id
                                            : scenario_.nodes[names_.nodes.index_of(one.place, where)].id;
  }

 private:
  const Scenario& scenario_;
  const keys::Names names_;
  std::vector<std::string> items_;
};

}  // namespace

std::vector<InstalledItem> installed_after(const Plan& plan) {
  std::vector<InstalledItem> all;
  if (!plan.bill) return all;
  for (const BillRow& row : *plan.bill) {
    if (!row.place || row.item == items::kSlots || row.item == items::kPathKm) continue;
    const double quantity = std::max(row.quantity, row.installed.value_or(0));
    all.push_back(
        {row.item, *row.place, static_cast<int>(std::clamp<double>(quantity, 0, limits::kInstalled))});
  }
  return all;
}

void settle_installed(const yaml::Value& map, std::vector<InstalledItem> from_plan, LoadedScenario& target,
                      Existing& existing) {
  if (existing.installed.empty() && from_plan.empty()) return;
  const InstalledNames names(target.scenario);
  std::set<std::pair<std::string, std::string>> seen;
  const auto listed = map.find("installed");
  for (auto one = existing.installed.begin();
       const yaml::Value& where : listed ? listed->items() : std::vector<yaml::Value>()) {
    names.respell(*one, where);
    if (!seen.emplace(one->item, one->place).second)
      where.fail(fmt::format("{} at {} is listed twice; give one quantity", one->item, one->place));
    ++one;
  }
  std::vector<std::string> unknown;
  for (InstalledItem& one : from_plan) {
    try {
      names.respell(one, map);
      if (seen.emplace(one.item, one.place).second) existing.installed.push_back(std::move(one));
    } catch (const InputError&) {
      unknown.push_back(one.item + " at " + one.place);
    }
  }
  if (unknown.empty()) return;
  target.notes.push_back(
      "the existing plan's bill has items or places that this scenario lacks, so they are passed over: " +
      first_few(unknown, 4));
}

}  // namespace eonplan::existing
