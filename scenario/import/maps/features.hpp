#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/raw_network.hpp"
#include "scenario/import/syntax/tree.hpp"

// What the formats of maps share: points and lines with attributes.
namespace eonplan::formats {

struct Feature {
  Tree attributes;  // at the feature's line
  std::vector<Position> points;
  std::vector<Polyline> lines;
  bool is_undrawn_span = false;
};

// Whether the status is that of a span that is not in service.
bool means_unbuilt(const std::string& status);

class Features {
 public:
  explicit Features(const Source& source) : source_(source) {}

  // Begins a feature, to which the next calls add. Its geometry is text: "lon,lat[,height] lon,lat ...".
  void add(Tree attributes);
  void add_points(std::string_view text);
  void add_line(std::string_view text);
  // For a feature with no geometry. False unless its attributes name both ends.
  bool take_as_span();
  // For a kind of geometry that is neither a site nor a route.
  void pass_over(const std::string& kind) { passed_over_.push_back(kind); }

  // Points become nodes, and lines links whose ends may be unnamed.
  RawNetwork network(std::string format);

 private:
  Polyline positions_in(std::string_view text);
  [[noreturn]] void fail(const std::string& message) const;
  void drop_unbuilt();
  void add_nodes(RawNetwork& network) const;
  void add_links(RawNetwork& network);

  const Source& source_;
  std::vector<Feature> features_;
  std::vector<std::string> passed_over_;
  std::size_t points_ = 0;
};

}  // namespace eonplan::formats
