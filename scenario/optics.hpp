#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace eonplan {

// A segment is in reach when its GSNR is no more than this many dB short of what it needs.
inline constexpr double kGsnrTolerance = 1e-6;
// And when it is beyond the last point of a table of penalties by no more than this share.
inline constexpr double kPenaltyTolerance = 1e-9;

struct Span;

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
  double span_extra_loss_db = 0;
  double pmd_ps_sqrt_km = 0.04;
  double amplifier_pmd_ps = 0, amplifier_pdl_db = 0;  // of one between two spans
  double roadm_pmd_ps = 0, roadm_pdl_db = 0;          // of each node of a segment, its ends too

  // The equal parts that a span is cut into, each with an amplifier after it.
  double parts_of(const Span& span) const;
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
  std::optional<double> dispersion_ps_nm_km, gamma_per_w_km;  // in place of its link's
  bool spliced = false;                                       // so that it is never cut, however long

  bool operator==(const Span&) const = default;
};

// The ends of a link that have one.
enum class Boosters { both, from, to, none };

struct MeasuredGsnr {
  std::string modulation;
  double gsnr_db = 0;

  bool operator==(const MeasuredGsnr&) const = default;
};

// What a link has otherwise than Optics says.
struct LineSystem {
  std::optional<double> dispersion_ps_nm_km, gamma_per_w_km, roadm_output_dbm;
  Boosters boosters = Boosters::both;
  std::optional<double> cd_ps_nm, pmd_ps, pdl_db;  // of all its fibre and amplifiers, without its ROADMs
  std::vector<MeasuredGsnr> measured;              // each in place of Link::gsnr_db

  // For an end that is the link's `from`, or else its `to`.
  bool has_booster(bool at_from) const {
    return boosters == Boosters::both || boosters == (at_from ? Boosters::from : Boosters::to);
  }
  bool operator==(const LineSystem&) const = default;
};

struct PenaltyPoint {
  double at = 0, db = 0;

  bool operator==(const PenaltyPoint&) const = default;
};
// Linear from (0, 0) through its points, and infinite beyond the last. `at` rises, and `db` never falls.
// An empty one costs nothing.
using PenaltyTable = std::vector<PenaltyPoint>;

}  // namespace eonplan
