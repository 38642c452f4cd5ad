#include "invariants/equivalence.hpp"
#include "invariants/specification/11_equivalence.hpp"
#include "proptests/properties/property.hpp"

namespace starmerge {
namespace {

Observation is_as_specified(PropertyCase& it) {
  const auto expected = right_answer(it.pair).result;
  const auto& actual = it.merged();
  if (!expected)
    return actual ? Observation::broken("it accepts what it should refuse") : Observation::holds();
  if (!actual) return Observation::broken("it refuses a valid input");
  ExactArithmetic numbers(*it.pair.dictionary);
  const Violations found = differences(*expected, *actual, numbers);
  // The specification's own test shares no code with `model/`.
  if (found.empty() && is_small(it.pair) && !spec::are_equivalent(*expected, *actual, numbers))
    return Observation::broken("the result is not the specified one");
  return observation_of(found);
}

Observation obeys(Law law, PropertyCase& it) {
  if (!it.merged()) return Observation::does_not_apply();
  ExactArithmetic numbers(*it.pair.dictionary);
  const Violations found = check_law(law, it.traced(), numbers);
  const bool is_undecided = std::ranges::count(undecided_laws(it.traced()), law) > 0;
  return found.empty() && is_undecided ? Observation::does_not_apply() : observation_of(found);
}

}  // namespace

const Properties& single_run_properties() {
  static const Properties all = [] {
    Properties list{{"specification", "The result is the specified one, and so is a refusal.",
                     is_as_specified}};
    for (const Law law : single_run_laws)
      list.push_back(
          {name_of(law), statement_of(law), [law](PropertyCase& it) { return obeys(law, it); }});
    return list;
  }();
  return all;
}

}  // namespace starmerge
