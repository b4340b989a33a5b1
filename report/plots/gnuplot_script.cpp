#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "report/plots/chart.hpp"
#include "report/plots/gnuplot_text.hpp"

namespace eonplan::plots {
namespace {

// From Okabe and Ito's palette, which colour-blind readers can tell apart.
constexpr std::array kColours = {"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"};
constexpr std::array kMarkers = {7, 5, 9, 13, 11, 6, 4, 8};
constexpr double kGroupWidth = 0.8;  // of the distance between categories
constexpr int kCharactersAcross = 84;
// Error bars are arrows with flat heads, since gnuplot's own leave a white dot at the mean.
constexpr const char* kBarEnds = "heads size screen 0.007,90 fixed";

struct Span {
  double low = 0, high = 0;
};

bool has_values(const Series& series) {
  return std::ranges::any_of(series.points, [](const Point& point) { return point.y.has_value(); });
}

std::string key_text(const Chart& chart, const Series& series) {
  if (has_values(series)) return series.name;
  return series.name.empty() ? chart.missing : series.name + ": " + chart.missing;
}

// Round the values, with room to spare. gnuplot's own scaling fails on one value or none.
Span span_of(std::vector<double> values, bool log, double margin) {
  if (log) std::erase_if(values, [](double value) { return value <= 0; });
  if (values.empty()) return log ? Span{1, 10} : Span{0, 1};
  const auto [low, high] = std::ranges::minmax(values);
  if (log) {
    const double factor = std::pow(high > low ? high / low : 100, margin);
    return {low / factor, high * factor};
  }
  const bool flat = high - low <= 1e-9 * std::abs(high);
  const double room = margin * (!flat ? high - low : high != 0 ? std::abs(high) : 10);
  return {low >= 0 ? std::max(0.0, low - room) : low - room, high + room};
}

Span with_limits(Span span, const Axis& axis) {
  const Span limited{axis.min.value_or(span.low), axis.max.value_or(span.high)};
  return limited.low < limited.high ? limited : span;
}

std::vector<double> x_values(const Chart& chart) {
  std::set<double> values;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) values.insert(point.x);
  }
  return {values.begin(), values.end()};
}

Span x_span(const Chart& chart) {
  if (!chart.categories.empty()) return {-0.6, static_cast<double>(chart.categories.size()) - 0.4};
  std::vector<double> values = x_values(chart);
  if (chart.kind == Kind::steps) values.push_back(0);
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) {
      if (point.x_spread) values.insert(values.end(), {point.x - *point.x_spread, point.x + *point.x_spread});
    }
  }
  return with_limits(span_of(values, chart.x.log, chart.kind == Kind::scatter ? 0.14 : 0.04), chart.x);
}

Span y_span(const Chart& chart) {
  std::vector<double> values;
  for (const Series& series : chart.series) {
    for (const Point& point : series.points) {
      const double spread = point.spread.value_or(0);
      if (point.y) values.insert(values.end(), {std::max(0.0, *point.y - spread), *point.y + spread});
    }
  }
  if (chart.kind == Kind::bars) values.push_back(0);
  return with_limits(span_of(values, chart.y.log, 0.08), chart.y);
}

class Script {
 public:
  Script(const Chart& chart, const std::string& name)
      : chart_(chart), name_(name), y_(y_span(chart)), unit_(y_.high >= 2e6 ? 1e6 : 1) {}

  std::string text() const {
    return heading() + key() + x_axis() + y_axis() + shortfalls() + point_labels() + x_error_bars() + plot();
  }

 private:
  int key_columns() const {
    std::size_t widest = 0;
    for (const Series& series : chart_.series) widest = std::max(widest, key_text(chart_, series).size());
    return widest == 0 ? 0 : std::clamp(kCharactersAcross / static_cast<int>(widest + 9), 1, 4);
  }

  int key_rows() const {
    const int columns = key_columns();
    return columns == 0 ? 0 : (static_cast<int>(chart_.series.size()) + columns - 1) / columns;
  }

  // The lines of text that the categories need, if they are too crowded to lie flat; otherwise 0.
  int slanted_rows() const {
    std::size_t widest = 0;
    for (const std::string& category : chart_.categories) widest = std::max(widest, category.size());
    const bool crowded = (widest + 2) * chart_.categories.size() > kCharactersAcross;
    return crowded ? static_cast<int>(widest + 3) / 4 : 0;
  }

  std::string title() const {
    const std::string title = gnuplot_string(chart_.title);
    return chart_.note.empty() ? title : fmt::format(R"({} . "\n" . {})", title, gnuplot_string(chart_.note));
  }

