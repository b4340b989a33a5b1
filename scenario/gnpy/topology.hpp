#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/import/syntax/table.hpp"
#include "scenario/import/syntax/tree.hpp"

// GNPy's topology, as its file states it.
namespace eonplan::gnpy {

using formats::Tree;

struct LineElement {
  Tree tree;
  std::string uid, type;
  double km = 0;
  int roadm = -1;  // for a transceiver at a ROADM, that ROADM

  const Tree& params() const { return tree["params"]; }
  bool is_end() const { return type == "Roadm" || type == "Transceiver"; }
  bool is_fibre() const { return type.ends_with("Fiber"); }
  bool is_splice() const { return type == "Fused"; }
  bool is_amplifier() const { return !is_end() && !is_fibre() && !is_splice(); }
};

// "roadm Brest" and "trx_Brest" are both at Brest.
std::string site_of(const std::string& uid);

// From a ROADM or transceiver, through fibres, amplifiers and splices, to the next.
struct Chain {
  int from = 0, to = 0, line = 0;
  std::vector<int> elements;  // those between
  std::optional<double> km;   // nothing if it holds no fibre
};

struct Topology {
  std::string file;
  std::vector<LineElement> elements;
  std::vector<Chain> chains;

  // The ROADM or transceiver that stands for an end's node.
  int node_of(int end) const { return elements[end].roadm < 0 ? end : elements[end].roadm; }
  bool is_link(const Chain& chain) const {
    return chain.km || elements[chain.from].type == elements[chain.to].type;
  }
};

// The object that holds `key`: the root, or one of the wrappers of GNPy's YANG form. Null if there is none.
const Tree* holder_of(const Tree& tree, std::string_view key);
// With every name spelt as in the file, since GNPy compares bytes. Throws InputError.
Tree parse_unchanged(const formats::Source& source, std::string bytes);

// Throws InputError. `holder` has the elements and the connections.
Topology read_topology(const formats::Source& source, const Tree& holder);
// What GNPy makes of a workbook; nothing if it could not read it. Otherwise this empties the sheets and the
// headings that only the line system needs, so that no other reader calls them unused.
std::optional<Topology> take_workbook_topology(const formats::Source& source,
                                               std::vector<formats::Sheet>& sheets);

// GNPy's converter writes null and empty lists for what its workbook leaves open.
bool holds_a_value(const Tree& tree);
// Nothing unless it is a number.
std::optional<double> number_in(const Tree& value);

}  // namespace eonplan::gnpy
