// A-B becomes A-B#1 when a parallel link is added, and the numbers shift when one is removed. The length of a
// path, where the rows state it, tells which link it takes.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "scenario/existing/changed_ids.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::existing {
namespace {

constexpr double kSameKm = 0.051;          // a spreadsheet may have rounded a length to one decimal
constexpr std::size_t kMostRoutes = 1024;  // that are tried for one path

// A default id in the rows, which may now belong to another link or to none.
struct OldId {
  std::string id;
  const LitRow* row = nullptr;  // the first that has it
  std::vector<int> parallel;    // the links that it could mean
  std::optional<int> same_id;   // the link that has it now
  std::vector<int> by_length;   // those of `parallel` that no path's length rules out
  bool length_fits = false;     // some route has the stated length, for some path that has this id
  bool length_fails = false;    // no route has, for some such path

  bool is_numbered() const { return without_number(id, '#').has_value(); }
};

class LinkFollower {
 public:
  LinkFollower(std::vector<RowsOfDemand>& kept, const std::string& file, const Scenario& scenario)
      : file_(file), scenario_(scenario), names_(scenario) {
    for (int e = 0; e < std::ssize(scenario.links); ++e) {
      const Link& link = scenario.links[e];
      const std::string &from = scenario.nodes[link.from].id, &to = scenario.nodes[link.to].id;
      const std::string ends = normal_form(fmt::format("{}-{}", from, to));
      if (normal_form(without_number(link.id, '#').value_or(link.id)) == ends) by_ends_[ends].push_back(e);
    }
    for (RowsOfDemand& own : kept) paths_.insert(paths_.end(), {&own.active, &own.backup});
  }

  void follow(std::vector<std::string>& notes) {
    each_link([&](const LitRow& row, const std::string& id) { consider(row, id); });
    // Beside numbered ids, a bare one was ambiguous from the start.
    std::set<int> numbered;
    for (const auto& [key, old] : old_ids_) {
      if (old.is_numbered()) numbered.insert(old.parallel.front());
    }
    std::erase_if(old_ids_, [&](const auto& entry) {
      const OldId& old = entry.second;
      return !old.is_numbered() && !old.same_id && numbered.contains(old.parallel.front());
    });
    if (old_ids_.empty()) return;
    for (const std::vector<LitRow>* path : paths_) compare_length(*path);
    rename(notes);
  }

 private:
  void each_link(const auto& visit) {
    for (std::vector<LitRow>* path : paths_) {
      for (LitRow& row : *path) {
        if (row.by_nodes) continue;
        for (std::string& id : row.segment.links) visit(row, id);
      }
    }
  }

  void consider(const LitRow& row, const std::string& id) {
    const std::string key = normal_form(id);
    const auto group = by_ends_.find(without_number(key, '#').value_or(key));
    if (group == by_ends_.end() || old_ids_.contains(key)) return;
    OldId old{id, &row, group->second, std::nullopt, group->second};
    if (const std::vector<int> found = names_.find(id); found.size() == 1) {
      // A link that still has a bare id has had no parallel one.
      if (!old.is_numbered() || std::ranges::count(old.parallel, found[0]) == 0) return;
      old.same_id = found[0];
    }
    old_ids_.emplace(key, std::move(old));
  }

  void compare_length(const std::vector<LitRow>& path) {
    std::vector<OldId*> doubtful;
    double km = 0;  // that is left for the doubtful links
    std::size_t routes = 1;
    for (const LitRow& row : path) {
      if (!row.km || row.by_nodes) return;
      km += *row.km;
      for (const std::string& id : row.segment.links) {
        if (const auto old = old_ids_.find(normal_form(id)); old != old_ids_.end()) {
          doubtful.push_back(&old->second);
          routes *= old->second.parallel.size();
          if (routes > kMostRoutes) return;
          continue;
        }
        const std::vector<int> found = names_.find(id);
        if (found.size() != 1) return;
        km -= scenario_.links[found[0]].km;
      }
    }
    const std::set<int> fitting = links_that_add_up(doubtful, routes, km);
    for (OldId* old : doubtful) {
      (fitting.empty() ? old->length_fails : old->length_fits) = true;
      if (!fitting.empty()) std::erase_if(old->by_length, [&](int e) { return !fitting.contains(e); });
    }
  }

  // The links of every route that has this length, where a route takes one link for each id.
  std::set<int> links_that_add_up(const std::vector<OldId*>& ids, std::size_t routes, double km) const {
    std::set<int> fitting;
    for (std::size_t route = 0; route < routes; ++route) {
      std::vector<int> links;
      double sum = 0;
      for (std::size_t digits = route; const OldId* old : ids) {
        sum += scenario_.links[links.emplace_back(old->parallel[digits % old->parallel.size()])].km;
        digits /= old->parallel.size();
      }
      if (std::abs(sum - km) <= kSameKm) fitting.insert(links.begin(), links.end());
    }
    return fitting;
  }

  // Nothing for a link that has been removed.
  std::optional<int> link_for(const OldId& old) const {
    const std::vector<int>& left = old.by_length;
    if (old.same_id) return left.size() == 1 && !old.length_fails ? left[0] : *old.same_id;
    // A link is added after those that there are, unless the lengths say otherwise.
    if (!old.is_numbered() && !left.empty()) return left[0];
    if (old.length_fails && !old.length_fits) return std::nullopt;
    if (left.size() == 1) return left[0];
    refuse(old,
           fmt::format("it could now be {} or {}", id_of(old.parallel.front()), id_of(old.parallel.back())));
  }

  void rename(std::vector<std::string>& notes) {
    std::map<std::string, std::string> new_ids;
    std::map<int, const OldId*> taken;
    std::vector<std::string> changes;
    for (const auto& [key, old] : old_ids_) {
      const std::optional<int> link = link_for(old);
      // A saved scenario states no lengths, so there the plain id would be taken for the link that is left.
      new_ids[key] = link ? id_of(*link) : old.id + " (removed)";
      if (!link) continue;
      if (const auto [other, is_new] = taken.emplace(*link, &old); !is_new)
        refuse(old, fmt::format("both it and {} could now be {}", other->second->id, id_of(*link)));
      if (link != old.same_id) changes.push_back(old.id + " as " + id_of(*link));
    }
    each_link([&](const LitRow&, std::string& id) {
      const std::string key = normal_form(id);
      const auto old = old_ids_.find(key);
      if (old != old_ids_.end() && !same_name(new_ids[key], id)) id = new_ids[key];
    });
    if (changes.empty()) return;
    notes.push_back("parallel links have changed, so the lightpaths in service take " + first_few(changes) +
                    "; if that is wrong, give each link the `id` that they know it by");
  }

  const std::string& id_of(int link) const { return scenario_.links[link].id; }

  [[noreturn]] void refuse(const OldId& old, const std::string& why) const {
    throw InputError(
        old.row->file.empty() ? file_ : old.row->file, old.row->line,
        fmt::format("demand {} is in service on link {}, but the parallel links there have changed, "
                    "and {}; give each link the `id` that it had, and a new link a new one",
                    in_quotes(old.row->demand), old.id, why));
  }

  const std::string& file_;
  const Scenario& scenario_;
  LinkNames names_;
  std::map<std::string, std::vector<int>> by_ends_;  // the links that have a default id
  std::vector<std::vector<LitRow>*> paths_;
  std::map<std::string, OldId> old_ids_;
};

}  // namespace

void follow_parallel_links(std::vector<RowsOfDemand>& kept, const std::string& file, LoadedScenario& target) {
  LinkFollower(kept, file, target.scenario).follow(target.notes);
}

}  // namespace eonplan::existing
