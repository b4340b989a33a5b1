#include "runners/campaign/output/drawing.hpp"

#include <fmt/core.h>

#include <fstream>

#include "runners/campaign/files.hpp"
#include "runners/campaign/output/charts.hpp"
#include "runners/campaign/tool.hpp"
#include "runners/solvers/process.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/output_file.hpp"

namespace eonplan::campaign {
namespace fs = std::filesystem;
namespace {

bool is_our_script(const fs::path& file) {
  std::ifstream in(file);
  std::string line;
  return file.extension() == ".gp" && std::getline(in, line) && line.starts_with(plots::kScriptMark);
}

void draw(const fs::path& gnuplot, const fs::path& folder, const std::string& name, bool as_pdf,
          const Request& request) {
  const std::string file = name + (as_pdf ? ".pdf" : ".svg");
  std::vector<std::string> command{gnuplot, "--default-settings", name + ".gp"};
  if (as_pdf) command.insert(command.end() - 1, {"-e", plots::kAsPdf});
  try {
    const std::string picture = run_tool(command, folder);
    // gnuplot does not notice a full disk.
    if (picture.rfind(as_pdf ? "%%EOF" : "</svg>") == std::string::npos)
      throw Fault("gnuplot's output is cut short");
    write_file(folder / file, picture);
  } catch (const Fault& fault) {
    request.say(fmt::format("note: plots/{} was not drawn: {}", file, fault.what()));
  }
}

}  // namespace

void remove_plots(const fs::path& folder) {
  remove_temporaries(folder / "plots");
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / "plots", absent)) {
    if (!is_our_script(entry.path())) continue;
    for (const char* ending : {"svg", "pdf", "csv", "gp"})
      fs::remove(fs::path(entry.path()).replace_extension(ending));
  }
}

void draw_plots(const Ledger& ledger, const Request& request) {
  const fs::path folder = ledger.folder() / "plots";
  const std::optional<fs::path> gnuplot = find_program("gnuplot");
  bool any = false;
  for (const PlotSpec& spec : ledger.campaign().plots) {
    const plots::Chart chart = make_chart(ledger, spec);
    if (chart.series.empty()) continue;
    any = true;
    make_folder(folder);
    write_file(folder / (spec.name + ".gp"), plots::gnuplot_script(chart, spec.name));
    write_file(folder / (spec.name + ".csv"), plots::chart_csv(chart));
    if (!gnuplot) continue;
    for (const bool as_pdf : {false, true}) draw(*gnuplot, folder, spec.name, as_pdf, request);
  }
  if (any && !gnuplot) {
    request.say(
        "note: gnuplot is not on PATH, so plots/ holds data and scripts but no SVG or PDF; install it "
        "(Debian: apt "
        "install gnuplot-nox) and run the same command again");
  }
}

}  // namespace eonplan::campaign
