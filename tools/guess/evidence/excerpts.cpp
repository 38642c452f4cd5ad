#include "tools/guess/evidence/excerpts.hpp"

#include <ranges>

#include "tools/tables/sources.hpp"

namespace starmerge {
namespace {

constexpr std::size_t shown_rows = 3;
constexpr std::size_t most_excerpt_columns = 8;

}  // namespace

Excerpt rows_beside(const Comparison& tables, const RowPairs& pairs, ColumnPairs first) {
  for (std::size_t a = 0; a < tables.left.width(); ++a) {
    const Table<Code>& right = tables.right.table();
    if (right.has(tables.left.name(a)))
      first.push_back({a, position_of(right, tables.left.name(a))});
  }
  ColumnPairs columns;
  Excerpt lines{{""}};
  for (const ColumnPair& pair : first) {
    if (columns.size() == most_excerpt_columns || touches_any(columns, pair)) continue;
    columns.push_back(pair);
    const Attribute& name = tables.right.name(pair.right);
    lines[0].push_back(
        name == tables.left.name(pair.left) ? name : tables.left.name(pair.left) + "/" + name);
  }
  for (const auto& [l, r] : even_sample(pairs, shown_rows)) {
    Levels left{"left"};
    Levels right{"right"};
    for (const ColumnPair& pair : columns) {
      left.push_back(tables.left.dictionary().text(tables.left.cells(pair.left)[l]));
      right.push_back(tables.left.dictionary().text(tables.right.cells(pair.right)[r]));
    }
    lines.insert(lines.end(), {left, right});
  }
  return lines;
}

Excerpt first_rows(const std::string& label, const Table<Code>& table,
                   const Dictionary& dictionary) {
  Excerpt lines(std::min<std::size_t>(table.rows(), shown_rows) + 1, {""});
  lines[0] = {label};
  for (const auto& [name, cells] : table.columns | std::views::take(most_excerpt_columns)) {
    if (name == sources_column) continue;
    lines[0].push_back(name);
    for (std::size_t line = 1; line < lines.size(); ++line)
      lines[line].push_back(dictionary.text(cells[line - 1]));
  }
  return lines;
}

Excerpt operator+(Excerpt left, const Excerpt& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Excerpt values_beside(const Profile& left, const Profile& right) {
  Excerpt lines{{"", "some values"}};
  for (const Profile* side : {&left, &right}) {
    Levels& line = lines.emplace_back(Levels{side == &left ? "left" : "right"});
    for (const Code value : even_sample(side->sample(), most_excerpt_columns - 2))
      line.push_back(side->dictionary().text(value));
  }
  return lines;
}

}  // namespace starmerge
