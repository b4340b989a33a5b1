#pragma once

#include "scenario/import/columns.hpp"
#include "scenario/import/syntax/table_numbers.hpp"

namespace eonplan::formats {

// The losses in GNPy's sheet of links, where a row is a span and each column may stand under east and west.
class SpanColumns {
 public:
  SpanColumns(const Source& source, const Table& table, Columns& columns, bool in_gnpy_layout);

  // One span, with the greater loss of the two directions; or none, if the table states no loss at all.
  std::vector<Span> read(const Row& row, const std::optional<Amount>& length) const;

 private:
  std::optional<double> greatest(const Row& row, const std::vector<std::size_t>& columns, double least,
                                 double most) const;

  const Source& source_;
  std::vector<std::size_t> attenuation_, connector_in_, connector_out_;
  std::optional<TableNumbers> numbers_;
};

// What GNPy takes for a blank distance, and for a splice that states no loss.
inline constexpr double kUsualSpanKm = 80, kUsualSpliceDb = 1;

}  // namespace eonplan::formats
