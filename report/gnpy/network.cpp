#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "report/gnpy/export.hpp"
#include "scenario/catalogues/catalogues.hpp"
#include "validator/gnpy/names.hpp"
#include "validator/output_json.hpp"

namespace eonplan::gnpy {
namespace {

using output::OutputJson;

constexpr const char *kAmplifierType = "eonplan_amplifier", *kFibreType = "SSMF";
// From version 2.13, GNPy refuses a file with more than these.
constexpr double kMostDb = 60, kMostSpanKm = 1000, kMostPsPerNm = 1e7;

std::string roadm_uid(const Node& node) { return "roadm " + node.id; }

double longest_fibre_km(const Optics& optics) {
  return std::min(std::floor(optics.max_span_km) + 1, kMostSpanKm);
}
double area_m2(double gamma_per_w_km) { return catalogues::kAreaTimesGamma / std::max(gamma_per_w_km, 0.1); }

// Then a link's last amplifier is of a type of its own, which has all of the link's PMD and PDL.
bool has_polarisation_tables(const Scenario& scenario) {
  return scenario.has_table(&Modulation::pmd_penalties) || scenario.has_table(&Modulation::pdl_penalties);
}
std::string last_amplifier_type(const Link& link) { return fmt::format("{} {}", kAmplifierType, link.id); }

class TopologyWriter {
 public:
  explicit TopologyWriter(const Scenario& scenario) : scenario_(scenario) {}

  void add_node(const Node& node) {
    const OutputJson place = {{"location",
                               {{"city", node.id},
                                {"region", ""},
                                {"latitude", node.lat.value_or(0)},
                                {"longitude", node.lon.value_or(0)}}}};
    elements_.push_back({{"uid", transceiver_uid(node)}, {"type", "Transceiver"}, {"metadata", place}});
    roadms_[roadm_uid(node)] = elements_.size();
    elements_.push_back({{"uid", roadm_uid(node)}, {"type", "Roadm"}, {"metadata", place}});
    connect(transceiver_uid(node), roadm_uid(node));
    connect(roadm_uid(node), transceiver_uid(node));
  }

  void add_direction(int e, int from) {
    const Link& link = scenario_.links[e];
    const Optics& optics = scenario_.optics;
    const std::string name = direction_name(scenario_, e, from);
    last_ = roadm_uid(scenario_.nodes[from]);
    std::string amplifier = booster_uid(scenario_, e, from);
    if (link.line.roadm_output_dbm)
      elements_[roadms_.at(last_)]["params"]["per_degree_pch_out_db"][amplifier] =
          *link.line.roadm_output_dbm;
    double level_db = link.line.roadm_output_dbm.value_or(optics.roadm_output_dbm) - optics.power_dbm;
    int number = 0;
    for (const rules::AmplifiedSpans& span : rules::amplified_spans(optics, link, from == link.from)) {
      for (int i = 0; i < span.count; ++i) {
        if (number == 0 && !link.line.has_booster(from == link.from)) {
          append_splice(amplifier);
        } else {
          append_amplifier(amplifier, kAmplifierType, level_db, span.power_offset_db);
        }
        append_fibre(fmt::format("fibre {} {}", name, ++number), span);
        amplifier = fmt::format("amp {} {}", name, number);
        level_db = span.power_offset_db - span.loss_db();
      }
    }
    append_amplifier(amplifier,
                     has_polarisation_tables(scenario_) ? last_amplifier_type(link) : kAmplifierType,
                     level_db, 0);
    connect(last_, roadm_uid(scenario_.nodes[link.other(from)]));
  }

  std::string text() const {
    return output::indented({{"elements", elements_}, {"connections", connections_}});
  }

 private:
  void connect(const std::string& from, const std::string& to) {
    connections_.push_back({{"from_node", from}, {"to_node", to}});
  }

  void append(const OutputJson& element) {
    const std::string uid = element["uid"];
    connect(last_, uid);
    last_ = uid;
    elements_.push_back(element);
  }

  void append_splice(const std::string& uid) {
    append({{"uid", uid}, {"type", "Fused"}, {"params", {{"loss", 0}}}});
  }

