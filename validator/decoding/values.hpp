#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "scenario/results/model_map.hpp"
#include "validator/solutions/solution.hpp"

namespace eonplan::decoding {

// A solution's values, looked up by the columns of a map. The map and the solution must outlive it.
class Values {
 public:
  // Columns that a user has added to the model are passed over. Throws InputError, naming `file`, for those
  // of another model.
  Values(const ModelMap& map, const Solution& solution, const std::string& file);

  // Why these are no values of an integer solution, if they are not.
  std::optional<std::string> why_not_integer() const;
  // Throws InputError unless the stamp shows that they are for the map's model, and all there.
  void require_stamp() const;

  // A note on the added columns, if there are any.
  const std::optional<std::string>& passed_over() const { return passed_over_; }

  std::int64_t whole(const MapColumn& column) const;  // rounded; what is left out is 0
  double objective() const;

 private:
  void read_by_name();
  void read_by_position();
  bool has_stamp() const { return whole(map_.stamp) == map_.stamp_value; }
  std::optional<double> find(const MapColumn& column) const;

  const ModelMap& map_;
  const Solution& solution_;
  std::string file_;
  std::unordered_map<std::string, double> by_name_;  // only those that are not 0
  std::unordered_map<int, double> by_position_;
  std::vector<SolutionValue> fractional_;
  std::optional<std::string> passed_over_;
};

}  // namespace eonplan::decoding
