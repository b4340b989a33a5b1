#include "generator/model.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "generator/huge_pages.hpp"

namespace eonplan::generator {

Variables::Place Variables::place_of(Index index) const {
  if (index.size() != sets_.size()) throw std::invalid_argument(name_ + ": wrong number of indices");
  Place place;
  for (std::size_t i = 0; i < sets_.size(); ++i) {
    const int member = index.begin()[i];
    if (member < 0 || member >= sets_[i].size)
      throw std::out_of_range(name_ + ": an index is outside its set");
    if (i == 0) {
      place.first = member;
    } else {
      place.rest = place.rest * sets_[i].size + member;
    }
  }
  return place;
}

int Variables::find(Index index) const {
  const auto [first, rest] = place_of(index);
  return first < columns_.size() && rest < columns_[first].size() ? columns_[first][rest] : -1;
}

void Variables::missing() const { throw std::out_of_range(name_ + ": no variable was added for this index"); }

Variables Model::variables(const std::string& name, const std::vector<Set>& sets,
                           const std::string& meaning) {
  Variables family;
  family.family_ = names_.add_family({name, meaning, sets, false});
  family.name_ = name;
  family.sets_ = sets;
  return family;
}

Constraints Model::constraints(const std::string& name, const std::vector<Set>& sets,
                               const std::string& meaning) {
  return {names_.add_family({name, meaning, sets, true})};
}

Variable Model::add(Variables& family, Index index, Domain domain) {
  const auto [first, rest] = family.place_of(index);
  if (first >= family.columns_.size()) family.columns_.resize(first + 1);
  std::vector<int>& known = family.columns_[first];
  if (rest >= known.size()) known.resize(rest + 1, -1);
  if (known[rest] >= 0) throw std::invalid_argument(column_name(known[rest]) + " is added twice");
  known[rest] = columns();
  column_keys_.push_back(names_.key(family.family_, index));
  domains_.push_back(domain);
  objective_.push_back(0);
  entry_in_row_.push_back(-1);
  count_work(1);
  return {known[rest]};
}

Variable Model::variable(const std::string& name, Domain domain, const std::string& meaning) {
  Variables family = variables(name, {}, meaning);
  return add(family, {}, domain);
}

void Model::add(Constraints family, Index index, const Relation& relation) {
  const std::span<const Term> terms = relation.difference.terms();
  if (nonzeros() + terms.size() > static_cast<std::size_t>(std::numeric_limits<int>::max())) {
    throw std::length_error("the model has more nonzeros than a solver can index");
  }
  row_keys_.push_back(names_.key(family.family, index));
  senses_.push_back(relation.sense);
  rhs_.push_back(0 - relation.difference.constant());  // never -0
  append_entries(terms);
  row_starts_.push_back(static_cast<int>(nonzeros()));
  count_work(terms.size() + 1);
}

void Model::append_entries(std::span<const Term> terms) {
  const std::size_t start = nonzeros();
  for (const auto& [column, coefficient] : terms) {
    if (!std::isfinite(coefficient))
      throw std::domain_error(row_name(rows() - 1) + ": a coefficient is not finite");
    int& entry = entry_in_row_[column];
    if (entry >= 0) {
      entry_values_[entry] += coefficient;
      continue;
    }
    entry = static_cast<int>(nonzeros());
    entry_columns_.push_back(column);
    entry_values_.push_back(coefficient);
  }
  for (const Term& term : terms) entry_in_row_[term.column] = -1;
  if (std::find(entry_values_.begin() + start, entry_values_.end(), 0.0) != entry_values_.end())
    drop_zeros_from(start);
}

void Model::drop_zeros_from(std::size_t start) {
  std::size_t kept = start;
  for (std::size_t entry = start; entry < nonzeros(); ++entry) {
    if (entry_values_[entry] == 0) continue;
    entry_columns_[kept] = entry_columns_[entry];
    entry_values_[kept++] = entry_values_[entry];
  }
  entry_columns_.resize(kept);
  entry_values_.resize(kept);
}

void Model::change_row(int row, const std::function<double(double)>& change) {
  for (int entry = row_starts_[row]; entry < row_starts_[row + 1]; ++entry)
    entry_values_[entry] = change(entry_values_[entry]);
  rhs_[row] = change(rhs_[row]);
}

void Model::drop_zeros() {
  int entry = 0, zeros = 0;
  for (int& start : row_starts_) {
    for (; entry < start; ++entry) zeros += entry_values_[entry] == 0 ? 1 : 0;
    start -= zeros;
  }
  if (zeros > 0) drop_zeros_from(0);
}

void Model::count_work(std::size_t amount) {
  constexpr std::size_t kWorkBetweenWatches = 50'000;
  work_ += amount;
  if (work_ < kWorkBetweenWatches) return;
  work_ = 0;
  if (watch_) watch_();
}

void Model::minimize(const Expression& objective) {
  if (objective.constant() != 0) {
    throw std::invalid_argument("the objective holds a constant; use a variable that is fixed at 1");
  }
  objective_.assign(columns(), 0);
  for (const Term& term : objective.terms()) objective_[term.column] += term.coefficient;
}

void Model::reserve(std::size_t nonzeros) {
  const auto make_room = [](auto& items, std::size_t count) {
    items.reserve(count);
    prefer_huge_pages(items.data(), count);
  };
  make_room(entry_columns_, nonzeros);
  make_room(entry_values_, nonzeros);
  const std::size_t likely_rows = nonzeros / 3;  // room that is never used costs no memory
  make_room(row_keys_, likely_rows);
  make_room(senses_, likely_rows);
  make_room(rhs_, likely_rows);
  make_room(row_starts_, likely_rows);
}

std::vector<FamilySize> Model::family_sizes() const {
  std::vector<FamilySize> sizes;
  for (const Family& family : names_.families())
    sizes.push_back({family.name, family.meaning, family.of_rows});
  for (const Names::Key key : column_keys_) ++sizes[Names::family_of(key)].count;
  for (const int column : entry_columns_) ++sizes[Names::family_of(column_keys_[column])].nonzeros;
  for (int row = 0; row < rows(); ++row) {
    FamilySize& size = sizes[Names::family_of(row_keys_[row])];
    ++size.count;
    size.nonzeros += row_starts_[row + 1] - row_starts_[row];
  }
  std::erase_if(sizes, [](const FamilySize& size) { return size.count == 0; });
  return sizes;
}

}  // namespace eonplan::generator
