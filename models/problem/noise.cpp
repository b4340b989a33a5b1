#include "models/problem/noise.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eonplan {
namespace {

// In Hz, watts and km throughout.
constexpr double kPlanck = 6.62607015e-34;
constexpr double kNoiseBandwidth = 12.5e9;
// In s^2/km, for 1 ps/nm/km at 1550 nm.
constexpr double kBeta2OfUnitDispersion = 1e-3 * 1550e-9 * 1550e-9 / (2 * std::numbers::pi * 299'792'458);

double ratio_of(double db) { return std::pow(10.0, db / 10); }
double watts_of(double dbm) { return 1e-3 * ratio_of(dbm); }

// A fibre that is full of one modulation's carriers, as the one in the middle sees it.
class FullFibre {
 public:
  FullFibre(const Scenario& scenario, const Modulation& modulation)
      : optics_(scenario.optics),
        baud_(modulation.baud_gbd * 1e9),
        beta2_(optics_.dispersion_ps_nm_km * kBeta2OfUnitDispersion),
        amplifier_(kPlanck * optics_.centre_thz * 1e12 * kNoiseBandwidth *
                   ratio_of(optics_.noise_figure_db)) {
    const double spacing = modulation.slots * scenario.spectrum.slot_ghz * 1e9;
    const double carriers = std::max(1.0, std::floor(optics_.band_thz * 1e12 / spacing + 1e-9));
    crowding_ = std::pow(carriers, 2 * baud_ / spacing);
  }

  // A booster, and an amplifier after each span.
  double noise_of(const Link& link) const {
    double noise = amplifier_ / watts_of(optics_.roadm_output_dbm);
    for (const Span& span : link.spans.empty() ? std::vector<Span>{{link.km}} : link.spans) {
      const double parts = optics_.parts_of(span.km);
      const double loss_db_km = span.loss_db_km.value_or(link.loss_db_km.value_or(optics_.loss_db_km));
      noise += parts * span_noise(span.km / parts, loss_db_km, span.extra_loss_db / parts);
    }
    return noise;
  }

 private:
  double span_noise(double km, double loss_db_km, double extra_db) const {
    const double own_db = km * loss_db_km + extra_db, loss_db = std::max(own_db, optics_.min_span_loss_db);
    const double steps = optics_.power_slope * (loss_db - optics_.reference_loss_db) / optics_.power_step_db;
    const double launch_dbm =
        optics_.power_dbm + std::clamp(std::floor(steps + 0.5 + 1e-9) * optics_.power_step_db,
                                       optics_.min_power_offset_db, optics_.max_power_offset_db);
    // A short span is padded at its start.
    return amplifier_ / watts_of(launch_dbm - loss_db) +
           interference(km, loss_db_km, watts_of(launch_dbm - (loss_db - own_db)));
  }

  // The closed form of the Gaussian noise model.
  double interference(double km, double loss_db_km, double watts) const {
    using std::numbers::pi;
    const double alpha = loss_db_km * std::numbers::ln10 / 10;
    const double phase = optics_.gamma_per_w_km * watts * -std::expm1(-alpha * km) / alpha;
    const double walk_off = pi * beta2_ * baud_ * baud_ / alpha;
    return 8.0 / 27 * phase * phase * std::asinh(pi / 2 * walk_off * crowding_) / walk_off * kNoiseBandwidth /
           baud_;
  }

  const Optics& optics_;
  double baud_, beta2_;
  double amplifier_;  // its noise, as if at its input
  double crowding_ = 1;
};

}  // namespace

Noise::Noise(const Scenario& scenario, int modulation)
    : limits_reach_(scenario.modulations[modulation].osnr_db.has_value()),
      osnr_db_(scenario.modulations[modulation].osnr_db.value_or(0)),
      noise_(scenario.links.size()),
      weights_(scenario.links.size()) {
  if (!limits_reach_) return;
  const Modulation& mode = scenario.modulations[modulation];
  const Optics& optics = scenario.optics;
  fixed_ = ratio_of(-optics.add_drop_osnr_db) + ratio_of(-mode.tx_osnr_db.value_or(optics.tx_osnr_db));
  // Half of the validator's tolerance, so that the order of a sum cannot part the two.
  budget_ = ratio_of(kGsnrTolerance / 2 - osnr_db_ - mode.penalty_db - optics.margin_db) - fixed_;
  const FullFibre fibre(scenario, mode);
  for (std::size_t e = 0; e < noise_.size(); ++e) {
    const Link& link = scenario.links[e];
    noise_[e] = link.gsnr_db ? ratio_of(-*link.gsnr_db) : fibre.noise_of(link);
    weights_[e] = link.gsnr_db ? noise_[e] : noise_[e] * ratio_of(optics.model_margin_db);
  }
}

bool Noise::allows(std::span<const int> links) const {
  double sum = 0;
  for (const int e : links) sum += weights_[e];
  return sum <= budget_;
}

double Noise::gsnr_db(std::span<const int> links) const {
  double sum = fixed_;
  for (const int e : links) sum += noise_[e];
  return -10 * std::log10(sum);
}

}  // namespace eonplan
