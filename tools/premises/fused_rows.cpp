#include "tools/premises/premises.hpp"

namespace starmerge {

FusedRows count_fused_rows(const Plan& plan, const Fusion<Code>& fusion, Dictionary& dictionary) {
  const Fact<Code>& left = *find_by_name(plan.left.facts, fusion.left);
  const Fact<Code>& right = *find_by_name(plan.right.facts, fusion.right);
  FusedRows rows{left.name, right.name};
  rows.fused =
      fusion.partner.size() - static_cast<std::size_t>(std::ranges::count(fusion.partner, no_row));
  rows.repeated = fusion.repeated_rows;
  const auto key = project(left.table, key_columns(plan.left, left));
  for (Row row = 0; rows.repeated > 0 && row < fusion.partner.size(); ++row)
    rows.without_full_key += fusion.partner[row] != no_row && !is_full(key, row) ? 1 : 0;
  if (plan.options.on_conflict != OnConflict::sum) return rows;

  const ExactArithmetic numbers(dictionary);
  for (const Attribute& measure : shared_levels(left.measures, measure_columns(right))) {
    const ColumnCells* rights = &right.table[measure];
    for (Row row = 0; const Code own : left.table[measure]) {
      const Code other = cell_at(rights, fusion.partner[row++]);
      if (own.empty() || other.empty() || (numbers.is_number(own) && numbers.is_number(other)))
        continue;
      FusedRows::Unadded& unadded = rows.texts_in_sums[measure];
      if (unadded.count++ == 0)
        unadded.first_cells = {dictionary.text(own), dictionary.text(other)};
    }
  }
  return rows;
}

}  // namespace starmerge
