#include "scenario/gnpy/line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "scenario/catalogues/catalogues.hpp"
#include "scenario/import/readers/span_columns.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/spans.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::gnpy {
namespace {

double decibels_in(const Tree& value, double otherwise = 0) {
  return std::clamp(number_in(value).value_or(otherwise), 0.0, limits::kDecibels);
}

// Of a value that may be given by frequency, in the older form or the YANG form: that of the greatest size.
std::optional<double> greatest_of(const Tree& params, const std::string& key) {
  std::optional<double> found;
  const auto take = [&](const Tree& value) {
    const std::optional<double> number = number_in(value);
    if (number && (!found || std::abs(*number) > std::abs(*found))) found = number;
  };
  for (const Tree* form : {&params[key], &params[key + "_per_frequency"]}) {
    take(*form);
    for (const Tree& value : (*form)["value"].children) take(value);
    for (const Tree& point : form->children) {
      take(point[key + "_value"]);
      take(point[key]);
    }
  }
  return found;
}

// GNPy puts an amplifier at each end of a fibre, unless a `Fused` element is there.
class LineReader {
 public:
  LineReader(const Topology& topology, const Chain& chain, const Equipment& equipment)
      : equipment_(equipment), from_(topology.elements[chain.from]), to_(topology.elements[chain.to]) {
    for (const int i : chain.elements) elements_.push_back(&topology.elements[i]);
  }

  Line read() {
    if (elements_.empty()) return {.has_booster = true};
    const LineElement& first = *elements_.front();
    const bool gets_booster = first.is_fibre() && from_.type == "Roadm";
    line_.hop = lasting_uid(first);
    line_.roadm_output_dbm =
        from_.type != "Roadm"
            ? number_in(equipment_.usual("SI")["tx_power_dbm"]).value_or(equipment_.optics.power_dbm)
            : roadm_target_dbm(
                  from_, equipment_,
                  gets_booster ? fmt::format("Edfa_booster_{}_to_{}", from_.uid, line_.hop) : first.uid);
    if (gets_booster) add_amplifier(nullptr, true, false);
    for (std::size_t i = 0; i < elements_.size(); ++i) {
      const LineElement& element = *elements_[i];
      const bool is_last = i + 1 == elements_.size();
      if (element.is_amplifier()) add_amplifier(&element, i == 0, is_last);
      if (element.is_splice()) add_splice(element);
      if (!element.is_fibre()) continue;
      add_fibre(element, is_open_ || (!is_last && elements_[i + 1]->is_splice()));
      if (is_last ? to_.type == "Roadm" : elements_[i + 1]->is_fibre())
        add_amplifier(nullptr, false, is_last);
    }
    return std::move(line_);
  }

 private:
  std::string lasting_uid(const LineElement& element) const {
    const int parts = element.is_fibre() ? equipment_.parts_of(element.km) : 1;
    return parts == 1 ? element.uid : fmt::format("{}_(1/{})", element.uid, parts);
  }

  // A ROADM's own list counts even if it is empty.
  const Tree& restriction(const LineElement& roadm, const char* list) const {
    const Tree& own = roadm.params()["restrictions"];
    return own.has(list)
               ? own[list]
               : equipment_.entry(roadm.type, roadm.tree["type_variety"].text)["restrictions"][list];
  }

  Polarisation polarisation_of(const LineElement* amplifier, bool is_first, bool is_last) const {
    static const LineElement designed;
    const LineElement& element = amplifier != nullptr ? *amplifier : designed;
    const std::string& type = element.tree["type_variety"].text;
    const Tree &own = element.tree["variety_list"], &boosters = restriction(from_, "booster_variety_list");
    Polarisation found = !type.empty()                            ? equipment_.amplifier(type)
                         : !own.children.empty()                  ? equipment_.amplifiers(own)
                         : is_first && !boosters.children.empty() ? equipment_.amplifiers(boosters)
                         : is_last ? equipment_.amplifiers(restriction(to_, "preamp_variety_list"))
                                   : equipment_.amplifiers({});
    found.take_worse({number_in(element.params()["pmd"]).value_or(0) * 1e12,
                      number_in(element.params()["pdl"]).value_or(0)});
    return found;
  }

  // Null for one that GNPy adds.
  void add_amplifier(const LineElement* amplifier, bool is_first, bool is_last) {
    line_.polarisation.add(polarisation_of(amplifier, is_first, is_last));
    is_open_ = false;
    if (!line_.spans.empty() || std::exchange(line_.has_booster, true) || early_loss_db_ == 0) return;
    line_.roadm_output_dbm = line_.roadm_output_dbm.value_or(equipment_.optics.roadm_output_dbm) -
                             std::exchange(early_loss_db_, 0);
  }

