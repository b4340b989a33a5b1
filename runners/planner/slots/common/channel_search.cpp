#include "runners/planner/slots/common/channel_search.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "models/paths/path_tree.hpp"

namespace eonplan::slots {
namespace {

constexpr double kLaneRange = 30'000;  // leaves room below kLaneInfinity for the bias and for rounding

}  // namespace

ChannelSearch::ChannelSearch(const Problem& problem, const DistanceTable& distances, const Grid& grid)
    : problem_(problem),
      distances_(distances),
      grid_(grid),
      local_(problem.nodes(), -1),
      elsewhere_(problem.nodes()) {}

void ChannelSearch::set_prices(const GridPrices& prices, const std::vector<double>& fibre_price) {
  prices_ = &prices;
  fibre_price_ = &fibre_price;
  blocked_.resize(prices.first_fibre.back() * grid_.words() + 1);
  closed_.resize(blocked_.size());
}

bool ChannelSearch::find(const Request& request, const Path& present, PlacedPath& found) {
  request_ = &request;

  const bool regenerated = present.segments.size() > 1 && request.bans != nullptr;
  const auto mark = [&](std::span<const int> part, char value) {
    for (const int e : part) elsewhere_[problem_.edge(e).from] = elsewhere_[problem_.edge(e).to] = value;
  };
  found.path.edges.clear();
  found.path.segments.clear();
  found.channel.first_slots.clear();
  found.channel.fibres.clear();
  double left = request.cutoff;
  for (int s = 0, from = problem_.demand(request.demand).from; s < std::ssize(present.segments); ++s) {
    int to = from;
    for (const int e : present.edges_of(s)) to = problem_.edge(e).other(to);
    if (request.segment >= 0 && s != request.segment) {
      found.path.edges.insert(found.path.edges.end(), present.edges_of(s).begin(), present.edges_of(s).end());
      found.path.segments.push_back(present.segments[s]);
      found.path.segments.back().end = static_cast<int>(found.path.edges.size());
      from = to;
      continue;
    }
    if (regenerated) {
      mark(found.path.edges, 1);
      mark(std::span(present.edges).subspan(present.segments[s].end), 1);
      elsewhere_[from] = elsewhere_[to] = 0;
    }
    best_.cost = left;
    const bool ok = request.bans != nullptr ? reroute(from, to, present.segments[s].slots)
                                            : keep_route(present.edges_of(s), from, present.segments[s]);
    if (regenerated) std::ranges::fill(elsewhere_, 0);
    if (!ok) return false;
    left -= best_.cost;
    found.path.edges.insert(found.path.edges.end(), best_.edges.begin(), best_.edges.end());
    found.channel.fibres.insert(found.channel.fibres.end(), best_.fibres.begin(), best_.fibres.end());
    found.channel.first_slots.push_back(best_.first);
    found.path.segments.push_back(best_.segment);
    found.path.segments.back().end = static_cast<int>(found.path.edges.size());
    from = to;
  }
  found.path.length = problem_.length_of(found.path.edges);
  return found.path.length <= problem_.reach().longest(request.demand);
}

bool ChannelSearch::keep_route(std::span<const int> edges, int from, PathSegment segment) {
  if (segment.slots > grid_.slots()) return false;
  edges_.assign(edges.begin(), edges.end());
  int to = from;
  for (const int e : edges) {
    block(prices_->first_fibre[e], prices_->first_fibre[e + 1], segment.slots);
    to = problem_.edge(e).other(to);
  }
  if (!search(from, to, segment.slots, nullptr)) return false;
  trial_.segment = segment;
  std::swap(best_, trial_);
  return true;
}

bool ChannelSearch::reroute(int from, int to, int slots) {
  const int d = request_->demand;
  const std::vector<Distance>&out = distances_.from(from).distance, &in = distances_.from(to).distance;
  bool any = false;
  for (const TransmissionMode& mode : problem_.reach().modes(d)) {
    if (out[to].less_rounding() > mode.reach || mode.slots > grid_.slots()) continue;
    if (mode.slots > slots && !request_->wider) break;
    // Only edges that some path in reach, and under the cutoff, could use.
    const double per_km = prices_->path_price.per_km;
    const double most_km =
        std::min({mode.reach.km(), per_km > 0 ? best_.cost / per_km : kInfinity, request_->longest.km()});
    edges_.resize(problem_.edges());
    int count = 0;
    for (const auto [e, a, b, both_ways, length] : distances_.from(from).edges) {
      const Distance through =
          length + (both_ways ? std::min(out[a] + in[b], out[b] + in[a]) : out[a] + in[b]);
      edges_[count] = e;
      count += static_cast<int>(through.less_rounding().km() <= most_km) &
               static_cast<int>(!request_->bans->has(e)) &
               static_cast<int>((elsewhere_[a] | elsewhere_[b]) == 0);
    }
    edges_.resize(count);
    if (edges_.empty()) continue;
    block(0, prices_->first_fibre.back(), mode.slots);
    if (!search(from, to, mode.slots, &mode)) continue;
    const TransmissionMode* own = problem_.reach().best_mode(d, trial_.edges, &mode);
    if (own == nullptr) continue;
    trial_.segment = own->up_to(0);
    std::swap(best_, trial_);
    any = true;
  }
  return any;
}

void ChannelSearch::block(int first_fibre, int end_fibre, int slots) {
  const int at = first_fibre * grid_.words(), words = (end_fibre - first_fibre) * grid_.words();
  grid_.blocked_slots(first_fibre, end_fibre, request_->risks, &blocked_[at]);
  block_first_slots(&blocked_[at], words, slots);
  if (request_->overlap_price == 0) return;
  grid_.closed_slots(first_fibre, end_fibre, &closed_[at]);
  block_first_slots(&closed_[at], words, slots);
}

int ChannelSearch::local_node(int node) {
  if (local_[node] < 0) {
    local_[node] = static_cast<int>(nodes_.size());
    nodes_.push_back(node);
  }
  return local_[node];
}

// Returns the lanes' units for each unit of cost.
double ChannelSearch::build_graph(int from, int to, int slots) {
  const GridPrices& prices = *prices_;
  const auto fibre_price = [&](int f) { return grid_.held(f) == 0 ? (*fibre_price_)[f] : 0; };
  double dearest = 0, total = request_->bias_price;
  for (const int e : edges_) {
    double most = 0;
    for (int f = prices.first_fibre[e]; f < prices.first_fibre[e + 1]; ++f) {
      most = std::max(most, prices.slot[f] * (slots + 2 * prices.gap_share) + fibre_price(f));
    }
    most += prices.path_price.of(problem_.length(e));
    dearest = std::max(dearest, most);
    total += most;
  }
  const double range = std::max({dearest, request_->bias_price,
                                 request_->overlap_price > 0 ? best_.cost : std::min(best_.cost, total)});
  const double scale = range > 0 ? kLaneRange / range : 1;
  const auto lane = [&](double cost) { return static_cast<Lane>(cost * scale); };
  // Rounding a slot's price up could make a wide lightpath's sum wrap round.
  const double half = slots < 2000 ? 0.5 / scale : 0;

  for (const int v : nodes_) local_[v] = -1;
  nodes_.clear();
  fibres_.clear();
  graph_.edges.clear();
  graph_.fibres.clear();
  graph_.source = local_node(from);
  graph_.target = local_node(to);
  if (request_->overlap_price > 0) {
    double price = request_->overlap_price * scale;
    for (graph_.weight_shift = 1; (price *= 2) < 8 && graph_.weight_shift < 15;) ++graph_.weight_shift;
    graph_.weight_price = static_cast<Lane>(std::clamp<double>(price, 1, kLaneInfinity));
    graph_.most_weight = kLaneInfinity / graph_.weight_price;
  }
  for (const int e : edges_) {
    const Edge& edge = problem_.edge(e);
    const int first = static_cast<int>(fibres_.size());
    for (int f = prices.first_fibre[e]; f < prices.first_fibre[e + 1]; ++f) {
      // Of fibres that are dark and alike, one will do.
      if (f > prices.first_fibre[e] && fibre_price(f) > 0 && fibre_price(f - 1) == fibre_price(f) &&
          grid_.held(f - 1) == 0)
        continue;
      const int at = f * grid_.words();
      fibres_.push_back(f);
      // Every edge costs something, so that tracing a path back cannot go round in a circle.
      graph_.fibres.push_back(
          {grid_.free_before(f), &blocked_[at], request_->overlap_price > 0 ? &closed_[at] : nullptr,
           grid_.weight_before(f),
           static_cast<Lane>(1 + lane(prices.path_price.of(problem_.length(e)) + fibre_price(f))),
           lane(prices.slot[f] + half), lane(prices.slot[f] * prices.gap_share)});
    }
    graph_.edges.push_back({local_node(edge.from), local_node(edge.to), edge.opposite == e, first,
                            static_cast<int>(fibres_.size()), 0});
  }
  graph_.nodes = static_cast<int>(nodes_.size());
  graph_.slots = slots;
  graph_.band = grid_.slots();
  graph_.bias = request_->bias;
  graph_.bias_price = lane(request_->bias_price);
  graph_.longest.clear();
  return scale;
}

// An edge's length is its part of the reach or of the noise budget, whichever is more. It is rounded down, so
// a path that is exactly at the reach passes; the caller checks the true figures.
void ChannelSearch::limit_lengths(int to, const TransmissionMode& mode) {
  const double scale = kLaneRange / mode.reach.km();
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    const double by_noise = mode.noise != nullptr ? kLaneRange * mode.noise[edges_[i]] : 0;
    graph_.edges[i].length = static_cast<Lane>(
        std::min<double>(kLaneInfinity, std::max(problem_.length(edges_[i]).km() * scale, by_noise)));
  }
  for (const int v : nodes_) {
    graph_.longest.push_back(
        static_cast<Lane>(std::max(0.0, kLaneRange + 1 - distances_.from(to).distance[v].km() * scale)));
  }
}

