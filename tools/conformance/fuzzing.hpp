#pragma once

#include <cstdint>
#include <functional>

#include "tools/conformance/fixtures.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/report/summary/scorecard.hpp"

namespace starmerge {

struct FuzzPlan {
  std::uint64_t seed = 1;
  std::size_t cases = 1000;
  bool extensions = false;
  /// Those that are sent. There is at least one.
  Levels operations = all_operations();
  std::size_t jobs = 1;
  /// Which of those that go beyond the paper are sent. Extensions bring `never_below` in any case.
  Levels options{};
};

struct FuzzResult {
  /// Of the cases before any failure.
  std::size_t passed = 0;
  std::size_t skipped = 0;
  /// The first failure, shrunk, and its case.
  std::optional<Judgement> failure{};
  Fixture failing{};
  std::size_t rows_before = 0;
  std::size_t rows_after = 0;
};

/// A small case that takes weak attributes, `never_below` and several facts to pass.
Fixture test_of_extensions();

/// The operations whose plainest case `run` does not skip. If it skips them all, they are all sent.
Levels offered_operations(const std::function<Judgement(const Fixture&)>& run);

/// Of the options that go beyond the paper, those with which `run` passes the plainest case.
Levels offered_options(const std::function<Judgement(const Fixture&)>& run);

/// Tries ever larger random cases until one fails, and shrinks it while it stays the same failure.
/// The number of jobs has no bearing on the result.
FuzzResult fuzz(const FuzzPlan& plan, const std::function<Judgement(const Fixture&)>& run);

}  // namespace starmerge
