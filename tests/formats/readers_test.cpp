#include <catch2/catch.hpp>

#include "scenario/import/source.hpp"
#include "tests/formats/imports.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

std::string corpus_file(const std::string& name) {
  return contents(source_path("tests/fuzz/corpus/network/" + name));
}

std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
  REQUIRE(text.find(old) != std::string::npos);
  return text.replace(text.find(old), old.size(), fresh);
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace

TEST_CASE("SNDlib's two forms give one scenario") {
  const Imported native = import_text(corpus_file("sndlib.txt")),
                 xml = import_text(corpus_file("sndlib.xml"));
  CHECK(native.links() == "A-Bö=111.23 A-C=157.3 Bö-C=111.22");
  CHECK(native.demands() == "A-C=4");
  CHECK(scenario_yaml(native.scenario()) == scenario_yaml(xml.scenario()));
  CHECK(import_text(corpus_file("sndlib.txt"), {{"srlgs", "id,links\nd,L1 L3\n"}}).srlgs() == "d=A-Bö+A-C");
  CHECK_THAT(refusal(replaced(corpus_file("sndlib.xml"), "geographical", "pixel")), Contains("pixels"));
}

TEST_CASE("a file that is cut short is refused") {
  const std::string name = GENERATE("sndlib.txt", "sndlib.xml", "zoo.gml", "keys.graphml", "topohub.json",
                                    "gnpy.json", "layers.n2p");
  const std::string text = corpus_file(name);
  CAPTURE(name);
  CHECK(refusal(text) == "accepted");
  CHECK(refusal(text.substr(0, text.size() - 12)) != "accepted");
}

TEST_CASE("GML keeps a repeated edge, and names nodes by id where they have no label") {
  const Imported imported = import_text(
      "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 km 5 ] edge [ source 2 target 1 km 5 ] "
      "]");
  CHECK(imported.nodes() == "1 2");
  CHECK(imported.links() == "1-2#1=5 1-2#2=5");
}

TEST_CASE("GML as the Topology Zoo writes it") {
  const Imported imported = import_text(corpus_file("zoo.gml"));
  CHECK(imported.nodes() == "\"T\" [Köln] Twin#1 Twin#2");
  CHECK(imported.scenario().links.size() == 3);
  CHECK_THAT(imported.notes(), Contains("1 self-loop") && Contains("repeated label"));
  CHECK(import_text(corpus_file("zoo.gml"), {{"node_ids", "ids"}}).nodes() == "0 1 2");
  CHECK_THAT(refusal(corpus_file("zoo.gml"), {{"self_loops", "refuse"}}), Contains("self-loop"));
  CHECK_THAT(refusal(corpus_file("zoo.gml"), {{"demands", "from,to,gbps\nTwin,0,1\n"}}),
             Contains("several nodes"));
  CHECK_THAT(refusal("graph [\nnode [ id 1 ]\nedge [ source 1 target 7 km 1 ] ]"),
             Contains(":3: unknown node '7'"));
}

TEST_CASE("GraphML has keys, defaults and directions of its own") {
  CHECK(import_text(corpus_file("keys.graphml")).links() == "A-B=10 A-n2#1=80 A-n2#2=80 B-n2=80");
}

TEST_CASE("node-link JSON in its dialects") {
  const Imported topohub = import_text(corpus_file("topohub.json"));
  CHECK(topohub.links() == "A-B=100 A-C=1200 B-C=50.5");
  CHECK(topohub.demands() == "A-B=7 A-C=2");
  CHECK(topohub.scenario().nodes[0].lat == 54.2);

  const Imported flex = import_text(R"({"nodes": [{"id": 0}, {"id": 1}], "links": [
      {"id": 0, "src": 0, "dst": 1, "length": 9, "slots": 320}, {"id": 1, "src": 1, "dst": 0, "length": 9, "slots": 100}]})");
  CHECK(flex.links() == "0-1=9");
  CHECK(flex.scenario().links[0].slots == 100);

  CHECK(
      import_text(R"({"nodes": [{"id": "x"}, {"id": "y"}], "links": [{"source": 1, "target": 0, "km": 2}]})")
          .links() == "x-y=2");
  CHECK_THAT(refusal(R"({"nodes": [{"id": 0, "pos": [3.5, 4.1]}, {"id": 1, "pos": [9.2, 1]}],
                         "links": [{"source": 1, "target": 0, "weight": 1}]})"),
             Contains("--coordinates degrees"));
  CHECK_THAT(refusal("{\"links\": [\n{\"km\": 1,\n\"km\": 2}]}"), Contains(":3: 'km' is given twice"));
  CHECK_THAT(refusal("{\"links\":\n[1,]}"), Contains(":2: not valid JSON"));
}

