// The keys of nodes, links, SRLGs, modulations and demands.
#include <fmt/core.h>

#include <cmath>

#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/contract_keys.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/keys/map_keys.hpp"
#include "scenario/keys/measures.hpp"
#include "scenario/keys/year_keys.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

Type<int> slot_count() { return integer(1, limits::kSlots); }
Type<double> decibels() { return measured(Measure::db, 0, limits::kDecibels); }
Type<double> length(double most) { return measured(Measure::km, 0, most); }
Type<std::vector<int>> link_list() { return list_of(link(), 1, limits::kLinks); }

// For an item's own value of a key of `optics`.
Type<double> like(Measure measure, double Optics::*member) {
  return measured(measure, optics_key(member).least, optics_key(member).most);
}

Key<Outages> cuts_per_year() {
  return key("cuts_per_year", &Outages::cuts_per_year, number(0, limits::kCutsPerYear), "Failures a year",
             kNoBearing);
}

Key<Outages> repair_hours() {
  return key("repair_hours", &Outages::repair_hours, measured(Measure::hours, 0, limits::kRepairHours),
             "The mean time to repair", kNoBearing);
}

// Another way to state cuts_per_year, as which it is written.
Key<Outages> failure_rate(const char* name, const Type<double>& type, double (*cuts_of)(double),
                          const char* description) {
  return {
      {name, type.shape, description, {.bears_on_plan = false, .restates = "cuts_per_year"}},
      [=](const yaml::Value& value, const Names& names, Outages& outages) {
        const double cuts = cuts_of(type.read(value, names));
        // Data sheets round their figures.
        if (outages.cuts_per_year && std::abs(cuts - *outages.cuts_per_year) > 0.05 * cuts) {
          value.fail(fmt::format("this is {:g} failures a year, but another key gives {:g}; keep one of them",
                                 cuts, *outages.cuts_per_year));
        }
        outages.cuts_per_year = outages.cuts_per_year.value_or(cuts);
      }};
}

template <class Item>
std::vector<Key<Item>> with_outages(std::vector<Key<Item>> keys) {
  constexpr double kYearHours = 8760, kFitHours = 1e9;
  const Type<double> hours = measured(Measure::hours, 0.01, 1e12);
  const auto per_year = [](double between) { return kYearHours / between; };
  for (const Key<Outages>& one :
       {cuts_per_year(), repair_hours(),
        failure_rate("mttf_hours", hours, per_year, "The mean time to failure"),
        failure_rate("mtbf_hours", hours, per_year, "The mean time between failures"),
        failure_rate(
            "fit", number(0, 1e11), [](double fit) { return fit * kYearHours / kFitHours; },
            "Failures in a billion hours")}) {
    keys.push_back(within(&Item::outages, one));
  }
  return keys;
}

Key<Demand> demand_protection() {
  Key<Demand> own = key("protection", &Demand::protection, protection(), "In place of the scenario's");
  own.read = [](const yaml::Value& value, const Names&, Demand& demand) {
    demand.protection = read_protection(value, demand.protection);
  };
  return own;
}

Key<Node> coordinate(const char* name, std::optional<double> Node::*member, double most, const char* other,
                     const char* description) {
  return key(name, member, number(-most, most), description, {.goes_with = other, .bears_on_plan = false});
}

// A span with nothing but a length is just that number.
Type<Span> span() {
  const Type<double> km = length(limits::kKm);
  return {any_of({km.shape, span_keys().shape()}),
          [km](const yaml::Value& value, const Names& names) {
            return value.is_map() ? span_keys().read(value, names) : Span{km.read(value, names)};
          },
          [](const Span& one, const Scenario& scenario) {
            const std::vector<Entry> entries = span_keys().entries(one, scenario);
            return entries.size() == 1 ? entries[0].second : flow_map(entries);
          }};
}

// For a link's or a span's own fibre.
template <class Item>
Key<Item> fibre_key(std::optional<double> Item::*member, double Optics::*usual) {
  const OpticsKey& like = optics_key(usual);
  return key(like.name, member, number(like.least, like.most), "Of its own fibre");
}

const Table<MeasuredGsnr>& measured_gsnr_keys() {
  static const Table<MeasuredGsnr> table({
      key("modulation", &MeasuredGsnr::modulation, name(), "Its name", kRequired),
      key("gsnr_db", &MeasuredGsnr::gsnr_db, decibels(), "As measured over this link alone", kRequired),
  });
  return table;
}

