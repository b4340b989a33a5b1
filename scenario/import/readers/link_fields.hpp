#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/import/columns.hpp"
#include "scenario/import/raw_network.hpp"

// The fields of a link that tables and graphs have in common.
namespace eonplan::formats {

// The keys that readers find by their own means, as they may need a guess.
std::set<std::string> link_fields();
std::set<std::string> node_fields();

// A link's capacity, if the text gives one.
std::optional<int> slots_in(const Source& source, std::string_view text, int line);

// For attributes that look like SRLGs, in a place that no option can point to.
void note_unread_risks(const Source& source, const std::vector<std::string>& keys);

// Duct 1 is not cable 1, so a number in a column of another kind than the first gets its kind in front.
std::string id_in_column(const std::string& id, const std::string& column, const std::string& first_column);

// Gathers what the links say of their SRLGs, in any number of columns.
class Memberships {
 public:
  Memberships(const Source& source, Columns& columns);

  const std::vector<std::size_t>& columns() const { return columns_; }
  // What one of those columns holds for the network's last link.
  void add(const RawNetwork& network, std::size_t column, std::string_view text);
  // Call it last, as it also names the unused columns that look like SRLGs.
  void finish(RawNetwork& network);

 private:
  const Source& source_;
  const Columns& all_;
  std::vector<std::size_t> columns_;
  std::vector<std::pair<std::size_t, RawMember>> found_;  // with their columns
};

}  // namespace eonplan::formats
