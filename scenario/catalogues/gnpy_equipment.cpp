#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "scenario/catalogues/catalogues.hpp"
#include "scenario/import/syntax/decoding.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::catalogues {
namespace {

using formats::Tree;

// The entry that GNPy takes where a topology names none.
const Tree& usual_entry(const Tree& list, std::string_view name = "default") {
  for (const Tree& entry : list.children) {
    if (entry["type_variety"].text == name) return entry;
  }
  return list[""];
}

class EquipmentReader {
 public:
  EquipmentReader(const formats::Source& source, Scenario& scenario) : source_(source), scenario_(scenario) {}

  void read_optics(const Tree& root) {
    const Tree &comb = usual_entry(root["SI"]), &span = usual_entry(root["Span"]),
               &roadm = usual_entry(root["Roadm"]);
    take(comb["sys_margins"], &Optics::margin_db);
    take(comb["power_dbm"], &Optics::power_dbm);
    take(comb["tx_osnr"], &Optics::tx_osnr_db);
    take(roadm["add_drop_osnr"], &Optics::add_drop_osnr_db);
    take(roadm["target_pch_out_db"], &Optics::roadm_output_dbm);
    if (roadm.has("target_psd_out_mWperGHz") || roadm.has("target_out_mWperSlotWidth"))
      unread_.insert("the ROADMs' power by width");
    read_span(span);
    read_fibre(usual_entry(root["Fiber"], "SSMF"));
    source_.note("its amplifiers are not read: all have optics.noise_figure_db");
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
        const std::string name =
            source_.name(uses[format] > 1 ? (*type)["type_variety"].text + " " + format : format, mode.line);
        if (!names.insert(normal_form(name)).second)
          source_.fail(mode.line, "two modes are called " + in_quotes(name) + "; rename one");
        scenario_.modulations.push_back(modulation_of(mode, name));
      }
    }
    if (names.empty()) source_.fail(0, "it has no Transceiver with a mode; give GNPy's equipment file");
    source_.require_at_most(names.size(), limits::kModulations, "modes (choose some with `transceiver`)");
    scenario_.equipment = gnpy_kinds(source_, types);
    if (!unread_.empty()) {
      source_.note("not read, so allow for them in optics.margin_db: " +
                   formats::quoted_list({unread_.begin(), unread_.end()}));
    }
  }

 private:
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

  void note_unless_zero(const Tree& value) {
    if (parse_number(value.text).value_or(0) != 0) unread_.insert(value.key);
  }

  void read_span(const Tree& span) {
    take(span["padding"], &Optics::min_span_loss_db);
    take(span["max_length"], &Optics::max_span_km, span["length_units"].text == "m" ? 1e-3 : 1);
    take(span["span_loss_ref"], &Optics::reference_loss_db);
    take(span["power_slope"], &Optics::power_slope);
    for (const char* key : {"con_in", "con_out", "EOL"}) note_unless_zero(span[key]);
    if (span["power_mode"].text == "false") unread_.insert("power_mode");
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
      scenario_.optics.gamma_per_w_km = std::round(kAreaTimesGamma / within(area, 2e-12, 1e-8) * 1e3) / 1e3;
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
    note_unless_zero(mode["equalization_offset_db"]);
    // The penalty is infinite beyond the last point, and nowhere above the largest before it.
    std::optional<double> last;
    for (const Tree& point : mode["penalties"].children) {
      for (const char* other : {"pmd", "pdl"}) {
        if (point.has(other)) unread_.insert(std::string(other) + " penalties");
      }
      if (!point.has("chromatic_dispersion")) continue;
      last = std::max(last.value_or(0), required(point, "chromatic_dispersion", -1e9, 1e9));
      modulation.penalty_db =
          std::max(modulation.penalty_db, required(point, "penalty_value", 0, limits::kDecibels));
    }
    if (last) modulation.reach_km = whole_metres(*last / scenario_.optics.dispersion_ps_nm_km);
    return modulation;
  }

  const formats::Source& source_;
  Scenario& scenario_;
  std::set<std::string> unread_;
};

}  // namespace

void read_gnpy_equipment(const std::string& file, const std::string& transceiver, LoadedScenario& target) {
  target.files.emplace_back(file);
  const formats::Source source{file, formats::Role::network, {}, &target.notes};
  const Tree tree = parse_json(source, decoded_text(source, read_bytes(file)));
  const Tree& root = tree.has("gnpy-eqpt-config:equipment") ? tree["gnpy-eqpt-config:equipment"] : tree;
  std::vector<const Tree*> types;
  std::vector<std::string> names;
  for (const Tree& type : root["Transceiver"].children) {
    names.push_back(type["type_variety"].text);
    if (transceiver.empty() || same_name(names.back(), transceiver)) types.push_back(&type);
  }
  if (types.empty() && !names.empty()) {
    source.fail(0, fmt::format("it has no transceiver {}; there are {}", in_quotes(transceiver),
                               formats::quoted_list(names)));
  }
  EquipmentReader reader(source, target.scenario);
  reader.read_optics(root);
  reader.read_modes(types);
}

}  // namespace eonplan::catalogues
