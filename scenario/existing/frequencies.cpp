#include "scenario/existing/frequencies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenario/support/limits.hpp"

namespace eonplan::existing {
namespace {

// Of ITU-T G.694.1.
constexpr double kAnchorGhz = 193'100, kCentreStepGhz = 6.25;
// A frequency may be rounded to 1 GHz, or a wavelength to 0.01 nm. A spreadsheet may show only two decimals.
constexpr double kRoundingGhz = 0.7, kTwoDecimalsGhz = 5.001;

struct Grid {
  double start_ghz = 0, slot_ghz = 0;

  double centre_of(int first_slot, int slots) const {
    return start_ghz + (first_slot + slots / 2.0) * slot_ghz;
  }
  bool is_like(const Grid& other) const {
    return std::abs(start_ghz - other.start_ghz) <= 2 * kRoundingGhz &&
           std::abs(slot_ghz - other.slot_ghz) < 1e-6;
  }
};

struct Channel {
  LitRow* row = nullptr;
  std::optional<double> centre_ghz, width_ghz;
  double slack_ghz = kRoundingGhz;  // by which the centre may be off
};

Channel channel_of(const std::string& file, LitRow& row) {
  const Segment& segment = row.segment;
  Channel channel{&row, std::nullopt, segment.m ? *segment.m * kWidthStepGhz : row.width_ghz};
  if (segment.m && row.width_ghz && std::abs(*segment.m * kWidthStepGhz - *row.width_ghz) > kRoundingGhz)
    fail_row(
        file, row,
        fmt::format("is {} GHz wide, but has m = {}; correct one of the two", *row.width_ghz, *segment.m));
  const auto take = [&](const char* key, double ghz, double slack) {
    if (!channel.centre_ghz) {
      channel.centre_ghz = ghz;
      channel.slack_ghz = slack;
    } else if (std::abs(ghz - *channel.centre_ghz) > slack) {
      fail_row(
          file, row,
          fmt::format("is at {:.9g} THz by its {}, and at {:.9g} THz by another key; correct or clear one",
                      ghz / 1000, key, *channel.centre_ghz / 1000));
    }
  };
  if (segment.n) take("n", kAnchorGhz + *segment.n * kCentreStepGhz, kRoundingGhz);
  if (row.channel_thz) take("channel", *row.channel_thz * 1000, kRoundingGhz);
  if (segment.centre_thz) {
    const double ghz = *segment.centre_thz * 1000;
    take("centre_thz", ghz, std::abs(std::remainder(ghz, 10)) < 1e-6 ? kTwoDecimalsGhz : kRoundingGhz);
  }
  return channel;
}

// The grid on which the row's slots are its frequency and width, if it states both.
std::optional<Grid> grid_of(const Channel& channel, const Grid& now) {
  const Segment& segment = channel.row->segment;
  if (!channel.centre_ghz || !segment.first_slot || segment.slots < 1) return std::nullopt;
  Grid grid{now.start_ghz, channel.width_ghz ? *channel.width_ghz / segment.slots : now.slot_ghz};
  const double shift = *channel.centre_ghz - grid.centre_of(*segment.first_slot, segment.slots);
  if (std::abs(shift) > channel.slack_ghz) grid.start_ghz += shift;
  return grid;
}

// The other grid on which all rows were numbered, if there is one.
std::optional<Grid> earlier_grid(const std::string& file, const std::vector<Channel>& channels,
                                 const Grid& now) {
  std::optional<Grid> first, other;
  const Channel* odd = nullptr;
  bool all_alike = true;
  for (const Channel& channel : channels) {
    const std::optional<Grid> grid = grid_of(channel, now);
    if (!grid) continue;
    if (!first) first = grid;
    all_alike &= grid->is_like(*first);
    if (odd != nullptr || grid->is_like(now)) continue;
    odd = &channel;
    other = grid;
  }
  if (!other) return std::nullopt;
  const Segment& segment = odd->row->segment;
  const bool is_usual =
      other->slot_ghz == now.slot_ghz || std::remainder(other->slot_ghz, kCentreStepGhz / 2) == 0;
  // A mere channel number beside a slot is as likely a numbering of the operator's own.
  if (all_alike && is_usual && (segment.centre_thz || segment.n)) return other;
  fail_row(file, *odd->row,
           fmt::format("is at {:.9g} THz and {:g} GHz wide, but its {} slots from slot {} are at {:.9g} THz "
                       "and {:g} GHz wide, and no "
                       "change of the grid explains that for all lightpaths; correct it, or state only the "
                       "slots or only the frequency",
                       odd->centre_ghz.value_or(0) / 1000, other->slot_ghz * segment.slots, segment.slots,
                       segment.first_slot.value_or(0),
                       now.centre_of(segment.first_slot.value_or(0), segment.slots) / 1000,
                       now.slot_ghz * segment.slots));
}

void give_width(const std::string& file, const Channel& channel, const Grid& now, bool may_differ) {
  LitRow& row = *channel.row;
  if (!channel.width_ghz) return;
  const double slots = std::round(*channel.width_ghz / now.slot_ghz);
  if (std::abs(slots * now.slot_ghz - *channel.width_ghz) > 0.01 || slots > limits::kSlots) {
    fail_row(file, row,
             fmt::format("is {:g} GHz wide, which is no whole number of slots of {:g} GHz; correct it, or "
                         "spectrum.slot_ghz",
                         *channel.width_ghz, now.slot_ghz));
  }
  if (!may_differ && row.segment.slots > 0 && row.segment.slots != slots) {
    fail_row(file, row,
             fmt::format("is {:g} GHz wide, but has {} slots of {:g} GHz; correct or clear one",
                         *channel.width_ghz, row.segment.slots, now.slot_ghz));
  }
  row.segment.slots = static_cast<int>(slots);
}

void give_first_slot(const std::string& file, const Channel& channel, const Grid& now) {
  LitRow& row = *channel.row;
  if (!channel.centre_ghz) return;
  const double exact = (*channel.centre_ghz - now.centre_of(0, row.segment.slots)) / now.slot_ghz,
               slot = std::round(exact);
  const std::string where =
      fmt::format("begins at {:.9g} THz", (now.start_ghz + exact * now.slot_ghz) / 1000);
  if (slot < 0 || slot >= limits::kSlots)
    fail_row(file, row,
             fmt::format("{}, outside the band from {:.9g} THz; correct it, or spectrum.start_thz", where,
                         now.start_ghz / 1000));
  if (std::abs(exact - slot) * now.slot_ghz > std::min(channel.slack_ghz, now.slot_ghz * 0.41))
    fail_row(
        file, row,
        fmt::format(
            "{}, which is within slot {}; correct it, or choose a spectrum.start_thz and slot_ghz that fit",
            where, std::floor(exact)));
  row.segment.first_slot = static_cast<int>(slot);
}

}  // namespace

void place_by_frequency(std::vector<RowsOfDemand>& kept, const std::string& file, LoadedScenario& target) {
  const Spectrum& spectrum = target.scenario.spectrum;
  const Grid now{spectrum.start_thz * 1000, spectrum.slot_ghz};
  std::vector<Channel> channels;
  for (RowsOfDemand& own : kept) {
    for (std::vector<LitRow>* path : {&own.active, &own.backup}) {
      for (LitRow& row : *path) channels.push_back(channel_of(file, row));
    }
  }
  const std::optional<Grid> earlier = spectrum.assign ? earlier_grid(file, channels, now) : std::nullopt;
  if (earlier) {
    target.notes.push_back(
        fmt::format("the existing lightpaths count slots of {:g} GHz from {:.9g} THz; they keep their "
                    "frequencies, and get this grid's numbers",
                    earlier->slot_ghz, earlier->start_ghz / 1000));
  }
  for (Channel& channel : channels) {
    Segment& segment = channel.row->segment;
    if (earlier && segment.first_slot && segment.slots > 0) {
      channel.centre_ghz =
          channel.centre_ghz.value_or(earlier->centre_of(*segment.first_slot, segment.slots));
      channel.width_ghz = segment.slots * earlier->slot_ghz;
    }
    give_width(file, channel, now, earlier || !spectrum.assign);
    if (segment.slots == 0) fail_row(file, *channel.row, "has no slots; state them, or m, or width_ghz");
    const std::optional<int> stated = earlier ? std::nullopt : segment.first_slot;
    if (spectrum.assign) give_first_slot(file, channel, now);
    if (stated && stated != segment.first_slot) {
      fail_row(file, *channel.row,
               fmt::format("has first_slot {}, but its frequency gives {}; correct or clear one", *stated,
                           segment.first_slot.value_or(0)));
    }
    segment = {segment.links, segment.modulation, segment.slots, segment.first_slot, segment.fibres};
  }
}

}  // namespace eonplan::existing
