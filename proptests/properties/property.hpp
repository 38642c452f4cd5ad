#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "invariants/check_laws.hpp"
#include "proptests/generators/dice.hpp"
#include "proptests/generators/star_pair.hpp"
#include "proptests/properties/observation.hpp"

namespace starmerge {

/// Any implementation. It gives nothing where it refuses the pair, as it must at a conflict under
/// the policy `fail`.
using MergeUnderTest = std::function<std::optional<Warehouse<Code>>(const StarPair&)>;

struct RightAnswer {
  /// Absent if the pair is to be refused.
  std::optional<Warehouse<Code>> result{};
  bool has_conflict = false;
};

RightAnswer answer_of_reference(const StarPair& pair);

/// Whether the specification's code, which is naive, merges the pair in good time.
bool is_small(const StarPair& pair);

/// That of the specification's code for a small pair, and else that of the reference.
RightAnswer right_answer(const StarPair& pair);

/// One pair under one implementation. The properties that share it share its first merge.
class PropertyCase {
 public:
  PropertyCase(StarPair given, MergeUnderTest tested, const Dice& chance)
      : pair(std::move(given)), merge(std::move(tested)), dice(chance) {}
  PropertyCase(const PropertyCase&) = delete;
  PropertyCase& operator=(const PropertyCase&) = delete;

  const std::optional<Warehouse<Code>>& merged();
  /// Of a pair that was not refused.
  const Trace<Code>& traced();

  const StarPair pair;
  const MergeUnderTest merge;
  Dice dice;

 private:
  bool has_merged_ = false;
  std::optional<Warehouse<Code>> merged_;
  std::optional<Trace<Code>> traced_;
};

struct Property {
  std::string_view name;
  std::string_view statement;
  std::function<Observation(PropertyCase&)> check;
};

using Properties = std::vector<Property>;

/// That the result is the specified one, and each law of section 10.1.
const Properties& single_run_properties();

/// The laws of section 10.3.
const Properties& several_run_properties();

/// What a proof takes for granted of starmerge's own `model/`. These need no pair and no merge.
const Properties& representation_properties();

/// The first of the violations, if there is one.
Observation observation_of(const Violations& violations);

/// The premise of `hidden-world`: both sides show only true values, and the result's roll-ups are
/// true.
bool is_true_view(const StarPair& pair, const Warehouse<Code>& merged);

}  // namespace starmerge
