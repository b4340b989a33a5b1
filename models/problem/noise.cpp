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

// A link's spans as they are stated; or one of its whole length.
std::vector<Span> stated_spans(const Link& link) {
  return link.spans.empty() ? std::vector<Span>{{link.km}} : link.spans;
}

double dispersion_of(const Optics& optics, const Link& link, const Span& span) {
  return span.dispersion_ps_nm_km.value_or(
      link.line.dispersion_ps_nm_km.value_or(optics.dispersion_ps_nm_km));
}

// A fibre that is full of one modulation's carriers, as the one in the middle sees it.
class FullFibre {
 public:
  FullFibre(const Scenario& scenario, const Modulation& modulation)
      : optics_(scenario.optics),
        baud_(modulation.baud_gbd * 1e9),
        amplifier_(kPlanck * optics_.centre_thz * 1e12 * kNoiseBandwidth *
                   ratio_of(optics_.noise_figure_db)) {
    const double spacing = modulation.slots * scenario.spectrum.slot_ghz * 1e9;
    const double carriers = std::max(1.0, std::floor(optics_.band_thz * 1e12 / spacing + 1e-9));
    crowding_ = std::pow(carriers, 2 * baud_ / spacing);
  }

  // In its worse direction. Only a missing booster tells the two apart.
  double noise_of(const Link& link) const {
    std::vector<Span> spans = stated_spans(link);
    const double there = one_way(link, spans, link.line.has_booster(true));
    if (link.line.boosters == Boosters::both) return there;
    std::ranges::reverse(spans);
    return std::max(there, one_way(link, spans, link.line.has_booster(false)));
  }

 private:
  // One of the equal parts of a span.
  struct Part {
    double km, loss_db_km, beta2, gamma, loss_db;
  };

  // An amplifier follows each span.
  double one_way(const Link& link, const std::vector<Span>& spans, bool has_booster) const {
    const double roadm_dbm = link.line.roadm_output_dbm.value_or(optics_.roadm_output_dbm);
    double noise = has_booster ? amplifier_ / watts_of(roadm_dbm) : 0;
    for (const Span& span : spans) {
      double parts = optics_.parts_of(span);
      Part part{span.km / parts, span.loss_db_km.value_or(link.loss_db_km.value_or(optics_.loss_db_km)),
                dispersion_of(optics_, link, span) * kBeta2OfUnitDispersion,
                span.gamma_per_w_km.value_or(link.line.gamma_per_w_km.value_or(optics_.gamma_per_w_km)), 0};
      part.loss_db = part.km * part.loss_db_km + span.extra_loss_db / parts + optics_.span_extra_loss_db;
      if (!has_booster && &span == spans.data()) {
        noise += part_noise(part, roadm_dbm);
        --parts;
      }
      noise += parts * part_noise(part, designed_dbm(part));
    }
    return noise;
  }

  // What enters the fibre. A short span is padded at its start.
  double designed_dbm(const Part& part) const {
    const double loss_db = std::max(part.loss_db, optics_.min_span_loss_db);
    const double steps = optics_.power_slope * (loss_db - optics_.reference_loss_db) / optics_.power_step_db;
    return optics_.power_dbm - (loss_db - part.loss_db) +
           std::clamp(std::floor(steps + 0.5 + 1e-9) * optics_.power_step_db, optics_.min_power_offset_db,
                      optics_.max_power_offset_db);
  }

  double part_noise(const Part& part, double dbm) const {
    return amplifier_ / watts_of(dbm - part.loss_db) + interference(part, watts_of(dbm));
  }

  // The closed form of the Gaussian noise model.
  double interference(const Part& part, double watts) const {
    using std::numbers::pi;
    const double alpha = part.loss_db_km * std::numbers::ln10 / 10;
    const double phase = part.gamma * watts * -std::expm1(-alpha * part.km) / alpha;
    const double walk_off = pi * part.beta2 * baud_ * baud_ / alpha;
    return 8.0 / 27 * phase * phase * std::asinh(pi / 2 * walk_off * crowding_) / walk_off * kNoiseBandwidth /
           baud_;
  }

  const Optics& optics_;
  double baud_;
  double amplifier_;  // its noise, as if at its input
  double crowding_ = 1;
};

}  // namespace

Distortion distortion_of(const Optics& optics, const Link& link) {
  double cd = 0, amplifiers = -1;
  for (const Span& span : stated_spans(link)) {
    cd += span.km * dispersion_of(optics, link, span);
    amplifiers += optics.parts_of(span);
  }
  const auto square = [](double value) { return value * value; };
  const LineSystem& line = link.line;
  return {line.cd_ps_nm.value_or(cd),
          line.pmd_ps
              ? square(*line.pmd_ps)
              : link.km * square(optics.pmd_ps_sqrt_km) + amplifiers * square(optics.amplifier_pmd_ps),
          line.pdl_db ? square(*line.pdl_db) : amplifiers * square(optics.amplifier_pdl_db)};
}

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
    const std::optional<double> measured = link.measured_gsnr_db(mode.name);
    noise_[e] = measured ? ratio_of(-*measured) : fibre.noise_of(link);
    weights_[e] = measured ? noise_[e] : noise_[e] * ratio_of(optics.model_margin_db);
  }
}

double Noise::gsnr_db(std::span<const int> links) const {
  double sum = fixed_;
  for (const int e : links) sum += noise_[e];
  return -10 * std::log10(sum);
}

}  // namespace eonplan
