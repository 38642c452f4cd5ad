#include "tools/tables/postgresql/database_schema.hpp"

#include <fmt/ranges.h>

#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/stores/transfer/transfer.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

DatabaseSchema::DatabaseSchema(const std::string& address, Engines& engines)
    : place(address),
      server(engines.postgresql(PostgresqlAddress(address).database)),
      name(PostgresqlAddress(address).schema) {
  if (name.empty()) name = server.run("SELECT current_schema()").at(0).at(0);
}

std::string DatabaseSchema::qualified(const std::string& table) const {
  return server.sql.identifier(name) + "." + server.sql.identifier(table);
}

std::vector<std::string> DatabaseSchema::relations(const std::string& condition) const {
  std::vector<std::string> names;
  for (const auto& row : server.run(fmt::format(R"(
      SELECT relname FROM pg_class c JOIN pg_namespace s ON s.oid = relnamespace
      WHERE nspname = $1 AND {} ORDER BY relname)",
                                                condition),
                                    {name})) {
    names.push_back(row[0]);
  }
  return names;
}

void DatabaseSchema::lock(const std::vector<std::string>& tables, const char* mode) const {
  std::vector<std::string> names;
  names.reserve(tables.size());
  for (const std::string& table : tables) names.push_back(qualified(table));
  if (!names.empty())
    server.lock(fmt::format("LOCK TABLE {} IN {} MODE", fmt::join(names, ", "), mode));
}

std::vector<StoredColumn> DatabaseSchema::columns_of(const std::string& table) const {
  std::vector<StoredColumn> columns;
  // Another schema's type is named with that, so that it never passes for one of PostgreSQL's own.
  for (const auto& row : server.run(R"(
      WITH RECURSIVE typed (attnum, attname, type, modifier) AS (
        SELECT attnum, attname, atttypid, atttypmod FROM pg_attribute
        WHERE attrelid = CAST($1 AS regclass) AND attnum > 0 AND NOT attisdropped
        UNION ALL SELECT attnum, attname, typbasetype, typtypmod
        FROM typed JOIN pg_type t ON t.oid = type WHERE typtype = 'd')
      SELECT attname, CASE nspname WHEN 'pg_catalog' THEN format_type(type, modifier)
        ELSE nspname || '.' || typname END
      FROM typed JOIN pg_type t ON t.oid = type JOIN pg_namespace s ON s.oid = typnamespace
      WHERE typtype <> 'd' ORDER BY attnum)",
                                    {qualified(table)})) {
    columns.push_back({row[0], row[1]});
  }
  return columns;
}

SqlTable DatabaseSchema::rows_of(const std::string& table) const {
  SqlTable rows{&server, qualified(table), {}, no_order};
  for (const auto& [column, type] : columns_of(table))
    rows.columns.push_back(server.sql.stored(server.sql.identifier(column), type));
  return rows;
}

std::optional<std::string> DatabaseSchema::description() const {
  const std::string table(description_table);
  if (!has_level(relations("relkind = 'r'"), table)) return std::nullopt;
  const auto rows = server.run("SELECT * FROM " + qualified(table) + " LIMIT 1");
  return rows.empty() || rows[0].empty() ? std::nullopt : std::optional(rows[0][0]);
}

std::string DatabaseSchema::identity() const {
  return server.run("SELECT pg_postmaster_start_time() || current_database()").at(0).at(0) + name;
}

}  // namespace starmerge
