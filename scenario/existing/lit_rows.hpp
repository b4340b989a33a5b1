#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/yaml/value.hpp"

// The lightpaths in service, from whatever states them. Each function throws InputError.
namespace eonplan::existing {

// One segment of a demand's path.
struct LitRow {
  std::string demand;
  bool is_backup = false;
  Segment segment;
  int number = 0;  // its place in the path, from 1; 0 where the rows' order gives it
  int line = 0;
  std::optional<double> km;  // the rows of a path add up to its length when it was lit
  bool by_nodes = false;     // its links are only named by their ends
  std::optional<double> channel_thz, width_ghz;
  std::string file;                  // with the sheet, where that is not just LitRows::file
  std::vector<std::string> carries;  // services of its demand
};

struct LitRows {
  std::string file;  // where they came from
  std::vector<LitRow> rows;
};

// A plan, or a table of lightpaths as CSV or in a workbook. `map` has the keys beside `file`.
// `installed` gets the equipment in a plan's bill.
std::vector<LitRow> read_lit_file(const std::filesystem::path& file, const yaml::Value& map,
                                  LoadedScenario& target, std::vector<InstalledItem>& installed);

// "FILE:LINE: the active path of demand 'x' " and then `what`.
[[noreturn]] void fail_row(const std::string& file, const LitRow& row, const std::string& what);

// Joins the rows into paths, and gives those to the scenario's demands in `existing`. `whole_ids` has each
// demand's id before it was split.
void settle_lit_rows(LitRows lit, const std::vector<std::string>& whole_ids, LoadedScenario& target,
                     Existing& existing);

// The other way: a row for each segment that the scenario has in service.
std::vector<LitRow> rows_in_service(const Scenario& scenario);
std::vector<LitRow> rows_released(const Scenario& scenario);

}  // namespace eonplan::existing
