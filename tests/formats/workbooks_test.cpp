#include "tests/formats/workbooks.hpp"

#include <catch2/catch.hpp>

#include "scenario/import/sheets.hpp"
#include "tests/formats/imports.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

std::string saved_workbook(const std::string& name) {
  return contents(source_path("tests/fuzz/corpus/workbook/" + name));
}

std::vector<formats::Sheet> sheets_in(const std::string& bytes) {
  std::vector<std::string> notes;
  return formats::read_sheets({.file = "file", .notes = &notes}, bytes);
}

// One link, with this for the cell of its length and this for that of its SRLGs.
std::string with_cells(const std::string& length, const std::string& srlg = "<c/>") {
  std::string xml = sheet_data("from,to,km,srlg\nA,B");
  xml.insert(xml.rfind("</row>"), length + srlg);
  return xlsx_of_xml(
      {{"S", xml}},
      "<si><r><t>New</t></r><r><t> </t></r><r><t>Duct_x000D_\nd2</t></r><rPh><t>x</t></rPh></si>",
      R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs>)");
}

}  // namespace

// LibreOffice saved these. The .xls file has a chart too.
TEST_CASE("both kinds of workbook give formulas' results, merged cells and the units in formats") {
  const Imported imported = import_text(saved_workbook(GENERATE("formulas.xls", "formulas.xlsx")));
  CHECK(imported.links() == "Köln-B=80 B-C=0.8 C-Köln=1.234");
  CHECK(imported.srlgs() == "duct=Köln-B+B-C xü=C-Köln");
  CHECK(imported.demands() == "B-C=100");
}

TEST_CASE("sheets are found by their headers, in any order") {
  const Imported imported = import_text(xlsx({{"1", "Read me"},
                                              {"2", "from,to,gbps\nA,C,40"},
                                              {"3", "srlg,links\nd,A-B;B-C"},
                                              {"4", "id,lat,lon\nC,0.5,0\nB,0.5,0.1\nA,0.6,0"},
                                              {"5", "Our fibres\nfrom,to,km,srlg\nA,B,20\nB,C,21\nA,C,22,d"},
                                              {"6", "duct,from,to\ne,A,B\n_,A,C"}}));
  CHECK(imported.nodes() == "C B A");
  CHECK(imported.links() == "A-B=20 B-C=21 A-C=22");
  CHECK(imported.srlgs() == "d=A-C+A-B+B-C e=A-B+A-C");
  CHECK(imported.demands() == "A-C=40");
  CHECK_THAT(imported.notes(), Contains("sheets that are not used: '1'"));
}

TEST_CASE("where headers do not decide, a sheet's name or an option does") {
  const std::string book = xlsx({{"Old", "from,to,km\nA,B,9"},
                                 {"Links", kTriangle},
                                 {"Distances", "_,A,B\nA,0,100\nB,100,0"},
                                 {"2030", "_,A,B\nA,0,10\nB,0,0"},
                                 {"2035", "from,to,gbps\nA,X,20"}});
  CHECK_THAT(refusal(book),
             Contains("'2030', '2035' could each hold the demands; choose one with --demands-sheet"));
  CHECK(import_text(book, {{"demands_sheet", "2030"}}).demands() == "A-B=10");
  CHECK(import_text(book, {{"demands_sheet", "none"}}).links() == kTriangleLinks);
  CHECK(import_text(book, {{"demands_sheet", "4"}, {"links_sheet", "old"}}).links() == "A-B=9");
  CHECK_THAT(refusal(book, {{"demands_sheet", "2035"}}), Contains("network[2035]:2: unknown node 'X'"));
  CHECK_THAT(refusal(book, {{"links_sheet", "New"}}), Contains("no sheet is called 'New'; there are 'Old'"));
  CHECK(import_text(kTriangle, {{"demands", book}, {"demands_sheet", "2030"}}).demands() == "A-B=10");
  CHECK(import_text(xlsx({{"Links", kTriangle}}), {{"demands", book}, {"demands_sheet", "2030"}}).demands() ==
        "A-B=10");
}

TEST_CASE("a scenario may name a workbook") {
  const Scratch scratch;
  scratch.write("net.xlsx", xlsx({{"A", "Von,Nach,km\nA,B,5"}, {"B", "A,B,30"}}));
  const LoadedScenario loaded =
      load_scenario(scratch.write("s.yaml",
                                  "network: {file: net.xlsx, links_sheet: A, link_columns: "
                                  "\"from=Von,to=Nach\"}\ndemands: {file: net.xlsx, demands_sheet: B}\n"));
  CHECK(loaded.scenario.links[0].km == 5);
  CHECK(loaded.scenario.demands[0].gbps == 30);
}

