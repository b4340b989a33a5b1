#include "scenario/keys/measures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

struct UnitNames {
  Measure measure;
  const char* names;
  double size;
};

std::optional<double> in_own_unit(Measure measure, double number, std::string_view unit) {
  using enum Measure;
  static const std::vector<UnitNames> kUnits{{hours, "h hr hrs hour hours", 1},
                                             {hours, "min mins minute minutes", 1.0 / 60},
                                             {hours, "d day days", 24},
                                             {hours, "y yr yrs year years", 8760},
                                             {share, "%", 0.01},
                                             {db, "db", 1},
                                             {db_per_km, "db/km", 1},
                                             {gbd, "gbd gbaud", 1},
                                             {ghz, "ghz", 1},
                                             {ghz, "thz", 1000},
                                             {thz, "thz", 1},
                                             {thz, "ghz", 0.001},
                                             {watts, "w watt watts", 1},
                                             {watts, "kw", 1000}};
  constexpr double kLightNmThz = 299792.458;
  const std::string word = lower_case(unit);
  if (measure == thz && word == "nm" && number > 0) return kLightNmThz / number;
  std::optional<double> size;
  if (measure == km || measure == gbps)
    size = formats::unit_of(measure == km ? formats::Field::length : formats::Field::rate, unit);
  for (const UnitNames& one : kUnits) {
    if (one.measure == measure && std::ranges::count(formats::split_at(one.names, " "), word) > 0)
      size = one.size;
  }
  return size ? std::optional(number * *size) : std::nullopt;
}

}  // namespace

Type<double> measured(Measure measure, double least, double most) {
  Type<double> type = number(least, most);
  type.shape.more_schema = R"({"type": ["number", "string"], "pattern": "^[0-9.]+ *[A-Za-z%]"})";
  type.read = [=](const yaml::Value& value, const Names&) {
    const std::string_view text = trim(value.text());
    const std::size_t end = std::min(text.find_first_not_of("0123456789+-."), text.size());
    const std::optional<double> digits = parse_number(text.substr(0, end));
    const std::string_view unit = trim(text.substr(end));
    const bool has_unit = digits && !parse_number(text) && !unit.starts_with(',');
    const std::optional<double> own = has_unit ? in_own_unit(measure, *digits, unit) : std::nullopt;
    if (!own) return value.number(least, most);
    // Without the noise of the conversion, so that 99.99% is the same number as 0.9999.
    return value.attempt([&] { return number_between(fmt::format("{:.13g}", *own), least, most); });
  };
  return type;
}

}  // namespace eonplan::keys
