#include "tools/guess/guessing.hpp"

#include <fmt/format.h>

#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/thin_evidence.hpp"

namespace starmerge {
namespace {

std::size_t count_completed(const Log<Code>& log) {
  std::size_t count = 0;
  for (const Completion& completion : log.completions) count += completion.cells.size();
  return count;
}

/// Whether a row has a value above an empty level.
bool is_ragged(const Dimension<Code>& dimension) {
  return std::ranges::any_of(steps_of(dimension.hierarchies), [&](const Step& step) {
    const auto is_even = [](Code lower, Code upper) { return !lower.empty() || upper.empty(); };
    return !std::ranges::equal(dimension.table[step.lower], dimension.table[step.upper], is_even);
  });
}

std::size_t count_ragged_cells(const Plan& plan, const Merged<Code>& merged) {
  if (plan.options.ragged || std::ranges::none_of(merged.warehouse.dimensions, is_ragged)) return 0;
  Options options = plan.options;
  options.ragged = true;
  return count_completed(merge_dimensions_of(plan, options).log) - count_completed(merged.log);
}

}  // namespace

bool revise_guess(Guess& guess, const Plan& plan, const Merged<Code>& merged, bool cautious,
                  const Dictionary& dictionary) {
  if (!guess.is_given && (hide_dissenting_placeholders(guess, merged, dictionary) ||
                          weigh_completions(guess, plan, merged, dictionary)))
    return true;
  ThinEvidence thin = weigh_roll_ups(plan, merged);
  if (!guess.is_given &&
      refuse_roll_ups_to_constants(thin, guess, plan.options.never_below, merged))
    return true;
  if (cautious && refuse_thin(thin, guess)) return true;

  if (guess.is_given) weigh_completions(guess, plan, merged, dictionary);
  doubt_untested_levels(guess, merged);
  doubt_thin(thin, guess, merged, dictionary);
  guess.thin = std::move(thin.cells);
  std::ranges::copy(plan.renumberings, std::back_inserter(guess.reasons));
  for (const entry::Note& idle : plan.idle_entries) {
    if (!idle.is_guess) guess.findings.push_back({{idle.place}, found::IdleLine{}});
  }
  if (const std::size_t cells = count_ragged_cells(plan, merged); cells > 0)
    guess.findings.push_back({{}, found::RaggedCells{cells}, Remedy::complete_ragged});
  return false;
}

Json matching_file_of(const Guess& guess, const Doubts& doubts) {
  Json file = to_json(guess.matching);
  file["suggestions"] = guess.suggested_entries;
  file["questions"] = Json::array();
  for (const Doubt& doubt : doubts) {
    for (const PossibleAnswer& answer : doubt.answers)
      Guess::offer(file["questions"], answer.entries, doubt.table + ": " + answer.text);
  }
  return file;
}

}  // namespace starmerge
