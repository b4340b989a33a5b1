#include "scenario/import/maps/maps.hpp"
#include "scenario/import/readers/graph.hpp"
#include "scenario/import/readers/readers.hpp"

namespace eonplan::formats {

RawNetwork read_gml(const Source& source, const Tree& root) {
  const std::vector<const Tree*> graphs = root.all("graph");
  if (graphs.empty()) source.fail(0, "this GML holds no `graph [ ... ]`");
  if (graphs.size() > 1) source.fail(graphs[1]->line, "a second graph begins here; keep one in a file");
  const Tree& graph = *graphs.front();
  // The Topology Zoo repeats edges without setting `multigraph`, so that flag is not asked.
  RawNetwork network = read_graph(source, {graph.all("node"),
                                           graph.all("edge"),
                                           direction_of(graph["directed"].text, Direction::two_way),
                                           {&graph}});
  add_gml_routes(source, graph.all("edge"), network);
  network.format = "GML";
  return network;
}

}  // namespace eonplan::formats
