#include "scenario/years/carry_over.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "scenario/bill_items.hpp"
#include "scenario/existing/installed.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::years {
namespace {

class Carrier {
 public:
  Carrier(const Scenario& next, const std::vector<std::string>& to_move)
      : next_(next), to_move_(to_move.begin(), to_move.end()) {
    for (const Link& link : next.links) links_.insert(link.id);
    for (const Demand& demand : next.demands) demands_.insert(demand.id);
    for (const Demand& service : next.services) services_.insert(service.id);
  }

  CarriedOver of(const Plan& last, bool may_move_backups) {
    for (const PlannedDemand& demand : last.demands) {
      if (demand.active) take(demand, *demand.active);
    }
    for (InstalledItem& one : existing::installed_after(last)) {
      if (!items::is_on_link(one.item) || links_.contains(one.place))
        lit_.installed.push_back(std::move(one));
    }
    lit_.may_move_backups = may_move_backups || !without_backup_.empty();
    std::vector<keys::Entry> entries = keys::existing_keys().entries(lit_, next_);
    std::erase_if(entries, [](const keys::Entry& entry) { return entry.first == "lightpaths"; });
    entries.emplace_back("lightpaths", rows_.empty() ? "[]" : rows_);
    CarriedOver carried{keys::block_map({{"existing", keys::block_map(entries)}}).substr(1) + "\n"};
    if (!displaced_.empty())
      carried.notes.push_back("the links have changed, so these demands are planned again: " +
                              first_few(displaced_));
    if (!without_backup_.empty()) {
      carried.notes.push_back("a link has ended, so backups may move this year; these need new ones: " +
                              first_few(without_backup_));
    }
    carried.without_backup = std::move(without_backup_);
    return carried;
  }

 private:
  bool is_whole(const Lightpath& path) const {
    return std::ranges::all_of(path.links(), [&](const std::string& link) { return links_.contains(link); });
  }

  void take(const PlannedDemand& demand, const Lightpath& active) {
    const std::string id = demand.id.value_or("");
    std::vector<std::string> services = demand.carries;
    std::erase_if(services, [&](const std::string& service) { return !services_.contains(service); });
    const bool stays = demand.carries.empty() ? demands_.contains(id) : !services.empty();
    const bool must_move = !is_whole(active) || to_move_.contains(id);
    // Services that must move are packed anew, under another id.
    if (!stays || (must_move && !services.empty())) lit_.released.push_back(id);
    if (must_move) {
      if (stays) displaced_.push_back(id);
      return;
    }
    add_rows(id, false, active, std::move(services));
    if (demand.backup && is_whole(*demand.backup)) {
      add_rows(id, true, *demand.backup, {});
    } else if (demand.backup && stays) {
      without_backup_.push_back(id);
    }
  }

  void add_rows(const std::string& id, bool is_backup, const Lightpath& path,
                std::vector<std::string> services) {
    for (const Segment& segment : path.segments) {
      const existing::LitRow row{
          .demand = id, .is_backup = is_backup, .segment = segment, .carries = std::exchange(services, {})};
      rows_ += "\n- " + keys::flow_map(keys::lightpath_keys().entries(row, next_));
    }
  }

  const Scenario& next_;
  std::unordered_set<std::string> to_move_, links_, demands_, services_;
  Existing lit_;
  std::string rows_;
  std::vector<std::string> displaced_, without_backup_;
};

}  // namespace

CarriedOver carry_over(const Plan& last, const Scenario& next, bool may_move_backups,
                       const std::vector<std::string>& to_move) {
  return Carrier(next, to_move).of(last, may_move_backups);
}

}  // namespace eonplan::years
