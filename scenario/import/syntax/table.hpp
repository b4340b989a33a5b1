#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/source.hpp"

namespace eonplan::formats {

struct Row {
  int line = 0;
  std::vector<std::string> cells;  // trimmed; the last is not empty
  bool comment = false;            // it began with '#'
  std::size_t width = 0;           // with the empty cells at its end
  std::vector<bool> numbers;       // the cells that a workbook holds as numbers, which have a decimal point
  bool hidden = false, struck = false;  // struck through, in any of its cells

  // Empty beyond the last.
  const std::string& operator[](std::size_t column) const;
  bool is_number(std::size_t column) const { return column < numbers.size() && numbers[column]; }
};

// All the rows that are not empty.
struct Sheet {
  std::string name;
  std::vector<Row> rows;
  char delimiter = '\t';  // a space stands for any run of spaces and tabs
  std::string remarks;    // what is said of it elsewhere
};

// A sheet without its comments and totals.
struct Table {
  char delimiter = ',';
  std::optional<Row> header;  // a row that names the columns which the source's role needs
  std::vector<Row> rows;      // those below the header, or all
  std::vector<Row> captions;  // those above the header, and the comments above the first row
  std::string remarks;        // the comments and footnotes below the last row, and the sheet's own remarks

  // The captions and the remarks, a line each.
  std::string caption() const;
};

Sheet parse_delimited(const Source& source, std::string_view text);
Table table_of(const Source& source, Sheet sheet);
// They are read like any other, though their writer may have meant to put them aside.
void note_rows_put_aside(const Source& source, const std::vector<Row>& rows);

// A row as a line of text. One of two cells is a label and its value.
std::string sentence_of(const Row& row, char delimiter);
// Whether the text gives the unit of lengths or of rates.
bool states_a_unit(std::string_view text);

// Whether a cell heads a spreadsheet's row or column of totals.
bool is_total(std::string_view cell);

}  // namespace eonplan::formats
