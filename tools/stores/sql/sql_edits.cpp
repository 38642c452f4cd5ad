#include "tools/stores/sql/sql_edits.hpp"

#include <fmt/ranges.h>

namespace starmerge {
namespace {

/// Gives the cell of the column that an edit changes or adds.
struct EditedCell {
  const SqlDialect& sql;
  const SqlTable& rows;
  const Dictionary& dictionary;
  const LoadTable& load;
  /// What the cell needs beside the rows `t`.
  std::string join{};

  SqlValue cell(std::size_t column) const {
    return rows.columns[column].as("t." + column_at(column));
  }

  SqlValue operator()(const edit::Replace& edit) {
    // By their texts, so that a script never depends on the order of a hash table.
    std::map<std::string, std::pair<Code, Code>> in_order;
    for (const auto& [from, to] : edit.map) in_order[dictionary.text(from)] = {from, to};
    Table<Code> listed{{{"from", {}}, {"to", {}}}};
    for (const auto& [text, pair] : in_order) {
      listed.columns[0].cells.push_back(pair.first);
      listed.columns[1].cells.push_back(pair.second);
    }
    const SqlTable map = load(listed).named();
    SqlValue key = cell(edit.column);
    SqlValue from = map.columns[0].as("m.c1");
    make_alike(sql, key, from);
    join = fmt::format("\nLEFT JOIN {} m ON {} = {}", map.from, key.sql, from.sql);

    SqlValue kept = cell(edit.column);
    SqlValue to = map.columns[1].as("m.c2");
    make_alike(sql, kept, to);
    kept.may_be_empty |= to.may_be_empty;
    return kept.as(fmt::format("CASE WHEN m.n IS NULL THEN {} ELSE {} END", kept.sql, to.sql));
  }

  SqlValue operator()(const edit::TakeSources& edit) const { return {sql.text(cell(edit.column))}; }

  SqlValue operator()(const edit::Mark& edit) const {
    const SqlValue value = cell(edit.column);
    return {"('#' || " + sql.text(value) + ")", std::nullopt, value.may_be_empty};
  }

  SqlValue operator()(const edit::Join& edit) const {
    std::vector<std::string> parts;
    bool may_be_empty = false;
    for (const std::size_t part : edit.parts) {
      parts.push_back(
          fmt::format("replace(replace({}, chr(92), chr(92) || chr(92)), '|', chr(92) || '|')",
                      sql.text(cell(part))));
      may_be_empty |= cell(part).may_be_empty;
    }
    return {fmt::format("({})", fmt::join(parts, " || '|' || ")), std::nullopt, may_be_empty};
  }

  SqlValue operator()(const edit::Label& edit) const {
    std::string is_full = "true";
    for (const std::size_t column : edit.key)
      is_full += " AND " + cell(column).sql + " IS NOT NULL";
    return {fmt::format("CAST(CASE WHEN {} THEN {} ELSE {} END AS {})", is_full,
                        SqlDialect::literal(edit.if_full), SqlDialect::literal(edit.otherwise),
                        sql.text_type()),
            std::nullopt, false};
  }
};

}  // namespace

SqlTable edited_table(const SqlDialect& sql, SqlTable rows, const ColumnEdit& edit,
                      const Dictionary& dictionary, const LoadTable& load) {
  EditedCell editor{sql, rows, dictionary, load};
  const SqlValue cell = std::visit(editor, edit);
  if (const auto* taken = std::get_if<edit::TakeSources>(&edit)) {
    rows.sources = cell.sql;
    rows.columns.erase(rows.columns.begin() + static_cast<std::ptrdiff_t>(taken->column));
    return rows.named();
  }
  const std::size_t column = edited_column(edit, rows.columns.size());
  rows.columns.resize(std::max(rows.columns.size(), column + 1));
  rows.columns[column] = cell.as(column_at(column));
  std::string list = rows.sources.empty() ? "t.n" : "t.n, t.s";
  for (std::size_t i = 0; i < rows.columns.size(); ++i)
    list += i == column ? ", " + cell.sql + " AS " + column_at(i) : ", t." + column_at(i);
  rows.from = fmt::format("(SELECT {}\nFROM {} t{})", list, rows.from, editor.join);
  rows.is_stored = false;
  return rows;
}

std::vector<SqlValue> shown_columns(const FusingSql& fusing, const Presentation& presentation) {
  std::vector<SqlValue> values = fusing.result_columns();
  Levels names;
  for (const FusedColumn& column : fusing.columns) names.push_back(column.name);
  const auto key_size =
      static_cast<std::size_t>(std::ranges::count(fusing.columns, true, &FusedColumn::is_key));
  for (const CarriedKey& key : presentation.keys) {
    if (!key.is_marked || !key.is_of(names, key_size)) continue;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (has_level(key.columns(), names[i]))
        values[i] = {fmt::format("substr({}, 2)", fusing.numbers.sql.text(values[i]))};
    }
  }
  for (const HiddenValue& hidden : presentation.values) {
    if (!hidden.is_in(names)) continue;
    SqlValue& value =
        values[static_cast<std::size_t>(std::ranges::find(names, hidden.column) - names.begin())];
    value = {fmt::format("coalesce({}, {})", fusing.numbers.sql.text(value),
                         SqlDialect::literal(hidden.value))};
  }
  values.push_back({.sql = fusing.sources(), .may_be_empty = false});
  return values;
}

}  // namespace starmerge
