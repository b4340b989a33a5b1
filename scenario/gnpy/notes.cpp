// What GNPy's files say of noise, and the scenario does not hold.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/gnpy/line.hpp"
#include "scenario/gnpy/line_system.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::gnpy {
namespace {

constexpr const char* kMeasure = "have GNPy measure the links, with `eonplan export --to gnpy --measure`";
constexpr const char* kJudge = "have GNPy judge the plan, with `eonplan export --to gnpy`";

// Settings, each with the elements that have it.
class Findings {
 public:
  void add(const std::string& setting, const std::string& uid) {
    if (seen_.emplace(setting, uid).second) uids_[setting].push_back(uid);
  }
  bool empty() const { return uids_.empty(); }
  std::string text() const {
    std::string all;
    for (const auto& [setting, uids] : uids_)
      all += fmt::format("{}{} of {}", all.empty() ? "" : "; ", setting, formats::quoted_list(uids, 3));
    return all;
  }

 private:
  std::map<std::string, std::vector<std::string>> uids_;
  std::set<std::pair<std::string, std::string>> seen_;
};

bool is_off_zero(const Tree& value) { return holds_a_value(value) && number_in(value) != 0.0; }

class UnreadFinder {
 public:
  explicit UnreadFinder(LoadedScenario& target)
      : target_(target),
        scenario_(target.scenario),
        originals_(target.originals),
        equipment_(originals_.equipment ? *originals_.equipment : no_equipment_) {}

  void note_all() {
    std::vector<std::string> modelled, absent;
    for (int e = 0; e < std::ssize(scenario_.links); ++e) {
      const Link& link = scenario_.links[e];
      const bool is_modelled =
          !scenario_.has_noise() || std::ranges::any_of(scenario_.modulations, [&](auto& one) {
            return one.osnr_db && !link.measured_gsnr_db(one.name);
          });
      if (is_modelled) modelled.push_back(link.id);
      if (originals_.has_both() && !originals_.can_measure(scenario_, e)) absent.push_back(link.id);
      const auto ways = originals_.ways.find(link.id);
      if (ways == originals_.ways.end()) continue;
      bool is_negative = false;
      for (const Way& way : ways->second) {
        const Chain& chain = originals_.topology->chains[way.chain];
        look_at(chain, is_modelled);
        is_negative = is_negative || read_line(*originals_.topology, chain, equipment_).cd_ps_nm < -1e-6;
      }
      if (is_negative) negative_.push_back(link.id);
    }
    if (!modelled.empty()) note_modelled(modelled);
    if (!absent.empty()) {
      note("to be measured, a link needs both directions, its km and two transceivers here; not so: " +
           formats::quoted_list(absent, 4));
    }
    note_what_measuring_misses();
  }

 private:
  void note_on(const std::string& file, const std::string& text) {
    formats::Source{.file = file, .notes = &target_.notes}.note(text);
  }
  void note(const std::string& text) {
    note_on(originals_.topology ? originals_.topology_file : originals_.equipment_file, text);
  }

  std::string advice() const {
    const char* lacking = !originals_.topology ? "name GNPy's topology as gnpy.topology, and "
                          : !scenario_.has_noise()
                              ? "for noise, name this file as gnpy.topology beside GNPy's equipment, and "
                          : !originals_.equipment ? "take `modulations` from GNPy's equipment, and "
                                                  : "";
    return std::string(lacking) + kMeasure;
  }

  void note_modelled(const std::vector<std::string>& links) {
    if (!unread_.empty()) note(fmt::format("not read: {}; {}", unread_.text(), advice()));
    if (!scenario_.has_noise()) return;
    note(fmt::format("amplifiers are not read: all have optics.noise_figure_db on {} ({}); {}",
                     counted(links.size(), "link"), formats::quoted_list(links, 3), advice()));
    Findings of_equipment;
    if (equipment_.usual("Span")["power_mode"].text == "false") of_equipment.add("'power_mode'", "Span");
    for (const Tree& type : equipment_.root["Transceiver"].children) {
      for (const Tree& mode : type["mode"].children) {
        if (is_off_zero(mode["equalization_offset_db"]))
          of_equipment.add("'equalization_offset_db'", mode["format"].text);
      }
    }
    for (const char* key : kByWidth) {
      if (!originals_.topology && equipment_.usual("Roadm").has(key))
        of_equipment.add(in_quotes(key), "Roadm");
    }
    if (!of_equipment.empty())
      note_on(originals_.equipment_file, fmt::format("not read: {}; {}", of_equipment.text(), advice()));
  }

