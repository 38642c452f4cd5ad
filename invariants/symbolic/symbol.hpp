#pragma once

#include <algorithm>

#include "invariants/symbolic/explorer.hpp"
#include "model/cell.hpp"

namespace starmerge {

[[noreturn]] void throw_mixed_domains(const Domain& a, const Domain& b);

/// The one domain of two things, of which either may have none.
inline Domain* common_domain(Domain* a, Domain* b) {
  if (a == nullptr || b == nullptr || a == b) return a != nullptr ? a : b;
  throw_mixed_domains(*a, *b);
}

/// The symbolic cell: any value, or none. Each question about it goes to the explorer.
class Symbol {
 public:
  Symbol() = default;
  Symbol(Domain& domain, Term term)
      : place_(&domain.terms.try_emplace(term, DomainTerm{&domain, term}).first->second) {}

  /// A new variable, about which nothing is known.
  static Symbol unknown(Domain& domain) {
    if (domain.variables + 1 == first_sum) throw Undecided("there are too many cells");
    return {domain, ++domain.variables};
  }

  /// Null for `Symbol{}`, which is empty on every path.
  Domain* domain() const { return place_->domain; }
  Term term() const { return place_->term; }

  bool empty() const {
    return domain() == nullptr ||
           domain()->explorer.decide(*domain(), {Question::Kind::same, empty_term, term()});
  }

  bool operator==(const Symbol& other) const { return ask(Question::Kind::same, other); }

  /// Constant, so that hash tables fall back on `==`.
  friend std::size_t hash_value(const Symbol& /*cell*/) { return 0; }

  /// Decides a relation that is reflexive and symmetric.
  bool ask(Question::Kind relation, const Symbol& other) const {
    if (place_ == other.place_) return true;
    Domain& shared = *common_domain(domain(), other.domain());
    return shared.explorer.decide(shared, question(relation, other));
  }

  /// Whether the two are the same for all values on the current path. It never forks.
  bool is_surely(const Symbol& other) const {
    if (place_ == other.place_) return true;
    const Domain& shared = *common_domain(domain(), other.domain());
    const Question same = question(Question::Kind::same, other);
    return shared.explorer.solver().branch(shared.condition, same).no == impossible;
  }

  /// `Explorer::assume`, for whether the two are the same.
  bool assume_same(const Symbol& other, bool is_same) const {
    if (place_ == other.place_) return is_same;
    Domain& shared = *common_domain(domain(), other.domain());
    return shared.explorer.assume(shared, {question(Question::Kind::same, other), is_same});
  }

 private:
  Question question(Question::Kind relation, const Symbol& other) const {
    return {relation, std::min(term(), other.term()), std::max(term(), other.term())};
  }

  static constexpr DomainTerm nothing{nullptr, empty_term};
  const DomainTerm* place_ = &nothing;
};

static_assert(Cell<Symbol>);

}  // namespace starmerge
