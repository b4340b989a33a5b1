// A scenario that is read from GNPy's files, and is measured and judged on them.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// A copy of tests/cli/gnpy/line.
struct UsersLine : Scratch {
  UsersLine() {
    std::filesystem::copy(source_path("tests/cli/gnpy/line"), path(),
                          std::filesystem::copy_options::recursive);
  }

  nlohmann::json read(const std::string& name) const {
    return nlohmann::json::parse(contents(path() / name));
  }

  void change(const std::string& name, const std::string& place, const nlohmann::json& value) const {
    nlohmann::json file = read(name);
    file[nlohmann::json::json_pointer(place)] = value;
    write(name, file.dump());
  }

  Outcome eonplan(const std::string& command, std::vector<std::string> more) const {
    more.insert(more.begin(), {command, path() / "scenario.yaml"});
    return run_eonplan(more);
  }

  Outcome measured(const std::string& command, std::vector<std::string> more) const {
    more.insert(more.end(), {"--set", "gnpy.measured=measured.json"});
    return eonplan(command, more);
  }

  Outcome export_plan(std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {path() / "plan.json", "--to", "gnpy", "-o", path() / "out", "--few-failures"});
    return measured("export", more);
  }

  Outcome judge(const std::vector<std::string>& responses, std::vector<std::string> more = {}) const {
    more.insert(more.begin(), path() / "plan.json");
    more.emplace_back("--gnpy");
    for (const std::string& name : responses) more.push_back(path() / (name + ".json"));
    return measured("validate", more);
  }
};

}  // namespace

TEST_CASE_METHOD(UsersLine, "export --measure asks for each direction of each link, in each signal",
                 "[gnpy]") {
  const Outcome outcome = eonplan(
      "export", {"--to", "gnpy", "--measure", "-o", path() / "out", "--set", "gnpy.measured=not-yet.json"});
  REQUIRE(outcome.code == 0);
  CHECK_THAT(outcome.out, Contains("Wrote 20 requests") && Contains("topology.json"));
  CHECK(read("out/links.json") == read("links.json"));
  CHECK_THAT(eonplan("check", {"--set", "gnpy.measured=not-yet.json"}).err,
             Contains("not-yet.json: there is no such file") && Contains("--measure"));
  CHECK(eonplan("export", {"--to", "gnpy", "-o", path() / "out"}).code == 2);
  CHECK_THAT(eonplan("export", {"--to", "gnpy", "--measure", "-o", path() / "out", "--set",
                                "modulations={catalogue: openroadm}"})
                 .err,
             Contains("names no equipment"));
}

TEST_CASE_METHOD(UsersLine, "notes name what is not read, until the links are measured", "[gnpy]") {
  CHECK_THAT(eonplan("check", {}).err,
             Contains("'delta_p' of 'south AB 2'; the type 'noisy' of 'south AB 2'") &&
                 Contains("on 5 links") && Contains("--measure"));
  CHECK_THAT(measured("check", {}).err, !Contains("--measure"));
  nlohmann::json responses = read("measured.json");
  responses["response"].erase(0);
  write("measured.json", responses.dump());
  CHECK_THAT(measured("check", {}).err, Contains("on 1 link (") && Contains("--measure"));
}

TEST_CASE_METHOD(UsersLine, "a note names the links whose dispersion is negative", "[gnpy]") {
  // The 90 km of 'line AD 1' are followed by 360 ps/nm, in one direction alone.
  change("topology.json", "/elements/26/params/dispersion", -3e-6);
  CHECK_THAT(eonplan("check", {}).err, !Contains("negative"));
  change("topology.json", "/elements/26/params/dispersion", -5e-6);
  CHECK_THAT(eonplan("check", {}).err, Contains("dispersion is negative on 'A-D',"));
}

TEST_CASE_METHOD(UsersLine, "a measurement is refused once the line system has changed", "[gnpy]") {
  change("equipment.json", "/SI/0/sys_margins", 1);
  change("topology.json", "/elements/0/metadata/location/city", "Ash");
  CHECK(measured("check", {}).code == 0);
  const auto [file, place] = GENERATE(table<std::string, std::string>(
      {{"equipment.json", "/Edfa/0/nf0"}, {"topology.json", "/elements/8/params/con_in"}}));
  change(file, place, 4);
  const Outcome outcome = measured("check", {});
  CHECK(outcome.code == 2);
  CHECK_THAT(outcome.err, Contains("measured.json") && Contains("has changed since it was measured"));
  CHECK_THAT(eonplan("check", {"--set", "gnpy.measured=response-rest.json"}).err,
             Contains("it measures no link"));
}

