#include "scenario/gnpy/response.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::gnpy {
namespace {

// GNPy's YANG form writes decimals as text.
double decimal_in(const JsonItem& item) {
  try {
    return item.number();
  } catch (const InputError&) {
    if (const std::optional<double> number = parse_number(item.text())) return *number;
    throw;
  }
}

}  // namespace

std::vector<JsonItem> items_under(const JsonItem& object, const char* key) {
  const std::optional<JsonItem> list = object.find(key);
  return list ? list->items() : std::vector<JsonItem>();
}

std::optional<double> Response::metric(const std::string& type) const {
  if (!properties) return std::nullopt;
  std::optional<double> least;
  for (const char* direction : {"path-metric", "z-a-path-metric"}) {
    for (const JsonItem& metric : items_under(*properties, direction)) {
      if (metric.get("metric-type").text() != type) continue;
      const double value = decimal_in(metric.get("accumulative-value"));
      least = std::min(value, least.value_or(value));
    }
  }
  return least;
}

void for_each_response(const std::string& file, const std::function<void(const Response&)>& visit) {
  const std::string text = read_text(file, "", limits::kResultBytes).utf8;
  const JsonItem::Document document{text, file};
  const nlohmann::json tree = JsonItem::parse(document);
  const JsonItem whole(document, tree), root = whole.find("gnpy-path-computation:responses").value_or(whole);
  const std::vector<JsonItem> responses = items_under(root, "response");
  if (responses.empty())
    throw InputError(file, 0, "it holds no response; give the file that `gnpy-path-request -o` wrote");
  for (const JsonItem& response : responses) {
    const std::optional<JsonItem> no_path = response.find("no-path");
    visit({response, no_path, no_path ? no_path->find("path-properties") : response.get("path-properties")});
  }
}

}  // namespace eonplan::gnpy
