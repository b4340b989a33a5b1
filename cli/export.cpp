#include "report/gnpy/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/inputs.hpp"
#include "cli/json_output.hpp"
#include "report/geojson.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"
#include "validator/failure.hpp"

namespace eonplan::cli {
namespace {

struct ExportArguments {
  ScenarioInput scenario;
  std::string plan, tool, folder;
  std::vector<std::string> risks;
  bool few_failures = false, json = false;
};

std::vector<int> risks_to_export(const rules::Traffic& traffic, const ExportArguments& arguments) {
  if (!arguments.risks.empty()) return find_risks(traffic, arguments.risks);
  if (arguments.few_failures) return gnpy::risks_lighting_every_backup(traffic);
  std::vector<int> risks;
  for (int r = 0; r < traffic.risks.size() && traffic.risks.guarded(r); ++r) risks.push_back(r);
  return risks;
}

// They would be taken for this plan's.
void note_older_requests(const std::filesystem::path& folder, const std::vector<std::string>& written) {
  std::vector<std::string> older;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("requests-") && std::ranges::count(written, name) == 0) older.push_back(name);
  }
  std::ranges::sort(older);
  if (!older.empty())
    print_notes({"the folder also holds requests that are not from this export: " + first_few(older, 3)});
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder, 0, "cannot be made a folder: " + error.message() + "; choose another");
}

ExitCode export_geojson(const ExportArguments& arguments, const LoadedScenario& loaded,
                        const std::vector<GeoJsonLayer>& layers) {
  const std::filesystem::path output = arguments.folder;
  const bool is_one_file = output.extension() == ".geojson" || output.extension() == ".json";
  std::vector<std::string> files;
  if (is_one_file) {
    files.push_back(output);
  } else {
    make_folder(output);
    for (const GeoJsonLayer& layer : layers) files.push_back(output / (layer.name + ".geojson"));
  }
  for (const std::string& file : files) refuse_overwriting(file, loaded.files);
  for (std::size_t i = 0; i < files.size(); ++i)
    write_file(files[i], feature_collection(std::span(layers).subspan(i, is_one_file ? layers.size() : 1)));
  if (arguments.json) {
    print_json({{"format", 1}, {"files", files}});
  } else {
    fmt::print("Wrote {}\n", first_few(files));
  }
  return ExitCode::done;
}

ExitCode run_export(const ExportArguments& arguments) {
  if (arguments.few_failures && !arguments.risks.empty())
    throw InputError("--fail and --few-failures each choose the failures; give one of them");
  if (arguments.tool != "gnpy" && (arguments.few_failures || !arguments.risks.empty()))
    throw InputError("--fail and --few-failures go with --to gnpy");
  LoadedScenario loaded = arguments.scenario.load();
  loaded.files.emplace_back(arguments.plan);
  const Scenario& scenario = loaded.scenario;
  const Plan plan = load_plan_of(loaded.scenario, arguments.plan);
  const Validation validation = validate(scenario, plan);
  if (!validation.valid()) {
    throw Error(ExitCode::invalid_plan,
                fmt::format("{}: the plan is invalid, so nothing was exported; `eonplan validate` lists {}",
                            arguments.plan, counted(validation.violations.size(), "violation")));
  }
  const rules::Traffic traffic(scenario, plan);
  if (arguments.tool == "geojson")
    return export_geojson(arguments, loaded, geojson_layers(traffic, validation));
  print_notes(gnpy::check_exportable(traffic));
  const std::vector<gnpy::RequestFile> requests =
      gnpy::request_files(traffic, risks_to_export(traffic, arguments));
  std::vector<std::string> names;
  names.reserve(requests.size());
  for (const gnpy::RequestFile& file : requests) names.push_back(file.name);

  const std::filesystem::path folder = arguments.folder, topology = folder / "topology.json",
                              equipment = folder / "equipment.json";
  make_folder(folder);
  refuse_overwriting(topology, loaded.files);
  refuse_overwriting(equipment, loaded.files);
  for (const std::string& name : names) refuse_overwriting(folder / name, loaded.files);
  write_file(topology, gnpy::topology_json(scenario));
  write_file(equipment, gnpy::equipment_json(scenario, validation));
  for (const gnpy::RequestFile& file : requests) write_file(folder / file.name, file.text());
  note_older_requests(folder, names);

  if (arguments.json) {
    print_json({{"format", 1},
                {"folder", arguments.folder},
                {"topology", topology.filename().string()},
                {"equipment", equipment.filename().string()},
                {"requests", names}});
  } else {
    fmt::print(
        "Wrote the topology, the equipment and {} of requests to {}. For each of those:\n"
        "  gnpy-path-request {} {} -e {} -o response.json\n"
        "Then give the responses to `eonplan validate` with --gnpy.\n",
        counted(names.size(), "file"), arguments.folder, topology.string(),
        (folder / "requests-rest.json").string(), equipment.string());
  }
  return ExitCode::done;
}

}  // namespace

Command export_command() {
  const auto arguments = std::make_shared<ExportArguments>();
  return {
      .name = "export",
      .summary = "Write a plan for GNPy, or as GeoJSON for a GIS",
      .options = {arguments->scenario.file_argument(),
                  argument("PLAN", "The plan, a JSON file", arguments->plan),
                  required(choice_option("--to", {"gnpy", "geojson"}, "The tool or format to write for",
                                         arguments->tool)),
                  required(text_option("-o,--output", "DIR", "The folder to write to; or one .geojson file",
                                       arguments->folder)),
                  list_option("--fail", "RISK",
                              "Write the requests of this failure only, not of every one; may be repeated",
                              arguments->risks),
                  flag("--few-failures", "Write only enough failures to light every backup once",
                       arguments->few_failures),
                  arguments->scenario.set_option(), json_flag(arguments->json)},
      .examples = {"eonplan export configs/coronet-openroadm.yaml plan.json --to gnpy -o gnpy",
                   "eonplan export configs/coronet-openroadm.yaml plan.json --to geojson -o map"},
      .run = [arguments] { return run_export(*arguments); }};
}

}  // namespace eonplan::cli
