#pragma once

#include <optional>
#include <vector>

#include "generator/model.hpp"

namespace eonplan::generator {

// Rows `<=` of binary columns whose coefficients may be any numbers, such as lengths. Where a solution breaks
// one by a hair, a solver may first accept it and then reject it, and drop a branch that holds the optimum.
// So the rows can be rounded to whole numbers that are well above any tolerance. That only lets more
// solutions in, and those can be cut off one by one.
class Knapsacks {
 public:
  // Adds the row to the model as it is.
  void add(Model& model, Constraints family, Index index, const Relation& relation);
  // Rounds the rows that have been added since the last call.
  void round_down(Model& model);
  // Adds a cover inequality for each row that the values break as it was added. False if it adds none.
  bool cut_off(Model& model, const std::vector<double>& values);

 private:
  struct Row {
    int row = 0;
    std::vector<Term> terms;
    double rhs = 0;
  };
  static double largest_of(const Row& row);

  std::vector<Row> rows_;
  std::size_t rounded_ = 0;
  std::optional<Constraints> covers_;
  int cuts_ = 0;
};

}  // namespace eonplan::generator
