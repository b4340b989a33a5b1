#include "scenario/import/workbook/xls_extras.hpp"

#include <bit>

#include "scenario/import/workbook/compound_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

enum class XlsRecord : std::uint16_t {
  formula = 0x06,
  end = 0x0A,
  password = 0x2F,
  font = 0x31,
  sheet = 0x85,
  several_numbers = 0xBD,
  style = 0xE0,
  merges = 0xE5,
  shared_text = 0xFD,
  dimensions = 0x200,
  number = 0x203,
  truth_or_error = 0x205,
  formula_text = 0x207,
  row = 0x208,
  short_number = 0x27E,
  format = 0x41E,
  begin = 0x809
};

std::string truth_or_error(std::uint64_t value, bool is_error) {
  constexpr std::uint64_t kNotAvailable = 0x2A;
  if (is_error) return value == kNotAvailable ? "#N/A" : "#VALUE!";
  return value == 0 ? "FALSE" : "TRUE";
}

class XlsScan {
 public:
  std::vector<XlsExtras> read(const Source& source, const CompoundStream& book, std::string& file) {
    const Binary stream{source, book.bytes};
    std::size_t count = 0;
    // Zeros may follow the last record.
    for (std::size_t at = 0; at + 4 <= stream.bytes.size() && (depth_ > 0 || stream.number(at, 2) != 0);) {
      stream.source.require_at_most(++count, kFileValues, "records");
      const Binary record{stream.source, stream.part(at + 4, stream.number(at + 2, 2))};
      if (!read_record(static_cast<XlsRecord>(stream.number(at, 2)), record, at)) {
        // No record has the type 0x7F7F.
        for (const std::size_t place : {book.place_in_file(at), book.place_in_file(at + 1)}) {
          if (place < file.size()) file[place] = 0x7F;
        }
      }
      at += 4 + record.bytes.size();
    }
    if (depth_ != 0 || !sheet_at_.empty()) stream.fail();
    return std::move(sheets_);
  }

 private:
  // False for a record that FreeXL must not see, such as one of a chart or a macro.
  bool read_record(XlsRecord type, const Binary& record, std::size_t at) {
    if (type == XlsRecord::begin && depth_++ == 0) {
      if (at == 0) is_unicode_ = record.number(0, 2) >= 0x600;
      const auto next = sheet_at_.extract(at);
      sheet_ = next ? std::optional(next.mapped()) : std::nullopt;
      in_globals_ = at == 0;
    }
    const bool counts = depth_ == 1 && (sheet_ || in_globals_);
    if (type == XlsRecord::end) --depth_;
    if (!counts || (type == XlsRecord::sheet && record.number(5, 1) != 0)) return false;
    if (type == XlsRecord::dimensions) count_area(record);
    if (sheet_) {
      read_in_sheet(type, record, sheets_[*sheet_]);
    } else {
      read_global(type, record);
    }
    // FreeXL takes a number for a date if its format has a letter of one, as 0" miles" does.
    return type != XlsRecord::format;
  }

  void read_global(XlsRecord type, const Binary& record) {
    if (type == XlsRecord::password)
      record.source.fail(0, "this workbook is encrypted; save it without a password");
    if (type == XlsRecord::font) {
      if (++fonts_ == 5) ++fonts_;  // no font has the number 4
      if ((record.number(2, 2) & 0x08) != 0) struck_fonts_.insert(fonts_ - 1);
    }
    if (type == XlsRecord::style) {
      if (struck_fonts_.contains(record.number(0, 2))) struck_styles_.insert(format_of_style_.size());
      format_of_style_.push_back(record.number(2, 2));
    }
    if (type == XlsRecord::format) {
      const int id = static_cast<int>(record.number(0, 2));
      formats_[id] = {id, text_at(record, 2, is_unicode_ ? 2 : 1)};
    }
    if (type == XlsRecord::sheet) {
      sheet_at_[record.number(0, 4)] = sheets_.size();
      sheets_.emplace_back();
      record.source.require_at_most(sheets_.size(), kSheets, "sheets");
    }
  }

  // FreeXL takes memory for every cell within a sheet's bounds, empty or not.
  void count_area(const Binary& record) {
    area_ +=
        is_unicode_ ? record.number(4, 4) * record.number(10, 2) : record.number(2, 2) * record.number(6, 2);
    record.source.require_at_most(area_, 5 * kFileValues, "cells, with the empty ones");
  }

