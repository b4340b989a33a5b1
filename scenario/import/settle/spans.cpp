#include "scenario/import/settle/spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenario/import/settle/settle.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::formats {

double total_loss_db(const std::vector<Span>& spans) {
  double loss = 0;
  for (const Span& span : spans)
    loss += span.km * span.loss_db_km.value_or(Optics().loss_db_km) + span.extra_loss_db;
  return loss;
}

std::string spans_misfit(const Link& link) {
  double km = 0;
  for (const Span& span : link.spans) km += span.km;
  if (link.spans.empty() || std::abs(km - link.km) <= 1e-3 * link.km + 1e-3) return "";
  return fmt::format("they add up to {:.12g} km, but the link has {} km; correct one of the two", km,
                     link.km);
}

void settle_spans(Link& link) {
  std::vector<Span>& spans = link.spans;
  double km = 0;
  for (const Span& span : spans) km += span.km;
  if (km == 0 || spans.size() > limits::kSpans) return spans.clear();
  const double stretch = std::abs(link.km - km) < 1e-5 ? 1 : link.km / km;
  for (Span& span : spans) {
    span.km = without_noise(span.km * stretch);
    span.extra_loss_db = without_noise(std::min(span.extra_loss_db, limits::kDecibels));
    if (span.loss_db_km) span.loss_db_km = without_noise(*span.loss_db_km);
  }
  const auto share = [&](std::optional<double> Span::*own, std::optional<double>& of_link) {
    const std::optional<double> first = spans.front().*own;
    if (!std::ranges::all_of(spans, [&](const Span& span) { return span.*own == first; })) return;
    if (first) of_link = first;
    for (Span& span : spans) (span.*own).reset();
  };
  share(&Span::loss_db_km, link.loss_db_km);
  share(&Span::dispersion_ps_nm_km, link.line.dispersion_ps_nm_km);
  share(&Span::gamma_per_w_km, link.line.gamma_per_w_km);
  if (spans.size() == 1 && spans.front() == Span{spans.front().km}) spans.clear();
}

void turn_line_round(Link& link) {
  std::ranges::reverse(link.spans);
  link.line.boosters = boosters_at(link.line.has_booster(false), link.line.has_booster(true));
}

Boosters boosters_at(bool from, bool to) {
  if (from == to) return from ? Boosters::both : Boosters::none;
  return from ? Boosters::from : Boosters::to;
}

void take_worse_line(LineSystem& line, const LineSystem& other) {
  for (const auto member : {&LineSystem::dispersion_ps_nm_km, &LineSystem::gamma_per_w_km,
                            &LineSystem::cd_ps_nm, &LineSystem::pmd_ps, &LineSystem::pdl_db})
    line.*member = std::max(line.*member, other.*member);
  if (!line.roadm_output_dbm || (other.roadm_output_dbm && other.roadm_output_dbm < line.roadm_output_dbm))
    line.roadm_output_dbm = other.roadm_output_dbm;
  line.boosters = boosters_at(line.has_booster(true) && other.has_booster(true),
                              line.has_booster(false) && other.has_booster(false));
  for (const MeasuredGsnr& one : other.measured) {
    const auto own = std::ranges::find(line.measured, one.modulation, &MeasuredGsnr::modulation);
    if (own == line.measured.end()) {
      line.measured.push_back(one);
    } else {
      own->gsnr_db = std::min(own->gsnr_db, one.gsnr_db);
    }
  }
}

void splice(Span& span, const Span& next) {
  const double km = span.km + next.km;
  for (const auto member : {&Span::loss_db_km, &Span::dispersion_ps_nm_km}) {
    const std::optional<double> own = span.*member, other = next.*member;
    if (other && km > 0) span.*member = (own.value_or(*other) * span.km + *other * next.km) / km;
  }
  span.gamma_per_w_km = std::max(span.gamma_per_w_km, next.gamma_per_w_km);
  span.km = km;
  span.extra_loss_db += next.extra_loss_db;
  span.spliced = true;
}

}  // namespace eonplan::formats
