#pragma once

#include "report/work/work_order.hpp"

namespace eonplan::test {

// Carries the order out step by step, slot by slot. Checks that nothing is lit on a slot that is held, but
// for backups that share it in the later plan, and that the later plan is what stands at the end.
void check_replay(const Plan& before, const Plan& after, const work::WorkOrder& order);

}  // namespace eonplan::test
