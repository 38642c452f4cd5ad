#pragma once

#include <array>
#include <functional>
#include <map>

#include "proptests/induction/s_expression.hpp"
#include "proptests/induction/theories.hpp"

namespace starmerge {

/// Whether the cells with these two numbers are the same. Cell 0 is empty.
using SameCells = std::function<bool(std::size_t, std::size_t)>;

/// A finite meaning for a theory's vocabulary. A value is a truth as 0 or 1, the number of an
/// element of a sort, or a `cell`.
struct Interpretation {
  using Arguments = std::array<std::size_t, 10>;
  using Function = std::function<std::size_t(const Arguments&)>;

  /// Cells are marked, since only `same_cells` can compare them.
  static constexpr std::size_t first_cell = std::size_t{1} << 32U;
  static constexpr std::size_t cell(std::size_t number) { return first_cell + number; }

  /// Of each sort that a quantifier ranges over.
  std::map<std::string_view, std::size_t> sizes;
  std::map<std::string_view, Function> functions;
  SameCells same_cells{};
};

/// Works out the premises of a theory from the very text that the solvers get.
class PremiseEvaluator {
 public:
  /// The theory must outlive it.
  explicit PremiseEvaluator(const Theory& theory);

  /// Null if all hold.
  const Premise* first_broken(const Interpretation& interpretation) const;

 private:
  enum class Kind {
    variable,
    declared,
    defined,
    for_all,
    exists,
    negation,
    conjunction,
    disjunction,
    implication,
    choice,
    equal
  };

  struct Term {
    Kind kind;
    /// The position of the variable or function.
    std::size_t index = 0;
    std::vector<Term> parts{};
    std::size_t sort = 0;
  };

  struct Pass;

  Term compile(const SExpression& expression, std::vector<std::string> variables);

  std::vector<std::string> sorts_;
  std::vector<std::string> declared_;
  std::vector<std::string> defined_;
  std::vector<Term> definitions_;
  std::vector<std::pair<const Premise*, Term>> premises_;
};

}  // namespace starmerge
