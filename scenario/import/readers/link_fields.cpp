#include "scenario/import/readers/link_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/readers/tick_table.hpp"
#include "scenario/import/syntax/lists.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// "Duct id" and "ducts 2" are both "duct".
std::string kind_of_group(const std::string& column) {
  std::string kind = squashed(column);
  kind.erase(kind.find_last_not_of("0123456789") + 1);
  for (const std::string_view ending : {"s", "id"}) {
    if (kind.ends_with(ending)) kind.resize(kind.size() - ending.size());
  }
  return kind;
}

}  // namespace

std::set<std::string> link_fields() { return {"id", "from", "to", "km", "slots"}; }
std::set<std::string> node_fields() { return {"id", "name", "lat", "lon", "x", "y"}; }

std::optional<int> slots_in(const Source& source, std::string_view text, int line) {
  if (is_blank(text)) return std::nullopt;
  const std::optional<long long> slots = parse_integer(text);
  if (slots && *slots >= 1 && *slots <= limits::kSlots) return static_cast<int>(*slots);
  source.fail(line, fmt::format("a link's slots must be a whole number from 1 to {}, not {}", limits::kSlots,
                                in_quotes(text)));
}

void note_unread_risks(const Source& source, const std::vector<std::string>& keys) {
  if (keys.empty()) return;
  source.note(fmt::format("{} may hold SRLGs, but is not read; list them in a table, and give it as {}",
                          quoted_list(keys),
                          source.options.on_command_line ? "--srlgs" : "`srlgs: {file: ...}`"));
}

std::string id_in_column(const std::string& id, const std::string& column, const std::string& first_column) {
  const std::string kind = kind_of_group(column);
  return parse_number(id) && kind != kind_of_group(first_column) ? std::string(trim(kind + " " + id)) : id;
}

Memberships::Memberships(const Source& source, Columns& columns)
    : source_(source), all_(columns), columns_(columns.find_srlgs()) {
  constexpr std::size_t kMostColumns = 1000;
  source.require_at_most(columns_.size(), kMostColumns, "columns of SRLGs");
}

void Memberships::add(const RawNetwork& network, std::size_t column, std::string_view text) {
  const int line = network.links.back().line, link = static_cast<int>(network.links.size()) - 1;
  for (std::string& id : ids_in(source_, text, line)) {
    found_.push_back({column, {std::move(id), line, RawMember::Kind::own_link, link}});
    source_.require_at_most(found_.size(), limits::kSrlgMembers, "members of SRLGs", line);
  }
}

void Memberships::finish(RawNetwork& network) {
  const std::vector<std::string>& names = all_.names();
  const auto is_flag = [](const auto& one) {
    return is_tick(one.second.srlg) || parse_number(one.second.srlg) == 0.0;
  };
  const auto is_further = [&](const auto& one) { return names[one.first] != names[columns_.front()]; };
  const bool are_ticks = std::ranges::any_of(found_, is_further) && std::ranges::all_of(found_, is_flag);
  if (are_ticks) source_.note("took each column of SRLGs as one SRLG, and its cells as ticks");
  for (auto& [column, member] : found_) {
    if (are_ticks && !is_tick(member.srlg)) continue;
    member.srlg =
        are_ticks ? names[column] : id_in_column(member.srlg, names[column], names[columns_.front()]);
    network.members.push_back(std::move(member));
  }
  std::vector<std::string> unused = all_.unused();
  std::erase_if(unused, [](const std::string& name) { return !hints_at_risks(name); });
  if (!unused.empty()) {
    source_.note(fmt::format(
        "{} may hold SRLGs, but is not used; if so, give {}", quoted_list(unused),
        all_.option((columns_.empty() ? "" : "srlg=" + names[columns_.front()] + ",") + "srlg=NAME")));
  }
  network.risk_keys.insert(unused.begin(), unused.end());
  for (const std::size_t column : columns_) network.risk_keys.insert(names[column]);
}

}  // namespace eonplan::formats
