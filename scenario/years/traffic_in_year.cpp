#include "scenario/years/traffic_in_year.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/keys/names.hpp"
#include "scenario/link_names.hpp"
#include "scenario/services/growth.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/traffic/distribution.hpp"
#include "scenario/years/in_year.hpp"

namespace eonplan::years {
namespace {

int first_year_of(const Demand& item, const Years& span) {
  return std::max(span.from, item.lifetime.from_year.value_or(span.from));
}

double factor_in(int year, const Demand& item, const Years& span) {
  return std::pow(span.growth, year - first_year_of(item, span));
}

double as_rate(double gbps) { return std::max(limits::kLeastGbps, traffic::to_digits(gbps, 12)); }

// The items that growth adds.
class Additions {
 public:
  Additions(const char* noun, const std::vector<Demand>& stated)
      : noun_(noun), stated_(noun, stated), room_(limits::kDemands - static_cast<double>(stated.size())) {}

  // Several of one year are told apart by `mark` and a number.
  void add(const Demand& like, int year, double count, char mark) {
    if (static_cast<double>(items.size()) + count > room_) {
      throw InputError(fmt::format("growth makes more than the limit of {} {}s by {}; plan fewer years",
                                   limits::kDemands, noun_, year));
    }
    for (int number = 1; number <= count; ++number) {
      std::string& id = items.emplace_back(like).id;
      id += count == 1 ? fmt::format("+{}", year) : fmt::format("+{}{}{}", year, mark, number);
      // What is added to a group's members is a group of its own.
      for (std::string& group : items.back().diverse)
        group += number == 1 ? fmt::format("+{}", year) : fmt::format("+{}#{}", year, number);
      if (!stated_.contains(id)) continue;
      throw InputError(fmt::format("growth would call a {} like {} {}, as another is; rename that one", noun_,
                                   like.id, id));
    }
  }

  std::vector<Demand> items;

 private:
  const char* noun_;
  keys::Ids stated_;
  double room_;
};

// The parts that `split_gbps` has made grow as one demand.
std::vector<Demand> unsplit(const Scenario& all) {
  if (!all.split_gbps) return all.demands;
  std::vector<Demand> wholes;
  for (std::size_t d = 0; d < all.demands.size();) {
    Demand& whole = wholes.emplace_back(all.demands[d++]);
    const std::string stem = without_number(whole.id, '/').value_or("");
    if (whole.id != stem + "/1") continue;
    for (int part = 2; d < all.demands.size(); ++part) {
      const Demand& next = all.demands[d];
      if (next.id != fmt::format("{}/{}", stem, part) || next.lifetime != whole.lifetime ||
          ends_and_rules(all, next) != ends_and_rules(all, whole))
        break;
      whole.id = stem;
      whole.gbps += all.demands[d++].gbps;
    }
  }
  return wholes;
}

void add_parts(const Scenario& all, Demand part, int year, Additions& added) {
  const Years span = all.years.value_or(Years());
  const double gbps = part.gbps * (factor_in(year, part, span) - factor_in(year - 1, part, span));
  const double most = all.split_gbps.value_or(limits::kGbps);
  const double count = std::max(1.0, std::ceil(gbps / most - kRateTolerance));
  part.gbps = most;
  added.add(part, year, count, '/');
  added.items.back().gbps = as_rate(gbps - most * (count - 1));
}

}  // namespace

std::vector<Demand> demands_in_year(const Scenario& all, int year) {
  const Years span = all.years.value_or(Years());
  std::vector<Demand> demands;
  for (const Demand& demand : all.demands) {
    if (!is_there(demand.lifetime, year)) continue;
    demands.push_back(demand);
    if (const double factor = factor_in(year, demand, span); factor < 1 && !demand.slots)
      demands.back().gbps = as_rate(demand.gbps * factor);
  }
  if (span.growth <= 1) return demands;
  Additions added("demand", all.demands);
  const std::vector<Demand> wholes = unsplit(all);
  for (int then = span.from + 1; then <= year; ++then) {
    for (const Demand& whole : wholes) {
      if (!whole.slots && is_there(whole.lifetime, year) && first_year_of(whole, span) < then)
        add_parts(all, whole, then, added);
    }
  }
  std::ranges::move(added.items, std::back_inserter(demands));
  return demands;
}

std::vector<Demand> services_in_year(const Scenario& all, int year) {
  const Years span = all.years.value_or(Years());
  std::map<std::pair<int, int>, std::vector<int>> by_years;
  for (int s = 0; s < std::ssize(all.services); ++s) {
    const Demand& service = all.services[s];
    if (!is_there(service.lifetime, year)) continue;
    const int last = std::min(span.to, service.lifetime.until_year.value_or(span.to));
    by_years[{first_year_of(service, span), last}].push_back(s);
  }
  std::vector<double> counts(all.services.size());
  Additions added("service", all.services);
  for (const auto& [first_and_last, members] : by_years) {
    std::vector<Demand> alike;
    for (const int s : members) {
      alike.push_back(all.services[s]);
      counts[s] = 1;
    }
    for (int then = first_and_last.first + 1; then <= year; ++then) {
      const std::vector<double> grown = grown_counts(alike, factor_in(then, alike.front(), span));
      for (std::size_t i = 0; i < members.size(); ++i) {
        added.add(alike[i], then, grown[i] - counts[members[i]], '#');
        counts[members[i]] = grown[i];
      }
    }
  }
  std::vector<Demand> services;
  for (std::size_t s = 0; s < counts.size(); ++s) {
    if (counts[s] > 0) services.push_back(all.services[s]);
  }
  std::ranges::move(added.items, std::back_inserter(services));
  return services;
}

}  // namespace eonplan::years
