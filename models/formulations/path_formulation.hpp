#pragma once

#include "models/formulations/formulation.hpp"

namespace eonplan {

// The thesis's path formulation, 3.31 to 3.36. models/path.mod says the same in MathProg.
class PathFormulation : public Formulation {
 public:
  // Throws ModelTooLarge or BuildStopped.
  PathFormulation(const Problem& problem, Candidates candidates, const Stop& stop = {});

  const char* name() const override { return "path"; }
  std::optional<Routing> routing_of(const std::vector<double>& values) const override;
  void map_routes(ModelMap& map) const override;
  void write_data(MathProgData& data) const override;

  auto pairs_of(int d) const { return each(static_cast<int>(columns[d].size())); }

  const ColumnPool columns;  // the candidates, by demand
  generator::Set pairs;
  generator::Variables r;      // (demand, pair): the demand takes this candidate
  generator::Variables spare;  // (resource)

 protected:
  // By demand: the place of its pair among the candidates; none if a pair is not there.
  std::optional<std::vector<int>> places_of(const Routing& routing) const;

 private:
  bool set_routes(const Routing& routing, const Loads& loads, std::vector<double>& values) const override;

  void declare_variables();
  void one_pair_for_each_demand();
  void spare_carries_each_failure();
  void capacity_holds_active_and_spare();
  generator::Expression path_cost() const;
};

}  // namespace eonplan
