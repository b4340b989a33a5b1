#include "runners/planner/slots/conflict/reroute_for_cost.hpp"

#include <numeric>

#include "runners/planner/slots/conflict/conflict_search.hpp"

namespace eonplan::slots {
namespace {

constexpr int kMostPassesOfEffort = 10;

class CostRerouting {
 public:
  CostRerouting(const Layout& layout, Extent within, const Options& options)
      : search_(layout, options.seed, {}), options_(options), demands_(layout.problem().demands()) {
    search_.set_target(within);
    std::iota(demands_.begin(), demands_.end(), 0);
  }

  const Placement& placement() const { return search_.layout().placement(); }
  // Below this, a change of cost is taken for rounding.
  double least_saving() const { return 1e-9 * search_.layout().problem().costs().typical_price(); }

  // Each offer gets this much work to make room. Returns the saving.
  double pass(int effort) {
    const double before = search_.cost();
    search_.random().shuffle(demands_);
    for (const int d : demands_) {
      for (int index = 0; index < std::ssize(search_.layout().columns(d)) && !spent(); ++index) {
        const ColumnPtr column = search_.layout().listed(d, index);
        if (search_.added_cost(d, *column) < -least_saving()) offer(d, column, effort);
      }
      if (!spent()) search_.stir();
    }
    return before - search_.cost();
  }

 private:
  bool spent() const { return search_.work() >= options_.most_work() || options_.budget.stop().reached(); }

  void offer(int d, const ColumnPtr& column, int effort) {
    const std::int64_t until = search_.work() + effort;
    const std::optional<Move> move =
        search_.try_column(d, column, effort == 0 ? 0 : ConflictSearch::kAnyPenalty);
    if (!move) return;
    if (move->penalty() == 0) return search_.make(d, *move);
    before_ = placement();
    const double cost = search_.cost();
    search_.make(d, *move);
    while (search_.has_conflicts() && search_.work() < until && !spent())
      search_.step(options_.budget.stop());
    if (search_.has_conflicts() || search_.cost() > cost + least_saving()) search_.restore(before_);
  }

  ConflictSearch search_;
  const Options& options_;
  std::vector<int> demands_;
  Placement before_;
};

}  // namespace

void reroute_for_cost(Layout& layout, Extent within, const Options& options) {
  CostRerouting rerouting(layout, within, options);
  double saved = 0;
  for (const int effort : {0, 20, 200}) {
    for (int pass = 0; pass < kMostPassesOfEffort; ++pass) {
      const double saving = rerouting.pass(effort);
      saved += saving;
      if (saving <= std::max(rerouting.least_saving(), saved / 100)) break;
    }
  }
  layout.restore(rerouting.placement());
}

}  // namespace eonplan::slots
