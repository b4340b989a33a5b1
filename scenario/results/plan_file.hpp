#pragma once

#include <filesystem>
#include <string>

#include "scenario/results/plan.hpp"

namespace eonplan {

inline constexpr int kNewestPlanFormat = 3;

// The oldest format whose readers understand the plan.
int plan_format(const Plan& plan);

std::string plan_json(const Plan& plan);
// Writes that text, whole or not at all.
void write_plan(const std::filesystem::path& path, const Plan& plan);

// Both throw InputError for what is no plan at all. A plan that breaks a rule is read.
Plan parse_plan(const std::string& json, const std::filesystem::path& file = "plan.json");
Plan load_plan(const std::filesystem::path& file);

}  // namespace eonplan
