#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/options.hpp"
#include "scenario/yaml/tree.hpp"

namespace eonplan::formats {

// Cells, tags, attributes or JSON values in one file. It bounds the memory that reading takes.
inline constexpr std::size_t kFileValues = 4'000'000;
inline constexpr std::size_t kListItems = 1'000'000;  // rows of a table too
inline constexpr std::size_t kSheets = 1000;

// Stand for cells of a workbook that hold neither a name nor an amount.
inline constexpr const char* kDateCell = "#DATE!";
inline constexpr const char* kUncalculatedCell = "#UNCALCULATED!";

// What is wanted of a file. A table's columns mean different things for each.
enum class Role { network, nodes, srlgs, demands };

// Keys of a scenario with their values, as a file states them for one item.
using Stated = std::vector<yaml::Tree>;

// A file being read: where its guesses and its errors go.
struct Source {
  std::string file;
  Role role = Role::network;
  ImportOptions options;
  std::vector<std::string>* notes = nullptr;
  bool wants_priorities = false;  // elsewhere such a column decides nothing, and may hold anything
  Stated defaults;                // the keys beside `file`, for the items of its role
  std::size_t room = 1;           // a factor on the limits of a workbook, for those that eonplan writes

  bool has_default(std::string_view key) const;

  void note(const std::string& message) const;
  [[noreturn]] void fail(int line, const std::string& message) const;
  std::string option(const std::string& name, const std::string& value) const {
    return options.spell(name, value);
  }

  // Nothing for an empty text or a word such as NaN; fails for any other that is no number.
  std::optional<double> number(std::string_view text, int line, std::string_view what) const;
  void require_at_most(std::size_t count, std::size_t most, std::string_view things, int line = 0) const;
  // Fails for a spreadsheet's #REF! and the like.
  void refuse_error_cell(std::string_view text, int line) const;
  // A node's, link's, SRLG's or demand's name, on one line and of a length that a scenario may hold.
  std::string name(std::string_view text, int line) const;
};

// Whether a cell or attribute says that it has no value.
bool is_blank(std::string_view text);

// "'A', 'B' and 3 more".
std::string quoted_list(const std::vector<std::string>& names, std::size_t most = 8);

// Calls `visit` with each line that is not empty, trimmed, and its number; or `comment`, if it begins with
// '#'.
using LineVisitor = std::function<void(std::string_view line, int number)>;
void for_each_line(std::string_view text, const LineVisitor& visit, const LineVisitor& comment = nullptr);
// For comments in the shape of data, since a name may begin with '#'.
void note_commented_rows(const Source& source, const std::vector<std::string>& lines);

// The parts between any of the separators, trimmed, without the empty ones.
std::vector<std::string> split_at(std::string_view text, std::string_view separators);

}  // namespace eonplan::formats
