#include "invariants/symbolic/solver.hpp"

#include <algorithm>

#include "invariants/symbolic/query.hpp"

namespace starmerge {
namespace {

Term as_term(std::size_t number) {
  if (number > std::numeric_limits<Term>::max()) throw Undecided("there are too many sums");
  return static_cast<Term>(number);
}

}  // namespace

Solver::Solver(unsigned effort)
    : context_(std::make_unique<z3::context>()),
      z3_(std::make_unique<z3::solver>(*context_, z3::solver::simple())) {
  z3_->set("rlimit", effort);
  conditions_.number_of({});
  implied_.emplace_back();
}

Solver::~Solver() = default;

Term Solver::sum(Term a, Term b) { return as_term(first_sum + sums_.number_of(std::minmax(a, b))); }

Term Solver::list(std::vector<Term> terms) {
  std::ranges::sort(terms);
  return as_term(lists_.number_of(terms));
}

Condition Solver::extended(Condition condition, Answer answer) {
  std::vector<Answer> answers = conditions_[condition];
  answers.insert(std::ranges::upper_bound(answers, answer), answer);
  const std::size_t number = conditions_.number_of(answers);
  if (number == implied_.size()) implied_.emplace_back();
  return static_cast<Condition>(number);
}

Branch Solver::look_up(const Key& key) {
  if (const auto known = branches_.find(key); known != branches_.end()) return known->second;
  const Branch branch = branches_[key] = ask(key);
  if (branch.no == impossible) implied_[key.condition].yes |= bit_of(key.question);
  if (branch.yes == impossible) implied_[key.condition].no |= bit_of(key.question);
  return branch;
}

Branch Solver::ask(const Key& key) {
  const auto [condition, question] = key;
  Query query(*this);
  query.assume(0, condition);
  const z3::expr yes = query.formula(0, question);
  // A condition is satisfiable, so where one answer is impossible the other holds.
  if (!query.allows(yes)) return {impossible, condition};
  if (!query.allows(!yes)) return {condition, impossible};
  return {extended(condition, {question, true}), extended(condition, {question, false})};
}

}  // namespace starmerge
