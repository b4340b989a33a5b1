#include "runners/planner/proof/sat.hpp"

#include <algorithm>
#include <cadical.hpp>

namespace eonplan {
namespace {

class StopSignal : public CaDiCaL::Terminator {
 public:
  explicit StopSignal(const Stop& stop) : stop_(stop) {}
  bool terminate() override { return stop_.reached(); }

 private:
  const Stop& stop_;
};

}  // namespace

Sat::Sat() : solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  solver_->set("phase", 0);  // most edges are not crossed, and most slots not held
  solver_->add(kTrue);
  solver_->add(0);
}

Sat::~Sat() = default;

void Sat::add(std::span<const Literal> clause) {
  if (std::ranges::find(clause, kTrue) != clause.end()) return;
  for (const Literal literal : clause) {
    if (literal != kFalse) solver_->add(literal);
  }
  solver_->add(0);
}

void Sat::add_at_most_one(std::span<const Literal> literals) {
  for (std::size_t a = 0; a < literals.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) add({-literals[a], -literals[b]});
  }
}

Sat::Answer Sat::solve(Literal assumption, int most_conflicts, const Stop& stop) {
  constexpr int kSatisfiable = 10, kUnsatisfiable = 20;
  StopSignal signal(stop);
  solver_->reserve(variables_);
  solver_->connect_terminator(&signal);
  solver_->assume(assumption);
  solver_->limit("conflicts", most_conflicts);
  const int code = solver_->solve();
  solver_->disconnect_terminator();
  return code == kSatisfiable     ? Answer::satisfiable
         : code == kUnsatisfiable ? Answer::unsatisfiable
                                  : Answer::unknown;
}

bool Sat::holds(Literal literal) const { return (solver_->val(std::abs(literal)) > 0) == (literal > 0); }

}  // namespace eonplan
