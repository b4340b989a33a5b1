#include "scenario/gnpy/line_system.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "scenario/gnpy/line.hpp"
#include "scenario/import/settle/spans.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/import/syntax/spelling.hpp"
#include "scenario/support/hash.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::gnpy {
namespace {

// Whatever the order of its keys and the spelling of its numbers, and without what no GSNR depends on.
void add_to_stamp(const Tree& tree, Hash& hash) {
  if (tree.key == "metadata" || tree.key == "sys_margins" || !holds_a_value(tree)) return;
  const std::optional<double> number = number_in(tree);
  hash.add(tree.key).add(number ? number_text(*number + 0.0) : tree.text);
  std::vector<const Tree*> children;
  children.reserve(tree.children.size());
  for (const Tree& child : tree.children) children.push_back(&child);
  std::ranges::stable_sort(children, {}, &Tree::key);
  for (const Tree* child : children) add_to_stamp(*child, hash);
}

class LineSystemTaker {
 public:
  LineSystemTaker(const Topology& topology, LoadedScenario& target)
      : topology_(topology),
        target_(target),
        scenario_(target.scenario),
        without_equipment_{{}, target.scenario.optics},
        equipment_(target.originals.equipment ? *target.originals.equipment : without_equipment_) {
    for (const char* list : {"Edfa", "Fiber", "RamanFiber", "Span", "Roadm", "SI"})
      add_to_stamp(equipment_.root[list], equipment_stamp_);
    for (const Chain& chain : topology.chains) {
      if (!chain.elements.empty() || topology.is_link(chain)) continue;
      if (topology.elements[chain.from].type == "Roadm") {
        receivers_.emplace(chain.from, chain.to);
      } else {
        senders_.emplace(chain.to, chain.from);
      }
    }
  }

  void take(const std::unordered_map<std::string, int>& nodes, Match match) {
    std::map<std::pair<int, int>, std::vector<int>> chains = chains_by_ends(nodes), links;
    for (int e = 0; e < std::ssize(scenario_.links); ++e)
      links[std::minmax(scenario_.links[e].from, scenario_.links[e].to)].push_back(e);
    for (auto& [ends, twins] : links) {
      std::ranges::stable_sort(twins, std::greater(), [&](int e) { return scenario_.links[e].km; });
      std::size_t next = 0;
      for (const int e : twins) {
        Link& link = scenario_.links[e];
        const std::vector<int>&there = chains[{link.from, link.to}], &back = chains[{link.to, link.from}];
        const std::size_t count = std::max(there.size(), back.size());
        const auto fits = [&](std::size_t i) {
          const double km = std::max(km_of(there, i), km_of(back, i));
          return match == Match::any_length || std::abs(km - link.km) <= 1e-3 * link.km + 1e-3;
        };
        // Where directions are kept apart, there are more links than chains.
        std::size_t i = match == Match::any_length ? std::min(next, count - 1) : next;
        while (i < count && !fits(i)) ++i;
        if (i >= count) continue;
        take_link(link, there, back, i);
        next = i + 1;
      }
    }
    if (target_.originals.equipment) take_optics();
  }

 private:
  double km_of(const std::vector<int>& chains, std::size_t i) const {
    return i < chains.size() ? topology_.chains[chains[i]].km.value_or(0) : 0;
  }

  // Between two nodes, the longest first.
  std::map<std::pair<int, int>, std::vector<int>> chains_by_ends(
      const std::unordered_map<std::string, int>& nodes) const {
    std::unordered_map<std::string, int> known;
    for (const auto& [name, node] : nodes) known.emplace(normal_form(name), node);
    const auto node_at = [&](int end) {
      const std::string uid =
          normal_form(formats::usual_spelling(topology_.elements[topology_.node_of(end)].uid));
      const std::string site = site_of(uid);
      // GNPy calls a workbook's site 7 "7.0".
      for (const std::string& name : {uid, fmt::format("{}#{}", site, uid), site,
                                      site.substr(0, site.size() - (site.ends_with(".0") ? 2 : 0))}) {
        if (const auto found = known.find(name); found != known.end()) return found->second;
      }
      return -1;
    };
    std::map<std::pair<int, int>, std::vector<int>> chains;
    for (int c = 0; c < std::ssize(topology_.chains); ++c) {
      const Chain& chain = topology_.chains[c];
      if (topology_.is_link(chain)) chains[{node_at(chain.from), node_at(chain.to)}].push_back(c);
    }
    for (auto& [ends, twins] : chains)
      std::ranges::stable_sort(twins, std::greater(), [&](int c) { return topology_.chains[c].km; });
    return chains;
  }

