#pragma once

#include <memory>

#include "invariants/violation.hpp"
#include "model/dictionary.hpp"
#include "model/options.hpp"
#include "proptests/proofs/inputs.hpp"

namespace starmerge {

/// Concrete inputs on which the concrete code breaks a law.
struct Refutation {
  std::shared_ptr<Dictionary> dictionary;
  Inputs<Code> inputs{};
  Options options{};
  /// The reference's result; where that itself depends on the order of rows, its result for
  /// another.
  Warehouse<Code> expected{};
  /// The reference refuses the inputs: they have a conflict, and the policy is `fail`.
  bool is_void = false;
  Warehouse<Code> actual{};
  /// What the concrete checkers found. Never empty.
  Violations violations{};
};

}  // namespace starmerge
