#include "tools/conformance/engine_merge.hpp"

#include "tools/merge/stages.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/stores/sql/sql_store.hpp"
#include "tools/stores/transfer/transfer.hpp"

namespace starmerge {

Merged<Code> merged_in_engine(const RequestInputs& inputs, Dictionary& dictionary, Engine& engine,
                              bool checks) {
  engine.forget();
  const auto store = sql_store(engine);
  const Plan plan = plain_plan(inputs.left, inputs.right, inputs.options, *store, dictionary);
  const auto run =
      merge_as_planned(plan, merge_dimensions_of(plan, plan.options), *store, dictionary);
  if (run->options.on_conflict == OnConflict::fail && count_conflicts(*run) > 0)
    throw conflict_refusal();
  if (const Violations broken = checks ? check_run(*run, dictionary).violations : Violations{};
      !broken.empty())
    throw std::logic_error("the merge breaks a law: " + broken[0].what);
  Merged<Code> merged{run->merged, {}};
  for (std::size_t i = 0; Fact<Code> & fact : merged.warehouse.facts) {
    SqlTable stored = *run->take_rows(i++, fact, dictionary, false)->in_engine();
    stored.order = no_order;
    Table<Code> rows = download(stored, dictionary);
    fact.table.columns.pop_back();
    for (std::size_t next = 0; auto& column : fact.table.columns)
      column.cells = std::move(rows.columns.at(next++).cells);
  }
  return merged;
}

}  // namespace starmerge
