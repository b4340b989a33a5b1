#include "validator/availability/availability.hpp"
#include "validator/output_json.hpp"

namespace eonplan::availability {
namespace {

using output::list_of, output::or_null, output::OutputJson, output::risk_object;

OutputJson demand_object(const Demand& demand, const DemandDowntime& downtime) {
  return {{"id", demand.id},
          {"availability", 1 - downtime.down()},
          {"downtime_minutes", downtime.minutes()},
          {"contention_minutes", downtime.contention * kMinutesAYear},
          {"error_bound", downtime.error},
          {"served", downtime.served},
          {"min_availability", or_null(downtime.min_availability)}};
}

OutputJson miss_object(const rules::Traffic& traffic, int d, const DemandDowntime& downtime) {
  const auto link_id = [&](int e) { return traffic.scenario.links[e].id; };
  OutputJson object = {
      {"id", traffic.scenario.demands[d].id}, {"min_availability", or_null(downtime.min_availability)},
      {"availability", 1 - downtime.down()},  {"certain", downtime.surely_misses()},
      {"dedicated_is_enough", false},         {"dedicated_availability", nullptr},
      {"dedicated_links", nullptr},           {"remedy", nullptr}};
  if (const std::optional<Dedicated>& dedicated = downtime.dedicated;
      dedicated && !dedicated->links.empty()) {
    object["dedicated_is_enough"] = downtime.allows(dedicated->down);
    object["dedicated_availability"] = 1 - dedicated->down;
    object["dedicated_links"] = list_of(dedicated->links, link_id);
  }
  if (!downtime.has_remedy()) return object;
  const Dedicated& best = *downtime.best();
  object["remedy"] = {
      {"protection", name_of(Protection::dedicated)},
      {"active", list_of(best.active.empty() ? traffic.services[d].active.links : best.active, link_id)},
      {"backup", list_of(best.links, link_id)},
      {"availability", 1 - best.down}};
  return object;
}

}  // namespace

std::string downtime_json(const rules::Traffic& traffic, const Downtime& downtime) {
  const Scenario& scenario = traffic.scenario;
  OutputJson demands = OutputJson::array(), missed = OutputJson::array();
  for (int d = 0; d < std::ssize(downtime.demands); ++d) {
    const DemandDowntime& one = downtime.demands[d];
    demands.push_back(demand_object(scenario.demands[d], one));
    if (one.may_miss()) missed.push_back(miss_object(traffic, d, one));
  }
  const auto pair_object = [&](const RiskPair& pair) -> OutputJson {
    return {{"first", risk_object(traffic.risks.name(pair.first))},
            {"second", risk_object(traffic.risks.name(pair.second))},
            {"lost_gbps", pair.lost_gbps},
            {"minutes", pair.share * kMinutesAYear}};
  };
  OutputJson object = {
      {"format", 1},
      {"mean_availability", 1 - downtime.mean},
      {"mean_downtime_minutes", downtime.mean * kMinutesAYear},
      {"mean_contention_minutes", downtime.mean_contention * kMinutesAYear},
      {"worst_downtime_minutes", downtime.worst * kMinutesAYear},
      {"error_bound", downtime.error_bound},
      {"defaults_used", list_of(downtime.defaults, [](const UsedDefault& used) { return used.key; })},
      {"demands", demands},
      {"missed", missed},
      {"worst_pairs", list_of(downtime.worst_pairs, pair_object)}};
  if (downtime.maintenance)
    object["maintenance"] = output::maintenance_object(traffic, *downtime.maintenance);
  return output::indented(object);
}

}  // namespace eonplan::availability
