#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scenario/keys/names.hpp"
#include "scenario/keys/shape.hpp"

// The types that a key's value may have.
namespace eonplan::keys {

template <class T>
struct Type {
  Shape shape;
  std::function<T(const yaml::Value&, const Names&)> read;     // throws InputError
  std::function<std::string(const T&, const Scenario&)> text;  // YAML that reads back to the same value
};

Type<std::string> name();
Type<std::string> name_or_empty();
Type<double> number(double least, double most);
Type<int> integer(int least, int most);
Type<bool> boolean();

Type<double> gbps();
Type<double> price();
Type<double> share_of_time();
Type<int> fibre_count();  // or kAsNeeded
Type<Protection> protection();
// A mere Yes is the `usual` class, or shared where that is none.
Protection read_protection(const yaml::Value& value, Protection usual);
Type<std::vector<SlotRange>> slot_ranges();

// Files name these, and a Scenario holds their indices.
Type<int> node();
Type<int> link();
Type<Element> element();
Type<std::vector<Element>> elements();

// An enum or a bool, with a word for each of its values from 0.
template <class T>
Type<T> word(const std::vector<std::string>& words) {
  return {{.kind = Shape::Kind::word, .words = words},
          [words](const yaml::Value& value, const Names&) { return static_cast<T>(value.choice(words)); },
          [words](T value, const Scenario&) { return words[static_cast<std::size_t>(value)]; }};
}

// Only the schema refuses fewer than `least` items; the reader of the section says what they are for.
template <class T>
Type<std::vector<T>> list_of(const Type<T>& item, int least, int most) {
  return {list_shape(item.shape, least, most),
          [read = item.read, most](const yaml::Value& list, const Names& names) {
            std::vector<T> all;
            for (const yaml::Value& value : read_list(list, most)) all.push_back(read(value, names));
            return all;
          },
          [text = item.text](const std::vector<T>& all, const Scenario& scenario) {
            std::string inside;
            for (const T& one : all) inside += (inside.empty() ? "" : ", ") + text(one, scenario);
            return "[" + inside + "]";
          }};
}

}  // namespace eonplan::keys
