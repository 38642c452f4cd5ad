// States a law of its own, and proves it of the reference within a bound.
#include <algorithm>
#include <iostream>

#include "tools/proving/workbench.hpp"

int main() try {
  using namespace starmerge;
  const auto left_rows_lead = [](const auto& inputs, const Options&, const auto& result) {
    return std::ranges::all_of(inputs.left.dimensions, [&](const auto& given) {
      const auto& before = given.table[given.id];
      const auto& after = find_by_id(result, given.id)->table[given.id];
      return before.size() <= after.size() &&
             std::equal(before.begin(), before.end(), after.begin());
    });
  };
  Subject subject = reference_subject();
  subject.own_law =
      law_of("left-rows-lead", "The left's members come first, in their order.", left_rows_lead);
  const Bound bound = dimension_bound(3, 1, {2, 2}, default_options());
  return prove_within(subject, {bound}, "why") == Verdict::proved ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
