#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/results/plan.hpp"

// What it takes to get from one plan to another.
namespace eonplan::work {

enum class Change { released, moved, added };
const char* name_of(Change change);

// It is one step: the new path is lit, and then the old one is taken down. Where no order allows that, the
// old one is taken down in a step of its own.
struct LightpathChange {
  std::string demand;
  bool is_backup = false;
  Change change = Change::added;
  std::optional<Lightpath> before, after;  // `before` has no segments where it is not known
  bool hits_traffic = false;               // that both plans carry
  bool breaks = false;                     // that traffic is down until a later step
  int step = 0;                            // from 1
  std::optional<int> down_at_step;         // the step of its own

  const char* role() const { return is_backup ? "backup" : "active"; }
};

struct ServiceChange {
  std::string service;
  Change change = Change::added;
  std::optional<std::string> before, after;  // its demand
};

struct BillChange {
  std::string item;
  std::optional<std::string> place;
  double before = 0, after = 0;  // quantities
  double unit_price = 0;         // the later one
  double total = 0;              // the later less the earlier

  double quantity() const;
};

struct WorkOrder {
  std::vector<LightpathChange> lightpaths;  // by step
  std::vector<ServiceChange> services;
  std::vector<BillChange> bill;
  std::optional<double> cost_before, cost_after;  // the bills' totals, or else the plans' costs
  std::string currency;
  std::vector<std::string> notes;

  int count(Change change) const;
  // The ids of demands, each once.
  std::vector<std::string> hits() const;
  std::vector<std::string> breaks() const;
};

// Throws InputError if a demand has no id of its own, or if only one plan is one-way.
WorkOrder work_order(const Plan& before, const Plan& after);

// The same from what the scenario has in service, which may be nothing. It has no bill, and is safe on any
// plan.
WorkOrder work_order(const Scenario& scenario, const Plan& plan);

}  // namespace eonplan::work
