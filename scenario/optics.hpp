#pragma once

#include <optional>
#include <span>

namespace eonplan {

// A segment is in reach when its GSNR is no more than this many dB short of what it needs.
inline constexpr double kGsnrTolerance = 1e-6;

// The constants of the noise model; docs/optics.md has its formulas. Ratios are in 0.1 nm.
struct Optics {
  double margin_db = 2;          // above each modulation's OSNR
  double model_margin_db = 0.5;  // on the noise of links that is worked out, and not measured
  double loss_db_km = 0.2;
  double noise_figure_db = 6.6;
  double dispersion_ps_nm_km = 16.7;
  double gamma_per_w_km = 1.27;
  double power_dbm = 0;  // of a carrier, into a span of the reference loss
  double reference_loss_db = 20;
  double power_slope = 0.3;  // dB of power for each dB of loss
  double power_step_db = 0.5;
  double min_power_offset_db = -2, max_power_offset_db = 3;
  double roadm_output_dbm = -20;
  double add_drop_osnr_db = 38;
  double tx_osnr_db = 40;
  double band_thz = 4.75, centre_thz = 193.7;  // of the carriers that fill each fibre
  double max_span_km = 150, target_span_km = 90;
  double min_span_loss_db = 10;

  // The equal parts that a span is cut into, each with an amplifier after it.
  double parts_of(double km) const;
  bool operator==(const Optics&) const = default;
};

// The entries of `optics` in the table of keys. A new one goes last.
struct OpticsKey {
  const char* name;
  double Optics::*value;
  double least, most;
  const char* description;
};
std::span<const OpticsKey> optics_keys();
const OpticsKey& optics_key(double Optics::*value);

// The fibre between two amplifiers.
struct Span {
  double km = 0;
  std::optional<double> loss_db_km;  // in place of its link's
  double extra_loss_db = 0;          // of connectors and splices, taken to be at its end

  bool operator==(const Span&) const = default;
};

}  // namespace eonplan