  // GNPy would cut a long one with amplifiers, so that is written as several, spliced.
  void append_fibre(const std::string& uid, const rules::AmplifiedSpans& span) {
    const Optics& optics = scenario_.optics;
    const int pieces = static_cast<int>(span.km / longest_fibre_km(optics)) + 1;
    for (int i = 1; i <= pieces; ++i) {
      OutputJson params = {{"length", span.km / pieces},
                           {"length_units", "km"},
                           {"loss_coef", span.loss_db_km},
                           {"con_in", 0},
                           {"con_out", i == pieces ? span.extra_loss_db : 0}};
      if (span.dispersion_ps_nm_km != optics.dispersion_ps_nm_km)
        params["dispersion"] = span.dispersion_ps_nm_km / 1e6;
      if (span.gamma_per_w_km != optics.gamma_per_w_km)
        params["effective_area"] = area_m2(span.gamma_per_w_km);
      const std::string piece = i == 1 ? uid : fmt::format("{}.{}", uid, i);
      if (i > 1) append_splice("splice to " + piece);
      append({{"uid", piece}, {"type", "Fiber"}, {"type_variety", kFibreType}, {"params", params}});
    }
  }

  // Both levels are from the reference power.
  void append_amplifier(const std::string& uid, const std::string& type, double in_db, double out_db) {
    append({{"uid", uid},
            {"type", "Edfa"},
            {"type_variety", type},
            {"operational",
             {{"gain_target", std::round((out_db - in_db) * 1e6) / 1e6},
              {"delta_p", out_db},
              {"tilt_target", 0},
              {"out_voa", 0}}}});
  }

  const Scenario& scenario_;
  OutputJson elements_ = OutputJson::array(), connections_ = OutputJson::array();
  std::map<std::string, std::size_t> roadms_;  // their places among the elements
  std::string last_;
};

double most_dispersion(const Scenario& scenario) {
  double most = scenario.optics.dispersion_ps_nm_km;
  for (const Link& link : scenario.links) {
    most = std::max(most, link.line.dispersion_ps_nm_km.value_or(0));
    for (const Span& span : link.spans) most = std::max(most, span.dispersion_ps_nm_km.value_or(0));
  }
  return most;
}

// A limit on km is one on dispersion.
OutputJson mode_object(const Scenario& scenario, const Modulation& modulation) {
  const Optics& optics = scenario.optics;
  OutputJson mode = {{"format", modulation.name},
                     {"baud_rate", std::round(modulation.baud_gbd * 1e9)},
                     {"OSNR", modulation.osnr_db.value_or(0) + modulation.penalty_db},
                     {"bit_rate", std::round(modulation.gbps * 1e9)},
                     {"roll_off", 0.15},
                     {"tx_osnr", modulation.tx_osnr_db.value_or(optics.tx_osnr_db)},
                     {"min_spacing", spacing_hz(scenario, modulation)},
                     {"cost", 1}};
  const auto add_table = [&](const char* name, const PenaltyTable& table) {
    for (const auto [at, db] : table) mode["penalties"].push_back({{name, at}, {"penalty_value", db}});
  };
  const double limit = std::floor(modulation.reach_km * most_dispersion(scenario)) + 1;
  const bool by_reach = modulation.cd_penalties.empty() && limit <= kMostPsPerNm;
  add_table("chromatic_dispersion", by_reach ? PenaltyTable{{limit, 0}} : modulation.cd_penalties);
  add_table("pmd", modulation.pmd_penalties);
  add_table("pdl", modulation.pdl_penalties);
  return mode;
}

double seconds(double ps) { return std::round(ps * 1e3) / 1e15; }

OutputJson only(const OutputJson& entry) { return OutputJson::array({entry}); }

}  // namespace

std::string topology_json(const Scenario& scenario) {
  TopologyWriter writer(scenario);
  std::vector<char> linked(scenario.nodes.size());
  for (const Link& link : scenario.links) linked[link.from] = linked[link.to] = 1;
  for (std::size_t v = 0; v < linked.size(); ++v) {
    if (linked[v] != 0) writer.add_node(scenario.nodes[v]);
  }
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    writer.add_direction(e, scenario.links[e].from);
    writer.add_direction(e, scenario.links[e].to);
  }
  return writer.text();
}

