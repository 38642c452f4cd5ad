#include "tools/stores/sql/script.hpp"

#include <fmt/ranges.h>

#include "model/fact_key.hpp"
#include "tools/stores/sql/sql_edits.hpp"
#include "tools/stores/transfer/engine_target.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// In the order of `SqlDialect::Kind`.
constexpr std::array script_settings{
    "SET TimeZone = 'UTC';\n",
    "SET spark.sql.session.timeZone = UTC;\nSET spark.sql.ansi.enabled = true;\n"
    "SET spark.sql.variable.substitute = false;\n",
    "SET TimeZone = 'UTC';\nSET DateStyle = 'ISO, YMD';\nSET IntervalStyle = 'postgres';\n"
    "SET extra_float_digits = 3;\nSET bytea_output = 'hex';\nSET client_encoding = 'UTF8';\n"};

class ScriptWriter {
 public:
  ScriptWriter(const Plan& plan, SqlDialect sql, const Dictionary& dictionary)
      : plan_(plan), sql_(sql), dictionary_(dictionary) {}

  void add(const Sources<Fact<Code>>& sources) {
    const std::string& name = sources.first().name;
    if (!sources.are_two()) {
      SqlFact only = input(sources.left != nullptr, sources.first());
      only.names.emplace_back(sources_column);
      return create_table(name, only.names, only.with_sources(sql_), only.rows.from + " t");
    }
    const SqlFact lefts = input(true, *sources.left);
    const FusingSql fusing(sql_, plan_.options.on_conflict, lefts, input(false, *sources.right));
    const std::string repeated =
        create_view("The keys that cannot tell which rows are one event.", fusing.repeated_keys());
    const std::string fused = create_view(
        "Rows with one key fuse. Where it repeats, those that agree do, in the order of their cells.",
        fusing.fused_rows(repeated));

    Levels names;
    Levels logged_names;
    std::vector<SqlValue> logged;
    std::vector<std::string> conflicts;
    for (const FusedColumn& column : fusing.columns) {
      names.push_back(column.name);
      if (column.is_shared_measure()) conflicts.push_back(fusing.is_conflict(column));
      if (!column.is_key) continue;
      logged_names.push_back(column.name);
      logged.push_back(column.result());
    }
    std::string from = fused + " t";
    if (plan_.options.on_conflict == OnConflict::fail && !conflicts.empty()) {
      from += fmt::format("\nWHERE CASE WHEN {}\n  THEN {} END IS NULL",
                          fmt::join(conflicts, " OR "), sql_.failure("'the sides conflict'", "ln"));
    }
    names.emplace_back(sources_column);
    create_table(name, names, shown_columns(fusing, plan_.presentation), from);
    if (conflicts.empty()) return;
    logged_names.insert(logged_names.end(), {"column", "left", "right"});
    logged.insert(logged.end(), {{"name"}, {"l"}, {"r"}});
    create_table(name + "_conflicts", logged_names, logged, "(" + fusing.conflicts(fused) + ") t");
  }

  std::string text() const {
    return fmt::format(
        "-- starmerge's merge of the facts, for {}. Write it again when the inputs change.\n"
        "-- It reads these tables or views:\n{}"
        "-- It creates these tables, with each cell as text:\n{}"
        "\n-- These settings give each cell the text that starmerge saw.\n{}{}",
        sql_.name(), reads_, creates_, script_settings.at(sql_.kind), statements_);
  }

 private:
  /// dbt reads a script as a Jinja template. To SQL, these markers are comments.
  std::string identifier(const std::string& name) const {
    if (name.find('{') == std::string::npos) return sql_.identifier(name);
    if (name.find("endraw") != std::string::npos)
      throw Refusal("--emit-sql", "the name " + in_quotes(name) + " cannot stay text in a template",
                    "Rename it");
    return "/*{% raw %}*/" + sql_.identifier(name) + "/*{% endraw %}*/";
  }

