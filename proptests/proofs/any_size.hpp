#pragma once

#include "proptests/induction/lemmas.hpp"
#include "proptests/proofs/bounds.hpp"

namespace starmerge {

/// A claim for any number of rows, with an instance for each schema that differs in what it is
/// about.
struct Theorem {
  std::string name;
  std::string statement;
  /// What it is a claim about.
  std::string about;
  /// The premise that its twin lacks.
  std::string twin_lacks;
  std::size_t instances = 0;
  /// The instances that are formulas.
  std::vector<Lemma> lemmas{};
  /// The worst of all instances.
  Verdict verdict = Verdict::no_verdict;
  /// `refuted` if it is for one instance, which is `refuted_twin` among the `lemmas`.
  Verdict twin = Verdict::no_verdict;
  std::size_t refuted_twin = 0;
};

/// What holds of the schemas of some bounds, whatever their rows.
struct AnySize {
  std::vector<Theorem> theorems;
  /// To prove the law `formulas` on, which ties the theorems to the code.
  std::vector<Bound> ties;
};

/// Decides the theorems for the schemas of all whole merges in `bounds`.
AnySize prove_for_any_size(const std::vector<Bound>& bounds, std::size_t threads);

}  // namespace starmerge
