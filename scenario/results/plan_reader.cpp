#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/json_item.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

void read_value(const JsonItem& item, std::string& text) { text = item.text(); }
void read_value(const JsonItem& item, double& number) { number = item.number(); }
void read_value(const JsonItem& item, int& number) { number = item.integer(); }
void read_value(const JsonItem& item, Protection& protection) {
  protection = static_cast<Protection>(item.choice({"shared", "dedicated", "none"}));
}
void read_value(const JsonItem& item, Objective& objective) {
  objective = static_cast<Objective>(item.choice({"cost", "width", "occupied"}));
}
void read_value(const JsonItem& item, RiskName& risk) {
  risk.kind = static_cast<RiskKind>(item.get("kind").choice({"link", "srlg", "node"}));
  risk.id = item.get("id").text();
}
void read_value(const JsonItem& item, Segment& segment);
void read_value(const JsonItem& item, Lightpath& path);
void read_value(const JsonItem& item, Changes& changes);
void read_value(const JsonItem& item, PlannedDemand& demand);
void read_value(const JsonItem& item, PlannedLink& link);
void read_value(const JsonItem& item, PlannedNode& node);
void read_value(const JsonItem& item, BillRow& row);
void read_value(const JsonItem& item, TracePoint& point);

template <class T>
void read_value(const JsonItem& item, std::vector<T>& list) {
  for (const JsonItem& element : item.items()) read_value(element, list.emplace_back());
}

template <class T>
void read_value(const JsonItem& item, std::optional<T>& value) {
  read_value(item, value.emplace());
}

void read_if_stated(const JsonItem& object, const char* key, auto& target) {
  if (const std::optional<JsonItem> item = object.find(key)) read_value(*item, target);
}

void read_value(const JsonItem& item, Segment& segment) {
  read_value(item.get("links"), segment.links);
  read_value(item.get("modulation"), segment.modulation);
  read_value(item.get("slots"), segment.slots);
  read_if_stated(item, "first_slot", segment.first_slot);
  read_if_stated(item, "fibres", segment.fibres);
  read_if_stated(item, "centre_thz", segment.centre_thz);
  read_if_stated(item, "n", segment.n);
  read_if_stated(item, "m", segment.m);
  read_if_stated(item, "gsnr_db", segment.gsnr_db);
  read_if_stated(item, "margin_db", segment.margin_db);
}

void read_value(const JsonItem& item, Lightpath& path) {
  if (const std::optional<JsonItem> segments = item.find("segments")) {
    read_value(*segments, path.segments);
    if (path.segments.empty()) segments->fail("list at least one segment");
    read_if_stated(item, "links", path.stated_links);
  } else {
    read_value(item, path.segments.emplace_back());
  }
  read_if_stated(item, "nodes", path.nodes);
  read_if_stated(item, "km", path.km);
  read_if_stated(item, "regenerators", path.regenerators);
}

void read_value(const JsonItem& item, Changes& changes) {
  read_if_stated(item, "added", changes.added);
  read_if_stated(item, "released", changes.released);
  read_if_stated(item, "moved", changes.moved);
}

void read_value(const JsonItem& item, PlannedDemand& demand) {
  read_if_stated(item, "id", demand.id);
  read_if_stated(item, "from", demand.from);
  read_if_stated(item, "to", demand.to);
  read_if_stated(item, "gbps", demand.gbps);
  read_if_stated(item, "protection", demand.protection);
  read_if_stated(item, "active", demand.active);
  read_if_stated(item, "backup", demand.backup);
  read_if_stated(item, "exposed_to", demand.exposed_to);
  read_if_stated(item, "reason", demand.reason);
}

void read_value(const JsonItem& item, PlannedLink& link) {
  read_value(item.get("id"), link.id);
  read_if_stated(item, "active_slots", link.active_slots);
  read_if_stated(item, "spare_slots", link.spare_slots);
  read_if_stated(item, "backup_slots", link.backup_slots);
  read_if_stated(item, "lit_fibres", link.lit_fibres);
}

void read_value(const JsonItem& item, PlannedNode& node) {
  read_value(item.get("id"), node.id);
  read_if_stated(item, "active_transceivers", node.active_transceivers);
  read_if_stated(item, "spare_transceivers", node.spare_transceivers);
}

void read_value(const JsonItem& item, BillRow& row) {
  read_value(item.get("item"), row.item);
  read_if_stated(item, "place", row.place);
  read_value(item.get("quantity"), row.quantity);
  read_value(item.get("unit_price"), row.unit_price);
  read_value(item.get("total"), row.total);
  read_if_stated(item, "watts", row.watts);
  read_if_stated(item, "installed", row.installed);
  read_if_stated(item, "to_buy", row.to_buy);
}

void read_value(const JsonItem& item, TracePoint& point) {
  read_if_stated(item, "seconds", point.seconds);
  read_if_stated(item, "objective", point.objective);
  read_if_stated(item, "lower_bound", point.lower_bound);
  read_if_stated(item, "candidate_bound", point.candidate_bound);
  read_if_stated(item, "unserved_weight", point.unserved_weight);
}

