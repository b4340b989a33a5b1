#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "generator/expression.hpp"
#include "generator/names.hpp"

namespace eonplan::generator {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Domain {
  double lower = 0, upper = kInfinity;
  bool integer = false;
};
inline constexpr Domain kBinary{0, 1, true};
inline constexpr Domain kInteger{0, kInfinity, true};
inline constexpr Domain kNonNegative{0, kInfinity, false};

// An indexed family of variables. It has only the members that Model::add gave it.
class Variables {
 public:
  // Throws std::out_of_range for a member that was never added.
  template <class... Members>
  Variable operator()(Members... members) const {
    const int column = find({members...});
    if (column < 0) missing();
    return {column};
  }
  template <class... Members>
  bool has(Members... members) const {
    return find({members...}) >= 0;
  }

 private:
  friend class Model;

  struct Place {
    std::size_t first = 0, rest = 0;
  };
  Place place_of(Index index) const;
  int find(Index index) const;
  [[noreturn]] void missing() const;

  int family_ = -1;
  std::string name_;
  std::vector<Set> sets_;
  std::vector<std::vector<int>> columns_;  // ragged, by the first index and then by the others
};

// An indexed family of rows.
struct Constraints {
  int family = -1;
};

struct FamilySize {
  std::string name, meaning;
  bool of_rows = false;
  std::size_t count = 0, nonzeros = 0;
};

// A mixed-integer program that is minimised. Columns and rows count from 0 in the order of adding, and
// every file keeps that order. A mistake in building throws std::logic_error.
class Model {
 public:
  Set set(const std::vector<std::string>& ids) { return names_.add_set(ids); }
  Variables variables(const std::string& name, const std::vector<Set>& sets, const std::string& meaning = "");
  Constraints constraints(const std::string& name, const std::vector<Set>& sets,
                          const std::string& meaning = "");

  Variable add(Variables& family, Index index, Domain domain);
  // Repeated columns are merged and zero coefficients dropped.
  void add(Constraints family, Index index, const Relation& relation);
  // A variable that is a family by itself.
  Variable variable(const std::string& name, Domain domain, const std::string& meaning = "");
  // Replaces the objective, which may hold no constant: solvers disagree on its sign.
  void minimize(const Expression& objective);
  void scale_objective(double factor) {
    for (double& cost : objective_) cost *= factor;
  }

  void fix_at_zero(Variable variable) { domains_[variable.column].upper = 0; }
  // Applies `change` to each coefficient of the row, and to its right-hand side. Call drop_zeros() after it.
  void change_row(int row, const std::function<double(double)>& change);
  void drop_zeros();

  void reserve(std::size_t nonzeros);
  // `watch` is called every few milliseconds of adding, and may throw to abandon the model.
  void watch(std::function<void()> watch) { watch_ = std::move(watch); }

  int columns() const { return static_cast<int>(domains_.size()); }
  int rows() const { return static_cast<int>(senses_.size()); }
  std::size_t nonzeros() const { return entry_columns_.size(); }

  const Domain& domain(int column) const { return domains_[column]; }
  const std::vector<double>& objective() const { return objective_; }  // by column
  Sense sense(int row) const { return senses_[row]; }
  double rhs(int row) const { return rhs_[row]; }
  double row_lower(int row) const { return sense(row) == Sense::at_most ? -kInfinity : rhs(row); }
  double row_upper(int row) const { return sense(row) == Sense::at_least ? kInfinity : rhs(row); }

  // The matrix by rows: row r has the entries from row_starts()[r] up to row_starts()[r + 1].
  const std::vector<int>& row_starts() const { return row_starts_; }
  const std::vector<int>& entry_columns() const { return entry_columns_; }
  const std::vector<double>& entry_values() const { return entry_values_; }

  std::string column_name(int column) const { return names_.text(column_keys_[column]); }
  std::string row_name(int row) const { return names_.text(row_keys_[row]); }
  const Names& names() const { return names_; }
  Names::Key column_key(int column) const { return column_keys_[column]; }
  Names::Key row_key(int row) const { return row_keys_[row]; }

  // The families that have members, in the order of declaring.
  std::vector<FamilySize> family_sizes() const;

 private:
  void append_entries(std::span<const Term> terms);
  void drop_zeros_from(std::size_t start);
  void count_work(std::size_t amount);

  Names names_;
  std::vector<Domain> domains_;
  std::vector<double> objective_;
  std::vector<Names::Key> column_keys_, row_keys_;
  std::vector<Sense> senses_;
  std::vector<double> rhs_;
  std::vector<int> row_starts_ = {0}, entry_columns_;
  std::vector<double> entry_values_;
  std::vector<int> entry_in_row_;  // by column: its entry in the row being added, or -1
  std::function<void()> watch_;
  std::size_t work_ = 0;
};

}  // namespace eonplan::generator
