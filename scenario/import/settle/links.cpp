#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/geography/routes.hpp"
#include "scenario/import/settle/opposites.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/spans.hpp"
#include "scenario/import/settle/stated_keys.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

// Two directions of one link differ in length by no more than this share.
constexpr double kAlikeLengths = 0.1;

class LinkSettler {
 public:
  LinkSettler(const Source& source, const RawNetwork& network, Scenario& scenario)
      : source_(source), network_(network), raw_(network.links), scenario_(scenario) {}

  void settle(FileNames& names) {
    measure(NodeFinder(source_, scenario_, names));
    settle_routes();
    if (!source_.options.is("directions", "keep")) merge_directions();
    settle_parallel_links();
    emit(names);
    geography::turn_routes(scenario_);
  }

 private:
  static constexpr int kDropped = -1;

  int count() const { return static_cast<int>(raw_.size()); }
  bool stands(int link) const { return merged_into_[link] == link; }
  std::string name(int link) const {
    return scenario_.nodes[links_[link].from].id + "-" + scenario_.nodes[links_[link].to].id;
  }

  void measure(const NodeFinder& finder) {
    const StatedKeys stated(source_, Role::network, keys::link_keys(), scenario_);
    for (const RawLink& raw : raw_) {
      links_.push_back(
          {raw.id, finder.find(raw.from, raw.line), finder.find(raw.to, raw.line), 0, raw.slots});
      stated.read(raw.keys, raw.line, "link " + (raw.id.empty() ? raw.from + "-" + raw.to : raw.id),
                  links_.back());
      if (raw.slots) links_.back().slots = raw.slots;
      if (!raw.spans.empty()) links_.back().spans = raw.spans;
      if (!raw.route.empty()) links_.back().route = raw.route;
      // From the earlier node, until the link's own direction is settled.
      if (links_.back().from > links_.back().to) turn_line_round(links_.back());
    }
    const std::vector<std::optional<double>> km = settle_lengths(source_, network_, scenario_.nodes, links_);
    std::vector<std::string> loops;
    int first_loop = 0;
    for (int i = 0; i < count(); ++i) {
      const bool is_loop = links_[i].from == links_[i].to;
      if (is_loop && loops.empty()) first_loop = raw_[i].line;
      if (is_loop) loops.push_back(scenario_.nodes[links_[i].from].id);
      links_[i].km = km[i].value_or(0);
      if (const std::string misfit = raw_[i].spans.empty() && km[i] ? spans_misfit(links_[i]) : "";
          !misfit.empty())
        source_.fail(raw_[i].line, fmt::format("link {}: spans: {}", name(i), misfit));
      merged_into_.push_back(is_loop || !km[i] ? kDropped : i);
    }
    report_self_loops(source_, "link", loops, first_loop);
  }

  // While the links still run as the file has them, as that may be all that tells where their nodes are.
  void settle_routes() {
    try {
      for (const std::string& note : geography::settle_routes(scenario_.nodes, links_)) source_.note(note);
    } catch (const InputError& error) {
      source_.fail(0, error.what());
    }
  }

  // The longer length, the greater loss and the smaller capacity, so that a plan holds for both.
  void absorb(int kept, int other) {
    Link& link = links_[kept];
    const Link& twin = links_[other];
    const auto take = [](auto& own, const auto& others, auto is_worse) {
      if (others && (!own || is_worse(*others, *own))) own = others;
    };
    link.km = std::max(link.km, twin.km);
    take(link.slots, twin.slots, std::less());
    take(link.fibres, twin.fibres, [](int a, int b) { return a != kAsNeeded && (b == kAsNeeded || a < b); });
    take(link.slot_price, twin.slot_price, std::greater());
    take(link.fibre_price, twin.fibre_price, std::greater());
    take(link.gsnr_db, twin.gsnr_db, std::less());
    take(link.loss_db_km, twin.loss_db_km, std::greater());
    take(link.outages.cuts_per_year, twin.outages.cuts_per_year, std::greater());
    take(link.outages.repair_hours, twin.outages.repair_hours, std::greater());
    if (total_loss_db(links_[other].spans) > total_loss_db(link.spans)) link.spans = links_[other].spans;
    take_worse_line(link.line, twin.line);
    if (link.route.empty()) link.route = links_[other].route;
    merged_into_[other] = kept;
  }

  std::vector<Opposites> declared_opposites(std::vector<bool>& paired) const {
    std::unordered_map<std::string, int> by_key;
    for (int i = 0; i < count(); ++i) by_key[raw_[i].key] = i;
    std::vector<Opposites> pairs;
    for (int i = 0; i < count(); ++i) {
      const auto found = raw_[i].opposite.empty() ? by_key.end() : by_key.find(raw_[i].opposite);
      const int other = found == by_key.end() ? i : found->second;
      if (other <= i || paired[i] || paired[other] || !stands(i) || !stands(other)) continue;
      if (links_[i].from != links_[other].to || links_[i].to != links_[other].from) continue;
      paired[i] = paired[other] = true;
      pairs.push_back({i, other});
    }
    return pairs;
  }

