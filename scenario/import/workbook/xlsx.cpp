#include <algorithm>
#include <charconv>
#include <filesystem>
#include <set>

#include "scenario/import/syntax/xml_document.hpp"
#include "scenario/import/workbook/sheet_builder.hpp"
#include "scenario/import/workbook/workbook.hpp"
#include "scenario/import/workbook/zip_archive.hpp"
#include "scenario/support/text.hpp"

// SpreadsheetML, of ECMA-376.
namespace eonplan::formats {
namespace {

using Xml = pugi::xml_node;

std::vector<Xml> elements_in(Xml parent, std::string_view name) {
  std::vector<Xml> found;
  for (const Xml child : parent.children()) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

Xml element_in(Xml parent, std::string_view name) {
  return parent.find_child([&](Xml child) { return local_name(child.name()) == name; });
}

std::string attribute_of(Xml element, std::string_view name) {
  return element.find_attribute([&](pugi::xml_attribute one) { return local_name(one.name()) == name; })
      .value();
}

// _x000D_ stands for a character that XML cannot hold.
std::string without_hex_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view escape = text.substr(i, 7);
    unsigned code = 0;
    const bool is_escape = escape.size() == 7 && escape.starts_with("_x") && escape.back() == '_' &&
                           std::from_chars(&escape[2], &escape[6], code, 16).ptr == &escape[6] &&
                           (code < 0x80 || code >= 0xFFFE);
    if (is_escape && code >= 0x80) {
      plain += code == 0xFFFE ? "\xEF\xBF\xBE" : "\xEF\xBF\xBF";
    } else {
      plain += is_escape ? static_cast<char>(code) : text[i];
    }
    if (is_escape) i += 6;
  }
  return plain;
}

// Plain text, or runs in several fonts. A guide to pronunciation is left out.
std::string string_item(Xml item) {
  std::string text = element_in(item, "t").text().get();
  for (const Xml run : elements_in(item, "r")) text += element_in(run, "t").text().get();
  return without_hex_escapes(text);
}

class XlsxReader {
 public:
  XlsxReader(const Source& source, std::string_view bytes)
      : source_(source), zip_(source, bytes), cells_(source) {}

