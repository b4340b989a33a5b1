#include "scenario/scenario.hpp"

#include <algorithm>
#include <cmath>

#include "scenario/bill_items.hpp"

namespace eonplan {

const char* name_of(Protection protection) {
  if (protection == Protection::shared) return "shared";
  return protection == Protection::dedicated ? "dedicated" : "none";
}

const char* name_of(RiskKind kind) {
  if (kind == RiskKind::link) return "link";
  return kind == RiskKind::srlg ? "srlg" : "node";
}

const char* name_of(Direction direction) { return direction == Direction::duplex ? "duplex" : "one_way"; }

const char* name_of(Objective objective) {
  if (objective == Objective::cost) return "cost";
  return objective == Objective::width ? "width" : "occupied";
}

std::string RiskName::text() const {
  return std::string(kind == RiskKind::srlg ? "SRLG" : name_of(kind)) + " " + id;
}

std::optional<double> Link::measured_gsnr_db(const std::string& modulation) const {
  const auto found = std::ranges::find(line.measured, modulation, &MeasuredGsnr::modulation);
  return found == line.measured.end() ? gsnr_db : found->gsnr_db;
}

bool Srlg::covers(int node) const {
  return derived && std::ranges::binary_search(derived->covered_nodes, node);
}

bool ServiceClass::states(const std::string& key) const { return std::ranges::count(stated, key) > 0; }

const ServiceClass* Scenario::class_of(const Demand& demand) const {
  if (demand.class_id.empty()) return nullptr;
  return &*std::ranges::find(classes, demand.class_id, &ServiceClass::id);
}

double Modulation::carriers_for(const Demand& demand) const {
  return std::max(1.0, std::ceil(demand.gbps / gbps - kRateTolerance));
}

std::vector<Modulation> default_modulations() {
  return {{"BPSK", 9600, 12.5, 1}, {"QPSK", 4800, 25, 1}, {"8-QAM", 2400, 37.5, 1}, {"16-QAM", 1200, 50, 1}};
}

std::vector<int> Scenario::edges_along(int node, const std::vector<int>& walk) const {
  std::vector<int> along;
  along.reserve(walk.size());
  for (const int link : walk) {
    along.push_back(edge_leaving(node, link));
    node = links[link].other(node);
  }
  return along;
}

std::string Scenario::edge_name(int edge) const {
  const std::string& id = links[link_of(edge)].id;
  if (direction == Direction::duplex) return id;
  return id + " (" + nodes[tail_of(edge)].id + ">" + nodes[head_of(edge)].id + ")";
}

double Optics::parts_of(const Span& span) const {
  const double km = span.km;
  if (km < max_span_km || span.spliced) return 1;
  const double target = std::min(target_span_km, max_span_km), fewer = std::floor(km / target);
  const bool will_do = km / fewer <= max_span_km && km / fewer - target <= target - km / (fewer + 1);
  return will_do ? fewer : fewer + 1;
}

int Scenario::kind_of(int modulation) const {
  const auto has_it = [&](const TransceiverKind& kind) {
    return std::ranges::count(kind.modes, modulation) > 0;
  };
  return static_cast<int>(std::ranges::find_if(equipment, has_it) - equipment.begin());
}

std::string Scenario::kind_name(int kind) const {
  return equipment.empty() ? items::kTransceiver : equipment[kind].name;
}

bool Scenario::has_bill() const {
  return !equipment.empty() || !costs.currency.empty() || costs.fibre_end > 0 || costs.amplifier > 0 ||
         std::ranges::any_of(links, [](const Link& link) { return link.slot_price || link.fibre_price; });
}

double Scenario::fibre_price(int link) const {
  const double for_amplifiers = costs.amplifier > 0 ? costs.amplifier * amplifiers(link) : 0;
  return links[link].fibre_price.value_or(costs.fibre_km * links[link].km) + 2 * costs.fibre_end +
         for_amplifiers;
}

bool Scenario::prices_fibres() const {
  return costs.fibre_km > 0 || costs.fibre_end > 0 || costs.amplifier > 0 ||
         std::ranges::any_of(links, [](const Link& link) { return link.fibre_price.value_or(0) > 0; });
}

// A booster, unless neither end has one, and an amplifier after each span.
int Scenario::amplifiers(int link) const {
  const Link& own = links[link];
  double count = own.line.boosters == Boosters::none ? 0 : 1;
  for (const Span& span : own.spans.empty() ? std::vector<Span>{{own.km}} : own.spans)
    count += optics.parts_of(span);
  return static_cast<int>(count);
}

bool Scenario::has_fibres() const {
  return std::ranges::any_of(links,
                             [&](const Link& link) { return link.fibres.value_or(spectrum.fibres) != 1; });
}

bool Scenario::has_table(PenaltyTable Modulation::*table) const {
  return std::ranges::any_of(modulations, [&](const Modulation& one) { return !(one.*table).empty(); });
}

bool Scenario::has_noise() const {
  return std::ranges::any_of(modulations, [](const Modulation& one) { return one.osnr_db.has_value(); });
}

bool Scenario::fits_stated_slots(const Demand& demand, const Modulation& modulation) const {
  if (!demand.slots || modulation.baud_gbd == 0) return true;
  const double ghz = (*demand.slots - spectrum.guard_slots) * spectrum.slot_ghz;
  return modulation.carriers_for(demand) * modulation.baud_gbd <= ghz + kWidthTolerance;
}

RiskName Scenario::name_of(Element element) const {
  const auto [kind, index] = element;
  return {kind, kind == RiskKind::link   ? links[index].id
                : kind == RiskKind::srlg ? srlgs[index].id
                                         : nodes[index].id};
}

}  // namespace eonplan
