#include "tools/merge/stages.hpp"

#include "tools/guess/guessing.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/bare_inputs.hpp"
#include "tools/stores/memory/memory_store.hpp"
#include "tools/stores/sql/sql_store.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {

FactStore& Intake::store() {
  if (!store_) store_ = engines.chosen() != nullptr ? sql_store(*engines.chosen()) : memory_store();
  return *store_;
}

Source Intake::read_input(const std::string& path, const Json& description) {
  return noted(read_described(description, description_file(path), *dictionary, Purpose::input,
                              engines, &store()));
}

Source Intake::read_input(const std::string& path, BareInput& bare) {
  describe_source(bare, {}, *dictionary);
  for (const Finding& finding : bare.found.findings) {
    const auto* skipped = std::get_if<found::Skipped>(&finding.evidence);
    if (skipped == nullptr || skipped->why != found::Skipped::unreadable) continue;
    throw Refusal(skipped->name, skipped->detail,
                  "To merge without that table, move it away, or run `starmerge init` on " + path);
  }
  const std::filesystem::path file =
      home_of(path) == path ? home_of(path) / "" : std::filesystem::path(path);
  Source source = read_described(bare.described.description, file, *dictionary, Purpose::input,
                                 engines, &store(), std::move(bare.tables));
  source.is_bare = true;
  descriptions[path] = std::move(bare.described.description);
  return noted(std::move(source));
}

Source Intake::read_result(const std::string& path) {
  return noted(read_warehouse(path, *dictionary, Purpose::result, engines));
}

Source Intake::noted(Source source) {
  types.insert(types.end(), source.types.begin(), source.types.end());
  has_parquet |= source.has_parquet;
  files.insert(files.end(), source.files.begin(), source.files.end());
  findings.insert(findings.end(), source.findings.begin(), source.findings.end());
  return source;
}

void match_sides(MergeStep& step, Guess start, bool cautious, Dictionary& dictionary) {
  show_progress("Matching");
  const Source& left = step.left.source;
  const Source& right = step.right.source;
  Guess& guess = step.guess = std::move(start);
  guess_tables(left, right, guess, dictionary);
  do {
    step.plan = apply_matching(left, right, guess.matching, guess.options, dictionary);
    if (!step.can_merge()) return;
    try {
      step.dimensions = merge_dimensions_of(step.plan, step.plan.options);
    } catch (const Refusal& refusal) {
      step.past_a_limit = refusal;
      return;
    }
  } while (revise_guess(guess, step.plan, step.dimensions, cautious, dictionary));
}

std::shared_ptr<MergeRun> merge_as_planned(const Plan& plan, Merged<Code> dimensions,
                                           FactStore& store, Dictionary& dictionary) {
  show_progress("Merging");
  const std::shared_ptr<MergeRun> run = store.merge_facts(plan, dictionary);
  find_dangling_links(true, plan.left, plan.left_rows, run->dangling);
  find_dangling_links(false, plan.right, plan.right_rows, run->dangling);
  run->left.dimensions = plan.left.dimensions;
  run->right.dimensions = plan.right.dimensions;
  run->merged.dimensions = std::move(dimensions.warehouse.dimensions);
  run->log = std::move(dimensions.log);
  return run;
}

Verdicts check_run(MergeRun& run, Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  show_progress("Checking: tracing each row from the inputs");
  const Trace<Code> traced = trace(run.left, run.right, run.merged, run.options, numbers);
  Verdicts verdicts = check_laws_in_parallel(traced, numbers);
  std::ranges::move(run.check_stored_rows(), std::back_inserter(verdicts.violations));
  verdicts.imbalances = unlogged_conflicts(traced, run, numbers);
  return verdicts;
}

Account account_of(const MergeStep& step, const Log<Code>& log,
                   const std::vector<Dimension<Code>>& merged, const Warehouse<Code>& shown,
                   Dictionary& dictionary) {
  show_progress("Accounting for the inputs");
  return account_for({step.left.source, step.right.source, step.guess.matching, step.plan, log,
                      merged, shown, dictionary});
}

}  // namespace starmerge
