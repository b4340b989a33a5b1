#include "tests/support/places.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

namespace eonplan::test {
namespace fs = std::filesystem;

namespace {
bool skipped = false;
}  // namespace

void skip(const std::string& why) {
  std::cout << "skipped: " << why << '\n';
  skipped = true;
}
bool anything_skipped() { return skipped; }

fs::path source_path(const std::string& relative) { return fs::path(EONPLAN_SOURCE_DIR) / relative; }
fs::path config_path(const std::string& name) { return source_path("configs/" + name + ".yaml"); }
fs::path program_path() { return fs::path(EONPLAN_BINARY_DIR) / "eonplan"; }

void put_solvers_on_path() {
  const char* path = std::getenv("PATH");
  if (path != nullptr) setenv("PATH", (std::string(path) + ":" EONPLAN_BINARY_DIR "/solvers/bin").c_str(), 1);
}

bool has_solver(const std::string& program) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::error_code unreadable;
    if (fs::exists(fs::path(folder) / program, unreadable)) return true;
  }
  skip(program + " is not installed; scripts/test takes it from conda-forge where there is micromamba");
  return false;
}

std::optional<fs::path> sample_path(const std::string& relative) {
  const char* folder = std::getenv("EONPLAN_SAMPLES");
  fs::path path = (folder != nullptr ? fs::path(folder) : source_path("../shared/samples")) / relative;
  if (fs::exists(path)) return path;
  skip("the sample " + relative + " is absent");
  return std::nullopt;
}

std::string contents(const fs::path& file) {
  const std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "eonplan-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

}  // namespace eonplan::test
