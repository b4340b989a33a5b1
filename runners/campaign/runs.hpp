#pragma once

#include <memory>

#include "runners/campaign/campaign.hpp"

namespace eonplan::campaign {

// All that a run is told besides its scenario.
struct Orders {
  std::map<std::string, std::string> options;  // solve's, as text
  std::string generate;
  double grace = 0;
};

struct Run {
  std::string id;                               // its scenario's name and a hash of its content
  std::string title;                            // "ring5 method=path", after the first row that needs it
  std::shared_ptr<const std::string> scenario;  // self-contained YAML
  Orders orders;
  double time_limit = 0;
  int threads = 1;         // 0: all cores
  std::string earlier_id;  // that an earlier release gave it, where that differs; see without_gnpy_kinds
};

// One combination. Combinations with the same content share a run.
struct Row {
  Labels labels;
  int run = 0;
};

struct Expansion {
  std::vector<Row> rows;
  std::vector<Run> runs;
  std::vector<std::string> notes;
};

// Reads every scenario with every override, and checks every option. Throws InputError.
Expansion expand(const Campaign& campaign);

}  // namespace eonplan::campaign
