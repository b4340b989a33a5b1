#include <catch2/catch.hpp>

#include "scenario/keys/key_hash.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/output_file.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

// A link as a later release might have it.
struct LaterLink {
  Link link;
  double rent = 5;
  std::optional<std::string> owner;
};

keys::Table<LaterLink> later_link_keys(bool with_new_keys) {
  std::vector<keys::Key<LaterLink>> all;
  for (const keys::Key<Link>& key : keys::link_keys().keys())
    all.push_back(keys::within(&LaterLink::link, key));
  if (with_new_keys) {
    all.push_back(keys::key("rent", &LaterLink::rent, keys::number(0, 10), "For a year"));
    all.push_back(keys::key("owner", &LaterLink::owner, keys::name(), "Who has it", keys::kNoBearing));
  }
  return keys::Table<LaterLink>(all);
}

// The text that a campaign's runs are named by, and the part of the fingerprint.
std::pair<std::string, std::string> text_and_hash(bool with_new_keys, const std::string& more) {
  const Scenario scenario{.nodes = {{"A"}, {"B"}}};
  const keys::Table<LaterLink> table = later_link_keys(with_new_keys);
  const yaml::Tree tree = yaml::parse("{from: A, to: B, km: 7" + more + "}", "s.yaml");
  const LaterLink link = table.read(yaml::Value(tree), keys::Names(scenario));
  Hash hash;
  keys::hash_keys(table, {&link, 1}, "links", {}, scenario, hash);
  return {keys::flow_map(table.entries(link, scenario)), hash.hex()};
}

}  // namespace

TEST_CASE("a new key at its default changes neither the written scenario nor the fingerprint") {
  const std::string stated = GENERATE(as<std::string>(), "", ", rent: 5", ", rent: , owner: ");
  CHECK(text_and_hash(true, stated) == text_and_hash(false, ""));
}

TEST_CASE("one entry has a key read, checked, written, and hashed if it bears on a plan") {
  const std::string before = text_and_hash(false, "").second;
  const auto rented = text_and_hash(true, ", rent: 0"), owned = text_and_hash(true, ", owner: 007");
  CHECK(rented.first == "{from: A, to: B, km: 7, rent: 0}");
  CHECK(rented.second != before);
  CHECK(rented.second != text_and_hash(true, ", rent: 1").second);
  CHECK(owned.first == "{from: A, to: B, km: 7, owner: \"007\"}");
  CHECK(owned.second == before);
  CHECK_THROWS_WITH(text_and_hash(true, ", rent: 11"),
                    Catch::Contains("s.yaml:1: rent: must be a number from 0 to 10"));
  CHECK_THROWS_WITH(text_and_hash(true, ", rnt: 1"), Catch::Contains("did you mean 'rent'?"));
}

TEST_CASE("the shipped schema is the one that the table of keys gives") {
  const std::filesystem::path shipped = source_path("schemas/scenario.schema.json");
  const std::filesystem::path fresh = program_path().parent_path() / shipped.filename();
  const bool is_current = contents(shipped) == keys::scenario_schema();
  if (!is_current) write_file(fresh, keys::scenario_schema());
  INFO("To remake it: cp " << fresh << " " << shipped);
  CHECK(is_current);
}

}  // namespace eonplan::test
