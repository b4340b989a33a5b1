#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "eonplan/error.hpp"

namespace eonplan::api {

// A checked scenario. It never changes, so copies are cheap and threads may share it.
class EONPLAN_API Scenario {
 public:
  // Each override is KEY=VALUE, as --set takes it.
  static Scenario load(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});
  // Paths in the text are relative to the working directory.
  static Scenario parse(const std::string& yaml, const std::vector<std::string>& overrides = {});

  const std::string& name() const;
  // Every guess that the reader made; show them to the user.
  const std::vector<std::string>& notes() const;
  // Every file that was read for it.
  const std::vector<std::filesystem::path>& files() const;
  // Self-contained text that parses to the same scenario.
  std::string yaml() const;
  // Writes that text, or a workbook if the name ends in .xlsx. The file appears whole or not at all.
  void save(const std::filesystem::path& file) const;

 private:
  friend struct Access;
  struct Data;
  Scenario() = default;

  std::shared_ptr<const Data> data_;
};

// As the options of `eonplan import`.
struct ImportOptions {
  std::filesystem::path srlgs, demands;  // if given, these replace the network file's own
  // What overrules a guess, named as beside `file` in a scenario: {{"route_factor", "1.3"}}.
  std::map<std::string, std::string> reading;
  std::vector<std::string> overrides;  // KEY=VALUE, applied to the scenario that results
};

// Reads another tool's file or a workbook. The guesses are the scenario's notes.
EONPLAN_API Scenario import_network(const std::filesystem::path& file, const ImportOptions& options = {});

// Puts a scenario together in code, under the rules and defaults of the file. build() does the checking.
class EONPLAN_API ScenarioBuilder {
 public:
  // Optional; but once one node is added, a link may use no node that was not.
  ScenarioBuilder& node(const std::string& id);
  ScenarioBuilder& node(const std::string& id, double lat, double lon);
  // The id defaults to FROM-TO.
  ScenarioBuilder& link(const std::string& from, const std::string& to, double km,
                        const std::string& id = "");
  ScenarioBuilder& srlg(const std::string& id, const std::vector<std::string>& links);
  // The first call drops the default modulations.
  ScenarioBuilder& modulation(const std::string& name, double reach_km, double gbps, int slots = 1);
  // `protection` is "shared", "dedicated" or "none"; empty for the scenario's.
  ScenarioBuilder& demand(const std::string& from, const std::string& to, double gbps,
                          const std::string& protection = "");
  // `service_class` may be empty; define one as in set("classes.gold.protection", "dedicated").
  ScenarioBuilder& service(const std::string& id, const std::string& from, const std::string& to, double gbps,
                           const std::string& service_class = "", int count = 1);
  // Any other key, as --set takes it: set("spectrum.slots", "384").
  ScenarioBuilder& set(const std::string& key, const std::string& value);

  Scenario build() const;

 private:
  std::string nodes_, links_, srlgs_, modulations_, demands_, services_;
  std::vector<std::string> overrides_;
};

}  // namespace eonplan::api
