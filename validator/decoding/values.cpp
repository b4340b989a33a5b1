#include "validator/decoding/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_set>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::decoding {
namespace {

// The loosest default of the solvers is 1e-5; the rest is room for printing.
constexpr double kIntegerTolerance = 2e-5;

bool is_fractional(double value) { return std::abs(value - std::round(value)) > kIntegerTolerance; }

// MathProg and AMPL write x['007',A_B] for x(007,A_B).
std::string generated_spelling(std::string name) {
  std::erase(name, '\'');
  std::ranges::replace(name, '[', '(');
  std::ranges::replace(name, ']', ')');
  return name;
}

class KnownNames {
 public:
  explicit KnownNames(const ModelMap& map) : map_(map) {
    for (const auto& labels : map.sets) labels_.emplace_back(labels.begin(), labels.end());
  }

  // Whether it is spelled like the columns of one of the model's families.
  bool looks_known(std::string_view name) const {
    const auto family = std::ranges::find(map_.families, name.substr(0, name.find('(')), &MapFamily::name);
    return family != map_.families.end() && name.ends_with(')') &&
           std::ranges::count(name, ',') + 1 == std::ssize(family->sets);
  }

  // Null if the model can have no column of this name.
  const MapFamily* family_of(std::string_view name) const {
    const auto family = std::ranges::find(map_.families, name.substr(0, name.find('(')), &MapFamily::name);
    if (family == map_.families.end()) return nullptr;
    name.remove_prefix(family->name.size());
    for (const int set : family->sets) {
      const std::size_t end = name.find_first_of(",)", 1);
      if (end == std::string_view::npos || !labels_[set].contains(name.substr(1, end - 1))) return nullptr;
      name.remove_prefix(end);
    }
    return name == (family->sets.empty() ? "" : ")") ? &*family : nullptr;
  }

 private:
  const ModelMap& map_;
  std::vector<std::unordered_set<std::string_view>> labels_;
};

using ColumnVisitor = std::function<void(const MapColumn&)>;

void visit_route_columns(const ModelMap& map, const ColumnVisitor& visit) {
  for (const MapDemand& demand : map.demands) {
    for (const MapHop& hop : demand.active) visit(hop.column);
    for (const MapHop& hop : demand.backup) visit(hop.column);
    for (const MapChoice& choice : demand.choices) visit(choice.column);
    for (const MapFlow& flow : demand.flows) {
      for (const MapHop& hop : flow.hops) visit(hop.column);
    }
    for (const MapPair& pair : demand.pairs) {
      visit(pair.column);
      for (const MapChannel& channel : pair.first_slots) visit(channel.column);
      for (const MapChannel& channel : pair.fibres) visit(channel.column);
    }
  }
}

// All of these are integer, and no other column has a cost.
void visit_listed_columns(const ModelMap& map, const ColumnVisitor& visit) {
  visit_route_columns(map, visit);
  for (const MapLink& link : map.links) {
    visit(link.capacity);
    if (link.back_capacity) visit(*link.back_capacity);
  }
  for (const MapColumn& column : map.other_costs) visit(column);
  if (map.busiest) visit(*map.busiest);
}

}  // namespace

Values::Values(const ModelMap& map, const Solution& solution, const std::string& file)
    : map_(map), solution_(solution), file_(file) {
  solution.named ? read_by_name() : read_by_position();
}

