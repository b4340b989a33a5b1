// The keys of nodes, links, SRLGs, modulations, demands and lightpaths.
#include <algorithm>
#include <cmath>

#include "scenario/keys/keys.hpp"
#include "scenario/keys/map_keys.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

Type<int> slot_count() { return integer(1, limits::kSlots); }
Type<double> decibels() { return number(0, limits::kDecibels); }
Type<std::vector<int>> link_list() { return list_of(link(), 1, limits::kLinks); }

// For an item's own value of a key of `optics`.
Type<double> like(double Optics::*member) {
  return number(optics_key(member).least, optics_key(member).most);
}

Key<Outages> cuts_per_year() {
  return key("cuts_per_year", &Outages::cuts_per_year, number(0, limits::kCutsPerYear), "Failures a year",
             kNoBearing);
}

Key<Outages> repair_hours() {
  return key("repair_hours", &Outages::repair_hours, number(0, limits::kRepairHours),
             "The mean time to repair", kNoBearing);
}

Key<Node> coordinate(const char* name, std::optional<double> Node::*member, double most, const char* other,
                     const char* description) {
  return key(name, member, number(-most, most), description, {.goes_with = other, .bears_on_plan = false});
}

// A span with nothing but a length is just that number.
Type<Span> span() {
  const Type<double> km = number(0, limits::kKm);
  return {any_of({km.shape, span_keys().shape()}),
          [km](const yaml::Value& value, const Names& names) {
            return value.is_map() ? span_keys().read(value, names) : Span{km.read(value, names)};
          },
          [](const Span& one, const Scenario& scenario) {
            const std::vector<Entry> entries = span_keys().entries(one, scenario);
            return entries.size() == 1 ? entries[0].second : flow_map(entries);
          }};
}

// All of a demand's keys but those that tie it to two nodes, and then those that choose the nodes.
std::vector<Key<Demand>> keys_for_any_pair() {
  std::vector<Key<Demand>> keys = demand_keys().keys();
  const std::vector<std::string> listed_only{"id", "from", "to", "active", "backup"};
  std::erase_if(keys,
                [&](const Key<Demand>& key) { return std::ranges::count(listed_only, key.info.name) > 0; });
  keys.push_back({{"all_pairs", boolean().shape, "One demand for each pair of nodes"}});
  keys.push_back({{"random", integer(1, limits::kDemands).shape, "How many distinct pairs to draw"}});
  keys.push_back({{"seed", {Shape::Kind::integer, 0, HUGE_VAL}, "Of that draw"}});
  return keys;
}

}  // namespace

const Table<Node>& node_keys() {
  static const Table<Node> table({
      key("id", &Node::id, name(), "What links and demands call it", kRequired),
      key("name", &Node::name, name_or_empty(), "A longer name, for the report", kNoBearing),
      coordinate("lat", &Node::lat, 90, "lon", "Degrees north"),
      coordinate("lon", &Node::lon, 360, "lat", "Degrees east"),
      coordinate("x", &Node::x, limits::kCoordinate, "y", "In a drawing that is no map"),
      coordinate("y", &Node::y, limits::kCoordinate, "x", "In a drawing that is no map"),
      within(&Node::outages, cuts_per_year()),
      within(&Node::outages, repair_hours()),
  });
  return table;
}

const Table<Link>& link_keys() {
  static const Table<Link> table({
      key("id", &Link::id, name(), "FROM-TO by default"),
      key("from", &Link::from, node(), "The node at one end", kRequired),
      key("to", &Link::to, node(), "The node at the other", kRequired),
      key("km", &Link::km, number(0, limits::kKm), "Its length; by default that of its route",
          {.required_without = "route", .written_if = kAlwaysWritten.written_if}),
      key("slots", &Link::slots, slot_count(), "Its own capacity"),
      key("fibres", &Link::fibres, fibre_count(), "Or a number; in place of spectrum.fibres"),
      key("loss_db_km", &Link::loss_db_km, like(&Optics::loss_db_km), "The fibre's attenuation"),
      key("gsnr_db", &Link::gsnr_db, decibels(), "As measured over this link alone"),
      key("spans", &Link::spans, list_of(span(), 0, limits::kSpans),
          "The fibre between amplifiers, or just its km"),
      within(&Link::outages, cuts_per_year()),
      within(&Link::outages, repair_hours()),
      key("route", &Link::route, route(), "Where it runs, as [[lon, lat], ...]", kNoBearing),
  });
  return table;
}

