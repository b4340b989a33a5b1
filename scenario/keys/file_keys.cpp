// The maps that take a section from a file or a catalogue.
#include <algorithm>

#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

Shape shape_of(const formats::ImportOption& option) {
  using Takes = formats::ImportOption::Takes;
  if (option.takes == Takes::word) return word<int>(option.choices).shape;
  if (option.takes == Takes::positive_number) return number(limits::kLeastScale, limits::kScale).shape;
  if (option.takes == Takes::km_or_drop)
    return any_of({number(0, limits::kKm).shape, word<bool>({"drop"}).shape});
  return {option.takes == Takes::text ? Shape::Kind::name : Shape::Kind::text};
}

}  // namespace

KeyInfo file_key(const char* description) { return {"file", {Shape::Kind::text}, description, kRequired}; }

Shape imported_file_shape(formats::Part part) {
  std::vector<KeyInfo> keys{file_key("Relative to the scenario")};
  for (const std::string& option_name : formats::import_option_names(part)) {
    const auto option =
        std::ranges::find(formats::import_options(), option_name, &formats::ImportOption::name);
    keys.push_back({option_name, shape_of(*option), option->help});
  }
  return map_shape(std::move(keys));
}

Shape equipment_file_shape() {
  return map_shape({file_key("GNPy's equipment; relative to the scenario"),
                    {"transceiver", name().shape, "The one type_variety to take"}});
}

Shape catalogue_shape() {
  return map_shape(
      {{"catalogue", word<int>({"openroadm"}).shape, "The modes that ship with eonplan", kRequired}});
}

}  // namespace eonplan::keys
