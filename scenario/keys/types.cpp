#include "scenario/keys/types.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/keys/measures.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

using yaml::Value;

// `check` goes before the type's own checks, to give a common mistake a better message.
template <class T>
Type<T> checked(Type<T> type, void (*check)(const Value&)) {
  type.read = [read = type.read, check](const Value& value, const Names& names) {
    check(value);
    return read(value, names);
  };
  return type;
}

SlotRange read_slot_range(const Value& range, const Names&) {
  if (!range.is_list() || range.items().size() != 2) {
    range.fail("must be a pair [first, last], as in `reserved: [[0, 3]]`");
  }
  const int first = range.items()[0].integer(0, limits::kSlots - 1);
  return {first, range.items()[1].integer(first, limits::kSlots - 1)};
}

std::vector<SlotRange> sorted_and_disjoint(std::vector<SlotRange> ranges) {
  std::ranges::sort(ranges, {}, &SlotRange::first);
  std::vector<SlotRange> joined;
  for (const SlotRange& range : ranges) {
    if (joined.empty() || range.first > joined.back().last) joined.push_back(range);
    joined.back().last = std::max(joined.back().last, range.last);
  }
  return joined;
}

}  // namespace

Type<std::string> name() {
  return {{Shape::Kind::name},
          [](const Value& value, const Names&) { return read_name(value); },
          [](const std::string& text, const Scenario&) { return yaml::scalar_text(text); }};
}

Type<std::string> name_or_empty() {
  Type<std::string> type = name();
  type.read = [](const Value& value, const Names&) { return value.text().empty() ? "" : read_name(value); };
  return type;
}

Type<double> number(double least, double most) {
  return {{Shape::Kind::number, least, most},
          [=](const Value& value, const Names&) { return value.number(least, most); },
          [](double value, const Scenario&) { return fmt::format("{}", value); }};
}

Type<int> integer(int least, int most) {
  return {{Shape::Kind::integer, static_cast<double>(least), static_cast<double>(most)},
          [=](const Value& value, const Names&) { return value.integer(least, most); },
          [](int value, const Scenario&) { return std::to_string(value); }};
}

Type<bool> boolean() {
  return {{Shape::Kind::boolean},
          [](const Value& value, const Names&) { return value.boolean(); },
          [](bool value, const Scenario&) { return value ? "true" : "false"; }};
}

Type<double> gbps() {
  return checked(measured(Measure::gbps, limits::kLeastGbps, limits::kGbps), [](const Value& value) {
    if (parse_number(value.text()).value_or(1) <= 0)
      value.fail("must be above 0, not " + in_quotes(value.text()));
  });
}

Type<double> price() {
  return checked(number(0, limits::kPrice), [](const Value& value) {
    if (const double stated = parse_number(value.text()).value_or(0);
        stated > 0 && stated < limits::kLeastPrice)
      value.fail("must be 0, or at least 1e-09; use another unit of money");
  });
}

Type<double> share_of_time() {
  // Contracts state a percentage.
  return checked(measured(Measure::share, 0, 1), [](const Value& value) {
    if (parse_number(value.text()).value_or(0) <= 1) return;
    value.fail("must be a share from 0 to 1, not " + in_quotes(value.text()) + "; write 99.99% or 0.9999");
  });
}

Type<int> fibre_count() {
  return {
      any_of({integer(1, limits::kFibres).shape, word<bool>({"as_needed"}).shape}),
      [](const Value& value, const Names&) {
        if (lower_case(trim(value.text())) == "as_needed") return kAsNeeded;
        const long long count = parse_integer(value.text()).value_or(0);
        if (count >= 1 && count <= limits::kFibres) return value.integer(1, limits::kFibres);
        value.fail(fmt::format("must be as_needed or a whole number from 1 to {}, not {}", limits::kFibres,
                               in_quotes(value.text())));
      },
      [](int count, const Scenario&) { return count == kAsNeeded ? "as_needed" : std::to_string(count); }};
}

Protection read_protection(const Value& value, Protection usual) {
  const std::string text = lower_case(trim(value.text()));
  const auto is_any = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, text) > 0;
  };
  if (is_any({"1+1", "1:1"})) return Protection::dedicated;
  if (is_any({"1+0", "no", "n", "false", "unprotected"})) return Protection::none;
  if (is_any({"yes", "y", "true", "protected"}))
    return usual == Protection::none ? Protection::shared : usual;
  return static_cast<Protection>(value.choice(protection().shape.parts[0].words));
}

Type<Protection> protection() {
  Type<Protection> type = word<Protection>(
      {name_of(Protection::shared), name_of(Protection::dedicated), name_of(Protection::none)});
  const Shape spellings{
      .kind = Shape::Kind::text,
      .more_schema =
          R"json({"type": ["string", "boolean"], "pattern": "^(1[+][01]|1:1|[Yy]es|[Nn]o|(un)?protected)$"})json"};
  type.shape = any_of({type.shape, spellings});
  type.read = [](const Value& value, const Names&) { return read_protection(value, Protection::shared); };
  return type;
}

Type<std::vector<SlotRange>> slot_ranges() {
  const Type<SlotRange> range{
      list_shape(integer(0, limits::kSlots - 1).shape, 2, 2), read_slot_range,
      [](SlotRange one, const Scenario&) { return fmt::format("[{}, {}]", one.first, one.last); }};
  Type<std::vector<SlotRange>> type = list_of(range, 0, limits::kReservedRanges);
  type.read = [read = type.read](const Value& list, const Names& names) {
    return sorted_and_disjoint(read(list, names));
  };
  return type;
}

Type<int> node() {
  return {{Shape::Kind::name},
          [](const Value& value, const Names& names) { return names.node(value); },
          [](int v, const Scenario& scenario) { return yaml::scalar_text(scenario.nodes[v].id); }};
}

Type<int> link() {
  return {{Shape::Kind::name},
          [](const Value& value, const Names& names) {
            return names.link(std::string(trim(value.text())), value);
          },
          [](int e, const Scenario& scenario) { return yaml::scalar_text(scenario.links[e].id); }};
}

Type<Element> element() {
  return {
      {.kind = Shape::Kind::text,
       .more_schema =
           R"json({"type": ["string", "object"], "pattern": "^(node|link|srlg):", "maxProperties": 1})json"},
      [](const Value& value, const Names& names) { return names.element(value); },
      [](Element one, const Scenario& scenario) {
        return yaml::scalar_text(fmt::format("{}:{}", name_of(one.kind), scenario.name_of(one).id));
      }};
}

Type<std::vector<Element>> elements() {
  const Type<std::vector<Element>> list = list_of(element(), 0, limits::kLinks);
  return {any_of({list.shape, element().shape}),
          [read = list.read](const Value& value, const Names& names) {
            return value.is_list() ? read(value, names) : std::vector{names.element(value)};
          },
          list.text};
}

}  // namespace eonplan::keys
