#pragma once

#include <functional>
#include <set>
#include <utility>

#include "models/formulations/compact_data.hpp"
#include "models/formulations/formulation.hpp"

namespace eonplan {

// An arc model with a copy of each flow for each modulation, so that slots are constants and no row needs a
// big M. docs/compact.md says why it is exact, and models/compact.mod says the same in MathProg.
class CompactFormulation final : public Formulation {
 public:
  using Choice = CompactData::Choice;
  using Flow = CompactData::Flow;

  // `known` is as for CompactData. Throws InputError, ModelTooLarge or BuildStopped.
  explicit CompactFormulation(const Problem& problem, const Candidates& known = {}, const Stop& stop = {});

  const char* name() const override { return "compact"; }
  std::optional<Routing> routing_of(const std::vector<double>& values) const override;
  void map_routes(ModelMap& map) const override;
  void write_data(MathProgData& out) const override;

  // A choice's indices: the modulation of its active path, and that of its backup or else `none`.
  static int p(const Choice& choice) { return choice.active.modulation; }
  int q(int d, const Choice& choice) const {
    return choice.backup ? data.routes[d].backups[*choice.backup].modulation : modulations.size - 1;
  }

  const CompactData data;
  generator::Set nodes, arcs, cables, modulations, levels;  // `cables` are the links, whatever the direction
  generator::Set gates;                                     // those of all risks, in order
  generator::Variables c;      // (demand, p, q): the demand has these modulations
  generator::Variables u;      // (demand): it is left unserved
  generator::Variables x;      // (demand, p, q, arc): and its active path takes the arc
  generator::Variables y;      // (demand, q, arc): its backup has this modulation, and takes the arc
  generator::Variables v;      // (demand, p, q, risk): the active path touches the risk
  generator::Variables t;      // (demand, risk, arc): the slots that the risk switches onto the arc
  generator::Variables spare;  // (resource)
  generator::Variables z;      // (edge, level): the spare is at least this many slots

 private:
  using Arcs = ArcGraph::Arcs;
  using Expression = generator::Expression;
  using OnArc = std::function<Expression(int arc)>;
  using AddRow = std::function<void(int node, const generator::Relation&)>;

  void number_gates();
  void declare_variables();
  void declare_routes(int d);

  void one_choice();
  void active_paths_are_flows();
  void backups_are_flows();
  void backups_do_not_branch();
  double tolerance(double reach_km) const;
  void paths_are_in_reach();
  void active_paths_mark_their_risks();
  void backups_avoid_marked_risks();
  void failures_switch_the_backups();
  void spare_carries_each_failure();
  void spare_holds_each_backup();
  void capacity_holds_active_and_spare();
  void shorter_paths_are_active();

  void conserve(int d, const Arcs& over, const OnArc& flow, const Expression& size, const AddRow& add) const;
  // These are 0 on an arc that the flow does not have.
  OnArc active(int d, const Choice& choice) const;
  OnArc backup(int d, const Flow& flow) const;
  // The sum of term(choice) over the choices with this backup.
  Expression with_backup(int d, const Flow& flow, const std::function<Expression(const Choice&)>& term) const;
  Expression has_backup(int d, const Flow& flow) const;
  Expression touches(int d, const Choice& choice, int r) const;
  Expression km_of(const Flow& flow, const OnArc& on) const;
  Expression km_of(int lightpath) const;
  // Each edge that the demand's backup can take, with each level that it can have there.
  std::set<std::pair<int, int>> levels_of(int d) const;

  bool set_routes(const Routing& routing, const Loads& loads, std::vector<double>& values) const override;
  bool set_pair(int d, const Path& active, const Path& backup, std::vector<double>& values) const;

  std::vector<int> first_gate_;  // by risk
};

}  // namespace eonplan
