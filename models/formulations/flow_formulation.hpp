#pragma once

#include "models/formulations/flow_data.hpp"
#include "models/formulations/formulation.hpp"

namespace eonplan {

// The thesis's flow formulation, 3.8 to 3.23. models/flow.mod says the same in MathProg.
class FlowFormulation final : public Formulation {
 public:
  // Throws ModelTooLarge or BuildStopped.
  explicit FlowFormulation(const Problem& problem, const Stop& stop = {});

  const char* name() const override { return "flow"; }
  std::optional<Routing> routing_of(const std::vector<double>& values) const override;
  void map_routes(ModelMap& map) const override;
  void write_data(MathProgData& out) const override;

  auto all_arcs() const { return each(arcs.size); }

  const FlowData data;
  generator::Set nodes, arcs, modulations;
  // In pairs, the first is the active path's and the second the backup's.
  generator::Variables x, y;         // (demand, arc): the path takes the arc
  generator::Variables v;            // (demand, risk): the active path touches the risk
  generator::Variables a, b;         // (demand, modulation)
  generator::Variables m, n;         // (demand): slots
  generator::Variables alpha, beta;  // (demand, arc): slots held on the arc; beta for dedicated backups
  generator::Variables theta;        // (demand, arc, risk): slots of a shared backup when the risk fails

 private:
  using Variables = generator::Variables;
  using Demands = std::vector<int>;

  FlowFormulation(const Problem& problem, const Stop& stop, double nonzeros);

  void declare_variables();
  Variables by_arc(const char* name, const Demands& which, generator::Domain domain, const char* meaning);
  Variables by_modulation(const char* name, const Demands& which, const char* meaning);
  Variables by_demand(const char* name, const Demands& which, const char* meaning);

  void flow_is_conserved(const std::string& role, const Variables& flow, const Demands& which,
                         const std::string& number);
  void active_path_marks_its_risks();
  void backup_avoids_marked_risks();
  void one_modulation(const std::string& role, const Variables& choice, const Demands& which,
                      const std::string& number);
  void path_is_in_reach(const std::string& role, const Variables& flow, const Variables& choice,
                        const Demands& which, const std::string& number);
  void modulation_sets_slots(const std::string& role, const Variables& slots, const Variables& choice,
                             const Demands& which, const std::string& number);
  void path_holds_its_slots(const std::string& name, const Variables& held, const Variables& flow,
                            const Variables& slots, const Demands& which);
  void path_fits_a_fibre(const std::string& role, const Variables& flow, const Variables& slots,
                         const Demands& which);
  void failure_switches_the_backup();
  void only_the_backup_is_switched();
  void only_a_hit_switches_the_backup();
  void capacity_carries_each_failure();

  generator::Expression length_of(const Variables& flow, int d, KmPrice price = {1}) const;
  generator::Expression arcs_in_risk(const Variables& flow, int d, int r) const;

  bool set_routes(const Routing& routing, const Loads& loads, std::vector<double>& values) const override;
};

}  // namespace eonplan
