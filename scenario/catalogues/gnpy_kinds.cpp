#include <fmt/core.h>

#include <set>

#include "scenario/bill_items.hpp"
#include "scenario/catalogues/catalogues.hpp"
#include "scenario/import/syntax/spelling.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::catalogues {
namespace {

std::optional<std::pair<double, double>> range_of(const formats::Source& source, const formats::Tree& type,
                                                  const std::string& name) {
  if (!type.has("frequency")) return std::nullopt;
  const auto thz = [&](const char* key) {
    return parse_number(type["frequency"][key].text).value_or(0) / 1e12;
  };
  const double lowest = thz("min"), highest = thz("max");
  if (lowest >= limits::kLeastThz && lowest <= highest && highest <= limits::kThz)
    return std::pair(lowest, highest);
  source.note(fmt::format("the 'frequency' of {} is no range from min to max in Hz, so it may get any slot",
                          in_quotes(name)));
  return std::nullopt;
}

}  // namespace

std::vector<TransceiverKind> gnpy_kinds(const formats::Source& source,
                                        const std::vector<const formats::Tree*>& types) {
  std::vector<TransceiverKind> kinds;
  std::set<std::string> taken;
  int modes = 0;
  for (const formats::Tree* type : types) {
    if ((*type)["mode"].children.empty()) continue;
    const std::string stated = formats::usual_spelling((*type)["type_variety"].text);
    const std::string stem = trim(stated).empty() ? items::kTransceiver : std::string(trim(stated));
    std::string name = stem;
    for (int copy = 2; items::is_reserved(name) || !taken.insert(normal_form(name)).second; ++copy)
      name = fmt::format("{}#{}", stem, copy);
    TransceiverKind& kind = kinds.emplace_back(TransceiverKind{source.name(name, type->line)});
    while (kind.modes.size() < (*type)["mode"].children.size()) kind.modes.push_back(modes++);
    kind.tunes_thz = range_of(source, *type, name);
  }
  return kinds;
}

}  // namespace eonplan::catalogues
