#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/gnpy/response.hpp"
#include "scenario/support/text.hpp"
#include "validator/gnpy/names.hpp"
#include "validator/gnpy/verdict.hpp"

namespace eonplan::gnpy {
namespace {

constexpr const char* kExportAgain = "; export this plan again, and give GNPy the new files";

// What GNPy says that it computed.
struct Computed {
  explicit Computed(const JsonItem& properties) {
    for (const JsonItem& entry : items_under(properties, "path-route-objects")) {
      const JsonItem object = entry.get("path-route-object");
      if (const auto hop = object.find("num-unnum-hop")) elements.insert(hop->get("node-id").text());
      if (const auto transponder = object.find("transponder")) {
        mode = transponder->get("transponder-mode").text();
        if (const auto stated = transponder->find("transponder-type")) type = stated->text();
      }
      for (const JsonItem& label : items_under(object, "label-hop"))
        places.emplace(label.get("N").integer(), label.get("M").integer());
    }
  }

  bool is_about(const NamedSegment& named) const {
    return mode == named.format && (type.empty() || type == named.type) &&
           std::ranges::all_of(named.hops, [&](const std::string& hop) { return elements.contains(hop); });
  }

  std::set<std::string> elements;
  std::string type, mode;
  std::set<std::pair<int, int>> places;
};

class ResponseReader {
 public:
  ResponseReader(const rules::Traffic& traffic, const Originals& originals) : traffic_(traffic) {
    verdict_.has_originals = why_not_on_originals(traffic, originals).empty();
    if (verdict_.has_originals) names_.emplace_back(traffic.scenario, &originals);
    names_.emplace_back(traffic.scenario);
    for (const rules::Route* route : traffic.routes) {
      for (const rules::Leg& leg : route->legs) {
        index_.emplace(request_id(traffic, *route, leg), all_.size());
        all_.push_back({route, &leg});
      }
    }
    verdict_.segments = all_.size();
  }

  void read(const Response& response, const std::string& file) {
    const std::optional<double> mean = response.metric(kMeanGsnr), worst = response.metric(kWorstGsnr);
    if (mean && !worst) verdict_.by_worst_channel = false;
    const std::optional<double> gsnr = worst ? worst : mean;
    for (const auto& [i, backwards] : segments_of(response.whole.get("response-id"))) {
      Answer& answer = all_[i];
      heard_.insert({i, backwards, response.properties ? files_judged(response, answer, backwards) : 0});
      if (gsnr) answer.gsnr_db = std::min(*gsnr, answer.gsnr_db.value_or(*gsnr));
      if (!response.no_path || !answer.refusal.empty()) continue;
      answer.refusal = response.no_path->get("no-path").text();
      answer.file = file;
      if (answer.refusal.empty()) response.no_path->fail("must give a reason");
    }
  }

  Verdict finish() {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      all_[i].on_originals = verdict_.has_originals && is_answered(i, 0);
      if (is_answered(i, 0) || is_answered(i, names_.size() - 1)) verdict_.answers.push_back(all_[i]);
    }
    return verdict_;
  }

 private:
  // One direction is enough to refuse it, but not to accept it.
  bool is_answered(std::size_t i, std::size_t files) const {
    const bool there = heard_.contains({i, false, files}), back = heard_.contains({i, true, files});
    if (!all_[i].refusal.empty()) return there || back;
    return there && (back || names_[files].way_back(*all_[i].leg) != WayBack::own_request);
  }

  // GNPy merges requests that are alike, and joins their ids. Each is a segment, and whether it is backwards.
  std::vector<std::pair<std::size_t, bool>> segments_of(const JsonItem& id) const {
    constexpr std::string_view kJoint = " | ";
    const std::string text = id.text();
    std::vector<std::pair<std::size_t, bool>> segments;
    for (std::size_t start = 0, end = 0; end < text.size() || segments.empty(); start = end + kJoint.size()) {
      end = std::min(text.find(kJoint, start), text.size());
      const std::string one = text.substr(start, end - start);
      const bool backwards = one.ends_with(kWayBack);
      const auto found = index_.find(one.substr(0, one.size() - (backwards ? kWayBack.size() : 0)));
      if (found == index_.end()) id.fail(in_quotes(one) + " is no segment of this plan" + kExportAgain);
      segments.emplace_back(found->second, backwards);
    }
    return segments;
  }

  // An index of names_. An answer about another route, mode or slots says nothing of this plan.
  std::size_t files_judged(const Response& response, const Answer& answer, bool backwards) const {
    const rules::Leg& leg = *answer.leg;
    const Computed computed(response.properties.value_or(response.whole));
    const std::optional<GridPlace> place = grid_place(traffic_.scenario.spectrum, *leg.stated);
    const bool same_slots = response.no_path || (place && computed.places.contains({place->n, place->m}));
    for (std::size_t files = 0; same_slots && files < names_.size(); ++files) {
      if (names_[files].lack(leg).empty() && computed.is_about(names_[files].of(leg, backwards)))
        return files;
    }
    response.whole.fail("this is about another route, mode or slots than " +
                        traffic_.name(*answer.route, leg) + " has" + kExportAgain);
  }

  const rules::Traffic& traffic_;
  std::vector<FileNames> names_;  // the user's own first
  std::unordered_map<std::string, std::size_t> index_;
  std::vector<Answer> all_;
  std::set<std::tuple<std::size_t, bool, std::size_t>> heard_;  // segment, backwards, files
  Verdict verdict_;
};

}  // namespace

Verdict read_responses(const rules::Traffic& traffic, const std::vector<std::string>& files,
                       const Originals& originals) {
  ResponseReader reader(traffic, originals);
  for (const std::string& file : files)
    for_each_response(file, [&](const Response& response) { reader.read(response, file); });
  return reader.finish();
}

}  // namespace eonplan::gnpy
