#pragma once

#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::formats {

double total_loss_db(const std::vector<Span>& spans);

// Fits the spans to the link's km, and leaves in them only what the link itself cannot say.
void settle_spans(Link& link);

// Empty if the link has no spans, or they add up to its length; or else the complaint.
std::string spans_misfit(const Link& link);

}  // namespace eonplan::formats
