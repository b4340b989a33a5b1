#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scenario/import/raw_network.hpp"
#include "scenario/import/source.hpp"

// What people call their columns and attributes. Case, spaces and punctuation do not count.
namespace eonplan::formats {

enum class Field {
  from,
  to,
  id,
  name,
  kind,
  link,
  srlg,
  group,
  length,
  slots,
  rate,
  count,
  unit,
  length_unit,
  rate_unit,
  protection,
  priority,
  lat,
  lon,
  x,
  y,
  key  // any other key of a scenario
};

// Of "Node A", which is less sure than "from": a node may be called so.
inline constexpr int kRankOfLetteredEnd = 10;

struct Meaning {
  Field field = Field::id;
  int rank = 0;  // of two names for one field, the higher is the surer; 0 is a mere hint
  Unit unit;     // if the name states one
};
std::optional<Meaning> meaning_of(std::string_view name);

// "SRLG 2" is one more column of SRLGs.
std::optional<Meaning> meaning_unnumbered(std::string name);

// In lower case, without spaces and punctuation.
std::string squashed(std::string_view name);

// Whether a name that is not known to hold SRLGs might all the same.
bool hints_at_risks(std::string_view name);

}  // namespace eonplan::formats
