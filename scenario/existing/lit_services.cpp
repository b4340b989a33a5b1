#include "scenario/existing/lit_services.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "scenario/import/key_columns.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::existing {
namespace {

// So that, where one service has changed, it is the one that a message names.
void put_a_usual_one_first(const Scenario& scenario, std::vector<int>& services) {
  const auto sort_of = [&](int s) {
    const Demand& one = scenario.services[s];
    return std::tuple(std::min(one.from, one.to), std::max(one.from, one.to), one.second_home,
                      one.protection);
  };
  std::map<std::tuple<int, int, std::optional<int>, Protection>, int> counts;
  for (const int s : services) ++counts[sort_of(s)];
  const auto usual = std::ranges::max_element(services, {}, [&](int s) { return counts[sort_of(s)]; });
  std::rotate(services.begin(), usual, usual + 1);
}

class LitServiceFinder {
 public:
  LitServiceFinder(const std::string& file, const Scenario& scenario)
      : file_(file), demands_("demand", scenario.demands), carriers_(scenario.services.size()) {
    for (int s = 0; s < std::ssize(scenario.services); ++s)
      places_.emplace(normal_form(scenario.services[s].id), s);
  }

  std::vector<int> services_on(const RowsOfDemand& rows) {
    std::vector<int> services;
    bool lists_any = false;
    for (const std::vector<LitRow>* path : {&rows.active, &rows.backup}) {
      for (const LitRow& row : *path) {
        lists_any |= !row.carries.empty();
        for (const std::string& id : row.carries) add(id, rows.id, row, services);
      }
    }
    const LitRow& first = rows.active.empty() ? rows.backup.front() : rows.active.front();
    if (!demands_.contains(rows.id)) {
      if (!lists_any) add(rows.id, rows.id, first, services);
    } else if (!services.empty()) {
      fail_row(file_, first, "carries services, but one of `demands` has its id; rename that one");
    }
    return services;
  }

 private:
  void add(const std::string& id, const std::string& carrier, const LitRow& row, std::vector<int>& services) {
    const auto found = places_.find(normal_form(id));
    if (found == places_.end() || carriers_[found->second] == carrier) return;
    if (!carriers_[found->second].empty()) {
      fail_row(file_, row,
               fmt::format("carries service {}, as demand {} does; list it under one of them", in_quotes(id),
                           in_quotes(carriers_[found->second])));
    }
    carriers_[found->second] = carrier;
    services.push_back(found->second);
  }

  const std::string& file_;
  keys::Ids demands_;
  std::unordered_map<std::string, int> places_;
  std::vector<std::string> carriers_;  // by service
};

}  // namespace

std::vector<LitServices> take_lit_services(std::vector<RowsOfDemand>& lit, const std::string& file,
                                           const Scenario& scenario) {
  std::vector<LitServices> taken;
  if (scenario.services.empty()) return taken;
  LitServiceFinder finder(file, scenario);
  std::vector<RowsOfDemand> others;
  for (RowsOfDemand& rows : lit) {
    std::vector<int> services = finder.services_on(rows);
    if (services.empty()) {
      others.push_back(std::move(rows));
      continue;
    }
    put_a_usual_one_first(scenario, services);
    taken.push_back({std::move(rows), std::move(services)});
  }
  lit = std::move(others);
  return taken;
}

std::string carries_cell(const std::vector<std::string>& ids) {
  const auto is_plain = [](const std::string& id) { return id.find_first_of(";,|>[") == std::string::npos; };
  if (std::ranges::all_of(ids, is_plain)) return fmt::to_string(fmt::join(ids, "; "));
  return keys::list_of(keys::name(), 0, limits::kDemands).text(ids, {});
}

std::vector<std::string> services_in_cell(const std::string& cell, const std::string& place) {
  if (!cell.starts_with('[') || !cell.ends_with(']')) return formats::items_in_cell(cell);
  const yaml::Tree list = yaml::parse_fragment(cell, place);
  std::vector<std::string> ids;
  for (const yaml::Value& item : yaml::Value(list).items()) ids.push_back(item.text());
  return ids;
}

}  // namespace eonplan::existing
