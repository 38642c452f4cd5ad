#include "tools/guess/evidence/profiled_table.hpp"

#include "tools/support/system/parallel.hpp"

namespace starmerge {

void ProfiledTable::profile_ahead() const {
  parallel_for(width(), [this](std::size_t column) { (*this)[column]; });
}

ProfiledTable ProfiledTable::with_rows(const std::vector<Row>& rows) const {
  Table<Code> some;
  for (const auto& [name, cells] : table_->columns) {
    auto& kept = some.columns.emplace_back(Column<Code>{name, {}}).cells;
    kept.reserve(rows.size());
    for (const Row row : rows) kept.push_back(cells[row]);
  }
  return {std::move(some), *dictionary_, id_};
}

}  // namespace starmerge
