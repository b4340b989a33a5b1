// The keys of a lightpath in service.
#include <algorithm>

#include "scenario/keys/keys.hpp"
#include "scenario/keys/measures.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

using existing::LitRow;

// Reading turns it into links and slots, and those are written.
Key<LitRow> only_read(Key<LitRow> key) {
  key.write = nullptr;
  return key;
}

Type<bool> path_role() {
  Type<bool> type = word<bool>({"active", "backup"});
  type.read = [read = type.read](const yaml::Value& value, const Names& names) {
    const std::string text = lower_case(trim(value.text()));
    if (text == "working" || text == "primary" || text == "main") return false;
    return text == "protection" || text == "protect" || text == "secondary" || read(value, names);
  };
  return type;
}

Key<LitRow> route_by_nodes() {
  const Type<std::vector<std::string>> list = list_of(name(), 2, limits::kNodes);
  return {{"nodes", list.shape, "In order; in place of links"},
          [list](const yaml::Value& value, const Names& names, LitRow& row) {
            if (!row.segment.links.empty()) return;
            const std::vector<std::string> nodes = list.read(value, names);
            if (nodes.size() < 2) value.fail("must name two nodes or more, as A > B > C");
            for (std::size_t i = 1; i < nodes.size(); ++i)
              row.segment.links.push_back(nodes[i - 1] + "-" + nodes[i]);
            row.by_nodes = true;
          }};
}

// Channel 31, or C31, is at 193.1 THz. H31 is half a channel above it.
Key<LitRow> itu_channel() {
  return {{"channel", name().shape, "Its number on the 100 GHz grid: 31 or C31 is 193.1 THz"},
          [](const yaml::Value& value, const Names&, LitRow& row) {
            const std::string text = lower_case(trim(value.text()));
            const std::size_t digits = std::min(text.find_first_of("0123456789"), text.size());
            const std::string_view band = trim(std::string_view(text).substr(0, digits));
            const std::optional<double> number = parse_number(text.substr(digits));
            if (!number || *number > 100 || !(band.empty() || band == "c" || band == "ch" || band == "h")) {
              value.fail("must be a channel of the 100 GHz grid, as 31, 31.5, C31 or H31, not " +
                         in_quotes(value.text()) + "; or state centre_thz");
            }
            row.channel_thz = 190 + *number / 10 + (band == "h" ? 0.05 : 0);
          }};
}

}  // namespace

const Table<LitRow>& lightpath_keys() {
  const auto segment = [](const Key<Segment>& one) { return within(&LitRow::segment, one); };
  static const Table<LitRow> table({
      key("demand", &LitRow::demand, name(), "Its id", kRequired),
      key("role", &LitRow::is_backup, path_role(), "Which of its paths this is", kAlwaysWritten),
      segment(key("links", &Segment::links, list_of(name(), 1, limits::kLinks), "In order",
                  {.required_without = "nodes"})),
      route_by_nodes(),
      segment(key("modulation", &Segment::modulation, name(), "Its name", kRequired)),
      segment(key("slots", &Segment::slots, integer(1, limits::kSlots), "With the guard slots")),
      segment(key("first_slot", &Segment::first_slot, integer(0, limits::kSlots - 1), "Counted from 0")),
      segment(key("fibres", &Segment::fibres, list_of(integer(0, limits::kFibres - 1), 0, limits::kLinks),
                  "One for each link, counted from 0")),
      key("carries", &LitRow::carries, list_of(name(), 0, limits::kDemands),
          "The services on its demand; one of its rows will do"),
      only_read(segment(key("centre_thz", &Segment::centre_thz, measured(Measure::thz, 1, 1e6),
                            "It stays when the grid changes"))),
      only_read(segment(key("n", &Segment::n, integer(-1'000'000'000, 1'000'000'000),
                            "The centre is 193.1 THz + n * 6.25 GHz"))),
      only_read(segment(key("m", &Segment::m, integer(1, 1'000'000'000), "The width is m * 12.5 GHz"))),
      itu_channel(),
      only_read(key("width_ghz", &LitRow::width_ghz, measured(Measure::ghz, 0.1, 1e6), "In place of slots")),
      only_read(key("km", &LitRow::km, measured(Measure::km, 0, limits::kReachKm),
                    "Its length, which tells parallel links apart")),
      only_read(
          key("segment", &LitRow::number, integer(0, limits::kLinks), "Its place in a regenerated path")),
  });
  return table;
}

}  // namespace eonplan::keys
