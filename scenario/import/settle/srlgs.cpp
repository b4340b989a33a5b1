#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/stated_keys.hpp"
#include "scenario/import/syntax/lists.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::formats {
namespace {

// pandas writes 101 as 101.0 in a column that has gaps, but not within a list.
std::string srlg_key(const std::string& id) {
  return id.ends_with(".0") && parse_integer(id) ? id.substr(0, id.size() - 2) : normal_form(id);
}

class SrlgSettler {
 public:
  SrlgSettler(const Source& source, const RawNetwork& file, bool is_own, const FileNames& names,
              const Scenario& scenario)
      : source_(source),
        file_(file),
        is_own_(is_own),
        names_(names),
        link_names_(scenario),
        stated_(source, Role::srlgs, keys::srlg_keys(), scenario),
        finder_(is_own ? NodeFinder(source, scenario, names) : NodeFinder(source, scenario, names, file)),
        links_at_(scenario.nodes.size()) {
    for (int i = 0; i < std::ssize(scenario.links); ++i) {
      const Link& link = scenario.links[i];
      links_between_[std::minmax(link.from, link.to)].push_back(i);
      links_at_[link.from].push_back(i);
      links_at_[link.to].push_back(i);
    }
  }

  std::vector<Srlg> settle(std::vector<Srlg> srlgs) {
    std::unordered_map<std::string, std::size_t> index;
    std::set<std::pair<std::size_t, int>> held;
    for (std::size_t i = 0; i < srlgs.size(); ++i) {
      index.emplace(srlg_key(srlgs[i].id), i);
      for (const int link : srlgs[i].links) held.emplace(i, link);
    }
    std::size_t mentions = held.size();
    std::set<std::string> emptied;
    std::map<std::size_t, Stated> keys;
    for (const RawMember& member : file_.members) {
      const std::vector<int> links = links_of(member);
      if (links.empty()) {
        emptied.insert(member.srlg);
        continue;
      }
      source_.require_at_most(mentions += links.size(), limits::kSrlgMembers, "members of SRLGs",
                              member.line);
      const std::string id = source_.name(member.srlg, member.line);
      if (id.empty()) source_.fail(member.line, "this SRLG has no id");
      const std::size_t srlg = index.emplace(srlg_key(id), srlgs.size()).first->second;
      if (srlg == srlgs.size()) srlgs.push_back({id});
      source_.require_at_most(srlgs.size(), limits::kSrlgs, "SRLGs", member.line);
      gather_keys(member, keys[srlg]);
      for (const int link : links) {
        if (held.emplace(srlg, link).second) srlgs[srlg].links.push_back(link);
      }
    }
    for (const auto& [srlg, stated] : keys) stated_.read(stated, 0, "SRLG " + srlgs[srlg].id, srlgs[srlg]);
    std::erase_if(emptied, [&](const std::string& id) { return index.contains(srlg_key(id)); });
    note_all("left out SRLGs of which no link is left: ", emptied);
    note_all("two nodes that several links join stand for all of those links, in ", with_parallels_);
    note_all("a node stands for all its links, so its own demands cannot avoid ", with_nodes_);
    return srlgs;
  }

 private:
  // An SRLG may take several rows, and any of them may state a key.
  void gather_keys(const RawMember& member, Stated& keys) const {
    for (const yaml::Tree& key : member.keys) {
      const auto earlier = std::ranges::find(keys, key.key, &yaml::Tree::key);
      if (earlier == keys.end()) {
        keys.push_back(key);
      } else if (earlier->text != key.text) {
        source_.fail(member.line, fmt::format("SRLG {} has another {} on line {}; make them the same",
                                              in_quotes(member.srlg), key.key, earlier->line));
      }
    }
  }

  void note_all(const std::string& message, const std::set<std::string>& srlgs) const {
    if (!srlgs.empty()) source_.note(message + quoted_list({srlgs.begin(), srlgs.end()}));
  }

  std::vector<int> links_of(const RawMember& member) {
    if (member.kind == RawMember::Kind::link_names) return listed_links(member);
    if (member.kind == RawMember::Kind::ends) return between(member, member.name, member.other);
    if (member.kind == RawMember::Kind::node) {
      with_nodes_.insert(member.srlg);
      return links_at_[finder_.find(member.name, member.line)];
    }
    if (!is_own_) return between(member, file_.links[member.link].from, file_.links[member.link].to);
    const int link = names_.link_by_index[member.link];
    return link < 0 ? std::vector<int>() : std::vector{link};
  }

