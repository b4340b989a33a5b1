#include "runners/planner/spectrum/cheapen.hpp"

#include <numeric>

#include "runners/planner/spectrum/clash_search.hpp"

namespace eonplan::spectrum {
namespace {

// Below this, a change of cost is taken for rounding.
double least_saving(const Layout& layout) { return 1e-9 * layout.problem().costs().typical_price(); }

constexpr int kMostRoundsOfEffort = 10;

class Cheapener {
 public:
  Cheapener(const Layout& layout, Extent within, const AssignOptions& options)
      : search_(layout, options.seed, {}), options_(options), demands_(layout.problem().demands()) {
    search_.aim(within, {});
    std::iota(demands_.begin(), demands_.end(), 0);
  }

  const Placement& placement() const { return search_.layout().placement(); }

  // Offers every demand its cheaper columns, each with this much work to make room. Returns the saving.
  double round(int effort) {
    const double before = search_.cost();
    search_.random().shuffle(demands_);
    for (const int d : demands_) {
      for (int index = 0; index < std::ssize(search_.layout().columns(d)) && !spent(); ++index) {
        if (search_.price(d, search_.layout().columns(d)[index]) < -least_saving(search_.layout()))
          offer(d, index, effort);
      }
      if (!spent()) search_.stir();
    }
    return before - search_.cost();
  }

 private:
  bool spent() const {
    return (options_.work_limit && search_.work() >= *options_.work_limit) || options_.stop.reached();
  }

  void offer(int d, int index, int effort) {
    if (effort == 0) {
      search_.impose(d, index, 0);
      return;
    }
    const Placement before = placement();
    const double cost = search_.cost();
    const std::int64_t until = search_.work() + effort;
    if (!search_.impose(d, index, std::numeric_limits<std::int64_t>::max())) return;
    while (!search_.clear() && search_.work() < until && !spent()) search_.step(options_.stop);
    if (!search_.clear() || search_.cost() > cost + least_saving(search_.layout())) search_.restore(before);
  }

  ClashSearch search_;
  const AssignOptions& options_;
  std::vector<int> demands_;
};

}  // namespace

void cheapen(Layout& layout, Extent within, const AssignOptions& options) {
  Cheapener cheapener(layout, within, options);
  double saved = 0;
  for (const int effort : {0, 20, 200}) {
    for (int round = 0; round < kMostRoundsOfEffort; ++round) {
      const double saving = cheapener.round(effort);
      saved += saving;
      if (saving <= std::max(least_saving(layout), saved / 100)) break;
    }
  }
  layout.restore(cheapener.placement());
  Packer().pack(layout, order_by_slot(layout));
}

}  // namespace eonplan::spectrum
