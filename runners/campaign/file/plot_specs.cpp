#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runners/campaign/file/sections.hpp"
#include "runners/campaign/result.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

bool names_time(const yaml::Value& x) { return x.text() == "seconds" || x.text() == "time"; }

std::vector<std::string> measure_names(bool traced) {
  std::vector<std::string> names;
  for (const Measure& measure : measures()) {
    if (!traced || measure.in_trace != nullptr) names.push_back(measure.name);
  }
  return names;
}

plots::Kind read_kind(const yaml::Value& plot, const Campaign& campaign) {
  if (const auto kind = plot.find("kind")) {
    return static_cast<plots::Kind>(kind->choice({"lines", "bars", "trace", "scatter"}));
  }
  const yaml::Value x = plot.get("x");
  if (names_time(x)) return plots::Kind::steps;
  if (std::ranges::count(measure_names(false), x.text()) > std::ranges::count(campaign.keys(), x.text())) {
    return plots::Kind::scatter;
  }
  const auto is_number = [](const std::string& label) { return parse_number(label).has_value(); };
  const bool has_numbers = std::ranges::any_of(campaign.labels_of(read_key(x, campaign)), is_number);
  return has_numbers ? plots::Kind::lines : plots::Kind::bars;
}

std::vector<std::string> read_y(const yaml::Value& plot, plots::Kind kind) {
  const bool is_trace = kind == plots::Kind::steps;
  if (const auto y = plot.find("y")) return read_measures(*y, is_trace);
  return is_trace ? measure_names(true) : std::vector{measures().front().name};
}

plots::Axis read_axis(const yaml::Value& plot, const std::string& letter) {
  constexpr double kLargest = 1e18;
  plots::Axis axis;
  if (const auto label = plot.find(letter + "_label")) axis.label = label->text();
  if (const auto log = plot.find(letter + "_log")) axis.log = log->boolean();
  const double least = axis.log ? 1e-9 : -kLargest;
  if (const auto min = plot.find(letter + "_min")) axis.min = min->number(least, kLargest);
  if (const auto max = plot.find(letter + "_max")) {
    axis.max = max->number(least, kLargest);
    if (axis.min >= axis.max) max->fail("must be more than " + letter + "_min");
  }
  return axis;
}

std::vector<std::string> read_series(const yaml::Value& plot, const PlotSpec& spec,
                                     const Campaign& campaign) {
  if (const auto series = plot.find("series")) return read_keys(*series, campaign);
  if (spec.kind == plots::Kind::scatter) return {kScenarioKey};
  std::vector<std::string> keys = keys_but_seeds(campaign);
  std::erase(keys, spec.x);
  return keys;
}

PlotSpec read_plot(const yaml::Value& plot, const Campaign& campaign) {
  plot.allow_keys({"name", "kind", "title", "x", "y", "series", "where", "x_label", "x_log", "x_min", "x_max",
                   "y_label", "y_log", "y_min", "y_max", "error_bars", "legend"});
  PlotSpec spec;
  spec.kind = read_kind(plot, campaign);
  if (spec.kind == plots::Kind::scatter) {
    spec.x = measures()[plot.get("x").choice(measure_names(false))].name;
  } else if (spec.kind != plots::Kind::steps) {
    spec.x = read_key(plot.get("x"), campaign);
  } else if (const auto x = plot.find("x"); x && !names_time(*x)) {
    x->fail("a trace is drawn against seconds; remove x, or choose another kind");
  }
  spec.y = read_y(plot, spec.kind);
  spec.series = read_series(plot, spec, campaign);
  if (spec.kind == plots::Kind::scatter) {
    spec.points = keys_but_seeds(campaign);
    for (const std::string& key : spec.series) std::erase(spec.points, key);
  }
  spec.x_axis = read_axis(plot, "x");
  spec.y_axis = read_axis(plot, "y");
  const auto error_bars = plot.find("error_bars"), legend = plot.find("legend");
  spec.error_bars = error_bars ? read_error_bars(*error_bars) : campaign.error_bars;
  spec.legend = legend ? read_legend(*legend, campaign) : campaign.legend;
  if (const auto title = plot.find("title")) spec.title = title->text();
  if (const auto where = plot.find("where")) spec.where = read_selector(*where, campaign);
  if (const auto name = plot.find("name")) {
    spec.name = name->text();
    if (spec.name.empty() || spec.name != slug(spec.name)) {
      name->fail("must be at most 60 letters, digits, underscores and single hyphens: it names files");
    }
  }
  return spec;
}

}  // namespace

std::vector<std::string> read_measures(const yaml::Value& value, bool traced) {
  const std::vector<std::string> known = measure_names(traced);
  std::vector<std::string> names;
  for (const yaml::Value& item : one_or_many(value)) names.push_back(known[item.choice(known)]);
  if (names.empty()) value.fail("the list is empty; give at least one measure");
  return names;
}

ErrorBars read_error_bars(const yaml::Value& value) {
  return static_cast<ErrorBars>(value.choice({"deviation", "ci95", "none"}));
}

std::vector<PlotSpec> read_plots(const yaml::Value& list, const Campaign& campaign) {
  std::vector<PlotSpec> specs;
  std::set<std::string> taken;
  for (const yaml::Value& plot : one_or_many(list)) {
    PlotSpec& spec = specs.emplace_back(read_plot(plot, campaign));
    if (spec.name.empty()) {
      spec.name = slug(spec.x.empty() ? "trace" : spec.y.front() + "-by-" + spec.x);
      if (taken.contains(spec.name)) spec.name += fmt::format("-{}", specs.size());
    }
    if (!taken.insert(spec.name).second) {
      plot.fail(fmt::format("another plot is named {}; give each its own name", in_quotes(spec.name)));
    }
  }
  return specs;
}

}  // namespace eonplan::campaign