  std::vector<int> between(const RawMember& member, const std::string& from, const std::string& to) {
    const int one = finder_.find(from, member.line), other = finder_.find(to, member.line);
    const auto found = links_between_.find(std::minmax(one, other));
    if (found == links_between_.end()) {
      source_.fail(member.line, fmt::format("no link joins {} and {}", in_quotes(from), in_quotes(to)));
    }
    if (found->second.size() > 1) with_parallels_.insert(member.srlg);
    return found->second;
  }

  std::vector<int> fits(const std::string& written) const {
    const std::string bare = bare_value(written);
    const std::string& name = bare == written || !link_names_.find(written).empty() ? written : bare;
    std::vector<int> links = link_names_.find(name);
    const auto by_key = names_.links_by_key.find(normal_form(name));
    if (links.size() == 1 || by_key == names_.links_by_key.end()) return links;
    return {by_key->second.begin(), by_key->second.end()};
  }

  // A list of links, or of pairs of nodes: [(A, B), (B, C)].
  std::vector<int> listed_links(const RawMember& member) {
    source_.refuse_error_cell(member.name, member.line);
    if (!fits(member.name).empty()) return named_links(member, member.name);
    if (is_blank(member.name)) return {};
    std::vector<std::string> items = split_outside(member.name, ",;|\n");
    if (items.size() == 1 && is_bracketed(items[0])) {
      const std::vector<std::string> inner = items_of(items[0]);
      const auto is_link = [&](const std::string& item) {
        return is_bracketed(item) || !fits(bare_value(item)).empty();
      };
      if (inner.size() != 2 || std::ranges::any_of(inner, is_link)) items = inner;
    } else if (!std::ranges::all_of(items, [](const std::string& item) {
                 return is_bracketed(item) || bare_value(item) != item;
               })) {
      return named_links(member, member.name);
    }
    std::vector<int> links;
    for (const std::string& item : items) {
      const std::vector<std::string> ends = is_bracketed(item) ? items_of(item) : std::vector<std::string>();
      const std::vector<int> more = ends.size() == 2
                                        ? between(member, bare_value(ends[0]), bare_value(ends[1]))
                                        : named_links(member, item);
      links.insert(links.end(), more.begin(), more.end());
      source_.require_at_most(links.size(), limits::kSrlgMembers, "members of SRLGs", member.line);
    }
    return links;
  }

  // Names may hold commas and spaces, so a text is split only as far as it must be.
  std::vector<int> named_links(const RawMember& member, const std::string& text) const {
    std::vector<std::string> names{text};
    for (const char* separators : {";|\n", ",", " "}) {
      std::vector<std::string> finer;
      for (const std::string& name : names) {
        std::vector<std::string> parts = split_at(name, fits(name).empty() ? separators : "");
        const auto is_known = [&](const std::string& part) { return !fits(part).empty(); };
        if (*separators != ';' && std::ranges::none_of(parts, is_known)) parts = {name};
        finer.insert(finer.end(), parts.begin(), parts.end());
      }
      names = std::move(finer);
    }
    if (names.empty()) source_.fail(member.line, "this row names no link");
    std::vector<int> links;
    for (const std::string& name : names) {
      const std::vector<int> found = fits(name);
      if (found.size() != 1) {
        const std::string advice =
            "; if this row is a header, give " + source_.option("srlg_columns", "srlg=NAME,links=NAME");
        source_.fail(member.line, link_names_.complaint(bare_value(name)) +
                                      (member.line == file_.doubtful_line ? advice : ""));
      }
      links.push_back(found.front());
    }
    return links;
  }

  const Source& source_;
  const RawNetwork& file_;
  bool is_own_;
  const FileNames& names_;
  LinkNames link_names_;
  StatedKeys<Srlg> stated_;
  NodeFinder finder_;
  std::vector<std::vector<int>> links_at_;
  std::map<std::pair<int, int>, std::vector<int>> links_between_;
  std::set<std::string> with_parallels_, with_nodes_;
};

}  // namespace

void settle_srlgs(const Source& source, const RawNetwork& file, bool is_own, const FileNames& names,
                  Scenario& scenario) {
  scenario.srlgs = SrlgSettler(source, file, is_own, names, scenario).settle(scenario.srlgs);
}

}  // namespace eonplan::formats