void Values::read_by_name() {
  const KnownNames known(map_);
  std::vector<std::string_view> unknown, added;
  for (const SolutionValue& value : solution_.values) {
    std::string name = generated_spelling(value.name);
    const MapFamily* family = known.family_of(name);
    if (family == nullptr) {
      (known.looks_known(name) ? unknown : added).push_back(value.name);
    } else if (value.value != 0) {
      if (family->integer && is_fractional(value.value)) fractional_.push_back(value);
      by_name_.emplace(std::move(name), value.value);
    }
  }
  // Only the stamp tells a model that was added to from another one. Where it has another value, the added
  // names are not to blame.
  if (unknown.empty() && !added.empty() && find(map_.stamp)) require_stamp();
  if (!has_stamp()) unknown.insert(unknown.end(), added.begin(), added.end());
  if (!added.empty()) {
    passed_over_ = fmt::format("passed over {} that the model was not written with, such as {}",
                               counted(added.size(), "variable"), in_quotes(added.front()));
  }
  if (unknown.empty()) return;
  throw InputError(
      file_, 0,
      fmt::format("holds {}, such as {}, that the map's {} model does not have: {}",
                  counted(unknown.size(), "unknown name"), in_quotes(unknown.front()), map_.formulation,
                  "it solves another model, is cut off, or the solver renamed the columns. Give the map that "
                  "was written "
                  "with the model, and keep its column `stamp`"));
}

void Values::read_by_position() {
  if (!map_.columns) {
    throw InputError(file_, 0,
                     "has no names, and a MathProg translator orders the columns in its own way; have glpsol "
                     "write the solution with -o in place of -w");
  }
  for (const SolutionValue& value : solution_.values) {
    if (value.value != 0) by_position_.emplace(value.column, value.value);
  }
  // A column that is added before the stamp moves it, with the others after it.
  const int columns = solution_.column_count.value_or(*map_.columns), added = columns - *map_.columns;
  if (added < 0 || (added > 0 && !has_stamp())) {
    throw InputError(
        file_, 0,
        fmt::format(
            "is a solution of another model: it has {} columns, and the map's model has {}. "
            "Give the map that was written with the model{}",
            columns, *map_.columns,
            added > 0 ? "; if you added columns, put them last, or have glpsol write names with -o" : ""));
  }
  if (added > 0)
    passed_over_ = fmt::format("passed over the last {}, which the model was not written with",
                               counted(added, "variable"));
  visit_listed_columns(map_, [&](const MapColumn& column) {
    const double value = find(column).value_or(0);
    if (is_fractional(value)) fractional_.push_back({column.name, column.index, value});
  });
}

std::optional<double> Values::find(const MapColumn& column) const {
  if (const auto named = by_name_.find(column.name); named != by_name_.end()) return named->second;
  if (const auto placed = by_position_.find(column.index); placed != by_position_.end())
    return placed->second;
  return std::nullopt;
}

std::optional<std::string> Values::why_not_integer() const {
  if (!fractional_.empty()) {
    return fmt::format(
        "it has {} where whole numbers are needed, such as {} = {}. It may be the relaxation's solution: "
        "solve "
        "the model as an integer program",
        counted(fractional_.size(), "fractional value"), fractional_.front().name, fractional_.front().value);
  }
  std::optional<std::string> why;
  visit_route_columns(map_, [&](const MapColumn& column) {
    const std::int64_t value = whole(column);
    if (!why && value != 0 && value != 1)
      why = fmt::format("{} is {}, but must be 0 or 1", column.name, value);
  });
  return why;
}

void Values::require_stamp() const {
  if (!find(map_.stamp)) {
    throw InputError(
        file_, 0,
        fmt::format("is cut off, or was filtered: it lacks {} = {}, the last column, which every "
                    "solution of this model has. Copy the whole file again",
                    map_.stamp.name, map_.stamp_value));
  }
  if (whole(map_.stamp) != map_.stamp_value) {
    throw InputError(
        file_, 0,
        fmt::format("is a solution of another model, made from another scenario or with other options: its "
                    "{} is {}, and the map's is {}. Give the map that was written with the model",
                    map_.stamp.name, whole(map_.stamp), map_.stamp_value));
  }
}

std::int64_t Values::whole(const MapColumn& column) const {
  constexpr double kHuge = 1e18;  // still fits
  return std::llround(std::clamp(find(column).value_or(0), -kHuge, kHuge));
}

double Values::objective() const {
  double total = 0;
  visit_listed_columns(
      map_, [&](const MapColumn& column) { total += column.cost * static_cast<double>(whole(column)); });
  return total;
}

}  // namespace eonplan::decoding
