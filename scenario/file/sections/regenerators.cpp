#include <algorithm>

#include "scenario/file/sections/sections.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {

void read_regenerators(const yaml::Value& root, LoadedScenario& target) {
  const auto value = root.find("regenerators");
  if (!value) return;
  Scenario& scenario = target.scenario;
  std::vector<char> sites(scenario.nodes.size());
  if (value->is_list()) {
    const keys::Names names(scenario);
    for (const yaml::Value& item : keys::read_list(*value, limits::kNodes)) sites[names.node(item)] = 1;
  } else if (const std::string word = lower_case(trim(value->text())); word == "anywhere") {
    std::ranges::fill(sites, 1);
  } else if (word != "none") {
    value->fail("must be none, anywhere or a list of nodes such as [A, B], not " + in_quotes(value->text()));
  }
  if (std::ranges::count(sites, 1) == 0) return;
  scenario.regenerator_sites = std::move(sites);
}

}  // namespace eonplan::sections
