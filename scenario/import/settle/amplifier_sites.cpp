#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/readers/span_columns.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/spans.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// Of two spans in a row, in the first one's unit.
std::optional<Amount> sum_of_spans(std::optional<Amount> first, const std::optional<Amount>& second) {
  if (!first || !second) return std::nullopt;
  first->value = without_noise(first->value +
                               second->value * second->unit.size.value_or(1) / first->unit.size.value_or(1));
  return first;
}

class SpanJoiner {
 public:
  explicit SpanJoiner(RawNetwork& network) : network_(network), link_of_(network.links.size(), -1) {
    for (int i = 0; i < std::ssize(network.links); ++i) {
      spans_at_[network.links[i].from].push_back(i);
      spans_at_[network.links[i].to].push_back(i);
    }
    // GNPy takes any site of two spans for an amplifier or a splice, unless its type says ROADM.
    for (const RawNode& node : network.nodes) {
      if (lower_case(node.kind) != "roadm" && spans_at_[node.key].size() == 2) passed_.insert(node.key);
      if (lower_case(node.kind) == "fused") spliced_.insert(node.key);
    }
  }

  // Returns the sites that are no nodes any more.
  std::vector<std::string> join() {
    const std::vector<RawLink>& spans = network_.links;
    for (int i = 0; i < std::ssize(spans); ++i) {
      for (const std::string& end : {spans[i].from, spans[i].to}) {
        if (link_of_[i] < 0 && !passed_.contains(end)) follow(i, end);
      }
    }
    // A ring with no ROADM at all stays as it is.
    for (int i = 0; i < std::ssize(spans); ++i) {
      if (link_of_[i] >= 0) continue;
      passed_.erase(spans[i].from);
      passed_.erase(spans[i].to);
      follow(i, spans[i].from);
    }
    network_.links = std::move(links_);
    for (RawMember& member : network_.members) member.link = link_of_[member.link];
    std::vector<std::string> sites;
    for (const RawNode& node : network_.nodes) {
      if (passed_.contains(node.key)) sites.push_back(node.key);
    }
    std::erase_if(network_.nodes, [&](const RawNode& node) { return passed_.contains(node.key); });
    return sites;
  }

  // The keys that spans after a link's first have stated.
  std::vector<std::string> unread() const { return {unread_.begin(), unread_.end()}; }

 private:
  RawLink leaving(int span, const std::string& site) {
    link_of_[span] = static_cast<int>(links_.size());
    RawLink link = network_.links[span];
    if (!link.length_back) link.length_back = link.length;
    if (link.from == site) return link;
    std::swap(link.from, link.to);
    std::swap(link.length, link.length_back);
    return link;
  }

  // No amplifier stands at a splice, so the fibres on its two sides are one span.
  void add_span(RawLink& link, const std::vector<Span>& next) const {
    if (next.empty()) return;
    if (!spliced_.contains(link.to)) return link.spans.push_back(next.front());
    Span &last = link.spans.back(), joined = next.front();
    if (last.loss_db_km || joined.loss_db_km) {
      for (Span* span : {&last, &joined}) span->loss_db_km = span->loss_db_km.value_or(Optics().loss_db_km);
    }
    joined.extra_loss_db += kUsualSpliceDb;
    splice(last, joined);
  }

  void follow(int span, const std::string& start) {
    RawLink link = leaving(span, start);
    while (passed_.contains(link.to)) {
      const std::vector<int>& both = spans_at_[link.to];
      span = both[both[0] == span ? 1 : 0];
      const RawLink next = leaving(span, link.to);
      add_span(link, next.spans);
      for (const yaml::Tree& key : next.keys) unread_.insert(key.key);
      link.to = next.to;
      link.length = sum_of_spans(link.length, next.length);
      link.length_back = sum_of_spans(link.length_back, next.length_back);
      if (next.slots) link.slots = std::min(link.slots.value_or(*next.slots), *next.slots);
      link.direction = Direction::two_way;  // it is no other link's opposite, as its sites are its own
    }
    links_.push_back(std::move(link));
  }

  RawNetwork& network_;
  std::unordered_map<std::string, std::vector<int>> spans_at_;
  std::set<std::string> passed_, spliced_, unread_;
  std::vector<int> link_of_;  // by span
  std::vector<RawLink> links_;
};

}  // namespace

void give_spans_usual_length(const Source& source, RawNetwork& network) {
  if (source.options.has("missing_km") || source.options.is("lengths", "coordinates") ||
      network.length_key.empty())
    return;
  std::vector<std::string> blank;
  for (RawLink& span : network.links) {
    if (span.length) continue;
    span.length = {kUsualSpanKm, {1}};
    blank.push_back(span.from + "-" + span.to);
  }
  if (blank.empty()) return;
  source.note(fmt::format("a blank distance is {} km in GNPy's layout: {}; see {}", kUsualSpanKm,
                          quoted_list(blank), source.option("missing_km", "KM")));
}

void join_amplified_spans(const Source& source, RawNetwork& network) {
  if (source.options.is("amplifier_sites", "keep")) return;
  SpanJoiner joiner(network);
  const std::vector<std::string> sites = joiner.join();
  if (!joiner.unread().empty())
    source.note("a link of several spans has only its first span's " + quoted_list(joiner.unread()));
  if (sites.empty()) return;
  source.note(fmt::format("joined the spans at {} of amplifiers or splices, which are no nodes: {}; see {}",
                          counted(sites.size(), "site"), quoted_list(sites),
                          source.option("amplifier_sites", "keep")));
}

}  // namespace eonplan::formats
