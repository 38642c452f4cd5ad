#include "model/row_groups.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/stores/value_slots.hpp"

namespace starmerge {
namespace {

/// For each id of `other`: the id that `own` has for that member, if both sides have seen it in the
/// same source.
CellMap<Code, Code> ids_seen_before(const MergeStep& step, const Dimension<Code>& own,
                                    const Dimension<Code>& other) {
  CellMap<Code, Code> ids;
  for (const SourceIds& left : step.left.history.ids) {
    for (const SourceIds& right : step.right.history.ids) {
      if (left.fingerprint != right.fingerprint || left.table != own.name ||
          right.table != other.name)
        continue;
      const RowIndex places(left.own);
      for (std::size_t i = 0; i < right.own.size(); ++i) {
        if (const Row place = places.row_of(right.own[i]); place != no_row)
          ids[right.now[i]] = left.now[place];
      }
    }
  }
  return ids;
}

/// A dimension that was merged in before is matched by the ids that it had then, even where its key
/// is empty or repeats.
bool match_by_earlier_ids(MergeStep& step, const Dimension<Code>& own,
                          const Dimension<Code>& other) {
  CellMap<Code, Code> seen = ids_seen_before(step, own, other);
  const std::vector<Code>& ids = other.table[other.id];
  const auto is_unchanged = [](const auto& one) { return one.first == one.second; };
  if (seen.empty() || !std::ranges::all_of(ids, [&](Code id) { return seen.contains(id); }) ||
      (std::ranges::all_of(seen, is_unchanged) && !step.left.history.keys.contains(own.name)))
    return false;
  EarlierIds earlier;
  for (const Code id : ids) {
    earlier.by_row.push_back(seen.at(id));
    seen.erase(id);
  }
  // Two rows that were once made one member cannot both take its id.
  if (values_in(earlier.by_row).size() < ids.size()) return false;
  earlier.without_a_row = std::move(seen);
  step.right.source.earlier_ids[{own.name, other.name}] = std::move(earlier);
  return true;
}

/// Whether two rows differ in most of the other columns in which both have a value.
bool are_strangers(const Dimension<Code>& own, Row own_row, const Dimension<Code>& other,
                   Row other_row, const Levels& key) {
  std::size_t agreeing = 0;
  std::size_t differing = 0;
  for (const auto& [name, cells] : own.table.columns) {
    const Code cell = cell_at(other.table.find(name), other_row);
    if (name == own.id || has_level(key, name) || cell.empty() || cells[own_row].empty()) continue;
    ++(cell == cells[own_row] ? agreeing : differing);
  }
  return differing > agreeing + 1;
}

/// A guessed key lapses once a side repeats it, or it would pair strangers.
bool can_serve(const RememberedKey& key, const Dimension<Code>& own, const Dimension<Code>& other) {
  const std::array sides{project(own.table, key.columns), project(other.table, key.columns)};
  Stack<Code> stack;
  for (const auto& columns : sides) {
    if (columns.empty() || std::ranges::count(columns, nullptr) > 0) return false;
    stack.push(columns, static_cast<Row>(columns[0]->size()));
  }
  if (!key.is_guessed) return true;
  const Row lefts = own.table.rows();
  const std::vector<Row> first = stack.groups();
  std::vector<bool> is_paired(lefts);
  for (Row row = 0; row < first.size(); ++row) {
    const bool is_left = row < lefts;
    if (first[row] == row || !is_full(sides[is_left ? 0 : 1], is_left ? row : row - lefts))
      continue;
    if (is_left || first[row] >= lefts || is_paired[first[row]] ||
        are_strangers(own, first[row], other, row - lefts, key.columns))
      return false;
    is_paired[first[row]] = true;
  }
  return true;
}

void declare_remembered_key(MergeStep& step, const Dimension<Code>& own,
                            const Dimension<Code>& other) {
  for (const bool is_left : {true, false}) {
    const auto& keys = step.side(is_left).history.keys;
    const auto key = keys.find(is_left ? own.name : other.name);
    if (key == keys.end() || !can_serve(key->second, own, other)) continue;
    step.left.source.business_keys[own.name] = key->second.columns;
    step.right.source.business_keys[other.name] = key->second.columns;
    if (key->second.is_guessed) step.left.source.guessed_keys.insert(own.name);
    return;
  }
}

void recall_own_past(StepSide& side) {
  Source& source = side.source;
  source.earlier_ids.clear();
  source.ids_once_used.clear();
  if (!source.is_result) return;
  for (const SourceIds& ids : side.history.ids)
    std::ranges::copy(ids.now, std::back_inserter(source.ids_once_used[ids.table]));
  // The column that kept rows apart tells the sides of an earlier merge, which the other side's
  // facts know nothing of.
  for (Fact<Code>& fact : source.warehouse.facts)
    std::erase_if(fact.degenerate, [](const auto& name) { return name.starts_with("kept_apart"); });
}

}  // namespace

void recall_earlier_merges(MergeStep& step) {
  recall_own_past(step.left);
  recall_own_past(step.right);
  for (const Dimension<Code>& own : step.left.source.warehouse.dimensions) {
    for (const Dimension<Code>& other : step.right.source.warehouse.dimensions) {
      if (step.left.source.business_keys.contains(own.name) ||
          step.right.source.business_keys.contains(other.name))
        continue;
      if (!match_by_earlier_ids(step, own, other) && own.name == other.name)
        declare_remembered_key(step, own, other);
    }
  }
}

}  // namespace starmerge
