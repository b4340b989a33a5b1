#pragma once

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"
#include "scenario/support/csv_output.hpp"
#include "validator/validator.hpp"

// The plan as tables, for CSV files and workbooks alike.
namespace eonplan {

// A row for each figure of the whole plan, and for each note.
TableRows summary_table(const Scenario& scenario, const Plan& plan, const Validation& validation);

// A row for each segment of each path, and for each unserved demand.
TableRows lightpaths_table(const Scenario& scenario, const Plan& plan);

// A row for each service, with the demand that carries it.
TableRows services_table(const Scenario& scenario, const Validation& validation);

// A row for each node's transceivers, if the validator counted them.
TableRows nodes_table(const Scenario& scenario, const Validation& validation);

// A row for each item at each place.
TableRows bill_table(const Scenario& scenario, const Plan& plan, const Validation& validation);

// A row for each link, or each direction of it, with the loads that the validator found.
TableRows links_table(const Scenario& scenario, const Validation& validation);

}  // namespace eonplan
