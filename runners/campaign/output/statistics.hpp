#pragma once

#include "runners/campaign/output/groups.hpp"

namespace eonplan::campaign {

// Over the runs that have the measure.
struct Statistics {
  int count = 0;
  std::optional<double> mean, min, max;
  // These take two values.
  std::optional<double> deviation;  // the sample's standard deviation
  std::optional<double> ci95;       // half the width of the mean's 95% confidence interval

  std::optional<double> spread(ErrorBars kind) const;
};
Statistics statistics_of(const std::vector<Finished>& rows, const Measure& measure);

// The t within which, either way, Student's distribution has 95% of its mass.
double student_t95(int degrees_of_freedom);

}  // namespace eonplan::campaign
