#include "proptests/induction/evaluation.hpp"

#include <algorithm>
#include <stdexcept>

namespace starmerge {
namespace {

std::size_t position_in(const std::vector<std::string>& names, std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

/// One interpretation, with its names looked up.
struct PremiseEvaluator::Pass {
  using Frame = Interpretation::Arguments;

  const std::vector<Term>& definitions;
  const SameCells& same_cells;
  std::vector<std::size_t> sizes{};
  std::vector<const Interpretation::Function*> functions{};

  std::size_t value(const Term& term, Frame& frame) const {
    if (term.kind == Kind::variable) return frame[term.index];
    if (term.kind > Kind::defined) return of_operator(term, frame);
    Frame arguments;  // Only as many are read as are set.
    for (std::size_t i = 0; i < term.parts.size(); ++i) arguments[i] = value(term.parts[i], frame);
    return term.kind == Kind::defined ? value(definitions[term.index], arguments)
                                      : (*functions[term.index])(arguments);
  }

  bool holds(const Term& term, Frame& frame) const { return value(term, frame) != 0; }

  /// Whether some element gives the quantifier's body this truth.
  bool finds(bool truth, const Term& term, Frame& frame) const {
    for (frame[term.index] = 0; frame[term.index] < sizes[term.sort]; ++frame[term.index]) {
      if (holds(term.parts[0], frame) == truth) return true;
    }
    return false;
  }

  bool are_equal(std::size_t a, std::size_t b) const {
    constexpr std::size_t first = Interpretation::first_cell;
    return a == b || (a >= first && same_cells(a - first, b - first));
  }

  std::size_t of_operator(const Term& term, Frame& frame) const {
    const auto part = [&](std::size_t i) { return value(term.parts[i], frame); };
    const auto is_true = [&](const Term& one) { return holds(one, frame); };
    switch (term.kind) {
      case Kind::for_all:
        return !finds(false, term, frame);
      case Kind::exists:
        return finds(true, term, frame);
      case Kind::negation:
        return part(0) == 0;
      case Kind::conjunction:
        return std::ranges::all_of(term.parts, is_true);
      case Kind::disjunction:
        return std::ranges::any_of(term.parts, is_true);
      case Kind::implication:
        return part(0) == 0 || part(1) != 0;
      case Kind::choice:
        return part(part(0) != 0 ? 1 : 2);
      default:
        return are_equal(part(0), part(1));
    }
  }
};

PremiseEvaluator::PremiseEvaluator(const Theory& theory) {
  for (const SExpression& command : parse_s_expressions(theory.vocabulary)) {
    if (command.head() == "declare-fun" || command.head() == "declare-const") {
      declared_.push_back(command.items.at(1).word);
    } else if (command.head() == "define-fun") {
      std::vector<std::string> parameters;
      for (const SExpression& one : command.items.at(2).items) parameters.emplace_back(one.head());
      definitions_.push_back(compile(command.items.at(4), parameters));
      defined_.push_back(command.items.at(1).word);
    }
  }
  for (const Lemma& lemma : theory.lemmas) {
    for (const Premise& premise : lemma.premises) {
      const auto is_it = [&](const auto& known) { return known.first->formula == premise.formula; };
      if (std::ranges::any_of(premises_, is_it)) continue;
      premises_.emplace_back(&premise, compile(parse_s_expressions(premise.formula).at(0), {}));
    }
  }
}

PremiseEvaluator::Term PremiseEvaluator::compile(const SExpression& expression,
                                                 std::vector<std::string> variables) {
  static const std::map<std::string_view, Kind> operators{
      {"not", Kind::negation},   {"and", Kind::conjunction}, {"or", Kind::disjunction},
      {"=>", Kind::implication}, {"ite", Kind::choice},      {"=", Kind::equal}};
  const std::string name(expression.items.empty() ? expression.word : expression.head());
  if (name == "forall" || name == "exists") {
    const std::vector<SExpression>& bound = expression.items.at(1).items;
    for (const SExpression& one : bound) variables.emplace_back(one.head());
    if (variables.size() > Pass::Frame().size()) throw std::logic_error("too many variables");
    Term term = compile(expression.items.at(2), variables);
    for (std::size_t i = bound.size(); i-- > 0; variables.pop_back()) {
      const std::string& sort = bound[i].items.at(1).word;
      if (position_in(sorts_, sort) == sorts_.size()) sorts_.push_back(sort);
      term = Term{name == "forall" ? Kind::for_all : Kind::exists,
                  variables.size() - 1,
                  {term},
                  position_in(sorts_, sort)};
    }
    return term;
  }
  std::vector<Term> parts;
  for (std::size_t i = 1; i < expression.items.size(); ++i) {
    parts.push_back(compile(expression.items[i], variables));
  }
  if (operators.contains(name)) return {operators.at(name), 0, parts};
  if (std::ranges::count(variables, name) > 1) throw std::logic_error(name + " is bound twice");
  for (const auto& [kind, names] : {std::pair{Kind::variable, &variables},
                                    {Kind::defined, &defined_},
                                    {Kind::declared, &declared_}}) {
    if (position_in(*names, name) < names->size()) return {kind, position_in(*names, name), parts};
  }
  throw std::logic_error(name + " is not declared");
}

const Premise* PremiseEvaluator::first_broken(const Interpretation& interpretation) const {
  Pass pass{definitions_, interpretation.same_cells};
  for (const std::string& sort : sorts_) pass.sizes.push_back(interpretation.sizes.at(sort));
  for (const std::string& name : declared_) {
    pass.functions.push_back(&interpretation.functions.at(name));
  }
  Pass::Frame frame{};
  for (const auto& [premise, term] : premises_) {
    if (!pass.holds(term, frame)) return premise;
  }
  return nullptr;
}

}  // namespace starmerge
