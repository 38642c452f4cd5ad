#include "tools/stores/fact_rows.hpp"

namespace starmerge {

FactRows::FactRows(Levels names) : names_as_read_(std::move(names)) {
  while (counted_.size() < names_as_read_.size())
    counted_.push_back(std::make_shared<std::optional<ColumnValues>>());
}

const ColumnValues& FactRows::values(std::size_t column) const {
  std::optional<ColumnValues>& counted = *counted_.at(column);
  if (!counted) counted = count_values(column, Skip::nothing, most_counted_values);
  return *counted;
}

std::vector<ValueCount> FactRows::all_values(std::size_t column, Skip skip) const {
  const std::optional<ColumnValues>& counted = *counted_.at(column);
  if (counted && counted->is_complete && skip == Skip::nothing) return counted->values;
  return count_values(column, skip, count()).values;
}

std::vector<CellChange> FactRows::changes_since(const FactRows& before, std::size_t column) const {
  // Rows that share a column's count share its cells.
  if (counted_.at(column) == before.counted_.at(column)) return {};
  return compare(before, column);
}

SharedRows FactRows::edited(ColumnEdit edit) const {
  const std::shared_ptr<FactRows> rows = with(edit);
  if (const auto* taken = std::get_if<edit::TakeSources>(&edit)) {
    rows->counted_.erase(rows->counted_.begin() + static_cast<std::ptrdiff_t>(taken->column));
  } else {
    const std::size_t column = edited_column(edit, width());
    rows->counted_.resize(std::max(width(), column + 1));
    rows->counted_[column] = std::make_shared<std::optional<ColumnValues>>();
  }
  rows->edits_.push_back(std::make_shared<const ColumnEdit>(std::move(edit)));
  return rows;
}

SharedRows FactRows::replaced(std::size_t column, const CellMap<Code, Code>& map) const {
  edit::Replace changes{column, {}};
  for (const auto& [from, to] : map) {
    if (!from.empty() && from != to) changes.map.emplace(from, to);
  }
  return changes.map.empty() ? shared_from_this() : edited(std::move(changes));
}

std::size_t edited_column(const ColumnEdit& edit, std::size_t width) {
  if (const auto* replace = std::get_if<edit::Replace>(&edit)) return replace->column;
  const auto* mark = std::get_if<edit::Mark>(&edit);
  return mark != nullptr ? mark->column : width;
}

Positions positions_of(const Table<Code>& table, const Levels& names) {
  Positions positions;
  positions.reserve(names.size());
  for (const Attribute& name : names) positions.push_back(position_of(table, name));
  return positions;
}

}  // namespace starmerge
