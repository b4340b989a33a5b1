#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "scenario/catalogues/catalogues.hpp"
#include "scenario/gnpy/equipment.hpp"
#include "scenario/import/syntax/decoding.hpp"
#include "scenario/import/syntax/spelling.hpp"
#include "scenario/support/hash.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::catalogues {
namespace {

using formats::Tree;

class EquipmentReader {
 public:
  EquipmentReader(const std::string& file, LoadedScenario& target)
      : source_{file, formats::Role::network, {}, &target.notes},
        target_(target),
        scenario_(target.scenario) {
    target.files.emplace_back(file);
    const std::string bytes = read_bytes(file);
    decoded_text(source_, bytes);  // for its checks and its note
    const Tree tree = gnpy::parse_unchanged(source_, bytes);
    equipment_.root = tree.has("gnpy-eqpt-config:equipment") ? tree["gnpy-eqpt-config:equipment"] : tree;
    read_optics();
  }

  std::vector<const Tree*> types_called(const std::string& transceiver) const {
    std::vector<const Tree*> types;
    std::vector<std::string> names;
    for (const Tree& type : equipment_.root["Transceiver"].children) {
      names.push_back(formats::usual_spelling(type["type_variety"].text));
      if (transceiver.empty() || same_name(names.back(), transceiver)) types.push_back(&type);
    }
    if (names.empty()) source_.fail(0, kNoModes);
    if (types.empty()) {
      source_.fail(0, fmt::format("it has no transceiver {}; there are {}", in_quotes(transceiver),
                                  formats::quoted_list(names)));
    }
    return types;
  }

  // After the modulations.
  void finish(const std::vector<const Tree*>& chosen) {
    read_polarisation();
    gnpy::Originals& originals = target_.originals;
    for (const Tree& type : equipment_.root["Transceiver"].children) {
      for (const Tree& mode : type["mode"].children) {
        originals.modes.push_back(original_mode(type, mode));
        originals.modes.back().is_chosen = std::ranges::count(chosen, &type) > 0;
      }
    }
    equipment_.optics = scenario_.optics;
    originals.equipment_file = source_.file;
    originals.equipment = std::make_shared<const gnpy::Equipment>(equipment_);
  }

  void read_modes(const std::vector<const Tree*>& types) {
    std::map<std::string, int> uses;
    for (const Tree* type : types) {
      for (const Tree& mode : (*type)["mode"].children) ++uses[mode["format"].text];
    }
    std::set<std::string> names;
    scenario_.modulations.clear();
    for (const Tree* type : types) {
      for (const Tree& mode : (*type)["mode"].children) {
        const std::string& format = required_text(source_, mode, "format");
        const std::string name = source_.name(
            formats::usual_spelling(uses[format] > 1 ? (*type)["type_variety"].text + " " + format : format),
            mode.line);
        if (!names.insert(normal_form(name)).second)
          source_.fail(mode.line, "two modes are called " + in_quotes(name) + "; rename one");
        scenario_.modulations.push_back(modulation_of(mode, name));
      }
    }
    if (names.empty()) source_.fail(0, kNoModes);
    source_.require_at_most(names.size(), limits::kModulations, "modes (choose some with `transceiver`)");
    scenario_.equipment = gnpy_kinds(source_, types);
  }

 private:
  static constexpr const char* kNoModes = "it has no Transceiver with a mode; give GNPy's equipment file";

  void read_optics() {
    const Tree &comb = equipment_.usual("SI"), &roadm = equipment_.usual("Roadm");
    take(comb["sys_margins"], &Optics::margin_db);
    take(comb["power_dbm"], &Optics::power_dbm);
    take(comb["tx_osnr"], &Optics::tx_osnr_db);
    take(roadm["add_drop_osnr"], &Optics::add_drop_osnr_db);
    take(roadm["target_pch_out_db"], &Optics::roadm_output_dbm);
    read_span(equipment_.usual("Span"));
    read_fibre(equipment_.usual("Fiber", "SSMF"));
  }