TEST_CASE_METHOD(UsersLine, "export writes the very requests that GNPy ran on the original files", "[gnpy]") {
  // An override lists the items, and the names must outlast that.
  const Outcome outcome =
      export_plan({"--json", "--set", GENERATE("name=x", "network.links.B-C.repair_hours=5")});
  REQUIRE(outcome.code == 0);
  CHECK(nlohmann::json::parse(outcome.out)["original"]["requests"].size() == 2);
  for (const std::string name : {"requests-rest.json", "requests-rest.2.json"})
    CHECK(read("out/original/" + name) == read(name));
}

TEST_CASE_METHOD(UsersLine, "an imported network is measured and judged once it names its files", "[gnpy]") {
  REQUIRE(run_eonplan({"import", path() / "topology.json", "-o", path() / "listed.yaml"}).code == 0);
  const std::string listed = contents(path() / "listed.yaml"), rest = contents(path() / "scenario.yaml");
  const std::size_t network = listed.find("\nnetwork:"), end = listed.find("\nnode_failures:");
  write("scenario.yaml", listed.substr(network, end - network) + rest.substr(rest.find('\n')));
  CHECK_THAT(eonplan("check", {}).err, Contains("name GNPy's topology as gnpy.topology"));
  REQUIRE(export_plan({"--set", "gnpy.topology=topology.json"}).code == 0);
  CHECK(read("out/original/requests-rest.json") == read("requests-rest.json"));
}

TEST_CASE_METHOD(UsersLine, "export says what the original files lack", "[gnpy]") {
  const std::vector<std::string> narrower{"--set", "modulations.*.baud_gbd=30"};
  REQUIRE(eonplan("solve", {"-o", path() / "plan.json", narrower[0], narrower[1]}).code == 0);
  const Outcome outcome = eonplan("export", {path() / "plan.json", "--to", "gnpy", "-o", path() / "out",
                                             "--json", narrower[0], narrower[1]});
  REQUIRE(outcome.code == 0);
  CHECK(nlohmann::json::parse(outcome.out)["original"].is_null());
  CHECK_THAT(outcome.err, Contains("wrote no requests for the original files: they lack the mode"));
}

TEST_CASE_METHOD(UsersLine, "a pass needs an answer for both directions, on the original files", "[gnpy]") {
  const Outcome whole = judge({"response-rest", "response-rest.2"}, {"--require-answers"});
  CHECK(whole.code == 0);
  CHECK_THAT(whole.out,
             Contains("refuses 0, which is all of the plan's") && Contains("on the original files"));
  // The second file has the way back over the parallel links.
  CHECK(judge({"response-rest"}, {"--require-answers"}).code == 1);
  const nlohmann::json own = nlohmann::json::parse(judge({"exported-response-rest"}, {"--json"}).out);
  CHECK((own["gnpy"]["unanswered"] == 0 && own["gnpy"]["on_original_files"] == 0 &&
         own["gnpy"]["complete"] == false));
  const Outcome strict = judge({"exported-response-rest"}, {"--require-answers"});
  CHECK(strict.code == 1);
  CHECK_THAT(strict.out, Contains("has not judged 8 of its 8 segments on the original files") &&
                             Contains("eonplan's own assumptions"));
}

TEST_CASE_METHOD(UsersLine,
                 "the exported line system has the boosters, splices, fibres and PDL that were read",
                 "[gnpy]") {
  REQUIRE(export_plan().code == 0);
  const auto solved = [&](const std::string& folder) {
    const Outcome outcome = eonplan("solve", {"--json", "--set", "network.file=" + folder + "topology.json",
                                              "--set", "modulations.file=" + folder + "equipment.json"});
    REQUIRE(outcome.code == 0);
    return nlohmann::json::parse(outcome.out).flatten();
  };
  const nlohmann::json original = solved(""), exported = solved("out/");
  CHECK(exported["/cost"] == original["/cost"]);
  for (const auto& [place, value] : original.items()) {
    if (place.ends_with("/gsnr_db"))
      CHECK(exported.value(place, 0.0) == Approx(value.get<double>()).margin(0.002));
  }
}

}  // namespace eonplan::test
