#include "scenario/gnpy/measurement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "scenario/gnpy/response.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::gnpy {
namespace {

constexpr const char* kMeasureAgain = "; run `eonplan export --to gnpy --measure` again, and then GNPy";

double noise_at(double snr_db) { return std::pow(10.0, -std::clamp(snr_db, -300.0, 300.0) / 10); }

// Of a whole path, with its transmitter and ROADMs.
struct PathNoise {
  double all = 0;
  std::optional<double> linear;  // without NLI; only where both are means over the band
};

std::optional<PathNoise> noise_in(const Response& response) {
  constexpr double kRoundingDb = 0.005;
  if (const std::optional<double> worst = response.metric(kWorstGsnr))
    return PathNoise{noise_at(*worst - kRoundingDb)};
  const std::optional<double> mean = response.metric(kMeanGsnr);
  if (!mean) return std::nullopt;
  const std::optional<double> osnr = response.metric(kMeanOsnr);
  return PathNoise{noise_at(*mean - kRoundingDb), osnr ? noise_at(*osnr) : 0};
}

// GNPy judges by its worst channel. With flat amplifiers over the C band, that has up to so much more ASE and
// NLI than the mean; docs/optics.md has the figures.
double link_noise(const PathNoise& path, const Probe& probe) {
  constexpr double kMoreAseDb = 0.06, kMoreNliDb = 0.33;
  const double ends = probe.way->end_noise + noise_at(probe.mode->tx_osnr_db);
  double noise = std::max(0.0, path.all - ends);
  if (path.linear) {
    const double ase = std::clamp(*path.linear - ends, 0.0, noise);
    noise = ase / noise_at(kMoreAseDb) + (noise - ase) / noise_at(kMoreNliDb);
  }
  return noise + probe.way->express_noise;
}

// A ROADM levels signal and noise together, so each link's noise leaves less signal for the next: what adds
// up is log(1 + noise within the carrier). This scales it to be exact at the modulation's limit, and safe
// below.
double with_droop(double noise, const Modulation& modulation, const Optics& optics) {
  const double width = modulation.baud_gbd / 12.5;
  const double limit = noise_at(modulation.osnr_db.value_or(0) + optics.margin_db);
  return std::max(noise, limit * std::log1p(width * noise) / std::log1p(width * limit));
}

std::string without_stamp(const std::string& id) { return id.substr(0, id.rfind(':')); }

// By id. A later file takes the place of an earlier one.
std::map<std::string, PathNoise> read_answers(const std::vector<std::string>& files,
                                              const std::vector<Probe>& probes) {
  std::set<std::string> wanted;
  for (const Probe& probe : probes) wanted.insert(without_stamp(probe.id));
  std::map<std::string, PathNoise> answers;
  std::map<std::string, std::string> file_of;
  for (const std::string& file : files) {
    std::error_code ignored;
    if (!std::filesystem::exists(file, ignored) && !ignored) {
      throw InputError(
          file, 0,
          "there is no such file; to make it, run `eonplan export --to gnpy --measure`, and then GNPy");
    }
    bool has_any = false;
    for_each_response(file, [&](const Response& response) {
      const std::string id = response.whole.get("response-id").text();
      const std::optional<PathNoise> noise = noise_in(response);
      if (!noise || !wanted.contains(without_stamp(id))) return;
      has_any = true;
      answers.insert_or_assign(id, *noise);
      file_of[without_stamp(id)] = file;
    });
    if (!has_any)
      throw InputError(file, 0, std::string("it measures no link of this scenario") + kMeasureAgain);
  }
  for (const Probe& probe : probes) {
    const auto stale = file_of.find(without_stamp(probe.id));
    if (stale == file_of.end() || answers.contains(probe.id)) continue;
    throw InputError(
        stale->second, 0,
        fmt::format("the link from {} to {}, or the equipment, has changed since it was measured{}",
                    probe.way->from, probe.way->to, kMeasureAgain));
  }
  return answers;
}

}  // namespace

std::vector<Probe> probes_of(const Scenario& scenario, const Originals& originals) {
  if (!originals.has_both()) {
    throw InputError(fmt::format("GNPy measures links on its own files, and the scenario names no {}",
                                 originals.topology
                                     ? "equipment; give it as modulations.file or gnpy.equipment"
                                     : "topology; give it as network.file or gnpy.topology"));
  }
  std::vector<Probe> probes;
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) {
    const Mode* mode = originals.mode(scenario, scenario.modulations[m]);
    for (int e = 0; mode != nullptr && e < std::ssize(scenario.links); ++e) {
      if (!originals.can_measure(scenario, e)) continue;
      for (const Way& way : originals.ways.at(scenario.links[e].id)) {
        probes.push_back({fmt::format("{}:{:g}GBd:{:g}GHz:{}:{}", way.hop, mode->baud_gbd,
                                      spacing_ghz(scenario, scenario.modulations[m]), mode->stamp, way.stamp),
                          e, m, &way, mode});
      }
    }
  }
  if (probes.empty()) {
    throw InputError(fmt::format(
        "there is nothing for GNPy to measure: that needs a link that is in {} in both directions, and a "
        "modulation that is a mode of {}",
        originals.topology_file, originals.equipment_file));
  }
  return probes;
}

void read_measurements(const std::vector<std::string>& files, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  target.files.insert(target.files.end(), files.begin(), files.end());
  const std::vector<Probe> probes = probes_of(scenario, target.originals);
  const std::map<std::string, PathNoise> answers = read_answers(files, probes);
  // The two directions of a link are neighbours.
  for (std::size_t i = 0; i + 1 < probes.size(); i += 2) {
    const auto there = answers.find(probes[i].id), back = answers.find(probes[i + 1].id);
    if (there == answers.end() || back == answers.end()) continue;
    if (there->second.linear) target.originals.has_mean_channels = true;
    const Modulation& modulation = scenario.modulations[probes[i].modulation];
    const double noise =
        with_droop(std::max(link_noise(there->second, probes[i]), link_noise(back->second, probes[i + 1])),
                   modulation, scenario.optics);
    std::vector<MeasuredGsnr>& measured = scenario.links[probes[i].link].line.measured;
    std::erase_if(measured, [&](const MeasuredGsnr& one) { return one.modulation == modulation.name; });
    measured.push_back(
        {modulation.name, std::clamp(std::floor(-1e4 * std::log10(noise)) / 1e3, 0.0, limits::kDecibels)});
  }
}

}  // namespace eonplan::gnpy
