#include "scenario/import/readers/span_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/text.hpp"

namespace eonplan::formats {

SpanColumns::SpanColumns(const Source& source, const Table& table, Columns& columns, bool in_gnpy_layout)
    : source_(source) {
  std::vector<std::size_t> filled;
  for (std::size_t i = 0; in_gnpy_layout && i < columns.names().size(); ++i) {
    const std::string name = squashed(columns.names()[i]);
    std::vector<std::size_t>* kind = name.starts_with("lineicatt") ? &attenuation_
                                     : name == "conin"             ? &connector_in_
                                     : name == "conout"            ? &connector_out_
                                                                   : nullptr;
    if (kind == nullptr || !columns.is_free(i)) continue;
    kind->push_back(i);
    columns.use(i);
    if (std::ranges::any_of(table.rows, [&](const Row& row) { return !is_blank(row[i]); }))
      filled.push_back(i);
  }
  if (!filled.empty()) numbers_.emplace(source, table.delimiter, table.rows, filled);
}

std::optional<double> SpanColumns::greatest(const Row& row, const std::vector<std::size_t>& columns,
                                            double least, double most) const {
  std::optional<double> loss;
  for (const std::size_t column : columns) {
    if (!numbers_ || is_blank(row[column])) continue;
    const double value = parse_number(numbers_->plain(row, column, most)).value_or(-1);
    if (value < least || value > most) {
      source_.fail(row.line, fmt::format("the loss in column {} must be a number from {} to {}, not {}",
                                         column + 1, least, most, in_quotes(row[column])));
    }
    loss = std::max(loss.value_or(0), value);
  }
  return loss;
}

std::vector<Span> SpanColumns::read(const Row& row, const std::optional<Amount>& length) const {
  if (!numbers_) return {};
  const OpticsKey& key = optics_key(&Optics::loss_db_km);
  const auto connector = [&](const auto& columns) {
    return greatest(row, columns, 0, limits::kDecibels / 2).value_or(0);
  };
  return {{length ? length->value * length->unit.size.value_or(1) : kUsualSpanKm,
           greatest(row, attenuation_, key.least, key.most),
           connector(connector_in_) + connector(connector_out_)}};
}

}  // namespace eonplan::formats
