#include "scenario/results/json_writer.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace eonplan {

void JsonWriter::key(std::string_view name) {
  separate();
  text_ += '"';
  text_ += name;
  text_ += '"';
  text_ += ':';
  needs_comma_ = false;
}

void JsonWriter::put_truth(std::string_view name, bool truth) {
  key(name);
  separate();
  text_ += truth ? "true" : "false";
}

void JsonWriter::null() {
  separate();
  text_ += "null";
}

void JsonWriter::value(int number) {
  separate();
  text_ += std::to_string(number);
}

void JsonWriter::value(double number) {
  separate();
  text_ += nlohmann::json(number).dump();
}

void JsonWriter::value(std::string_view words) {
  separate();
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(words.begin(), words.end(), is_plain)) {
    text_ += '"';
    text_ += words;
    text_ += '"';
  } else {
    text_ += nlohmann::json(words).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

void JsonWriter::begin(char bracket) {
  separate();
  text_ += bracket;
  needs_comma_ = false;
}

void JsonWriter::end(char bracket) {
  text_ += bracket;
  needs_comma_ = true;
}

void JsonWriter::separate() {
  if (needs_comma_) text_ += ',';
  needs_comma_ = true;
}

}  // namespace eonplan
