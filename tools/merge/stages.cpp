#include "tools/merge/stages.hpp"

#include "algorithms/merge_star.hpp"
#include "tools/guess/decide.hpp"
#include "tools/merge/bare_inputs.hpp"
#include "tools/stores/memory/memory_store.hpp"
#include "tools/stores/sql/sql_store.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {

FactStore& Intake::store() {
  if (!store_) store_ = engines.chosen() != nullptr ? sql_store(*engines.chosen()) : memory_store();
  return *store_;
}

Source Intake::read(const std::string& path, Purpose purpose) {
  FactStore* facts = purpose == Purpose::input ? &store() : nullptr;
  Source source;
  if (purpose == Purpose::input && is_bare(path, engines)) {
    Described described = describe_source(path, home_of(path), {}, engines).described;
    const std::filesystem::path file =
        home_of(path) == path ? home_of(path) / "" : std::filesystem::path(path);
    source = read_described(described.description, file, *dictionary, purpose, engines, facts);
    // Reading repeats all the other findings.
    std::ranges::copy_if(
        described.findings, std::back_inserter(source.findings), [](const Finding& one) {
          const auto* skipped = std::get_if<found::Skipped>(&one.evidence);
          return std::holds_alternative<found::GuessedLink>(one.evidence) ||
                 (skipped != nullptr && skipped->why == found::Skipped::unreadable);
        });
    descriptions[path] = std::move(described.description);
  } else {
    source = read_warehouse(path, *dictionary, purpose, engines, facts);
  }
  types.insert(types.end(), source.types.begin(), source.types.end());
  has_parquet |= source.has_parquet;
  files.insert(files.end(), source.files.begin(), source.files.end());
  findings.insert(findings.end(), source.findings.begin(), source.findings.end());
  return source;
}

Reconciliation reconcile(const MergeStep& step, Dictionary& dictionary) {
  show_progress("Reconciling");
  Reconciliation found = reconcile_members(step.plan, dictionary);
  if (step.run) reconcile_events(found, step.plan, *step.run);
  found.doubts = with_tried_resolutions(std::move(found.doubts), step.left.source,
                                        step.right.source, step.plan, dictionary);
  return found;
}

std::shared_ptr<MergeRun> merge_as_planned(const Plan& plan, FactStore& store,
                                           Dictionary& dictionary) {
  if (plan.past_a_limit) throw Refusal(*plan.past_a_limit);
  show_progress("Merging");
  Warehouse<Code> left{plan.left.name, plan.left.dimensions};
  Warehouse<Code> right{plan.right.name, plan.right.dimensions};
  Merged<Code> dimensions;
  std::shared_ptr<MergeRun> run;
  // Section 8 reads no text and no fact, so the facts have the dictionary to themselves.
  side_by_side(
      [&dimensions, &left, &right, &plan] {
        Dictionary none;
        ExactArithmetic unused(none);
        dimensions = merge_star(left, right, plan.options, unused);
      },
      [&run, &plan, &store, &dictionary] {
        run = store.merge_facts(plan, dictionary);
        find_dangling_links(true, plan.left, plan.left_rows, run->dangling);
        find_dangling_links(false, plan.right, plan.right_rows, run->dangling);
      });
  run->left.dimensions = std::move(left.dimensions);
  run->right.dimensions = std::move(right.dimensions);
  run->merged.dimensions = std::move(dimensions.warehouse.dimensions);
  run->log = std::move(dimensions.log);
  return run;
}

MergeSummary audit_while_writing(MergeRun& run, bool checks, const std::function<void()>& write) {
  MergeSummary summary;
  Violations in_store;
  side_by_side([&summary, &constant = std::as_const(run),
                checks] { summary = checks ? summarize_and_check(constant) : summarize(constant); },
               [&in_store, &run, &write, checks] {
                 write();
                 if (checks) in_store = run.check_stored_rows();
               });
  for (Violation& one : in_store) summary.verdicts->violations.push_back(std::move(one));
  return summary;
}

}  // namespace starmerge
