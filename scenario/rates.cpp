#include "scenario/rates.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/text.hpp"

namespace eonplan::availability {
namespace {

class RateFinder {
 public:
  explicit RateFinder(const Scenario& scenario) : scenario_(scenario), settings_(scenario.availability) {}

  Rates find() {
    const std::vector<double> km = km_outside_corridors();
    for (std::size_t e = 0; e < km.size(); ++e)
      add(scenario_.links[e].outages, cuts_of(scenario_.links[e], km[e]));
    for (const Srlg& srlg : scenario_.srlgs) add(srlg.outages, cuts_of(srlg));
    for (const Node& node : scenario_.nodes) add(node.outages, cuts_of(node));
    note("cuts_per_1000_km_year", links_, "link",
         fmt::format("{} cuts a year per 1000 km", kDefaultCutsPer1000KmYear));
    note("repair_hours", repairs_, "risk", fmt::format("{} hours to repair", kDefaultRepairHours));
    note("srlg_cuts_per_year", srlgs_, "SRLG", "the cuts of the least cut link in it");
    if (scenario_.node_failures) note("node_cuts_per_year", nodes_, "node", "no failures at all");
    return std::move(rates_);
  }

 private:
  static std::optional<double> corridor_km(const Srlg& srlg) {
    return srlg.derived && srlg.derived->kind == Derivation::Kind::corridor ? std::optional(srlg.derived->km)
                                                                            : std::nullopt;
  }

  // A cut in a corridor is the corridor's, and is not counted again for its links.
  std::vector<double> km_outside_corridors() const {
    std::vector<double> km;
    km.reserve(scenario_.links.size());
    for (const Link& link : scenario_.links) km.push_back(link.km);
    for (const Srlg& srlg : scenario_.srlgs) {
      for (const int e : srlg.links) km[e] = std::max(0.0, km[e] - corridor_km(srlg).value_or(0));
    }
    return km;
  }

  double cuts_along(double km) const {
    return settings_.cuts_per_1000_km_year.value_or(kDefaultCutsPer1000KmYear) * km / 1000;
  }

  double cuts_of(const Link& link, double km) {
    if (link.outages.cuts_per_year) return *link.outages.cuts_per_year;
    if (!settings_.cuts_per_1000_km_year) ++links_;
    return cuts_along(km);
  }

  // A duct that links share is no longer than the shortest of them. A group of one is just that link.
  double cuts_of(const Srlg& srlg) {
    if (srlg.outages.cuts_per_year) return *srlg.outages.cuts_per_year;
    if (const std::optional<double> km = corridor_km(srlg)) return cuts_along(*km);
    if (srlg.links.size() < 2) return 0;
    if (settings_.srlg_cuts_per_year) return *settings_.srlg_cuts_per_year;
    ++srlgs_;
    const auto cuts = [&](int e) { return rates_.by_risk[e].cuts_per_year; };
    return cuts(std::ranges::min(srlg.links, {}, cuts));
  }

  double cuts_of(const Node& node) {
    if (node.outages.cuts_per_year) return *node.outages.cuts_per_year;
    if (!settings_.node_cuts_per_year) ++nodes_;
    return settings_.node_cuts_per_year.value_or(0);
  }

  void add(const Outages& own, double cuts) {
    const std::optional<double> hours = own.repair_hours ? own.repair_hours : settings_.repair_hours;
    if (!hours && cuts > 0) ++repairs_;
    rates_.by_risk.push_back({cuts, hours.value_or(kDefaultRepairHours)});
  }

  void note(const char* key, std::size_t count, const char* noun, const std::string& what) {
    if (count > 0) rates_.defaults.push_back({key, fmt::format("{}, for {}", what, counted(count, noun))});
  }

  const Scenario& scenario_;
  const AvailabilitySettings& settings_;
  Rates rates_;
  std::size_t links_ = 0, srlgs_ = 0, nodes_ = 0, repairs_ = 0;  // that took a default
};

}  // namespace

Rates rates_of(const Scenario& scenario) { return RateFinder(scenario).find(); }

}  // namespace eonplan::availability
