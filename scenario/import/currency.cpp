#include "scenario/import/currency.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenario/import/source.hpp"
#include "scenario/support/text.hpp"
#include "scenario/yaml/value.hpp"

namespace eonplan::formats {
namespace {

// The codes that a sign or a word may stand for, in lower case.
std::vector<std::string> currency_codes(const std::string& unit) {
  static const std::map<std::string, std::string> kSigns{
      {"€", "eur"}, {"euro", "eur"},  {"euros", "eur"},
      {"£", "gbp"}, {"¥", "jpy cny"}, {"$", "usd cad aud nzd sgd hkd twd mxn ars clp cop"}};
  const auto sign = kSigns.find(lower_case(unit));
  return sign == kSigns.end() ? std::vector{lower_case(unit)} : split_at(sign->second, " ");
}

// A multiple, as kEUR, is none unless the scenario counts in it.
bool is_currency(const std::string& unit) {
  const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  return (unit.size() == 3 && std::ranges::all_of(unit, is_capital)) ||
         std::ranges::count(split_at("$ € £ ¥ eur usd gbp", " "), lower_case(unit)) > 0;
}

bool may_be_one_currency(const std::string& one, const std::string& other) {
  const std::vector<std::string> these = currency_codes(one), those = currency_codes(other);
  return std::ranges::find_first_of(these, those) != these.end();
}

}  // namespace

void settle_currency(yaml::Tree& item, const std::string& own) {
  for (yaml::Tree& value : item.children) {
    const std::size_t gap = value.text.rfind(' ');
    if (!value.key.ends_with("price") || gap == std::string::npos) continue;
    const std::string unit = value.text.substr(gap + 1);
    if (own.empty() ? is_currency(unit) : may_be_one_currency(unit, own)) {
      value.text.erase(gap);
    } else if (is_currency(unit)) {
      yaml::Value(value).named(value.key).fail(
          fmt::format("is in {}, but costs.currency is {}; state all prices in one currency", unit, own));
    }
  }
}

}  // namespace eonplan::formats
