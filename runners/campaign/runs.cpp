#include "runners/campaign/runs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/packing/pack_services.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/hash.hpp"

namespace eonplan::campaign {
namespace {

struct Resolved {
  std::shared_ptr<const std::string> yaml;
  std::string name;
  Hash hash;
  std::optional<Hash> earlier_hash;
};

// Parsed values, so that "1%" and "0.01", or a default left out and written out, make the same run.
std::string run_id(const Resolved& scenario, Hash hash, const SolveOptions& options,
                   const std::string& generate) {
  // The first releases hashed their version. It stays, so that their runs keep their names.
  constexpr const char* kHashedVersion = "0.1.0";
  hash.add(kHashedVersion).add(generate).add(name_of(options.method)).add(options.candidates.value_or(-1));
  hash.add(options.time_limit).add(options.work_limit.value_or(-1)).add(options.gap).add(options.threads);
  hash.add(options.seed).add(static_cast<int>(eonplan::start_of(options))).add(options.solver);
  const std::string name = slug(scenario.name);
  return (name.empty() ? "run" : name) + "-" + hash.hex();
}

// Later settings win, but `demands.seed` is applied after `demands`, whichever came first.
std::vector<std::string> overrides_of(std::vector<Setting> settings) {
  std::ranges::stable_sort(settings, {}, [](const Setting& s) { return std::ranges::count(s.key, '.'); });
  std::vector<std::string> overrides;
  for (const Setting& setting : settings) {
    if (!setting.is_option) overrides.push_back(setting.key + "=" + setting.yaml);
  }
  return overrides;
}

class Expander {
 public:
  explicit Expander(const Campaign& campaign) : campaign_(campaign) {}

  Expansion expand() {
    std::vector<Setting> chosen;
    for (const ScenarioEntry& entry : campaign_.scenarios) combine(entry, chosen);
    return std::move(expansion_);
  }

 private:
  void combine(const ScenarioEntry& entry, std::vector<Setting>& chosen) {
    if (chosen.size() == campaign_.matrix.size()) return add_row(entry, chosen);
    for (const Setting& value : campaign_.matrix[chosen.size()].values) {
      chosen.push_back(value);
      combine(entry, chosen);
      chosen.pop_back();
    }
  }

  void add_row(const ScenarioEntry& entry, const std::vector<Setting>& chosen) {
    Labels labels = {{kScenarioKey, entry.label}};
    std::string title = entry.label;
    for (const Setting& value : chosen) {
      labels[value.key] = value.label;
      title += fmt::format(" {}={}", value.key, value.label);
    }
    const auto excludes = [&](const Selector& selector) { return selector.matches(labels); };
    if (std::ranges::any_of(campaign_.exclude, excludes)) return;
    try {
      Run run = make_run(entry, chosen);
      run.title = title;
      const auto [known, is_new] = run_index_.emplace(run.id, expansion_.runs.size());
      if (is_new) expansion_.runs.push_back(std::move(run));
      expansion_.rows.push_back({labels, known->second});
    } catch (const InputError& error) {
      throw InputError(campaign_.file, 0, fmt::format("the run '{}': {}", title, error.what()));
    }
  }

  Run make_run(const ScenarioEntry& entry, const std::vector<Setting>& chosen) {
    std::vector<Setting> settings = campaign_.settings;
    settings.insert(settings.end(), entry.settings.begin(), entry.settings.end());
    settings.insert(settings.end(), chosen.begin(), chosen.end());
    // One thread unless asked, so that results depend neither on the machine's cores nor on --jobs.
    Orders orders{{{"threads", "1"}}, campaign_.generate, campaign_.grace};
    for (const Setting& setting : settings) {
      if (setting.is_option) orders.options[setting.key] = setting.label;
    }
    const SolveOptions options = solve_options(orders.options);
    const Resolved& scenario = resolve(entry.listed_as, overrides_of(settings));
    return {run_id(scenario, scenario.hash, options, orders.generate),
            "",
            scenario.yaml,
            orders,
            options.time_limit,
            options.threads,
            scenario.earlier_hash ? run_id(scenario, *scenario.earlier_hash, options, orders.generate) : ""};
  }

  const Resolved& resolve(const std::string& file, const std::vector<std::string>& overrides) {
    Resolved& resolved = resolved_[{file, overrides}];
    if (resolved.yaml) return resolved;
    const LoadedScenario loaded = packed(load_scenario(campaign_.file.parent_path() / file, overrides));
    for (const std::string& note : loaded.notes) {
      if (noted_.insert(note).second) expansion_.notes.push_back(note);
    }
    resolved.yaml = std::make_shared<const std::string>(scenario_yaml(loaded.scenario));
    resolved.name = loaded.scenario.name;
    resolved.hash.add(*resolved.yaml);
    if (const std::optional<Scenario> earlier = without_gnpy_kinds(loaded.scenario))
      resolved.earlier_hash.emplace().add(scenario_yaml(*earlier));
    return resolved;
  }

  const Campaign& campaign_;
  Expansion expansion_;
  std::map<std::pair<std::string, std::vector<std::string>>, Resolved> resolved_;
  std::map<std::string, int> run_index_;
  std::set<std::string> noted_;
};

}  // namespace

Expansion expand(const Campaign& campaign) {
  auto rows = static_cast<double>(campaign.scenarios.size());
  for (const MatrixKey& varied : campaign.matrix) rows *= static_cast<double>(varied.values.size());
  if (rows > kMostCombinations) {
    throw InputError(
        campaign.file, 0,
        fmt::format("the matrix makes {:.0f} combinations; split it into campaigns of at most {}", rows,
                    kMostCombinations));
  }
  Expansion expansion = Expander(campaign).expand();
  if (expansion.rows.empty()) {
    throw InputError(campaign.file, 0, "exclude leaves out every combination; remove one of its entries");
  }
  return expansion;
}

}  // namespace eonplan::campaign
