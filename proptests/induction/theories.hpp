#pragma once

#include <string>
#include <vector>

// Theorems for any schema, any rows and any options. All formulas are SMT-LIB.

namespace starmerge {

/// A formula that the code is shown to meet, within bounds.
struct Premise {
  std::string in_words;
  std::string formula;
};

struct Lemma {
  std::string name;
  std::string statement;
  /// Without the last, the conclusion must fail.
  std::vector<Premise> premises;
  std::string conclusion;
  /// More declarations, and assertions that are about no code.
  std::string setting{};
};

/// Lemmas about one part of the merge.
struct Theory {
  /// Declares and defines all that the premises speak of.
  std::string vocabulary;
  std::vector<Lemma> lemmas;
};

const Theory& round_theory();

}  // namespace starmerge
