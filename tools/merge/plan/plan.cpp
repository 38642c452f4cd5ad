#include "tools/merge/plan/plan.hpp"

#include "model/fact_key.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

template <class IsChosen, class IsHidden>
void hide_cells(Plan& plan, IsChosen is_chosen, IsHidden is_hidden) {
  // Of two hidden cells of one member, the first comes back.
  std::array sides{&plan.left, &plan.right};
  if (plan.options.on_conflict == OnConflict::right) std::swap(sides[0], sides[1]);
  for (Warehouse<Code>* side : sides) {
    for (auto& dimension : side->dimensions) {
      const std::vector<Code>& ids = dimension.table[dimension.id];
      for (auto& column : dimension.table.columns) {
        if (column.name == dimension.id || !is_chosen(dimension, column.name)) continue;
        HiddenCells hidden{dimension.id, column.name};
        for (Row row = 0; row < ids.size(); ++row) {
          if (column.cells[row].empty() || !is_hidden(ids[row], column.cells[row])) continue;
          hidden.by_member[ids[row]] = std::exchange(column.cells[row], {});
        }
        if (!hidden.by_member.empty()) plan.presentation.cells.push_back(std::move(hidden));
      }
    }
  }
}

}  // namespace

const SharedRows& Plan::rows_of(bool is_left, const std::string& fact) const {
  const auto& facts = (is_left ? left : right).facts;
  return (is_left ? left_rows : right_rows)
      .at(static_cast<std::size_t>(find_by_name(facts, fact) - facts.data()));
}

SharedRows& Plan::rows_of(bool is_left, const std::string& fact) {
  return const_cast<SharedRows&>(std::as_const(*this).rows_of(is_left, fact));
}

Plan plain_plan(Warehouse<Code> left, Warehouse<Code> right, const Options& options,
                FactStore& store, Dictionary& dictionary) {
  Plan plan{std::move(left), std::move(right), {}, {}, options};
  for (const bool is_left : {true, false}) {
    for (Fact<Code>& fact : (is_left ? plan.left : plan.right).facts) {
      LoadedTable loaded{std::move(fact.table), fact.name, numbered_rows(fact.name)};
      const auto loader = store.loader();
      loader->end_file(loaded, dictionary);
      (is_left ? plan.left_rows : plan.right_rows)
          .push_back(loader->finish(loaded, Cells::verbatim, dictionary));
      fact.table = std::move(loaded.table);
    }
  }
  return plan;
}

void hide_members(Plan& plan, const Attribute& id, const CellSet<Code>& members) {
  hide_cells(
      plan,
      [&](const Dimension<Code>& dimension, const Attribute& /*column*/) {
        return dimension.id == id;
      },
      [&](Code member, Code /*cell*/) { return members.contains(member); });
}

void hide_placeholders(Plan& plan, const Attribute& attribute, const CellSet<Code>& values) {
  hide_cells(
      plan,
      [&](const Dimension<Code>& /*dimension*/, const Attribute& column) {
        return column == attribute;
      },
      [&](Code /*member*/, Code cell) { return values.contains(cell); });
}

void narrow_key(Plan& plan, Fact<Code>& left, Fact<Code>& right, const Levels& kept) {
  const auto right_key = key_of(plan.right, right);
  Renaming renaming;
  for (const auto& [role, column] : key_of(plan.left, left)) {
    if (right_key.contains(role) && !right.table.has(column)) renaming[right_key.at(role)] = column;
  }
  rename(right, renaming);

  CarriedKey key{.kept = kept, .is_marked = plan.options.on_conflict == OnConflict::sum};
  for (const auto& [side, fact] : {std::pair{&plan.left, &left}, std::pair{&plan.right, &right}}) {
    const auto is_new = [&](const Attribute& column) {
      return !has_level(kept, column) && !has_level(key.columns(), column);
    };
    for (const auto& [column, dimension] : fact->links) {
      if (is_new(column))
        key.links.push_back({column, find_by_name(side->dimensions, dimension)->id});
    }
    for (const Attribute& column : fact->degenerate) {
      if (is_new(column)) key.degenerate.push_back(column);
    }
  }
  for (Fact<Code>* fact : {&left, &right}) {
    key.leave_key_of(*fact);
    for (const Attribute& column : shared_levels(kept, measure_columns(*fact))) {
      std::erase(fact->measures, column);
      fact->degenerate.push_back(column);
    }
    SharedRows& rows = plan.rows_of(fact == &left, fact->name);
    for (const Attribute& column : key.columns()) {
      std::erase(fact->measures, column);
      if (key.is_marked && fact->table.has(column))
        rows = rows->edited(edit::Mark{position_of(fact->table, column)});
    }
  }
  plan.presentation.keys.push_back(std::move(key));
}

void keep_rows_apart(Plan& plan, Fact<Code>& left, Fact<Code>& right, bool all) {
  const Attribute name = first_free("kept_apart", [&](const Attribute& one) {
    return !left.table.has(one) && !right.table.has(one);
  });
  for (const bool is_left : {true, false}) {
    Fact<Code>& fact = is_left ? left : right;
    const Levels key = key_columns(is_left ? plan.left : plan.right, fact);
    const std::string side = is_left ? "left" : "right";
    SharedRows& rows = plan.rows_of(is_left, fact.name);
    rows = rows->edited(edit::Label{positions_of(fact.table, key), all ? side : "no", side});
    fact.table.add(name);
    fact.degenerate.push_back(name);
  }
}

}  // namespace starmerge