  void read_in_sheet(XlsRecord type, const Binary& record, XlsExtras& sheet) {
    const auto place = [&] { return CellPlace{record.number(0, 2), record.number(2, 2)}; };
    if (type == XlsRecord::number || type == XlsRecord::short_number || type == XlsRecord::formula) {
      keep_format(place(), record.number(4, 2), sheet);
    }
    if (type == XlsRecord::row && (record.number(12, 1) & 0x20) != 0) sheet.hidden_rows.insert(place().row);
    const bool is_cell =
        type == XlsRecord::shared_text || type == XlsRecord::number || type == XlsRecord::short_number;
    if (is_cell && struck_styles_.contains(record.number(4, 2))) sheet.struck_rows.insert(place().row);
    if (type == XlsRecord::formula) {
      formula_ = place();
      sheet.results[formula_] = saved_result(record);
    } else if (type == XlsRecord::formula_text) {
      sheet.results[formula_] = text_at(record, 0, 2);
    } else if (type == XlsRecord::truth_or_error) {
      sheet.results[place()] = truth_or_error(record.number(6, 1), record.number(7, 1) != 0);
    } else if (type == XlsRecord::several_numbers) {
      for (std::size_t i = 0; 6 * i + 12 <= record.bytes.size(); ++i) {
        keep_format({place().row, place().column + i}, record.number(4 + 6 * i, 2), sheet);
      }
    } else if (type == XlsRecord::merges) {
      for (std::size_t at = 2; at < 2 + 8 * record.number(0, 2); at += 8) {
        sheet.merges.push_back({{record.number(at, 2), record.number(at + 4, 2)},
                                {record.number(at + 2, 2), record.number(at + 6, 2)}});
      }
    }
    record.source.require_at_most(sheet.formats.size() + sheet.merges.size(), kFileValues, "cells");
  }

  static XlsValue saved_result(const Binary& formula) {
    if (formula.number(12, 2) != 0xFFFF) return std::bit_cast<double>(formula.number(6, 8));
    const std::uint64_t kind = formula.number(6, 1);
    if (kind == 1 || kind == 2) return truth_or_error(formula.number(8, 1), kind == 2);
    return kind == 0 ? kUncalculatedCell : "";  // a text follows in a record of its own
  }

  void keep_format(CellPlace place, std::size_t style, XlsExtras& sheet) const {
    if (style >= format_of_style_.size()) return;
    const int id = format_of_style_[style];
    const NumberFormat format = formats_.contains(id) ? formats_.at(id) : NumberFormat(id, "");
    if (format.is_date || !format.unit.empty()) sheet.formats[place] = format;
  }

  // A count of characters, and since Excel 97 a flag for whether each takes two bytes.
  std::string text_at(const Binary& record, std::size_t at, std::size_t count_bytes) const {
    const bool wide = is_unicode_ && (record.number(at + count_bytes, 1) & 1) != 0;
    const std::string_view text = record.part(at + count_bytes + (is_unicode_ ? 1 : 0),
                                              record.number(at, count_bytes) * (wide ? 2 : 1));
    return decode_text(std::string(text), record.source.file, wide ? "UTF-16LE" : "ISO-8859-1").utf8;
  }

  std::vector<XlsExtras> sheets_;
  std::map<std::size_t, std::size_t> sheet_at_;  // those still to come, by their place in the stream
  std::optional<std::size_t> sheet_;
  std::map<int, NumberFormat> formats_;
  std::vector<int> format_of_style_;
  CellPlace formula_;
  std::set<std::size_t> struck_fonts_, struck_styles_;
  std::size_t area_ = 0, fonts_ = 0;
  int depth_ = 0;
  bool is_unicode_ = true, in_globals_ = false;
};

}  // namespace

std::vector<XlsExtras> take_xls_extras(const Source& source, std::string& file) {
  for (const char* name : {"workbook", "book"}) {
    if (const auto stream = compound_stream({source, file}, name))
      return XlsScan().read(source, *stream, file);
  }
  source.fail(
      0,
      "this is an encrypted workbook, or another kind of Office file; save it as .xlsx, without a password");
}

}  // namespace eonplan::formats
