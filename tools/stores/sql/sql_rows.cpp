#include "tools/stores/sql/sql_rows.hpp"

#include <fmt/ranges.h>

#include "tools/stores/sql/sql_edits.hpp"
#include "tools/stores/transfer/transfer.hpp"

namespace starmerge {
namespace {

class SqlRows : public FactRows {
 public:
  SqlRows(SqlTable rows, std::size_t count, Levels names, Dictionary& dictionary)
      : FactRows(std::move(names)),
        table(std::move(rows)),
        engine_(*table.engine),
        count_(count),
        dictionary_(dictionary) {}

  std::size_t count() const override { return count_; }
  const SqlTable* in_engine() const override { return &table; }

  Table<Code> rows_with(std::size_t column, const CellSet<Code>& values,
                        std::size_t most) const override {
    SqlValue own = table.columns.at(column);
    std::string condition =
        own.may_be_empty && values.contains(Code{}) ? own.sql + " IS NULL" : "false";
    Table<Code> listed{{{"value", {values.begin(), values.end()}}}};
    std::erase(listed.columns[0].cells, Code{});
    if (listed.rows() > 0) {
      SqlTable list = upload(listed, dictionary_, engine_);
      make_alike(engine_.sql, own, list.columns[0]);
      const std::string is_listed =
          fmt::format("{} IN (SELECT {} FROM {} v)", own.sql, list.columns[0].sql, list.from);
      condition = condition == "false" ? is_listed : condition + " OR " + is_listed;
    }
    return first_rows(condition, most);
  }

  Table<Code> rows_from(Row first, std::size_t step, std::size_t most) const override {
    const std::size_t last = first + std::min(most, count_) * std::min(step, count_);
    return first_rows(
        fmt::format("n > {0} AND n <= {1} AND (n - 1 - {0}) % {2} = 0", first, last, step), most);
  }

  std::size_t count_distinct(const Positions& columns) const override {
    std::string key = "side";
    for (const std::size_t column : columns) key += ", " + column_at(column);
    const std::string groups = fmt::format(
        "(SELECT side FROM (SELECT *, 1 AS side FROM {} t) t GROUP BY {})", table.from, key);
    return ask_counts(engine_, groups, {"count(*)"})[0];
  }