Type<std::vector<MeasuredGsnr>> measured_gsnrs() {
  Type<std::vector<MeasuredGsnr>> type = list_of(map_of(measured_gsnr_keys()), 0, limits::kModulations);
  type.read = [read = type.read](const yaml::Value& list, const Names& names) {
    Ids seen("modulation");
    for (const yaml::Value& item : read_list(list, limits::kModulations)) seen.add(item.get("modulation"));
    return read(list, names);
  };
  return type;
}

Key<Link> of_line(const Key<LineSystem>& own) { return within(&Link::line, own); }

Type<PenaltyTable> penalty_table(double most) {
  const auto read = [most](const yaml::Value& list, const Names&) {
    PenaltyTable table;
    for (const yaml::Value& item : read_list(list, limits::kPenaltyPoints)) {
      const std::vector<yaml::Value> pair = item.is_list() ? item.items() : std::vector<yaml::Value>();
      if (pair.size() != 2) item.fail("must be an amount and its penalty in dB, as [4, 0.5]");
      const PenaltyPoint point{pair[0].number(0, most), pair[1].number(0, limits::kDecibels)};
      if (!table.empty() && (point.at <= table.back().at || point.db < table.back().db))
        item.fail("must have a greater amount than the point before it, and no less of a penalty");
      table.push_back(point);
    }
    return table;
  };
  const auto text = [](const PenaltyTable& table, const Scenario&) {
    std::string inside;
    for (const auto [at, db] : table)
      inside += fmt::format("{}[{}, {}]", inside.empty() ? "" : ", ", number_text(at), number_text(db));
    return "[" + inside + "]";
  };
  return {list_shape(list_shape(number(0, most).shape, 2, 2), 0, limits::kPenaltyPoints), read, text};
}

}  // namespace

const Table<Node>& node_keys() {
  static const Table<Node> table(with_outages<Node>({
      key("id", &Node::id, name(), "What links and demands call it", kRequired),
      key("name", &Node::name, name_or_empty(), "A longer name, for the report", kNoBearing),
      coordinate("lat", &Node::lat, 90, "lon", "Degrees north"),
      coordinate("lon", &Node::lon, 360, "lat", "Degrees east"),
      coordinate("x", &Node::x, limits::kCoordinate, "y", "In a drawing that is no map"),
      coordinate("y", &Node::y, limits::kCoordinate, "x", "In a drawing that is no map"),
  }));
  return table;
}

const Table<Link>& link_keys() {
  static const Table<Link> table(with_outages<Link>({
      key("id", &Link::id, name(), "FROM-TO by default"),
      key("from", &Link::from, node(), "The node at one end", kRequired),
      key("to", &Link::to, node(), "The node at the other", kRequired),
      key("km", &Link::km, length(limits::kKm), "Its length; by default that of its route",
          {.required_without = "route", .written_if = kAlwaysWritten.written_if}),
      key("slots", &Link::slots, slot_count(), "Its own capacity"),
      key("fibres", &Link::fibres, fibre_count(), "Or a number; in place of spectrum.fibres"),
      key("slot_price", &Link::slot_price, price(), "Of one slot, in place of costs.slot_km by its km"),
      key("fibre_price", &Link::fibre_price, price(),
          "Of one lit fibre, in place of costs.fibre_km by its km"),
      key("loss_db_km", &Link::loss_db_km, like(Measure::db_per_km, &Optics::loss_db_km),
          "The fibre's attenuation"),
      key("gsnr_db", &Link::gsnr_db, decibels(), "As measured over this link alone"),
      key("spans", &Link::spans, list_of(span(), 0, limits::kSpans),
          "The fibre between amplifiers, or just its km"),
      of_line(fibre_key(&LineSystem::dispersion_ps_nm_km, &Optics::dispersion_ps_nm_km)),
      of_line(fibre_key(&LineSystem::gamma_per_w_km, &Optics::gamma_per_w_km)),
      of_line(key("roadm_output_dbm", &LineSystem::roadm_output_dbm,
                  like(Measure::db, &Optics::roadm_output_dbm), "The lesser of its two ROADMs'")),
      of_line(key("boosters", &LineSystem::boosters, word<Boosters>({"both", "from", "to", "neither"}),
                  "The ends that have one")),
      of_line(key("cd_ps_nm", &LineSystem::cd_ps_nm, number(0, limits::kPsPerNm), "Its whole dispersion")),
      of_line(key("pmd_ps", &LineSystem::pmd_ps, number(0, limits::kPicoseconds),
                  "Of all its fibre and amplifiers")),
      of_line(key("pdl_db", &LineSystem::pdl_db, decibels(), "Of all its amplifiers")),
      of_line(key("measured", &LineSystem::measured, measured_gsnrs(), "Its gsnr_db for single modulations")),
      key("route", &Link::route, route(), "Where it runs, as [[lon, lat], ...]", kNoBearing),
      within(&Link::lifetime, from_year()),
      within(&Link::lifetime, until_year()),
  }));
  return table;
}

