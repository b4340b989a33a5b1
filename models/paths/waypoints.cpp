#include "models/paths/waypoints.hpp"

namespace eonplan {

void Waypoints::begin(const Via* via) {
  via_ = via;
  times_passed_.assign(via != nullptr ? via->size() : 0, 0);
  through_.resize(times_passed_.size());
}

void Waypoints::cross(int edge, int by) {
  for (std::size_t w = 0; w < times_passed_.size(); ++w)
    times_passed_[w] += std::ranges::binary_search((*via_)[w], edge) ? by : 0;
}

void Waypoints::bound(const std::function<double(int edge)>& price, const std::vector<double>& to_end) {
  for (std::size_t w = 0; w < through_.size(); ++w) {
    std::vector<double> first(problem_.nodes(), kInfinity);
    for (const int e : (*via_)[w]) {
      const Edge& edge = problem_.edge(e);
      first[edge.from] = std::min(first[edge.from], price(e) + to_end[edge.to]);
      if (edge.opposite == e) first[edge.to] = std::min(first[edge.to], price(e) + to_end[edge.from]);
    }
    tree_.spread_from_all<Lead::to_root>(
        std::move(first), [&](int, double label, const Arc& arc) { return label + price(arc.edge); });
    through_[w] = tree_.labels();
  }
}

double Waypoints::rest_after(const Arc& arc) const {
  double rest = 0;
  for (std::size_t w = 0; w < through_.size(); ++w) {
    if (times_passed_[w] == 0 && !std::ranges::binary_search((*via_)[w], arc.edge))
      rest = std::max(rest, through_[w][arc.to]);
  }
  return rest;
}

// A link that is open either way is taken as open both ways.
void Waypoints::number_from(int node, const std::vector<char>& visited, const RiskBans& bans) {
  low_[node] = order_[node] = static_cast<int>(by_order_.size());
  by_order_.push_back(node);
  for (const Arc& arc : problem_.arcs(node)) {
    if (bans.has(arc.edge) && bans.has(problem_.edge(arc.edge).opposite)) continue;
    if (order_[arc.to] >= 0) {
      low_[node] = std::min(low_[node], order_[arc.to]);
    } else if (visited[arc.to] == 0) {
      parent_[arc.to] = node;
      number_from(arc.to, visited, bans);
      low_[node] = std::min(low_[node], low_[arc.to]);
    }
  }
}

// The simple paths between two nodes cover just the block that an edge between them would lie in.
bool Waypoints::can_finish(int node, int end, const std::vector<char>& visited, const RiskBans& bans) {
  order_.assign(problem_.nodes(), -1);
  low_.resize(order_.size());
  parent_.resize(order_.size());
  order_[node] = 0;
  by_order_.assign(1, node);
  number_from(end, visited, bans);
  if (low_[end] > 0) return false;
  on_a_path_.assign(order_.size(), 0);
  for (const int v : by_order_) {
    on_a_path_[v] = static_cast<char>(v == node || v == end ||
                                      (on_a_path_[parent_[v]] != 0 && low_[v] < order_[parent_[v]]));
  }
  const auto can_be_crossed = [&](int e) {
    return !bans.has(e) && on_a_path_[problem_.edge(e).from] != 0 && on_a_path_[problem_.edge(e).to] != 0;
  };
  for (std::size_t w = 0; w < times_passed_.size(); ++w) {
    if (times_passed_[w] == 0 && std::ranges::none_of((*via_)[w], can_be_crossed)) return false;
  }
  return true;
}

}  // namespace eonplan
