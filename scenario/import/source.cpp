#include "scenario/import/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {

void Source::note(const std::string& message) const {
  notes->push_back(std::filesystem::path(file).filename().string() + ": " + message);
}

bool Source::has_default(std::string_view key) const {
  return std::ranges::count(defaults, key, &yaml::Tree::key) > 0;
}

void Source::fail(int line, const std::string& message) const { throw InputError(file, line, message); }

std::optional<double> Source::number(std::string_view text, int line, std::string_view what) const {
  const std::optional<double> value = parse_number(text);
  if (value || is_blank(text)) return value;
  fail(line, fmt::format("{} must be a number, not {}", what, in_quotes(text)));
}

void Source::require_at_most(std::size_t count, std::size_t most, std::string_view things, int line) const {
  if (count > most) fail(line, fmt::format("more than {} {}, which is the limit", most, things));
}

void Source::refuse_error_cell(std::string_view text, int line) const {
  if (text == kDateCell) fail(line, "a cell holds a date; format it as text or a number, and type it again");
  if (text == kUncalculatedCell) {
    fail(line, "a formula has no saved result; open the workbook in a spreadsheet program and save it");
  }
  for (const std::string_view error :
       {"#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"}) {
    if (text == error) fail(line, "a cell holds the error " + in_quotes(text) + "; mend its formula");
  }
}

std::string Source::name(std::string_view text, int line) const {
  refuse_error_cell(text, line);
  // Leaves room for the FROM-TO#2 that is made of two names.
  constexpr std::size_t kLongest = limits::kNameBytes / 2 - 20;
  require_at_most(text.size(), kLongest, "bytes in a name", line);
  std::string plain(text);
  std::ranges::replace_if(
      plain, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  if (!is_utf8(plain)) fail(line, "a name holds a character that does not exist");
  return std::string(trim(plain));
}

bool is_blank(std::string_view text) {
  static const std::set<std::string> kWords{"",     "-",    "--",     "\u2013", "\u2014", "nan",
                                            "none", "null", "nil",    "n/a",    "na",     "n.a.",
                                            "#n/a", "<na>", "(none)", "(blank)"};
  return kWords.contains(lower_case(trim(text)));
}

std::string quoted_list(const std::vector<std::string>& names, std::size_t most) {
  std::vector<std::string> quoted(names.size());
  for (std::size_t i = 0; i < std::min(most, names.size()); ++i) quoted[i] = in_quotes(names[i]);
  return first_few(quoted, most);
}

void for_each_line(std::string_view text, const LineVisitor& visit, const LineVisitor& comment) {
  for (int number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1);
    const std::string_view line = trim(text.substr(0, end + 1));
    text.remove_prefix(end + 1);
    const LineVisitor& take = line.starts_with('#') ? comment : visit;
    if (!line.empty() && take) take(line, number);
  }
}

void note_commented_rows(const Source& source, const std::vector<std::string>& lines) {
  if (lines.empty()) return;
  source.note(fmt::format("skipped {} beginning with '#' (line {}); put a name like that in double quotes",
                          counted(lines.size(), "row"), first_few(lines)));
}

std::vector<std::string> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view part = trim(text.substr(start, end - start));
    if (!part.empty()) parts.emplace_back(part);
    if (parts.size() > kFileValues) throw InputError("a list holds more values than the limit for a file");
    start = end + 1;
  }
  return parts;
}

}  // namespace eonplan::formats
