#include <fcntl.h>
#include <freexl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <bit>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>

#include "scenario/import/workbook/compound_file.hpp"
#include "scenario/import/workbook/workbook.hpp"
#include "scenario/import/workbook/xls_extras.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/memory_file.hpp"
#include "scenario/support/text.hpp"

// FreeXL trusts a file more than it should, so it runs in a process of its own and hands back a list of
// items. A file that makes it crash or loop is then merely refused.
namespace eonplan::formats {
namespace {

// Each item is its kind, row, column and size, in four bytes each, and then its bytes.
enum class XlsItem : std::uint32_t { number, text, end_of_sheet, end_of_book };
constexpr std::size_t kXlsItemHead = 16, kXlsListBytes = 2 * limits::kFileBytes;

std::string little_endian(std::uint64_t value, int size) {
  std::string bytes;
  for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

void put_item(std::ostream& out, XlsItem kind, CellPlace place, std::string_view bytes) {
  out << little_endian(static_cast<std::uint32_t>(kind), 4) << little_endian(place.row, 4)
      << little_endian(place.column, 4) << little_endian(bytes.size(), 4) << bytes;
}

void put_cell(std::ostream& out, CellPlace place, const FreeXL_CellValue& cell) {
  if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE) {
    const double number = cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value;
    put_item(out, XlsItem::number, place, little_endian(std::bit_cast<std::uint64_t>(number), 8));
  } else if (cell.type == FREEXL_CELL_TEXT || cell.type == FREEXL_CELL_SST_TEXT) {
    put_item(out, XlsItem::text, place, cell.value.text_value == nullptr ? "" : cell.value.text_value);
  } else if (cell.type != FREEXL_CELL_NULL) {
    put_item(out, XlsItem::text, place, kDateCell);
  }
}

void list_with_freexl(const char* file, const char* list) {
  std::ofstream out(list, std::ios::binary);
  const void* book = nullptr;
  unsigned sheets = 0;
  if (freexl_open(file, &book) != FREEXL_OK ||
      freexl_get_info(book, FREEXL_BIFF_SHEET_COUNT, &sheets) != FREEXL_OK) {
    return;
  }
  for (unsigned sheet = 0; sheet < sheets; ++sheet) {
    const char* name = nullptr;
    unsigned rows = 0;
    unsigned short columns = 0;
    if (freexl_get_worksheet_name(book, sheet, &name) != FREEXL_OK ||
        freexl_select_active_worksheet(book, sheet) != FREEXL_OK ||
        freexl_worksheet_dimensions(book, &rows, &columns) != FREEXL_OK) {
      return;
    }
    for (std::size_t i = 0; i < std::size_t{rows} * columns; ++i) {
      FreeXL_CellValue cell{};
      if (freexl_get_cell_value(book, i / columns, i % columns, &cell) != FREEXL_OK) return;
      put_cell(out, {i / columns, i % columns}, cell);
    }
    put_item(out, XlsItem::end_of_sheet, {}, name == nullptr ? "" : name);
  }
  put_item(out, XlsItem::end_of_book, {}, "");
}

void confine_freexl(std::size_t file_bytes) {
  for (const int number : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGXCPU, SIGXFSZ}) std::signal(number, SIG_DFL);
  const rlim_t seconds = 2 + (file_bytes >> 20);
  const rlimit no_core{0, 0}, time{seconds, seconds}, output{kXlsListBytes, kXlsListBytes};
  setrlimit(RLIMIT_CORE, &no_core);
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_FSIZE, &output);
  // FreeXL prints its complaints.
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

std::string items_from_freexl(std::string_view bytes) {
  const MemoryFile file(bytes), list;
  const pid_t child = fork();
  if (child < 0) throw Fault(std::string("cannot start a process to read a workbook: ") + strerror(errno));
  if (child == 0) {
    confine_freexl(bytes.size());
    [&]() noexcept { list_with_freexl(file.path(), list.path()); }();
    _exit(0);
  }
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return read_bytes(list.path(), kXlsListBytes);
}

void set_xls_cell(SheetBuilder& cells, const XlsExtras& extras, CellPlace place, const XlsValue& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return cells.set_text(place, *text);
  const auto format = extras.formats.find(place);
  cells.set_number(place, std::get<double>(value),
                   format == extras.formats.end() ? NumberFormat() : format->second);
}

}  // namespace

std::vector<Sheet> read_xls(const Source& source, std::string_view bytes) {
  std::string file(bytes);
  const std::vector<XlsExtras> extras = take_xls_extras(source, file);
  const std::string list = items_from_freexl(file);
  const Binary items{source, list};
  SheetBuilder cells(source);
  std::vector<Sheet> sheets;
  std::size_t at = 0;
  for (const XlsExtras& more : extras) {
    for (XlsItem kind = XlsItem::text; kind != XlsItem::end_of_sheet;) {
      kind = static_cast<XlsItem>(items.number(at, 4));
      const CellPlace place{items.number(at + 4, 4), items.number(at + 8, 4)};
      const Binary item{source, items.part(at + kXlsItemHead, items.number(at + 12, 4))};
      at += kXlsItemHead + item.bytes.size();
      if (kind == XlsItem::number) set_xls_cell(cells, more, place, std::bit_cast<double>(item.number(0, 8)));
      if (kind == XlsItem::text) cells.set_text(place, item.bytes);
      if (kind != XlsItem::end_of_sheet) continue;
      for (const auto& [where, value] : more.results) set_xls_cell(cells, more, where, value);
      for (const std::size_t row : more.hidden_rows) cells.mark(row, &Row::hidden);
      for (const std::size_t row : more.struck_rows) cells.mark(row, &Row::struck);
      sheets.push_back(cells.finish(item.bytes, more.merges));
    }
  }
  if (static_cast<XlsItem>(items.number(at, 4)) != XlsItem::end_of_book) items.fail();
  return sheets;
}

}  // namespace eonplan::formats
