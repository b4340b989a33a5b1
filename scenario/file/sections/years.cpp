// A scenario with `years` is read whole, and then cut down to its first year.
#include <algorithm>

#include "scenario/file/sections/sections.hpp"
#include "scenario/years/in_year.hpp"

namespace eonplan::sections {
namespace {

// `values` has one for each item.
template <class T>
void keep_for_those_there(const std::vector<Demand>& items, int year, std::vector<T>& values) {
  std::vector<T> kept;
  for (std::size_t i = 0; i < std::min(items.size(), values.size()); ++i) {
    if (years::is_there(items[i].lifetime, year)) kept.push_back(std::move(values[i]));
  }
  values = std::move(kept);
}

}  // namespace

void take_first_year(const yaml::Value& root, DemandOrigins& origins, LoadedScenario& target) {
  const std::optional<Years> span = target.scenario.years;
  if (!span) return;
  const auto all = std::make_shared<Scenario>(std::move(target.scenario));
  // The parts that growth adds are split too.
  if (const auto limit = root.find("split_gbps"))
    all->split_gbps = keys::gbps().read(*limit, keys::Names(*all));
  const int first = span->from;
  target.scenario = root.get("years").attempt([&] { return years::in_year(*all, first); });
  target.all_years = all;
  keep_for_those_there(all->services, first, target.service_places);
  keep_for_those_there(all->demands, first, origins.items);
  keep_for_those_there(all->demands, first, origins.whole_ids);
  if (root.find("growth") && span->growth == 1)
    target.notes.emplace_back(
        "`growth` scales every year alike; for growth from year to year, set `years.growth`");
  const std::size_t noted = target.notes.size();
  derive_srlgs(root, target);
  target.notes.resize(noted);
}

void note_idle_lifetimes(LoadedScenario& target) {
  const auto any_has_one = [](const auto& items) {
    return std::ranges::any_of(items, [](const auto& item) { return item.lifetime != Lifetime(); });
  };
  const Scenario& scenario = target.scenario;
  if (!any_has_one(scenario.links) && !any_has_one(scenario.demands) && !any_has_one(scenario.services))
    return;
  target.notes.emplace_back(
      "from_year and until_year have no effect without `years`, so everything is planned at once");
}

}  // namespace eonplan::sections
