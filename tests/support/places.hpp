#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace eonplan::test {

std::filesystem::path source_path(const std::string& relative);
std::filesystem::path config_path(const std::string& name);  // "trap" gives configs/trap.yaml
std::filesystem::path program_path();

// Says why the test, or a part of it, is left out. Unless it also fails, ctest shows it as skipped.
void skip(const std::string& why);
bool anything_skipped();

// Adds the folder in which scripts/test installs HiGHS and SCIP to the end of PATH.
void put_solvers_on_path();
// Where the program is not on PATH this says that the test is skipped.
bool has_solver(const std::string& program);

// A file or folder of other people's samples, kept beside the checkout or in $EONPLAN_SAMPLES.
// Where it is absent this says that the test is skipped.
std::optional<std::filesystem::path> sample_path(const std::string& relative);

std::string contents(const std::filesystem::path& file);

// A folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }
  // Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

}  // namespace eonplan::test
