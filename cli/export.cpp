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
  bool few_failures = false, measure = false, json = false;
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
    print_notes(
        {folder.string() + " also holds requests that are not from this export: " + first_few(older, 3)});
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

// A path as a shell takes it.
std::string as_typed(const std::filesystem::path& file) {
  std::string path = file.lexically_normal();
  if (path.find_first_of(" \t\"'$&()*;<>?[\\`|#~") == std::string::npos) return path;
  std::string quoted;
  for (const char one : path) quoted += one == '\'' ? std::string("'\\''") : std::string(1, one);
  return "'" + quoted + "'";
}

std::string gnpy_command(const std::filesystem::path& topology, const std::filesystem::path& requests,
                         const std::filesystem::path& equipment, const std::filesystem::path& response) {
  return fmt::format("  gnpy-path-request {} {} -e {} -o {}\n", as_typed(topology), as_typed(requests),
                     as_typed(equipment), as_typed(response));
}

ExitCode export_measuring_requests(const ExportArguments& arguments) {
  if (arguments.tool != "gnpy" || !arguments.plan.empty() || arguments.few_failures ||
      !arguments.risks.empty())
    throw InputError("--measure goes with --to gnpy, and with no plan and no failures");
  // The responses that the scenario names may be missing or out of date.
  ScenarioInput input = arguments.scenario;
  input.overrides.emplace_back("gnpy.measured=");
  LoadedScenario loaded = load_scenario(input.file, input.overrides);
  std::erase_if(loaded.notes, [](const std::string& note) { return note.ends_with("--measure`"); });
  print_notes(loaded.notes);
  const gnpy::Originals& originals = loaded.originals;
  const auto [text, count] = gnpy::measuring_requests(loaded.scenario, originals);
  const std::filesystem::path folder = arguments.folder, file = folder / "links.json";
  make_folder(folder);
  refuse_overwriting(file, loaded.files);
  write_file(file, text);
  if (arguments.json) {
    print_json({{"format", 1},
                {"folder", arguments.folder},
                {"topology", originals.topology_file},
                {"equipment", originals.equipment_file},
                {"requests", std::vector{file.filename().string()}}});
  } else {
    fmt::print(
        "Wrote {} to {}. Run:\n{}The scenario must name the response, as gnpy.measured.\n",
        counted(count, "request"), file.string(),
        gnpy_command(originals.topology_file, file, originals.equipment_file, folder / "measured.json"));
  }
  return ExitCode::done;
}

// The requests for one topology and equipment, in a folder of their own.
struct RequestFolder {
  std::filesystem::path folder;
  std::vector<gnpy::RequestFile> files;

  std::vector<std::string> names() const {
    std::vector<std::string> all;
    all.reserve(files.size());
    for (const gnpy::RequestFile& file : files) all.push_back(file.name);
    return all;
  }
};

ExitCode export_gnpy(const ExportArguments& arguments, const LoadedScenario& loaded,
                     const rules::Traffic& traffic, const Validation& validation) {
  gnpy::check_exportable(traffic);
  const gnpy::Originals& originals = loaded.originals;
  const std::string hindrance = gnpy::why_not_on_originals(traffic, originals);
  if (!hindrance.empty() && (originals.topology || originals.equipment))
    print_notes({"wrote no requests for the original files: " + hindrance});
  print_notes(gnpy::export_notes(traffic, hindrance.empty()));

  const std::vector<int> risks = risks_to_export(traffic, arguments);
  const gnpy::FileNames own_names(loaded.scenario), original_names(loaded.scenario, &originals);
  const RequestFolder own{arguments.folder, gnpy::request_files(traffic, risks, own_names)};
  RequestFolder original{own.folder / "original"};
  if (hindrance.empty()) original.files = gnpy::request_files(traffic, risks, original_names);
  const std::filesystem::path topology = own.folder / "topology.json",
                              equipment = own.folder / "equipment.json";
  make_folder(hindrance.empty() ? original.folder : own.folder);
  refuse_overwriting(topology, loaded.files);
  refuse_overwriting(equipment, loaded.files);
  for (const RequestFolder& set : {own, original}) {
    for (const std::string& name : set.names()) refuse_overwriting(set.folder / name, loaded.files);
  }
  write_file(topology, gnpy::topology_json(loaded.scenario));
  write_file(equipment, gnpy::equipment_json(loaded.scenario, validation));
  for (const RequestFolder& set : {own, original}) {
    for (const gnpy::RequestFile& file : set.files) write_file(set.folder / file.name, file.text());
    note_older_requests(set.folder, set.names());
  }

  if (arguments.json) {
    nlohmann::ordered_json on_originals;
    if (hindrance.empty()) {
      on_originals = {{"folder", original.folder.string()},
                      {"topology", originals.topology_file},
                      {"equipment", originals.equipment_file},
                      {"requests", original.names()}};
    }
    print_json({{"format", 1},
                {"folder", arguments.folder},
                {"topology", topology.filename().string()},
                {"equipment", equipment.filename().string()},
                {"requests", own.names()},
                {"original", on_originals}});
    return ExitCode::done;
  }
  fmt::print("Wrote the topology, the equipment and {} of requests to {}.", counted(own.files.size(), "file"),
             arguments.folder);
  if (hindrance.empty()) {
    fmt::print(
        " They hold eonplan's own assumptions.\nWrote {} of requests for your own files to {}. For each of "
        "those:\n{}",
        counted(original.files.size(), "file"), original.folder.string(),
        gnpy_command(originals.topology_file, original.folder / "requests-rest.json",
                     originals.equipment_file, original.folder / "response-rest.json"));
  } else {
    fmt::print(" For each of those:\n{}",
               gnpy_command(topology, own.folder / "requests-rest.json", equipment, "response.json"));
  }
  fmt::print("Then give the responses to `eonplan validate` with --require-answers --gnpy.\n");
  return ExitCode::done;
}

ExitCode run_export(const ExportArguments& arguments) {
  if (arguments.measure) return export_measuring_requests(arguments);
  if (arguments.plan.empty()) throw InputError("PLAN is required, unless --measure is given");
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
  return export_gnpy(arguments, loaded, traffic, validation);
}

}  // namespace

Command export_command() {
  const auto arguments = std::make_shared<ExportArguments>();
  return {
      .name = "export",
      .summary = "Write a plan for GNPy, or as GeoJSON for a GIS",
      .options = {arguments->scenario.file_argument(),
                  text_option("PLAN", "", "The plan, a JSON file; none with --measure", arguments->plan),
                  required(choice_option("--to", {"gnpy", "geojson"}, "The tool or format to write for",
                                         arguments->tool)),
                  required(text_option("-o,--output", "DIR", "The folder to write to; or one .geojson file",
                                       arguments->folder)),
                  list_option("--fail", "RISK",
                              "Write the requests of this failure only, not of every one; may be repeated",
                              arguments->risks),
                  flag("--few-failures", "Write only enough failures to light every backup once",
                       arguments->few_failures),
                  flag("--measure", "Write requests that have GNPy measure each link, in place of a plan's",
                       arguments->measure),
                  arguments->scenario.set_option(), json_flag(arguments->json)},
      .examples = {"eonplan export configs/coronet-openroadm.yaml plan.json --to gnpy -o gnpy",
                   "eonplan export configs/coronet-openroadm.yaml plan.json --to geojson -o map"},
      .run = [arguments] { return run_export(*arguments); }};
}

}  // namespace eonplan::cli