  void note_what_measuring_misses() {
    if (!scenario_.has_noise()) return;
    if (originals_.has_mean_channels && !uneven_.empty()) {
      note(fmt::format(
          "GNPy measured the mean channel, and the worst may be far below it, given {}; measure with "
          "GNPy 2.14 or later, or {}",
          uneven_.text(), kJudge));
    }
    if (!weak_.empty()) {
      note(
          fmt::format("light may reach a ROADM too weak for its target power, and then starts the next link "
                      "weaker than it is measured: {}; {}",
                      weak_.text(), kJudge));
    }
    const auto limits_dispersion = [](const Modulation& one) {
      return one.osnr_db && (one.reach_km != kNoReachLimit || !one.cd_penalties.empty());
    };
    if (std::ranges::any_of(scenario_.modulations, limits_dispersion)) note_dispersion();
    if (roadm_kinds_.size() < 2) return;
    std::vector<std::string> uids;
    uids.reserve(roadm_kinds_.size());
    for (const auto& [figures, uid] : roadm_kinds_) uids.push_back(uid);
    note("every ROADM is taken to have the worst add_drop_osnr, PMD and PDL of any; these differ: " +
         formats::quoted_list(uids, 4));
  }

  void note_dispersion() {
    if (!sloped_.empty())
      note(fmt::format("dispersion is taken to be the same across the band, despite {}; {}", sloped_.text(),
                       kJudge));
    if (negative_.empty()) return;
    note(fmt::format(
        "dispersion is negative on {}, and counts as positive, though a mode may bear far less of it; {}",
        formats::quoted_list(negative_, 3), kJudge));
  }

  void look_at(const Chain& chain, bool is_modelled) {
    const std::vector<LineElement>& elements = originals_.topology->elements;
    std::vector<int> all = chain.elements;
    all.insert(all.end(), {chain.from, chain.to});
    for (const int i : all) {
      if (is_modelled) find_unread(elements[i]);
      find_uneven(elements[i]);
    }
    if (const LineElement& end = elements[chain.to]; end.type == "Roadm") {
      const Roadm roadm = equipment_.roadm(end);
      if (originals_.equipment) {
        roadm_kinds_.emplace(
            std::vector{roadm.add.most, roadm.drop.most, roadm.polarisation.pmd, roadm.polarisation.pdl},
            end.uid);
      }
      const double target = roadm_target_dbm(end, equipment_).value_or(scenario_.optics.roadm_output_dbm);
      if (arriving_dbm(chain) - roadm.loss_db < target - 1e-6) weak_.add("the input", end.uid);
    }
  }

  // As the last amplifier is set, and less what follows it.
  double arriving_dbm(const Chain& chain) const {
    const std::vector<LineElement>& elements = originals_.topology->elements;
    const Optics& optics = scenario_.optics;
    if (chain.elements.empty() || elements[chain.elements.back()].is_fibre()) return optics.power_dbm;
    double loss_db = 0;
    for (auto i = chain.elements.rbegin(); i != chain.elements.rend(); ++i) {
      const LineElement& element = elements[*i];
      const Tree& set = element.tree["operational"];
      if (element.is_amplifier()) {
        const std::optional<double> offset = number_in(set["delta_p"]);
        return optics.power_dbm + (offset ? *offset - number_in(set["out_voa"]).value_or(0) : 0) - loss_db;
      }
      loss_db += element.is_splice()
                     ? number_in(element.params()["loss"]).value_or(1)
                     : element.km * number_in(element.params()["loss_coef"]).value_or(optics.loss_db_km);
    }
    return (elements[chain.elements.front()].is_fibre() ? optics.power_dbm : optics.roadm_output_dbm) -
           loss_db;
  }

