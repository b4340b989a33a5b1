#include <catch2/catch.hpp>
#include <functional>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "runners/campaign/campaign.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "tests/support/run.hpp"

// Each sample in this folder has every key of its format. It is damaged in every place, one place at a time,
// and the schema must then agree with the reader. The samples are JSON, which is YAML too.
namespace eonplan::test {
namespace {

using Json = nlohmann::json;
using Keys = std::set<std::string>;
using Reader = std::function<void(const std::string& file)>;

constexpr const char* kStrayKey = "qqqqqq";

Json schema_of(const std::string& format) {
  return Json::parse(contents(source_path("schemas/" + format + ".schema.json")));
}

Json sample_of(const std::string& name) {
  return Json::parse(contents(source_path("tests/schemas/" + name)));
}

Keys keys_of(const Json& object) {
  Keys keys;
  for (const auto& entry : object.items()) keys.insert(entry.key());
  return keys;
}

void damage(const Json& sample, const Json::json_pointer& place, std::vector<Json>& copies) {
  const Json& value = sample.at(place);
  const auto replace = [&](const Json& other) { copies.emplace_back(sample)[place] = other; };
  if (value.is_number()) {
    for (const Json& other : {Json(-1), Json(0), Json(0.5), Json(2e6), Json("word")}) replace(other);
  }
  if (value.is_string() || value.is_boolean()) replace("word");
  replace(value.is_array() ? Json::object({{kStrayKey, 1}}) : Json::array({Json::array()}));
  if (value.is_object()) {
    copies.emplace_back(sample)[place][kStrayKey] = 1;
    for (const std::string& key : keys_of(value)) {
      copies.emplace_back(sample)[place].erase(key);
      damage(sample, place / key, copies);
    }
  }
  if (value.is_array() && !value.empty()) damage(sample, place / 0, copies);
}

// The files that python3-jsonschema finds fault with.
Keys rejected_by_schema(const std::string& format, const std::vector<std::string>& files) {
  std::vector<std::string> command{"jsonschema", "--output", "pretty"};
  for (const std::string& file : files) command.insert(command.end(), {"--instance", file});
  command.push_back(source_path("schemas/" + format + ".schema.json"));
  const Outcome outcome = run(command);
  REQUIRE(outcome.code <= 1);
  Keys rejected;
  for (const std::string& file : files) {
    if (outcome.out.find("[SUCCESS]===(" + file + ")") == std::string::npos) rejected.insert(file);
  }
  return rejected;
}

std::string complaint_of(const Reader& read, const std::string& file) {
  try {
    read(file);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

// A schema cannot follow a reference, or compare two values.
bool is_beyond_a_schema(const std::string& complaint) {
  const auto says = [&](const char* words) { return complaint.find(words) != std::string::npos; };
  if (says("; state that too")) return false;
  return std::ranges::any_of(std::array{"unknown node",
                                        "unknown link",
                                        "may need",
                                        "are no path",
                                        "has no first_slot",
                                        "there is no file",
                                        "goes with",
                                        "does not vary",
                                        "is never",
                                        "must be more than",
                                        "_min:",
                                        "they add up to",
                                        "is wider than",
                                        "too narrow",
                                        "below min",
                                        "a weight above 0",
                                        "is no measure",
                                        "slurm.time",
                                        "slurm.memory",
                                        "unknown class",
                                        "unknown modulation",
                                        "unknown item",
                                        "has no `modes`",
                                        "one must be above 0",
                                        "service bank: the key"},
                             says);
}

// The keys that the reader offers in place of the stray one, if that is its complaint.
Keys keys_offered(const std::string& complaint) {
  const std::string opening = "unknown key " + in_quotes(kStrayKey) + "; use one of ";
  const std::size_t at = complaint.find(opening);
  Keys keys;
  std::istringstream list(at == std::string::npos ? "" : complaint.substr(at + opening.size()));
  for (std::string key; std::getline(list, key, ',');) keys.emplace(trim(key));
  keys.erase("file");  // `file` makes a section another kind of object
  return keys;
}

std::set<Keys> key_sets_of(const Json& schema) {
  std::set<Keys> sets;
  if (!schema.is_structured()) return sets;
  if (schema.contains("properties")) {
    Keys keys = keys_of(schema["properties"]);
    keys.erase("file");
    sets.insert(keys);
  }
  for (const Json& part : schema) sets.merge(key_sets_of(part));
  return sets;
}

void require_agreement(const std::string& format, const Json& sample, const Reader& read) {
  const Scratch scratch;
  scratch.write("trap.yaml", contents(config_path("trap")));
  std::vector<Json> copies{sample};
  damage(sample, Json::json_pointer(), copies);
  std::vector<std::string> files;
  files.reserve(copies.size());
  for (const Json& copy : copies)
    files.push_back(scratch.write(std::to_string(files.size()) + ".json", copy.dump()));
  REQUIRE(complaint_of(read, files[0]).empty());

  const Keys rejected = rejected_by_schema(format, files);
  const std::set<Keys> key_sets = key_sets_of(schema_of(format));
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string complaint = complaint_of(read, files[i]);
    INFO(Json::diff(sample, copies[i]) << "\nreader: " << complaint);
    if (!is_beyond_a_schema(complaint)) CHECK(rejected.contains(files[i]) == !complaint.empty());
    if (const Keys offered = keys_offered(complaint); !offered.empty()) CHECK(key_sets.contains(offered));
  }
}

}  // namespace

TEST_CASE("the scenario schema agrees with the reader") {
  const Reader read = [](const std::string& file) { load_scenario(file); };
  require_agreement("scenario", sample_of("scenario.json"), read);
  require_agreement("scenario", sample_of("generated.json"), read);
  require_agreement("scenario", sample_of("service.json"), read);
  require_agreement("scenario", sample_of("drawn.json"), read);
  require_agreement("scenario", sample_of("services.json"), read);
  require_agreement("scenario", sample_of("contracts.json"), read);
}

TEST_CASE("the scenario schema agrees with the reader on noise and regenerators") {
  const Reader read = [](const std::string& file) { load_scenario(file); };
  require_agreement("scenario", sample_of("optics.json"), read);
  Json sample = sample_of("generated.json");
  sample["modulations"] = {{"catalogue", "openroadm"}};
  sample["regenerators"] = "anywhere";
  require_agreement("scenario", sample, read);
}

TEST_CASE("the scenario schema agrees with the reader on equipment") {
  require_agreement("scenario", sample_of("equipment.json"),
                    [](const std::string& file) { load_scenario(file); });
}

TEST_CASE("the plan schema agrees with the reader, and has every key that is written") {
  const Json sample = sample_of("plan.json");
  require_agreement("plan", sample, [](const std::string& file) { load_plan(file); });
  CHECK(Json::parse(plan_json(parse_plan(sample.dump()))) == sample);
  CHECK(keys_of(schema_of("plan")["properties"]) == keys_of(sample));
}

TEST_CASE("the campaign schema agrees with the reader, and has every option of solve") {
  require_agreement("campaign", sample_of("campaign.json"),
                    [](const std::string& file) { campaign::load_campaign(file); });
  Keys options;
  for (const SolveSetting& setting : solve_settings()) options.insert(setting.name);
  CHECK(keys_of(schema_of("campaign")["definitions"]["options"]["properties"]) == options);
}

}  // namespace eonplan::test
