#pragma once

#include <memory>
#include <optional>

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
  /// The specification's result. Absent for a single stage, and where the specification refuses the
  /// inputs.
  std::optional<Warehouse<Code>> expected{};
  /// The specification gives no result: it refuses the inputs, or they conflict under `fail`.
  bool is_void = false;
  /// Absent for a single stage, and where the code gives no result.
  std::optional<Warehouse<Code>> actual{};
  /// What the concrete checkers found. Never empty.
  Violations violations{};
};

}  // namespace starmerge