  // For a network that is not GNPy's. A node counts with its booster and its preamplifier.
  void read_polarisation() {
    const Tree& type = equipment_.usual("Roadm");
    const gnpy::Polarisation in_line = equipment_.amplifiers({});
    gnpy::Polarisation node =
        equipment_.roadm({{.children = {type["type_variety"]}}, "", "Roadm"}).polarisation;
    for (const char* list : {"booster_variety_list", "preamp_variety_list"})
      node.add(equipment_.amplifiers(type["restrictions"][list]));
    // What no table asks for decides nothing, and would change the fingerprints of saved maps.
    const auto take_for = [&](PenaltyTable Modulation::*table, double Optics::*key, double value) {
      if (scenario_.has_table(table)) scenario_.optics.*key = gnpy::clamped(gnpy::rounded_up(value), key);
    };
    if (const auto coefficient = gnpy::number_in(equipment_.usual("Fiber", "SSMF")["pmd_coef"]))
      take_for(&Modulation::pmd_penalties, &Optics::pmd_ps_sqrt_km, *coefficient * std::sqrt(1e3) * 1e12);
    take_for(&Modulation::pmd_penalties, &Optics::amplifier_pmd_ps, in_line.pmd);
    take_for(&Modulation::pmd_penalties, &Optics::roadm_pmd_ps, node.pmd);
    take_for(&Modulation::pdl_penalties, &Optics::amplifier_pdl_db, in_line.pdl);
    take_for(&Modulation::pdl_penalties, &Optics::roadm_pdl_db, node.pdl);
  }

  gnpy::Mode original_mode(const Tree& type, const Tree& mode) const {
    const auto number = [](const Tree& value) { return gnpy::number_in(value).value_or(0); };
    const double tx_osnr = gnpy::number_in(mode["tx_osnr"]).value_or(optics_key(&Optics::tx_osnr_db).most);
    Hash stamp;
    stamp.add(tx_osnr).add(number(mode["equalization_offset_db"]));
    stamp.add(number(type["frequency"]["min"])).add(number(type["frequency"]["max"]));
    return {type["type_variety"].text,
            mode["format"].text,
            number(mode["baud_rate"]) / 1e9,
            number(mode["bit_rate"]),
            number(mode["min_spacing"]) / 1e9,
            number(mode["OSNR"]),
            tx_osnr,
            stamp.hex().substr(10)};
  }

  double within(const Tree& value, double least, double most, double scale = 1) const {
    const double number = scale * source_.number(value.text, value.line, value.key).value_or(NAN);
    if (number >= least && number <= most)
      return parse_number(fmt::format("{:.13g}", number)).value_or(number);
    source_.fail(value.line, fmt::format("{} must be from {:g} to {:g}, not {}",
                                         value.key.empty() ? "this value" : value.key, least / scale,
                                         most / scale, in_quotes(value.text)));
  }

  double required(const Tree& parent, const char* key, double least, double most, double scale = 1) const {
    required_text(source_, parent, key);
    return within(parent[key], least, most, scale);
  }

  void take(const Tree& value, double Optics::*member, double scale = 1) {
    const OpticsKey& key = optics_key(member);
    if (!value.text.empty()) scenario_.optics.*member = within(value, key.least, key.most, scale);
  }

  void read_span(const Tree& span) {
    take(span["padding"], &Optics::min_span_loss_db);
    take(span["max_length"], &Optics::max_span_km, span["length_units"].text == "m" ? 1e-3 : 1);
    take(span["span_loss_ref"], &Optics::reference_loss_db);
    take(span["power_slope"], &Optics::power_slope);
    double extra_db = 0;
    for (const char* key : {"con_in", "con_out", "EOL"})
      extra_db += span[key].text.empty() ? 0 : within(span[key], 0, 10);
    scenario_.optics.span_extra_loss_db = gnpy::rounded_up(extra_db);
    // The YANG form names what the older one lists.
    const std::vector<Tree>& listed = span["delta_power_range_db"].children;
    const auto part = [&](std::size_t place, const char* key) -> const Tree& {
      return listed.size() == 3 ? listed[place] : span["delta_power_range_dict_db"][key];
    };
    take(part(0, "min_value"), &Optics::min_power_offset_db);
    take(part(1, "max_value"), &Optics::max_power_offset_db);
    if (const Tree& step = part(2, "step"); parse_number(step.text) != 0.0)
      take(step, &Optics::power_step_db);
  }

