#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/key_columns.hpp"
#include "scenario/import/readers/link_fields.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/readers/table_fields.hpp"
#include "scenario/import/readers/tick_table.hpp"
#include "scenario/import/syntax/lists.hpp"
#include "scenario/import/syntax/table_numbers.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"

// A row is an SRLG and its links, or a link and its SRLGs.
namespace eonplan::formats {
namespace {

class SrlgTableReader {
 public:
  SrlgTableReader(const Source& source, const Table& table)
      : source_(source),
        table_(table),
        header_(header_or_usual(source, table)),
        columns_(source, Role::srlgs, header_.cells, header_.line),
        srlgs_(columns_.find_srlgs()),
        from_(columns_.find(Field::from)),
        to_(columns_.find(Field::to)),
        links_(columns_.find(Field::link)) {
    const MaybeColumn id =
        srlgs_.empty() ? columns_.find({Field::group, Field::id, Field::name}) : std::nullopt;
    if (id) srlgs_ = {id->index};
    const MaybeColumn first_member = links_ ? links_ : from_;
    if (srlgs_.empty() || !first_member) {
      source.fail(header_.line, "name the columns of the SRLGs and of their links with " +
                                    columns_.option("srlg=NAME,links=NAME"));
    }
    const auto is_length = [](const std::string& name) {
      return meaning_of(name).value_or(Meaning()).field == Field::length;
    };
    has_lengths_ = std::ranges::any_of(header_.cells, is_length);
    lists_links_ = has_lengths_ || first_member->index < srlgs_.front();
  }

  RawNetwork read() {
    if (!table_.header && !table_.rows.empty()) network_.doubtful_line = table_.rows.front().line;
    std::vector<std::string> srlgs, continued, without;
    // In a table of links, such columns are about the links.
    std::optional<KeyColumns> others;
    if (!has_lengths_)
      others.emplace(source_, columns_, keys::srlg_keys().shape(), std::set<std::string>{"id", "links"},
                     table_.rows, table_.delimiter);
    for (const Row& row : table_.rows) {
      // A cell that was merged over several rows is saved in the first of them only.
      const bool continues = !lists_links_ && row[srlgs_.front()].empty() && !srlgs.empty();
      if (!continues) srlgs = srlgs_in(row);
      if (continues) continued.push_back(std::to_string(row.line));
      if (srlgs.empty() && !has_lengths_) without.push_back(std::to_string(row.line));
      // Only a workbook shows whether such a cell is empty or merged.
      const bool may_be_empty = has_lengths_ || (lists_links_ && !row.numbers.empty());
      if (srlgs.empty() && !may_be_empty && row[srlgs_.front()].empty()) {
        source_.fail(row.line, "this row names no SRLG; write its id, or none");
      }
      for (const std::string& srlg : srlgs) {
        add_members(row, source_.name(srlg, row.line));
        if (others) network_.members.back().keys = others->read(row);
      }
    }
    if (!continued.empty()) {
      source_.note("took an empty SRLG cell as merged with the one above it (line " + first_few(continued) +
                   ")");
    }
    if (!without.empty())
      source_.note("skipped the rows that name no SRLG (line " + first_few(without) + ")");
    if (table_.header) note_unused(source_, columns_);
    return std::move(network_);
  }

 private:
  std::vector<std::string> srlgs_in(const Row& row) const {
    std::vector<std::string> all;
    for (const std::size_t column : srlgs_) {
      std::vector<std::string> ids = ids_in(source_, row[column], row.line);
      // At the head of its row, "Route 9, km 12" is one name, and "101, 102" two.
      const auto is_code = [](const std::string& id) {
        return id.find_first_of("0123456789") != std::string::npos && id.find(' ') == std::string::npos;
      };
      const bool is_list = lists_links_ || is_bracketed(row[column]) || std::ranges::all_of(ids, is_code);
      if (!is_list && ids.size() > 1) ids = {row[column]};
      for (const std::string& id : ids)
        all.push_back(id_in_column(id, header_[column], header_[srlgs_.front()]));
    }
    return all;
  }

  void add_members(const Row& row, const std::string& srlg) {
    if (links_ && !(from_ && to_ && cell_in(row, links_).empty()))
      return add_named_links(row, srlg, links_->index);
    require_two_nodes(source_, header_, row, from_, to_);
    add({srlg, row.line, RawMember::Kind::ends, 0, cell_in(row, from_), cell_in(row, to_)});
  }

  // The links may run on to the right, under no heading or under "link 2", "link 3" and so on.
  void add_named_links(const Row& row, const std::string& srlg, std::size_t first) {
    if (lists_links_) require_header_width(source_, header_, row);
    const std::size_t before = network_.members.size();
    for (std::size_t i = first; i < row.cells.size(); ++i) {
      const std::string heading = lower_case(header_[i]);
      const bool numbered = heading.starts_with("link") && looks_numeric(heading.substr(heading.size() - 1));
      if (row[i].empty() ||
          (i > first && ((!heading.empty() && !numbered) || std::ranges::count(srlgs_, i) > 0)))
        continue;
      columns_.use(i);
      add({srlg, row.line, RawMember::Kind::link_names, 0, row[i]});
    }
    if (network_.members.size() == before) source_.fail(row.line, "this row names no link");
  }

  void add(RawMember member) {
    source_.require_at_most(network_.members.size() + 1, limits::kSrlgMembers, "members of SRLGs",
                            member.line);
    source_.require_at_most(bytes_ += member.name.size() + member.other.size(), limits::kFileBytes,
                            "bytes in members of SRLGs", member.line);
    network_.members.push_back(std::move(member));
  }

  const Source& source_;
  const Table& table_;
  Row header_;
  Columns columns_;
  std::vector<std::size_t> srlgs_;
  MaybeColumn from_, to_, links_;
  bool lists_links_ = false, has_lengths_ = false;
  std::size_t bytes_ = 0;
  RawNetwork network_{"CSV"};
};

}  // namespace

RawNetwork read_srlg_table(const Source& source, const Table& table) {
  if (const std::optional<Table> ticked =
          source.options.has("srlg_columns") ? std::nullopt : rows_of_ticks(table)) {
    source.note("took it as a grid of links and SRLGs, and its cells as ticks");
    return SrlgTableReader(source, *ticked).read();
  }
  if (!table.header && !source.options.has("srlg_columns")) {
    source.note("found no header; took each row as an SRLG's id and then its links; see " +
                source.option("srlg_columns", "srlg=NAME,links=NAME"));
  }
  return SrlgTableReader(source, table).read();
}

}  // namespace eonplan::formats
