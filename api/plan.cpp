#include "api/access.hpp"
#include "scenario/results/plan_file.hpp"

namespace eonplan::api {
namespace {

std::optional<Lightpath> public_lightpath(const std::optional<eonplan::Lightpath>& path) {
  if (!path) return std::nullopt;
  if (path->segments.size() != 1) return Lightpath{path->links()};
  const eonplan::Segment& only = path->segments.front();
  return Lightpath{only.links, only.modulation, only.slots, only.first_slot};
}

std::vector<Segment> public_segments(const std::optional<eonplan::Lightpath>& path) {
  if (!path) return {};
  std::vector<Segment> segments;
  for (const eonplan::Segment& one : path->segments) {
    segments.push_back({one.links, one.fibres.value_or(std::vector<int>(one.links.size())), one.modulation,
                        one.slots, one.first_slot, one.gsnr_db, one.margin_db});
  }
  return segments;
}

}  // namespace

Plan Plan::load(const std::filesystem::path& file) {
  return with_public_errors([&] { return Access::wrap(load_plan(file)); });
}

Plan Plan::parse(const std::string& json) {
  return with_public_errors([&] { return Access::wrap(parse_plan(json, "plan")); });
}

const std::string& Plan::status() const { return data_->status; }
std::optional<double> Plan::objective() const { return data_->objective; }
std::optional<double> Plan::lower_bound() const { return data_->lower_bound; }
std::optional<double> Plan::gap() const { return data_->gap; }
std::optional<double> Plan::occupied_cost() const { return data_->occupied_cost; }
std::optional<int> Plan::width() const { return data_->width; }
std::optional<double> Plan::fibre_km() const { return data_->fibre_km; }
std::optional<double> Plan::unserved_gbps() const { return data_->unserved_gbps; }
std::optional<double> Plan::unserved_weight() const { return data_->unserved_weight; }
std::optional<double> Plan::unserved_bound() const { return data_->unserved_bound; }

std::vector<Route> Plan::routes() const {
  std::vector<Route> routes;
  routes.reserve(data_->demands.size());
  for (const PlannedDemand& demand : data_->demands) {
    routes.push_back(
        {demand.id.value_or(""), public_lightpath(demand.active), public_lightpath(demand.backup)});
  }
  return routes;
}

std::vector<Service> Plan::services() const {
  std::vector<Service> services;
  services.reserve(data_->demands.size());
  for (const PlannedDemand& demand : data_->demands) {
    services.push_back({demand.id.value_or(""), public_segments(demand.active),
                        public_segments(demand.backup), demand.reason});
  }
  return services;
}

std::optional<int> Plan::transceivers() const { return data_->transceivers; }

std::vector<NodeBill> Plan::nodes() const {
  std::vector<NodeBill> nodes;
  nodes.reserve(data_->nodes.size());
  for (const PlannedNode& node : data_->nodes)
    nodes.push_back({node.id, node.active_transceivers.value_or(0), node.spare_transceivers.value_or(0)});
  return nodes;
}

const std::string& Plan::bound_scope() const { return data_->bound_scope; }

std::vector<PackedDemand> Plan::packing() const {
  std::vector<PackedDemand> packing;
  for (FormedDemand& one : packing_of(*data_)) packing.push_back({one.id, one.gbps, std::move(one.carries)});
  return packing;
}

std::vector<std::string> Plan::unserved_services() const {
  return data_->unserved_services.value_or(std::vector<std::string>());
}

std::optional<Changes> Plan::changes() const {
  const std::optional<eonplan::Changes>& changes = data_->changes;
  if (!changes) return std::nullopt;
  return Changes{changes->added, changes->released, changes->moved};
}

std::vector<BillRow> Plan::bill() const {
  std::vector<BillRow> rows;
  for (const eonplan::BillRow& row : data_->bill.value_or(std::vector<eonplan::BillRow>())) {
    rows.push_back({row.item, row.place.value_or(""), row.quantity, row.unit_price, row.total, row.watts,
                    row.installed, row.to_buy});
  }
  return rows;
}

const std::string& Plan::currency() const { return data_->currency; }
std::optional<double> Plan::watts() const { return data_->watts; }
std::optional<double> Plan::spend() const { return data_->spend; }
std::optional<int> Plan::missed_targets() const { return data_->missed_targets; }

std::string Plan::json() const {
  return with_public_errors([&] { return plan_json(*data_); });
}

void Plan::save(const std::filesystem::path& file) const {
  with_public_errors([&] { write_plan(file, *data_); });
}

}  // namespace eonplan::api
