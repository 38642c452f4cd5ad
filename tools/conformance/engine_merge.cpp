#include "tools/conformance/engine_merge.hpp"

#include "tools/engines/transfer.hpp"
#include "tools/held/fused_fact.hpp"

namespace starmerge {
namespace {

Warehouse<Code> without_fact_rows(Warehouse<Code> side) {
  for (auto& fact : side.facts) {
    for (auto& column : fact.table.columns) column.cells.clear();
  }
  return side;
}

void fill_from_engine(Fact<Code>& result, const FusedFact& fused, Dictionary& dictionary,
                      bool checks) {
  const FusingSql& sql = fused.sql;
  std::string is_conflict = "false";
  for (const FusedColumn& column : sql.columns) {
    if (sql.policy == OnConflict::fail && column.is_shared_measure())
      is_conflict += " OR " + sql.is_conflict(column);
  }
  SqlTable query{&fused.engine, fused.rows, sql.result_columns(), no_order};
  query.columns.push_back({"CASE WHEN " + is_conflict + " THEN 1 END"});
  Table<Code> rows = download(query, dictionary);
  if (count_values(&rows.columns.back().cells) > 0)
    throw Refusal("request", "the sides conflict", "Choose another on_conflict");
  for (std::size_t i = 0; i < sql.columns.size(); ++i)
    result.table[sql.columns[i].name] = std::move(rows.columns[i].cells);
  if (!checks) return;
  const Violations broken = check_fused_fact(fused, fused.tallies(), result.name);
  if (!broken.empty()) throw std::logic_error("the SQL breaks a law: " + broken[0].what);
}

}  // namespace

Merged<Code> merged_in_engine(const RequestInputs& inputs, Dictionary& dictionary, Engine& engine,
                              bool checks) try {
  const auto& [left, right, options] = inputs;
  ExactArithmetic numbers(dictionary);
  Merged<Code> merged =
      merge_star(without_fact_rows(left), without_fact_rows(right), options, numbers);
  const auto sent = [&](const Warehouse<Code>& side, const Fact<Code>& fact) {
    return SqlFact{upload(fact.table, dictionary, engine), fact.table.names(),
                   key_columns(side, fact)};
  };
  auto result = merged.warehouse.facts.begin();
  std::set<const Fact<Code>*> paired;
  for (const Fact<Code>& fact : left.facts) {
    const Fact<Code>* other = partner_of(fact, left, right, options);
    paired.insert(other);
    if (other == nullptr) {
      result->table = fact.table;
    } else if (fact.table.rows() + other->table.rows() > 0) {
      engine.forget();
      const SqlFact lefts = sent(left, fact);
      const FusedFact fused(engine, {engine.sql, options.on_conflict, lefts, sent(right, *other)});
      fill_from_engine(*result, fused, dictionary, checks);
    }
    ++result;
  }
  for (const Fact<Code>& fact : right.facts) {
    if (!paired.contains(&fact)) (result++)->table = fact.table;
  }
  return merged;
} catch (const SqlFailure& failure) {
  if (failure.problem.find(too_many_digits) == std::string::npos) throw;
  throw EngineLimit(failure.place, failure.problem, failure.remedy);
}

}  // namespace starmerge