  std::string heading() const {
    return fmt::format(
        "{0} To draw it again: gnuplot {1}.gp > {1}.svg; gnuplot -e {4} {1}.gp > {1}.pdf\n"
        "set encoding utf8\n"
        "if (exists(\"pdf\")) {{\n"
        "  set terminal pdfcairo size 6.4,{2}/100.0 noenhanced font \"Helvetica,13\" \\\n"
        "    fontscale 0.56 linewidth 1.4 pointscale 1.2\n"
        "}} else {{\n"
        "  set terminal svg size 640,{2} dynamic noenhanced font \"Helvetica,13\" background \"white\"\n"
        "}}\n"
        "set datafile separator comma\n"
        "set title {3}\n"
        "set border 3\n"
        "set tics nomirror out scale 0.6,0.3\n"
        "set grid ytics linetype 1 linecolor \"#dddddd\"\n"
        "set style fill solid 1 noborder\n"
        "of(series, value) = column(1) == series ? value : NaN\n",
        kScriptMark, name_, 380 + 20 * (key_rows() + slanted_rows()), title(), kAsPdf);
  }

  std::string key() const {
    if (key_rows() == 0) return "unset key\n";
    return fmt::format(
        "set key below vertical maxrows {} Left reverse samplen 2.5 height 0.5\n"
        "if (exists(\"pdf\")) {{ set key width 1 height 1.5 spacing 1.15 }}\n",
        key_rows());
  }

  // Names are set as labels: gnuplot would cut a tic's text short, and take it for a printf format.
  std::string category_tics() const {
    std::string text = "set xtics 1 format \" \"\n";
    const char* look = slanted_rows() > 0 ? "right rotate by 60 offset 0,-0.6" : "center offset 0,-1.1";
    for (std::size_t index = 0; index < chart_.categories.size(); ++index) {
      text += fmt::format("set label {} at first {}, graph 0 {}\n", gnuplot_string(chart_.categories[index]),
                          index, look);
    }
    return slanted_rows() > 0 ? text + fmt::format("set bmargin {}\n", slanted_rows() + key_rows() + 4)
                              : text;
  }

  // A few settings each get a tic, if they leave each other room.
  std::string x_tics() const {
    if (!chart_.categories.empty()) return category_tics();
    if (chart_.kind == Kind::scatter) return "set format x \"%.10g\"\n";
    const std::vector<double> values = x_values(chart_);
    if (chart_.kind == Kind::steps || values.empty() || values.size() > 12) return "";
    const double least = (values.back() - values.front()) / 20;
    const auto too_close = [&](double left, double right) { return right - left < least; };
    if (!chart_.x.log && std::ranges::adjacent_find(values, too_close) != values.end()) return "";
    return fmt::format("set xtics ({})\n", fmt::join(values, ", "));
  }

  std::string x_axis() const {
    const Span x = x_span(chart_);
    // Within one power of ten, a scatter's log axis would have no tics.
    const bool log =
        chart_.x.log && chart_.categories.empty() && (chart_.kind != Kind::scatter || x.high >= 10 * x.low);
    return fmt::format("set xlabel {} offset 0,{}\nset xrange [{:.9g}:{:.9g}]\n{}{}",
                       gnuplot_string(chart_.x.label), 0.5 - slanted_rows(), x.low, x.high,
                       log ? "set logscale x\n" : "", x_tics());
  }

  std::string y_axis() const {
    if (std::ranges::none_of(chart_.series, has_values)) {
      return fmt::format("set ylabel {}\nset yrange [0:1]\nunset ytics\n", gnuplot_string(chart_.y.label));
    }
    // Within one power of ten, a log axis would have no tics.
    const bool log = chart_.y.log && y_.high >= 10 * y_.low;
    return fmt::format("set ylabel {}\nset yrange [{:.12g}:{:.12g}]\nset format y \"%.10g\"\n{}",
                       gnuplot_string(chart_.y.label + (unit_ > 1 ? " (millions)" : "")), y_.low / unit_,
                       y_.high / unit_, log ? "set logscale y\n" : "");
  }

  double bar_width() const { return kGroupWidth / static_cast<double>(chart_.series.size()); }
  double shift(std::size_t index) const {
    return chart_.kind == Kind::bars ? (static_cast<double>(index) + 0.5) * bar_width() - kGroupWidth / 2 : 0;
  }
  static const char* colour(const Series& series) { return kColours[series.colour % kColours.size()]; }

  // Says where a value is absent, and where a mean stands for only some of its runs.
  std::string shortfall(std::size_t index, const Point& point) const {
    const Series& series = chart_.series[index];
    const double x = point.x + shift(index);
    if (point.y) {
      if (point.values == point.runs) return "";
      return fmt::format("set label \"{}/{}\" at {:.9g},{:.9g} left offset 0.6,0.6 font \",10\" front\n",
                         point.values, point.runs, x, *point.y / unit_);
    }
    if (chart_.kind != Kind::bars && !has_values(series)) return "";  // the key says it
    const std::string place =
        chart_.kind == Kind::bars ? "0.02 left" : fmt::format("0.98 right offset 0,{}", -3 * series.colour);
    return fmt::format("set label {} at first {:.9g}, graph {} rotate font \",10\" textcolor \"{}\"\n",
                       gnuplot_string(chart_.missing), x, place, colour(series));
  }

