#include "scenario/gnpy/equipment.hpp"

#include <algorithm>
#include <cmath>

namespace eonplan::gnpy {
namespace {

Polarisation polarisation_in(const Tree& pmd, const Tree& pdl) {
  return {std::abs(number_in(pmd).value_or(0)) * 1e12, std::abs(number_in(pdl).value_or(0))};
}

double share_of(std::optional<double> snr_db) {
  return snr_db ? std::pow(10.0, -std::max(0.0, *snr_db) / 10) : 0;
}

}  // namespace

void Polarisation::take_worse(const Polarisation& other) {
  *this = {std::max(pmd, other.pmd), std::max(pdl, other.pdl)};
}

void Polarisation::add(const Polarisation& other, double times) {
  *this = {std::hypot(pmd, other.pmd * std::sqrt(times)), std::hypot(pdl, other.pdl * std::sqrt(times))};
}

const Tree& Equipment::entry(std::string_view list, std::string_view name) const {
  static const Tree nothing;
  const auto or_default = [](std::string_view text) { return text.empty() ? "default" : text; };
  for (const Tree& one : root[list].children) {
    if (or_default(one["type_variety"].text) == or_default(name)) return one;
  }
  return nothing;
}

const Tree& Equipment::usual(std::string_view list, std::string_view name) const {
  const Tree& named = entry(list, name);
  return named.children.empty() ? root[list][""] : named;
}

const Tree& Equipment::setting(const LineElement& element, std::string_view key) const {
  const Tree& own = element.params()[key];
  return holds_a_value(own) ? own : entry(element.type, element.tree["type_variety"].text)[key];
}

Roadm Equipment::roadm(const LineElement& element) const {
  Roadm roadm;
  if (element.type != "Roadm") return roadm;
  const std::optional<double> add_drop = number_in(setting(element, "add_drop_osnr"));
  roadm.states_noise = add_drop.has_value();
  // A profile of a way through the ROADM takes the place of its overall figures.
  const auto read_way = [&](const char* way, Roadm::Noise& noise, double overall) {
    std::vector<double> shares;
    for (const Tree& profile : setting(element, "roadm-path-impairments").children) {
      for (const Tree& band : profile[way].children) {
        shares.push_back(share_of(number_in(band["roadm-osnr"])));
        roadm.polarisation.take_worse(polarisation_in(band["roadm-pmd"], band["roadm-pdl"]));
        roadm.loss_db = std::max(roadm.loss_db, number_in(band["roadm-maxloss"]).value_or(0));
        roadm.states_noise = true;
      }
    }
    if (shares.empty()) {
      shares.push_back(overall);
      roadm.polarisation.take_worse(polarisation_in(setting(element, "pmd"), setting(element, "pdl")));
    }
    noise = {std::ranges::min(shares), std::ranges::max(shares)};
  };
  read_way("roadm-add-path", roadm.add, share_of(add_drop) / 2);
  read_way("roadm-drop-path", roadm.drop, share_of(add_drop) / 2);
  read_way("roadm-express-path", roadm.express, 0);
  return roadm;
}

Polarisation Equipment::amplifier(std::string_view name) const {
  const Tree& type = entry("Edfa", name);
  Polarisation worst = polarisation_in(type["pmd"], type["pdl"]);
  for (const Tree& band : type["amplifiers"].children) {
    const Tree& own = entry("Edfa", band.text);
    worst.take_worse(polarisation_in(own["pmd"], own["pdl"]));
  }
  return worst;
}

Polarisation Equipment::amplifiers(const Tree& names) const {
  Polarisation worst;
  for (const Tree& name : names.children) worst.take_worse(amplifier(name.text));
  if (!names.children.empty()) return worst;
  for (const Tree& type : root["Edfa"].children) {
    if (type["allowed_for_design"].text != "true") continue;
    worst.take_worse(polarisation_in(type["pmd"], type["pdl"]));
    if (type.has("amplifiers")) worst.take_worse(amplifier(type["type_variety"].text));
  }
  return worst;
}

// In metres, as GNPy counts, since the number is a part of the uids that it gives.
int Equipment::parts_of(double km) const {
  constexpr double kMostParts = 1e6;
  const double length = km * 1000, longest = std::floor(optics.max_span_km * 1000 + 1e-6);
  if (length < longest) return 1;
  const double shortest = std::max(std::floor(optics.min_span_loss_db / 0.2 * 1000), 50e3);
  const double target = std::max(shortest, std::min(longest, 90e3));
  const double fewer = std::clamp(std::floor(length / target), 1.0, kMostParts);
  const double longer = length / fewer, shorter = length / (fewer + 1);
  const auto fits = [&](double span) { return span >= shortest && span <= longest; };
  const bool takes_fewer =
      fits(longer) != fits(shorter) ? fits(longer) : longer - target <= target - shorter && longer <= longest;
  return static_cast<int>(fewer) + (takes_fewer ? 0 : 1);
}

double clamped(double value, double Optics::*key) {
  return std::isnan(value) ? optics_key(key).most
                           : std::clamp(value, optics_key(key).least, optics_key(key).most);
}

double rounded_up(double value) { return std::ceil(value * 1e4 - 1e-6) / 1e4 + 0.0; }

}  // namespace eonplan::gnpy
