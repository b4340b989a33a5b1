#include <catch2/catch.hpp>

#include "tests/formats/imports.hpp"
#include "tests/formats/workbooks.hpp"
#include "tests/support/run.hpp"

// A table holds what a scenario's lists can.
namespace eonplan::test {
namespace {

using Catch::Contains;

const std::string kListedLinks =
    "network:\n  links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 400}]\n";
const std::string kOneWave =
    kListedLinks + "protection: none\ndemands: [{id: w, from: A, to: C, gbps: 200}]\n";

// The scenario may name the table as the file t.
LoadedScenario with_table(const std::string& yaml, const std::string& table,
                          const std::vector<std::string>& overrides = {}) {
  const Scratch scratch;
  scratch.write("t", table);
  return load_scenario(scratch.write("s.yaml", yaml), overrides);
}

std::string notes_in(const LoadedScenario& loaded) { return first_few(loaded.notes, loaded.notes.size()); }

LitSegment lit_segment(const std::string& table, const std::vector<std::string>& overrides = {}) {
  return with_table(kOneWave + "existing: {file: t}", table, overrides)
      .scenario.existing.value_or(Existing())
      .demands.at(0)
      .active.at(0);
}

}  // namespace

TEST_CASE("a table of demands gives the same scenario as a list") {
  const std::string listed = scenario_yaml(parse_scenario(kListedLinks + R"(demands:
  - {id: x, from: A, to: C, gbps: 400G, protection: 1+1, min_availability: 99.99%, max_km: 500 mi, avoid: [node:B]}
  - {id: y, from: C, to: A, slots: 5, protection: No, active: [A-B, B-C]})",
                                                          "s.yaml")
                                               .scenario);
  CHECK_THAT(listed, Contains("gbps: 400,") && Contains("0.9999}") && Contains("max_km: 804.672") &&
                         Contains("dedicated"));
  const std::string table =
      "id;from;to;gbps;protection;Min availability (%);max_km;avoid;slots;active\n"
      "x;A;C;0,4T;1+1;99,99;500 mi;node:B;;\ny;C;A;;1+0;;;;5;A-B > B-C\n";
  CHECK(scenario_yaml(with_table(kListedLinks + "demands: {file: t}", table).scenario) == listed);
}

TEST_CASE("Yes is the scenario's class of protection, and a column of answers is no route") {
  const std::string table = "from,to,gbps,protection,Active\nA,C,1,Yes,Yes\nA,B,1,No,No\n",
                    yaml = kListedLinks + "demands: {file: t}";
  const LoadedScenario loaded = with_table(yaml, table, {"protection=dedicated"});
  CHECK(loaded.scenario.demands[0].protection == Protection::dedicated);
  CHECK(loaded.scenario.demands[1].protection == Protection::none);
  CHECK_THAT(notes_in(loaded), Contains("not used: 'Active'"));
  CHECK(with_table(yaml, table, {"protection=none"}).scenario.demands[0].protection == Protection::shared);
}

TEST_CASE("links take their keys from columns, then from beside the file, and --set overrules both") {
  const std::string table = "from,to,km,fibres,MTTR (days),FIT\nA,B,100,3,2,1000\nB,C,100,2,,\nA,C,150,1,,\n";
  const std::string yaml =
      "network: {file: t, repair_hours: 4 h, cuts_per_year: 2}\ndemands: {all_pairs: true, gbps: 100}\n";
  const Scenario scenario =
      with_table(yaml, table, {"spectrum.slots=4", "network.links.A-C.fibres=5", "growth=2"}).scenario;
  CHECK(scenario.links[0].id == "A-B");
  CHECK(scenario.links[0].fibres == 3);
  CHECK(scenario.links[2].fibres == 5);
  CHECK(scenario.links[0].outages.repair_hours == 48);
  CHECK(scenario.links[0].outages.cuts_per_year == Approx(0.00876));
  CHECK(scenario.links[1].outages.repair_hours == 4);
  CHECK(scenario.links[1].outages.cuts_per_year == 2);
  CHECK(scenario.demands[0].gbps == 200);
  CHECK_THAT(notes_in(with_table(yaml, table)), Contains("left out the number of fibres of 'A-B', 'B-C'"));
  CHECK_THROWS_WITH(with_table(yaml, table + "C,D,1,1,soon,\n"),
                    Contains("t:5: link C-D: repair_hours: must be a number"));
  CHECK_THROWS_WITH(with_table(yaml, "from,to,km,mttf,fit\nA,B,1,8760,1\n"), Contains("keep one of them"));
}

