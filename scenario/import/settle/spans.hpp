#pragma once

#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::formats {

double total_loss_db(const std::vector<Span>& spans);

// Fits the spans to the link's km, and leaves in them only what the link itself cannot say.
void settle_spans(Link& link);

// For a link whose two ends change places.
void turn_line_round(Link& link);
Boosters boosters_at(bool from, bool to);
// Of two directions, or two links that become one; both must run the same way.
void take_worse_line(LineSystem& line, const LineSystem& other);
// Makes one span of two that have no amplifier between them.
void splice(Span& span, const Span& next);

// Empty if the link has no spans, or they add up to its length; or else the complaint.
std::string spans_misfit(const Link& link);

}  // namespace eonplan::formats
