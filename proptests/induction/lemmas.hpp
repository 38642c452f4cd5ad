#pragma once

#include <memory>
#include <string>
#include <vector>

#include "proptests/proofs/verdict.hpp"

namespace starmerge {

/// A claim for any number of rows. Declarations and formulas are SMT-LIB.
struct Lemma {
  std::string name;
  std::string statement;
  std::string declarations;
  std::vector<std::string> premises;
  /// One more premise, without which the conclusion must fail; and the same in words.
  std::string key_premise;
  std::string key_premise_in_words;
  std::string conclusion;
  /// The same about a few rows, if models are to be sought there. No proof uses it.
  std::shared_ptr<const Lemma> on_few_rows{};
};

/// About one cell or row at a time, and tied to no code.
std::vector<Lemma> all_lemmas();

/// A lemma's twin lacks the key premise.
enum class LemmaForm { whole, twin };

/// A script for any SMT solver, which prints `unsat` when the conclusion follows and else `sat`.
std::string to_smt_lib(const Lemma& lemma, LemmaForm form);

/// `vacuous` when the premises contradict each other.
Verdict decide(const Lemma& lemma, LemmaForm form);

}  // namespace starmerge
