#include "model/row_groups.hpp"
#include "tools/merge/history/step.hpp"
#include "tools/support/text/names.hpp"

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
          right.table != other.name || left.own != right.own)
        continue;
      for (std::size_t i = 0; i < left.own.size(); ++i) ids[right.now[i]] = left.now[i];
    }
  }
  return ids;
}

/// A dimension that was merged in before is matched by the ids that it had then, even where its key
/// is empty or repeats. They become a last column of `own`.
bool match_by_earlier_ids(MergeStep& step, Dimension<Code>& own, const Dimension<Code>& other) {
  const CellMap<Code, Code> seen = ids_seen_before(step, own, other);
  const std::vector<Code>& ids = other.table[other.id];
  const auto is_unchanged = [](const auto& one) { return one.first == one.second; };
  if (seen.empty() || !std::ranges::all_of(ids, [&](Code id) { return seen.contains(id); }) ||
      (std::ranges::all_of(seen, is_unchanged) && !step.left.history.keys.contains(own.name)))
    return false;
  const Attribute name = first_free("remembered_" + other.id, [&](const Attribute& one) {
    return !own.table.has(one) && !other.table.has(one);
  });
  const CellMap<Code, Row> rows = rows_by_id(own);
  own.table.add(name);
  for (const Code id : ids) {
    if (const auto row = rows.find(seen.at(id)); row != rows.end())
      own.table.columns.back().cells[row->second] = id;
  }
  step.left.source.business_keys[own.name] = {name};
  step.right.source.business_keys[other.name] = {other.id};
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

const RememberedKey* declare_remembered_key(MergeStep& step, const Dimension<Code>& own,
                                            const Dimension<Code>& other) {
  for (const bool is_left : {true, false}) {
    const auto& keys = step.side(is_left).history.keys;
    const auto key = keys.find(is_left ? own.name : other.name);
    if (key == keys.end() || !can_serve(key->second, own, other)) continue;
    step.left.source.business_keys[own.name] = key->second.columns;
    step.right.source.business_keys[other.name] = key->second.columns;
    return &key->second;
  }
  return nullptr;
}

/// The column that kept rows apart tells the sides of an earlier merge, which the other side's
/// facts know nothing of.
void leave_sides_out_of_keys(StepSide& side) {
  if (!side.is_result) return;
  for (Fact<Code>& fact : side.source.warehouse.facts)
    std::erase_if(fact.degenerate, [](const auto& name) { return name.starts_with("kept_apart"); });
}

void drop_column(Dimension<Code>& dimension, const Attribute& name) {
  std::erase_if(dimension.table.columns, [&](const auto& one) { return one.name == name; });
}

/// The right's ids stay only where they fill a column that the left has.
void drop_columns_of_old_ids(Plan& plan) {
  for (Finding& reason : plan.reasons) {
    auto* ids = std::get_if<found::NewIds>(&reason.evidence);
    if (ids == nullptr) continue;
    const Dimension<Code>& left = *find_by_name(plan.left.dimensions, ids->dimension);
    if (left.table.has(ids->old_ids_column)) continue;
    drop_column(*std::ranges::find(plan.right.dimensions, left.id, &Dimension<Code>::id),
                std::exchange(ids->old_ids_column, {}));
  }
}

}  // namespace

void plan_with_history(MergeStep& step, bool is_one_of_several,
                       const std::function<Plan()>& decide) {
  leave_sides_out_of_keys(step.left);
  leave_sides_out_of_keys(step.right);
  std::vector<std::size_t> with_earlier_ids;
  std::vector<std::pair<std::string, std::string>> still_guessed;
  auto& dimensions = step.left.source.warehouse.dimensions;
  for (std::size_t d = 0; d < dimensions.size(); ++d) {
    Dimension<Code>& own = dimensions[d];
    for (const Dimension<Code>& other : step.right.source.warehouse.dimensions) {
      if (step.left.source.business_keys.contains(own.name) ||
          step.right.source.business_keys.contains(other.name))
        continue;
      if (match_by_earlier_ids(step, own, other)) {
        with_earlier_ids.push_back(d);
      } else if (own.name == other.name) {
        const RememberedKey* key = declare_remembered_key(step, own, other);
        if (key != nullptr && key->is_guessed) still_guessed.emplace_back(own.name, other.name);
      }
    }
  }

  Plan& plan = step.plan = decide();
  for (const auto& tables : still_guessed) plan.confirmed_tables.erase(tables);
  for (const std::size_t d : with_earlier_ids) {
    plan.left.dimensions[d].table.columns.pop_back();
    plan.member_keys.erase(plan.left.dimensions[d].id);
  }
  if (is_one_of_several || step.left.is_result || step.right.is_result || !with_earlier_ids.empty())
    drop_columns_of_old_ids(plan);
}

}  // namespace starmerge
