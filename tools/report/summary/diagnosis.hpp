#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/log.hpp"
#include "model/dictionary.hpp"

namespace starmerge {

/// The stages of a merge whose outcome can be seen in a result, in the order in which they run.
enum class Stage {
  pairing,
  discovery,
  hierarchies,
  members,
  completion,
  pruning,
  facts,
  rows,
  measures
};

/// An order that the reference discovers.
struct ExpectedOrder {
  Discovery discovery;
  /// Whether a hierarchy of the result under test has it.
  bool is_present;
};

/// A cell that the reference completes.
struct ExpectedCompletion {
  std::string dimension;
  std::string member;
  Step roll_up;
  std::string value;
  std::string donor;
  bool is_present;
};

/// A known faulty merge.
struct Variant {
  std::string name;
  std::string description;
};

/// Where to look for the cause of a wrong result.
struct Diagnosis {
  /// The first stage whose outcome the result contradicts. The cause lies there or before.
  Stage stage;
  /// In both lists, those that the result lacks come first.
  std::vector<ExpectedOrder> orders{};
  std::vector<ExpectedCompletion> completions{};
  /// Those that give this very result.
  std::vector<Variant> variants{};
};

/// What the reference made of two inputs.
struct ReferenceRun {
  const Warehouse<Code>& result;
  const Log<Code>& log;
  /// The result under `keep_hierarchies`.
  const Warehouse<Code>& unpruned;
  /// The steps of the inputs' hierarchies.
  Steps declared;
};

/// For a result that is not equivalent to the reference's. It names no variants.
Diagnosis diagnose(const Warehouse<Code>& actual, const ReferenceRun& reference,
                   const Dictionary& dictionary);

}  // namespace starmerge
