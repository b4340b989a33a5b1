#pragma once

#include <nlohmann/json.hpp>

#include "validator/failure.hpp"
#include "validator/validator.hpp"

// What the validator's JSON outputs share.
namespace eonplan::output {

using OutputJson = nlohmann::ordered_json;

template <class T>
OutputJson or_null(const std::optional<T>& value) {
  return value ? OutputJson(*value) : OutputJson();
}

inline OutputJson or_null(const std::string& id) { return id.empty() ? OutputJson() : OutputJson(id); }

inline OutputJson risk_object(const std::optional<RiskName>& risk) {
  return risk ? OutputJson{{"kind", name_of(risk->kind)}, {"id", risk->id}} : OutputJson();
}

OutputJson violation_object(const Violation& violation);
OutputJson validation_object(const Scenario& scenario, const Validation& validation);
OutputJson maintenance_object(const rules::Traffic& traffic, const Maintenance& maintenance);

OutputJson list_of(const auto& items, const auto& convert) {
  OutputJson list = OutputJson::array();
  for (const auto& item : items) list.push_back(convert(item));
  return list;
}

inline std::string indented(const OutputJson& value) {
  return value.dump(2, ' ', false, OutputJson::error_handler_t::replace) + "\n";
}

}  // namespace eonplan::output
