#include "tools/conformance/engine_merge.hpp"

#include "tools/merge/stages.hpp"
#include "tools/stores/sql/sql_store.hpp"
#include "tools/stores/transfer/transfer.hpp"

namespace starmerge {
namespace {

/// Takes the facts out of an engine, in the order of the result.
class FetchedFacts : public TableTarget {
 public:
  Json add(const Dimension<Code>& /*dimension*/) override { return {}; }
  Json add(const Fact<Code>& /*fact*/) override { return {}; }
  void finish(Json /*description*/) override {}

  Json add_from_engine(const Fact<Code>& /*fact*/, const EngineRows& rows) override {
    tables.emplace_back(rows.table);
    return {};
  }

  std::vector<ExportedRows> tables;
};

}  // namespace

Merged<Code> merged_in_engine(const RequestInputs& inputs, Dictionary& dictionary, Engine& engine,
                              bool checks) {
  engine.forget();
  const auto store = sql_store(engine);
  const auto run =
      merge_as_planned(plain_plan(inputs.left, inputs.right, inputs.options, *store, dictionary),
                       *store, dictionary);
  if (run->options.on_conflict == OnConflict::fail && count_conflicts(*run) > 0)
    throw conflict_refusal();
  FetchedFacts fetched;
  const MergeSummary summary = audit_while_writing(*run, checks, [&] {
    for (std::size_t i = 0; i < run->merged.facts.size(); ++i)
      run->write_fact(fetched, run->merged.facts[i], i);
  });
  if (checks && !summary.verdicts->violations.empty())
    throw std::logic_error("the merge breaks a law: " + summary.verdicts->violations[0].what);

  Merged<Code> merged{run->merged, {}};
  for (std::size_t i = 0; Fact<Code> & fact : merged.warehouse.facts) {
    Table<Code> rows = fetched.tables.at(i++).read_all(dictionary);
    for (std::size_t next = 1; auto& column : fact.table.columns)
      column.cells = std::move(rows.columns.at(next++).cells);
  }
  return merged;
}

}  // namespace starmerge
