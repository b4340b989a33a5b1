#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "scenario/results/json_writer.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/output_file.hpp"

namespace eonplan {
namespace {

using PlanJson = nlohmann::ordered_json;

template <class T>
void put(PlanJson& object, const char* key, const std::optional<T>& value) {
  if (value) object[key] = *value;
}

void put(PlanJson& object, const char* key, const std::string& text) {
  if (!text.empty()) object[key] = text;
}

void write_segment_keys(JsonWriter& json, const Segment& segment) {
  json.put("modulation", segment.modulation);
  json.put("slots", segment.slots);
  json.put("first_slot", segment.first_slot);
  json.put("fibres", segment.fibres);
  json.put("centre_thz", segment.centre_thz);
  json.put("n", segment.n);
  json.put("m", segment.m);
  json.put("gsnr_db", segment.gsnr_db);
  json.put("margin_db", segment.margin_db);
}

void write_segments(JsonWriter& json, const std::vector<Segment>& segments) {
  json.key("segments");
  json.begin_list();
  for (const Segment& segment : segments) {
    json.begin_object();
    json.put("links", segment.links);
    write_segment_keys(json, segment);
    json.end_object();
  }
  json.end_list();
}

void write_keys(JsonWriter& json, const PlannedDemand& demand) {
  json.put("id", demand.id);
  json.put("from", demand.from);
  json.put("to", demand.to);
  if (!demand.homes.empty()) json.put("homes", demand.homes);
  json.put("gbps", demand.gbps);
  if (demand.protection) json.put("protection", name_of(*demand.protection));
  if (demand.asked_protection) json.put("asked_protection", name_of(*demand.asked_protection));
  if (!demand.carries.empty()) json.put("carries", demand.carries);
  write_lightpath(json, "active", demand.active);
  write_lightpath(json, "backup", demand.backup);
  if (!demand.reason.empty()) json.put("reason", demand.reason);
  if (!demand.exposed_to) return;
  json.key("exposed_to");
  json.begin_list();
  for (const RiskName& risk : *demand.exposed_to) {
    json.begin_object();
    json.put("kind", name_of(risk.kind));
    json.put("id", risk.id);
    json.end_object();
  }
  json.end_list();
}

void write_keys(JsonWriter& json, const PlannedLink& link) {
  json.put("id", link.id);
  json.put("from", link.from);
  json.put("to", link.to);
  json.put("active_slots", link.active_slots);
  json.put("spare_slots", link.spare_slots);
  json.put("backup_slots", link.backup_slots);
  json.put("lit_fibres", link.lit_fibres);
}

void write_keys(JsonWriter& json, const PlannedNode& node) {
  json.put("id", node.id);
  json.put("active_transceivers", node.active_transceivers);
  json.put("spare_transceivers", node.spare_transceivers);
}

// All but a length are whole numbers, and are written so.
void put_quantity(JsonWriter& json, const char* key, std::optional<double> quantity) {
  if (quantity && *quantity == std::round(*quantity) && std::abs(*quantity) < 2e9)
    return json.put(key, static_cast<int>(*quantity));
  json.put(key, quantity);
}

void write_keys(JsonWriter& json, const BillRow& row) {
  json.put("item", row.item);
  json.key("place");
  row.place ? json.value(*row.place) : json.null();
  put_quantity(json, "quantity", row.quantity);
  json.put("unit_price", row.unit_price);
  json.put("total", row.total);
  json.put("watts", row.watts);
  put_quantity(json, "installed", row.installed);
  put_quantity(json, "to_buy", row.to_buy);
}

void write_keys(JsonWriter& json, const TracePoint& point) {
  json.put("seconds", point.seconds);
  json.put("objective", point.objective);
  json.put("lower_bound", point.lower_bound);
  json.put("candidate_bound", point.candidate_bound);
  json.put("unserved_weight", point.unserved_weight);
}

PlanJson json_of_totals(const Plan& plan) {
  PlanJson object = {{"format", plan_format(plan)}};
  put(object, "scenario", plan.scenario);
  put(object, "method", plan.method);
  put(object, "status", plan.status);
  if (plan.minimize) object["minimize"] = name_of(*plan.minimize);
  if (plan.direction != Direction::duplex) object["direction"] = name_of(plan.direction);
  put(object, "objective", plan.objective);
  put(object, "lower_bound", plan.lower_bound);
  put(object, "candidate_bound", plan.candidate_bound);
  put(object, "bound_scope", plan.bound_scope);
  put(object, "gap", plan.gap);
  put(object, "cost", plan.cost);
  put(object, "occupied_cost", plan.occupied_cost);
  put(object, "width", plan.width);
  put(object, "fibre_km", plan.fibre_km);
  put(object, "transceivers", plan.transceivers);
  put(object, "currency", plan.currency);
  put(object, "watts", plan.watts);
  put(object, "spend", plan.spend);
  put(object, "unserved_gbps", plan.unserved_gbps);
  put(object, "unserved_weight", plan.unserved_weight);
  put(object, "unserved_bound", plan.unserved_bound);
  put(object, "unserved_services", plan.unserved_services);
  put(object, "missed_targets", plan.missed_targets);
  if (!plan.more_fibre.empty()) object["more_fibre"] = plan.more_fibre;
  if (const auto& changes = plan.changes) {
    object["changes"] = {
        {"added", changes->added}, {"released", changes->released}, {"moved", changes->moved}};
  }
  put(object, "solver", plan.solver);
  put(object, "stopped_by", plan.stopped_by);
  put(object, "start", plan.start);
  put(object, "seconds", plan.seconds);
  if (!plan.notes.empty()) object["notes"] = plan.notes;
  return object;
}

// A note may quote a solver, whose output need not be UTF-8.
std::string on_one_line(const PlanJson& value) {
  return value.dump(-1, ' ', false, PlanJson::error_handler_t::replace);
}

// Gathers a plan's text. Given a file, it hands the text on in pieces, so that a large plan is never held
// whole.
class PlanText {
 public:
  explicit PlanText(OutputFile* file = nullptr) : file_(file) {}

