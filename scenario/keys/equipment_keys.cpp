// The keys of kinds of transceiver, and of what is installed.
#include <fmt/core.h>

#include <algorithm>

#include "scenario/keys/keys.hpp"
#include "scenario/keys/measures.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

// One may stand without brackets.
Type<std::vector<int>> mode_list() {
  const Type<int> mode{
      name().shape,
      [](const yaml::Value& value, const Names& names) {
        return names.modulations.index_of(read_name(value), value);
      },
      [](int m, const Scenario& scenario) { return yaml::scalar_text(scenario.modulations[m].name); }};
  const Type<std::vector<int>> list = list_of(mode, 1, limits::kModulations);
  return {any_of({list.shape, mode.shape}),
          [list, mode](const yaml::Value& value, const Names& names) {
            std::vector<int> modes =
                value.is_list() ? list.read(value, names) : std::vector{mode.read(value, names)};
            if (modes.empty()) value.fail("list at least one modulation, or leave the kind out");
            std::ranges::sort(modes);
            modes.erase(std::unique(modes.begin(), modes.end()), modes.end());
            return modes;
          },
          list.text};
}

// In either order, as wavelengths run the other way.
Type<std::pair<double, double>> tuning_range() {
  using Range = std::pair<double, double>;
  const Type<double> thz = measured(Measure::thz, limits::kLeastThz, limits::kThz);
  return {
      list_shape(thz.shape, 2, 2),
      [thz](const yaml::Value& range, const Names& names) {
        if (!range.is_list() || range.items().size() != 2)
          range.fail("must be a pair [lowest, highest], as [191.3, 196.1]; in a table, 191.3; 196.1");
        const double one = thz.read(range.items()[0], names), other = thz.read(range.items()[1], names);
        return Range(std::min(one, other), std::max(one, other));
      },
      [](const Range& range, const Scenario&) { return fmt::format("[{}, {}]", range.first, range.second); }};
}

}  // namespace

const Table<TransceiverKind>& equipment_keys() {
  static const Table<TransceiverKind> table({
      key("name", &TransceiverKind::name, name(), "What the bill calls it", kRequired),
      key("price", &TransceiverKind::price, price(), "Of one; costs.transceiver by default", kAlwaysWritten),
      key("watts", &TransceiverKind::watts, measured(Measure::watts, 0, limits::kWatts),
          "The power that one draws", kNoBearing),
      key("modes", &TransceiverKind::modes, mode_list(),
          "Its modulations; optional for a kind of GNPy's equipment file"),
      key("tunes_thz", &TransceiverKind::tunes_thz, tuning_range(),
          "The lowest and the highest centre of a carrier"),
  });
  return table;
}

const Table<InstalledItem>& installed_keys() {
  static const Table<InstalledItem> table({
      key("item", &InstalledItem::item, name(), "A kind, or transceiver, fibre, fibre_end or amplifier",
          kRequired),
      key("place", &InstalledItem::place, name(), "Its node; for a fibre or an amplifier, its link",
          kRequired),
      key("quantity", &InstalledItem::quantity, integer(0, limits::kInstalled), "In use or not", kRequired),
  });
  return table;
}

}  // namespace eonplan::keys