TEST_CASE("node-link ends that could be ids or places are told by what the file shows") {
  const auto with = [](const std::string& head, const std::string& links) {
    return import_text("{" + head + R"("nodes": [{"id": 2}, {"id": 0}, {"id": 1}], )" + links + "}");
  };
  const std::string networkx = R"("directed": false, "multigraph": false, "graph": {}, )";
  const std::string by_places =
      R"([{"source": 0, "target": 1, "km": 5}, {"source": 1, "target": 2, "km": 7}])";
  const std::string by_ids = R"([{"source": 2, "target": 0, "km": 5}, {"source": 0, "target": 1, "km": 7}])";
  const Imported modern = with(networkx, R"("links": )" + by_ids);
  CHECK(modern.links() == "2-0=5 0-1=7");
  CHECK_THAT(modern.notes(), !Contains("places"));
  const Imported old = with(networkx, R"("links": )" + by_places);
  CHECK(old.links() == modern.links());
  CHECK_THAT(old.notes(), Contains("the ends are places"));
  CHECK(with(R"("graph": [["name", "x"]], )", R"("links": )" + by_places).links() == modern.links());
  const Imported unsure = with("", R"("links": )" + by_places);
  CHECK_THAT(unsure.links(), Contains("0-1=5"));
  CHECK_THAT(unsure.notes(), Contains("took the links' ends as ids"));
  CHECK(with(networkx, R"("edges": )" + by_places).links() == unsure.links());
}

TEST_CASE("attributes of a graph that are not used are named") {
  const std::string gml =
      R"(graph [ node [ id 0 label "A" regen 1 graphics [ x 1 y 2 ] ] node [ id 1 label "B" ]
      edge [ source 0 target 1 km 5 mttr 4 status "planned" ] ])";
  const std::string json = R"({"nodes": [{"id": "A", "regen": 1}, {"id": "B"}],
      "links": [{"source": "A", "target": "B", "key": 0, "km": 5, "status": "planned"}]})";
  const std::string graphml = R"(<graphml><key id="r" attr.name="regen"/><graph>
      <node id="A"><data key="r">1</data></node><node id="B"/><edge id="e" source="A" target="B">
      <data key="km">5</data><data key="status">planned</data></edge></graph></graphml>)";
  for (const std::string& text : {gml, json, graphml}) {
    CHECK_THAT(import_text(text).notes(), Contains("attributes of nodes that are not used: 'regen'") &&
                                              Contains("attributes of edges that are not used: 'status'") &&
                                              !Contains("'graphics'") && !Contains("'mttr'"));
  }
}

TEST_CASE("GNPy's settings of single elements are read or named") {
  const Imported imported = import_text(R"({"elements": [
      {"uid": "A", "type": "Roadm", "params": {"target_pch_out_db": -25, "restrictions": {"preamp_variety_list": []}}},
      {"uid": "e", "type": "Edfa", "type_variety": "high_power", "operational": {"delta_p": -4, "out_voa": null}},
      {"uid": "f", "type": "Fiber", "params": {"length": 80, "length_units": "km", "con_in": 1, "dispersion": 4e-6}},
      {"uid": "B", "type": "Roadm"}], "connections": [{"from_node": "A", "to_node": "e"},
      {"from_node": "e", "to_node": "f"}, {"from_node": "f", "to_node": "B"}]})");
  CHECK(imported.scenario().links.at(0).line ==
        LineSystem{.dispersion_ps_nm_km = 4, .roadm_output_dbm = -25});
  CHECK_THAT(imported.notes(),
             Contains("not read: 'delta_p' of 'e'; the type 'high_power' of 'e';") && Contains("--measure"));
}

TEST_CASE("GNPy links are chains, and requests are demands") {
  const std::string network = corpus_file("gnpy.json");
  const std::string requests =
      R"({"path-request": [{"request-id": "r", "source": "client", "destination": "trx B",
      "path-constraints": {"te-bandwidth": {"path_bandwidth": 2e11}}}]})";
  const Imported imported = import_text(network, {{"demands", requests}});
  CHECK(imported.nodes() == "A B");
  CHECK(imported.links() == "A-B=100.5");
  CHECK(imported.demands() == "r=200");
  CHECK(import_text("{\"gnpy-network-topology:topology\": " + network + "}").links() == "A-B=100.5");
  CHECK_THAT(refusal(requests), Contains("--demands"));
  CHECK_THAT(refusal(replaced(network, R"("from_node": "f2")", R"("from_node": "trx B")")),
             Contains("'f2' leads nowhere"));
  CHECK_THAT(refusal(replaced(network, R"("length": 60,)", "")), Contains("'f1' needs a 'length'"));
}

