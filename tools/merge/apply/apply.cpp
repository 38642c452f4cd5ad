#include "tools/merge/apply/apply.hpp"

#include "tools/merge/apply/keys.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/merge/apply/renaming.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/merge/apply/versions.hpp"
#include "tools/merge/matching/doubt.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

/// Empties the attribute's cells for which `is_hidden(id, member, cell)`, and notes them.
template <class IsHidden>
bool hide_cells(Plan& plan, const Attribute& attribute, IsHidden is_hidden) {
  const std::size_t before = plan.presentation.cells.size();
  // Of two hidden cells of one member, the first comes back.
  std::array sides{&plan.left, &plan.right};
  if (plan.options.on_conflict == OnConflict::right) std::swap(sides[0], sides[1]);
  for (Warehouse<Code>* side : sides) {
    for (auto& dimension : side->dimensions) {
      if (attribute == dimension.id || !dimension.table.has(attribute)) continue;
      HiddenCells hidden{dimension.id, attribute};
      const std::vector<Code>& ids = dimension.table[dimension.id];
      for (Row row = 0; Code & cell : dimension.table[attribute]) {
        const Code member = ids[row++];
        if (!cell.empty() && is_hidden(dimension.id, member, cell))
          hidden.by_member[member] = std::exchange(cell, {});
      }
      if (!hidden.by_member.empty()) plan.presentation.cells.push_back(std::move(hidden));
    }
  }
  return plan.presentation.cells.size() > before;
}

/// Declares that `step.lower` rolls up to `step.upper`, in each dimension that has it as a level.
void declare_roll_up(Plan& plan, const Step& step) {
  for (Warehouse<Code>* side : {&plan.left, &plan.right}) {
    for (auto& dimension : side->dimensions) {
      for (auto [name, levels] : std::vector(dimension.hierarchies)) {
        const auto lower = std::ranges::find(levels, step.lower);
        if (lower == levels.end() || has_level(levels, step.upper)) continue;
        levels.erase(lower + 1, levels.end());
        levels.push_back(step.upper);
        dimension.table.add(step.upper);
        if (has_hierarchy(dimension.hierarchies, levels)) continue;
        dimension.hierarchies.push_back(
            {unused_name(dimension.hierarchies, name + "_" + step.upper), levels});
      }
    }
  }
}

class Applier {
 public:
  Applier(const Source& left, const Source& right, const Matching& matching, Dictionary& dictionary)
      : matching_(matching), sides_(left, right, dictionary) {}

  Plan apply(const Options& options) && {
    match_names(sides_, matching_);
    attributes_ = internal_names(same_);
    for (const entry::Spelling& one : matching_.spellings)
      note_effect(one.note, respell(sides_, one));
    for (const DimensionPair& pair : sides_.dimension_pairs()) unite_members(pair);
    plan_ = renamed_plan(sides_, options);
    hide_unknown_members();
    for (Rekeyed& one : rekeyed_) note_new_ids(std::move(one));
    limit_roll_ups();
    for (const entry::AddedLink& one : matching_.links) apply_link(one, plan_);
    if (std::ranges::count(matching_.accepted, entry::Accepted{name_of(Topic::pairing)}) > 0)
      pair_with_nothing(plan_);
    for (const entry::Facts& one : matching_.facts) apply_facts(one, plan_);
    for (const entry::Placeholders& one : matching_.placeholders) hide_placeholders(one);
    plan_.idle_entries = std::move(idle_);
    return std::move(plan_);
  }

 private:
  void note_effect(const entry::Note& note, bool has_effect) {
    if (!has_effect) idle_.push_back(note);
  }

  void unite_members(const DimensionPair& pair) {
    const RowPairs unknown = unknown_rows(sides_, matching_, pair);
    if (auto rekeyed = rekey(sides_, matching_, pair)) rekeyed_.push_back(std::move(*rekeyed));
    for (const auto& [left, right] : unknown) {
      const ColumnNumber id = sides_.id_of(true, pair.left);
      unknown_[attributes_[id]].insert(
          {cell_at(same_[id].cells, left),
           cell_at(same_[sides_.id_of(false, pair.right)].cells, right)});
    }
    for (const entry::Versions& one : entries_about(pair, matching_.versions, sides_))
      note_effect(one.note, repair_versions(sides_, one));
  }

  void hide_unknown_members() {
    for (const Attribute& attribute : std::set(attributes_.begin(), attributes_.end())) {
      if (unknown_.empty()) return;
      hide_cells(plan_, attribute, [&](const Attribute& id, Code member, Code /*cell*/) {
        const auto members = unknown_.find(id);
        return members != unknown_.end() && members->second.contains(member);
      });
    }
  }

