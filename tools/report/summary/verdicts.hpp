#pragma once

#include "invariants/trace.hpp"
#include "invariants/violation.hpp"
#include "model/dictionary.hpp"
#include "model/exact_arithmetic.hpp"
#include "model/options.hpp"

namespace starmerge {

/// What checking one result showed.
struct Verdicts {
  Violations violations;
  /// Unless one of these is broken, it may hold or not.
  std::vector<Law> undecided{};
  /// Whether it was compared with the specification's code, or with the reference, for equivalence.
  enum class Compared { no, with_specification, with_reference } compared = Compared::no;
  /// What the account of the inputs found, if there was one.
  std::optional<std::vector<std::string>> imbalances{};

  bool is_balanced() const { return !imbalances || imbalances->empty(); }

  enum class Of { holds, broken, undecided };
  Of of(Law law) const;

  /// Of all laws and the account together. Equivalence leaves nothing undecided.
  Of of_all() const;

  /// The laws of one run, and `equivalent` if there was a comparison.
  std::vector<Law> laws() const;
};

/// `holds`, `broken` or `undecided`.
std::string_view name_of(Verdicts::Of verdict);

/// `check_laws`, with the laws spread over the cores.
Verdicts check_laws_in_parallel(const Trace<Code>& traced, ExactArithmetic& numbers);

}  // namespace starmerge
