#include "scenario/optics.hpp"

#include <algorithm>
#include <array>

namespace eonplan {

std::span<const OpticsKey> optics_keys() {
  static constexpr auto kKeys = std::to_array<OpticsKey>({
      {"margin_db", &Optics::margin_db, 0, 30, "Needed on top of each modulation's osnr_db"},
      {"model_margin_db", &Optics::model_margin_db, 0, 30,
       "For the model's own error; not on measured links"},
      {"loss_db_km", &Optics::loss_db_km, 0.01, 2, "The fibre's attenuation"},
      {"noise_figure_db", &Optics::noise_figure_db, -10, 30, "Of every amplifier"},
      {"dispersion_ps_nm_km", &Optics::dispersion_ps_nm_km, 0.1, 100, "Of all fibre"},
      {"gamma_per_w_km", &Optics::gamma_per_w_km, 0, 100, "The fibre's nonlinearity"},
      {"power_dbm", &Optics::power_dbm, -30, 30, "A carrier's launch into a span of reference_loss_db"},
      {"reference_loss_db", &Optics::reference_loss_db, 0, 100, "The span loss that gets power_dbm"},
      {"power_slope", &Optics::power_slope, 0, 1, "The dB of launch power for each dB more of span loss"},
      {"power_step_db", &Optics::power_step_db, 0.01, 10, "Launch powers are rounded to this"},
      {"min_power_offset_db", &Optics::min_power_offset_db, -30, 0, "The least launch power, less power_dbm"},
      {"max_power_offset_db", &Optics::max_power_offset_db, 0, 30, "The most launch power, less power_dbm"},
      {"roadm_output_dbm", &Optics::roadm_output_dbm, -60, 30, "A carrier's power into the booster"},
      {"add_drop_osnr_db", &Optics::add_drop_osnr_db, 0, 1000, "Of adding and dropping, once a segment"},
      {"tx_osnr_db", &Optics::tx_osnr_db, 0, 1000, "The transmitter's own noise"},
      {"band_thz", &Optics::band_thz, 0.1, 100, "The width that is taken to be full"},
      {"centre_thz", &Optics::centre_thz, 100, 1000, "Of that band"},
      {"max_span_km", &Optics::max_span_km, 10, 1000, "Fibre from this length up is cut into spans"},
      {"target_span_km", &Optics::target_span_km, 10, 1000, "The length that such spans aim at"},
      {"min_span_loss_db", &Optics::min_span_loss_db, 0, 100, "A span with less loss is padded"},
      {"span_extra_loss_db", &Optics::span_extra_loss_db, 0, 30, "Added to every span, as for ageing"},
      {"pmd_ps_sqrt_km", &Optics::pmd_ps_sqrt_km, 0, 10, "The fibre's PMD coefficient"},
      {"amplifier_pmd_ps", &Optics::amplifier_pmd_ps, 0, 100, "Of an amplifier between two spans"},
      {"amplifier_pdl_db", &Optics::amplifier_pdl_db, 0, 30, "Of an amplifier between two spans"},
      {"roadm_pmd_ps", &Optics::roadm_pmd_ps, 0, 100, "Of each node of a segment, its ends too"},
      {"roadm_pdl_db", &Optics::roadm_pdl_db, 0, 30, "Of each node of a segment, its ends too"},
  });
  return kKeys;
}

const OpticsKey& optics_key(double Optics::*value) {
  return *std::ranges::find(optics_keys(), value, &OpticsKey::value);
}

}  // namespace eonplan
