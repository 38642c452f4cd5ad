#include "invariants/symbolic/query.hpp"

namespace starmerge {
namespace {

/// Forgets, when it goes, what was assumed since it came.
class SolverScope {
 public:
  explicit SolverScope(z3::solver& solver) : solver_(solver) { solver_.push(); }
  SolverScope(const SolverScope&) = delete;
  SolverScope& operator=(const SolverScope&) = delete;
  ~SolverScope() { Z3_solver_pop(solver_.ctx(), solver_, 1); }

 private:
  z3::solver& solver_;
};

}  // namespace

Query::Query(Solver& solver)
    : solver_(solver),
      cells_(context().uninterpreted_sort("Cell")),
      is_number_(context().function("is_number", cells_, context().bool_sort())),
      value_(context().function("value", cells_, context().real_sort())),
      sums_(context()) {
  solver_.z3_->push();
  assume(!is_number(empty()));
}

Query::~Query() { Z3_solver_pop(context(), *solver_.z3_, 1); }

z3::expr Query::cell(std::size_t domain, Term term) {
  if (term == empty_term) return empty();
  z3::expr named = cell("cell " + std::to_string(domain) + " " + std::to_string(term));
  if (term >= first_sum) {
    const auto [a, b] = solver_.sums_[term - first_sum];
    assume(named != empty() && value(named) == value(cell(domain, a)) + value(cell(domain, b)));
    sums_.push_back(named);
  }
  return named;
}

z3::expr Query::total(std::size_t domain, Term list) {
  const z3::expr zero = context().real_val(0);
  z3::expr_vector parts(context());
  parts.push_back(zero);
  for (const Term term : solver_.lists_[list]) {
    const z3::expr part = cell(domain, term);
    parts.push_back(z3::ite(is_number(part), value(part), zero));
  }
  return z3::sum(parts);
}

z3::expr Query::formula(std::size_t domain, Question question) {
  using enum Question::Kind;
  if (question.kind == equal_totals) return total(domain, question.a) == total(domain, question.b);
  const z3::expr a = cell(domain, question.a);
  if (question.kind == is_number) return is_number_(a);
  const z3::expr b = cell(domain, question.b);
  if (question.kind == same) return a == b;
  return a == b || (is_number_(a) && is_number_(b) && value(a) == value(b));
}

z3::func_decl Query::function(const std::string& name) {
  return context().function(name.c_str(), cells_, cells_);
}

void Query::assume(std::size_t domain, Condition condition) {
  for (const auto& [question, is_yes] : solver_.conditions_[condition]) {
    const z3::expr yes = formula(domain, question);
    assume(is_yes ? yes : !yes);
  }
}

bool Query::is_satisfiable() {
  ++solver_.calls_;
  const z3::check_result result = solver_.z3_->check();
  if (result == z3::unknown) throw Undecided("Z3 gave up: " + solver_.z3_->reason_unknown());
  return result == z3::sat;
}

bool Query::allows(const z3::expr& extra) {
  const SolverScope scope(*solver_.z3_);
  assume(extra);
  return is_satisfiable();
}

std::optional<z3::model> Query::example(const z3::expr& extra) {
  const SolverScope scope(*solver_.z3_);
  assume(extra);
  if (!is_satisfiable()) return std::nullopt;
  return solver_.z3_->get_model();
}

}  // namespace starmerge