  bool is_read(const LineElement& element, const std::string& key) const {
    static const std::vector<std::string> kAlways = formats::split_at(
        "length length_units loss_coef loss_coef_per_frequency att_in con_in con_out lumped_losses loss "
        "dispersion effective_area gamma target_pch_out_db per_degree_pch_out_db",
        " ");
    static const std::set<std::string> kWithEquipment{"add_drop_osnr", "pmd", "pdl", "pmd_coef"};
    if (key == "per_degree_power_targets") {
      return std::ranges::all_of(element.params()[key].children,
                                 [](const Tree& target) { return target.has("per_degree_pch_out_db"); });
    }
    return std::ranges::count(kAlways, key) > 0 || (originals_.equipment && kWithEquipment.contains(key));
  }

  void find_unread(const LineElement& element) {
    if (element.type == "Transceiver") return;
    const std::string& type = element.tree["type_variety"].text;
    const bool is_known =
        type.empty() || (originals_.equipment ? !equipment_.entry(element.type, type).children.empty()
                                              : type == "SSMF" || type == "default");
    if (element.is_amplifier() ? !type.empty() : !is_known)
      unread_.add("the type " + in_quotes(type), element.uid);
    for (const char* key : {"variety_list", "amplifiers"}) {
      if (holds_a_value(element.tree[key])) unread_.add(in_quotes(key), element.uid);
    }
    for (const char* group : {"params", "operational"}) {
      for (const Tree& setting : element.tree[group].children) {
        const bool is_set = setting.key == "delta_p" ? holds_a_value(setting) : is_off_zero(setting);
        if (is_set && !is_read(element, setting.key)) unread_.add(in_quotes(setting.key), element.uid);
      }
    }
    if (element.type != "Roadm") return;
    for (const char* key : {kByWidth[0], kByWidth[1], "roadm-path-impairments"}) {
      if (holds_a_value(equipment_.setting(element, key))) unread_.add(in_quotes(key), element.uid);
    }
  }

  void find_uneven(const LineElement& element) {
    const Tree& params = element.params();
    if (is_off_zero(element.tree["operational"]["tilt_target"])) uneven_.add("the tilt", element.uid);
    if (element.type == "RamanFiber") uneven_.add("the Raman gain", element.uid);
    if (element.type == "Multiband_amplifier") uneven_.add("the bands", element.uid);
    if (!params["loss_coef"].children.empty() || params.has("loss_coef_per_frequency"))
      uneven_.add("the loss by frequency", element.uid);
    if (is_off_zero(params["dispersion_slope"])) sloped_.add("'dispersion_slope'", element.uid);
    if (is_off_zero(params["dispersion_slope"]) || params.has("dispersion_per_frequency"))
      uneven_.add("the dispersion by frequency", element.uid);
    const Tree& type = equipment_.entry("Edfa", element.tree["type_variety"].text);
    if (element.is_amplifier() &&
        (type.has("advanced_config_from_json") || type.has("default_config_from_json")))
      uneven_.add("the ripple", element.uid);
  }

  static constexpr const char* kByWidth[] = {"target_psd_out_mWperGHz", "target_out_mWperSlotWidth"};

  LoadedScenario& target_;
  const Scenario& scenario_;
  const Originals& originals_;
  const Equipment no_equipment_;
  const Equipment& equipment_;
  Findings unread_, uneven_, weak_, sloped_;
  std::vector<std::string> negative_;                       // links whose dispersion is
  std::map<std::vector<double>, std::string> roadm_kinds_;  // one uid for each
};

}  // namespace

void note_unread_line_system(LoadedScenario& target) {
  if (target.originals.topology || target.originals.equipment) UnreadFinder(target).note_all();
}

}  // namespace eonplan::gnpy
