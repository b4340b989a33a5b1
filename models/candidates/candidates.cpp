#include "models/candidates/candidates.hpp"

#include <fmt/core.h>

#include <atomic>

#include "models/candidates/estimate.hpp"
#include "models/candidates/pair_search.hpp"
#include "models/pricing/pricer.hpp"
#include "models/problem/model_size.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

[[noreturn]] void refuse_candidates(std::optional<int> most, const std::string& size) {
  throw ModelTooLarge(fmt::format(
      "--candidates {} would make a model too large to be of use: an estimated {} pairs, a column each, "
      "where "
      "the limit is {}. Try fewer, such as --candidates {}; or let prices choose the pairs, with `eonplan "
      "generate --candidates priced` or `eonplan solve --method auto`",
      most ? std::to_string(*most) : "all", size, rough_count(kMostPairs),
      most && *most <= 30 ? *most / 2 : 30));
}

void refuse_by_estimate(const Problem& problem, std::optional<int> most, const Stop& stop) {
  const double asked =
      most ? static_cast<double>(*most) * problem.demands() : std::numeric_limits<double>::max();
  if (asked <= kMostPairs || problem.demands() == 0) return;
  constexpr double kMargin = 1.5;  // nearer the limit than this, counting decides
  const double estimate = by_length::estimate_pairs(problem, stop);
  if (estimate > kMargin * kMostPairs)
    refuse_candidates(most, rough_count(std::min(estimate, asked)) + " or more");
}

int narrowest_fibre(const Problem& problem) {
  int slots = kUnlimited;
  for (int e = 0; e < problem.edges(); ++e) slots = std::min(slots, problem.fibre_limit(e));
  return slots;
}

// Any number of threads may add demands at once.
class CandidateJob {
 public:
  CandidateJob(const Problem& problem, std::optional<int> most, const Stop& stop)
      : problem_(problem),
        most_(std::min<std::size_t>(most.value_or(kTooMany), kTooMany)),
        narrowest_fibre_(narrowest_fibre(problem)),
        stop_(stop.or_when(too_many_)),
        pairs_(problem.demands()),
        served_(problem.priced({})) {
    bool all_plain = true;
    for (int d = 0; d < problem.demands(); ++d) all_plain = all_plain && goes_by_length(d);
    if (all_plain) return;
    guide_.emplace(served_).set(
        {1, served_.costs().prices(), std::vector<std::vector<ResourcePrice>>(problem.risks())});
  }

  void add(int d, by_length::ExactLengths& lengths) {
    if (stop_.reached()) {
      stopped_ = true;
      return;
    }
    if (goes_by_length(d) && !problem_.is_left_out(d)) {
      list_pairs(d, lengths);
    } else {
      list_priced(d);
    }
    if (problem_.may_leave_out(d)) pairs_[d].emplace_back();
    ++listed_;
    if ((total_ += pairs_[d].size()) >= kTooMany) too_many_ = true;
  }

  bool too_many() const { return too_many_; }
  // Extrapolates the count so far to all demands.
  double likely_pairs() const { return static_cast<double>(total_) * problem_.demands() / listed_; }
  CandidateList result() { return {std::move(pairs_), !cut_ && !stopped_, stopped_}; }

 private:
  static constexpr int kTooMany = static_cast<int>(kMostPairs) + 1;

  static constexpr std::int64_t kMostSteps = std::int64_t{1} << 40;

  // Whether any path within its reach will do.
  bool goes_by_length(int d) const {
    const auto fits = [&](const TransmissionMode& mode) { return mode.slots <= narrowest_fibre_; };
    return problem_.reach().goes_by_length(d) && problem_.admits_all(d) &&
           std::ranges::all_of(problem_.reach().modes(d), fits);
  }

  // Looks for one more than it keeps, to learn whether there are more.
  void list_pairs(int d, by_length::ExactLengths& lengths) {
    const bool has_backup = problem_.protection(d) != Protection::none;
    auto [found, stopped] =
        by_length::shortest_pairs(problem_, d, most_ / (has_backup ? 2 : 1) + 1, stop_, lengths);
    std::vector<Pair>& pairs = pairs_[d];
    for (auto& [shorter_edges, longer_edges] : found) {
      const Path longer = problem_.reach().path(active_of(d), std::move(longer_edges)).value_or(Path{});
      const Path shorter =
          has_backup ? problem_.reach().path(active_of(d), std::move(shorter_edges)).value_or(Path{})
                     : Path{};
      if (has_backup) pairs.push_back({shorter, longer});
      pairs.push_back({longer, shorter});
    }
    if (stopped) stopped_ = true;
    if (pairs.size() <= most_) return;
    cut_ = true;
    pairs.resize(most_);
  }

  // Where length does not say what a path needs, the order is by cost, with the spare left out.
  void list_priced(int d) {
    if (problem_.is_left_out(d) || !guide_) return;
    Pricer pricer(served_, *guide_, stop_);
    // A search with no ceiling may wander among dear pairs, so it starts just above the cheapest.
    const double least = pricer.cheapest(d, kInfinity, kMostSteps).lower_bound;
    Offer offer;
    for (const double factor : {1.05, 1.2, 1.5, 2.0, 4.0, kInfinity}) {
      offer = pricer.list(d, factor * (least + served_.costs().typical_price()), most_ + 1, kMostSteps);
      if (offer.pairs.size() > most_ || !offer.finished) break;
    }
    for (PricedPair& priced : offer.pairs) pairs_[d].push_back(std::move(priced.pair));
    if (!offer.finished) stopped_ = true;
    if (pairs_[d].size() <= most_) return;
    cut_ = true;
    pairs_[d].resize(most_);
  }

  const Problem& problem_;
  std::size_t most_;
  int narrowest_fibre_;
  std::atomic<bool> too_many_ = false, cut_ = false, stopped_ = false;
  Stop stop_;
  Candidates pairs_;
  Problem served_;
  std::optional<PriceGuide> guide_;
  std::atomic<int> listed_ = 0;
  std::atomic<std::size_t> total_ = 0;
};

}  // namespace

CandidateList thesis_candidates(const Problem& problem, std::optional<int> most, const Stop& stop,
                                int threads) {
  refuse_by_estimate(problem, most, stop);
  CandidateJob job(problem, most, stop);
  std::vector<by_length::ExactLengths> lengths(thread_count(threads), by_length::ExactLengths(problem));
  parallel_for(problem.demands(), static_cast<int>(lengths.size()),
               [&](int d, int thread) { job.add(d, lengths[thread]); });
  if (job.too_many()) refuse_candidates(most, rough_count(job.likely_pairs()) + " or more");
  return job.result();
}

}  // namespace eonplan
