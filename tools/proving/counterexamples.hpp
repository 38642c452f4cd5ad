#pragma once

#include "proptests/proofs/prove.hpp"
#include "tools/report/summary/counterexample.hpp"

namespace starmerge {

/// The refutation, shrunk for as long as the subject breaks one of `laws` on it. Its options go
/// first, so any that are left are needed. `origin` is a sentence about where it came from.
Counterexample counterexample_of(const Subject& subject, Refutation found,
                                 const std::vector<Law>& laws, const std::string& origin);

/// One for each refuted law if the proof kept going, and else one for them all.
std::vector<Counterexample> counterexamples_of(const Subject& subject, const Proof& proof,
                                               const ProofSettings& settings);

}  // namespace starmerge
