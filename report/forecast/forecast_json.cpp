// A forecast as JSON, and the page that shows it.
#include <nlohmann/json.hpp>

#include "report/forecast/forecast_output.hpp"
#include "report/map_lines.hpp"
#include "report/page.hpp"

namespace eonplan::forecast {
namespace {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json year_json(const YearFigures& one) {
  Json purchases = Json::array();
  for (const BillRow& row : one.purchases) {
    const double count = row.to_buy.value_or(0);
    purchases.push_back({{"item", row.item},
                         {"place", or_null(row.place)},
                         {"to_buy", count},
                         {"unit_price", row.unit_price},
                         {"spend", count * row.unit_price}});
  }
  return {{"year", one.year},
          {"gbps", one.gbps},
          {"unserved_gbps", one.unserved_gbps},
          {"spend", one.spend},
          {"cost", one.cost},
          {"watts", or_null(one.watts)},
          {"status", one.status},
          {"gap", or_null(one.gap)},
          {"demands", one.demands},
          {"services", one.services},
          {"lightpaths",
           {{"added", one.work.count(work::Change::added)},
            {"released", one.work.count(work::Change::released)},
            {"moved", one.work.count(work::Change::moved)}}},
          {"hits", one.work.hits()},
          {"notes", one.notes},
          {"purchases", std::move(purchases)}};
}

Json link_json(const LinkOutlook& link, int year) {
  Json years = Json::array();
  for (const std::optional<LinkInYear>& one : link.years) {
    if (one) {
      years.push_back({{"year", year},
                       {"used_slots", one->used_slots},
                       {"slots", or_null(one->slots)},
                       {"lit_fibres", one->lit_fibres}});
    }
    ++year;
  }
  return {{"id", link.id},
          {"fills_in", or_null(link.fills_in())},
          {"lights_fibre_in", or_null(link.lights_fibre_in)},
          {"runs_out_in", or_null(link.runs_out_in)},
          {"years", std::move(years)}};
}

Json whole_json(const Forecast& forecast) {
  Json years = Json::array(), links = Json::array();
  for (const YearFigures& one : forecast.years) years.push_back(year_json(one));
  for (const LinkOutlook& link : forecast.links) links.push_back(link_json(link, forecast.span.from));
  return {{"format", 1},
          {"scenario", forecast.scenario},
          {"from", forecast.span.from},
          {"to", forecast.span.to},
          {"growth", forecast.span.growth},
          {"complete", forecast.is_complete()},
          {"currency", forecast.currency.empty() ? Json() : Json(forecast.currency)},
          {"spend", forecast.spend()},
          {"years", std::move(years)},
          {"links", std::move(links)}};
}

// As report/page/script/types.d.ts describes a Network.
Json network_json(const Scenario& all) {
  Json nodes = Json::array(), links = Json::array(), routes = Json::array();
  for (const Node& node : all.nodes) {
    nodes.push_back({{"id", node.id},
                     {"name", node.name},
                     {"lat", or_null(node.lat)},
                     {"lon", or_null(node.lon)},
                     {"x", or_null(node.x)},
                     {"y", or_null(node.y)}});
  }
  for (const Link& link : all.links) links.push_back({{"from", link.from}, {"to", link.to}, {"km", link.km}});
  for (const report::MapLines lines(all); const Polyline& route : lines.routes) {
    Json& points = routes.emplace_back(Json::array());
    for (const Position& point : route) points.push_back(Json::array({point.lon, point.lat}));
  }
  return {{"nodes", nodes}, {"links", links}, {"routes", routes}, {"places", Json::array()}};
}

// A note may quote a solver, whose output need not be UTF-8.
std::string text_of(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string forecast_json(const Forecast& forecast) { return text_of(whole_json(forecast), 2) + "\n"; }

std::string forecast_html(const Forecast& forecast, const Scenario& all) {
  Json data = whole_json(forecast);
  data["network"] = network_json(all);
  return report::with_data(report::forecast_page_without_data(), text_of(data, -1));
}

}  // namespace eonplan::forecast
