#include "runners/campaign/output/charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runners/campaign/output/groups.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

class ChartMaker {
 public:
  ChartMaker(const Ledger& ledger, const PlotSpec& spec)
      : spec_(spec), rows_(finished_rows(ledger)), point_keys_(spec.points) {
    std::erase_if(rows_, [&](const Finished& one) { return !spec.where.matches(one.row->labels); });
    // Traces cannot be averaged, so each run has its own.
    keys_ = is_trace() ? ledger.campaign().keys() : spec.series;
    const auto is_constant = [&](const std::string& key) { return group_rows(rows_, {key}).size() < 2; };
    std::erase_if(keys_, is_constant);
    std::erase_if(point_keys_, is_constant);
    chart_ = {spec.kind, spec.title, spec.x_axis, spec.y_axis};
    if (!is_trace() && !is_scatter()) choose_categories(ledger.campaign().labels_of(spec.x));
  }

  plots::Chart make() {
    label_axes();
    int colour = 0;
    for (const Group& group : group_rows(rows_, keys_)) add_group(group, colour++);
    return chart_;
  }

 private:
  bool is_trace() const { return spec_.kind == plots::Kind::steps; }
  bool is_scatter() const { return spec_.kind == plots::Kind::scatter; }

  void choose_categories(std::vector<std::string> labels) {
    std::erase_if(labels, [&](const std::string& label) {
      return std::ranges::none_of(rows_,
                                  [&](const Finished& one) { return one.row->labels.at(spec_.x) == label; });
    });
    const auto is_number = [](const std::string& label) { return parse_number(label).has_value(); };
    if (spec_.kind == plots::Kind::bars || !std::ranges::all_of(labels, is_number))
      chart_.categories = labels;
  }

  void label_axes() {
    const Measure& first = measure_named(spec_.y.front());
    chart_.missing = first.missing;
    if (std::ranges::count(spec_.y, "lower_bound") > 0 && has_formulation_bound(rows_)) {
      chart_.note = "(a formulation's bound is the better of the solver's and eonplan's own)";
    }
    if (chart_.x.label.empty() && is_scatter()) chart_.x.label = words_for(measure_named(spec_.x));
    if (chart_.x.label.empty()) chart_.x.label = is_trace() ? "time (s)" : column_of(spec_.x);
    if (chart_.y.label.empty()) chart_.y.label = words_for(first);
  }

  // The objective is called the cost where it is that in every run.
  std::string words_for(const Measure& measure) const {
    const auto is_cost = [](const Finished& one) { return one.result->objective == one.result->cost; };
    return measure.name == "objective" && std::ranges::all_of(rows_, is_cost) ? "cost" : measure.words;
  }

  std::string series_name(const Group& group, const Measure& measure) const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      const bool speaks_for_itself = keys_[i] == kScenarioKey || keys_[i] == "method";
      parts.push_back(speaks_for_itself ? group.labels[i] : column_of(keys_[i]) + "=" + group.labels[i]);
    }
    const bool says_start = spec_.x == "start" || std::ranges::count(keys_, "start") > 0;
    const std::string start = start_of(group.members);
    if (!says_start && !start.empty() && start != "none") parts.push_back(start + " start");
    if (spec_.y.size() > 1) parts.push_back(words_for(measure));
    return fmt::to_string(fmt::join(parts, ", "));
  }

  void add_group(const Group& group, int colour) {
    for (int index = 0; index < std::ssize(spec_.y); ++index) {
      const Measure& measure = measure_named(spec_.y[index]);
      plots::Series series{series_name(group, measure), colour, index, points_of(group, measure)};
      // Only the first measure's absence is news: most methods have just one of the two bounds.
      const auto has_value = [](const plots::Point& point) { return point.y.has_value(); };
      if (index == 0 || std::ranges::any_of(series.points, has_value)) chart_.series.push_back(series);
    }
  }

  std::vector<plots::Point> points_of(const Group& group, const Measure& measure) const {
    if (is_trace()) return traced(*group.members.front().result, measure);
    std::vector<plots::Point> points;
    for (const Group& at : group_rows(group.members, is_scatter() ? point_keys_ : std::vector{spec_.x})) {
      plots::Point point = mean_of(at, measure);
      const std::optional<double> x =
          is_scatter() ? mean_of(at, measure_named(spec_.x)).y : place_of(at.labels.front());
      if (!x) continue;
      point.x = *x;
      if (is_scatter()) point.label = fmt::to_string(fmt::join(at.labels, ", "));
      points.push_back(point);
    }
    std::ranges::stable_sort(points, {}, &plots::Point::x);
    return points;
  }

  static plots::Point mean_of(const Group& group, const Measure& measure) {
    const double scale = measure.name == "gap" ? 100 : 1;
    const auto scaled = [&](std::optional<double> value) { return value ? *value * scale : value; };
    const Statistics statistics = statistics_of(group.members, measure);
    return {0, scaled(statistics.mean), scaled(statistics.deviation), static_cast<int>(group.members.size()),
            statistics.count};
  }

  double place_of(const std::string& label) const {
    if (chart_.categories.empty()) return parse_number(label).value_or(0);
    return static_cast<double>(std::ranges::find(chart_.categories, label) - chart_.categories.begin());
  }

  // Each change, and the last value again when the run ended. A bound of 0 says nothing, and is left out.
  static std::vector<plots::Point> traced(const Result& result, const Measure& measure) {
    constexpr double kEarliest = 1e-3;  // has a place on a log axis
    std::vector<plots::Point> points;
    for (const TracePoint& point : result.trace) {
      const std::optional<double>& value = point.*measure.in_trace;
      if (value > 0 && (points.empty() || points.back().y != value)) {
        points.push_back({std::max(point.seconds, kEarliest), value});
      }
    }
    if (!points.empty())
      points.push_back({std::max(points.back().x, result.seconds.value_or(0)), points.back().y});
    return points;
  }

  const PlotSpec& spec_;
  std::vector<Finished> rows_;
  std::vector<std::string> point_keys_;  // that tell a scatter's points apart
  std::vector<std::string> keys_;        // that tell the series apart
  plots::Chart chart_;
};

}  // namespace

plots::Chart make_chart(const Ledger& ledger, const PlotSpec& spec) {
  return ChartMaker(ledger, spec).make();
}

}  // namespace eonplan::campaign
