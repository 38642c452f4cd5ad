#include "tools/merge/history/history.hpp"

#include <fmt/format.h>

#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

/// FNV-1a of the names, the size and every cell.
std::string fingerprint_of(const Dimension<Code>& dimension, const Dictionary& dictionary) {
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto add = [&](std::string_view text) {
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * prime;
    hash *= prime;
  };
  add(dimension.name);
  add(std::to_string(dimension.table.rows()));
  Dictionary::Scratch scratch{};
  for (const auto& [name, cells] : dimension.table.columns) {
    add(name);
    for (const Code cell : cells) add(dictionary.spell(cell, scratch));
  }
  return fmt::format("{:016x}", hash);
}

/// Earlier releases logged a name that several dimensions use as `Table.column`.
bool find_logged_column(Attribute& name, const Table<Code>& table) {
  while (!table.has(name) && name.find('.') != std::string::npos) name.erase(0, name.find('.') + 1);
  return table.has(name);
}

}  // namespace

Attribute shown_name(const Presentation& presentation, const Attribute& id,
                     const Attribute& attribute) {
  const auto names = std::ranges::find(presentation.names, id, &ShownNames::id);
  return names == presentation.names.end() ? attribute : renamed(names->shown, attribute);
}

std::vector<SourceIds> own_ids(const Source& input, const Dictionary& dictionary) {
  std::vector<DanglingLink> dangling;
  find_dangling_links(true, input.warehouse, input.fact_rows, dangling);
  std::vector<SourceIds> all;
  for (const Dimension<Code>& one : input.warehouse.dimensions) {
    SourceIds& ids = all.emplace_back(
        SourceIds{"", one.name, fingerprint_of(one, dictionary), one.table[one.id]});
    CellSet<Code> seen;
    for (const DanglingLink& found : dangling) {
      for (const ValueCount& key : found.keys) {
        if (found.link.dimension == one.name && seen.insert(key.value).second)
          ids.own.push_back(key.value);
      }
    }
    ids.now = ids.own;
  }
  return all;
}

void set_completed_aside(Warehouse<Code>& warehouse, std::vector<CompletedCells> completed) {
  for (Dimension<Code>& dimension : warehouse.dimensions) {
    if (std::ranges::count(completed, dimension.name, &CompletedCells::table) == 0) continue;
    const RowIndex index(dimension.table[dimension.id]);
    for (CompletedCells& group : completed) {
      Attribute& column = group.roll_up.upper;
      if (group.table != dimension.name || !find_logged_column(column, dimension.table) ||
          column == dimension.id)
        continue;
      std::vector<Code>& cells = dimension.table[column];
      for (const CompletedCell& cell : group.cells) {
        const Row row = index.row_of(cell.member);
        if (row != no_row && cells[row] == cell.value) cells[row] = {};
      }
    }
  }
}

std::vector<CompletedCells> completed_in(const MergeRun& run, const Presentation& presentation,
                                         const std::vector<std::vector<bool>>& thin) {
  std::vector<CompletedCells> all;
  for (const auto& [id, roll_up, donor_id, donations] : run.log.completions) {
    const Dimension<Code>& dimension = *find_by_id(run.merged, id);
    const Dimension<Code>& donors = *find_by_id(run.merged, donor_id);
    const auto columns = project(dimension.table, {id, roll_up.upper});
    const std::vector<Code>& donor_ids = donors.table[donor_id];
    CompletedCells group{
        dimension.name,
        {shown_name(presentation, id, roll_up.lower), shown_name(presentation, id, roll_up.upper)},
        donors.name};
    group.cells.reserve(donations.size());
    for (const auto& [row, donor] : donations) {
      group.cells.push_back({cell_at(columns[0], row), cell_at(columns[1], row), donor_ids[donor],
                             all.size() < thin.size() && thin[all.size()][group.cells.size()]});
    }
    all.push_back(std::move(group));
  }
  return all;
}

}  // namespace starmerge
