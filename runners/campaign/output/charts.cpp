#include "runners/campaign/output/charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runners/campaign/output/statistics.hpp"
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
    const auto is_number = [&](const std::string& label) {
      return parse_number(label) && spec_.legend.of_value(spec_.x, label) == label;
    };
    if (spec_.kind != plots::Kind::bars && std::ranges::all_of(labels, is_number)) return;
    for (const std::string& label : labels)
      chart_.categories.push_back(spec_.legend.of_value(spec_.x, label));
    category_labels_ = std::move(labels);
  }

  void label_axes() {
    const Measure& first = measure_named(spec_.y.front());
    chart_.missing = first.missing;
    if (std::ranges::count(spec_.y, "lower_bound") > 0 && has_formulation_bound(rows_)) {
      chart_.note = "(a formulation's bound is the better of the solver's and eonplan's own)";
    }
    if (chart_.x.label.empty() && is_scatter()) chart_.x.label = words_for(measure_named(spec_.x));
    if (chart_.x.label.empty())
      chart_.x.label = is_trace() ? words_for(measure_named("seconds")) : spec_.legend.of_key(spec_.x);
    if (chart_.y.label.empty()) chart_.y.label = words_for(first);
  }

  // The objective is called the cost where it is that in every run.
  std::string words_for(const Measure& measure) const {
    const auto is_cost = [](const Finished& one) { return one.result->objective == one.result->cost; };
    const bool means_cost = measure.name == "objective" && std::ranges::all_of(rows_, is_cost);
    return spec_.legend.of_measure(measure.name, means_cost ? "cost" : measure.words);
  }

  std::string series_name(const Group& group, const Measure& measure) const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      const std::string& key = keys_[i];
      const std::string value = spec_.legend.of_value(key, group.labels[i]);
      const bool speaks_for_itself =
          key == kScenarioKey || key == "method" || spec_.legend.values.contains({key, group.labels[i]});
      parts.push_back(speaks_for_itself ? value : spec_.legend.of_key(key) + "=" + value);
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
      if (is_scatter()) {
        const plots::Point across = mean_of(at, measure_named(spec_.x));
        if (!across.y) continue;
        point.x = *across.y;
        point.x_spread = across.spread;
        for (std::size_t i = 0; i < point_keys_.size(); ++i)
          point.label += (i > 0 ? ", " : "") + spec_.legend.of_value(point_keys_[i], at.labels[i]);
      } else {
        point.x = place_of(at.labels.front());
      }
      points.push_back(point);
    }
    std::ranges::stable_sort(points, {}, &plots::Point::x);
    return points;
  }

  plots::Point mean_of(const Group& group, const Measure& measure) const {
    const double scale = measure.name == "gap" ? 100 : 1;
    const auto scaled = [&](std::optional<double> value) { return value ? *value * scale : value; };
    const Statistics statistics = statistics_of(group.members, measure);
    return {0, scaled(statistics.mean), scaled(statistics.spread(spec_.error_bars)),
            static_cast<int>(group.members.size()), statistics.count};
  }

  double place_of(const std::string& label) const {
    if (chart_.categories.empty()) return parse_number(label).value_or(0);
    return static_cast<double>(std::ranges::find(category_labels_, label) - category_labels_.begin());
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
  std::vector<std::string> category_labels_;
  plots::Chart chart_;
};

}  // namespace

plots::Chart make_chart(const Ledger& ledger, const PlotSpec& spec) {
  return ChartMaker(ledger, spec).make();
}

}  // namespace eonplan::campaign
