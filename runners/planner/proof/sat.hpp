#pragma once

#include <initializer_list>
#include <memory>
#include <span>

#include "scenario/support/stop.hpp"

namespace CaDiCaL {
class Solver;
}

namespace eonplan {

// A variable's number, or its negative for "not".
using Literal = int;

// An incremental SAT solver: clauses may be added between calls, and what it has learnt is kept.
class Sat {
 public:
  static constexpr Literal kTrue = 1, kFalse = -1;
  enum class Answer { satisfiable, unsatisfiable, unknown };

  Sat();
  Sat(const Sat&) = delete;
  Sat& operator=(const Sat&) = delete;
  ~Sat();

  Literal variable() { return ++variables_; }
  // At least one of them holds.
  void add(std::span<const Literal> clause);
  void add(std::initializer_list<Literal> clause) { add(std::span(clause)); }
  void add_at_most_one(std::span<const Literal> literals);

  // The same calls give the same answers, unless the stop ends one.
  Answer solve(Literal assumption, int most_conflicts, const Stop& stop);
  // In the last solution; only until a clause is added.
  bool holds(Literal literal) const;

 private:
  std::unique_ptr<CaDiCaL::Solver> solver_;
  int variables_ = kTrue;
};

}  // namespace eonplan
