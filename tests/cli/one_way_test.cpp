#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

struct ThereAndBack {
  Outcome eonplan(std::vector<std::string> words, const std::vector<std::string>& overrides = {}) const {
    words.insert(words.begin() + 1, scenario);
    for (const std::string& one : overrides) words.insert(words.end(), {"--set", one});
    return run_eonplan(words);
  }
  nlohmann::json solved(const std::vector<std::string>& overrides = {}) const {
    const Outcome outcome = eonplan({"solve", "-o", plan, "--links-csv", folder / "links.csv"}, overrides);
    INFO(outcome.err);
    REQUIRE(outcome.code == 0);
    return nlohmann::json::parse(contents(plan));
  }
  std::string verdict(const nlohmann::json& edited, const std::vector<std::string>& overrides = {}) const {
    const Outcome outcome = eonplan({"validate", folder.write("edited.json", edited.dump())}, overrides);
    CHECK(outcome.code == 1);
    return outcome.out;
  }

  Scratch folder;
  std::string plan = folder / "plan.json", scenario = folder.write("s.yaml", R"(
direction: one_way
network:
  links:
    - {from: A, to: B, km: 100}
    - {from: B, to: C, km: 100}
    - {from: C, to: A, km: 100}
demands:
  - {from: A, to: B, slots: 4}
  - {from: B, to: A, slots: 4}
)");
};

}  // namespace

TEST_CASE_METHOD(ThereAndBack,
                 "opposite one-way demands hold the same slots, and cost what two duplex ones do") {
  const nlohmann::json duplex = solved({"direction=duplex"}), one_way = solved();
  CHECK(duplex["width"] == 8);
  CHECK(duplex["format"] == 1);
  CHECK(one_way["width"] == 4);
  CHECK(one_way["format"] == 3);
  CHECK(one_way["direction"] == "one_way");
  CHECK(one_way["cost"] == duplex["cost"]);
  CHECK(one_way["demands"][1]["backup"]["nodes"] == nlohmann::json{"B", "C", "A"});
  CHECK(one_way["links"].size() == 6);
  CHECK_THAT(contents(folder / "links.csv"),
             Catch::Contains("A-B,A,B,100") && Catch::Contains("A-B,B,A,100"));
}

TEST_CASE_METHOD(ThereAndBack, "a cut takes both directions of a link") {
  solved();
  const auto failure =
      nlohmann::json::parse(eonplan({"validate", plan, "--fail", "A-B", "--json"}).out)["failure"];
  CHECK(failure["switched"].size() == 2);
  REQUIRE(failure["spare_taken"].size() == 4);
  CHECK(failure["spare_taken"][1] ==
        nlohmann::json{{"link", "B-C"}, {"from", "C"}, {"to", "B"}, {"slots", 4}, {"spare_slots", 4}});
}

TEST_CASE_METHOD(ThereAndBack, "the validator holds a one-way plan to its directions") {
  const nlohmann::json good = solved();
  CHECK_THAT(verdict(good, {"direction=duplex"}),
             Catch::Contains("violations.\n  [direction]") && Catch::Contains("[overlap]"));
  nlohmann::json edited = good;
  edited["demands"][0]["backup"] = good["demands"][1]["backup"];
  CHECK_THAT(verdict(edited), Catch::Contains("[connected]"));
  edited = good;
  edited["demands"][0]["active"]["nodes"] = {"B", "A"};
  CHECK_THAT(verdict(edited), Catch::Contains("passes the nodes A, B, but the plan states B, A"));
  edited = good;
  edited["links"][1]["active_slots"] = 0;
  CHECK_THAT(verdict(edited), Catch::Contains("link A-B (B>A) carries 4 active slots"));
  CHECK_THAT(verdict(solved({"direction=duplex"})), Catch::Contains("[direction]"));
}

TEST_CASE_METHOD(ThereAndBack, "a lightpath in service is never taken for that of the opposite demand") {
  solved({"demands=[{from: A, to: B, slots: 4}]"});
  const std::string in_service = "existing={file: " + folder.write("old.json", contents(plan)) + "}";
  const nlohmann::json changes = solved({in_service, "demands=[{from: B, to: A, slots: 4}]"})["changes"];
  CHECK(changes["released"] == nlohmann::json{"A-B"});
  CHECK(changes["added"] == nlohmann::json{"B-A"});
  const Outcome mixed = eonplan({"check"}, {in_service, "direction=duplex"});
  CHECK(mixed.code == 2);
  CHECK_THAT(mixed.err, Catch::Contains("set `direction: one_way`"));
}

}  // namespace eonplan::test
