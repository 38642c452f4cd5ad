#include "tools/conformance/fuzzing.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "proptests/generators/star_pairs.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {
namespace {

/// Each of these tries takes the whole time-out.
constexpr std::size_t most_shrinks_of_a_hang = 4;

Fixture fixture_for(const StarPair& pair, const std::string& id) {
  Fixture fixture{id, "", to_request({pair.left, pair.right, pair.options}, *pair.dictionary), {}};
  try {
    fixture.expected = answer(fixture.request);
  } catch (const Refusal& refusal) {
    fixture.about = std::string("The reference refuses: ") + refusal.problem;
  }
  return fixture;
}

}  // namespace

FuzzResult fuzz(const FuzzPlan& plan, const std::function<Judgement(const Fixture&)>& run) {
  FuzzResult result;
  const rc::Gen<StarPair> pairs = star_pairs({.extensions = plan.extensions});
  rc::Random random(plan.seed);
  for (std::size_t i = 0; i < plan.cases; ++i) {
    const std::string id = fmt::format("case {}", i + 1);
    show_progress(fmt::format("{} of {}", id, plan.cases));
    rc::Shrinkable<StarPair> pair = pairs(random.split(), static_cast<int>(i % rc::kNominalSize));
    Judgement failure = run(fixture_for(pair.value(), id));
    if (!failure.is_bad()) {
      ++(failure.status == CaseStatus::passed ? result.passed : result.skipped);
      continue;
    }
    result.rows_before = count_rows(pair.value());
    std::size_t steps = 0;
    for (auto shrinks = pair.shrinks(); auto smaller = shrinks.next();) {
      Judgement again = run(fixture_for(smaller->value(), id));
      if (again.status != failure.status || again.reason != failure.reason) continue;
      failure = std::move(again);
      pair = *smaller;
      shrinks = pair.shrinks();
      show_progress(fmt::format("Shrinking {}: {} rows", id, count_rows(pair.value())));
      if (failure.status == CaseStatus::timed_out && ++steps == most_shrinks_of_a_hang) break;
    }
    result.rows_after = count_rows(pair.value());
    result.failure = std::move(failure);
    break;
  }
  show_progress("");
  return result;
}

}  // namespace starmerge
