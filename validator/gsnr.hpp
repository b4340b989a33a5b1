#pragma once

#include <vector>

#include "scenario/scenario.hpp"

// The validator's own account of noise; docs/optics.md has the formulas.
namespace eonplan::rules {

// Equal spans in a row, each with an amplifier at its end.
struct AmplifiedSpans {
  int count = 1;
  double km = 0, loss_db_km = 0, extra_loss_db = 0;
  double padding_db = 0;       // an attenuator at the start of a short span
  double power_offset_db = 0;  // of what is launched into it, from Optics::power_dbm
  double dispersion_ps_nm_km = 0, gamma_per_w_km = 0;

  double loss_db() const { return padding_db + km * loss_db_km + extra_loss_db; }
};

// In order from the link's `from`, or else from its `to`.
std::vector<AmplifiedSpans> amplified_spans(const Optics& optics, const Link& link, bool forwards = true);

// Of a link's fibre and amplifiers, or of a whole segment.
struct Distortions {
  double cd_ps_nm = 0, pmd_ps = 0, pdl_db = 0;
};
Distortions link_distortions(const Optics& optics, const Link& link);

// What one of a modulation's tables makes of a segment.
struct Penalty {
  const char *name, *unit;
  double amount = 0, limit = 0;
  double db = 0;  // that of the limit, beyond it

  bool is_beyond_limit() const { return amount > limit * (1 + kPenaltyTolerance); }
};

struct SignalQuality {
  double gsnr_db = 0;
  double assured_db = 0;  // with the model's margin on the links that were not measured
  double needed_db = 0;   // the modulation's OSNR and penalties, and the margin

  bool suffices() const { return assured_db >= needed_db - kGsnrTolerance; }
};

// The scenario must outlive it. Not for two threads at once.
class Gsnr {
 public:
  explicit Gsnr(const Scenario& scenario) : scenario_(scenario), known_(scenario.modulations.size()) {}

  // For one of the scenario's modulations; nothing if it has no osnr_db.
  std::optional<SignalQuality> of(const Modulation& modulation, const std::vector<int>& links) const;
  // One for each table that the modulation has.
  std::vector<Penalty> penalties(const Modulation& modulation, const std::vector<int>& links) const;
  // By km, by noise and by the tables' limits.
  bool is_in_reach(const Modulation& modulation, const std::vector<int>& links) const;

 private:
  const Scenario& scenario_;
  mutable std::vector<std::vector<double>> known_;  // by modulation and link: its noise, once it is asked for
};

// Of one of its fibres: a booster if either end has one, and an amplifier after each span.
int amplifiers_on(const Optics& optics, const Link& link);

}  // namespace eonplan::rules
