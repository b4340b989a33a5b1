#include "report/forecast/forecast.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "validator/traffic.hpp"

namespace eonplan::forecast {
namespace {

// Whether each link could take one more lightpath like those that are lit.
class RoomLeft {
 public:
  RoomLeft(const Scenario& scenario, const Plan& plan, const Validation& validation)
      : scenario_(scenario), validation_(validation) {
    std::vector<std::int64_t> widths;
    for (const rules::Traffic traffic(scenario, plan); const rules::Route* route : traffic.routes) {
      for (const rules::Leg& leg : route->legs) {
        widths.push_back(leg.slots);
        const std::optional<int> first = leg.stated->first_slot;
        for (std::size_t i = 0; first && i < leg.links.size(); ++i)
          held_[{leg.edges()[i], leg.fibres[i]}].emplace_back(*first, *first + leg.slots);
      }
    }
    std::ranges::sort(widths);
    if (!widths.empty()) width_ = widths[widths.size() / 2];
  }

  bool on_edge(int edge) {
    const int link = scenario_.link_of(edge), fibres = scenario_.fibres_of(link);
    const std::optional<int> slots = scenario_.slots_of(link);
    if (!slots || fibres == kAsNeeded) return true;
    const LinkLoad& load = validation_.loads[edge];
    if (!validation_.width)
      return load.active_slots + load.spare_slots + width_ <= std::int64_t{*slots} * fibres;
    for (int fibre = 0; fibre < fibres; ++fibre) {
      if (has_gap(held_[{edge, fibre}], *slots)) return true;
    }
    return false;
  }

 private:
  using Ranges = std::vector<std::pair<std::int64_t, std::int64_t>>;  // each ends before its second

  bool has_gap(Ranges taken, std::int64_t slots) const {
    for (const SlotRange& range : scenario_.spectrum.reserved)
      taken.emplace_back(range.first, range.last + 1);
    std::ranges::sort(taken);
    std::int64_t free_from = 0;
    for (const auto& [begin, end] : taken) {
      if (std::min(begin, slots) - free_from >= width_) return true;
      free_from = std::max(free_from, end);
    }
    return slots - free_from >= width_;
  }

  const Scenario& scenario_;
  const Validation& validation_;
  std::map<std::pair<int, int>, Ranges> held_;  // by edge and fibre
  std::int64_t width_ = 1;
};

LinkInYear link_in_year(const Scenario& scenario, const Validation& validation, int link) {
  LinkInYear own;
  for (int way = 0; way < scenario.directions(); ++way) {
    const LinkLoad& load = validation.loads[link * scenario.directions() + way];
    own.used_slots =
        std::max(own.used_slots, load.occupied_slots.value_or(load.active_slots + load.spare_slots));
    own.lit_fibres = std::max(own.lit_fibres, load.lit_fibres);
  }
  if (const std::optional<int> slots = scenario.slots_of(link)) {
    const std::int64_t fibres = scenario.fibres_of(link);
    own.slots = *slots * (fibres == kAsNeeded ? std::max<std::int64_t>(own.lit_fibres, 1) : fibres);
  }
  return own;
}

// By link; at least 1.
std::vector<std::int64_t> fibres_in_service(const Scenario& scenario) {
  std::vector<std::set<int>> lit(scenario.links.size(), {0});
  for (std::size_t d = 0; scenario.existing && d < scenario.demands.size(); ++d) {
    for (const LitPath* path :
         {&scenario.existing->demands[d].active, &scenario.existing->demands[d].backup}) {
      for (const LitSegment& segment : *path) {
        for (std::size_t i = 0; i < segment.links.size(); ++i)
          lit[segment.links[i]].insert(segment.fibres[i]);
      }
    }
  }
  std::vector<std::int64_t> counts;
  counts.reserve(lit.size());
  for (const std::set<int>& fibres : lit) counts.push_back(std::ssize(fibres));
  return counts;
}

void add_links(const Scenario& scenario, const Plan& plan, const Validation& validation, int year,
               std::vector<LinkOutlook>& links) {
  RoomLeft room(scenario, plan, validation);
  const std::vector<std::int64_t> in_service = fibres_in_service(scenario);
  // A year's links are in the order of all.
  for (int l = 0; LinkOutlook & link : links) {
    link.years.emplace_back();
    if (l == std::ssize(scenario.links) || scenario.links[l].id != link.id) continue;
    const LinkInYear now = link_in_year(scenario, validation, l);
    std::int64_t before = link.years.size() == 1 ? in_service[l] : 1;
    for (const std::optional<LinkInYear>& earlier : link.years)
      before = std::max(before, earlier.value_or(LinkInYear()).lit_fibres);
    link.years.back() = now;
    if (!link.lights_fibre_in && now.lit_fibres > before) link.lights_fibre_in = year;
    const int first = l * scenario.directions(), last = first + scenario.directions() - 1;
    const bool is_out =
        !room.on_edge(first) || !room.on_edge(last) || std::ranges::count(plan.more_fibre, link.id) > 0;
    if (!link.runs_out_in && is_out) link.runs_out_in = year;
    ++l;
  }
}

}  // namespace

std::optional<int> LinkOutlook::fills_in() const {
  return lights_fibre_in && runs_out_in ? std::min(lights_fibre_in, runs_out_in)
                                        : std::max(lights_fibre_in, runs_out_in);
}

Forecast::Forecast(const Scenario& all)
    : scenario(all.name), currency(all.costs.currency), span(all.years.value_or(Years())) {
  for (const Link& link : all.links) links.push_back({link.id});
}

double Forecast::spend() const {
  double sum = 0;
  for (const YearFigures& year : years) sum += year.spend;
  return sum;
}

YearFigures& Forecast::add_year(const Scenario& of_year, const Plan& plan, const Validation& validation,
                                const Bill& bill) {
  YearFigures year{.year = span.from + static_cast<int>(years.size()),
                   .gbps = validation.served_gbps + validation.unserved_gbps,
                   .unserved_gbps = validation.unserved_gbps,
                   .spend = bill.spend.value_or(bill.total),
                   .cost = bill.total,
                   .watts = bill.watts,
                   .gap = plan.gap,
                   .status = plan.status,
                   .demands = of_year.demands.size(),
                   .services = of_year.services.size()};
  for (BillRow row : bill.rows) {
    row.to_buy = row.to_buy.value_or(row.quantity);
    if (row.to_buy > 0.0) year.purchases.push_back(std::move(row));
  }
  add_links(of_year, plan, validation, year.year, links);
  return years.emplace_back(std::move(year));
}

}  // namespace eonplan::forecast
