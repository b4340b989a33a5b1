#include "validator/gsnr.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eonplan::rules {
namespace {

double noise_share(double snr_db) { return std::exp(-snr_db / 10 * std::numbers::ln10); }
double snr_db_of(double share) { return -10 * std::log10(share); }

// A length from the limit up is cut into equal spans, as near the target as can be.
int span_count(const Optics& optics, double km) {
  if (km < optics.max_span_km) return 1;
  const double target = std::min(optics.target_span_km, optics.max_span_km);
  const int count = static_cast<int>(km / target);
  const double longer = km / count, shorter = km / (count + 1);
  return longer > optics.max_span_km || longer - target > target - shorter ? count + 1 : count;
}

double amplifier_osnr_db(const Optics& optics, double input_dbm) {
  constexpr double kMilliwattsOfOneThz = 6.62607015e-34 * 1e12 * 12.5e9 * 1e3;  // h f B
  return input_dbm - optics.noise_figure_db - 10 * std::log10(kMilliwattsOfOneThz * optics.centre_thz);
}

// In THz, ps, km and watts.
double nonlinear_share(const Scenario& scenario, const Modulation& modulation, const AmplifiedSpans& span) {
  using std::numbers::pi;
  constexpr double kWavelengthNm = 1550, kLightNmPerPs = 299'792.458, kNoiseBandThz = 0.0125;
  const Optics& optics = scenario.optics;
  const double beta2 = span.dispersion_ps_nm_km * kWavelengthNm * kWavelengthNm / (2 * pi * kLightNmPerPs);
  const double rate = modulation.baud_gbd / 1000,
               spacing = modulation.slots * scenario.spectrum.slot_ghz / 1000;
  const double channels = std::max(1.0, std::floor(optics.band_thz / spacing + 1e-9));
  const double asymptotic_km = 10 / std::numbers::ln10 / span.loss_db_km;
  const double effective_km = asymptotic_km * (1 - std::exp(-span.km / asymptotic_km));
  const double watts = noise_share(30 - optics.power_dbm - span.power_offset_db + span.padding_db);
  const double spread = beta2 * asymptotic_km * rate * rate;
  const double in_own_band = 8 * std::pow(span.gamma_per_w_km * watts * effective_km, 2) *
                             std::asinh(pi * pi * spread * std::pow(channels, 2 * rate / spacing) / 2) /
                             (27 * pi * spread);
  return in_own_band * kNoiseBandThz / rate;
}

double direction_share(const Scenario& scenario, const Modulation& modulation, const Link& link,
                       bool forwards) {
  const Optics& optics = scenario.optics;
  const double roadm_dbm = link.line.roadm_output_dbm.value_or(optics.roadm_output_dbm);
  double share = link.line.has_booster(forwards) ? noise_share(amplifier_osnr_db(optics, roadm_dbm)) : 0;
  for (const AmplifiedSpans& span : amplified_spans(optics, link, forwards)) {
    const double arriving_dbm = optics.power_dbm + span.power_offset_db - span.loss_db();
    share += span.count * (noise_share(amplifier_osnr_db(optics, arriving_dbm)) +
                           nonlinear_share(scenario, modulation, span));
  }
  return share;
}

double link_share(const Scenario& scenario, const Modulation& modulation, const Link& link) {
  if (const std::optional<double> measured = link.measured_gsnr_db(modulation.name))
    return noise_share(*measured);
  return std::max(direction_share(scenario, modulation, link, true),
                  direction_share(scenario, modulation, link, false));
}

double interpolated_db(const PenaltyTable& table, double amount) {
  const auto above = std::ranges::upper_bound(table, amount, {}, &PenaltyPoint::at);
  if (above == table.end()) return table.back().db;
  const PenaltyPoint below = above == table.begin() ? PenaltyPoint() : *(above - 1);
  return std::lerp(below.db, above->db, (amount - below.at) / (above->at - below.at));
}

}  // namespace