TEST_CASE("a cell is read for what it holds") {
  CHECK(import_text(with_cells("<c><v>1.234</v></c>"), {{"decimal", "comma"}}).links() == "A-B=1.234");
  CHECK(import_text(with_cells("<c><v>0.30000000000000004</v></c>")).links() == "A-B=0.3");
  const std::string one = "<c><v>1</v></c>";
  CHECK(import_text(with_cells(one, R"(<c t="s"><v>0</v></c>)")).srlgs() == "New Duct=A-B d2=A-B");
  CHECK(import_text(with_cells(one, R"(<c t="e"><v>#N/A</v></c>)")).srlgs().empty());
  CHECK_THAT(refusal(with_cells(one, R"(<c t="e"><v>#REF!</v></c>)")),
             Contains("[S]:2: a cell holds the error '#REF!'"));
  CHECK_THAT(refusal(with_cells(one, "<c><f>A1</f><v/></c>")), Contains("a formula has no saved result"));
  CHECK_THAT(refusal(with_cells(R"(<c s="1"><v>45415</v></c>)")), Contains("a cell holds a date"));
  CHECK_THAT(refusal(with_cells(R"(<c t="s"><v>7</v></c>)")), Contains("missing or damaged"));
}

TEST_CASE("a heading may be merged over two rows") {
  const std::string xml =
      sheet_data("from,to,length,duct\n_,_,m,_\nA,B,800,d") +
      R"(<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:B2"/><mergeCell ref="D1:D2"/></mergeCells>)";
  CHECK(import_text(xlsx_of_xml({{"S", xml}})).links() == "A-B=0.8");
}

TEST_CASE("GNPy's layout has amplifier sites, two directions, cables and services") {
  const std::string book =
      xlsx({{"Nodes", "City,Type\nA,ROADM\nAmp,ILA\nJoint,FUSED\nB,ROADM\nPlain\nC,ROADM"},
            {"Links",
             "_,_,east cable,_,west\nNode A,Node Z,Distance (km),Cable id,Distance (km),Cable id\n"
             "A,Amp,50,c1,58\nJoint,Amp,40,_,30,c2\nJoint,B,10\nB,Plain,_,c2\nPlain,C,5\nC,A,70,c1"},
            {"Eqpt", "Node A,Node Z,amp type\nA,Amp,low"},
            {"Service", "route id,Source,Destination,System: nb of channels,path bandwidth\n7,A,B,80,200"}});
  const Imported imported = import_text(book);
  CHECK(imported.format == "GNPy workbook");
  CHECK(imported.links() == "A-B=108 B-C=85 C-A=70");
  CHECK(imported.srlgs() == "c1=A-B+C-A c2=A-B+B-C");
  CHECK(imported.demands() == "7=200");
  CHECK_THAT(imported.notes(), Contains("'Amp', 'Joint', 'Plain'") && Contains("a blank distance is 80 km"));
  CHECK(import_text(book, {{"amplifier_sites", "keep"}}).scenario().links.size() == 6);
}

TEST_CASE("GNPy's workbook gives the line system and the names that GNPy makes of it") {
  const Imported imported = import_text(xlsx(
      {{"Nodes", "City,Type\nA,ROADM\nJoint,FUSED\nB,ROADM\nAmp\n7,ROADM"},
       {"Links",
        "_,_,east,_,_,_,west\nNode A,Node Z,Distance (km),Fiber type,Con_in,Cable id,Distance (km),Fiber "
        "type,Con_in\n"
        "A,Joint,90,_,0.5\nB,Joint,70,_,_,_,_,_,2\nB,Amp,60,NZDF\nAmp,7\n7,A,200,_,_,12"},
       {"Eqpt",
        "_,_,east,_,west\nNode A,Node Z,amp type,delta p,amp type,delta p\nB,Joint,fused\nAmp,B,_,_,_,-2"},
       {"Roadms", "Node A,Node Z,per degree target power (dBm)\nB,Joint,-17"}}));
  REQUIRE(imported.links() == "A-B=160 B-7=140 7-A=200");
  const Scenario& scenario = imported.scenario();
  CHECK(scenario.links[0].spans == std::vector<Span>{{160, {}, 3.5, {}, {}, true}});
  CHECK(scenario.links[0].line.boosters == Boosters::from);
  const gnpy::Way* way = imported.loaded.originals.way(scenario, 2, scenario.links[2].from);
  REQUIRE(way != nullptr);
  CHECK((way->source == "trx 7.0" && way->hop == "fiber (7.0 → A)-12.0_(1/2)"));
  CHECK_THAT(imported.notes(), Contains("'delta_p' of 'west edfa in Amp to B'") &&
                                   Contains("the type 'NZDF' of 'fiber (B → Amp)-'") &&
                                   !Contains("not used"));
}

TEST_CASE("a fibre in GNPy's workbook has the worse of its own PMD and its type's") {
  const Scratch scratch;
  scratch.write("t.xlsx", xlsx({{"Nodes", "City,Type\nA,ROADM\nB,ROADM\nC,ROADM"},
                                {"Links",
                                 "_,_,east,_,west\nNode A,Node Z,Distance (km),PMD,Distance "
                                 "(km),PMD\nA,B,100,2,_,3\nB,C,100,0.1\nC,A,100"}}));
  scratch.write("e.json",
                R"({"Transceiver": [{"mode": [{"format": "m", "baud_rate": 32e9, "bit_rate": 1e11, "OSNR": 12,
      "min_spacing": 5e10, "penalties": [{"pmd": 10, "penalty_value": 1}]}]}]})");
  const LoadedScenario loaded = parse_scenario(
      "{network: {file: t.xlsx}, modulations: {file: e.json}, demands: [{from: A, to: B, gbps: 1}]}",
      scratch / "s.yaml");
  std::vector<std::optional<double>> pmd_ps;
  pmd_ps.reserve(loaded.scenario.links.size());
  for (const Link& link : loaded.scenario.links) pmd_ps.push_back(link.line.pmd_ps);
  CHECK(pmd_ps == std::vector<std::optional<double>>{3, 0.4, 0.4});
}

