#include "invariants/symbolic/explorer.hpp"

#include <algorithm>
#include <utility>

namespace starmerge {

Domain& Explorer::domain(const std::string& name) {
  const auto found = std::ranges::find(domains_, name, &Domain::name);
  if (found != domains_.end()) return *found;
  return domains_.emplace_back(Domain{*this, name, domains_.size()});
}

bool Explorer::assume(Domain& domain, Answer answer) {
  if (trail_ != nullptr) throw std::logic_error("an assumption must come before exploring");
  const Branch branch = solver_.branch(domain.condition, answer.question);
  const Condition after = answer.is_yes ? branch.yes : branch.no;
  if (after != impossible) domain.condition = after;
  return after != impossible;
}

bool Explorer::fork(Domain& domain, Question question, Branch branch) {
  if (trail_ == nullptr) throw std::logic_error("an open question was asked outside `explore`");
  const bool is_yes = trail_->follow(domain, question);
  domain.condition = is_yes ? branch.yes : branch.no;
  return is_yes;
}

Explorer::Trail::Trail(Explorer& explorer)
    : explorer_(explorer), outer_(std::exchange(explorer.trail_, this)) {}

Explorer::Trail::~Trail() {
  rewind();
  explorer_.trail_ = outer_;
}

bool Explorer::Trail::follow(Domain& domain, Question question) {
  if (passed_ == forks_.size()) forks_.push_back({&domain, domain.condition, {question, true}});
  const Fork& fork = forks_[passed_];
  if (fork.domain != &domain || fork.answer.question != question) throw Divergence();
  ++passed_;
  return fork.answer.is_yes;
}

bool Explorer::Trail::turn() {
  if (passed_ != forks_.size()) throw Divergence();
  rewind();
  while (!forks_.empty() && !forks_.back().answer.is_yes) forks_.pop_back();
  if (forks_.empty()) return false;
  forks_.back().answer.is_yes = false;
  return true;
}

void Explorer::Trail::rewind() {
  while (passed_ > 0) {
    const Fork& fork = forks_[--passed_];
    fork.domain->condition = fork.before;
  }
}

}  // namespace starmerge
