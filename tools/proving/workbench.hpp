#pragma once

#include <cstdint>
#include <filesystem>

#include "proptests/generators/star_pairs.hpp"
#include "proptests/proofs/bounds.hpp"
#include "proptests/proofs/schemas.hpp"
#include "proptests/proofs/subject.hpp"
#include "proptests/proofs/verdict.hpp"

// For a law or a variant of your own. Both functions check the subject's `own_law`, or else the
// project's laws. They print what they find, and write a counterexample into the folder `report` as
// report.html and counterexample.json. They throw a `Refusal` if they may not write there.

namespace starmerge {

struct Sampling {
  std::size_t pairs = 1000;
  std::uint64_t seed = 1;
  Features features{.extensions = true, .decisions = true};
};

/// Tries RapidCheck's pairs, and shrinks the first that fails. A sample proves nothing, so the
/// verdict is `refuted` or `no_verdict`, or `vacuous` for a law that applies to no pair.
Verdict test_on_pairs(const Subject& subject, const std::filesystem::path& report,
                      const Sampling& sampling = {});

/// Z3's verdict within the bounds, whichever cells are empty or equal. Those of single stages are
/// left out.
Verdict prove_within(const Subject& subject, std::vector<Bound> bounds,
                     const std::filesystem::path& report);

}  // namespace starmerge
