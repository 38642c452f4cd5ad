#include "tools/formats/postgresql/database_schema.hpp"

#include <fmt/format.h>

#include "tools/engines/postgresql_address.hpp"
#include "tools/formats/format.hpp"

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

void DatabaseSchema::lock(const std::vector<std::string>& tables) const {
  for (const std::string& table : tables)
    server.run("LOCK TABLE " + qualified(table) + " IN ACCESS SHARE MODE");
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
