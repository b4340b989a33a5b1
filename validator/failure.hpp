#pragma once

#include <optional>
#include <string>
#include <vector>

#include "validator/switching.hpp"
#include "validator/traffic.hpp"
#include "validator/validator.hpp"

namespace eonplan {

// A demand whose backup is whole, but cannot be lit.
struct Blocked {
  int demand = 0;
  RiskName at;  // a link or node where what it needs is taken
};

// A plan's state once a risk has failed, with any earlier ones still down. Links and demands are the
// scenario's indices, and demands come in the order in which they were hit.
struct Failure {
  RiskName risk;
  bool guarded = true;  // false for a node, unless the scenario has node_failures
  std::vector<int> links;
  std::vector<int> switched;     // are on their backups
  std::vector<int> lost;         // have no backup, or one that is cut or taken
  std::vector<Blocked> blocked;  // those of the lost whose backup is taken
  std::vector<int> ended;        // end at a failed node
  std::vector<rules::EdgeSlots> spare_taken;
};

// A demand that is up, and the risks of which any one would take it down.
struct Exposed {
  int demand = 0;
  std::vector<int> risks;
};

// A plan's state while some risks are down for maintenance. Demands come in the scenario's order.
struct Maintenance {
  std::vector<int> down;
  std::vector<int> switched;
  std::vector<int> lost;  // also those that end at a node that is down
  std::vector<Blocked> blocked;
  std::vector<Exposed> exposed;  // to the risks that the scenario guards against, but for their own ends
};

// The risks, of which there is at least one, are taken down in this order.
Maintenance replay_maintenance(const rules::Traffic& traffic, const rules::Switching& switching,
                               const std::vector<int>& down);

// Each risk alone: one for each link, then each SRLG, then each node.
std::vector<Failure> replay_each_failure(const rules::Traffic& traffic, const rules::Switching& switching);

// The state after each of these has failed in turn, with no repair.
std::vector<Failure> replay_failures(const rules::Traffic& traffic, const rules::Switching& switching,
                                     const std::vector<int>& risks);

// "link:A-B", which names that risk whatever the ids.
std::string with_kind(const RiskName& risk);
// Each name is an id, with "link:", "srlg:" or "node:" in front where need be. Throws InputError if one gives
// no one risk, or the same as another.
std::vector<int> find_risks(const rules::Traffic& traffic, const std::vector<std::string>& names);

std::string failures_text(const rules::Traffic& traffic, const Validation& validation,
                          const std::vector<Failure>& failures);
std::string maintenance_text(const rules::Traffic& traffic, const Maintenance& maintenance);

// All that `validate` replays: the risks that are `down`, and then those that have `failed`, by their names.
struct Replays {
  Replays(const rules::Traffic& traffic, const Validation& validation, std::vector<std::string> down,
          const std::vector<std::string>& failed);

  std::optional<Maintenance> maintenance;
  std::vector<Failure> failures;
};

// The validation's text or JSON, with the replays after it.
std::string replays_text(const rules::Traffic& traffic, const Validation& validation, const Replays& replays);
std::string replays_json(const rules::Traffic& traffic, const Validation& validation, const Replays& replays);

}  // namespace eonplan
