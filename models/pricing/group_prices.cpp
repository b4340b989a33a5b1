#include "models/pricing/group_prices.hpp"

namespace eonplan {

void GroupPrices::begin(int d, int to, const std::vector<double>& prices) {
  by_edge_.clear();
  srlgs_.clear();
  if (problem_.groups().of(d).empty()) return;
  const int first_node = problem_.risks() - problem_.nodes();
  for (int r = 0; r < problem_.risks(); ++r) {
    double price = 0;
    problem_.each_group_use(d, r, [&](Use use) { price += use.amount * prices[use.resource]; });
    if (price == 0) continue;
    const Risk& risk = problem_.risk(r);
    if (risk.name.kind == RiskKind::srlg) {
      const double links = static_cast<double>(risk.edges.size()) / problem_.scenario().directions();
      srlgs_.push_back({r, price, price / links});
      price /= links;
    } else if (risk.name.kind == RiskKind::node && r != first_node + problem_.demand(d).from &&
               r != first_node + to) {
      price /= 2;
    }
    by_edge_.resize(problem_.edges());
    for (const int e : risk.edges) by_edge_[e] += price;
  }
}

double GroupPrices::rest_of(const std::vector<int>& edges) const {
  double rest = 0;
  for (const Srlg& srlg : srlgs_) {
    const auto crossed = std::ranges::count_if(
        edges, [&](int e) { return std::ranges::binary_search(problem_.risks_of(e), srlg.risk); });
    if (crossed > 0) rest += std::max(0.0, srlg.price - static_cast<double>(crossed) * srlg.on_edge);
  }
  return rest;
}

}  // namespace eonplan
