#pragma once

#include <new>

#include "eonplan/plan.hpp"
#include "eonplan/scenario.hpp"
#include "models/packing/pack_services.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "validator/validator.hpp"

// Where the public types meet the internal ones of the same names.
namespace eonplan::api {

struct Scenario::Data : LoadedScenario {};
struct Plan::Data : eonplan::Plan {};

struct Access {
  static const eonplan::Scenario& inner(const Scenario& scenario) { return scenario.data_->scenario; }
  static const LoadedScenario& loaded(const Scenario& scenario) { return *scenario.data_; }
  static const eonplan::Plan& inner(const Plan& plan) { return *plan.data_; }

  static Scenario wrap(LoadedScenario loaded) {
    Scenario scenario;
    scenario.data_ = std::make_shared<const Scenario::Data>(Scenario::Data{packed(std::move(loaded))});
    return scenario;
  }
  static Plan wrap(eonplan::Plan stated) {
    Plan plan;
    plan.data_ = std::make_shared<const Plan::Data>(Plan::Data{std::move(stated)});
    return plan;
  }
};

// Runs `work`, and turns what it throws into the public Error.
auto with_public_errors(const auto& work) {
  try {
    return work();
  } catch (const eonplan::Error& error) {
    throw Error(static_cast<Error::Kind>(error.code()), error.what());
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(Error::Kind::fault, error.what());
  }
}

// The same, for `work` that takes the internal scenario with this packing of its services.
auto with_packing(const Scenario& scenario, const std::vector<FormedDemand>& packing, const auto& work) {
  return with_public_errors([&] {
    if (Access::inner(scenario).services.empty()) return work(Access::inner(scenario));
    eonplan::Scenario inner = Access::inner(scenario);
    take_packing(packing, inner);
    return work(inner);
  });
}

// The same, for `work` that takes the internal scenario, plan and validation.
auto with_validation(const Scenario& scenario, const Plan& plan, const auto& work) {
  return with_packing(scenario, packing_of(Access::inner(plan)), [&](const eonplan::Scenario& inner) {
    return work(inner, Access::inner(plan), eonplan::validate(inner, Access::inner(plan)));
  });
}

// Runs `work`, and puts the option's name before what it refuses.
auto about_option(const std::string& name, const auto& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace eonplan::api
