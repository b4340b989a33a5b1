// A forecast as text, and as a workbook.
#include <fmt/core.h>

#include <map>

#include "report/forecast/forecast_output.hpp"
#include "report/plan_workbook.hpp"
#include "report/summary/summary.hpp"
#include "report/work/work_output.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::forecast {
namespace {

double spend_on(const BillRow& row) { return row.to_buy.value_or(0) * row.unit_price; }

TableRows years_table(const Forecast& forecast) {
  TableRows rows{{"year", "gbps", "unserved_gbps", "spend", "cost", "currency", "watts", "gap", "demands",
                  "services", "lightpaths_added", "lightpaths_released", "lightpaths_moved"}};
  for (const YearFigures& one : forecast.years) {
    rows.push_back({one.year, one.gbps, one.unserved_gbps, one.spend, one.cost, forecast.currency, one.watts,
                    one.gap, one.demands, one.services, one.work.count(work::Change::added),
                    one.work.count(work::Change::released), one.work.count(work::Change::moved)});
  }
  return rows;
}

TableRows purchases_table(const Forecast& forecast) {
  TableRows rows{{"year", "place", "item", "to_buy", "unit_price", "spend"}};
  for (const YearFigures& one : forecast.years) {
    std::multimap<std::optional<std::string>, const BillRow*> by_place;
    for (const BillRow& row : one.purchases) by_place.emplace(row.place, &row);
    for (const auto& [place, row] : by_place)
      rows.push_back({one.year, place, row->item, row->to_buy, row->unit_price, spend_on(*row)});
  }
  return rows;
}

// The spend at each node and on each link, with a column for each year.
TableRows sites_table(const Forecast& forecast) {
  TableRows rows{{"place"}};
  std::map<std::optional<std::string>, std::vector<double>> spends;
  for (std::size_t y = 0; y < forecast.years.size(); ++y) {
    rows.front().emplace_back(std::to_string(forecast.years[y].year));
    for (const BillRow& row : forecast.years[y].purchases) {
      std::vector<double>& own = spends.try_emplace(row.place, forecast.years.size() + 1).first->second;
      own[y] += spend_on(row);
      own.back() += spend_on(row);
    }
  }
  rows.front().emplace_back("total");
  for (const auto& [place, by_year] : spends) {
    rows.push_back({place});
    rows.back().insert(rows.back().end(), by_year.begin(), by_year.end());
  }
  return rows;
}

TableRows outlook_table(const Forecast& forecast) {
  TableRows rows{{"link", "lights_fibre_in", "runs_out_in", "year", "used_slots", "slots", "lit_fibres"}};
  for (const LinkOutlook& link : forecast.links) {
    for (int year = forecast.span.from; const std::optional<LinkInYear>& one : link.years) {
      if (one) {
        rows.push_back({link.id, link.lights_fibre_in, link.runs_out_in, year, one->used_slots, one->slots,
                        one->lit_fibres});
      }
      ++year;
    }
  }
  return rows;
}

TableRows work_table(const Forecast& forecast) {
  TableRows rows = work::steps_table({});
  rows.front().insert(rows.front().begin(), "year");
  for (const YearFigures& one : forecast.years) {
    const TableRows steps = work::steps_table(one.work);
    for (auto step = steps.begin() + 1; step != steps.end(); ++step) {
      rows.push_back({one.year});
      rows.back().insert(rows.back().end(), step->begin(), step->end());
    }
  }
  return rows;
}

std::string links_by_year(const Forecast& forecast, const char* title,
                          std::optional<int> LinkOutlook::*when) {
  std::map<int, std::vector<std::string>> ids;
  for (const LinkOutlook& link : forecast.links) {
    if (const std::optional<int> year = link.*when) ids[*year].push_back(link.id);
  }
  std::string text = ids.empty() ? "" : fmt::format("\n{}\n", title);
  for (const auto& [year, links] : ids) text += fmt::format("  {}  {}\n", year, first_few(links, 4));
  return text;
}

}  // namespace

std::string forecast_text(const Forecast& forecast) {
  const Years& span = forecast.span;
  std::string text = fmt::format("{}: a forecast from {} to {}", forecast.scenario, span.from, span.to);
  if (!forecast.is_complete())
    text += fmt::format(", with {} of {} years done", forecast.years.size(), span.to - span.from + 1);
  const auto line = [&](const std::string& year, const std::string& gbps, const std::string& unserved,
                        const std::string& added, const std::string& gap, const std::string& spend) {
    text += fmt::format("\n  {:<5}{:>12}{:>10}{:>16}{:>9}{:>16}", year, gbps, unserved, added, gap, spend);
  };
  text += "\n";
  line("year", "Gb/s", "unserved", "new lightpaths", "gap",
       forecast.currency.empty() ? "spend" : "spend, " + forecast.currency);
  for (const YearFigures& one : forecast.years) {
    line(std::to_string(one.year), figure(one.gbps), figure(one.unserved_gbps),
         figure(one.work.count(work::Change::added)), one.gap ? percent(*one.gap) : "", figure(one.spend));
    if (one.is_reused) text += "  from an earlier run";
  }
  line("total", "", "", "", "", figure(forecast.spend()));
  text +=
      "\n\nA year's gap is to the best plan on top of the year before, not to the best series of plans.\n";
  text += links_by_year(forecast, "Links that light another fibre", &LinkOutlook::lights_fibre_in) +
          links_by_year(forecast, "Links that run out", &LinkOutlook::runs_out_in);
  std::string notes;
  for (const YearFigures& one : forecast.years) {
    for (const std::string& note : one.notes) notes += fmt::format("  {}  {}\n", one.year, note);
  }
  return notes.empty() ? text : text + "\nNotes\n" + notes;
}

std::string forecast_workbook(const Forecast& forecast) {
  return workbook_of({{"Years", years_table(forecast)},
                      {"Purchases", purchases_table(forecast)},
                      {"Sites", sites_table(forecast)},
                      {"Links", outlook_table(forecast)},
                      {"Changes", work_table(forecast)}});
}

}  // namespace eonplan::forecast
