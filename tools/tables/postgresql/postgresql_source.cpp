#include <fmt/ranges.h>

#include "tools/stores/transfer/stored_tables.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/postgresql/database_schema.hpp"
#include "tools/tables/postgresql/postgresql_format.hpp"

namespace starmerge {
namespace {

/// Of a table that is declared as a fact is, `init` reads no more.
constexpr std::size_t most_surveyed_rows = 1'000'000;

/// So many columns order the rows one by one, and the rest as one array, since a query may have
/// only 1,664 values.
constexpr std::size_t most_sort_keys = 32;

constexpr auto readable_tables = "relkind IN ('r', 'p') AND has_table_privilege(c.oid, 'SELECT')";

/// Whether a readable table of the schema shows the rows of `c` as its own.
constexpr auto is_shown_by_another = R"(EXISTS (
    WITH RECURSIVE above (id) AS (
      SELECT inhparent FROM pg_inherits WHERE inhrelid = c.oid
      UNION SELECT inhparent FROM above JOIN pg_inherits ON inhrelid = id)
    SELECT 1 FROM above JOIN pg_class a ON a.oid = id
    WHERE a.relnamespace = c.relnamespace AND has_table_privilege(a.oid, 'SELECT')))";

/// The catalog's tables show the snapshot, and its functions the present. This names what the two
/// disagree on, among a relation and all that it takes rows from.
constexpr auto replaced_since_snapshot = R"(
    WITH RECURSIVE read (id) AS (
      SELECT c.oid FROM pg_class c JOIN pg_namespace s ON s.oid = relnamespace
      WHERE nspname = $1 AND relname = $2
      UNION SELECT below FROM read, LATERAL (
        SELECT inhrelid FROM pg_inherits WHERE inhparent = id
        UNION SELECT refobjid FROM pg_class v JOIN pg_rewrite r ON ev_class = v.oid
          JOIN pg_depend ON classid = r.tableoid AND objid = r.oid AND refclassid = v.tableoid
        WHERE v.oid = id AND relkind = 'v') b (below))
    SELECT relname FROM read JOIN pg_class c ON c.oid = id JOIN pg_namespace s ON s.oid = relnamespace
    WHERE (pg_identify_object(c.tableoid, id, 0)).identity IS DISTINCT FROM format('%I.%I', nspname, relname)
      OR (relfilenode <> 0 AND relfilenode IS DISTINCT FROM pg_relation_filenode(id))
      OR (relkind = 'p' AND ARRAY(SELECT inhrelid FROM pg_inherits WHERE inhparent = id ORDER BY 1)
        <> ARRAY(SELECT CAST(relid AS oid) FROM pg_partition_tree(id) WHERE level = 1 ORDER BY 1)))";

class PostgresqlSource : public TableSource {
 public:
  PostgresqlSource(const std::filesystem::path& address, Engines& engines)
      : schema_(address, engines), server_(schema_.server) {
    schema_.lock(schema_.relations(fmt::format("{} AND NOT relispartition", readable_tables)));
  }

  LoadedTable read(const TableQuery& query) override {
    const auto names = schema_.relations("relkind IN ('r', 'p', 'v', 'm', 'f')");
    return read_table(choose_table(schema_.place, without_own_tables(names), query), query, "");
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> tables;
    std::set<std::string> referenced;
    for (const std::string& name : without_own_tables(schema_.relations(
             fmt::format("{} AND NOT {}", readable_tables, is_shown_by_another)))) {
      tables.push_back({name, {}, primary_key_of(name), foreign_keys_of(name), name});
      for (const ForeignKey& key : tables.back().foreign_keys) referenced.insert(key.target);
    }
    for (BareTable& one : tables) {
      const bool is_fact = one.foreign_keys.size() > 1 && !referenced.contains(one.name);
      const std::string limit = is_fact ? fmt::format(" LIMIT {}", most_surveyed_rows) : "";
      one.as_read = read_table(one.name, {dictionary, one.findings, {}, one.name}, limit);
      one.table = std::exchange(one.as_read->table, {});
      if (is_fact && one.table.rows() == most_surveyed_rows) one.as_read.reset();
    }
    note_heirs(findings);
    for (const std::string& name : schema_.relations("relkind IN ('v', 'm', 'f')"))
      findings.push_back({{schema_.place}, found::Skipped{name, found::Skipped::view}});
    for (const std::string& name :
         schema_.relations("relkind IN ('r', 'p') AND NOT has_table_privilege(c.oid, 'SELECT')")) {
      findings.push_back(
          {{schema_.place}, found::Skipped{name, found::Skipped::no_table, "it may not be read"}});
    }
    return tables;
  }

