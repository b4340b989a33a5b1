#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenario/lightpath.hpp"

namespace eonplan {

// Appends JSON to a text, on one line. It builds no tree, as a plan may list millions of ids.
class JsonWriter {
 public:
  explicit JsonWriter(std::string& text) : text_(text) {}

  void begin_object() { begin('{'); }
  void end_object() { end('}'); }
  void begin_list() { begin('['); }
  void end_list() { end(']'); }
  // The name must need no escapes.
  void key(std::string_view name);

  void null();
  void value(int number);
  void value(double number);
  void value(std::string_view words);  // bytes that are not UTF-8 are replaced
  template <class T>
  void value(const std::vector<T>& items) {
    begin_list();
    for (const T& item : items) value(item);
    end_list();
  }

  template <class T>
  void put(std::string_view name, const T& any) {
    key(name);
    value(any);
  }
  // Leaves the key out if there is no value.
  template <class T>
  void put(std::string_view name, const std::optional<T>& any) {
    if (any) put(name, *any);
  }
  // Apart from put(), as a pointer to text would convert to a bool.
  void put_truth(std::string_view name, bool truth);

 private:
  void begin(char bracket);
  void end(char bracket);
  void separate();

  std::string& text_;
  bool needs_comma_ = false;
};

// Under the key `role`, as a plan states it. In plan_writer.cpp.
void write_lightpath(JsonWriter& json, const char* role, const std::optional<Lightpath>& path);

}  // namespace eonplan
