#pragma once

#include <cstdint>
#include <functional>

#include "proptests/generators/star_pairs.hpp"
#include "tools/conformance/fixtures.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/report/summary/scorecard.hpp"

namespace starmerge {

inline constexpr std::size_t cases_at_a_time = 200;
/// Each of these takes the whole time-out.
inline constexpr std::size_t most_shrinks_of_a_hang = 4;
/// For a case that fails only as long as it is large.
inline constexpr std::size_t most_bytes_to_shrink = std::size_t{30} << 20U;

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

/// The pairs get larger with their `index`. If they may grow, every second one is a wide one, once
/// the others have their full size.
StarPair pair_for(const FuzzPlan& plan, std::size_t index, const rc::Random& random, bool grows);

/// A small case that takes weak attributes, `never_below` and several facts to pass.
Fixture test_of_extensions();

/// The operations whose plainest case `run` does not skip. If it skips them all, they are all sent.
Levels offered_operations(const std::function<Judgement(const Fixture&)>& run);

/// Of the options that go beyond the paper, those with which `run` passes the plainest case.
Levels offered_options(const std::function<Judgement(const Fixture&)>& run);

/// Sets what the plan sends beyond the paper. Unless `extensions` says, `run` must show that it has
/// them.
void offer_extensions(FuzzPlan& plan, std::optional<bool> extensions,
                      const std::function<Judgement(const Fixture&)>& run);

/// Tries ever larger random cases until one fails, and shrinks it while it stays the same failure.
/// The number of jobs has no bearing on the result.
FuzzResult fuzz(const FuzzPlan& plan, const std::function<Judgement(const Fixture&)>& run);

}  // namespace starmerge