  std::size_t count_common(const Positions& columns, const FactRows& other,
                           const Positions& others) const override {
    const SqlTable& those = *other.in_engine();
    std::string key = "k";
    std::array<std::string, 2> lists;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      SqlValue a = table.columns.at(columns[i]);
      SqlValue b = those.columns.at(others.at(i));
      make_alike(engine_.sql, a, b);
      key += ", " + column_at(i, 'k');
      lists[0] += ", " + a.sql + " AS " + column_at(i, 'k');
      lists[1] += ", " + b.sql;
    }
    // Unlike a join, grouping takes NULLs for equal.
    const std::string groups = fmt::format(
        R"((SELECT least(sum(here), sum(1 - here)) AS common FROM (
  SELECT 1 AS here, 0 AS k{} FROM {} t UNION ALL SELECT 0, 0{} FROM {} t
) t GROUP BY {}))",
        lists[0], table.from, lists[1], those.from, key);
    return ask_counts(engine_, groups, {"sum(common)"})[0];
  }

  SqlTable table;

 private:
  Table<Code> first_rows(const std::string& condition, std::size_t most) const {
    Table<Code> rows{std::vector<Column<Code>>(width())};
    if (condition == "false") return rows;
    SqlTable some = table;
    some.sources.clear();
    some.from = fmt::format("(SELECT * FROM {} t WHERE {} ORDER BY n LIMIT {})", table.from,
                            condition, std::min(most, count_));
    rows = download(some, dictionary_);
    for (auto& column : rows.columns) column.name.clear();
    return rows;
  }

  /// A condition on the cell, or nothing if its type shows that no value is wanted.
  std::optional<std::string> is_wanted(const SqlValue& cell, Skip skip) const {
    const SqlDialect& sql = engine_.sql;
    if (skip == Skip::nothing) return "true";
    if (skip == Skip::composed_texts) {
      if (!cell.is_text()) return std::nullopt;
      if (sql.kind == SqlDialect::duckdb) return fmt::format("nfc_normalize({0}) <> {0}", cell.sql);
      return "NOT " + sql.matches(cell.sql, "[ -~]*");
    }
    if (cell.scale == 0U || (cell.scale && skip == Skip::plain_numbers)) return std::nullopt;
    if (!cell.is_text()) return "true";
    return "NOT " + (skip == Skip::plain_numbers ? NumberSql{sql}.is_number(cell.sql)
                                                 : sql.matches(cell.sql, "0|-?[1-9][0-9]*"));
  }

  ColumnValues count_values(std::size_t column, Skip skip, std::size_t most) const override {
    const SqlValue& cell = table.columns.at(column);
    const auto condition = is_wanted(cell, skip);
    ColumnValues found;
    if (!condition) return found;
    // With room for the empty cell, and for one value that shows that there are more.
    const std::string limit =
        most >= count_ ? ""
                       : fmt::format(" ORDER BY {} IS NOT NULL, 1 LIMIT {}", cell.sql, most + 2);
    const std::string groups = fmt::format(
        "(SELECT min(t.n) AS n, {0}, count(*) AS size FROM {1} t WHERE {2} GROUP BY {0}{3})",
        cell.sql, table.from, *condition, limit);
    const ExportedRows exported({&engine_, groups, {cell, {"size"}}});
    exported.read([&](Table<Code>& rows, const Dictionary& texts) {
      Dictionary::Scratch scratch{};
      for (Row row = 0; row < rows.rows(); ++row) {
        const auto number = [&](std::size_t place) -> std::size_t {
          const Code code = rows.columns[place].cells[row];
          return code.is_packed() ? code.digits() : std::stoull(texts.text(code));
        };
        const Code value = rows.columns[1].cells[row];
        if (value.empty()) {
          found.empty_cells = number(2);
        } else if (found.values.size() == most) {
          found.is_complete = false;
        } else {
          found.values.push_back({dictionary_.intern(texts.spell(value, scratch)), number(2),
                                  static_cast<Row>(number(0) - 1)});
        }
      }
    });
    return found;
  }

  std::vector<CellChange> compare(const FactRows& before, std::size_t column) const override {
    const SqlTable& old = *before.in_engine();
    const auto text_in = [&](const SqlTable& rows, const std::string& alias) {
      return engine_.sql.text(rows.columns.at(column).as(alias + "." + column_at(column)));
    };
    const std::string groups = fmt::format(
        R"((SELECT min(n) AS n, was, later, count(*) AS size FROM (
  SELECT a.n, {} AS was, {} AS later FROM {} a LEFT JOIN {} b ON a.n = b.n
) t WHERE was IS DISTINCT FROM later GROUP BY was, later))",
        text_in(old, "a"), text_in(table, "b"), old.from, table.from);
    const Table<Code> rows =
        download({&engine_, groups, {{"was"}, {"later"}, {"size"}}}, dictionary_);
    std::vector<CellChange> changes;
    changes.reserve(rows.rows());
    for (Row row = 0; row < rows.rows(); ++row) {
      changes.push_back({rows.columns[0].cells[row], rows.columns[1].cells[row],
                         std::stoull(dictionary_.text(rows.columns[2].cells[row]))});
    }
    return changes;
  }

  std::shared_ptr<FactRows> with(const ColumnEdit& edit) const override {
    // Each edit nests the query once more, and engines plan deep ones slowly or not at all.
    constexpr std::size_t most_nested_edits = 12;
    const auto rows = std::make_shared<SqlRows>(*this);
    rows->table = edited_table(engine_.sql, table, edit, dictionary_, [&](const Table<Code>& map) {
      return upload(map, dictionary_, engine_);
    });
    if ((edits().size() + 1) % most_nested_edits == 0) rows->table = rows->table.stored();
    return rows;
  }

  Engine& engine_;
  std::size_t count_;
  Dictionary& dictionary_;
};

}  // namespace

SharedRows rows_in_engine(SqlTable rows, std::size_t count, Levels names, Dictionary& dictionary) {
  return std::make_shared<SqlRows>(std::move(rows), count, std::move(names), dictionary);
}

}  // namespace starmerge
