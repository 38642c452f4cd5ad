#pragma once

#include "proptests/properties/property.hpp"
#include "tools/conformance/fuzzing.hpp"
#include "tools/conformance/implementation.hpp"

namespace starmerge {

/// How one property has fared.
struct PropertyTally {
  const Property* property;
  std::size_t cases = 0;
  /// Of those, how many put it to the test.
  std::size_t applied = 0;
  /// That of its last case. The first one that is bad is also the last.
  CaseStatus status = CaseStatus::passed;
  std::string fault{};

  bool has_failed() const { return !fault.empty(); }
};

/// Runs properties on the plan's cases. The number of jobs has no bearing on the result.
class PropertyRun {
 public:
  /// Without a runner, there are no pairs and no merges.
  PropertyRun(FuzzPlan plan, Runner* runner) : plan_(std::move(plan)), runner_(runner) {}

  /// These share the first merge of each pair. A crash or a time-out ends them all.
  std::vector<PropertyTally> run(const std::vector<const Property*>& properties) const;

  /// The failure, shrunk. Of the merges that the property asked for, it shows the first wrong one.
  Counterexample counterexample(const PropertyTally& failed) const;

 private:
  struct Outcome {
    Observation seen = Observation::does_not_apply();
    CaseStatus status = CaseStatus::skipped;
  };

  StarPair pair_number(std::size_t index) const;
  /// Adds each pair that is merged to `sent`.
  std::vector<Outcome> observe(const std::vector<const Property*>& properties, const StarPair& pair,
                               std::size_t index, std::vector<StarPair>& sent) const;
  std::optional<Counterexample> judged(const StarPair& pair, const std::string& id) const;

  FuzzPlan plan_;
  Runner* runner_;
};

/// Whether the implementation gave no reply at all.
inline bool is_breakdown(CaseStatus status) {
  return status == CaseStatus::crashed || status == CaseStatus::timed_out;
}

}  // namespace starmerge
