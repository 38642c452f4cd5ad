#pragma once

#include <optional>
#include <string>

#include <z3++.h>

#include "invariants/symbolic/solver.hpp"

namespace starmerge {

/// The meaning of terms and questions in Z3, and a scope in which to assume things about them.
///
/// Cells have an uninterpreted sort with the constant `empty`. A cell may be a number, and then has
/// a real value; different cells may have one value, as `1.5` and `1.50` do. A sum
/// may be too long to be a number. `domain` keeps the
/// variables of different domains apart. A solver has one query at a time.
class Query {
 public:
  explicit Query(Solver& solver);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query();

  z3::context& context() { return *solver_.context_; }

  z3::expr empty() { return cell("empty"); }
  z3::expr cell(const std::string& name) { return context().constant(name.c_str(), cells_); }
  z3::expr cell(std::size_t domain, Term term);
  z3::expr is_number(const z3::expr& cell) { return is_number_(cell); }
  z3::expr value(const z3::expr& cell) { return value_(cell); }
  z3::expr formula(std::size_t domain, Question question);

  /// The sums that the assumptions mention.
  const z3::expr_vector& sums() const { return sums_; }

  /// An unknown function from cells to cells.
  z3::func_decl function(const std::string& name);

  void assume(const z3::expr& fact) { solver_.z3_->add(fact); }
  void assume(std::size_t domain, Condition condition);

  /// Values that meet the assumptions and `extra`, if any do. Throws `Undecided` when Z3 gives up.
  std::optional<z3::model> example(const z3::expr& extra);

  /// Whether there is an example.
  bool allows(const z3::expr& extra);

 private:
  bool is_satisfiable();
  z3::expr total(std::size_t domain, Term list);

  Solver& solver_;
  z3::sort cells_;
  z3::func_decl is_number_;
  z3::func_decl value_;
  z3::expr_vector sums_;
};

}  // namespace starmerge
