#include "models/packing/bins.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace eonplan::packing {
namespace {

constexpr double kSameRate = 1e-12;  // relative: sums of decimals are not exact
constexpr double kSamePrice = 1e-9;  // likewise

using Counts = std::vector<int>;  // by distinct rate

bool fits(double rate, double room) { return rate <= room + room * kSameRate; }

// Equal rates are interchangeable, so the searches only count them.
struct Stock {
  Stock(const std::vector<double>& all, Bin places) : order(std::move(places)) {
    std::ranges::stable_sort(order, std::greater(), [&](int i) { return all[i]; });
    for (int at = 0; at < std::ssize(order); ++at) {
      if (rates.empty() || all[order[at]] != rates.back()) {
        rates.push_back(all[order[at]]);
        counts.push_back(0);
        next.push_back(at);
      }
      ++counts.back();
    }
  }

  double load_of(const Counts& some) const {
    return std::inner_product(some.begin(), some.end(), rates.begin(), 0.0);
  }

  Bin take(const Counts& some) {
    Bin bin;
    for (std::size_t r = 0; r < some.size(); ++r) {
      counts[r] -= some[r];
      for (int i = 0; i < some[r]; ++i) bin.push_back(order[next[r]++]);
    }
    std::ranges::sort(bin);
    return bin;
  }

  Bin order;                  // by falling rate
  std::vector<double> rates;  // falling
  Counts counts;
  std::vector<int> next;  // by rate: the first in `order` that is not taken
};

Bin all_places(const std::vector<double>& rates) {
  Bin places(rates.size());
  std::iota(places.begin(), places.end(), 0);
  return places;
}

// Subset sum, depth first from the greedy answer, which is the best one where each rate divides the next.
Counts fullest(const std::vector<double>& rates, const Counts& have, double room, bool with_fastest = false) {
  constexpr int kTries = 32;
  const double slack = room * kSameRate;
  Counts now(have.size()), best = now;
  std::vector<std::size_t> taken;
  double left = room, least_left = room;
  for (std::size_t from = 0, tries = 0; tries < kTries; ++tries) {
    for (std::size_t r = from; r < have.size(); ++r) {
      if (have[r] == 0 || rates[r] > left + slack) continue;
      now[r] = static_cast<int>(std::min<double>(have[r], std::floor((left + slack) / rates[r])));
      left -= now[r] * rates[r];
      taken.push_back(r);
    }
    if (left < least_left - slack || tries == 0) std::tie(best, least_left) = std::tie(now, left);
    if (least_left <= slack) break;
    // Fewer of the slowest rate would only leave more room.
    if (!taken.empty() && taken.back() + 1 == have.size()) {
      left += std::exchange(now.back(), 0) * rates.back();
      taken.pop_back();
    }
    if (taken.empty() || (with_fastest && taken.size() == 1 && now[taken.back()] == 1)) break;
    from = taken.back() + 1;
    left += rates[taken.back()];
    if (--now[taken.back()] == 0) taken.pop_back();
  }
  return best;
}

// Each step fills one bin around the fastest rate that is left. The sizes rise in rate and in price, and the
// last holds any one rate.
class BinSearch {
 public:
  BinSearch(Stock stock, const std::vector<BinSize>& sizes) : stock_(std::move(stock)), sizes_(sizes) {}

  void add_bins(std::vector<Bin>& bins) {
    constexpr double kLastBins = 3;
    constexpr std::int64_t kStepsForEach = 400;
    steps_left_ = kStepsForEach * std::ssize(stock_.order);
    while (!is_empty(stock_.counts)) {
      // Far from the end, only the price of a Gb/s matters.
      const Step best = steps_from(stock_.counts).front();
      if (stock_.load_of(stock_.counts) <= kLastBins * best.load) break;
      bins.push_back(stock_.take(best.taken));
    }
    cheapest_from(stock_.counts);
    while (!is_empty(stock_.counts)) bins.push_back(stock_.take(known_.at(stock_.counts).taken));
  }

 private:
  struct Step {
    Counts taken;
    double load = 0, price = 0;
  };

