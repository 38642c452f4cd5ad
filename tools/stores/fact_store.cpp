#include "tools/stores/fact_store.hpp"

#include "model/pairing.hpp"
#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

Warehouse<Code> with_bare_dimensions(const Warehouse<Code>& side) {
  Warehouse<Code> bare{side.name, {}, side.facts};
  for (const auto& one : side.dimensions)
    bare.dimensions.push_back({one.name, one.id, {{{one.id, {}}}}});
  return bare;
}

}  // namespace

MergeRun::MergeRun(const Warehouse<Code>& left_input, const Warehouse<Code>& right_input,
                   Options chosen, const Dictionary& texts)
    : left(with_bare_dimensions(left_input)),
      right(with_bare_dimensions(right_input)),
      options(std::move(chosen)),
      dictionary(texts) {}

std::vector<Sources<Fact<Code>>> fact_sources(const Warehouse<Code>& left,
                                              const Warehouse<Code>& right,
                                              const Options& options) {
  std::vector<Sources<Fact<Code>>> all;
  std::set<const Fact<Code>*> paired;
  for (const auto& fact : left.facts) {
    all.push_back({&fact, partner_of(fact, left, right, options), nullptr});
    paired.insert(all.back().right);
  }
  for (const auto& fact : right.facts) {
    if (!paired.contains(&fact)) all.push_back({nullptr, &fact, nullptr});
  }
  return all;
}

std::vector<Sources<Fact<Code>>> fact_sources(const MergeRun& run) {
  auto all = fact_sources(run.left, run.right, run.options);
  for (std::size_t i = 0; i < all.size(); ++i) all[i].merged = &run.merged.facts.at(i);
  return all;
}

bool has_measure_column(const Fact<Code>* fact, const Attribute& name) {
  return fact != nullptr && has_level(measure_columns(*fact), name);
}

ColumnStatistics statistics_of(const Sources<Fact<Code>>& sources, const Attribute& name,
                               const BySide<ColumnTally>& tallies) {
  const auto& [left, right, merged] = tallies;
  ColumnStatistics column{name, {left.values, right.values, merged.values}};
  if (!has_level(sources.merged->measures, name) || (!merged.has_numbers && merged.values > 0))
    return column;
  const auto total = [&](const Fact<Code>* fact, const ColumnTally& tally) {
    return has_measure_column(fact, name) ? std::optional(to_string(normalized(tally.total)))
                                          : std::nullopt;
  };
  column.totals = {total(sources.left, left), total(sources.right, right),
                   total(sources.merged, merged)};
  return column;
}

void find_dangling_links(bool is_left, const Warehouse<Code>& side,
                         const std::vector<SharedRows>& rows, std::vector<DanglingLink>& found) {
  for (std::size_t i = 0; const Fact<Code>& fact : side.facts) {
    const FactRows& all = *rows.at(i++);
    Positions columns;
    columns.reserve(fact.links.size());
    for (const Link& link : fact.links) columns.push_back(position_of(fact.table, link.column));
    all.count_ahead(columns);
    for (std::size_t next = 0; const Link& link : fact.links) {
      const Dimension<Code>& dimension = *find_by_name(side.dimensions, link.dimension);
      const RowIndex ids(dimension.table[dimension.id]);
      all.values(columns[next]);  // Counted once, for all who ask.
      std::vector<ValueCount> keys = all.all_values(columns[next++]);
      std::erase_if(keys, [&](const ValueCount& key) { return ids.row_of(key.value) != no_row; });
      if (!keys.empty()) found.push_back({is_left, fact.name, link, std::move(keys)});
    }
  }
}

Dimension<Code> without_rows(const Dimension<Code>& dimension) {
  Dimension<Code> schema{dimension.name, dimension.id, {}, dimension.hierarchies, dimension.weak};
  for (const Attribute& name : dimension.table.names()) schema.table.add(name);
  return schema;
}

Fact<Code> without_rows(const Fact<Code>& fact) {
  Fact<Code> schema{fact.name, {}, fact.links, fact.degenerate, fact.measures};
  for (const Attribute& name : fact.table.names()) schema.table.add(name);
  return schema;
}

}  // namespace starmerge
