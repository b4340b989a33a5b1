#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

std::string regenerated(const char* ending) {
  return source_path("tests/fixtures/format-2/regenerated").string() + ending;
}

std::string gnpy_file(const std::string& name) { return source_path("tests/cli/gnpy/" + name + ".json"); }

nlohmann::json json_in(const std::string& file) { return nlohmann::json::parse(contents(file)); }

Outcome export_to(const std::string& folder, std::vector<std::string> more = {},
                  const std::string& plan = regenerated(".json")) {
  more.insert(more.begin(), {"export", regenerated(".yaml"), plan, "--to", "gnpy", "-o", folder});
  return run_eonplan(more);
}

Outcome judged(const std::vector<std::string>& responses, std::vector<std::string> more = {},
               const std::string& plan = regenerated(".json")) {
  more.insert(more.begin(), {"validate", regenerated(".yaml"), plan});
  more.emplace_back("--gnpy");
  for (const std::string& name : responses) more.push_back(name.starts_with('/') ? name : gnpy_file(name));
  return run_eonplan(more);
}

// With only what a plan must state, so that it stays valid when a slot or the scenario is changed.
nlohmann::json bare_plan() {
  nlohmann::json plan = nlohmann::json::object();
  const nlohmann::json flat = json_in(regenerated(".json")).flatten();
  for (const auto& [place, value] : flat.items()) {
    const bool needed = place.find("/links/") != std::string::npos || place.ends_with("/modulation") ||
                        place.ends_with("/slots") || place.ends_with("/first_slot");
    if (place.starts_with("/demands/") && needed) plan[nlohmann::json::json_pointer(place)] = value;
  }
  return plan;
}

}  // namespace

TEST_CASE("export writes the very files that GNPy was given", "[gnpy]") {
  const Scratch scratch;
  const Outcome outcome = export_to(scratch / "new/folder", {"--json"});
  REQUIRE(outcome.code == 0);
  CHECK(nlohmann::json::parse(outcome.out)["requests"].size() == 10);
  for (const std::string name : {"topology", "equipment", "requests-rest", "requests-rest.2",
                                 "requests-003-link-B-C", "requests-004-link-C-D"}) {
    INFO(name);
    CHECK(json_in(scratch / ("new/folder/" + name + ".json")) == json_in(gnpy_file(name)));
  }
}

TEST_CASE("a failure's requests are the paths that are lit in it", "[gnpy]") {
  const Scratch scratch;
  scratch.write("requests-old.json", "{}");
  const Outcome outcome = export_to(scratch.path(), {"--fail", "north", "--json"});
  CHECK_THAT(outcome.err, Contains("not from this export: requests-old.json"));
  CHECK(nlohmann::json::parse(outcome.out)["requests"] ==
        nlohmann::json{"requests-rest.json", "requests-rest.2.json", "requests-001-link-north.json"});
  std::set<std::string> ids;
  const nlohmann::json requests = json_in(scratch / "requests-001-link-north.json");
  for (const auto& request : requests["path-request"]) ids.insert(request["request-id"].get<std::string>());
  CHECK(ids == std::set<std::string>{"1:A-C:active:1", "1:A-C:active:2", "2:B-C:active:1", "3:B-C#2:active:1",
                                     "4:A-B:backup:1"});
}

TEST_CASE("a few failures light every backup", "[gnpy]") {
  const Scratch scratch;
  const nlohmann::json names =
      nlohmann::json::parse(export_to(scratch.path(), {"--few-failures", "--json"}).out)["requests"];
  CHECK(names.size() == 6);
  std::set<std::string> ids;
  for (const std::string name : names) {
    const nlohmann::json requests = json_in(scratch / name);
    for (const auto& request : requests["path-request"]) ids.insert(request["request-id"].get<std::string>());
  }
  CHECK(ids.size() == 11);
  CHECK(export_to(scratch.path(), {"--few-failures", "--fail", "north"}).code == 2);
}

TEST_CASE("the exported network and equipment read back with the same noise", "[gnpy]") {
  const Scratch scratch;
  const std::string file =
      scratch.write("s.yaml", "network: {file: " + gnpy_file("topology") +
                                  "}\nmodulations: {file: " + gnpy_file("equipment") +
                                  "}\ndemands: [{from: C, to: D, gbps: 200, protection: none}]");
  const Outcome outcome = run_eonplan({"solve", file, "--json"});
  REQUIRE(outcome.code == 0);
  const double saved = json_in(regenerated(".json"))["demands"][0]["active"]["segments"][1]["gsnr_db"];
  CHECK(nlohmann::json::parse(outcome.out)["demands"][0]["active"]["gsnr_db"].get<double>() ==
        Approx(saved).margin(0.001));
}

