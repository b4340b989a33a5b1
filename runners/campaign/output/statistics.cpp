#include "runners/campaign/output/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace eonplan::campaign {
namespace {

// The mass of Student's distribution within sqrt(degrees) * tan(angle). Whole degrees give a finite series.
double student_mass(int degrees, double angle) {
  const double cosine = std::cos(angle);
  double sum = 0, term = degrees % 2 == 0 ? 1 : cosine;
  for (int power = degrees % 2; power <= degrees - 2; power += 2) {
    sum += term;
    term *= cosine * cosine * (power + 1) / (power + 2);
  }
  return degrees % 2 == 0 ? std::sin(angle) * sum : 2 / std::numbers::pi * (angle + std::sin(angle) * sum);
}

// Runs that differ only in solve's seed plan the same traffic. Counted as independent they would narrow the
// interval falsely, so their errors are summed first, unless they are all that there is.
double half_interval(const std::vector<double>& values, const std::vector<int>& instances, double mean) {
  const bool is_one_instance = std::ranges::count(instances, instances.front()) == std::ssize(instances);
  std::map<int, double> errors;
  for (int i = 0; i < std::ssize(values); ++i) errors[is_one_instance ? i : instances[i]] += values[i] - mean;
  double squares = 0;
  for (const auto& [instance, error] : errors) squares += error * error;
  const int samples = static_cast<int>(errors.size());
  return student_t95(samples - 1) * std::sqrt(squares * samples / (samples - 1)) /
         static_cast<double>(values.size());
}

}  // namespace

double student_t95(int degrees_of_freedom) {
  double low = 0, high = std::numbers::pi / 2;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (student_mass(degrees_of_freedom, middle) < 0.95 ? low : high) = middle;
  }
  return std::sqrt(degrees_of_freedom) * std::tan(low);
}

std::optional<double> Statistics::spread(ErrorBars kind) const {
  if (kind == ErrorBars::none) return std::nullopt;
  return kind == ErrorBars::ci95 ? ci95 : deviation;
}

Statistics statistics_of(const std::vector<Finished>& rows, const Measure& measure) {
  std::vector<double> values;
  std::vector<int> instances;
  for (const Finished& finished : rows) {
    const std::optional<double>& value = finished.result->*measure.in_result;
    if (!value) continue;
    values.push_back(*value);
    instances.push_back(finished.instance);
  }
  if (values.empty()) return {};
  const int count = static_cast<int>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  Statistics statistics{count, mean, std::ranges::min(values), std::ranges::max(values)};
  if (count == 1) return statistics;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  statistics.deviation = std::sqrt(squares / (count - 1));
  statistics.ci95 = half_interval(values, instances, mean);
  return statistics;
}

}  // namespace eonplan::campaign
