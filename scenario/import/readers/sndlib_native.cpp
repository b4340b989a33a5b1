#include <algorithm>

#include "scenario/import/readers/link_fields.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// Sections are NAME ( ... ), and in those that matter each line is one entry.
class SndlibReader {
 public:
  explicit SndlibReader(const Source& source) : source_(source) {}

  RawNetwork read(std::string_view text) {
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      ++line_;
      if (trim(line).starts_with('?')) {
        check_heading(line);
      } else {
        read_line(line.substr(0, line.find('#')));
      }
    }
    if (depth_ > 0) source_.fail(line_, in_quotes(section_) + " is never closed; is the file cut short?");
    for (RawDemand& demand : network_.demands) demand.rate.unit = unit_;
    network_.lists_nodes = !network_.nodes.empty();
    note_unread_sndlib(source_, unread_);
    return std::move(network_);
  }

 private:
  void check_heading(std::string_view line) const {
    for (const std::string kind : {"model", "solution"}) {
      if (line.find("type: " + kind) == std::string_view::npos) continue;
      source_.fail(line_, "this is an SNDlib " + kind + " file; give the network file");
    }
  }

  void read_line(std::string_view line) {
    if (trim(line).empty()) return;
    source_.require_at_most(++entries_, kListItems, "entries", line_);
    if (depth_ == 1 && section_ == "META" && trim(line) != ")") {  // free text, where brackets need not match
      const std::vector<std::string> pair = split_at(line, "=");
      if (pair.size() == 2 && lower_case(pair[0]) == "unit") unit_ = unit_named(Field::rate, pair[1]);
      return;
    }
    const std::vector<std::string> words = split_at(line, " \t()");
    if (depth_ == 0 && !words.empty()) {
      if (words.size() > 1) source_.fail(line_, "expected a section such as `NODES (` on a line of its own");
      section_ = words[0];
      if (hints_at_risks(section_)) note_unread_risks(source_, {section_});
    } else if (!words.empty()) {
      read_entry(words);
    }
    depth_ += std::ranges::count(line, '(') - std::ranges::count(line, ')');
    if (depth_ < 0) source_.fail(line_, "this ')' closes nothing");
    const bool is_flat = section_ == "NODES" || section_ == "LINKS" || section_ == "DEMANDS";
    if (is_flat && depth_ > 1) source_.fail(line_, "a '(' is not closed on its line");
    if (depth_ == 0 && words.size() == 1 && line.find_first_of("()") == std::string_view::npos) {
      source_.fail(line_, "expected '(' after " + in_quotes(section_));
    }
  }

  void read_entry(const std::vector<std::string>& words) {
    if (section_ == "NODES") {
      expect(words.size() == 1 || words.size() == 3, "ID ( LONGITUDE LATITUDE )");
      RawNode node{words[0], "", line_};
      if (words.size() == 3) {
        node.x = source_.number(words[1], line_, "a longitude");
        node.y = source_.number(words[2], line_, "a latitude");
      }
      network_.nodes.push_back(std::move(node));
    } else if (section_ == "LINKS") {
      const auto is_number = [](const std::string& word) { return parse_number(word).has_value(); };
      expect(words.size() >= 3 && std::all_of(words.begin() + 3, words.end(), is_number),
             "ID ( SOURCE TARGET ) and numbers");
      if (words.size() > 3 && parse_number(words[3]) > 0.0) unread_.insert("pre-installed capacities");
      network_.links.push_back({words[1], words[2], line_, Direction::unstated, std::nullopt, words[0]});
    } else if (section_ == "DEMANDS") {
      expect(words.size() == 6, "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
      const double value = source_.number(words[4], line_, "a demand's value").value_or(0);
      network_.demands.push_back({words[1], words[2], line_, {value, {}}});
      if (parse_number(words[5])) unread_.insert("limits on hops");
    } else if (section_ == "ADMISSIBLE_PATHS") {
      unread_.insert("admissible paths");
    }
  }

  void expect(bool holds, const std::string& form) const {
    if (!holds) source_.fail(line_, "a line of " + section_ + " must be " + form);
  }

  const Source& source_;
  RawNetwork network_{"SNDlib native"};
  Unit unit_;
  std::set<std::string> unread_;
  std::string section_;
  std::ptrdiff_t depth_ = 0;
  std::size_t entries_ = 0;
  int line_ = 0;
};

}  // namespace

void note_unread_sndlib(const Source& source, const std::set<std::string>& unread) {
  if (!unread.empty()) source.note("not read: " + first_few({unread.begin(), unread.end()}));
}

RawNetwork read_sndlib_native(const Source& source, std::string_view text) {
  return SndlibReader(source).read(text);
}

}  // namespace eonplan::formats
