#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "report/work/work_order.hpp"
#include "validator/validator.hpp"

// The figures of a forecast, from the plans of its years.
namespace eonplan::forecast {

// Under `one_way`, of the fuller direction.
struct LinkInYear {
  std::int64_t used_slots = 0, lit_fibres = 0;
  // Of all its fibres; with `as_needed`, of those that are lit. Absent if its slots have no limit.
  std::optional<std::int64_t> slots;
};

struct LinkOutlook {
  std::string id;
  std::optional<int>
      lights_fibre_in;  // the first year with a fibre beyond the first, and beyond those in service
  // The first year in which it has no room for one more lightpath of the plan's median width, or in which
  // traffic is left out and the plan names it under `more_fibre`.
  std::optional<int> runs_out_in;
  std::vector<std::optional<LinkInYear>> years;  // absent while it is not there

  std::optional<int> fills_in() const;  // the earlier of the two
};

struct YearFigures {
  int year = 0;
  double gbps = 0, unserved_gbps = 0;  // all that is ordered, and the part of it that is left out
  double spend = 0, cost = 0;          // of what is to buy, and of the whole bill
  std::optional<double> watts, gap;
  std::string status;
  std::size_t demands = 0, services = 0;
  std::vector<BillRow> purchases;  // each with its `to_buy`
  work::WorkOrder work;
  std::vector<std::string> notes;
  bool is_reused = false;  // an earlier run planned it
};

struct Forecast {
  // From a scenario with `years`; none is planned yet.
  explicit Forecast(const Scenario& all);

  std::string scenario, currency;
  Years span;
  std::vector<YearFigures> years;  // those that are done, from the first
  std::vector<LinkOutlook> links;  // of all years

  bool is_complete() const { return std::ssize(years) == span.to - span.from + 1; }
  double spend() const;

  // Takes the next year's valid plan. The caller fills in the rest.
  YearFigures& add_year(const Scenario& of_year, const Plan& plan, const Validation& validation,
                        const Bill& bill);
};

}  // namespace eonplan::forecast
