#include <fmt/core.h>

#include <unordered_set>

#include "scenario/file/sections/sections.hpp"
#include "scenario/geography/derive.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

void add_derived(const yaml::Value& key, std::vector<Srlg> derived, Scenario& scenario) {
  std::unordered_set<std::string> taken;
  for (const Srlg& srlg : scenario.srlgs) taken.insert(srlg.id);
  int number = 0;
  for (Srlg& srlg : derived) {
    do {
      srlg.id = fmt::format("{}-{}", srlg.derived ? srlg.derived->kind_name() : "", ++number);
    } while (taken.contains(srlg.id));
    scenario.srlgs.push_back(std::move(srlg));
  }
  std::size_t members = 0;
  for (const Srlg& srlg : scenario.srlgs) members += srlg.links.size();
  if (scenario.srlgs.size() <= limits::kSrlgs && members <= limits::kSrlgMembers) return;
  key.fail(fmt::format("over the limit of {} SRLGs, or of {} links in all of them; lower the distance",
                       limits::kSrlgs, limits::kSrlgMembers));
}

void note_links_without_route(LoadedScenario& target) {
  std::vector<std::string> ids;
  for (const Link& link : target.scenario.links) {
    if (link.route.empty()) ids.push_back(link.id);
  }
  if (ids.empty()) return;
  target.notes.push_back(fmt::format("no corridor can be found for {} with no route: {}",
                                     counted(ids.size(), "link"), first_few(ids, 4)));
}

}  // namespace

void derive_srlgs(const yaml::Value& root, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  if (const std::optional<Corridors>& settings = scenario.corridors) {
    const yaml::Value key = root.get("corridors");
    note_links_without_route(target);
    add_derived(key, key.attempt([&, own = *settings] { return geography::find_corridors(scenario, own); }),
                scenario);
  }
  if (const std::optional<Disasters>& settings = scenario.disasters) {
    const yaml::Value key = root.get("disasters");
    add_derived(key, key.attempt([&, own = *settings] { return geography::find_disasters(scenario, own); }),
                scenario);
  }
}

}  // namespace eonplan::sections