  void add_splice(const LineElement& splice) {
    (is_open_ ? line_.spans.back().extra_loss_db : early_loss_db_) +=
        decibels_in(splice.params()["loss"], formats::kUsualSpliceDb);
  }

  std::optional<double> gamma_of(const LineElement& fibre) const {
    const std::optional<double> area = number_in(equipment_.setting(fibre, "effective_area")),
                                gamma = number_in(equipment_.setting(fibre, "gamma"));
    if (area && *area > 0) return clamped(catalogues::gamma_of_area(*area), &Optics::gamma_per_w_km);
    if (gamma) return clamped(formats::without_noise(*gamma * 1e3), &Optics::gamma_per_w_km);
    return std::nullopt;
  }

  // Each part of a fibre that GNPy cuts has the whole fibre's connectors.
  Span part_of(const LineElement& fibre, int parts) {
    const Tree &params = fibre.params(), &usual = equipment_.usual("Span");
    Span part{fibre.km / parts, {}, decibels_in(params["att_in"])};
    if (const std::optional<double> loss = greatest_of(params, "loss_coef"))
      part.loss_db_km = clamped(*loss, &Optics::loss_db_km);
    for (const char* key : {"con_in", "con_out"})
      part.extra_loss_db += decibels_in(params[key], decibels_in(usual[key]));
    for (const Tree& lump : params["lumped_losses"].children) part.extra_loss_db += decibels_in(lump["loss"]);
    std::optional<double> dispersion = greatest_of(params, "dispersion");
    if (!dispersion) dispersion = number_in(equipment_.setting(fibre, "dispersion"));
    if (dispersion) {
      part.dispersion_ps_nm_km =
          clamped(formats::without_noise(std::abs(*dispersion) * 1e6), &Optics::dispersion_ps_nm_km);
    }
    line_.cd_ps_nm += fibre.km * (dispersion ? *dispersion * 1e6 : equipment_.optics.dispersion_ps_nm_km);
    part.gamma_per_w_km = gamma_of(fibre);
    return part;
  }

  // The model cuts a long fibre as GNPy does, unless it is spliced to something.
  void add_fibre(const LineElement& fibre, bool is_spliced) {
    const int parts = std::min<int>(equipment_.parts_of(fibre.km), limits::kSpans);
    Span part = part_of(fibre, parts);
    const std::optional<double> coefficient = number_in(equipment_.setting(fibre, "pmd_coef"));
    const double ps_sqrt_km =
        coefficient ? *coefficient * std::sqrt(1e3) * 1e12 : equipment_.optics.pmd_ps_sqrt_km;
    // A workbook may state the whole fibre's. GNPy v2.14 takes that, and v2.12 the type's.
    const double stated_ps = number_in(fibre.params()["pmd"]).value_or(0) * 1e12;
    line_.polarisation.add({std::max(std::abs(ps_sqrt_km) * std::sqrt(fibre.km), stated_ps)});
    if (parts > 1) line_.polarisation.add(polarisation_of(nullptr, false, false), parts - 1);
    if (!is_spliced) {
      part.km = fibre.km;
      part.extra_loss_db *= parts;
    }
    for (int i = 0; i < (is_spliced ? parts : 1); ++i) {
      if (i == 0 && is_open_) {
        formats::splice(line_.spans.back(), part);
      } else {
        line_.spans.push_back(part);
      }
      line_.spans.back().extra_loss_db += std::exchange(early_loss_db_, 0);
    }
    is_open_ = true;
  }

  const Equipment& equipment_;
  const LineElement &from_, &to_;
  std::vector<const LineElement*> elements_;
  Line line_;
  bool is_open_ = false;      // no amplifier has come since the last fibre
  double early_loss_db_ = 0;  // of splices before a span's first fibre
};

}  // namespace

Line read_line(const Topology& topology, const Chain& chain, const Equipment& equipment) {
  return LineReader(topology, chain, equipment).read();
}

std::optional<double> roadm_target_dbm(const LineElement& roadm, const Equipment& equipment,
                                       const std::string& degree) {
  const Tree& params = roadm.params();
  for (const Tree& target : params["per_degree_power_targets"].children) {
    if (target["degree_uid"].text == degree) return number_in(target["per_degree_pch_out_db"]);
  }
  if (const std::optional<double> own = number_in(params["per_degree_pch_out_db"][degree])) return own;
  if (params.has("target_psd_out_mWperGHz") || params.has("target_out_mWperSlotWidth")) return std::nullopt;
  return number_in(equipment.setting(roadm, "target_pch_out_db"));
}

}  // namespace eonplan::gnpy
