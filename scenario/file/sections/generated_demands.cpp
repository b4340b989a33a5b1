// Demands between all pairs of nodes, or drawn ones; and their sizes.
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "scenario/file/sections/sections.hpp"
#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/demand_rules.hpp"
#include "scenario/support/text.hpp"
#include "scenario/traffic/pairs.hpp"

namespace eonplan::sections {
namespace {

using traffic::NodePair;

// Each has random numbers of its own, so that a change to one leaves the others as they were drawn.
enum class Drawn { pairs, gbps, slots, node_weights, classes };

class DemandGenerator {
 public:
  DemandGenerator(const yaml::Value& map, Scenario& scenario) : map_(map), scenario_(scenario) {}

  void generate(Protection protection) {
    const std::vector<Demand> patterns = read_patterns(protection);
    const std::vector<NodePair> pairs = choose_pairs();
    const int count = read_count(map_, pairs.size(), scenario_);
    scenario_.demands.resize(pairs.size() * count);
    const auto named = map_.find("class");
    const std::vector<double> classes = named ? values_of(*named, keys::drawn_class(), Drawn::classes)
                                              : std::vector(scenario_.demands.size(), 0.0);
    for (std::size_t d = 0; d < classes.size(); ++d) {
      Demand& demand = scenario_.demands[d] = patterns[static_cast<std::size_t>(classes[d])];
      demand.from = pairs[d / count].from;
      demand.to = pairs[d / count].to;
      keys::allow_own_ends(&Demand::avoid, demand);
      keys::allow_own_ends(&Demand::via, demand);
      keys::check_via(map_, scenario_, demand);
    }
    if (const auto total = map_.find("total_gbps")) {
      share_out(*total, pairs, count);
    } else {
      draw_sizes();
    }
    if (const auto seed = map_.find("seed"); seed && !has_drawn_)
      seed->fail("goes with `random`, `gravity: random`, or rates or slots that are drawn; here nothing is");
  }

 private:
  // All but the ends and what is drawn: by class, or just one if no class is named.
  std::vector<Demand> read_patterns(Protection protection) const {
    const keys::Names names(scenario_);
    const bool has_class = map_.find("class") && !scenario_.classes.empty();
    std::vector<Demand> patterns(has_class ? scenario_.classes.size() : 1, {.protection = protection});
    for (std::size_t c = 0; c < patterns.size(); ++c) {
      if (has_class) keys::apply_class(scenario_.classes[c], patterns[c]);
      patterns[c] = keys::generated_demand_keys().read(map_, names, patterns[c]);
    }
    return patterns;
  }

  Random random_for(Drawn what) {
    has_drawn_ = true;
    std::uint64_t seed = 1;
    if (const auto stated = map_.find("seed")) {
      const std::string& text = stated->text();
      seed = stated->attempt([&] { return integer_between(text, 0, std::numeric_limits<long long>::max()); });
    }
    // The pairs take the seed as it is, and the others a number drawn from it.
    Random seeds(seed);
    for (int i = 0; i < static_cast<int>(what); ++i) seed = seeds.next();
    return Random(seed);
  }

  std::vector<NodePair> choose_pairs() {
    const auto all = map_.find("all_pairs"), random = map_.find("random"), gravity = map_.find("gravity");
    const bool takes_all = all && all->boolean();
    if (random && takes_all) random->fail("cannot go with `all_pairs: true`; set that to false");
    if (random) return draw_pairs(random->integer(1, limits::kDemands));
    if (gravity && !map_.find("total_gbps"))
      gravity->fail("goes with `total_gbps` for a matrix of rates, or with `random: COUNT` to draw pairs");
    if (!gravity && !takes_all)
      map_.fail("give a list of demands, `all_pairs: true`, `random: COUNT`, `gravity` or `file: NAME`");
    return weighted_pairs(gravity ? *gravity : map_.get("all_pairs"), limits::kDemands,
                          "demands; draw some with `random`");
  }