const Table<Span>& span_keys() {
  static const Table<Span> table({
      key("km", &Span::km, number(0, limits::kKm), "Its length", kRequired),
      key("loss_db_km", &Span::loss_db_km, like(&Optics::loss_db_km), "In place of its link's"),
      key("extra_loss_db", &Span::extra_loss_db, decibels(), "Of connectors and splices"),
  });
  return table;
}

const Table<Srlg>& srlg_keys() {
  static const Table<Srlg> table({
      key("id", &Srlg::id, name(), "What plans and `avoid` call it", kRequired),
      key("links", &Srlg::links, link_list(), "Those that fail together", kRequired),
      within(&Srlg::outages, cuts_per_year()),
      within(&Srlg::outages, repair_hours()),
  });
  return table;
}

const Table<Modulation>& modulation_keys() {
  constexpr KeyRules kWithOsnr{.goes_with = "osnr_db"};
  static const Table<Modulation> table(
      {
          key("name", &Modulation::name, name(), "What plans call it", kRequired),
          key("reach_km", &Modulation::reach_km, number(0, limits::kReachKm),
              "The longest segment; optional with osnr_db", {.required_without = "osnr_db"}),
          key("gbps", &Modulation::gbps, gbps(), "The rate of one carrier", kRequired),
          key("slots", &Modulation::slots, slot_count(), "The slots that carry gbps", kAlwaysWritten),
          key("baud_gbd", &Modulation::baud_gbd, number(1, 1000), "Of one carrier; goes with osnr_db",
              kWithOsnr),
          key("osnr_db", &Modulation::osnr_db, decibels(), "The least GSNR that its receiver needs",
              {.goes_with = "baud_gbd"}),
          key("tx_osnr_db", &Modulation::tx_osnr_db, like(&Optics::tx_osnr_db), "The transmitter's own noise",
              kWithOsnr),
          key("penalty_db", &Modulation::penalty_db, decibels(), "Needed on top of osnr_db", kWithOsnr),
      },
      {.reach_km = kNoReachLimit});
  return table;
}

const Table<Demand>& demand_keys() {
  static const Table<Demand> table({
      key("id", &Demand::id, name(), "FROM-TO by default"),
      key("from", &Demand::from, node(), "The node at one end", kRequired),
      key("to", &Demand::to, node(), "The node at the other", kRequired),
      key("gbps", &Demand::gbps, gbps(), "Its rate; optional with slots", {.required_without = "slots"}),
      key("slots", &Demand::slots, slot_count(), "The width on any path"),
      key("max_km", &Demand::max_km, number(0, limits::kReachKm), "Of each path"),
      key("avoid", &Demand::avoid, elements(), "What neither path may touch: node:ID, link:ID or srlg:ID"),
      key("protection", &Demand::protection, protection(), "In place of the scenario's"),
      key("priority", &Demand::priority, number(limits::kLeastFactor, limits::kFactor),
          "Its weight, where not all can be served"),
      key("active", &Demand::active, link_list(), "The links that its active path must take, in order"),
      key("backup", &Demand::backup, link_list(), "The links that its backup must take, in order"),
      key("min_availability", &Demand::min_availability, share_of_time(), "A share of the time, as 0.9999",
          kNoBearing),
      {{"count", integer(1, limits::kDemands).shape, "How many such demands"}},
  });
  return table;
}

const Table<Demand>& generated_demand_keys() {
  static const Table<Demand> table(keys_for_any_pair(), {}, /*or_file=*/true);
  return table;
}

const Table<existing::LitRow>& lightpath_keys() {
  using existing::LitRow;
  const auto segment = [](const Key<Segment>& one) { return within(&LitRow::segment, one); };
  static const Table<LitRow> table({
      key("demand", &LitRow::demand, name(), "Its id", kRequired),
      key("role", &LitRow::is_backup, word<bool>({"active", "backup"}), "Which of its paths this is",
          kAlwaysWritten),
      segment(key("links", &Segment::links, list_of(name(), 1, limits::kLinks), "In order", kRequired)),
      segment(key("modulation", &Segment::modulation, name(), "Its name", kRequired)),
      segment(key("slots", &Segment::slots, slot_count(), "With the guard slots", kRequired)),
      segment(key("first_slot", &Segment::first_slot, integer(0, limits::kSlots - 1), "Counted from 0")),
      segment(key("fibres", &Segment::fibres, list_of(integer(0, limits::kFibres - 1), 0, limits::kLinks),
                  "One for each link, counted from 0")),
  });
  return table;
}

}  // namespace eonplan::keys