std::string equipment_json(const Scenario& scenario, const Validation& validation) {
  constexpr double kGuardHz = 25e9;  // what GNPy leaves unused at each end of an amplifier's band
  const Optics& optics = scenario.optics;
  const Spectrum& spectrum = scenario.spectrum;
  const auto hz = [](double thz) { return std::round(thz * 1e6) * 1e6; };
  const double lowest = hz(optics.centre_thz - optics.band_thz / 2),
               highest = hz(optics.centre_thz + optics.band_thz / 2);
  const auto slots = std::max<std::int64_t>(spectrum.slots.value_or(0), validation.width.value_or(0));
  const double top = hz(spectrum.start_thz + static_cast<double>(slots) * spectrum.slot_ghz / 1000);
  OutputJson modes = OutputJson::array();
  for (const Modulation& modulation : scenario.modulations) {
    if (modulation.osnr_db) modes.push_back(mode_object(scenario, modulation));
  }
  const OutputJson none = OutputJson::array();
  OutputJson equipment;
  // As in the noise model, its noise figure is the same at any gain, and it never saturates.
  equipment["Edfa"] = only({{"type_variety", kAmplifierType},
                            {"type_def", "fixed_gain"},
                            {"f_min", std::min(hz(spectrum.start_thz), lowest) - kGuardHz},
                            {"f_max", std::max(top, highest) + kGuardHz},
                            {"gain_flatmax", kMostDb},
                            {"gain_min", 0},
                            {"p_max", kMostDb},
                            {"nf0", optics.noise_figure_db},
                            {"allowed_for_design", true}});
  const bool links_have_types = has_polarisation_tables(scenario);
  for (std::size_t e = 0; links_have_types && e < scenario.links.size(); ++e) {
    const rules::Distortions own = rules::link_distortions(optics, scenario.links[e]);
    OutputJson type = equipment["Edfa"][0];
    type.update(OutputJson{{"type_variety", last_amplifier_type(scenario.links[e])},
                           {"pmd", seconds(own.pmd_ps)},
                           {"pdl", std::round(own.pdl_db * 1e6) / 1e6},
                           {"allowed_for_design", false}});
    equipment["Edfa"].push_back(type);
  }
  equipment["Fiber"] = only({{"type_variety", kFibreType},
                             {"dispersion", optics.dispersion_ps_nm_km / 1e6},
                             {"effective_area", area_m2(optics.gamma_per_w_km)},
                             {"pmd_coef", links_have_types ? 0 : 1.265e-15}});
  equipment["Span"] = only({{"power_mode", true},
                            {"delta_power_range_db",
                             {optics.min_power_offset_db, optics.max_power_offset_db, optics.power_step_db}},
                            {"max_fiber_lineic_loss_for_raman", 0.25},
                            {"target_extended_gain", 0},
                            {"max_length", longest_fibre_km(optics)},
                            {"length_units", "km"},
                            {"max_loss", kMostDb},
                            {"padding", optics.min_span_loss_db},
                            {"EOL", 0},
                            {"con_in", 0},
                            {"con_out", 0}});
  equipment["Roadm"] =
      only({{"type_variety", "default"},
            {"target_pch_out_db", optics.roadm_output_dbm},
            {"add_drop_osnr", optics.add_drop_osnr_db},
            {"pmd", seconds(optics.roadm_pmd_ps)},
            {"pdl", optics.roadm_pdl_db},
            {"restrictions", {{"preamp_variety_list", none}, {"booster_variety_list", none}}}});
  equipment["SI"] = only({{"f_min", lowest},
                          {"f_max", highest},
                          {"baud_rate", 32e9},
                          {"spacing", 50e9},
                          {"power_dbm", optics.power_dbm},
                          {"power_range_db", {0, 0, 1}},
                          {"roll_off", 0.15},
                          {"tx_osnr", optics.tx_osnr_db},
                          {"sys_margins", optics.margin_db}});
  equipment["Transceiver"] = only({{"type_variety", kTransceiverType},
                                   {"frequency", {{"min", lowest}, {"max", highest}}},
                                   {"mode", modes}});
  return output::indented(equipment);
}

}  // namespace eonplan::gnpy