bool ChannelSearch::search(int from, int to, int slots, const TransmissionMode* within) {
  const double scale = build_graph(from, to, slots);
  const double cutoff = best_.cost * scale + graph_.bias_price + 1 + std::min(graph_.nodes, 16);
  if (!(cutoff > 0)) return false;
  const int lane_cutoff = static_cast<int>(std::min<double>(cutoff, kLaneInfinity));
  // Labels with lengths take twice the time, so they are used at once only where the reach is short.
  constexpr double kShortReach = 2.5;
  const bool short_reach =
      within != nullptr && (within->noise != nullptr ||
                            within->reach.km() < kShortReach * distances_.from(to).distance[from].km());
  for (bool by_length = short_reach;; by_length = true) {
    if (by_length) limit_lengths(to, *within);
    if (!cheapest_lane(graph_, lane_cutoff, labels_) || !trace_back()) return false;
    if (within == nullptr || by_length || problem_.reach().holds(*within, trial_.edges)) break;
  }
  trial_.first = labels_.first;
  trial_.cost = (labels_.cost[graph_.target] - labels_.cost[graph_.source]) / scale;
  return true;
}

int ChannelSearch::cheapest_fibre(const LaneGraph::Edge& edge) const {
  int best = edge.first_fibre, least = kLaneInfinity;
  for (int f = edge.first_fibre; f < edge.end_fibre && edge.end_fibre - edge.first_fibre > 1; ++f) {
    const int cost = lane_cost(graph_, graph_.fibres[f], labels_.first);
    if (cost >= least) continue;
    least = cost;
    best = f;
  }
  return fibres_[best];
}

bool ChannelSearch::trace_back() {
  trial_.edges.clear();
  trial_.fibres.clear();
  const bool by_length = !graph_.longest.empty();
  const int count = static_cast<int>(edges_.size());
  for (int v = graph_.target, i = count - 1; v != graph_.source;) {
    const auto leads_here = [&](const LaneGraph::Edge& edge) {
      if (edge.to != v && !(edge.both_ways && edge.from == v)) return false;
      const int u = edge.from + edge.to - v;
      return labels_.cost[u] + labels_.edge_cost[i] <= labels_.cost[v] &&
             (!by_length || labels_.length[u] + edge.length <= labels_.length[v]);
    };
    // The edge before is mostly a little earlier in the list.
    for (int tried = 0; !leads_here(graph_.edges[i]); i = i > 0 ? i - 1 : count - 1) {
      if (++tried == count) return false;
    }
    trial_.edges.push_back(edges_[i]);
    trial_.fibres.push_back(cheapest_fibre(graph_.edges[i]) - prices_->first_fibre[edges_[i]]);
    v = graph_.edges[i].from + graph_.edges[i].to - v;
  }
  std::ranges::reverse(trial_.edges);
  std::ranges::reverse(trial_.fibres);
  return true;
}

}  // namespace eonplan::slots
