#include "report/plan_workbook.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "report/plan_tables.hpp"
#include "report/work/work_output.hpp"
#include "scenario/file/scenario_workbook.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/memory_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

constexpr std::size_t kLongestCell = 32'000;

void require_written(lxw_error error) {
  if (error != LXW_NO_ERROR) throw Fault(fmt::format("cannot make the workbook: {}", lxw_strerror(error)));
}

// A reader takes _x0041_ for the letter A, unless its first underscore is escaped in the same way.
std::string with_escapes_kept(std::string text) {
  for (std::size_t at = text.find("_x"); at != std::string::npos; at = text.find("_x", at + 1)) {
    if (at + 6 >= text.size() || text[at + 6] != '_') continue;
    text.insert(at + 1, "x005F_");
    at += 6;
  }
  // XML cannot hold these two.
  for (const auto& [letter, escape] :
       {std::pair("\xEF\xBF\xBE", "_xFFFE_"), std::pair("\xEF\xBF\xBF", "_xFFFF_")}) {
    for (std::size_t at = text.find(letter); at != std::string::npos; at = text.find(letter, at))
      text.replace(at, 3, escape);
  }
  return text;
}

class WorkbookWriter {
 public:
  WorkbookWriter() {
    std::error_code ignored;
    std::string folder = std::filesystem::temp_directory_path(ignored);
    lxw_workbook_options options{.tmpdir = folder.empty() ? nullptr : folder.data()};
    book_.reset(workbook_new_opt(file_.path(), &options));
    if (!book_) require_written(LXW_ERROR_MEMORY_MALLOC_FAILED);
    heading_ = workbook_add_format(book_.get());
    format_set_bold(heading_);
    // A name such as =1+1 or 007 then stays text when its cell is edited.
    text_ = workbook_add_format(book_.get());
    format_set_num_format(text_, "@");
  }

  void add_sheet(const char* name, const TableRows& rows) {
    constexpr std::size_t kWidest = 50, kForFilterButton = 4;
    lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name);
    if (sheet == nullptr) require_written(LXW_ERROR_MEMORY_MALLOC_FAILED);
    const auto columns = static_cast<lxw_col_t>(rows.front().size());
    for (lxw_col_t column = 0; column < columns; ++column) {
      std::size_t width = 0;
      for (std::size_t row = 0; row < rows.size(); ++row) {
        require_written(write(sheet, row, column, rows[row][column].value()));
        width = std::max(width, rows[row][column].field().size());
      }
      worksheet_set_column(sheet, column, column, std::min(width + kForFilterButton, kWidest), nullptr);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_autofilter(sheet, 0, 0, rows.size() - 1, columns - 1);
  }

  std::string finish() {
    require_written(workbook_close(book_.release()));
    return read_bytes(file_.path(), limits::kResultBytes);
  }

 private:
  lxw_error write(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const CsvCell::Value& value) const {
    if (const auto* text = std::get_if<std::string>(&value); text != nullptr && !text->empty()) {
      // Only the list of a demand's services gets so long. This is no list, so `existing` refuses it.
      if (text->size() > kLongestCell)
        return worksheet_write_string(sheet, row, column, "[{too many for a cell: use the plan or the CSV}]",
                                      text_);
      return worksheet_write_string(sheet, row, column, with_escapes_kept(*text).c_str(),
                                    row == 0 ? heading_ : text_);
    }
    if (const auto* number = std::get_if<double>(&value)) {
      return worksheet_write_number(sheet, row, column, *number, nullptr);
    }
    const auto* truth = std::get_if<bool>(&value);
    return truth != nullptr ? worksheet_write_boolean(sheet, row, column, *truth, nullptr) : LXW_NO_ERROR;
  }

  MemoryFile file_;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_{nullptr, lxw_workbook_free};
  lxw_format *heading_ = nullptr, *text_ = nullptr;
};

}  // namespace

std::string workbook_of(const Sheets& sheets) {
  WorkbookWriter writer;
  for (const auto& [name, rows] : sheets) writer.add_sheet(name.c_str(), rows);
  return writer.finish();
}

std::string scenario_workbook(const LoadedScenario& loaded) {
  const Sheets sheets = scenario_sheets(loaded);
  for (const auto& [name, rows] : sheets) {
    for (const std::vector<CsvCell>& row : rows) {
      if (std::ranges::none_of(row, [](const CsvCell& cell) { return cell.field().size() > kLongestCell; }))
        continue;
      throw InputError(fmt::format(
          "{} in the sheet {} has a value that is too long for a cell; write the scenario as .yaml",
          in_quotes(row.front().field()), name));
    }
  }
  return workbook_of(sheets);
}

bool is_workbook_name(const std::string& file) { return lower_case(file).ends_with(".xlsx"); }

std::string plan_workbook(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  WorkbookWriter writer;
  writer.add_sheet("Summary", summary_table(scenario, plan, validation));
  writer.add_sheet("Lightpaths", lightpaths_table(scenario, plan));
  if (!scenario.services.empty()) writer.add_sheet("Services", services_table(scenario, validation));
  writer.add_sheet("Links", links_table(scenario, validation));
  if (!validation.nodes.empty()) writer.add_sheet("Nodes", nodes_table(scenario, validation));
  if (validation.bill) writer.add_sheet("Bill", bill_table(scenario, plan, validation));
  if (validation.changes) writer.add_sheet("Changes", work::steps_table(work::work_order(scenario, plan)));
  return writer.finish();
}

}  // namespace eonplan