TEST_CASE("an override reaches the rows of existing, and replaces what a row states in other words") {
  const std::string table =
      "demand,nodes,modulation,slots,first_slot,centre_thz\nw,A > B > C,16-QAM,4,142,193.1\n";
  CHECK(lit_segment(table, {"existing.lightpaths.w.first_slot=9"}).first_slot == 9);
  CHECK(lit_segment(table, {"existing.lightpaths[0].channel=32"}).first_slot == 150);
  const LitSegment wider = lit_segment(table, {"existing.lightpaths.*.width_ghz=75"});
  CHECK(wider.slots == 6);
  CHECK(wider.first_slot == 141);
  const LitSegment moved = lit_segment("demand,links,modulation,m,channel\nw,A-B > B-C,16-QAM,4,H31\n",
                                       {"existing.lightpaths.0.nodes=[A, C]", "existing.lightpaths.0.m=6"});
  CHECK(moved.links.size() == 1);
  CHECK(moved.first_slot == 145);
  CHECK_THROWS_WITH(lit_segment(table, {"existing.lightpaths.x.slots=4"}), Contains("with no item 'x'"));
  CHECK_THROWS_WITH(lit_segment(table, {"existing.lightpaths.w.slot=4"}),
                    Contains("--set existing.lightpaths.w.slot=4") && Contains("unknown key"));
}

TEST_CASE("a column of routes is noted as unused only if it holds something else") {
  CHECK_THAT(import_text("from,to,km,route\nA,B,1,\n").notes(), !Contains("'route'"));
  CHECK_THAT(import_text("from,to,km,route\nA,B,1,north\n").notes(), Contains("not used: 'route'"));
}

TEST_CASE("any column of amounts shows the decimal mark, and units may have a row") {
  CHECK(import_text("from;to;km;fit\nA;B;80,5;12.000\n").scenario().links[0].outages.cuts_per_year ==
        Approx(0.10512));
  CHECK_THAT(refusal("from;to;km;fit\nA;B;80;12.000\n"), Contains("--decimal"));
  CHECK(with_table(kOneWave + "modulations: {file: t}", "name,reach,gbps\n,mi,\nx,1\u00A0000,100\n")
            .scenario.modulations[0]
            .reach_km == 1609.344);
}

TEST_CASE("failure rates and losses come from other tools' files") {
  const Imported net2plan = import_text(R"(<network version="5"><node id="1" name="A"/><node id="2" name="B"/>
    <layer id="0"><link id="3" originNodeId="1" destinationNodeId="2" lengthInKm="100"/></layer>
    <srg id="6" meanTimeToFailInHours="4380.0" meanTimeToRepairInHours="240.0" links="3"/></network>)");
  CHECK(net2plan.scenario().srlgs.at(0).outages.cuts_per_year == 2);
  CHECK(net2plan.scenario().srlgs.at(0).outages.repair_hours == 240);
  CHECK(import_text(kTriangle, {{"srlgs", "srlg,links,MTBF (years)\nd,A-B;B-C,4\n"}})
            .scenario()
            .srlgs.at(0)
            .outages.cuts_per_year == 0.25);
  CHECK(import_text(",,east,,west,\nNode A,Node Z,Distance (km),lineic att,Distance (km),lineic "
                    "att\nA,B,120,0.25,,0.3\n")
            .scenario()
            .links[0]
            .loss_db_km == 0.3);
  const Link link =
      import_text(R"({"links": [{"source": "A", "target": "B", "km": 90, "mttr": 6, "spans": [40, 50]}]})")
          .scenario()
          .links[0];
  CHECK(link.outages.repair_hours == 6);
  CHECK(link.spans.size() == 2);
}