TEST_CASE("Net2Plan gives its lowest layer, with SRGs and traffic") {
  const Imported imported = import_text(corpus_file("layers.n2p"));
  CHECK(imported.links() == "A-B=100 A-C=1200 B-C=50.5");
  CHECK(imported.srlgs() == "srg-30=A-B+B-C site=A-C+B-C");
  CHECK(imported.demands() == "A-C=0.1");
  CHECK_THAT(imported.notes(), Contains("took 'Lower' as the lowest"));
  CHECK(import_text(corpus_file("layers.n2p"), {{"layer", "upper"}}).links() == "A-C=7");
  CHECK(import_text(corpus_file("layers.n2p"), {{"traffic_layer", "Upper"}}).demands() == "B-C=9");
  CHECK_THAT(refusal(corpus_file("layers.n2p"), {{"layer", "OTN"}}), Contains("'Upper', 'Lower'"));
}

TEST_CASE("an SRG of Net2Plan's version 4 names no layer") {
  CHECK(import_text(R"(<network version="4"><node id="1" name="A"/><node id="2" name="B"/><layer id="3">
      <link id="4" originNodeId="1" destinationNodeId="2" lengthInKm="5"/></layer>
      <srg id="5"><link linkId="4"/></srg></network>)")
            .srlgs() == "srg-5=A-B");
}

TEST_CASE("a cable that two of GNPy's links share is an SRLG") {
  CHECK(
      import_text(
          R"json({"elements": [{"uid": "A", "type": "Roadm"}, {"uid": "B", "type": "Roadm"}, {"uid": "C", "type": "Roadm"},
      {"uid": "fiber (A → B)-c1", "type": "Fiber", "params": {"length": 5, "length_units": "km"}},
      {"uid": "fiber (B → C)-c1_(1/1)", "type": "Fiber", "params": {"length": 6000}}],
      "connections": [{"from_node": "A", "to_node": "fiber (A → B)-c1"}, {"from_node": "fiber (A → B)-c1", "to_node": "B"},
      {"from_node": "B", "to_node": "fiber (B → C)-c1_(1/1)"}, {"from_node": "fiber (B → C)-c1_(1/1)", "to_node": "C"}]})json",
          {{"length_unit", "m"}})
          .srlgs() == "c1=A-B+B-C");
}

TEST_CASE("LEMON's format, with regional SRLGs") {
  const Imported imported = import_text(corpus_file("regions.lgf"));
  CHECK(imported.links() == "Alby North-Brin=5 Alby North-Corl=7 Brin-Corl=6");
  CHECK(imported.srlgs() == "srlg-1=Alby North-Brin+Brin-Corl srlg-2=Alby North-Corl");
  CHECK_THAT(refusal(corpus_file("regions.lgf") + "e\n"), Contains(":18: no edge has the label 'e'"));
  CHECK_THAT(refusal(replaced(corpus_file("regions.lgf"), " 6000", "")), Contains(":11: this row of @arcs"));
}

TEST_CASE("old Net2Plan files tell things by their place") {
  const Imported imported = import_text(corpus_file("old.n2p"));
  CHECK(imported.links() == "P-Q=5 Q-R=6");
  CHECK(imported.srlgs() == "srg-0=Q-R");
  const Imported other = import_text(kTriangle, {{"demands", corpus_file("old.n2p")}});
  CHECK(other.demands() == "A-C=3");
  CHECK_THAT(other.notes(), Contains("matched in order"));
  CHECK_THAT(refusal(kTriangle, {{"demands", corpus_file("old.n2p")}, {"match_nodes", "names"}}),
             Contains("unknown node 'P'"));
}

TEST_CASE("limits are refused by name") {
  CHECK_THAT(refusal("graph [ " + repeated("a [ ", 100'000)), Contains("levels of nesting"));
  CHECK_THAT(refusal("{\"a\":" + repeated("[", 100'000)), Contains("levels of nesting"));
  CHECK_THAT(refusal(repeated("<a>", 100'000) + repeated("</a>", 100'000)), Contains("levels of nesting"));
  CHECK_THAT(refusal("from,to,km\nA" + std::string(formats::kFileValues, ',') + "B\n"),
             Contains("cells, which is the limit"));
  CHECK_THAT(refusal("graph [ edge [ source 1 target 2 ]" + repeated(" node [ id 1 ]", 10'001) + "]"),
             Contains("more than 10000 nodes"));
  CHECK_THAT(refusal(std::string(2000, 'A') + " B 1\n"), Contains("bytes in a name"));
  CHECK_THAT(refusal("from,to,km\nA,B,1e300\n"), Contains("must be from 0 to 1000000 km"));
}

}  // namespace eonplan::test
