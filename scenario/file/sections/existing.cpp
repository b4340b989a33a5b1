#include <algorithm>

#include "scenario/existing/installed.hpp"
#include "scenario/existing/lit_rows.hpp"
#include "scenario/existing/override_rows.hpp"
#include "scenario/file/sections/sections.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

existing::LitRows rows_as_listed(const yaml::Value& list, const keys::Names& names) {
  existing::LitRows lit{*list.tree().origin};
  for (const yaml::Value& item : list.items())
    lit.rows.push_back(keys::lightpath_keys().read(item, names, {.line = item.tree().line}));
  return lit;
}

Existing existing_as_listed(const yaml::Value& map, const DemandOrigins& origins, LoadedScenario& target) {
  keys::existing_keys().refuse_unknown_keys(map);
  const auto list = map.find("lightpaths");
  if (!list) map.fail("give `file: NAME`, a plan or a table of lightpaths; or list them under `lightpaths`");
  const keys::Names names(target.scenario);
  Existing found = keys::existing_keys().read(map, names);
  existing::settle_installed(map, {}, target, found);
  existing::settle_lit_rows(rows_as_listed(*list, names), origins.whole_ids, target, found);
  return found;
}

Existing existing_in_file(const yaml::Value& map, const std::filesystem::path& folder,
                          const std::vector<std::string>& overrides, const DemandOrigins& origins,
                          LoadedScenario& target) {
  Existing found = keys::existing_file_keys().read(map, keys::Names(target.scenario));
  const std::filesystem::path file = folder / map.get("file").text();
  std::vector<InstalledItem> billed;
  existing::LitRows lit{file,
                        map.attempt([&] { return existing::read_lit_file(file, map, target, billed); })};
  existing::settle_installed(map, std::move(billed), target, found);
  for (const std::string& assignment : overrides) existing::override_rows(assignment, target.scenario, lit);
  map.attempt([&] { existing::settle_lit_rows(std::move(lit), origins.whole_ids, target, found); });
  return found;
}

}  // namespace

void read_existing(const yaml::Value& existing, const std::filesystem::path& folder,
                   const std::vector<std::string>& overrides, const DemandOrigins& origins,
                   LoadedScenario& target) {
  if (!existing.is_map()) existing.fail("must be a map, as in `existing: {file: last-year.json}`");
  Existing found = existing.find("file") ? existing_in_file(existing, folder, overrides, origins, target)
                                         : existing_as_listed(existing, origins, target);
  if (!found.released.empty() && std::ranges::none_of(found.demands, &ExistingPaths::in_service)) {
    target.notes.push_back(
        "no existing lightpath belongs to a demand of this scenario, so all are released; "
        "they are matched by id, such as " +
        in_quotes(found.released.front()));
  }
  target.scenario.existing = std::move(found);
}

}  // namespace eonplan::sections