TEST_CASE("what SNDlib states and a scenario cannot is named") {
  const Imported imported = import_text(
      "?SNDlib native format\nNODES (\n A ( 20.5 50.5 )\n B ( 21.5 51.5 )\n)\nLINKS (\n l ( A B ) 40 0 0 0 ( "
      ")\n)\nDEMANDS (\n d ( A B ) 1 10 3\n)\n");
  CHECK_THAT(imported.notes(), Contains("not read: limits on hops") && Contains("pre-installed capacities"));
}

TEST_CASE("modulations come from a table") {
  const Scenario scenario =
      with_table(kOneWave + "modulations: {file: t, gbps: 200G}",
                 "Mode;Reach (km);slots\nshort;250,5;3\nlong;2000;6\n", {"modulations.long.slots=7"})
          .scenario;
  REQUIRE(scenario.modulations.size() == 2);
  CHECK(scenario.modulations[0].reach_km == 250.5);
  CHECK(scenario.modulations[0].gbps == 200);
  CHECK(scenario.modulations[1].slots == 7);
}

TEST_CASE("a lit channel may be stated by its frequency") {
  const std::string table = GENERATE(
      "demand,nodes,modulation,slots,centre_thz\nw,A > B > C,16-QAM,4,193.1",
      "demand,links,modulation,n,m\nw,A-B > B-C,16-QAM,0,4",
      "demand,route,modulation,slots,channel\nw,A-B-C,16-QAM,4,C31",
      "demand,route,modulation,slots,Wavelength (nm)\nw,A-B;B-C,DP-16QAM,4,1552.52",
      "Service;Role;Route;Modulation;Frequency (THz);Width (GHz)\nw;Working;A - B - C;16QAM;193,100;50");
  CAPTURE(table);
  const LitSegment segment = lit_segment(table);
  CHECK(segment.first_slot == 142);
  CHECK(segment.slots == 4);
  CHECK(segment.links == std::vector{0, 1});
}

TEST_CASE("a lit channel keeps its frequency when the grid changes, or is refused") {
  const std::string head = "demand,role,links,modulation,slots,first_slot,centre_thz,n,m\n",
                    table = head + "w,active,A-C,QPSK,4,0,191.325,-284,4\n";
  CHECK(lit_segment(table, {"spectrum.start_thz=186"}).first_slot == 424);
  CHECK(lit_segment(table, {"spectrum.slot_ghz=6.25"}).slots == 8);
  CHECK_THROWS_WITH(lit_segment(table, {"spectrum.start_thz=192"}), Contains("outside the band"));
  CHECK_THROWS_WITH(lit_segment(table, {"spectrum.start_thz=191.295"}), Contains("within slot 0"));
  CHECK_THROWS_WITH(lit_segment(table + "w,backup,A-B > B-C,QPSK,4,9,191.325,-284,4\n"),
                    Contains("t:3") && Contains("no change of the grid"));
  CHECK_THROWS_WITH(lit_segment(head + "w,active,A-C,QPSK,4,,191.325,0,4\n"), Contains("by its centre_thz"));
}

TEST_CASE("sheet chooses among sheets of lightpaths") {
  const std::string head = "demand,links,modulation,slots,first_slot\n";
  const std::string book = xlsx({{"North", head + "v,A-B,QPSK,4,20"}, {"South", head + "w,A-C,QPSK,4,40"}});
  CHECK_THROWS_WITH(lit_segment(book), Contains("'North', 'South'") && Contains("`sheet: North`"));
  CHECK(lit_segment(book, {"existing.sheet=South"}).first_slot == 40);
  CHECK(lit_segment(book, {"existing.sheet=[North, South]"}).first_slot == 40);
  CHECK_THROWS_WITH(lit_segment(book, {"existing.sheet=East"}), Contains("no sheet is called 'East'"));
}

