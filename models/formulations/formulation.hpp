#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "generator/knapsacks.hpp"
#include "generator/model.hpp"
#include "models/formulations/indices.hpp"
#include "models/problem/loads.hpp"
#include "models/problem/model_size.hpp"
#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

class MathProgData;
struct ModelMap;

struct BuildStopped : NoPlanFound {
  BuildStopped() : NoPlanFound("stopped while the model was being built") {}
};

// For a formulation over arcs. Throws an InputError that names the key.
void require_no_contracts(const Scenario& scenario, const char* formulation);

// A problem as a mixed-integer program. Its objective is a plan's cost or, under `minimize: width`, the
// slots of its busiest link. The problem must outlive it.
class Formulation {
 public:
  Formulation(const Formulation&) = delete;
  Formulation& operator=(const Formulation&) = delete;
  virtual ~Formulation() = default;

  // As in the table of formulations.
  virtual const char* name() const = 0;
  // Whether it has every plan that is made of its candidates.
  virtual bool is_exact() const { return true; }

  // A value for every column, or none if a pair is not among the candidates or a link is over capacity.
  std::vector<double> values_of(const Routing& routing, const std::vector<Channel>& channels = {}) const;
  // The routes in an integer solution, without cycles and each with its best modulation: they need no more
  // slots than the solution says, up to the solver's tolerance. None if a path is broken or out of reach.
  virtual std::optional<Routing> routing_of(const std::vector<double>& values) const = 0;
  // By lightpath, for those routes; none unless the model says where in the band they lie.
  virtual std::vector<Channel> channels_of(const std::vector<double>& /*values*/) const { return {}; }

  // As built, one objective holds both the unserved weight and the cost. These two put one of them in its
  // place, for plans that leave out at most this weight. Neither counts the demands that are left out for
  // good. Call the first any number of times, with a weight that never rises, and then the second once.
  void minimize_weight(double most);
  void minimize_within_weight(double most);

  // Adds the columns that decide the routes.
  virtual void map_routes(ModelMap& map) const = 0;
  // Writes the data that only this formulation's MathProg model reads.
  virtual void write_data(MathProgData& data) const = 0;

  // Open, so that constraints can be added to a finished formulation.
  const Problem& problem;
  generator::Model model;
  generator::Set demands, links, risks;                      // `links` has all the resources
  generator::Variables capacity;                             // C(link)
  std::optional<generator::Variable> busiest;                // under `minimize: width`
  std::vector<std::optional<generator::Variable>> unserved;  // by demand: 1 leaves it out
  generator::Knapsacks knapsacks;                            // the rows that add up lengths, noise or weights

 protected:
  // Until minimize() ends the building, the stop throws BuildStopped.
  Formulation(const Problem& problem, const Stop& stop);

  template <class Item>
  generator::Set set_of(const std::vector<Item>& items, std::string Item::*id) {
    std::vector<std::string> ids(items.size());
    std::ranges::transform(items, ids.begin(), id);
    return model.set(ids);
  }
  // The last step: the objective is the cost, of which the paths' own part is given, or the busiest link; and
  // the price of what is unserved.
  void minimize(const generator::Expression& path_cost);
  void obey(const Stop& stop);
  // Fills in the formulation's own columns; false if it cannot express the routing.
  virtual bool set_routes(const Routing& routing, const Loads& loads, std::vector<double>& values) const = 0;
  virtual bool set_channels(const Routing& /*routing*/, const std::vector<Channel>& /*channels*/,
                            std::vector<double>& /*values*/) const {
    return true;
  }

 private:
  generator::Expression weight_within(double most);

  std::optional<generator::Expression> service_;  // the objective as built, less the unserved weight
};

}  // namespace eonplan
