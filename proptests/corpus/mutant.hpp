#pragma once

// What a copy of algorithms/ that holds many mutants needs. tools/mutation/mutants.py writes the
// calls.

#include <cstdlib>
#include <iterator>
#include <string>
#include <vector>

#include "model/options.hpp"

inline constexpr std::size_t most_mutants = 4096;

/// 0 for none.
inline int chosen_mutant = std::getenv("MUTANT") != nullptr ? std::stoi(std::getenv("MUTANT")) : 0;

/// If set, it notes each mutant that is asked for.
inline std::vector<bool>* reached_mutants = nullptr;

inline bool mutant(int number) {
  if (reached_mutants != nullptr) (*reached_mutants)[static_cast<std::size_t>(number)] = true;
  return number == chosen_mutant;
}

/// Under its mutant, only the first `most` items of the range.
template <class Range>
struct CappedRange {
  int number;
  std::ptrdiff_t most;
  Range range;

  auto begin() { return std::begin(range); }
  auto end() {
    const auto cut = std::ranges::next(begin(), most, std::end(range));
    return cut != std::end(range) && mutant(number) ? cut : std::end(range);
  }
};

template <class Range>
CappedRange<Range> capped(int number, std::ptrdiff_t most, Range&& range) {
  return {number, most, std::forward<Range>(range)};
}

/// Under its mutant, the options with one at its default.
template <auto Option>
const starmerge::Options& forgetting(int number, const starmerge::Options& options) {
  static const starmerge::Options defaults;
  static starmerge::Options rest;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it stands for a named argument.
  if (options.*Option == defaults.*Option || !mutant(number)) return options;
  rest = options;
  rest.*Option = defaults.*Option;
  return rest;
}