  void read_fibre(const Tree& fibre) {
    take(fibre["dispersion"], &Optics::dispersion_ps_nm_km, 1e6);
    take(fibre["gamma"], &Optics::gamma_per_w_km, 1e3);
    if (const Tree& area = fibre["effective_area"]; !area.text.empty())
      scenario_.optics.gamma_per_w_km = gamma_of_area(within(area, 2e-12, 1e-8));
  }

  Modulation modulation_of(const Tree& mode, const std::string& name) {
    const double baud = required(mode, "baud_rate", 1, 1000, 1e-9);
    Modulation modulation{name,
                          kNoReachLimit,
                          required(mode, "bit_rate", 1, limits::kGbps, 1e-9),
                          slots_for(required(mode, "min_spacing", baud, 1e4, 1e-9), scenario_.spectrum),
                          required(mode, "OSNR", 0, limits::kDecibels),
                          baud};
    if (!mode["tx_osnr"].text.empty())
      modulation.tx_osnr_db = within(mode["tx_osnr"], 0, optics_key(&Optics::tx_osnr_db).most);
    modulation.cd_penalties = table_of(mode, "chromatic_dispersion", limits::kPsPerNm);
    modulation.pmd_penalties = table_of(mode, "pmd", limits::kPicoseconds);
    modulation.pdl_penalties = table_of(mode, "pdl", limits::kDecibels);
    if (!modulation.cd_penalties.empty()) {
      modulation.reach_km =
          whole_metres(modulation.cd_penalties.back().at / scenario_.optics.dispersion_ps_nm_km);
      modulation.penalty_db = modulation.cd_penalties.back().db;
    }
    return modulation;
  }

  // From 0 upwards. A penalty that falls is held at its highest so far, which is the safe side.
  PenaltyTable table_of(const Tree& mode, const char* kind, double most) const {
    std::map<double, double> stated;
    for (const Tree& point : mode["penalties"].children) {
      if (!point.has(kind)) continue;
      double& db = stated[required(point, kind, -most, most) + 0.0];
      db = std::max(db, required(point, "penalty_value", 0, limits::kDecibels));
    }
    source_.require_at_most(stated.size(), limits::kPenaltyPoints - 1, "penalties of one kind", mode.line);
    if (const auto above = stated.lower_bound(0); above != stated.begin()) {
      const auto [at, db] = *std::prev(above);
      const double at_zero =
          above == stated.end() ? db : std::lerp(db, above->second, at / (at - above->first));
      if (at_zero > 0 || above == stated.end()) stated.emplace(0, at_zero);
    }
    PenaltyTable table;
    for (const auto& [at, db] : stated) {
      if (at >= 0) table.push_back({at, std::max(db, table.empty() ? 0 : table.back().db)});
    }
    return table;
  }

  const formats::Source source_;
  LoadedScenario& target_;
  Scenario& scenario_;
  gnpy::Equipment equipment_;
};

}  // namespace

void read_gnpy_equipment(const std::string& file, const std::string& transceiver, LoadedScenario& target) {
  EquipmentReader reader(file, target);
  const std::vector<const Tree*> types = reader.types_called(transceiver);
  reader.read_modes(types);
  reader.finish(types);
}

void read_gnpy_optics(const std::string& file, LoadedScenario& target) {
  EquipmentReader reader(file, target);
  reader.finish(reader.types_called(""));
}

}  // namespace eonplan::catalogues