  static bool is_empty(const Counts& counts) {
    return std::ranges::all_of(counts, [](int count) { return count == 0; });
  }

  // By rising price of a Gb/s; of equals, the larger comes first.
  std::vector<Step> steps_from(const Counts& counts) const {
    const double fastest =
        stock_.rates[std::ranges::find_if(counts, [](int n) { return n > 0; }) - counts.begin()];
    const double total = stock_.load_of(counts);
    std::vector<Step> steps;
    for (const BinSize& size : sizes_) {
      if (!fits(fastest, size.gbps)) continue;
      Counts taken = fullest(stock_.rates, counts, size.gbps, /*with_fastest=*/true);
      const double load = stock_.load_of(taken);
      if (steps.empty() || load > steps.back().load) steps.push_back({std::move(taken), load, size.price});
      if (load >= total) break;
    }
    std::ranges::reverse(steps);
    std::ranges::stable_sort(steps, {}, [](const Step& step) { return step.price / step.load; });
    return steps;
  }

  // The price of all that is left. Out of steps, it follows only the first choice.
  double cheapest_from(const Counts& counts) {
    if (is_empty(counts)) return 0;
    if (const auto found = known_.find(counts); found != known_.end()) return found->second.price;
    Step best;
    steps_left_ -= std::ssize(sizes_) * std::ssize(counts);
    for (Step& step : steps_from(counts)) {
      if (!best.taken.empty() && steps_left_ < 0) break;
      if (!best.taken.empty() && step.price >= best.price) continue;
      Counts rest = counts;
      for (std::size_t r = 0; r < rest.size(); ++r) rest[r] -= step.taken[r];
      step.price += cheapest_from(rest);
      if (best.taken.empty() || step.price < best.price * (1 - kSamePrice)) best = std::move(step);
    }
    return (known_[counts] = std::move(best)).price;
  }

  Stock stock_;
  const std::vector<BinSize>& sizes_;
  std::map<Counts, Step> known_;  // the first bin, at the price of all
  std::int64_t steps_left_ = 0;
};

}  // namespace

Bin fullest_bin(const std::vector<double>& rates, double room) {
  Stock stock(rates, all_places(rates));
  return stock.take(fullest(stock.rates, stock.counts, room));
}

std::vector<double> reachable_loads(const std::vector<double>& rates, const std::vector<double>& sizes) {
  const Stock stock(rates, all_places(rates));
  std::vector<double> loads;
  for (const double size : sizes) {
    const double load = stock.load_of(fullest(stock.rates, stock.counts, size));
    if (load > 0) loads.push_back(load);
  }
  std::ranges::sort(loads);
  loads.erase(std::unique(loads.begin(), loads.end()), loads.end());
  return loads;
}

std::vector<Bin> cheapest_bins(const std::vector<double>& rates, std::vector<BinSize> sizes) {
  std::ranges::sort(sizes, {}, [](const BinSize& size) { return std::pair(size.price, -size.gbps); });
  std::vector<BinSize> useful;
  for (const BinSize& size : sizes) {
    if (useful.empty() || size.gbps > useful.back().gbps) useful.push_back(size);
  }
  std::vector<Bin> bins;
  Bin fitting;
  for (int i = 0; i < std::ssize(rates); ++i) {
    (!useful.empty() && fits(rates[i], useful.back().gbps) ? fitting : bins.emplace_back()).push_back(i);
  }
  // A step takes time for each distinct rate, so very many are dealt out and packed apart.
  constexpr std::size_t kMostRates = 200;
  const Stock all(rates, std::move(fitting));
  const std::size_t parts = (all.rates.size() + kMostRates - 1) / kMostRates;
  for (std::size_t part = 0; part < parts; ++part) {
    Bin own;
    for (std::size_t r = part; r < all.rates.size(); r += parts)
      own.insert(own.end(), all.order.begin() + all.next[r], all.order.begin() + all.next[r] + all.counts[r]);
    BinSearch(Stock(rates, std::move(own)), useful).add_bins(bins);
  }
  return bins;
}

}  // namespace eonplan::packing