const Table<Span>& span_keys() {
  static const Table<Span> table({
      key("km", &Span::km, length(limits::kKm), "Its length", kRequired),
      key("loss_db_km", &Span::loss_db_km, like(Measure::db_per_km, &Optics::loss_db_km),
          "In place of its link's"),
      key("extra_loss_db", &Span::extra_loss_db, decibels(), "Of connectors and splices"),
      fibre_key(&Span::dispersion_ps_nm_km, &Optics::dispersion_ps_nm_km),
      fibre_key(&Span::gamma_per_w_km, &Optics::gamma_per_w_km),
      key("spliced", &Span::spliced, boolean(), "Whether it stays one span, however long"),
  });
  return table;
}

const Table<Srlg>& srlg_keys() {
  static const Table<Srlg> table(with_outages<Srlg>({
      key("id", &Srlg::id, name(), "What plans and `avoid` call it", kRequired),
      key("links", &Srlg::links, link_list(), "Those that fail together", kRequired),
  }));
  return table;
}

const Table<Modulation>& modulation_keys() {
  constexpr KeyRules kWithOsnr{.goes_with = "osnr_db"};
  static const Table<Modulation> table(
      {
          key("name", &Modulation::name, name(), "What plans call it", kRequired),
          key("reach_km", &Modulation::reach_km, length(limits::kReachKm),
              "The longest segment; optional with osnr_db", {.required_without = "osnr_db"}),
          key("gbps", &Modulation::gbps, gbps(), "The rate of one carrier", kRequired),
          key("slots", &Modulation::slots, slot_count(), "The slots that carry gbps", kAlwaysWritten),
          key("baud_gbd", &Modulation::baud_gbd, measured(Measure::gbd, 1, 1000),
              "Of one carrier; goes with osnr_db", kWithOsnr),
          key("osnr_db", &Modulation::osnr_db, decibels(), "The least GSNR that its receiver needs",
              {.goes_with = "baud_gbd"}),
          key("tx_osnr_db", &Modulation::tx_osnr_db, like(Measure::db, &Optics::tx_osnr_db),
              "The transmitter's own noise", kWithOsnr),
          key("penalty_db", &Modulation::penalty_db, decibels(), "Needed on top of osnr_db", kWithOsnr),
          key("cd_penalties", &Modulation::cd_penalties, penalty_table(limits::kPsPerNm),
              "Points [ps/nm, dB]; the last is a limit", kWithOsnr),
          key("pmd_penalties", &Modulation::pmd_penalties, penalty_table(limits::kPicoseconds),
              "Points [ps, dB]; the last is a limit", kWithOsnr),
          key("pdl_penalties", &Modulation::pdl_penalties, penalty_table(limits::kDecibels),
              "Points [dB of PDL, dB]; the last is a limit", kWithOsnr),
      },
      {.reach_km = kNoReachLimit});
  return table;
}

const Table<Demand>& demand_keys() {
  static const Table<Demand> table(with_classes({
      key("id", &Demand::id, name(), "FROM-TO by default"),
      key("from", &Demand::from, node(), "The node at one end", kRequired),
      to_key(),
      key("gbps", &Demand::gbps, gbps(), "Its rate; optional with slots"),
      key("slots", &Demand::slots, slot_count(), "The width on any path"),
      key("max_km", &Demand::max_km, length(limits::kReachKm), "Of each path"),
      key("avoid", &Demand::avoid, elements(), "What neither path may touch: node:ID, link:ID or srlg:ID"),
      demand_protection(),
      key("priority", &Demand::priority, number(limits::kLeastFactor, limits::kFactor),
          "Its weight, where not all can be served"),
      key("active", &Demand::active, link_list(), "The links that its active path must take, in order"),
      key("backup", &Demand::backup, link_list(), "The links that its backup must take, in order"),
      key("min_availability", &Demand::min_availability, share_of_time(), "A share of the time, as 0.9999",
          kNoBearing),
      diverse_key(),
      via_key(),
      {{"count", integer(1, limits::kDemands).shape, "How many of them"}},
      within(&Demand::lifetime, from_year()),
      within(&Demand::lifetime, until_year()),
  }));
  return table;
}

}  // namespace eonplan::keys
