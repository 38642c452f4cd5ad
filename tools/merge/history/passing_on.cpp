#include "model/dependency.hpp"
#include "tools/merge/history/step.hpp"

namespace starmerge {
namespace {

/// A dimension of a side on its way into the result. Deciding renames its columns and changes its
/// ids, but leaves columns and rows in their places.
class Passage {
 public:
  Passage(const MergeStep& step, bool is_left, std::size_t place)
      : read(step.side(is_left).source.warehouse.dimensions[place]),
        planned((is_left ? step.plan.left : step.plan.right).dimensions[place]),
        merged(*find_by_id(step.run->merged, planned.id)),
        presentation_(step.plan.presentation) {
    const std::vector<Code>& before = read.table[read.id];
    const std::vector<Code>& after = planned.table[planned.id];
    for (Row row = 0; row < before.size(); ++row) {
      if (before[row] != after[row]) new_ids_.emplace(before[row], after[row]);
    }
  }

  Code new_id(Code id) const {
    const auto found = new_ids_.find(id);
    return found == new_ids_.end() ? id : found->second;
  }

  /// A column's name in the merge, or nothing if it has none.
  Attribute attribute(const Attribute& column) const {
    const std::size_t place = position_of(read.table, column);
    const auto& columns = planned.table.columns;
    return read.table.has(column) && place < columns.size() ? columns[place].name : "";
  }

  Attribute shown(const Attribute& column) const {
    return shown_name(presentation_, planned.id, attribute(column));
  }

  Step shown(const Step& step) const { return {shown(step.lower), shown(step.upper)}; }

  /// Nothing for columns that are no business key.
  std::optional<Levels> shown_key(Levels columns) const {
    for (Attribute& column : columns) {
      if (column == read.id || attribute(column).empty()) return std::nullopt;
      column = shown(column);
    }
    return columns;
  }

  const Dimension<Code>& read;
  const Dimension<Code>& planned;
  const Dimension<Code>& merged;

 private:
  const Presentation& presentation_;
  CellMap<Code, Code> new_ids_;
};

/// By the name that each dimension has on its side.
using Passages = std::map<std::string, Passage>;

Passages passages_of(const MergeStep& step, bool is_left) {
  Passages all;
  for (std::size_t d = 0; const auto& one : step.side(is_left).source.warehouse.dimensions)
    all.try_emplace(one.name, step, is_left, d++);
  return all;
}

/// Puts the cells that were set aside back into one dimension of the result, as far as they stand.
class Restorer {
 public:
  Restorer(const Dimension<Code>& merged, MergeStep& step, bool cautious)
      : merged_(merged),
        table_(merged.table),
        rows_(rows_by_id(merged)),
        roll_ups_(roll_ups(merged)),
        step_(step),
        cautious_(cautious) {}

  /// A cell may wait for a lower one, so it goes round until none comes back.
  void restore(const Passage& own, const Passages& passages, std::vector<CompletedCells> groups) {
    std::erase_if(groups, [&](const CompletedCells& one) { return one.table != own.read.name; });
    const CellMap<Code, Row> own_rows = rows_by_id(own.read);
    for (bool goes_on = true; std::exchange(goes_on, false);) {
      for (const CompletedCells& group : groups) {
        const auto donors = passages.find(group.donor_table);
        goes_on |= restore(own, own_rows, donors == passages.end() ? own : donors->second, group);
      }
    }
  }

 private:
  bool restore(const Passage& own, const CellMap<Code, Row>& own_rows, const Passage& donors,
               const CompletedCells& group) {
    const Step step{own.attribute(group.roll_up.lower), own.attribute(group.roll_up.upper)};
    const auto& limits = step_.plan.options.min_donors;
    if (limits.contains(step) && limits.at(step) == never_enough) return false;
    CompletedCells back{merged_.name, own.shown(group.roll_up), donors.merged.name};
    HiddenCells hidden{merged_.id, step.upper};
    const std::vector<Code>& given_lowers = own.planned.table[step.lower];
    for (CompletedCell cell : group.cells) {
      // The plan may have respelled it.
      const Code given = given_lowers[own_rows.at(cell.member)];
      if (!given.empty()) cell.from = given;
      cell.member = own.new_id(cell.member);
      cell.donor = donors.new_id(cell.donor);
      const Row row = rows_.at(cell.member);
      if (!stands(cell, row, step, donors.merged)) continue;
      hidden.by_member[cell.member] = table_[step.upper][row] = cell.value;
      back.cells.push_back(cell);
    }
    if (back.cells.empty()) return false;
    // First, since a completed cell takes the place of a placeholder.
    auto& all_hidden = step_.plan.presentation.cells;
    all_hidden.insert(all_hidden.begin(), std::move(hidden));
    step_.history.completed.push_back(std::move(back));
    return true;
  }

