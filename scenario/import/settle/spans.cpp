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
    span.extra_loss_db = without_noise(span.extra_loss_db);
    if (span.loss_db_km) span.loss_db_km = without_noise(*span.loss_db_km);
  }
  const std::optional<double> first = spans.front().loss_db_km;
  if (std::ranges::all_of(spans, [&](const Span& span) { return span.loss_db_km == first; })) {
    if (first) link.loss_db_km = first;
    for (Span& span : spans) span.loss_db_km.reset();
  }
  if (spans.size() == 1 && spans.front().extra_loss_db == 0) spans.clear();
}

}  // namespace eonplan::formats
