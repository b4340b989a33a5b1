#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "scenario/geography/geodesy.hpp"
#include "scenario/import/columns.hpp"
#include "scenario/import/settle/geometry.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/unit_choice.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

constexpr double kAroundTheEarthKm = 40'000;

class LengthSettler {
 public:
  LengthSettler(const Source& source, const RawNetwork& network, const std::vector<Node>& nodes,
                const std::vector<Link>& ends)
      : source_(source),
        options_(source.options),
        network_(network),
        nodes_(nodes),
        ends_(ends),
        km_(ends.size()) {}

  std::vector<std::optional<double>> settle() {
    if (!options_.is("lengths", "coordinates") && !are_mere_weights()) take_stated();
    if (!options_.has("lengths")) refuse_lengths_of_pixels();
    if (!options_.has("lengths") || options_.is("lengths", "routes")) measure_routes();
    if (!options_.is("lengths", "file")) measure();
    settle_missing();
    for (std::size_t i = 0; i < km_.size(); ++i) {
      const double km = km_[i].value_or(0);
      if (km >= 0 && km <= limits::kKm) continue;
      source_.fail(network_.links[i].line, fmt::format("the length of {} must be from 0 to {} km, not {}",
                                                       in_quotes(name(i)), limits::kKm, km));
    }
    return std::move(km_);
  }

 private:
  const Node& from(std::size_t link) const { return nodes_[ends_[link].from]; }
  const Node& to(std::size_t link) const { return nodes_[ends_[link].to]; }
  std::string name(std::size_t link) const { return from(link).id + "-" + to(link).id; }
  bool lacks_length(std::size_t link) const { return !km_[link] && ends_[link].from != ends_[link].to; }

  // A weight of 1 on every edge is what graph libraries write when there is none.
  bool are_mere_weights() const {
    const auto is_one = [](const RawLink& link) { return !link.length || link.length->value == 1; };
    return std::ranges::count(named_columns(options_, Role::network), Field::length, &NamedColumn::field) ==
               0 &&
           lower_case(network_.length_key) == "weight" && std::ranges::all_of(network_.links, is_one);
  }

  void take_stated() {
    UnitChoice units(source_, Field::length);
    for (const RawLink& link : network_.links) {
      if (link.length) units.survey(*link.length);
    }
    bool guessed = false;
    std::vector<std::string> unequal;
    for (std::size_t i = 0; i < km_.size(); ++i) {
      const RawLink& link = network_.links[i];
      const std::optional<Amount>& length = link.length;
      if (!length) continue;
      const std::optional<double> unit = network_.lengths_are_km ? 1 : units.size_for(*length, link.line);
      const double km = converted(length->value, unit.value_or(1));
      const double back =
          link.length_back
              ? converted(link.length_back->value, units.size_for(*link.length_back, link.line).value_or(1))
              : km;
      km_[i] = km < 0 ? km : std::max(km, back);
      if (km != back) unequal.push_back(name(i));
      if (unit) continue;
      guessed = true;
      if (length->value <= kAroundTheEarthKm) continue;
      source_.fail(network_.links[i].line,
                   fmt::format("{} is {} long, in no stated unit, which is too long for km; give {} or {}",
                               in_quotes(name(i)), length->value, source_.option("length_unit", "m"),
                               source_.option("length_unit", "km")));
    }
    if (!unequal.empty())
      source_.note("took the longer of two directions that differ: " + quoted_list(unequal));
    if (!guessed) return;
    source_.note(fmt::format("took {} as the length in km; see {} and {}", in_quotes(network_.length_key),
                             source_.option("length_key", "NAME"), source_.option("length_unit", "UNIT")));
  }

  // Some collections give every network great-circle lengths, even one that is drawn in pixels.
  void refuse_lengths_of_pixels() const {
    bool off_globe = false, whole = true, tiny = true;
    for (std::size_t i = 0; i < km_.size(); ++i) {
      const Node &a = from(i), &b = to(i);
      const std::optional<double>& km = km_[i];
      if (!km || !a.x || !a.y || !b.x || !b.y) return;
      if (std::abs(great_circle_km(*a.x, *a.y, *b.x, *b.y) - *km) > 0.005 * *km + 0.01) return;
      off_globe |= std::max(std::abs(*a.y), std::abs(*b.y)) > 90;
      for (const double value : {*a.x, *a.y, *b.x, *b.y}) whole &= value == std::floor(value);
      tiny &= std::max(std::hypot(*a.x, *a.y), std::hypot(*b.x, *b.y)) < 1.5;
    }
    if (!off_globe && !whole && !tiny) return;
    source_.fail(0,
                 fmt::format("its lengths mean nothing: they are great circles between pixel coordinates, as "
                             "if those of {} and the other nodes were degrees. Give {} with {}, or keep "
                             "them with {}",
                             quoted_list({from(0).id, to(0).id}), source_.option("lengths", "coordinates"),
                             source_.option("km_per_unit", "KM"), source_.option("lengths", "file")));
  }

  std::optional<double> straight_km(const Node& a, const Node& b) const {
    if (a.lon && a.lat && b.lon && b.lat) return great_circle_km(*a.lon, *a.lat, *b.lon, *b.lat);
    const std::optional<double> scale = options_.number("km_per_unit");
    if (scale && a.x && a.y && b.x && b.y) return *scale * std::hypot(*a.x - *b.x, *a.y - *b.y);
    return std::nullopt;
  }