void require_plan_format(const JsonItem& root) {
  const std::optional<JsonItem> format = root.find("format");
  if (!format) return;
  if (format->integer() > kNewestPlanFormat) {
    format->fail(
        fmt::format("this plan has format {}, which needs a newer eonplan; this one reads up to format {}",
                    format->integer(), kNewestPlanFormat));
  }
  if (format->integer() < 1) format->fail(fmt::format("must be from 1 to {}", kNewestPlanFormat));
}

// Older formats passed over these keys, so a plan from elsewhere may hold anything in them.
void read_bill(const JsonItem& root, Plan& plan) {
  if (const auto format = root.find("format"); !format || format->integer() < 3) return;
  read_if_stated(root, "bill", plan.bill);
  read_if_stated(root, "currency", plan.currency);
  read_if_stated(root, "watts", plan.watts);
  read_if_stated(root, "spend", plan.spend);
}

void read_directions(const JsonItem& root, Plan& plan) {
  plan.direction = Direction::one_way;
  const std::optional<JsonItem> links = root.find("links");
  if (!links) return;
  for (auto link = plan.links.begin(); const JsonItem& item : links->items()) {
    read_value(item.get("from"), link->from);
    read_value(item.get("to"), link++->to);
  }
}

// Older formats passed over these keys, so a plan that states one of them may hold anything there.
void read_services(const JsonItem& root, Plan& plan) {
  if (const auto format = root.find("format"); format && format->integer() < 3) return;
  read_if_stated(root, "bound_scope", plan.bound_scope);
  read_if_stated(root, "unserved_services", plan.unserved_services);
  for (auto demand = plan.demands.begin(); const JsonItem& item : root.get("demands").items()) {
    read_if_stated(item, "carries", demand->carries);
    read_if_stated(item, "homes", demand->homes);
    read_if_stated(item, "asked_protection", demand++->asked_protection);
  }
}

void read_value(const JsonItem& root, Plan& plan) {
  read_if_stated(root, "scenario", plan.scenario);
  read_if_stated(root, "method", plan.method);
  read_if_stated(root, "status", plan.status);
  read_if_stated(root, "minimize", plan.minimize);
  read_if_stated(root, "objective", plan.objective);
  read_if_stated(root, "lower_bound", plan.lower_bound);
  read_if_stated(root, "candidate_bound", plan.candidate_bound);
  read_if_stated(root, "gap", plan.gap);
  read_if_stated(root, "cost", plan.cost);
  read_if_stated(root, "occupied_cost", plan.occupied_cost);
  read_if_stated(root, "width", plan.width);
  read_if_stated(root, "fibre_km", plan.fibre_km);
  read_if_stated(root, "transceivers", plan.transceivers);
  read_if_stated(root, "unserved_gbps", plan.unserved_gbps);
  read_if_stated(root, "unserved_weight", plan.unserved_weight);
  read_if_stated(root, "unserved_bound", plan.unserved_bound);
  read_if_stated(root, "changes", plan.changes);
  read_if_stated(root, "more_fibre", plan.more_fibre);
  read_if_stated(root, "solver", plan.solver);
  read_if_stated(root, "stopped_by", plan.stopped_by);
  read_if_stated(root, "start", plan.start);
  read_if_stated(root, "seconds", plan.seconds);
  read_if_stated(root, "notes", plan.notes);
  read_if_stated(root, "trace", plan.trace);
  read_value(root.get("demands"), plan.demands);
  read_if_stated(root, "links", plan.links);
  read_services(root, plan);

  // Format 1 passed over this key, so a plan from elsewhere may hold anything in it.
  if (const auto format = root.find("format"); plan.transceivers || (format && format->integer() > 1))
    read_if_stated(root, "nodes", plan.nodes);
}

}  // namespace

Plan parse_plan(const std::string& json, const std::filesystem::path& file) {
  if (trim(json).empty()) throw InputError(file, 0, "is empty; a plan is a JSON object with 'demands'");
  if (!trim(json).starts_with('{')) {
    throw InputError(file, 0,
                     "is no plan: it does not start with '{'. For a solver's solution file, use `eonplan "
                     "validate` with --map");
  }
  const JsonItem::Document document{json, file};
  const nlohmann::json tree = JsonItem::parse(document);
  const JsonItem root(document, tree);
  require_plan_format(root);
  Plan plan;
  read_value(root, plan);
  read_bill(root, plan);
  // A plan of any format may have this key, and one from elsewhere may hold anything in it.
  if (const auto stated = tree.find("missed_targets"); stated != tree.end() && stated->is_number_unsigned())
    plan.missed_targets = stated->get<int>();
  // Older formats passed over this key, so a duplex plan from elsewhere may hold anything in it.
  if (const auto stated = tree.find("direction");
      stated != tree.end() && *stated == name_of(Direction::one_way))
    read_directions(root, plan);
  return plan;
}

// A wrong guess of the encoding needs no note: it shows as ids that the scenario lacks.
Plan load_plan(const std::filesystem::path& file) {
  return parse_plan(read_text(file, "", limits::kResultBytes).utf8, file);
}

}  // namespace eonplan