  std::string take_name(const std::string& wanted) {
    std::string name = wanted;
    // Spark's tables have no other characters.
    const auto is_odd = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) == 0; };
    if (sql_.kind == SqlDialect::spark) std::ranges::replace_if(name, is_odd, '_');
    return identifier(taken_.emplace_back(storable_names(sql_, {name}, taken_)[0]));
  }

  std::string create_view(const std::string& about, const std::string& select) {
    std::string name = take_name(fmt::format("starmerge_{}", ++views_));
    statements_ += fmt::format("\n-- {}\nCREATE TEMPORARY VIEW {} AS\n{};\n", about, name, select);
    return name;
  }

  void create_table(const std::string& wanted, const Levels& names,
                    const std::vector<SqlValue>& cells, const std::string& from) {
    const std::string name = take_name(wanted);
    std::vector<std::string> list;
    for (const std::string& column : storable_names(sql_, names))
      list.push_back(cells[list.size()].sql + " AS " + identifier(column));
    creates_ += "--   " + printable(name) + "\n";
    statements_ += fmt::format("\nCREATE TABLE {} AS\nSELECT {}\nFROM {};\n", name,
                               fmt::join(list, ", "), from);
  }

  SqlTable listed_map(const Table<Code>& map) const {
    SqlTable table{nullptr, "", {}, "1"};
    std::vector<std::string> names;
    for (std::size_t i = 0; i < map.columns.size(); ++i)
      table.columns.push_back({"nullif(" + names.emplace_back(column_at(i)) + ", '')"});
    std::vector<std::string> rows;
    for (Row row = 0; row < map.rows(); ++row) {
      std::vector<std::string> cells;
      cells.reserve(map.columns.size());
      for (const auto& column : map.columns)
        cells.push_back(SqlDialect::literal(dictionary_.text(column.cells[row])));
      rows.push_back(fmt::format("({})", fmt::join(cells, ", ")));
    }
    table.from = fmt::format("(SELECT * FROM (VALUES\n  {}\n) AS m ({}))", fmt::join(rows, ",\n  "),
                             fmt::join(names, ", "));
    return table;
  }

  SqlFact input(bool is_left, const Fact<Code>& fact) {
    const FactRows& planned = *plan_.rows_of(is_left, fact.name);
    SqlTable raw{nullptr, take_name((is_left ? "left_" : "right_") + fact.name)};
    std::vector<std::string> columns;
    std::vector<std::string> order;
    for (const std::string& column : storable_names(sql_, planned.names_as_read())) {
      raw.columns.push_back(sql_.stored("t." + columns.emplace_back(identifier(column))));
      order.push_back("coalesce(" + raw.columns.back().sql + ", '')");
    }
    raw.order = fmt::to_string(fmt::join(order, "\n  || chr(1) || "));
    reads_ += printable(fmt::format("--   {} ({})", raw.from, fmt::join(columns, ", "))) + "\n";

    SqlTable rows = raw.named();
    for (const auto& edit : planned.edits()) {
      rows = edited_table(sql_, rows, *edit, dictionary_,
                          [&](const Table<Code>& map) { return listed_map(map); });
    }
    rows.from = create_view(
        printable(raw.from) + " as text, with its keys re-pointed and its values respelled.",
        rows.select());
    return {rows, fact.table.names(), key_columns(is_left ? plan_.left : plan_.right, fact),
            plan_.source_names.at(is_left ? 0 : 1)};
  }

  const Plan& plan_;
  SqlDialect sql_;
  const Dictionary& dictionary_;
  Levels taken_;
  std::size_t views_ = 0;
  std::string reads_;
  std::string creates_;
  std::string statements_;
};

}  // namespace

std::string merge_script(const Plan& plan, const SqlDialect& sql, const Dictionary& dictionary) {
  ScriptWriter script(plan, sql, dictionary);
  for (const auto& sources : fact_sources(plan.left, plan.right, plan.options)) script.add(sources);
  return script.text();
}

}  // namespace starmerge