  std::string transceiver_at(int end, const std::map<int, int>& by_roadm) const {
    if (topology_.elements[end].type != "Roadm") return topology_.elements[end].uid;
    const auto found = by_roadm.find(end);
    return found == by_roadm.end() ? "" : topology_.elements[found->second].uid;
  }

  Line add_way(const Link& link, int from, const std::vector<int>& twins, std::size_t i) {
    const Chain& chain = topology_.chains[twins[i]];
    Line line = read_line(topology_, chain, equipment_);
    const Roadm first = equipment_.roadm(topology_.elements[chain.from]),
                last = equipment_.roadm(topology_.elements[chain.to]);
    Hash stamp = equipment_stamp_;
    for (const int element : {chain.from, chain.to}) add_to_stamp(topology_.elements[element].tree, stamp);
    for (const int element : chain.elements) add_to_stamp(topology_.elements[element].tree, stamp);
    target_.originals.ways[link.id].push_back(
        {scenario_.nodes[from].id, scenario_.nodes[link.other(from)].id, transceiver_at(chain.from, senders_),
         transceiver_at(chain.to, receivers_), line.hop, twins.size() > 1, twins[i], stamp.hex().substr(8),
         first.add.least + last.drop.least, last.express.most});
    ends_.insert({chain.from, chain.to});
    return line;
  }

  // What is as the optics say is left to them. An import has none yet, and so keeps all.
  void leave_usual(std::optional<double>& own, double Optics::*usual) const {
    if (scenario_.has_noise() && own && std::abs(*own - equipment_.optics.*usual) < 1e-9) own.reset();
  }

  // The spans of the lossier direction, and of all else the worse.
  void take_link(Link& link, const std::vector<int>& chains, const std::vector<int>& chains_back,
                 std::size_t i) {
    const bool is_there = i < chains.size(), is_back = i < chains_back.size();
    Line there = is_there ? add_way(link, link.from, chains, i) : Line();
    Line back = is_back ? add_way(link, link.to, chains_back, i) : there;
    if (!is_there) there = back;
    if (is_back) std::ranges::reverse(back.spans);
    const bool takes_back =
        !is_there || formats::total_loss_db(back.spans) > formats::total_loss_db(there.spans);
    link.spans = takes_back ? back.spans : there.spans;
    double own_cd = 0, km = 0;
    for (Span& span : link.spans) {
      own_cd += span.km * span.dispersion_ps_nm_km.value_or(equipment_.optics.dispersion_ps_nm_km);
      km += span.km;
      leave_usual(span.dispersion_ps_nm_km, &Optics::dispersion_ps_nm_km);
      leave_usual(span.gamma_per_w_km, &Optics::gamma_per_w_km);
      span.spliced = span.spliced && (!scenario_.has_noise() || span.km >= scenario_.optics.max_span_km);
    }
    formats::settle_spans(link);

    LineSystem& line = link.line;
    line.boosters = formats::boosters_at(there.has_booster || km == 0, back.has_booster || km == 0);
    if (there.roadm_output_dbm || back.roadm_output_dbm) {
      const double usual = equipment_.optics.roadm_output_dbm;
      line.roadm_output_dbm =
          clamped(std::min(there.roadm_output_dbm.value_or(usual), back.roadm_output_dbm.value_or(usual)),
                  &Optics::roadm_output_dbm);
      leave_usual(line.roadm_output_dbm, &Optics::roadm_output_dbm);
    }
    // Only where the spans do not add up to it: with compensation, or with other fibre on the way back.
    const double cd = std::max(std::abs(there.cd_ps_nm), std::abs(back.cd_ps_nm));
    if (km > 0 && std::abs(cd / std::max(km, km_sum(takes_back ? there : back)) - own_cd / km) > 1e-6)
      line.cd_ps_nm = std::min(rounded_up(cd), limits::kPsPerNm);
    if (!target_.originals.equipment) return;
    there.polarisation.take_worse(back.polarisation);
    if (scenario_.has_table(&Modulation::pmd_penalties))
      line.pmd_ps = std::min(limits::kPicoseconds, rounded_up(there.polarisation.pmd));
    if (scenario_.has_table(&Modulation::pdl_penalties))
      line.pdl_db = std::min(limits::kDecibels, rounded_up(there.polarisation.pdl));
  }

