#include "scenario/keys/year_keys.hpp"

#include <fmt/core.h>

#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/years/in_year.hpp"

namespace eonplan::keys {
namespace {

Type<int> year() { return integer(0, years::kLatestYear); }

}  // namespace

Type<Years> year_span() {
  static const Table<Years> table({
      key("from", &Years::from, year(), "The first year of a forecast", kRequired),
      key("to", &Years::to, year(), "Its last year", kRequired),
      key("growth", &Years::growth, number(limits::kLeastFactor, limits::kFactor),
          "The traffic of a year over that of the year before, as 1.25"),
  });
  Type<Years> type = map_of(table);
  type.read = [read = type.read](const yaml::Value& map, const Names& names) {
    const Years span = read(map, names);
    if (span.to < span.from || span.to - span.from >= years::kMostYears) {
      map.get("to").fail(fmt::format("must be from {} to {}, as a forecast has 1 to {} years", span.from,
                                     span.from + years::kMostYears - 1, years::kMostYears));
    }
    return span;
  };
  return type;
}

Key<Lifetime> from_year() {
  return key("from_year", &Lifetime::from_year, year(), "The first of `years` in which it is there",
             kNoBearing);
}

Key<Lifetime> until_year() {
  Key<Lifetime> own = key("until_year", &Lifetime::until_year, year(),
                          "The last of `years` in which it is there", kNoBearing);
  own.read = [read = own.read](const yaml::Value& value, const Names& names, Lifetime& lifetime) {
    read(value, names, lifetime);
    if (lifetime.until_year < lifetime.from_year)
      value.fail(fmt::format("must not be before its from_year, {}", lifetime.from_year.value_or(0)));
  };
  return own;
}

}  // namespace eonplan::keys