  bool stands(const CompletedCell& cell, Row row, const Step& step, const Dimension<Code>& donors) {
    if (!table_[step.upper][row].empty() || cell.from.empty() ||
        table_[step.lower][row] != cell.from || (cautious_ && cell.is_thin))
      return false;
    for (const Dimension<Code>* dimension : {&merged_, &donors}) {
      const Dependency<Code>& pairs = known(*dimension, step);
      if (pairs.knows(cell.from) && pairs.image(cell.from) != cell.value) return false;
    }
    const auto with_it = [&](const Attribute& name) {
      return name == step.upper ? cell.value : table_[name][row];
    };
    return std::ranges::none_of(roll_ups_, [&](const Step& other) {
      if (other.lower != step.upper && other.upper != step.upper) return false;
      const Code parent = known(merged_, other).image(with_it(other.lower));
      return !parent.empty() && !with_it(other.upper).empty() && with_it(other.upper) != parent;
    });
  }

  const Dependency<Code>& known(const Dimension<Code>& dimension, const Step& step) {
    const auto [found, is_new] = known_.try_emplace({dimension.id, step});
    if (is_new) found->second.add(dimension.table, step);
    return found->second;
  }

  const Dimension<Code>& merged_;
  Table<Code> table_;
  CellMap<Code, Row> rows_;
  Steps roll_ups_;
  MergeStep& step_;
  bool cautious_;
  std::map<std::pair<Attribute, Step>, Dependency<Code>> known_;
};

/// The key that this merge used; or else the one that the side remembers, or declares.
void pass_on_key(MergeStep& step, bool is_left, const Passage& passage) {
  const StepSide& side = step.side(is_left);
  const std::string& name = passage.read.name;
  const auto offer = [&](const Levels& columns, bool is_guessed) {
    const auto key = passage.shown_key(columns);
    if (key && !key->empty()) step.history.keys.insert({passage.merged.name, {*key, is_guessed}});
  };
  if (const auto used = step.plan.member_keys.find(passage.planned.id);
      is_left && used != step.plan.member_keys.end()) {
    const auto* other = find_by_id(step.plan.right, passage.planned.id);
    offer(used->second, !step.plan.confirmed_tables.contains({name, other->name}));
  }
  if (const auto key = side.history.keys.find(name); key != side.history.keys.end())
    offer(key->second.columns, key->second.is_guessed);
  if (side.source.business_keys.contains(name)) offer(side.source.business_keys.at(name), false);
}

void pass_on_ids(std::vector<SourceIds> ids, const Passages& passages, MergeHistory& history) {
  for (SourceIds& one : ids) {
    const auto passage = passages.find(one.table);
    if (passage == passages.end()) continue;
    one.table = passage->second.merged.name;
    for (Code& id : one.now) id = passage->second.new_id(id);
    const auto is_same = [&](const SourceIds& other) {
      return other.source == one.source && other.fingerprint == one.fingerprint &&
             other.now == one.now;
    };
    if (std::ranges::none_of(history.ids, is_same)) history.ids.push_back(std::move(one));
  }
}

/// What a side's description says beside its schema.
void pass_on_relations(const MergeStep& step, bool is_left, Source& result) {
  const Passages passages = passages_of(step, is_left);
  const Source& source = step.side(is_left).source;
  for (const auto& [column, target] : source.references) {
    const Passage& own = passages.at(column.first);
    result.references.insert(
        {{own.merged.name, own.shown(column.second)}, passages.at(target).merged.name});
  }
  for (const auto& [dimension, levels] : source.within) {
    const Passage& own = passages.at(dimension);
    result.within.emplace_back(own.merged.name, own.shown(levels));
  }
  for (const auto& [column, unit] : step.plan.units) {
    for (const auto& facts : fact_sources(*step.run)) {
      const Fact<Code>* own = is_left ? facts.left : facts.right;
      if (column.is_left == is_left && own != nullptr && own->name == column.table)
        result.units.insert({{facts.merged->name, column.column}, unit});
    }
  }
}

}  // namespace

void pass_on_history(MergeStep& step, bool cautious) {
  step.history = {completed_in(*step.run, step.plan.presentation, step.plan.thin)};
  std::map<Attribute, Restorer> restorers;
  for (const bool is_left : {true, false}) {
    MergeHistory& history = (is_left ? step.left : step.right).history;
    const Passages passages = passages_of(step, is_left);
    for (const auto& [name, passage] : passages) {
      pass_on_key(step, is_left, passage);
      if (std::ranges::count(history.completed, name, &CompletedCells::table) == 0) continue;
      restorers.try_emplace(passage.merged.id, passage.merged, step, cautious)
          .first->second.restore(passage, passages, history.completed);
    }
    pass_on_ids(std::move(history.ids), passages, step.history);
  }
}

StepSide result_of(MergeStep step, Dictionary& dictionary) {
  StepSide result{step.left.first, step.left.count + step.right.count};
  for (const bool is_left : {true, false}) pass_on_relations(step, is_left, result.source);
  Warehouse<Code>& warehouse = result.source.warehouse =
      as_shown(std::move(step.run->merged), step.plan.presentation, dictionary);
  for (std::size_t f = 0; f < warehouse.facts.size(); ++f) {
    result.source.fact_rows.push_back(step.run->take_rows(f, warehouse.facts[f], dictionary));
  }
  result.history = std::move(step.history);
  result.origins = std::move(step.origins);
  result.is_result = true;
  set_completed_aside(warehouse, result.history);
  return result;
}

}  // namespace starmerge
