#include "tools/merge/stages.hpp"

#include "tools/guess/guessing.hpp"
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

Source Intake::read_input(const std::string& path, const std::optional<Json>& description) {
  if (description) {
    return noted(read_described(*description, description_file(path), *dictionary, Purpose::input,
                                engines, &store()));
  }
  FactStore& facts = store();
  BareInput bare = describe_source(path, home_of(path), {}, *dictionary, engines);
  for (const Finding& finding : bare.skipped) {
    const auto* skipped = std::get_if<found::Skipped>(&finding.evidence);
    if (skipped == nullptr || skipped->why != found::Skipped::unreadable) continue;
    throw Refusal(skipped->name, skipped->detail,
                  "To merge without that table, move it away, or run `starmerge init` on " + path);
  }
  const std::filesystem::path file =
      home_of(path) == path ? home_of(path) / "" : std::filesystem::path(path);
  Source source = read_described(bare.described.description, file, *dictionary, Purpose::input,
                                 engines, &facts, std::move(bare.tables));
  // The description lists the tables that are left out.
  std::ranges::copy_if(
      bare.described.findings, std::back_inserter(source.findings),
      [](const Finding& one) { return std::holds_alternative<found::GuessedLink>(one.evidence); });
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

void match_sides(MergeStep& step, std::optional<Matching> given, const Options& options,
                 bool cautious, Dictionary& dictionary) {
  show_progress("Matching");
  const Source& left = step.left.source;
  const Source& right = step.right.source;
  Guess& guess = step.guess = guess_matching(left, right, std::move(given), options, dictionary);
  do {
    step.plan = apply_matching(left, right, guess.matching, guess.options, dictionary);
    if (guess.open_pairing || count_paired_dimensions(step.plan.left, step.plan.right) == 0) return;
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
