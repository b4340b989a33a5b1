#include "report/plots/chart.hpp"
#include "report/plots/gnuplot_text.hpp"
#include "scenario/support/csv_output.hpp"

namespace eonplan::plots {

// The numbers come first, so that no name can shift the columns that gnuplot reads.
std::string chart_csv(const Chart& chart) {
  const bool is_scatter = chart.kind == Kind::scatter;
  std::vector<CsvCell> cells{"series_number", "x", "y", "spread", "runs", "values", "series", "category"};
  if (is_scatter) cells.emplace_back("x_spread");
  std::string csv = csv_row(cells);
  int number = 0;
  for (const Series& series : chart.series) {
    ++number;
    for (const Point& point : series.points) {
      const std::string category =
          chart.categories.empty() ? point.label : chart.categories[static_cast<std::size_t>(point.x)];
      cells = {number,
               point.x,
               point.y,
               point.spread,
               point.runs,
               point.values,
               on_one_line(series.name),
               on_one_line(category)};
      if (is_scatter) cells.emplace_back(point.x_spread);
      csv += csv_row(cells);
    }
  }
  return csv;
}

}  // namespace eonplan::plots