TEST_CASE("a workbook that is too large, damaged or of another kind is refused for its cause") {
  CHECK_THAT(refusal(xlsx_of_xml({{"S", std::string(limits::kFileBytes, ' ')}})),
             Contains("unpacks to more than the limit of 64 MB"));
  std::string far = "<sheetData>";
  for (int row = 1; row < 300; ++row) far += fmt::format(R"(<row><c r="XFD{}"><v>1</v></c></row>)", row);
  CHECK_THAT(refusal(xlsx_of_xml({{"S", far + "</sheetData>"}})), Contains("cells, which is the limit"));
  CHECK_THAT(refusal(zipped({{"content.xml", "<x/>"}})), Contains("no .xlsx workbook"));
  CHECK_THAT(refusal(xlsx({{"S", ""}})), Contains("the workbook is empty"));
  for (const char* name : {"formulas.xls", "formulas.xlsx"}) {
    CHECK_THAT(refusal(saved_workbook(name).substr(0, 3000)), Contains("damaged or cut short"));
  }
}

TEST_CASE("the workbook of a plan has the cells of its CSV files, with names as text") {
  const Scratch scratch;
  const std::string scenario =
      scratch.write("s.yaml", import_text("from,to,km\n=1+1,007,1.5\n007,_x0041_,2\n_x0041_,=1+1,3\n").yaml);
  REQUIRE(run_eonplan(
              {"solve", scenario, "--workbook", scratch / "p.xlsx", "--lightpaths-csv", scratch / "p.csv"})
              .code == 0);
  const std::vector<formats::Sheet> sheets = sheets_in(contents(scratch / "p.xlsx"));
  REQUIRE(sheets.size() == 3);
  CHECK(sheets[0].name + sheets[1].name + sheets[2].name == "SummaryLightpathsLinks");
  CHECK(sheets[0].rows[2].cells == std::vector<std::string>{"status", "optimal"});
  std::vector<formats::Row> rows = sheets_in(contents(scratch / "p.csv")).front().rows;
  REQUIRE(rows.size() == sheets[1].rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::string& cell : rows[i].cells) std::erase(cell, '\'');
    CHECK(rows[i].cells == sheets[1].rows[i].cells);
  }
  const formats::Row& link = sheets[2].rows[1];
  CHECK(link[1] + " " + link[2] + " " + link[3] == "=1+1 007 1.5");
  CHECK((!link.is_number(1) && !link.is_number(2) && link.is_number(3)));
}

TEST_CASE("a unit may stand in a sheet's name, or on a sheet about the workbook") {
  const std::string links = "from,to,length\nA,B,800", demands = "from,to,rate\nA,B,500";
  const Imported imported =
      import_text(GENERATE_COPY(xlsx({{"Links (m)", links}, {"Traffic Mbps", demands}}),
                                xlsx({{"Info", "Project,North\nLength unit,m\nTraffic unit,Mb/s"},
                                      {"Links", links},
                                      {"Demands", demands}})));
  CHECK(imported.links() == "A-B=0.8");
  CHECK(imported.demands() == "A-B=0.5");
  CHECK(import_text(xlsx({{"Links (old)", links}, {"Racks", "Cable lengths in m"}})).links() == "A-B=800");
}

TEST_CASE("a sheet of SRLGs is read as a grid of ticks, or else named with its options") {
  const std::string links = "from,to,km\nA,B,1\nB,C,1";
  CHECK(import_text(xlsx({{"Links", links}, {"SRLGs", "Link,d1,d2\nA-B,x,_\nB-C,x,x"}})).srlgs() ==
        "d1=A-B+B-C d2=B-C");
  const std::string book = xlsx({{"Links", links}, {"Risks", "SRLG,Ways\nd,A-B;B-C"}});
  CHECK_THAT(import_text(book).notes(), Contains("'Risks' may hold SRLGs") && Contains("--srlgs-sheet"));
  CHECK(import_text(book, {{"srlgs_sheet", "Risks"}, {"srlg_columns", "srlg=SRLG,links=Ways"}}).srlgs() ==
        "d=A-B+B-C");
}

TEST_CASE("a sheet's priorities are read where demands may go unserved") {
  const std::string book = xlsx({{"Links", kTriangle}, {"Demands", "from,to,gbps,priority\nA,B,100,7"}});
  CHECK(import_text(book, {{"set", "unserved=allow"}}).scenario().demands[0].priority == 7);
}

}  // namespace eonplan::test
