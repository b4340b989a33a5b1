#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "tests/formats/imports.hpp"
#include "tests/formats/workbooks.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

std::string map_feature(const std::string& type, const std::string& coordinates,
                        const std::string& properties = "") {
  return fmt::format(
      R"({{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})",
      properties, type, coordinates);
}

std::string map_of_features(const std::vector<std::string>& features) {
  std::string list;
  for (const std::string& one : features) list += (list.empty() ? "\n" : ",\n") + one;
  return R"({"type": "FeatureCollection", "features": [)" + list + "]}";
}

// With sites A, B and C a degree apart on the equator.
std::string with_sites(std::vector<std::string> features) {
  for (int i = 0; i < 3; ++i)
    features.push_back(
        map_feature("Point", fmt::format("[{}, 0]", i), fmt::format(R"("name": "{:c}")", 'A' + i)));
  return map_of_features(features);
}

const std::string kSmallKml =
    R"(<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>Sites</name>
<Placemark><name>A</name><Point><coordinates>0,0,12</coordinates></Point></Placemark>
<Placemark><name>B</name><Point><coordinates>1,0</coordinates></Point></Placemark></Folder>
<Placemark><ExtendedData><Data name="duct"><value>d1</value></Data></ExtendedData><MultiGeometry>
<LineString><coordinates>1,0,0 0.5, 0</coordinates></LineString>
<LineString><coordinates>0,0
0.5,0</coordinates></LineString></MultiGeometry></Placemark>
<Folder><name>Planned</name><Placemark><LineString><coordinates>0,0 0,1 1,0</coordinates></LineString></Placemark></Folder>
</Document></kml>)";

const std::string kGmlWithPoints =
    R"(graph [ node [ id 0 label "A" Longitude 0.5 Latitude 0 ] node [ id 1 label "B" Longitude 1.5 Latitude 0 ]
edge [ source 1 target 0 points [ point [ Longitude 1.5 Latitude 0 ] point [ Longitude 2 Latitude 0 ] point [ Longitude 0.5 Latitude 0 ] ] ] ])";

}  // namespace

TEST_CASE("the ends of a map's lines are matched to sites, or to each other") {
  const std::string map = with_sites({map_feature("LineString", "[[1.001, 0, 5], [0, 0, 5]]"),
                                      map_feature("LineString", "[[1, 0], [1, 1]]"),
                                      map_feature("LineString", "[[1, 1.001], [2, 0]]")});
  const Imported imported = import_text(map);
  CHECK(imported.nodes() == "A B C junction-1");
  CHECK_THAT(imported.links(), Catch::StartsWith("A-B=111.431 B-junction-1=110.574 C-junction-1="));
  CHECK(imported.scenario().links[0].route.front() == Position{0, 0});
  CHECK_THAT(imported.notes(), Catch::Contains("at most 111 m away") && Catch::Contains("made 1 junction"));
  CHECK(import_text(map, {{"snap_m", "50"}}).scenario().nodes.size() == 6);
}

TEST_CASE("a map's attributes give ends, lengths, SRLGs and status") {
  const std::string map = with_sites(
      {map_feature("LineString", "[[0.1, 0], [1, 0]]", R"("from": "B", "to": "A", "km": 120, "srlg": "x")"),
       map_feature("LineString", "[[1, 0], [2, 0]]", R"("status": "planned")")});
  CHECK(import_text(map).links() == "A-B=120");
  CHECK(import_text(map).srlgs() == "x=A-B");
  CHECK_THAT(import_text(map).notes(),
             Catch::Contains("1 planned") && Catch::Contains("over 1 km from a node"));
  CHECK(import_text(map, {{"spans", "all"}, {"lengths", "routes"}}).links() == "A-B=100.188 B-C=111.319");
}

TEST_CASE("a span with ends and no line is a link, unless it is not in service") {
  const auto map = [](const std::string& ends, const std::string& status) {
    return with_sites(
        {map_feature("LineString", "[[0, 0], [1, 0]]"),
         fmt::format(
             R"({{"type": "Feature", "geometry": null, "properties": {{{}, "km": 120, "status": "{}"}}}})",
             ends, status)});
  };
  const std::string ends = GENERATE(R"("start": "B", "end": "C")", R"("from": "B", "to": "C")");
  CHECK(import_text(map(ends, "operational")).links() == "A-B=111.319 B-C=120");
  CHECK_THAT(import_text(map(ends, "operational")).notes(), !Catch::Contains("no geometry"));
  CHECK(import_text(map(ends, "planned")).links() == "A-B=111.319");
  CHECK_THAT(import_text(map(R"("from": "B")", "operational")).notes(), Catch::Contains("no geometry"));
}

TEST_CASE("the name of a KML folder may say that its spans are not in service") {
  const auto links_with = [](const std::string& folder) {
    std::string kml = kSmallKml;
    kml.replace(kml.find("Planned"), std::string_view("Planned").size(), folder);
    return import_text(kml).scenario().links.size();
  };
  for (const char* folder : {"Planned fibre routes", "Under construction", "Abandoned", "Phase 2 (future)"})
    CHECK(links_with(folder) == 1);
  for (const char* folder : {"Backbone", "Existing/planned", "Not retired"}) CHECK(links_with(folder) == 2);
}

