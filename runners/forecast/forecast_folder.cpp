#include "runners/forecast/forecast_folder.hpp"

#include "report/forecast/forecast_output.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::forecast {
namespace fs = std::filesystem;

namespace {
constexpr const char *kJson = "forecast.json", *kWorkbook = "forecast.xlsx", *kPage = "forecast.html";
}  // namespace

Folder::Folder(fs::path path, const Years& span, const std::vector<fs::path>& inputs)
    : path_(std::move(path)), span_(span) {
  if (path_.empty()) throw InputError("the name of the forecast's folder is empty; give one");
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw InputError(path_, 0, "cannot be made a folder: " + error.message() + "; choose another");
  for (const fs::path& file : files_from(span.from)) {
    for (const fs::path& input : inputs) {
      if (fs::equivalent(file, input, error))
        throw InputError(file, 0,
                         "the scenario is read from that file; choose another folder for the forecast");
    }
    require_writable(file);
  }
}

fs::path scenario_file(const fs::path& folder, int year) { return folder / (std::to_string(year) + ".yaml"); }
fs::path plan_file(const fs::path& folder, int year) { return folder / (std::to_string(year) + ".json"); }

// Plans come before their scenarios, so that a removal that is cut short leaves no plan by itself.
std::vector<fs::path> Folder::files_from(int year) const {
  std::vector<fs::path> files{path_ / kJson, path_ / kWorkbook, path_ / kPage};
  for (int later = span_.to; later >= year; --later)
    files.insert(files.end(), {plan_file(path_, later), scenario_file(path_, later)});
  return files;
}

std::optional<Plan> Folder::saved_plan(int year, const std::string& yaml) const {
  try {
    if (read_bytes(scenario_file(path_, year)) == yaml) return load_plan(plan_file(path_, year));
  } catch (const InputError&) {
    // A file that is missing or damaged is made again.
  }
  return std::nullopt;
}

void Folder::begin_year(int year, const std::string& yaml) const {
  for (const fs::path& file : files_from(year)) {
    std::error_code error;
    fs::remove(file, error);
    if (error)
      throw InputError(file, 0, "cannot be replaced: " + error.message() + "; choose another folder");
  }
  write_file(scenario_file(path_, year), yaml);
}

void Folder::write_summaries(const Forecast& forecast, const Scenario& all) const {
  if (forecast.years.empty()) return;
  write_file(path_ / kJson, forecast_json(forecast));
  write_file(path_ / kWorkbook, forecast_workbook(forecast));
  write_file(path_ / kPage, forecast_html(forecast, all));
}

}  // namespace eonplan::forecast