  std::optional<std::string> description() override { return schema_.description(); }

  std::vector<std::string> report(const std::string& name) override {
    const std::string table(reports_table);
    std::vector<std::string> lines;
    if (!has_level(schema_.relations("has_table_privilege(c.oid, 'SELECT')"), table)) return lines;
    for (auto& row : server_.run(
             "SELECT line FROM " + schema_.qualified(table) + " WHERE file = $1 ORDER BY place",
             {name}))
      lines.push_back(std::move(row.at(0)));
    return lines;
  }

 private:
  void note_heirs(Findings& findings) {
    for (const std::string& name : schema_.relations(
             fmt::format("relkind = 'r' AND NOT relispartition AND {}", is_shown_by_another))) {
      const std::string own = server_.run(R"(
          SELECT string_agg(attname, ', ' ORDER BY attnum) FROM pg_attribute
          WHERE attrelid = CAST($1 AS regclass) AND attnum > 0 AND NOT attisdropped AND attinhcount = 0)",
                                          {schema_.qualified(name)})[0][0];
      std::string detail = "its rows are read with those of the table that it inherits from";
      if (!own.empty()) detail += ", but not its own columns: " + printable(own);
      findings.push_back(
          {{schema_.place}, found::Skipped{name, found::Skipped::virtual_table, detail}});
    }
  }

  /// One snapshot serves all schemas, so it may be older than the lock.
  void lock_unreplaced(const std::string& name, const std::string& place) {
    const bool can_be_locked = !has_level(schema_.relations("relkind IN ('m', 'f')"), name);
    if (can_be_locked) schema_.lock({name});
    if (!can_be_locked) server_.run("SELECT 1 FROM " + schema_.qualified(name) + " LIMIT 0");
    const auto replaced = server_.run(replaced_since_snapshot, {schema_.name, name});
    if (replaced.empty()) return;
    throw Refusal(place,
                  in_quotes(replaced[0][0]) +
                      " was reloaded or replaced after the reading began, so rows would be missing",
                  "Run the command again");
  }

  /// A table has no order. Its rows get that of its primary key, and then of their cells.
  std::string order_of(const std::string& name, const SqlTable& rows) {
    std::vector<std::string> keys;
    for (const Attribute& part : primary_key_of(name)) {
      const bool is_text = server_.run(R"(
          SELECT attcollation <> 0 FROM pg_attribute WHERE attrelid = CAST($1 AS regclass) AND attname = $2)",
                                       {schema_.qualified(name), part})[0][0] == "t";
      keys.push_back(server_.sql.identifier(part) + (is_text ? R"( COLLATE "C")" : ""));
    }
    // A key does not bind the tables that inherit.
    if (keys.empty() || has_level(schema_.relations("relkind = 'r' AND relhassubclass"), name)) {
      std::vector<std::string> rest;
      for (const SqlValue& cell : rows.columns) {
        (keys.size() < most_sort_keys ? keys : rest)
            .push_back(fmt::format(R"(coalesce({}, '') COLLATE "C")", server_.sql.text(cell)));
      }
      if (!rest.empty()) keys.push_back(fmt::format("ARRAY[{}]", fmt::join(rest, ", ")));
    }
    return fmt::format("row_number() OVER (ORDER BY {})", fmt::join(keys, ", "));
  }

  /// A key holds under its type's equality, by which `1.00` is `1`. So it takes the text of its
  /// row.
  void spell_as_target(const ForeignKey& key, const std::string& table, SqlTable& rows) {
    const SqlDialect& sql = server_.sql;
    const auto own = schema_.columns_of(table);
    const auto others = schema_.columns_of(key.target);
    Levels equal;
    for (std::size_t i = 0; i < key.columns.size(); ++i)
      equal.push_back(fmt::format("p.{} = t.{}", sql.identifier(key.target_columns[i]),
                                  sql.identifier(key.columns[i])));
    for (std::size_t i = 0; i < key.columns.size(); ++i) {
      const StoredColumn* link = find_by_name(own, key.columns[i]);
      const StoredColumn* id = find_by_name(others, key.target_columns[i]);
      if (has_one_spelling(table, *link) && has_one_spelling(key.target, *id)) continue;
      SqlValue& cell = rows.columns.at(static_cast<std::size_t>(link - own.data()));
      cell = {fmt::format("coalesce((SELECT {} FROM {} p WHERE {} LIMIT 1), {})",
                          sql.text(sql.stored("p." + sql.identifier(id->name), id->type)),
                          schema_.qualified(key.target), fmt::join(equal, " AND "),
                          sql.text(cell))};
    }
  }

  bool has_one_spelling(const std::string& table, const StoredColumn& column) {
    if (has_level({"smallint", "integer", "bigint", "uuid", "date"}, column.type)) return true;
    return (column.type == "text" || column.type.starts_with("character varying")) &&
           server_.run(R"(
        SELECT collisdeterministic FROM pg_attribute JOIN pg_collation c ON c.oid = attcollation
        WHERE attrelid = CAST($1 AS regclass) AND attname = $2)",
                       {schema_.qualified(table), column.name})[0][0] == "t";
  }

  LoadedTable read_table(const std::string& name, const TableQuery& query,
                         const std::string& limit) {
    const std::string place = schema_.place + ", table " + in_quotes(name);
    lock_unreplaced(name, place);
    SqlTable rows = schema_.rows_of(name);
    rows.from = fmt::format("(SELECT * FROM {}{})", rows.from, limit);
    rows.order = order_of(name, rows);
    for (const ForeignKey& key : foreign_keys_of(name)) spell_as_target(key, name, rows);
    return read_stored(rows, schema_.columns_of(name), place, query);
  }

  Levels primary_key_of(const std::string& table) {
    Levels key;
    for (const auto& row : server_.run(R"(
        SELECT attname FROM pg_constraint, unnest(conkey) WITH ORDINALITY k (own, place), pg_attribute
        WHERE conrelid = CAST($1 AS regclass) AND contype = 'p'
          AND attrelid = conrelid AND attnum = own ORDER BY place)",
                                       {schema_.qualified(table)})) {
      key.push_back(row[0]);
    }
    return key;
  }

  /// Those that lead to a table of this schema.
  std::vector<ForeignKey> foreign_keys_of(const std::string& table) {
    std::vector<ForeignKey> keys;
    for (const auto& row : server_.run(R"(
        SELECT place, relname, a.attname, b.attname
        FROM pg_constraint f JOIN pg_class c ON c.oid = confrelid,
          unnest(conkey, confkey) WITH ORDINALITY k (own, other, place), pg_attribute a, pg_attribute b
        WHERE conrelid = CAST($1 AS regclass) AND contype = 'f' AND conparentid = 0
          AND relnamespace = connamespace AND has_table_privilege(c.oid, 'SELECT')
          AND a.attrelid = conrelid AND a.attnum = own AND b.attrelid = confrelid AND b.attnum = other
        ORDER BY conkey, conname, place)",
                                       {schema_.qualified(table)})) {
      if (row[0] == "1") keys.push_back({{}, row[1], {}});
      keys.back().columns.push_back(row[2]);
      keys.back().target_columns.push_back(row[3]);
    }
    return keys;
  }

  DatabaseSchema schema_;
  PostgresqlEngine& server_;
};

}  // namespace

std::unique_ptr<TableSource> open_postgresql(const std::filesystem::path& address,
                                             Engines& engines) {
  return open_as<PostgresqlSource>(address, engines);
}

}  // namespace starmerge