std::vector<AmplifiedSpans> amplified_spans(const Optics& optics, const Link& link, bool forwards) {
  std::vector<Span> stated = link.spans;
  if (stated.empty()) stated.push_back({link.km});
  if (!forwards) std::ranges::reverse(stated);
  std::vector<AmplifiedSpans> all;
  for (const Span& one : stated) {
    const int count = one.spliced ? 1 : span_count(optics, one.km);
    AmplifiedSpans span{count, one.km / count,
                        one.loss_db_km.value_or(link.loss_db_km.value_or(optics.loss_db_km)),
                        one.extra_loss_db / count + optics.span_extra_loss_db};
    span.dispersion_ps_nm_km =
        one.dispersion_ps_nm_km.value_or(link.line.dispersion_ps_nm_km.value_or(optics.dispersion_ps_nm_km));
    span.gamma_per_w_km =
        one.gamma_per_w_km.value_or(link.line.gamma_per_w_km.value_or(optics.gamma_per_w_km));
    // With no booster, the ROADM feeds the first span.
    if (all.empty() && !link.line.has_booster(forwards)) {
      all.push_back(span);
      all.back().count = 1;
      all.back().power_offset_db =
          link.line.roadm_output_dbm.value_or(optics.roadm_output_dbm) - optics.power_dbm;
      if (--span.count == 0) continue;
    }
    span.padding_db = std::max(0.0, optics.min_span_loss_db - span.loss_db());
    const double wanted = (span.loss_db() - optics.reference_loss_db) * optics.power_slope;
    // A half step goes up, however the product was rounded.
    const double stepped = optics.power_step_db * std::floor(wanted / optics.power_step_db + 0.5 + 1e-9);
    span.power_offset_db =
        std::min(std::max(stepped, optics.min_power_offset_db), optics.max_power_offset_db);
    all.push_back(span);
  }
  return all;
}

Distortions link_distortions(const Optics& optics, const Link& link) {
  double cd = 0;
  int spans = 0;
  for (const AmplifiedSpans& span : amplified_spans(optics, link)) {
    cd += span.count * span.km * span.dispersion_ps_nm_km;
    spans += span.count;
  }
  const double in_line = std::sqrt(spans - 1);
  return {link.line.cd_ps_nm.value_or(cd),
          link.line.pmd_ps.value_or(
              std::hypot(optics.pmd_ps_sqrt_km * std::sqrt(link.km), optics.amplifier_pmd_ps * in_line)),
          link.line.pdl_db.value_or(optics.amplifier_pdl_db * in_line)};
}

std::vector<Penalty> Gsnr::penalties(const Modulation& modulation, const std::vector<int>& links) const {
  if (!modulation.has_penalty_tables()) return {};
  const Optics& optics = scenario_.optics;
  const double roadms = std::sqrt(links.size() + 1);
  Distortions all{0, optics.roadm_pmd_ps * roadms, optics.roadm_pdl_db * roadms};
  for (const int e : links) {
    const Distortions own = link_distortions(optics, scenario_.links[e]);
    all = {all.cd_ps_nm + own.cd_ps_nm, std::hypot(all.pmd_ps, own.pmd_ps),
           std::hypot(all.pdl_db, own.pdl_db)};
  }
  std::vector<Penalty> found;
  const auto look_up = [&](const PenaltyTable& table, const char* name, const char* unit, double amount) {
    if (!table.empty())
      found.push_back({name, unit, amount, table.back().at, interpolated_db(table, amount)});
  };
  look_up(modulation.cd_penalties, "dispersion", "ps/nm", all.cd_ps_nm);
  look_up(modulation.pmd_penalties, "PMD", "ps", all.pmd_ps);
  look_up(modulation.pdl_penalties, "PDL", "dB", all.pdl_db);
  return found;
}

std::optional<SignalQuality> Gsnr::of(const Modulation& modulation, const std::vector<int>& links) const {
  if (!modulation.osnr_db) return std::nullopt;
  const Optics& optics = scenario_.optics;
  std::vector<double>& known = known_[&modulation - scenario_.modulations.data()];
  known.resize(scenario_.links.size());
  double given =
      noise_share(optics.add_drop_osnr_db) + noise_share(modulation.tx_osnr_db.value_or(optics.tx_osnr_db));
  double modelled = 0;
  for (const int e : links) {
    if (known[e] == 0) known[e] = link_share(scenario_, modulation, scenario_.links[e]);
    (scenario_.links[e].measured_gsnr_db(modulation.name) ? given : modelled) += known[e];
  }
  double needed_db = *modulation.osnr_db + modulation.penalty_db + optics.margin_db;
  for (const Penalty& penalty : penalties(modulation, links)) needed_db += penalty.db;
  return SignalQuality{snr_db_of(given + modelled),
                       snr_db_of(given + modelled / noise_share(optics.model_margin_db)), needed_db};
}

bool Gsnr::is_in_reach(const Modulation& modulation, const std::vector<int>& links) const {
  double km = 0;
  for (const int e : links) km += scenario_.links[e].km;
  const std::optional<SignalQuality> quality = of(modulation, links);
  return km <= modulation.reach_km + kReachTolerance && (!quality || quality->suffices()) &&
         std::ranges::none_of(penalties(modulation, links), &Penalty::is_beyond_limit);
}

int amplifiers_on(const Optics& optics, const Link& link) {
  int count = link.line.has_booster(true) || link.line.has_booster(false) ? 1 : 0;
  for (const AmplifiedSpans& spans : amplified_spans(optics, link)) count += spans.count;
  return count;
}

}  // namespace eonplan::rules
