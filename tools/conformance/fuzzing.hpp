#pragma once

#include <cstdint>
#include <functional>

#include "tools/conformance/judge.hpp"

namespace starmerge {

struct FuzzPlan {
  std::uint64_t seed = 1;
  std::size_t cases = 500;
  bool extensions = false;
};

struct FuzzResult {
  std::size_t passed = 0;
  std::size_t skipped = 0;
  /// The first failure, shrunk.
  std::optional<Judgement> failure{};
  std::size_t rows_before = 0;
  std::size_t rows_after = 0;
};

/// Tries random pairs until one fails, and shrinks it while it stays the same failure. The plan
/// alone decides the pairs.
FuzzResult fuzz(const FuzzPlan& plan, const std::function<Judgement(const Fixture&)>& run);

}  // namespace starmerge
