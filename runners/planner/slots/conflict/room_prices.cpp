#include "runners/planner/slots/conflict/room_prices.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace eonplan::slots {
namespace {

constexpr float kNewLoad = 0.3F;  // its part in the running mean
constexpr int kCellsForWork = 32;
// Each thread has its own tables. Where they would be larger than this, all backups pay a usual part.
constexpr std::size_t kMostCells = 1'000'000;
constexpr double kUsualPart = 0.2;

// A soft maximum, so that a risk that is close to setting the spare pays nearly as much as the one that does.
float steep(float x) {
  const float fourth = x * x * x * x;
  return fourth * fourth;
}

}  // namespace

RoomPrices::RoomPrices(const Layout& layout, std::vector<double> prices, Tuning tuning)
    : problem_(&layout.problem()),
      prices_(std::move(prices)),
      tuning_(tuning),
      risks_(layout.problem().risks()) {
  const std::size_t cells = problem_->spare_resources() * risks_;
  if (cells > kMostCells) {
    tuning_.backup += kUsualPart * tuning.spare;
  } else if (tuning.spare > 0 && layout.problem().has_shared_backups()) {
    mean_load_.resize(cells);
    part_.resize(mean_load_.size());
  }
  work_between_updates_ = 2 * layout.size() + std::ssize(part_) / kCellsForWork;
  update(layout);
}

void RoomPrices::update(const Layout& layout) {
  if (part_.empty()) return;
  for (float& load : mean_load_) load = load < 1e-6F ? 0 : (1 - kNewLoad) * load;
  for (int d = 0; d < layout.problem().demands(); ++d) {
    for (const auto [x, amount] : layout.column(d).backup) {
      for (const int r : layout.column(d).risks)
        mean_load_[x * risks_ + r] += kNewLoad * static_cast<float>(amount);
    }
  }
  for (std::size_t first = 0; first < part_.size(); first += risks_) {
    const auto loads = std::span(mean_load_).subspan(first, risks_);
    const auto parts = std::span(part_).subspan(first, risks_);
    const float most = std::max(kNewLoad, std::ranges::max(loads));
    float sum = 0;
    for (std::size_t r = 0; r < risks_; ++r) sum += parts[r] = steep(loads[r] / most);
    const float scale = static_cast<float>(tuning_.spare) / std::max(sum, 1.0F);
    for (float& part : parts) part *= scale;
  }
}

float RoomPrices::part(int resource, const std::vector<int>& risks) const {
  float sum = 0;
  if (part_.empty()) return sum;
  for (const int r : risks) sum += part_[resource * risks_ + r];
  return sum;
}

double RoomPrices::of(const Column& column) const {
  double sum = 0;
  for (const auto [x, amount] : column.held) sum += amount * prices_[x];
  for (const auto [x, amount] : column.backup)
    sum += (tuning_.backup + part(x, column.risks)) * amount * prices_[x];
  return sum;
}

void RoomPrices::price_slots(const Column& column, int i, std::vector<double>& prices) {
  const Problem& problem = *problem_;
  prices = prices_;
  if (problem.is_shared_backup(i)) {
    for (int e = 0; e < problem.edges(); ++e) prices[e] *= tuning_.backup + part(e, column.risks);
  } else if (!part_.empty() && !column.risks.empty()) {
    // An active path pays for what its risks cost on the backup's edges.
    by_risk_.assign(risks_, 0);
    for (const auto [x, amount] : column.backup) {
      const auto price = static_cast<float>(amount * prices_[x] / column.pair.active.slots());
      for (std::size_t r = 0; r < risks_; ++r) by_risk_[r] += price * part_[x * risks_ + r];
    }
    for (int e = 0; e < problem.edges(); ++e) {
      for (const int r : problem.risks_of(e)) prices[e] += by_risk_[r];
    }
  }
}

}  // namespace eonplan::slots