  std::vector<NodePair> draw_pairs(int count) {
    const auto repeats = map_.find("repeats"), gravity = map_.find("gravity");
    if (!gravity)
      return traffic::uniform_draw(scenario_, count, repeats && repeats->boolean(), random_for(Drawn::pairs));
    if (repeats && !repeats->boolean())
      repeats->fail("false goes with pairs that are equally likely; under `gravity` they must repeat");
    return traffic::weighted_draw(
        weighted_pairs(*gravity, limits::kGravityPairs, "for a gravity model; give fewer nodes a weight"),
        count, random_for(Drawn::pairs));
  }

  std::vector<double> node_weights() {
    const auto gravity = map_.find("gravity");
    if (!gravity) return std::vector(scenario_.nodes.size(), 1.0);
    if (gravity->is_map()) return keys::read_node_weights(*gravity, scenario_);
    const std::string word = gravity->is_list() ? "" : lower_case(trim(gravity->text()));
    if (word == "degree") return traffic::degree_weights(scenario_);
    if (word == "random") return traffic::exponential_weights(scenario_, random_for(Drawn::node_weights));
    gravity->fail("must be degree, random, or the nodes' weights, as in {A: 3.5, B: 1}");
  }

  std::vector<NodePair> weighted_pairs(const yaml::Value& source, int most, const char* of_what) {
    const std::vector<double> weights = node_weights();
    const long long count =
        traffic::pair_count(scenario_, std::ssize(weights) - std::ranges::count(weights, 0.0));
    if (count > most) source.fail(fmt::format("{} pairs are over the limit of {} {}", count, most, of_what));
    const auto exponent = map_.find("distance_exponent");
    std::vector<NodePair> pairs = traffic::gravity_pairs(
        scenario_, weights, exponent ? exponent->number(0, limits::kDistanceExponent) : 0);
    if (pairs.empty()) source.fail("at least two nodes that a path joins need a weight above 0");
    return pairs;
  }

  void share_out(const yaml::Value& total, const std::vector<NodePair>& pairs, int count) {
    for (const char* key : {"gbps", "slots"}) {
      if (const auto size = map_.find(key)) size->fail("cannot go with `total_gbps`; leave one of them out");
    }
    const double gbps = keys::gbps().read(total, keys::Names(scenario_));
    double sum = 0;
    for (const NodePair& pair : pairs) sum += pair.weight * count;
    for (std::size_t d = 0; d < scenario_.demands.size(); ++d) {
      scenario_.demands[d].gbps =
          std::max(limits::kLeastGbps, traffic::to_digits(gbps * pairs[d / count].weight / sum, 6));
    }
  }

  std::vector<double> values_of(const yaml::Value& stated, const keys::Type<traffic::Distribution>& type,
                                Drawn what) {
    const traffic::Distribution distribution = type.read(stated, keys::Names(scenario_));
    const std::size_t count = scenario_.demands.size();
    if (stated.is_list() || stated.is_map()) return distribution.draw(count, random_for(what));
    return std::vector(count, distribution.values.front());
  }

  void draw_sizes() {
    std::vector<Demand>& demands = scenario_.demands;
    const auto slots = map_.find("slots");
    if (slots) {
      const std::vector<double> drawn = values_of(*slots, keys::drawn_slots(), Drawn::slots);
      for (std::size_t d = 0; d < demands.size(); ++d) demands[d].slots = static_cast<int>(drawn[d]);
    }
    const auto has_size = [](const Demand& demand) { return demand.slots || demand.gbps > 0; };
    if (!map_.find("gbps") && std::ranges::all_of(demands, has_size)) return;
    const std::vector<double> drawn = values_of(map_.get("gbps"), keys::drawn_gbps(), Drawn::gbps);
    for (std::size_t d = 0; d < demands.size(); ++d) demands[d].gbps = drawn[d];
  }

  const yaml::Value& map_;
  Scenario& scenario_;
  bool has_drawn_ = false;
};

}  // namespace

void generate_demands(const yaml::Value& map, Protection protection, Scenario& scenario) {
  DemandGenerator(map, scenario).generate(protection);
}

}  // namespace eonplan::sections
