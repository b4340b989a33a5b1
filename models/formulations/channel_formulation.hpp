#pragma once

#include <span>
#include <vector>

#include "models/formulations/path_formulation.hpp"

namespace eonplan {

// The path formulation with a binary for each first slot of each candidate's segments, and one for each cell
// that is held. It is exact for the occupied cost and for the width. models/channel.mod says the same in
// MathProg.
class ChannelFormulation final : public PathFormulation {
 public:
  // A segment of a candidate.
  struct Light {
    int lightpath = 0, pair = 0, segment = 0;
    std::vector<int> first_slots;  // those that it may take
  };

  // Throws InputError, ModelTooLarge or BuildStopped.
  ChannelFormulation(const Problem& problem, Candidates candidates, const Stop& stop = {});

  const char* name() const override { return "channel"; }
  bool is_exact() const override { return has_all_fibres_; }
  std::vector<Channel> channels_of(const std::vector<double>& values) const override;
  void map_routes(ModelMap& map) const override;
  void write_data(MathProgData& data) const override;

  const Path& path_of(const Light& light) const {
    return eonplan::path_of(columns[demand_of(light.lightpath)][light.pair].pair, light.lightpath);
  }
  std::span<const int> edges_of(const Light& light) const { return path_of(light).edges_of(light.segment); }
  int slots_of(const Light& light) const { return path_of(light).segments[light.segment].slots; }
  bool is_shared(const Light& light) const {
    return is_backup(light.lightpath) && problem.protection(demand_of(light.lightpath)) == Protection::shared;
  }
  // Whether the light may take this fibre of the link: any, unless it is in service.
  bool may_take(const Light& light, int link, int fibre) const;

  std::vector<Light> all_lights;
  std::vector<int> fibre_counts;  // by link
  generator::Set lights, fibres, slots;
  generator::Variables x;         // (light, slot): its first slot
  generator::Variables on;        // (light, link, fibre, slot): x, on one of a link's several fibres
  generator::Variables unshared;  // (link, fibre, slot): active paths and dedicated backups on the cell
  generator::Variables held;      // (link, fibre, slot)
  generator::Variables lit;       // (link, fibre), where fibres have a price
  generator::Variables used;      // (slot), for the width: it, or a higher one, is held

 private:
  void list_lights();
  void count_fibres();
  void declare_channels();
  void each_light_has_a_channel();
  void cells_hold_their_lights(const Stop& stop);
  void objective_follows_the_cells();
  generator::Variable on_fibre(int light, int link, int fibre, int first) const {
    return fibre_counts[link] > 1 ? on(light, link, fibre, first) : x(light, first);
  }
  int band(int link) const { return problem.edge(link).slots; }
  bool set_channels(const Routing& routing, const std::vector<Channel>& channels,
                    std::vector<double>& values) const override;

  bool has_all_fibres_ = true;
};

// It needs slots to be assigned, and every link's to be limited. Throws InputError.
void require_channel_can_state(const Scenario& scenario);

}  // namespace eonplan