  /// The right's own ids fill the left column that holds such values. Between two original inputs,
  /// they otherwise get a column.
  void note_new_ids(Rekeyed rekeyed) {
    Dimension<Code>& dimension = plan_.right.dimensions[rekeyed.dimension];
    plan_.new_ids[dimension.name] = std::move(rekeyed.new_ids);
    if (!rekeyed.evidence) return;
    const Table<Code>& left = find_by_id(plan_.left, dimension.id)->table;
    const auto is_free = [&](const Attribute& one) {
      return !left.has(one) && !dimension.table.has(one);
    };
    const bool has_home = rekeyed.home && !dimension.table.has(attributes_[*rekeyed.home]);
    if (has_home || (sides_.left.shows_old_ids && sides_.right.shows_old_ids &&
                     rekeyed.old_ids != dimension.table[dimension.id])) {
      const Attribute name = has_home ? attributes_[*rekeyed.home]
                                      : first_free(old_ids_prefix + dimension.id, is_free);
      dimension.table.columns.push_back({name, std::move(rekeyed.old_ids)});
      rekeyed.evidence->old_ids_column = name;
    }
    if (!rekeyed.is_by_earlier_ids)
      plan_.member_keys[dimension.id] = rekeyed.evidence->business_key;
    plan_.renumberings.push_back({{}, std::move(*rekeyed.evidence)});
  }

  void hide_placeholders(const entry::Placeholders& listed) {
    CellSet<Code> values;
    for (const std::string& text : listed.values) values.insert(sides_.dictionary.intern(text));
    bool is_found = false;
    for (const ColumnNumber column : columns_named(same_, {listed.column}, listed.note, "column")) {
      const InputColumn& one = same_[column];
      for (const Code value : one.kind == TableKind::fact ? values : CellSet<Code>{})
        is_found |=
            hide_in_fact({one.is_left, one.table_name, one.name}, value, plan_, sides_.dictionary);
      is_found |= one.kind == TableKind::dimension &&
                  hide_cells(plan_, attributes_[column],
                             [&](const Attribute& /*id*/, Code /*member*/, Code cell) {
                               return values.contains(cell);
                             });
    }
    note_effect(listed.note, is_found);
  }

  Steps steps_of(const std::vector<entry::RollUp>& listed) {
    Steps steps;
    for (const entry::RollUp& one : listed) {
      steps.merge(steps_named(same_, attributes_, one));
      // Only columns of dimensions roll up.
      note_effect(one.note, same_[column_named(same_, {one.lower}, one.note, "lower")].kind ==
                                TableKind::dimension);
    }
    return steps;
  }

  void limit_roll_ups() {
    Options& options = plan_.options;
    options.never_below.merge(steps_of(matching_.never_below));
    options.within.merge(steps_of(matching_.within));
    for (const Step& step : steps_of(matching_.never_complete))
      options.min_donors[step] = never_enough;
    for (const bool is_left : {true, false}) {
      for (const auto& [dimension, step] : sides_.side(is_left).within) {
        const auto attribute = [&, table = dimension](const Attribute& name) {
          return attributes_[column_named(same_, {table + "." + name}, {},
                                          is_left ? "left" : "right")];
        };
        const Step named{attribute(step.lower), attribute(step.upper)};
        options.within.insert(named);
        options.min_donors[named] = never_enough;
      }
    }
    for (const Step& step : steps_of(matching_.below)) declare_roll_up(plan_, step);
  }

  const Matching& matching_;
  Sides sides_;
  const Correspondence& same_ = sides_.same;
  /// By column.
  Levels attributes_;
  std::vector<Rekeyed> rekeyed_;
  /// By the id of a dimension.
  std::map<Attribute, CellSet<Code>> unknown_;
  std::vector<entry::Note> idle_;
  Plan plan_;
};

}  // namespace

Plan renamed_plan(Sides& sides, const Options& options) {
  Plan plan{.options = options,
            .source_names = {sides.left.name, sides.right.name},
            .are_bare = {sides.left.is_bare, sides.right.is_bare}};
  plan.presentation.names = rename_inputs(sides, internal_names(sides.same));
  for (ColumnNumber c = 0; c < sides.same.columns().size(); ++c) {
    const InputColumn& one = sides.same[c];
    const Source& side = sides.side(one.is_left);
    const bool is_fact = one.kind == TableKind::fact;
    const Table<Code>& table = is_fact ? side.warehouse.facts[one.table].table
                                       : side.warehouse.dimensions[one.table].table;
    const InputName name{one.is_left, one.table_name, table.columns[one.position].name};
    plan.listed_names.emplace(name, one.full_name());
    if (sides.same.is_kept_apart(c)) plan.distinct_columns.insert(name);
    const auto unit = side.units.find({one.table_name, one.name});
    if (is_fact && unit != side.units.end()) plan.units.emplace(name, unit->second);
  }
  plan.left = std::move(sides.left.warehouse);
  plan.right = std::move(sides.right.warehouse);
  plan.left_rows = std::move(sides.left.fact_rows);
  plan.right_rows = std::move(sides.right.fact_rows);
  return plan;
}

Plan apply_matching(const Source& left, const Source& right, const Matching& matching,
                    const Options& options, Dictionary& dictionary) {
  return Applier(left, right, matching, dictionary).apply(options);
}

}  // namespace starmerge
