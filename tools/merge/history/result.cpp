#include "model/row_groups.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

std::vector<Code> sources_of_members(const MergeStep& step, const Dimension<Code>& merged,
                                     Dictionary& dictionary) {
  std::vector<Code> all(merged.table.rows());
  const RowIndex index(merged.table[merged.id]);
  SourceUniter unite(dictionary);
  for (const bool is_left : {true, false}) {
    const Source& source = step.side(is_left).source;
    const Dimension<Code>* planned =
        find_by_id(is_left ? step.plan.left : step.plan.right, merged.id);
    if (planned == nullptr) continue;
    const auto named = source.member_sources.find(planned->name);
    const Code name = dictionary.intern(source.name);
    for (Row row = 0; const Code id : planned->table[merged.id]) {
      const Code own = named == source.member_sources.end() ? Code{} : named->second[row++];
      Code& cell = all.at(index.row_of(id));
      cell = unite(cell, own.empty() ? name : own);
    }
  }
  return all;
}

/// Tables of one name and the same columns become one, in which equal rows stand once.
void add_other_table(std::vector<Fact<Code>>& all, Fact<Code> more, Code source,
                     Dictionary& dictionary) {
  more.table.add(sources_column);
  std::ranges::replace(more.table[sources_column], Code{}, source);
  const auto same = std::ranges::find_if(all, [&](const Fact<Code>& one) {
    return one.name == more.name && one.table.names() == more.table.names();
  });
  if (same == all.end()) {
    more.name = unused_name(all, more.name);
    return all.push_back(std::move(more));
  }
  Levels names = more.table.names();
  std::erase(names, sources_column);
  const Row before = same->table.rows();
  Stack<Code> stack;
  stack.push(project(same->table, names), before);
  stack.push(project(more.table, names), more.table.rows());
  const std::vector<Row> first = stack.groups();
  SourceUniter unite(dictionary);
  for (Row row = 0; row < more.table.rows(); ++row) {
    if (first[before + row] < before) {
      Code& sources = same->table[sources_column][first[before + row]];
      sources = unite(sources, more.table[sources_column][row]);
    } else {
      for (auto& [name, cells] : same->table.columns) cells.push_back(more.table[name][row]);
    }
  }
}

Fact<Code> table_of_ids(const MergeHistory& history, Dictionary& dictionary) {
  Table<Code> table{{{"dimension", {}}, {"old_id", {}}, {"new_id", {}}, {sources_column, {}}}};
  for (const SourceIds& ids : history.ids) {
    const std::size_t rows = table.rows() + ids.own.size();
    table["dimension"].resize(rows, dictionary.intern(ids.table));
    std::ranges::copy(ids.own, std::back_inserter(table["old_id"]));
    std::ranges::copy(ids.now, std::back_inserter(table["new_id"]));
    table[sources_column].resize(rows, dictionary.intern(ids.source));
  }
  return {std::string(ids_table), std::move(table)};
}

}  // namespace

void take_result(MergeStep& step, Dictionary& dictionary) {
  std::vector<std::vector<Code>> sources;
  for (const Dimension<Code>& merged : step.run->merged.dimensions)
    sources.push_back(sources_of_members(step, merged, dictionary));
  Source& result = step.result;
  result.warehouse = as_shown(std::move(step.run->merged), step.plan.presentation, dictionary);
  result.is_result = true;
  result.shows_old_ids = false;
  for (std::size_t d = 0; Dimension<Code> & dimension : result.warehouse.dimensions)
    dimension.table.columns.push_back({sources_column, std::move(sources[d++])});
  for (Fact<Code>& fact : result.warehouse.facts)
    result.fact_rows.push_back(
        step.run->take_rows(result.fact_rows.size(), fact, dictionary, !step.is_last));
  if (step.is_last) result.other_tables.push_back(table_of_ids(step.history, dictionary));
  for (const Source* side : {&step.left.source, &step.right.source}) {
    for (const Fact<Code>& other : side->other_tables)
      add_other_table(result.other_tables, other, dictionary.intern(side->name), dictionary);
  }
}

}  // namespace starmerge