TEST_CASE("export says what GNPy cannot take, and writes nothing", "[gnpy]") {
  const auto [assignment, code, message] = GENERATE(table<std::string, int, std::string>({
      {"optics.margin_db=9", 1, "the plan is invalid, so nothing was exported"},
      {"spectrum.start_thz=191.301", 2, "off the grid of ITU-T G.694.1"},
      {"modulations=[{name: fast, gbps: 400, reach_km: 900}, {name: slow, gbps: 200, reach_km: 900}]", 2,
       "its modulation fast has no osnr_db"},
  }));
  const Scratch scratch;
  const Outcome outcome =
      export_to(scratch / "out", {"--set", assignment}, scratch.write("p.json", bare_plan().dump()));
  CHECK(outcome.code == code);
  CHECK_THAT(outcome.err, Contains(message));
  CHECK_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_CASE("export refuses a plan that lights nothing, and says that measured noise stays behind", "[gnpy]") {
  const Scratch scratch;
  const Outcome dark = export_to(scratch / "out", {"--set", "unserved=allow"},
                                 scratch.write("dark.json", R"({"demands": [{}, {}, {}, {}]})"));
  CHECK(dark.code == 2);
  CHECK_THAT(dark.err, Contains("has no lightpath"));
  const Outcome measured = export_to(scratch / "out", {"--set", "network.links.B-C.gsnr_db=30"},
                                     scratch.write("p.json", bare_plan().dump()));
  CHECK(measured.code == 0);
  CHECK_THAT(measured.err, Contains("GNPy takes no measured GSNR, and will work out its own for B-C"));
}

TEST_CASE("GNPy accepts every segment, also those that it merged, and finds the same GSNR", "[gnpy]") {
  const std::vector<std::string> all{"response-rest", "response-rest.2", "response-003-link-B-C",
                                     "response-004-link-C-D"};
  const Outcome text = judged(all);
  CHECK(text.code == 0);
  CHECK_THAT(text.out, Contains("GNPy accepts 11 segments and refuses 0, which is all of the plan's."));
  const nlohmann::json verdict = nlohmann::json::parse(judged(all, {"--json"}).out)["gnpy"];
  CHECK(verdict["channel"] == "mean");
  REQUIRE(verdict["segments"].size() == 11);
  for (const auto& segment : verdict["segments"])
    CHECK(segment["gsnr_db"].get<double>() == Approx(segment["gnpy_gsnr_db"].get<double>()).margin(0.1));
}

TEST_CASE("a newer GNPy is compared by its worst channel, and what is unanswered is counted", "[gnpy]") {
  const Outcome outcome = judged({"response-rest-v2.14"});
  CHECK(outcome.code == 0);
  CHECK_THAT(outcome.out, Contains("say nothing of 6 more") && Contains("worst channel: +0.03 to +0.05 dB"));
  CHECK_THAT(outcome.out, Catch::StartsWith("The plan is not confirmed") && !Contains("is valid"));
  const Outcome strict = judged({"response-rest-v2.14"}, {"--require-answers"});
  CHECK(strict.code == 1);
  CHECK_THAT(strict.out, Contains("[gnpy-unanswered] GNPy has not judged 6 of its 11 segments"));
}

TEST_CASE("a response in GNPy's YANG form reads alike", "[gnpy]") {
  nlohmann::json response = json_in(gnpy_file("response-rest.2"));
  for (auto& metric : response["response"][0]["path-properties"]["path-metric"])
    metric["accumulative-value"] = metric["accumulative-value"].dump();
  const Scratch scratch;
  const nlohmann::json wrapped = {{"gnpy-path-computation:responses", response}};
  CHECK(judged({scratch.write("r.json", wrapped.dump())}).out == judged({"response-rest.2"}).out);
}

TEST_CASE("a lightpath that GNPy refuses is named, and no other response makes up for it", "[gnpy]") {
  const Outcome weak = judged({"refused-margin", "response-rest"});
  CHECK(weak.code == 1);
  CHECK_THAT(weak.out, Contains("[gnpy] segment 2 of the active path of demand A-C is refused by GNPy") &&
                           Contains("MODE_NOT_FEASIBLE; its GSNR is 21.71 dB by GNPy, and 21.64 by eonplan"));
  const nlohmann::json crowded = nlohmann::json::parse(judged({"refused-spectrum"}, {"--json"}).out);
  CHECK(crowded["valid"] == false);
  CHECK(crowded["violations"].at(0)["demand"] == "A-B");
  CHECK(crowded["gnpy"]["refused"] == 1);
  CHECK(crowded["gnpy"]["segments"].back()["refusal"] == "NO_SPECTRUM");
}

TEST_CASE("a response to another plan is refused", "[gnpy]") {
  const auto [place, value] = GENERATE(table<std::string, nlohmann::json>({
      {"first_slot", 20},
      {"modulation", "slow"},
      {"links", nlohmann::json::array({"south"})},
  }));
  nlohmann::json plan = bare_plan();
  plan["demands"][3]["active"][place] = value;
  const Scratch scratch;
  const Outcome outcome = judged({"response-rest"}, {}, scratch.write("p.json", plan.dump()));
  CHECK(outcome.code == 2);
  CHECK_THAT(outcome.err, Contains("response-rest.json:1:") &&
                              Contains("another route, mode or slots than the active path of demand A-B"));
}

TEST_CASE("a file that is no response is refused", "[gnpy]") {
  const Scratch scratch;
  const Outcome requests = judged({"requests-rest"});
  CHECK(requests.code == 2);
  CHECK_THAT(requests.err, Contains("it holds no response"));
  CHECK_THAT(
      judged({scratch.write("r.json",
                            R"({"response": [{"response-id": "7", "no-path": {"no-path": "NO_PATH"}}]})")})
          .err,
      Contains("'7' is no segment of this plan"));
}

}  // namespace eonplan::test