  void measure_routes() {
    std::size_t measured = 0;
    for (std::size_t i = 0; i < km_.size() && network_.measures_routes; ++i) {
      const Polyline& route = ends_[i].route;
      if (route.empty() || !(lacks_length(i) || options_.is("lengths", "routes"))) continue;
      km_[i] = geography::length_km(route);
      ++measured;
    }
    if (measured > 0)
      source_.note(
          fmt::format("measured {} along the routes, with no slack for coils", counted(measured, "length")));
  }

  void measure() {
    const double factor = options_.number("route_factor").value_or(1);
    std::size_t measured = 0;
    std::vector<std::string> empty;
    for (std::size_t i = 0; i < km_.size(); ++i) {
      const std::optional<double> straight = lacks_length(i) ? straight_km(from(i), to(i)) : std::nullopt;
      if (!straight) continue;
      km_[i] = std::round(*straight * factor * 100) / 100;
      if (km_[i] == 0.0) empty.push_back(name(i));
      ++measured;
    }
    if (measured > 0) {
      source_.note(fmt::format(
          "took {} from coordinates, as {} times a route factor of {}; fibre is longer than "
          "a straight line, see {}",
          counted(measured, "length"), options_.has("km_per_unit") ? "distances on a plane" : "great circles",
          factor, source_.option("route_factor", "FACTOR")));
    } else if (options_.has("route_factor")) {
      source_.note("the route factor changes nothing, since no length is from coordinates; see " +
                   source_.option("lengths", "coordinates"));
    }
    if (!empty.empty())
      source_.note("0 km, since both ends have the same coordinates: " + quoted_list(empty));
  }

  void settle_missing() {
    std::vector<std::size_t> missing;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < km_.size(); ++i) {
      if (!lacks_length(i)) continue;
      missing.push_back(i);
      names.push_back(name(i));
      km_[i] = options_.number("missing_km");
    }
    if (missing.empty()) return;
    const std::string links = fmt::format("{} ({})", counted(missing.size(), "link"),
                                          quoted_list(names, options_.is("missing_km", "drop") ? 30 : 4));
    if (!options_.has("missing_km")) {
      source_.fail(network_.links[missing.front()].line, "no length for " + links + why_unmeasured(missing));
    }
    source_.note(options_.is("missing_km", "drop")
                     ? "dropped, for want of a length, " + links
                     : fmt::format("no length is known for {}; they have {} km, as asked", links,
                                   options_.text("missing_km")));
  }

  // The nodes that are to blame, and the options that would settle it.
  std::string why_unmeasured(const std::vector<std::size_t>& missing) const {
    std::set<int> ends;
    for (const std::size_t link : missing) ends.insert({ends_[link].from, ends_[link].to});
    std::vector<std::string> unplaced, drawn, off_globe;
    for (const int end : ends) {
      const Node& node = nodes_[end];
      if (node.lat) continue;
      (node.x ? drawn : unplaced).push_back(node.id);
      if (std::abs(node.x.value_or(0)) > 180 || std::abs(node.y.value_or(0)) > 90)
        off_globe.push_back(node.id);
    }
    std::string causes, remedies;
    const auto offer = [&](const char* option, const char* value, const std::string& effect) {
      remedies += fmt::format("\n  {}: {}", source_.option(option, value), effect);
    };
    const bool may_measure = !options_.is("lengths", "file"),
               may_take = !options_.is("lengths", "coordinates");
    if (!may_measure && drawn.empty() && unplaced.empty())
      offer("lengths", "coordinates", "measure all links");
    if (may_measure && !unplaced.empty()) causes += "; no coordinates for " + quoted_list(unplaced, 30);
    if (may_measure && !drawn.empty()) {
      causes += "; the coordinates of " + quoted_list(off_globe.empty() ? drawn : off_globe) +
                " look like pixels, not degrees";
      const auto is_off_globe = [](const Node& node) {
        return std::abs(node.x.value_or(0)) > 360 || std::abs(node.y.value_or(0)) > 90;
      };
      if (!options_.has("km_per_unit")) offer("km_per_unit", "KM", "the scale of the drawing");
      if (off_globe.empty() && std::ranges::none_of(nodes_, is_off_globe))
        offer("coordinates", "degrees", "they are longitudes and latitudes");
    }
    const auto is_link = [](const Link& link) { return link.from != link.to; };
    const bool all_lack = std::ssize(missing) == std::ranges::count_if(ends_, is_link);
    if (may_take && all_lack && !network_.other_keys.empty()) {
      offer("length_key", "NAME", "which of " + quoted_list(network_.other_keys) + " holds lengths");
    }
    if (may_measure) offer("nodes", "FILE", "coordinates from a CSV file of id,lat,lon");
    offer("missing_km", "KM", "one length of your choice for all these links");
    if (!all_lack) offer("missing_km", "drop", "leave these links out");
    return causes + ". Give one of:" + remedies;
  }

  const Source& source_;
  const ImportOptions& options_;
  const RawNetwork& network_;
  const std::vector<Node>& nodes_;
  const std::vector<Link>& ends_;
  std::vector<std::optional<double>> km_;
};

}  // namespace

std::vector<std::optional<double>> settle_lengths(const Source& source, const RawNetwork& network,
                                                  const std::vector<Node>& nodes,
                                                  const std::vector<Link>& ends) {
  return LengthSettler(source, network, nodes, ends).settle();
}

}  // namespace eonplan::formats