  // A file that does not say lists directions if most of its links have an opposite of a like length.
  // Otherwise only an exact mirror image is a direction: to take it for a second fibre would feign
  // protection.
  void drop_unlikely(std::vector<Opposites>& pairs, std::size_t arcs) const {
    const auto are_alike = [&](const Opposites& pair) {
      const double a = links_[pair.first].km, b = links_[pair.second].km;
      return std::abs(a - b) <= kAlikeLengths * std::max(a, b);
    };
    const auto have_two_ids = [&](const Opposites& pair) {
      return raw_[pair.first].id != raw_[pair.second].id;
    };
    const bool named_twins = arcs == 2 && std::ranges::any_of(pairs, have_two_ids);
    if (4 * static_cast<std::size_t>(std::ranges::count_if(pairs, are_alike)) > arcs && !named_twins) return;
    std::erase_if(pairs, [&](const Opposites& pair) {
      const RawLink &a = raw_[pair.first], &b = raw_[pair.second];
      const bool mirrored = a.key == b.key && a.id == b.id && links_[pair.first].km == links_[pair.second].km;
      return a.direction == Direction::unstated && !mirrored;
    });
  }

  void merge_directions() {
    const bool forced = source_.options.is("directions", "merge");
    std::vector<bool> paired(count());
    std::vector<Opposites> pairs = declared_opposites(paired);
    std::vector<Arc> arcs;
    for (int i = 0; i < count(); ++i) {
      if (!stands(i) || paired[i] || (raw_[i].direction == Direction::two_way && !forced)) continue;
      arcs.push_back({links_[i].from, links_[i].to, links_[i].km, i});
    }
    std::vector<Opposites> found = pair_opposites(arcs);
    if (!forced) drop_unlikely(found, arcs.size());
    pairs.insert(pairs.end(), found.begin(), found.end());

    std::vector<std::string> unequal, single;
    for (const Opposites& pair : pairs) {
      if (links_[pair.first].km != links_[pair.second].km) unequal.push_back(name(pair.first));
      paired[pair.first] = paired[pair.second] = true;
      absorb(pair.first, pair.second);
    }
    for (const Arc& arc : arcs) {
      const bool is_one_way =
          raw_[arc.item].direction == Direction::one_way || 4 * found.size() > arcs.size();
      if (is_one_way && !paired[arc.item]) single.push_back(name(arc.item));
    }
    if (!pairs.empty()) {
      source_.note(fmt::format("merged the two directions of {} into one link each; see {}",
                               counted(pairs.size(), "link"), source_.option("directions", "keep")));
    }
    if (!unequal.empty())
      source_.note("took the longer of two directions that differ: " + quoted_list(unequal));
    if (!single.empty())
      source_.note("listed in one direction only, and used in both: " + quoted_list(single));
  }

  void settle_parallel_links() {
    const bool merge = source_.options.is("parallel_links", "merge");
    std::map<std::pair<int, int>, int> first_between;
    std::vector<std::string> parallel;
    bool opposed = false;
    for (int i = 0; i < count(); ++i) {
      if (!stands(i)) continue;
      const int first = first_between.emplace(std::minmax(links_[i].from, links_[i].to), i).first->second;
      if (first == i) continue;
      // Turned like the first, so that they are all numbered and "B-A" is not taken to mean just one.
      opposed |= links_[i].from != links_[first].from;
      links_[i].from = links_[first].from;
      links_[i].to = links_[first].to;
      parallel.push_back(name(i));
      if (merge) absorb(first, i);
    }
    if (parallel.empty()) return;
    const std::string links =
        fmt::format("{} ({})", counted(parallel.size(), "parallel link"), quoted_list(parallel, 4));
    source_.note(merge ? "merged " + links + ", keeping the longest length"
                       : fmt::format("kept {} apart, as fibres that fail separately; see {}{}", links,
                                     source_.option("parallel_links", "merge"),
                                     opposed ? " and " + source_.option("directions", "merge") : ""));
  }

  void emit(FileNames& names) {
    std::vector<int> lines, place(count(), kDropped);
    for (int i = 0; i < count(); ++i) {
      if (!stands(i)) continue;
      place[i] = static_cast<int>(lines.size());
      scenario_.links.push_back(links_[i]);
      lines.push_back(raw_[i].line);
    }
    if (lines.empty()) source_.fail(0, "no link is left");
    source_.require_at_most(lines.size(), limits::kLinks, "links");
    if (network_.lists_nodes) {  // a table keeps the order of its rows
      const std::vector<int> new_index = put_in_node_order(scenario_.links, lines, &Link::km);
      for (int& index : place) index = index == kDropped ? index : new_index[index];
    }
    for (Link& link : scenario_.links) {
      if (link.from > link.to) turn_line_round(link);
      settle_spans(link);
    }
    settle_ids(source_, lines, scenario_.nodes, scenario_.links);
    for (int i = 0; i < count(); ++i) {
      if (merged_into_[i] != kDropped) place[i] = place[merged_into_[i]];  // which is never a later link
      for (const std::string& key : {raw_[i].key, raw_[i].id}) {
        if (place[i] != kDropped && !key.empty()) names.links_by_key[normal_form(key)].insert(place[i]);
      }
    }
    names.link_by_index = std::move(place);
  }

  const Source& source_;
  const RawNetwork& network_;
  const std::vector<RawLink>& raw_;
  Scenario& scenario_;
  std::vector<Link> links_;       // one for each raw link
  std::vector<int> merged_into_;  // itself, if it stands
};

}  // namespace

void settle_links(const Source& source, const RawNetwork& network, Scenario& scenario, FileNames& names) {
  LinkSettler(source, network, scenario).settle(names);
}

}  // namespace eonplan::formats