  std::string shortfalls() const {
    std::string labels;
    for (std::size_t index = 0; index < chart_.series.size(); ++index) {
      if (chart_.kind != Kind::bars && chart_.series[index].dash > 0) continue;
      for (const Point& point : chart_.series[index].points) labels += shortfall(index, point);
    }
    return labels;
  }

  // Where series have several measures, the first alone is labelled.
  std::string point_labels() const {
    std::string labels;
    for (const Series& series : chart_.series) {
      for (const Point& point : series.points) {
        if (point.label.empty() || !point.y || series.dash > 0) continue;
        labels += fmt::format(
            "set label {} at {:.9g},{:.9g} left offset 0.6,{} font \",10\" textcolor \"{}\" front\n",
            gnuplot_string(point.label), point.x, *point.y / unit_, point.values < point.runs ? -0.4 : 0.5,
            colour(series));
      }
    }
    return labels;
  }

  std::string x_error_bars() const {
    const Span x = x_span(chart_);
    std::string arrows;
    for (const Series& series : chart_.series) {
      for (const Point& point : series.points) {
        const double spread = point.x_spread.value_or(0);
        if (!point.y || spread == 0) continue;
        // A log axis has no place for what lies below its start.
        arrows += fmt::format("set arrow from {0:.9g},{2:.9g} to {1:.9g},{2:.9g} {4} linecolor \"{3}\"\n",
                              std::max(x.low, point.x - spread), point.x + spread, *point.y / unit_,
                              colour(series), kBarEnds);
      }
    }
    return arrows;
  }

  std::string y_error_bars(std::size_t index) const {
    const std::string low = fmt::format("($3-$4 > {0:.12g} ? $3-$4 : {0:.12g})", y_.low);
    return fmt::format(
        "\"{0}.csv\" skip 1 using ($2{1:+.6g}):(of({2}, $4 > 0 ? {3}/{4:.1f} : NaN))"
        ":(0):(($3+$4-{3})/{4:.1f}) with vectors {5} linecolor \"{6}\" notitle",
        name_, shift(index), index + 1, low, unit_, kBarEnds,
        chart_.kind == Kind::bars ? "black" : colour(chart_.series[index]));
  }

  std::string style(const Series& series) const {
    const std::string ink = fmt::format("linecolor \"{}\"", colour(series));
    const int dash = series.dash + series.colour / static_cast<int>(kColours.size());
    if (chart_.kind == Kind::bars) return fmt::format("boxes fill solid {:.2g} {}", 1.0 / (dash + 1), ink);
    const std::string line = fmt::format("linewidth 2 dashtype {} {}", dash % 5 + 1, ink);
    if (chart_.kind == Kind::steps) return "steps " + line;
    if (chart_.kind == Kind::scatter) {
      return fmt::format("points pointtype {} pointsize 0.8 {}",
                         kMarkers[(series.colour + series.dash) % kMarkers.size()], ink);
    }
    return fmt::format("linespoints pointtype {} pointsize 0.7 {}", kMarkers[series.colour % kMarkers.size()],
                       line);
  }

  std::string plot() const {
    std::vector<std::string> parts;
    for (std::size_t index = 0; index < chart_.series.size(); ++index) {
      const Series& series = chart_.series[index];
      const std::string data = fmt::format("\"{}.csv\" skip 1 using ($2{:+.6g}):(of({}, $3/{:.1f}))", name_,
                                           shift(index), index + 1, unit_);
      parts.push_back(fmt::format("{} with {} title {}", has_values(series) ? data : "keyentry",
                                  style(series), gnuplot_string(key_text(chart_, series))));
      if (std::ranges::any_of(series.points, [](const Point& point) { return point.spread > 0; })) {
        parts.push_back(y_error_bars(index));
      }
    }
    if (std::ranges::none_of(chart_.series, has_values)) parts.emplace_back("NaN notitle");
    const std::string boxes =
        chart_.kind == Kind::bars ? fmt::format("set boxwidth {:.6g} absolute\n", 0.92 * bar_width()) : "";
    return fmt::format("{}plot {}\n", boxes, fmt::join(parts, ", \\\n     "));
  }

  const Chart& chart_;
  const std::string& name_;
  Span y_;
  double unit_;
};

}  // namespace

std::string gnuplot_script(const Chart& chart, const std::string& name) { return Script(chart, name).text(); }

}  // namespace eonplan::plots