  std::vector<Sheet> read() {
    const std::string path = part_of_kind(relations_of(""), "/officeDocument");
    if (!lower_case(path).ends_with(".xml")) fail_as_other();
    const pugi::xml_document book = load(path);
    if (local_name(book.document_element().name()) != "workbook") fail_as_other();
    const Relations relations = relations_of(path);
    read_strings(part_of_kind(relations, "/sharedStrings"));
    read_styles(part_of_kind(relations, "/styles"));
    is_uncalculated_ = element_in(book.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    std::vector<Sheet> sheets;
    for (const Xml sheet : elements_in(element_in(book.document_element(), "sheets"), "sheet")) {
      source_.require_at_most(sheets.size() + 1, kSheets, "sheets");
      const auto relation = relations.find(attribute_of(sheet, "id"));
      if (relation == relations.end()) fail_for("the sheet " + in_quotes(attribute_of(sheet, "name")));
      if (!relation->second.kind.ends_with("/worksheet")) continue;
      sheets.push_back(read_sheet(without_hex_escapes(attribute_of(sheet, "name")), relation->second.part));
      if (!attribute_of(sheet, "state").ends_with("idden")) continue;
      for (Row& row : sheets.back().rows) row.hidden = true;
    }
    return sheets;
  }

 private:
  struct Relation {
    std::string kind, part;
  };
  using Relations = std::map<std::string, Relation>;

  [[noreturn]] void fail_as_other() const {
    source_.fail(0, "this archive is no .xlsx workbook; save it as .xlsx, or unpack it");
  }
  [[noreturn]] void fail_for(const std::string& item) const {
    source_.fail(0, item + " is missing or damaged; open the workbook and save it again");
  }

  pugi::xml_document parse(const std::string& part, std::string bytes) const {
    Source inner = source_;
    inner.file += " (" + in_quotes(part) + ")";
    // A run of text may be a lone space.
    return load_xml(inner, decode_text(std::move(bytes), inner.file).utf8,
                    pugi::parse_default | pugi::parse_ws_pcdata_single);
  }

  pugi::xml_document load(const std::string& part) {
    std::optional<std::string> bytes = zip_.unpack(part);
    if (!bytes) fail_for("the part " + in_quotes(part));
    return parse(part, std::move(*bytes));
  }

  Relations relations_of(const std::filesystem::path& part) {
    const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
    std::optional<std::string> bytes = zip_.unpack(list);
    if (!bytes) fail_as_other();
    const pugi::xml_document document = parse(list, std::move(*bytes));
    Relations relations;
    for (const Xml relation : elements_in(document.document_element(), "Relationship")) {
      const std::filesystem::path target = part.parent_path() / attribute_of(relation, "Target");
      relations[attribute_of(relation, "Id")] = {attribute_of(relation, "Type"),
                                                 target.lexically_normal().relative_path()};
    }
    return relations;
  }

  static std::string part_of_kind(const Relations& relations, std::string_view kind) {
    for (const auto& [id, relation] : relations) {
      if (relation.kind.ends_with(kind)) return relation.part;
    }
    return "";
  }

  void read_strings(const std::string& part) {
    // Some writers name this part, and leave it out when no cell needs it.
    std::optional<std::string> bytes = zip_.unpack(part);
    if (!bytes) return;
    const pugi::xml_document document = parse(part, std::move(*bytes));
    for (const Xml item : elements_in(document.document_element(), "si"))
      strings_.push_back(string_item(item));
  }

  void read_styles(const std::string& part) {
    if (part.empty()) return;
    const pugi::xml_document document = load(part);
    std::map<int, NumberFormat> own;
    for (const Xml format : elements_in(element_in(document.document_element(), "numFmts"), "numFmt")) {
      const int id = format.attribute("numFmtId").as_int();
      own[id] = {id, attribute_of(format, "formatCode")};
    }
    const std::vector<Xml> fonts = elements_in(element_in(document.document_element(), "fonts"), "font");
    for (const Xml style : elements_in(element_in(document.document_element(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(own.contains(id) ? own.at(id) : NumberFormat(id, ""));
      const unsigned font = style.attribute("fontId").as_uint();
      const Xml strike = font < fonts.size() ? element_in(fonts[font], "strike") : Xml();
      if (!strike.empty() && strike.attribute("val").as_bool(true)) struck_.insert(formats_.size() - 1);
    }
  }

  // "B7".
  CellPlace place_of(std::string_view name) const {
    const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const long long row = letters >= 1 && letters <= 3 ? parse_integer(name.substr(letters)).value_or(0) : 0;
    if (row < 1) fail_for("the cell " + in_quotes(name));
    std::size_t column = 0;
    for (const char letter : name.substr(0, letters)) column = 26 * column + (letter - 'A' + 1);
    return {static_cast<std::size_t>(row - 1), column - 1};
  }

  void read_cell(Xml cell, CellPlace place) {
    const std::string type = attribute_of(cell, "t");
    const std::string_view value = element_in(cell, "v").text().get();
    if (type == "inlineStr") return cells_.set_text(place, string_item(element_in(cell, "is")));
    // Libraries that write formulas save 0 for each, and ask the spreadsheet to work them out.
    if (value.empty() || (is_uncalculated_ && value == "0" && !element_in(cell, "f").empty())) {
      const bool gave_empty_text = value.empty() && type == "str" && !element_in(cell, "v").empty();
      if (!element_in(cell, "f").empty() && !gave_empty_text) cells_.set_text(place, kUncalculatedCell);
    } else if (type == "s") {
      const long long index = parse_integer(value).value_or(-1);
      if (index < 0 || index >= std::ssize(strings_)) fail_for("the text of a cell");
      cells_.set_text(place, strings_[index]);
    } else if (type == "b") {
      cells_.set_text(place, value == "0" ? "FALSE" : "TRUE");
    } else if (const std::optional<double> number = parse_number(value);
               number && (type.empty() || type == "n")) {
      const unsigned style = cell.attribute("s").as_uint();
      cells_.set_number(place, *number, style < formats_.size() ? formats_[style] : NumberFormat());
    } else {
      cells_.set_text(place, type == "d" ? kDateCell : without_hex_escapes(value));
    }
  }

  Sheet read_sheet(const std::string& name, const std::string& part) {
    const pugi::xml_document document = load(part);
    // A row or a cell that does not say where it is follows the one before.
    CellPlace next;
    for (const Xml row : elements_in(element_in(document.document_element(), "sheetData"), "row")) {
      next = {row.attribute("r").as_ullong(next.row + 1) - 1, 0};
      for (const Xml cell : elements_in(row, "c")) {
        if (const std::string place = attribute_of(cell, "r"); !place.empty()) next = place_of(place);
        read_cell(cell, next);
        if (!cell.first_child().empty() && struck_.contains(cell.attribute("s").as_uint()))
          cells_.mark(next.row, &Row::struck);
        ++next.column;
      }
      if (row.attribute("hidden").as_bool()) cells_.mark(next.row, &Row::hidden);
      ++next.row;
    }
    std::vector<MergedCells> merges;
    for (const Xml merge : elements_in(element_in(document.document_element(), "mergeCells"), "mergeCell")) {
      const std::vector<std::string> corners = split_at(attribute_of(merge, "ref"), ":");
      if (corners.size() == 2) merges.push_back({place_of(corners[0]), place_of(corners[1])});
    }
    return cells_.finish(name, merges);
  }

  const Source& source_;
  ZipArchive zip_;
  SheetBuilder cells_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;  // by style
  std::set<std::size_t> struck_;       // the styles that strike through
  bool is_uncalculated_ = false;
};

}  // namespace

std::vector<Sheet> read_xlsx(const Source& source, std::string_view bytes) {
  return XlsxReader(source, bytes).read();
}

}  // namespace eonplan::formats
