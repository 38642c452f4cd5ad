#pragma once

#include "tools/merge/matching/answers.hpp"

namespace starmerge {

/// The doubts at which a step has stopped, the weightiest first.
struct OpenQuestions {
  Doubts doubts;
  StepPlace step;
  /// A line that says which inputs the left and the right are.
  std::string sides;
};

/// Puts questions on standard error, and reads a number for each from standard input.
class Asker {
 public:
  /// Unless `asks` says otherwise, it asks only at a terminal.
  Asker(std::optional<bool> asks, bool json);

  /// The answer to the first. If it gets none, it prints them all, and how to answer them.
  std::optional<GivenAnswer> ask(const OpenQuestions& open);

 private:
  std::optional<std::size_t> read_choice(std::size_t choices);

  bool is_at_a_terminal_;
  bool asks_;
  bool json_;
  /// Those that were typed so far, each with a space after it.
  std::string numbers_;
};

}  // namespace starmerge