TEST_CASE("lightpaths with odd names read back from what solve writes") {
  const Scratch scratch;
  const std::string yaml = scratch.write("s.yaml", R"(network:
  links: [{id: "a > b", from: A, to: B, km: 1}, {id: "'=c>", from: B, to: C, km: 1}, {id: "\uFFFE", from: A, to: C, km: 9}]
demands: [{id: "'=x", from: A, to: C, gbps: 100}, {id: "=y", from: A, to: B, gbps: 100}])");
  REQUIRE(run_eonplan({"solve", yaml, "--work-limit", "1", "--threads", "1", "-o", scratch / "p.json",
                       "--workbook", scratch / "p.xlsx", "--lightpaths-csv", scratch / "p.csv"})
              .code == 0);
  const auto read_back = [&](const char* file) {
    return scenario_yaml(load_scenario(yaml, {"existing.file=" + scratch / file}).scenario);
  };
  CHECK(read_back("p.csv") == read_back("p.json"));
  CHECK(read_back("p.xlsx") == read_back("p.json"));
}

TEST_CASE("the workbook that init writes is the same scenario") {
  const std::string name = GENERATE("example", "parallel", "gabriel-200", "coronet-openroadm");
  const Scratch scratch;
  for (const char* file : {"s.xlsx", "s.yaml"})
    REQUIRE(run_eonplan({"init", name, "-o", scratch / file}).code == 0);
  const std::vector<std::string> named{"name=s"};
  CHECK(scenario_yaml(load_scenario(scratch / "s.xlsx", named).scenario) ==
        scenario_yaml(load_scenario(scratch / "s.yaml", named).scenario));
}

TEST_CASE("a workbook's settings are refused by their row") {
  const Scratch scratch;
  const std::string book =
      scratch.write("s.xlsx", xlsx({{"Links", kTriangle}, {"Settings", "key,value\nspectrum.slots,many"}}));
  CHECK_THROWS_WITH(load_scenario(book), Contains("s.xlsx[Settings]:2: spectrum.slots: must be"));
}

TEST_CASE("exports of other programs give their true items") {
  CHECK(import_text("Circuit ID,Side A,Side Z,Distance\nx,A,B,50 mi\n").links() == "A-B=80.4672");
  for (const char* pivot :
       {",gbps,gbps\nto,B,C\nfrom,,\nA,100.0,400.0\nB,,200.0\n", "from,B,C\nA,100,400\nB,,200\n"})
    CHECK(import_text(kTriangle, {{"demands", pivot}}).demands() == "A-B=100 A-C=400 B-C=200");
  CHECK(import_text(kTriangle,
                    {{"nodes", "Site name,CLLI,lat,lon\nAlpha,A,52,21\nBeta,B,52.5,20\nGamma,C,51.5,20\n"}})
            .nodes() == "A B C");
  CHECK(
      import_text(
          R"({"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 0, "target": 1, "km": 5}, {"source": 1, "target": 2, "km": 6}]})")
          .links() == "1-2=5 2-3=6");
  const Imported osmnx =
      import_text(R"(<graphml><graph><data key="crs">epsg:4326</data><data key="created_with">OSMnx 1.9</data>
    <node id="1"><data key="x">21.0</data><data key="y">52.2</data></node><node id="2"><data key="x">21.1</data><data key="y">52.25</data></node>
    <edge source="1" target="2"><data key="length">9800</data></edge></graph></graphml>)");
  CHECK(osmnx.links() == "1-2=9.8");
  CHECK(osmnx.scenario().nodes[0].lat == 52.2);
  CHECK(import_text(contents(source_path("tests/formats/faults/miles.xls"))).links() ==
        "Ash-Birch=643.7376 Birch-Cedar=804.672 Ash-Cedar=965.6064");
  CHECK_THAT(refusal(contents(source_path("tests/formats/faults/formula-zero.xlsx"))),
             Contains("a formula has no saved result"));
}

TEST_CASE("rows that are hidden or struck through are read, with a note") {
  const std::string file = GENERATE("put-aside.xlsx", "put-aside.xls");
  const Imported imported = import_text(contents(source_path("tests/formats/faults/" + file)));
  CHECK(imported.links() == "A-B=1 B-C=2 A-C=3");
  CHECK_THAT(imported.notes(), Contains("1 hidden row like any other (row 3)") &&
                                   Contains("1 struck-through row like any other (row 4)"));
}

}  // namespace eonplan::test
