#include "tools/merge/history/history.hpp"

#include <fmt/format.h>

namespace starmerge {
namespace {

/// FNV-1a of the names, the size and an even sample of the rows. The ids are compared whole.
std::string sample_hash(const Dimension<Code>& dimension, const Dictionary& dictionary) {
  constexpr Row sampled_rows = 1000;
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto add = [&](const std::string& text) {
    for (const char c : text + '\0') hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  };
  const Row rows = dimension.table.rows();
  add(dimension.name);
  add(std::to_string(rows));
  for (const auto& [name, cells] : dimension.table.columns) {
    add(name);
    for (Row row = 0; row < rows; row += 1 + rows / sampled_rows) add(dictionary.text(cells[row]));
  }
  return fmt::format("{:016x}", hash);
}

/// Earlier releases logged a name that several dimensions use as `Table.column`.
bool find_logged_column(Attribute& name, const Table<Code>& table) {
  while (!table.has(name) && name.find('.') != std::string::npos) name.erase(0, name.find('.') + 1);
  return table.has(name);
}

}  // namespace

CellMap<Code, Row> rows_by_id(const Dimension<Code>& dimension) {
  CellMap<Code, Row> rows;
  rows.reserve(dimension.table.rows());
  for (Row row = 0; const Code id : dimension.table[dimension.id]) rows.emplace(id, row++);
  return rows;
}

Attribute shown_name(const Presentation& presentation, const Attribute& id,
                     const Attribute& attribute) {
  const auto names = std::ranges::find(presentation.names, id, &ShownNames::id);
  return names == presentation.names.end() ? attribute : renamed(names->shown, attribute);
}

std::vector<SourceIds> own_ids(const Warehouse<Code>& warehouse, const std::string& name,
                               const Dictionary& dictionary) {
  std::vector<SourceIds> all;
  all.reserve(warehouse.dimensions.size());
  for (const Dimension<Code>& one : warehouse.dimensions) {
    all.push_back(
        {name, one.name, sample_hash(one, dictionary), one.table[one.id], one.table[one.id]});
  }
  return all;
}

void set_completed_aside(Warehouse<Code>& warehouse, MergeHistory& history) {
  std::vector<CompletedCells> logged = std::exchange(history.completed, {});
  for (Dimension<Code>& dimension : warehouse.dimensions) {
    if (std::ranges::count(logged, dimension.name, &CompletedCells::table) == 0) continue;
    const CellMap<Code, Row> rows = rows_by_id(dimension);
    // A completed cell may be another's lower cell, so none is emptied before all are read.
    std::vector<Code*> completed;
    for (CompletedCells& group : logged) {
      if (group.table != dimension.name ||
          !find_logged_column(group.roll_up.lower, dimension.table) ||
          !find_logged_column(group.roll_up.upper, dimension.table) ||
          group.roll_up.upper == dimension.id)
        continue;
      const std::vector<Code>& lowers = dimension.table[group.roll_up.lower];
      std::vector<Code>& uppers = dimension.table[group.roll_up.upper];
      history.completed.push_back({group.table, group.roll_up, group.donor_table});
      for (CompletedCell cell : group.cells) {
        const auto row = rows.find(cell.member);
        if (row == rows.end() || uppers[row->second] != cell.value) continue;
        cell.from = lowers[row->second];
        history.completed.back().cells.push_back(cell);
        completed.push_back(&uppers[row->second]);
      }
    }
    for (Code* cell : completed) *cell = {};
  }
}

std::vector<CompletedCells> completed_in(const MergeRun& run, const Presentation& presentation,
                                         const std::vector<std::vector<bool>>& thin) {
  std::vector<CompletedCells> all;
  for (const auto& [id, roll_up, donor_id, donations] : run.log.completions) {
    const Dimension<Code>& dimension = *find_by_id(run.merged, id);
    const Dimension<Code>& donors = *find_by_id(run.merged, donor_id);
    const auto columns = project(dimension.table, {id, roll_up.upper, roll_up.lower});
    const std::vector<Code>& donor_ids = donors.table[donor_id];
    CompletedCells group{
        dimension.name,
        {shown_name(presentation, id, roll_up.lower), shown_name(presentation, id, roll_up.upper)},
        donors.name};
    group.cells.reserve(donations.size());
    for (const auto& [row, donor] : donations) {
      group.cells.push_back({cell_at(columns[0], row), cell_at(columns[1], row),
                             cell_at(columns[2], row), donor_ids[donor],
                             all.size() < thin.size() && thin[all.size()][group.cells.size()]});
    }
    all.push_back(std::move(group));
  }
  return all;
}

}  // namespace starmerge
