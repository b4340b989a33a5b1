#include "validator/failure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

// The first to switch keeps what its backup holds, until that backup is cut too.
class Replay {
 public:
  Replay(const rules::Traffic& traffic, const rules::Switching& switching)
      : traffic_(traffic),
        switching_(switching),
        stock_(switching.reserves),
        states_(traffic.services.size()) {}

  Failure fail(int risk) {
    down_.push_back(risk);
    for (const int d : switching_.hit[risk]) {
      if (states_[d] != State::unhit) continue;
      states_[d] = State::dark;
      queue_.push_back(d);
    }
    for (const int d : queue_) {
      if (!switching_.backup_survives(d, risk)) put_out(d);
    }
    const rules::Risks& risks = traffic_.risks;
    Failure failure{risks.name(risk), risks.guarded(risk), risks.links(risk)};
    for (const int d : queue_) settle(d, failure);
    failure.spare_taken = traffic_.spare_taken_by(failure.switched);
    return failure;
  }

  void repair_all() {
    for (const int d : queue_) {
      put_out(d);
      states_[d] = State::unhit;
    }
    queue_.clear();
    down_.clear();
  }

 private:
  enum class State : char { unhit, dark, lit };

  void put_out(int d) {
    if (states_[d] == State::lit) stock_.give_back(switching_.claims[d]);
    states_[d] = State::dark;
  }

  void settle(int d, Failure& failure) {
    if (states_[d] == State::lit) return failure.switched.push_back(d);
    if (std::ranges::any_of(down_, [&](int r) { return traffic_.risks.is_end_of(r, d); })) {
      return failure.ended.push_back(d);
    }
    if (!std::ranges::all_of(down_, [&](int r) { return switching_.backup_survives(d, r); })) {
      return failure.lost.push_back(d);
    }
    if (const rules::Claim* claim = stock_.shortage(switching_.claims[d])) {
      failure.blocked.push_back({d, traffic_.risks.name(switching_.reserves[claim->reserve].place)});
      return failure.lost.push_back(d);
    }
    stock_.take(switching_.claims[d]);
    states_[d] = State::lit;
    failure.switched.push_back(d);
  }

  const rules::Traffic& traffic_;
  const rules::Switching& switching_;
  rules::Stock stock_;
  std::vector<State> states_;  // by demand
  std::vector<int> queue_;     // the demands hit, the earliest first
  std::vector<int> down_;
};

// A kind in front decides first, so that any risk can be named, whatever the ids.
std::vector<int> risks_called(const rules::Traffic& traffic, const std::string& name) {
  std::vector<int> bare;
  for (int r = 0; r < traffic.risks.size(); ++r) {
    const RiskName risk = traffic.risks.name(r);
    if (same_name(name, with_kind(risk))) return {r};
    if (same_name(name, risk.id) || same_name(name, risk.text())) bare.push_back(r);
  }
  if (!bare.empty()) return bare;
  const std::string prefix = "link:";
  return traffic.link_names.find(name.starts_with(prefix) ? name.substr(prefix.size()) : name);
}

int find_risk(const rules::Traffic& traffic, const std::string& name) {
  const std::vector<int> found = risks_called(traffic, name);
  if (found.size() == 1) return found.front();
  std::vector<std::string> names;
  if (found.empty()) {
    for (int r = 0; r < traffic.risks.size(); ++r) {
      const RiskName risk = traffic.risks.name(r);
      names.insert(names.end(), {risk.id, with_kind(risk)});
    }
    throw InputError("no link, SRLG or node is called " + in_quotes(name) + did_you_mean(name, names));
  }
  for (const int r : found) names.push_back(in_quotes(with_kind(traffic.risks.name(r))));
  throw InputError(fmt::format("{} is ambiguous; write {}", in_quotes(name), fmt::join(names, " or ")));
}

}  // namespace

std::string with_kind(const RiskName& risk) { return fmt::format("{}:{}", name_of(risk.kind), risk.id); }

std::vector<Failure> replay_each_failure(const rules::Traffic& traffic, const rules::Switching& switching) {
  Replay replay(traffic, switching);
  std::vector<Failure> failures;
  failures.reserve(traffic.risks.size());
  for (int r = 0; r < traffic.risks.size(); ++r) {
    failures.push_back(replay.fail(r));
    replay.repair_all();
  }
  return failures;
}

std::vector<Failure> replay_failures(const rules::Traffic& traffic, const rules::Switching& switching,
                                     const std::vector<int>& risks) {
  Replay replay(traffic, switching);
  std::vector<Failure> failures;
  failures.reserve(risks.size());
  for (const int r : risks) failures.push_back(replay.fail(r));
  return failures;
}

Maintenance replay_maintenance(const rules::Traffic& traffic, const rules::Switching& switching,
                               const std::vector<int>& down) {
  Replay replay(traffic, switching);
  Failure state;
  for (const int r : down) state = replay.fail(r);
  Maintenance result{down, std::move(state.switched), std::move(state.lost), std::move(state.blocked)};
  result.lost.insert(result.lost.end(), state.ended.begin(), state.ended.end());
  std::ranges::sort(result.switched);
  std::ranges::sort(result.lost);
  std::vector<std::vector<int>> fatal(traffic.services.size());
  for (int r = 0; r < traffic.risks.size() && traffic.risks.guarded(r); ++r) {
    if (std::ranges::count(down, r) > 0) continue;
    for (const int d : Replay(replay).fail(r).lost) fatal[d].push_back(r);
  }
  for (int d = 0; d < std::ssize(fatal); ++d) {
    if (!fatal[d].empty() && !std::ranges::binary_search(result.lost, d))
      result.exposed.push_back({d, std::move(fatal[d])});
  }
  return result;
}

Replays::Replays(const rules::Traffic& traffic, const Validation& validation, std::vector<std::string> down,
                 const std::vector<std::string>& failed) {
  const auto first_failed = std::ssize(down);
  down.insert(down.end(), failed.begin(), failed.end());
  const std::vector<int> risks = find_risks(traffic, down);
  const rules::Switching switching(traffic, validation);
  if (first_failed > 0)
    maintenance = replay_maintenance(traffic, switching, {risks.begin(), risks.begin() + first_failed});
  failures = replay_failures(traffic, switching, risks);
  failures.erase(failures.begin(), failures.begin() + first_failed);
}

std::vector<int> find_risks(const rules::Traffic& traffic, const std::vector<std::string>& names) {
  std::vector<int> risks;
  for (const std::string& name : names) {
    const int r = find_risk(traffic, name);
    if (std::ranges::count(risks, r) > 0) {
      throw InputError(traffic.risks.name(r).text() + " is named twice; it can fail only once");
    }
    risks.push_back(r);
  }
  return risks;
}

}  // namespace eonplan
