#include "scenario/years/in_year.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/error.hpp"
#include "scenario/years/traffic_in_year.hpp"

namespace eonplan::years {
namespace {

constexpr int kNotThere = -1;

// Takes out the links of other years, and the SRLGs that they leave empty.
class YearNetwork {
 public:
  YearNetwork(const Scenario& all, int year, Scenario& one) : all_(all), year_(year) {
    one.links.clear();
    for (const Link& link : all.links) {
      const bool stays = is_there(link.lifetime, year);
      links_.push_back(stays ? static_cast<int>(one.links.size()) : kNotThere);
      if (stays) one.links.emplace_back(link).lifetime = {};
    }
    one.srlgs.clear();
    for (Srlg srlg : all.srlgs) {
      for (int& link : srlg.links) link = links_[link];
      std::erase(srlg.links, kNotThere);
      const bool stays = !srlg.derived && !srlg.links.empty();
      srlgs_.push_back(stays ? static_cast<int>(one.srlgs.size()) : kNotThere);
      if (stays) one.srlgs.push_back(std::move(srlg));
    }
  }

  // A class may name a link of other years, as long as none of its members is there without it.
  void renumber_class(Demand& keys) const {
    keys.lifetime = {};
    keys.avoid = elements_there(keys.avoid);
    keys.via = elements_there(keys.via);
  }

  void renumber(const char* noun, Demand& item) const {
    const auto require_there = [&](int link) {
      if (links_[link] != kNotThere) return;
      throw InputError(
          fmt::format("{} {} must take link {}, which is not there in {}; give them the same from_year and "
                      "until_year",
                      noun, item.id, all_.links[link].id, year_));
    };
    for (const Element element : item.via) {
      if (element.kind == RiskKind::link) require_there(element.index);
    }
    for (std::vector<int>* route : {&item.active, &item.backup}) {
      std::ranges::for_each(*route, require_there);
      for (int& link : *route) link = links_[link];
    }
    renumber_class(item);
  }

 private:
  // A derived SRLG has another number in each year, so its links stand for it.
  std::vector<Element> elements_there(const std::vector<Element>& elements) const {
    std::vector<Element> there;
    const auto add = [&](Element one) {
      if (one.index != kNotThere && std::ranges::count(there, one) == 0) there.push_back(one);
    };
    for (const auto [kind, index] : elements) {
      if (kind == RiskKind::srlg && all_.srlgs[index].derived) {
        for (const int link : all_.srlgs[index].links) add({RiskKind::link, links_[link]});
      } else {
        add({kind, kind == RiskKind::node ? index : kind == RiskKind::link ? links_[index] : srlgs_[index]});
      }
    }
    return there;
  }

  const Scenario& all_;
  int year_;
  std::vector<int> links_, srlgs_;  // their new indices
};

}  // namespace

bool is_there(const Lifetime& lifetime, int year) {
  return lifetime.from_year.value_or(year) <= year && year <= lifetime.until_year.value_or(year);
}

Scenario in_year(const Scenario& all, int year) {
  Scenario one = all;
  one.years.reset();
  one.existing.reset();
  const YearNetwork network(all, year, one);
  one.demands = demands_in_year(all, year);
  one.services = services_in_year(all, year);
  if (one.links.empty() || (one.demands.empty() && one.services.empty())) {
    throw InputError(fmt::format("no {} is there in {}; change `years`, or some from_year or until_year",
                                 one.links.empty() ? "link" : "demand or service", year));
  }
  for (ServiceClass& named : one.classes) network.renumber_class(named.keys);
  for (Demand& demand : one.demands) network.renumber("demand", demand);
  for (Demand& service : one.services) network.renumber("service", service);
  // The demands are split already.
  if (one.services.empty()) one.split_gbps.reset();
  return one;
}

}  // namespace eonplan::years
