#pragma once

#include <string>
#include <vector>

#include "proptests/proofs/any_size.hpp"
#include "proptests/proofs/prove.hpp"
#include "tools/report/summary/counterexample.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// All that one `prove` found.
struct ProveOutcome {
  Proof proof;
  std::vector<Theorem> lemmas;
  std::vector<Counterexample> counterexamples;
  double seconds = 0;
  /// The name of `Law::own`.
  std::string own_law{};
  /// Which rules were triggered matters only where the bounds must reach them all.
  bool lists_rules = false;
};

/// The worst verdict of the laws and lemmas. A lemma whose twin holds too counts as vacuous.
Verdict overall_verdict(const ProveOutcome& outcome);

std::string to_text(const ProveOutcome& outcome);
Json to_json(const ProveOutcome& outcome);

}  // namespace starmerge
