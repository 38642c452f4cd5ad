#include "tools/decisions/plan.hpp"

namespace starmerge {
namespace {

template <class IsChosen, class IsHidden>
void hide_cells(Plan& plan, IsChosen is_chosen, IsHidden is_hidden) {
  // Of two hidden cells of one member, the first comes back.
  std::array sides{&plan.left, &plan.right};
  if (plan.options.on_conflict == OnConflict::right) std::swap(sides[0], sides[1]);
  for (Warehouse<Code>* side : sides) {
    for (auto& dimension : side->dimensions) {
      const ColumnCells& ids = dimension.table[dimension.id];
      for (auto& column : dimension.table.columns) {
        if (column.name == dimension.id || !is_chosen(dimension, column.name)) continue;
        HiddenCells hidden{dimension.id, column.name};
        for (Row row = 0; row < ids.size(); ++row) {
          if (column.cells[row].empty() || !is_hidden(ids[row], column.cells[row])) continue;
          hidden.by_member[ids[row]] = std::exchange(column.cells[row], {});
        }
        if (!hidden.by_member.empty()) plan.disguises.cells.push_back(std::move(hidden));
      }
    }
  }
}

}  // namespace

Json Plan::file() const {
  Json json = decisions.file();
  for (const auto& [list, entries] : matches.items()) {
    Json all = entries;
    if (list == "questions") all.insert(all.end(), json[list].begin(), json[list].end());
    json[list] = std::move(all);
  }
  return json;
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

void declare_order(Plan& plan, const Step& step) {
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

}  // namespace starmerge
