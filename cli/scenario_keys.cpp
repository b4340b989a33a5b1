#include "cli/scenario_keys.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/shipped.hpp"

namespace eonplan::cli {
namespace {

class SchemaWalk {
  using Schema = nlohmann::ordered_json;

 public:
  std::vector<ScenarioKey> keys() && {
    visit_members(root_, "");
    return std::move(keys_);
  }

 private:
  void visit_members(const Schema& object, const std::string& prefix) {
    for (const auto& member : object.at("properties").items()) {
      const std::string path = prefix + member.key();
      // Several forms of a section may have the same key.
      const std::size_t at = std::ranges::find(keys_, path, &ScenarioKey::path) - keys_.begin();
      if (at == keys_.size()) keys_.push_back({path});
      visit_value(member.value(), at, path + ".");
    }
  }

  void visit_value(const Schema& value, std::size_t at, const std::string& prefix) {
    if (keys_[at].description.empty()) keys_[at].description = value.value("description", "");
    if (value.contains("properties")) visit_members(value, prefix);
    if (value.contains("items")) visit_value(value["items"], at, prefix + "*.");
    for (const Schema& form : value.value("anyOf", Schema::array())) visit_value(form, at, prefix);
    for (const Schema& word : value.value("enum", Schema::array())) add_word(word, at);
    if (value.contains("const")) add_word(value["const"], at);
    if (value.value("type", Schema()) == "boolean") keys_[at].words = {"true", "false"};
  }

  void add_word(const Schema& word, std::size_t at) {
    const std::string text = word.is_string() ? word.get<std::string>() : word.dump();
    if (std::ranges::count(keys_[at].words, text) == 0) keys_[at].words.push_back(text);
  }

  const Schema root_ = Schema::parse(shipped_scenario_schema());
  std::vector<ScenarioKey> keys_;
};

}  // namespace

std::vector<ScenarioKey> scenario_keys() { return SchemaWalk().keys(); }

}  // namespace eonplan::cli
