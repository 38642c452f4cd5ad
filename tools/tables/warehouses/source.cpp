#include "tools/tables/warehouses/source.hpp"

#include "model/renaming.hpp"
#include "tools/support/text/names.hpp"
#include "tools/tables/sources.hpp"

namespace starmerge {
namespace {

bool has_a_role_for_it(const Dimension<Code>& dimension) {
  const Steps steps = united(steps_of(dimension.hierarchies), dimension.weak);
  return dimension.id == sources_column || std::ranges::any_of(steps, [](const Step& step) {
           return step.lower == sources_column || step.upper == sources_column;
         });
}

bool has_a_role_for_it(const Fact<Code>& fact) {
  return has_level(fact.measures, sources_column) || has_level(fact.degenerate, sources_column) ||
         std::ranges::count(fact.links, sources_column, &Link::column) > 0;
}

}  // namespace

void take_sources(Source& source) {
  auto& [name, dimensions, facts] = source.warehouse;
  const auto has_it = [](const auto& one) { return one.table.has(sources_column); };
  // A result's tables may have been copied without its description.
  const bool are_ours = source.is_result || (std::ranges::all_of(dimensions, has_it) &&
                                             std::ranges::all_of(facts, has_it));
  const auto take = [&](auto& one) -> std::optional<std::size_t> {
    if (!has_it(one)) return std::nullopt;
    if (are_ours && !has_a_role_for_it(one)) return position_of(one.table, sources_column);
    const auto is_free = [&](const Attribute& other) { return !one.table.has(other); };
    rename(one, {{sources_column, first_free(sources_column, is_free)}});
    return std::nullopt;
  };
  const auto erase = [](Table<Code>& table) {
    std::erase_if(table.columns, [](const auto& one) { return one.name == sources_column; });
  };
  for (Dimension<Code>& dimension : dimensions) {
    if (!take(dimension)) continue;
    source.member_sources[dimension.name] = std::move(dimension.table[sources_column]);
    erase(dimension.table);
  }
  for (std::size_t f = 0; f < facts.size(); ++f) {
    const auto column = take(facts[f]);
    if (column && f < source.fact_rows.size())
      source.fact_rows[f] = source.fact_rows[f]->edited(edit::TakeSources{*column});
    erase(facts[f].table);
  }
}

}  // namespace starmerge
