#pragma once

#include <map>
#include <optional>
#include <string>

#include "scenario/gnpy/originals.hpp"
#include "validator/traffic.hpp"

// What a plan's parts are called in the files that go to GNPy and come back.
namespace eonplan::gnpy {

// One for each segment. It never holds " | ", with which GNPy joins the ids of requests that it merges.
std::string request_id(const rules::Traffic& traffic, const rules::Route& route, const rules::Leg& leg);

// After that id, for the request that goes the other way.
inline constexpr std::string_view kWayBack = ":back";

// In the topology and equipment that eonplan writes.
inline constexpr const char* kTransceiverType = "eonplan";
inline std::string transceiver_uid(const Node& node) { return "trx " + node.id; }
// The element at the start of a link, as seen from one of its ends. Naming it pins a route to that link.
std::string booster_uid(const Scenario& scenario, int link, int from);
// What the uids of that direction's elements share.
std::string direction_name(const Scenario& scenario, int link, int from);

// A segment as one topology and equipment know it.
struct NamedSegment {
  std::string source, destination;
  std::vector<std::string> hops;  // one for each link
  std::string type, format;
  double bits_per_s = 0;  // of a carrier
};

// How GNPy is asked about a segment's other direction. It may take the wrong one of two parallel links back.
enum class WayBack { not_needed, in_same_request, own_request };

// The names in the files that eonplan writes, or else in the user's own. What it is given must outlive it.
class FileNames {
 public:
  explicit FileNames(const Scenario& scenario, const Originals* originals = nullptr);

  bool are_original() const { return originals_ != nullptr; }
  // What these files lack for the segment, if anything.
  std::string lack(const rules::Leg& leg) const;
  // These two are for a segment that lacks nothing.
  NamedSegment of(const rules::Leg& leg, bool backwards) const;
  WayBack way_back(const rules::Leg& leg) const;

 private:
  const Scenario& scenario_;
  const Originals* originals_;
  std::map<std::pair<int, int>, int> twins_;  // the links between each two nodes
};

// Why GNPy cannot judge the plan on the user's own files; empty if it can.
std::string why_not_on_originals(const rules::Traffic& traffic, const Originals& originals);

// ITU-T G.694.1.
struct GridPlace {
  int n = 0, m = 0;
};
// Nothing if the segment has no slots, or they are off that grid.
std::optional<GridPlace> grid_place(const Spectrum& spectrum, const Segment& segment);

}  // namespace eonplan::gnpy
