#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A plot as data, and as the two files that gnuplot draws it from.
namespace eonplan::plots {

enum class Kind { lines, bars, steps, scatter };

struct Point {
  double x = 0;                  // with categories, the index of one
  std::optional<double> y;       // none: no run gave a value, and the plot says so
  std::optional<double> spread;  // drawn above and below y
  int runs = 1;
  int values = 1;                  // the runs that gave a value
  std::string label;               // written beside it
  std::optional<double> x_spread;  // in a scatter, drawn left and right of x
};

struct Series {
  std::string name;
  int colour = 0;             // equal numbers give equal colours and markers
  int dash = 0;               // 0 is solid
  std::vector<Point> points;  // by rising x
};

struct Axis {
  std::string label;
  bool log = false;
  std::optional<double> min, max;
};

struct Chart {
  Kind kind = Kind::lines;
  std::string title;
  Axis x, y;
  std::vector<std::string> categories;  // empty where x is a number; bars always have them
  std::string missing = "no value";     // stands where a value is absent
  std::string note;                     // a line below the title
  std::vector<Series> series;
};

// One row a point.
std::string chart_csv(const Chart& chart);

// The first line of every script.
inline constexpr std::string_view kScriptMark = "# Written by eonplan.";

// A command for gnuplot's -e that makes a script write PDF.
inline constexpr const char* kAsPdf = "pdf=1";

// Reads NAME.csv from the current folder and writes SVG to standard output. No text of the chart's can
// become a command.
std::string gnuplot_script(const Chart& chart, const std::string& name);

}  // namespace eonplan::plots
