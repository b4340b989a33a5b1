#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/options.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::slots {

// Attempts compare their results, and the caller hears of gains, after this much work each.
inline constexpr std::int64_t kWorkBetweenMeetings = 20'000;

// Conflicts are few near the end, and all attempts are at the same step, so more than eight gain little.
inline int threads_for(const Options& options, std::int64_t patience) {
  return patience < kWorkBetweenMeetings ? 1 : std::min(options.threads, 8);
}

// Runs independent attempts at one goal, each on a thread. Whenever they meet, all go on from the best
// result, and the layout takes it too. An attempt has score(), of which less is better, best(), work(),
// ended(), run(until, stop) and restart_from(placement).
template <class Attempt>
void run_attempts(std::vector<Attempt>& attempts, Layout& layout, const Options& options) {
  const int count = static_cast<int>(attempts.size());
  const Stop& stop = options.budget.stop();
  const Attempt& first = attempts.front();
  for (bool wanted = true;
       wanted && !first.ended() && first.work() < options.most_work() && !stop.reached();) {
    const auto before = first.score();
    const std::int64_t until = std::min(options.most_work(), first.work() + kWorkBetweenMeetings);
    parallel_for(count, count, [&](int t, int /*thread*/) { attempts[t].run(until, stop); });
    const Attempt& leader = *std::ranges::min_element(attempts, {}, &Attempt::score);
    for (Attempt& attempt : attempts) {
      if (leader.score() < attempt.score()) attempt.restart_from(leader.best());
    }
    if (!(first.score() < before)) continue;
    layout.restore(first.best());
    wanted = !options.is_enough(layout.assignment());
  }
}

}  // namespace eonplan::slots