  // Returns what has not gone to the file.
  std::string of(const Plan& plan) && {
    const PlanJson totals = json_of_totals(plan);
    text_ = "{";
    for (const auto& total : totals.items()) {
      add_key(total.key());
      text_ += on_one_line(total.value());
    }
    add_list("demands", plan.demands);
    add_list("links", plan.links);
    if (!plan.nodes.empty()) add_list("nodes", plan.nodes);
    if (plan.bill) add_list("bill", *plan.bill);
    if (!plan.trace.empty()) add_list("trace", plan.trace);
    text_ += "\n}\n";
    return std::move(text_);
  }

 private:
  static constexpr std::size_t kPieceBytes = 1 << 18;

  void add_key(const std::string& key) { text_ += (text_ == "{" ? "\n  \"" : ",\n  \"") + key + "\": "; }

  // One item a line, so that grep and diff work on plans.
  template <class T>
  void add_list(const std::string& key, const std::vector<T>& items) {
    add_key(key);
    text_ += '[';
    for (const T& item : items) {
      text_ += &item == items.data() ? "\n    " : ",\n    ";
      JsonWriter json(text_);
      json.begin_object();
      write_keys(json, item);
      json.end_object();
      if (file_ == nullptr || text_.size() < kPieceBytes) continue;
      file_->write(text_);
      text_.clear();
    }
    text_ += items.empty() ? "]" : "\n  ]";
  }

  OutputFile* file_;
  std::string text_;
};

bool is_beyond_format_1(const std::optional<Lightpath>& path) {
  return path && (path->segments.size() != 1 || path->segments.front().fibres);
}

}  // namespace

void write_lightpath(JsonWriter& json, const char* role, const std::optional<Lightpath>& path) {
  json.key(role);
  if (!path) return json.null();
  json.begin_object();
  json.key("links");
  json.begin_list();
  for (const Segment& segment : path->segments) {
    for (const std::string& link : segment.links) json.value(link);
  }
  json.end_list();
  json.put("nodes", path->nodes);
  json.put("km", path->km);
  if (path->segments.size() == 1) {
    write_segment_keys(json, path->segments.front());
  } else {
    json.put("regenerators", path->regenerators);
    write_segments(json, path->segments);
  }
  json.end_object();
}

// With `changes` or an unserved weight, the bound holds for fewer plans than format 1 says.
int plan_format(const Plan& plan) {
  if (plan.direction != Direction::duplex) return 3;
  if (plan.bill || !plan.currency.empty() || plan.watts || plan.spend) return 3;
  const auto is_beyond_format_2 = [](const PlannedDemand& demand) {
    return !demand.carries.empty() || !demand.homes.empty() || demand.asked_protection;
  };
  if (plan.unserved_services || std::ranges::any_of(plan.demands, is_beyond_format_2)) return 3;
  const auto has_later_paths = [](const PlannedDemand& demand) {
    return !demand.reason.empty() || is_beyond_format_1(demand.active) || is_beyond_format_1(demand.backup);
  };
  const bool later = plan.minimize == Objective::occupied || plan.fibre_km || plan.unserved_weight ||
                     plan.changes || plan.transceivers || !plan.nodes.empty() ||
                     std::ranges::any_of(plan.demands, has_later_paths);
  return later ? 2 : 1;
}

std::string plan_json(const Plan& plan) { return PlanText().of(plan); }

void write_plan(const std::filesystem::path& path, const Plan& plan) {
  OutputFile file(path);
  file.write(PlanText(&file).of(plan));
  file.commit();
}

}  // namespace eonplan