TEST_CASE("a line that passes a site is split on request") {
  const std::string map = with_sites({map_feature("LineString", "[[2, 0], [0, 0]]", R"("srlg": "x")")});
  CHECK(import_text(map).links() == "A-C=222.639");
  CHECK_THAT(import_text(map).notes(), Catch::Contains("lines pass 'B'"));
  CHECK_THAT(import_text(map, {{"passed_sites", "split"}}).links(),
             Catch::Matches("A-B=111.3..? B-C=111.3..?"));
  CHECK(import_text(map, {{"passed_sites", "split"}}).scenario().srlgs.at(0).links.size() == 2);
}

TEST_CASE("a branch that ends on a line is joined to it") {
  const std::string map = map_of_features(
      {map_feature("LineString", "[[0, 0], [2, 0]]"), map_feature("LineString", "[[1, 1], [1, 0]]")});
  CHECK(import_text(map).scenario().links.size() == 3);
  CHECK(import_text(map, {{"passed_sites", "keep"}}).scenario().links.size() == 2);
}

TEST_CASE("a line that is cut at the 180th meridian is one link") {
  const std::string line =
      map_feature("MultiLineString", "[[[179.5, 0], [180, 0]], [[-180, 0], [-179.5, 0]]]");
  CHECK(import_text(map_of_features({line}), {{"nodes", "id,lat,lon\nA,0,179.5\nB,0,-179.5\n"}}).links() ==
        "A-B=111.319");
}

TEST_CASE("KML is read, plain or zipped") {
  const Imported imported =
      import_text(GENERATE(as<std::string>(), kSmallKml, zipped({{"files/Map.KML", kSmallKml}})));
  CHECK(imported.links() == "A-B=111.319");
  CHECK(imported.srlgs() == "d1=A-B");
}

TEST_CASE("OFDS names ends by id, and may repeat a name") {
  const Imported imported = import_text(R"({"networks": [{"nodes": [
    {"id": "1", "name": "X", "location": {"type": "Point", "coordinates": [0, 0]}}, {"id": "2", "name": "X"}], "spans": [
    {"start": "1", "end": "2", "route": {"type": "LineString", "coordinates": [[1, 0], [0, 0]]}},
    {"start": "1", "end": "1", "route": {"type": "LineString", "coordinates": [[0, 0], [0, 0]]}}]}]})");
  CHECK(imported.links() == "X#1-X#2=111.319");
  CHECK(imported.scenario().nodes[1].lon == 1.0);
}

TEST_CASE("GML's points are routes, but a scenario that names the file keeps its lengths") {
  CHECK(import_text(kGmlWithPoints).links() == "A-B=222.639");
  const Scratch folder;
  folder.write("net.gml", kGmlWithPoints);
  const auto link = [&](const std::string& text) {
    return load_scenario(folder.write("s.yaml", text)).scenario.links.at(0);
  };
  CHECK(link("network: {file: net.gml}").km == 111.23);
  CHECK(link("network: {file: net.gml}").route.empty());
  CHECK(link("network: {file: net.gml}\ncorridors: {}").km == 111.23);
  CHECK(link("network: {file: net.gml}\ncorridors: {}").route.size() == 3);
  CHECK(link("network: {file: net.gml, lengths: routes}").km == 222.639);
}

TEST_CASE("a map that cannot be right is refused") {
  const auto line = [](const std::string& points) {
    return refusal(with_sites({map_feature("LineString", points, R"("name": "L")")}));
  };
  CHECK_THAT(line("[[0, 0]]"), Catch::Contains(":2: feature 'L': a line has 1 point"));
  CHECK_THAT(line("[[500000, 4000000], [500100, 4000000]]"), Catch::Contains("projected"));
  CHECK_THAT(line("[[35, 139], [36, 140]]"), Catch::Contains("swapped"));
  CHECK_THAT(line("[[0, 1], [0, 2]]"), Catch::Contains("swapped"));
  CHECK_THAT(line("[[0], [1]]"), Catch::Contains("a longitude and a latitude"));
  CHECK_THAT(refusal(zipped({{"doc.kml", std::string(65 << 20, ' ')}})),
             Catch::Contains("unpacks to more than"));
}

TEST_CASE("OFDS's JSON and its GeoJSON give one network") {
  const auto folder = sample_path("ofds");
  if (!folder) return;
  const Imported json = import_file(*folder / "AIR_ofds-json_22apr2024.json");
  const Imported geojson = import_file(*folder / "AIR_ofds-spans_22apr2024.geojson",
                                       {{"nodes", contents(*folder / "AIR_ofds-nodes_22apr2024.geojson")}});
  CHECK(json.links() == geojson.links());
}

}  // namespace eonplan::test
