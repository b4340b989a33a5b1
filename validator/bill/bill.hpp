#pragma once

#include <vector>

#include "validator/validator.hpp"

// What a plan needs, item by item and place by place.
namespace eonplan {

// The validation's own; or, for a scenario whose plans state none, one that is worked out now.
Bill bill_of(const Scenario& scenario, const Plan& plan, const Validation& validation);

// Does nothing for a scenario whose plans state none.
void fill_bill(const Validation& validation, Plan& plan);

// A row for each item, over all its places. Where those have several prices, it has their mean.
std::vector<BillRow> rows_by_item(const Bill& bill);

}  // namespace eonplan
