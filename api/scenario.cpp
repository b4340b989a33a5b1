#include <fmt/core.h>

#include "api/access.hpp"
#include "report/plan_workbook.hpp"
#include "scenario/import/import_scenario.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/yaml/tree.hpp"

namespace eonplan::api {
namespace {

using yaml::scalar_text;

std::string optional_entry(const char* key, const std::string& value) {
  return value.empty() ? "" : fmt::format(", {}: {}", key, scalar_text(value));
}

}  // namespace

Scenario Scenario::load(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return with_public_errors([&] { return Access::wrap(load_scenario(file, overrides)); });
}

Scenario Scenario::parse(const std::string& yaml, const std::vector<std::string>& overrides) {
  return with_public_errors([&] { return Access::wrap(parse_scenario(yaml, "scenario", overrides)); });
}

const std::string& Scenario::name() const { return data_->scenario.name; }
const std::vector<std::string>& Scenario::notes() const { return data_->notes; }
const std::vector<std::filesystem::path>& Scenario::files() const { return data_->files; }
std::string Scenario::yaml() const { return whole_yaml(*data_); }

void Scenario::save(const std::filesystem::path& file) const {
  with_public_errors([&] { write_file(file, is_workbook_name(file) ? scenario_workbook(*data_) : yaml()); });
}

Scenario import_network(const std::filesystem::path& file, const ImportOptions& options) {
  return with_public_errors([&] {
    formats::ImportRequest request{file, options.srlgs, options.demands, {}, options.overrides};
    for (const auto& entry : options.reading)
      about_option(entry.first, [&] { request.options.set(entry.first, entry.second); });
    return Access::wrap(formats::import_scenario(request).loaded);
  });
}

// The builder writes YAML, so that the one reader checks every scenario.

ScenarioBuilder& ScenarioBuilder::node(const std::string& id) {
  nodes_ += fmt::format("  - {{id: {}}}\n", scalar_text(id));
  return *this;
}

ScenarioBuilder& ScenarioBuilder::node(const std::string& id, double lat, double lon) {
  nodes_ += fmt::format("  - {{id: {}, lat: {}, lon: {}}}\n", scalar_text(id), lat, lon);
  return *this;
}

ScenarioBuilder& ScenarioBuilder::link(const std::string& from, const std::string& to, double km,
                                       const std::string& id) {
  links_ += fmt::format("  - {{from: {}, to: {}, km: {}{}}}\n", scalar_text(from), scalar_text(to), km,
                        optional_entry("id", id));
  return *this;
}

ScenarioBuilder& ScenarioBuilder::srlg(const std::string& id, const std::vector<std::string>& links) {
  std::string members;
  for (const std::string& link : links) members += (members.empty() ? "" : ", ") + scalar_text(link);
  srlgs_ += fmt::format("  - {{id: {}, links: [{}]}}\n", scalar_text(id), members);
  return *this;
}

ScenarioBuilder& ScenarioBuilder::modulation(const std::string& name, double reach_km, double gbps,
                                             int slots) {
  modulations_ += fmt::format("  - {{name: {}, reach_km: {}, gbps: {}, slots: {}}}\n", scalar_text(name),
                              reach_km, gbps, slots);
  return *this;
}

ScenarioBuilder& ScenarioBuilder::demand(const std::string& from, const std::string& to, double gbps,
                                         const std::string& protection) {
  demands_ += fmt::format("  - {{from: {}, to: {}, gbps: {}{}}}\n", scalar_text(from), scalar_text(to), gbps,
                          optional_entry("protection", protection));
  return *this;
}

ScenarioBuilder& ScenarioBuilder::service(const std::string& id, const std::string& from,
                                          const std::string& to, double gbps,
                                          const std::string& service_class, int count) {
  services_ +=
      fmt::format("  - {{from: {}, to: {}, gbps: {}, count: {}{}{}}}\n", scalar_text(from), scalar_text(to),
                  gbps, count, optional_entry("id", id), optional_entry("class", service_class));
  return *this;
}

ScenarioBuilder& ScenarioBuilder::set(const std::string& key, const std::string& value) {
  overrides_.push_back(key + "=" + value);
  return *this;
}

Scenario ScenarioBuilder::build() const {
  return Scenario::parse(
      fmt::format("network:\n  nodes:\n{}  links:\n{}srlgs:\n{}modulations:\n{}demands:\n{}services:\n{}",
                  nodes_, links_, srlgs_, modulations_, demands_, services_),
      overrides_);
}

}  // namespace eonplan::api
