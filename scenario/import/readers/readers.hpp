#pragma once

#include <string>
#include <string_view>

#include "scenario/import/raw_network.hpp"
#include "scenario/import/source.hpp"

namespace eonplan::formats {

struct Table;
struct Tree;

// What one file, or one sheet of a workbook, states.
struct Reading {
  Source source;
  RawNetwork raw;
};

// Decodes a text file's bytes, recognises their format and calls its reader.
RawNetwork read_any_format(const Source& source, std::string bytes);
// Calls the reader for the table's shape and the source's role.
RawNetwork read_table(const Source& source, const Table& table);

// For what SNDlib's two formats can state of a plan, and a scenario cannot.
void note_unread_sndlib(const Source& source, const std::set<std::string>& unread);
RawNetwork read_sndlib_native(const Source& source, std::string_view text);
RawNetwork read_sndlib_xml(const Source& source, const Tree& root);
RawNetwork read_gml(const Source& source, const Tree& root);
RawNetwork read_graphml(const Source& source, const Tree& root);
RawNetwork read_node_link(const Source& source, const Tree& root);
RawNetwork read_gnpy(const Source& source, const Tree& root);
RawNetwork read_net2plan(const Source& source, const Tree& root);
RawNetwork read_edge_list(const Source& source, const Table& table);
RawNetwork read_csv(const Source& source, const Table& table);
RawNetwork read_srlg_table(const Source& source, const Table& table);
RawNetwork read_lemon(const Source& source, std::string_view text);

bool is_attribute_list(std::string_view text);
RawNetwork read_attribute_list(const Source& source, std::string_view text);

bool is_min_rwa(std::string_view text);
RawNetwork read_min_rwa(const Source& source, std::string_view text);

bool is_gnpy(const Tree& root);
// Whether the rows are a square of numbers, or numbers between a row and a column of the same names.
bool is_matrix(Table table);
RawNetwork read_matrix(const Source& source, Table table);

}  // namespace eonplan::formats