  static double km_sum(const Line& line) {
    double km = 0;
    for (const Span& span : line.spans) km += span.km;
    return km;
  }

  // Every segment is taken to have the worst of the ROADMs.
  void take_optics() {
    Optics& optics = scenario_.optics;
    Roadm worst;
    for (const int end : ends_) {
      const Roadm roadm = equipment_.roadm(topology_.elements[end]);
      worst.add.most = std::max(worst.add.most, roadm.add.most);
      worst.drop.most = std::max(worst.drop.most, roadm.drop.most);
      worst.states_noise = worst.states_noise || roadm.states_noise;
      worst.polarisation.take_worse(roadm.polarisation);
    }
    const double osnr_db =
        clamped(-10 * std::log10(worst.add.most + worst.drop.most), &Optics::add_drop_osnr_db);
    if (worst.states_noise && std::abs(osnr_db - optics.add_drop_osnr_db) > 1e-9)
      optics.add_drop_osnr_db = 0.0 - rounded_up(-osnr_db);
    // These stand for what the links now have themselves, unless some link is not in the topology.
    const bool has_all = target_.originals.ways.size() == scenario_.links.size();
    const auto take = [&](double Optics::*key, double value) {
      optics.*key = clamped(rounded_up(has_all ? value : std::max(value, optics.*key)), key);
    };
    take(&Optics::span_extra_loss_db, number_in(equipment_.usual("Span")["EOL"]).value_or(0));
    if (scenario_.has_table(&Modulation::pmd_penalties)) take(&Optics::roadm_pmd_ps, worst.polarisation.pmd);
    if (scenario_.has_table(&Modulation::pdl_penalties)) take(&Optics::roadm_pdl_db, worst.polarisation.pdl);
  }

  const Topology& topology_;
  LoadedScenario& target_;
  Scenario& scenario_;
  Equipment without_equipment_;
  const Equipment& equipment_;
  Hash equipment_stamp_;
  std::map<int, int> senders_, receivers_;  // by ROADM, its first transceiver
  std::set<int> ends_;                      // of the chains that links have taken
};

}  // namespace

Topology load_topology(const std::string& file, std::vector<std::string>& notes) {
  const formats::Source source{file, formats::Role::network, {}, &notes};
  std::string bytes = read_bytes(file);
  if (formats::is_workbook(bytes)) {
    std::vector<formats::Sheet> sheets = read_sheets(source, std::move(bytes));
    std::optional<Topology> topology = take_workbook_topology(source, sheets);
    if (!topology) source.fail(0, "GNPy could not read this workbook; it needs the sheets Nodes and Links");
    return std::move(*topology);
  }
  const Tree root = parse_unchanged(source, std::move(bytes));
  const Tree* holder = holder_of(root, "elements");
  if (holder == nullptr) source.fail(0, "it has no 'elements'; give GNPy's topology");
  return read_topology(source, *holder);
}

void take_line_system(Topology topology, const std::unordered_map<std::string, int>& nodes, Match match,
                      LoadedScenario& target) {
  const auto kept = std::make_shared<const Topology>(std::move(topology));
  target.originals.topology_file = kept->file;
  target.originals.topology = kept;
  LineSystemTaker(*kept, target).take(nodes, match);
}

}  // namespace eonplan::gnpy
