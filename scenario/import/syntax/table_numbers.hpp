#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scenario/import/columns.hpp"
#include "scenario/import/raw_network.hpp"
#include "scenario/import/syntax/table.hpp"

namespace eonplan::formats {

// Reads numbers as spreadsheets show them: 1234.5, 1234,5, 1.234,5, 1 234.5, "80 km" and "4 x 100G". What
// "1,234" means is learnt from the other numbers in the given columns (ascending); if they do not tell, it is
// refused.
class TableNumbers {
 public:
  TableNumbers(const Source& source, char delimiter, std::span<const Row> rows,
               const std::vector<std::size_t>& columns);

  // Nothing for a blank cell. The cell's own unit outranks the column's.
  std::optional<Amount> read(const Row& row, const Column& column) const;
  // The cell with a decimal point and no grouping, and any unit that it has. Where it could be read in two
  // ways, a value above `most` is not meant.
  std::string plain(const Row& row, std::size_t column, double most) const;

 private:
  char decimal_mark(const Row& row, const std::string& digits) const;

  const Source& source_;
  char mark_ = 0;  // '.', ',' or unknown
  bool point_is_usual_ = false, has_semicolons_ = false;
};

// Whether a cell begins as a number does.
bool looks_numeric(std::string_view cell);
bool is_blank_or_numeric(std::string_view cell);

}  // namespace eonplan::formats
