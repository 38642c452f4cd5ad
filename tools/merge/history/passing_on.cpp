#include "tools/merge/history/step.hpp"

namespace starmerge {
namespace {

/// A dimension of a side on its way into the result. Applying renames its columns and changes its
/// ids, but leaves columns and rows in their places.
class Passage {
 public:
  Passage(const MergeStep& step, bool is_left, std::size_t place)
      : read(step.side(is_left).source.warehouse.dimensions[place]),
        planned((is_left ? step.plan.left : step.plan.right).dimensions[place]),
        merged(*find_by_id(step.run->merged, planned.id)),
        presentation_(step.plan.presentation) {
    // The plan has those without a row too.
    const auto replaced = step.plan.new_ids.find(read.name);
    if (!is_left && replaced != step.plan.new_ids.end()) new_ids_ = replaced->second;
    const std::vector<Code>& before = read.table[read.id];
    const std::vector<Code>& after = planned.table[planned.id];
    for (Row row = 0; row < before.size(); ++row) {
      if (before[row] != after[row] || !new_ids_.empty()) new_ids_[before[row]] = after[row];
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
    offer(used->second, !step.guess.confirmed_tables.contains({name, other->name}));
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
    const auto same = std::ranges::find_if(history.ids, [&](const SourceIds& other) {
      return std::tie(other.source, other.table, other.fingerprint) ==
             std::tie(one.source, one.table, one.fingerprint);
    });
    if (same == history.ids.end()) {
      history.ids.push_back(std::move(one));
      continue;
    }
    boost::unordered_flat_set<std::pair<Code, Code>> known;
    for (std::size_t i = 0; i < same->own.size(); ++i) known.emplace(same->own[i], same->now[i]);
    for (std::size_t i = 0; i < one.own.size(); ++i) {
      if (known.contains({one.own[i], one.now[i]})) continue;
      same->own.push_back(one.own[i]);
      same->now.push_back(one.now[i]);
    }
  }
}

/// What a side's description says beside its schema.
void pass_on_relations(const MergeStep& step, bool is_left, const Passages& passages,
                       Source& result) {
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

void pass_on_history(MergeStep& step) {
  step.history = {completed_in(*step.run, step.plan.presentation, step.guess.thin)};
  for (const bool is_left : {true, false}) {
    const Passages passages = passages_of(step, is_left);
    for (const auto& [name, passage] : passages) pass_on_key(step, is_left, passage);
    pass_on_ids(std::move((is_left ? step.left : step.right).history.ids), passages, step.history);
    pass_on_relations(step, is_left, passages, step.result);
  }
}

StepSide side_of(MergeStep step) {
  StepSide side{step.left.first, step.left.count + step.right.count, std::move(step.result),
                std::move(step.history), std::move(step.origins)};
  take_sources(side.source);
  set_completed_aside(side.source.warehouse, std::exchange(side.history.completed, {}));
  return side;
}

}  // namespace starmerge
