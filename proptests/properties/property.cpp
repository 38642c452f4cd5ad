#include "proptests/properties/property.hpp"

#include "algorithms/merge_star.hpp"
#include "invariants/specification/09_merge_star.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_small_rows = 300;
constexpr std::size_t most_small_levels = 200;

RightAnswer answer_with(Warehouse<Code> result, bool has_conflict, const Options& options) {
  if (has_conflict && options.on_conflict == OnConflict::fail) return {std::nullopt, true};
  return {std::move(result), has_conflict};
}

}  // namespace

RightAnswer answer_of_reference(const StarPair& pair) try {
  ExactArithmetic numbers(*pair.dictionary);
  auto [result, log] = merge_star(pair.left, pair.right, pair.options, numbers);
  return answer_with(std::move(result), log.has_conflicts(), pair.options);
} catch (const Refusal&) {
  return {};
}

bool is_small(const StarPair& pair) {
  std::size_t levels = 0;
  for (const auto* side : {&pair.left, &pair.right}) {
    for (const auto& dimension : side->dimensions) {
      for (const Hierarchy& hierarchy : dimension.hierarchies) levels += hierarchy.levels.size();
    }
  }
  return count_rows(pair) <= most_small_rows && levels <= most_small_levels;
}

RightAnswer right_answer(const StarPair& pair) try {
  if (!is_small(pair)) return answer_of_reference(pair);
  ExactArithmetic numbers(*pair.dictionary);
  spec::Run run{pair.options};
  Warehouse<Code> result = spec::merge_stars(pair.left, pair.right, numbers, run);
  return answer_with(std::move(result), run.has_conflict, pair.options);
} catch (const Refusal&) {
  return {};
}

const std::optional<Warehouse<Code>>& PropertyCase::merged() {
  if (!has_merged_) merged_ = merge(pair);
  has_merged_ = true;
  return merged_;
}

const Trace<Code>& PropertyCase::traced() {
  ExactArithmetic numbers(*pair.dictionary);
  if (!traced_)
    traced_.emplace(trace(pair.left, pair.right, merged().value(), pair.options, numbers));
  return *traced_;
}

Observation observation_of(const Violations& violations) {
  if (violations.empty()) return Observation::holds();
  return Observation::broken(violations[0].table + ": " + violations[0].what,
                             violations[0].witnesses);
}

}  // namespace starmerge
