#include "tools/tables/postgresql/postgresql_format.hpp"

#include <fmt/ranges.h>

#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/stores/transfer/engine_target.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/postgresql/earlier_result.hpp"

namespace starmerge {
namespace {

void create_unless_there(const DatabaseSchema& schema) {
  // IF NOT EXISTS would ask for the right to create one even so.
  if (schema.server.run("SELECT 1 FROM pg_namespace WHERE nspname = $1", {schema.name}).empty())
    schema.server.run("CREATE SCHEMA " + schema.server.sql.identifier(schema.name));
}

void claim_schema(const std::filesystem::path& address, bool force,
                  const std::vector<std::filesystem::path>& inputs, Engines& engines) {
  const std::string name = PostgresqlAddress(address).schema;
  if (name.empty() || storable_names({SqlDialect::postgresql}, {name}) != Levels{name}) {
    throw Refusal(address, "it names no schema that the result could have",
                  "Add ?schema=NAME, with at most 63 bytes");
  }
  const DatabaseSchema schema(address, engines);
  for (const auto& input : inputs) {
    if (is_postgresql_address(input.native()) &&
        DatabaseSchema(input, engines).identity() == schema.identity()) {
      throw Refusal(address, "writing there would overwrite the input " + input.string(),
                    "Choose another schema for the output");
    }
  }
  const auto earlier = earlier_tables(schema);
  if (!earlier.empty() && !force)
    throw Refusal(address, "it exists already",
                  "Add --force to replace it, or choose another name");
  // Before the snapshot, so that it shows all that anyone has put there. They can still be read.
  schema.lock(earlier, "EXCLUSIVE");
  create_unless_there(schema);
}

class PostgresqlTarget : public EngineTarget {
 public:
  PostgresqlTarget(const std::filesystem::path& address, const Dictionary& dictionary,
                   const WriteOptions& options, Engines& engines)
      : EngineTarget(DatabaseSchema(address, engines).server, dictionary, options),
        schema_(address, engines),
        server_(schema_.server) {
    create_unless_there(schema_);
    Levels earlier = earlier_tables(schema_);
    if (earlier.empty()) return;
    require_as_written(schema_, earlier);
    for (std::string& table : earlier) {
      rights_[table] = statements_that_restore_rights(schema_, table);
      table = schema_.qualified(table);
    }
    // Without CASCADE, so that anything of the user's that rests on one stops the merge.
    server_.run(fmt::format("DROP TABLE {}", fmt::join(earlier, ", ")));
  }

  void attach_reports(const std::filesystem::path& folder) override {
    const bool is_utf8_server = server_.run("SHOW server_encoding")[0][0] == "UTF8";
    server_.run(fmt::format("CREATE TABLE {} AS {}", schema_.qualified(std::string(reports_table)),
                            select_reports(folder, !is_utf8_server)));
  }

  void commit() override {
    // Last, so that no index takes a table's name.
    for (const std::string& statement : keys_) server_.run(statement);
    seal_schema(schema_, checksums_);
    for (const std::string& table : taken_) {
      if (rights_[table].empty()) continue;
      revoke_all_rights(schema_, table);
      for (const std::string& statement : rights_[table]) server_.run(statement);
    }
    server_.commit();
  }

 private:
  Json store(const ResultTable& rows, const std::string& select) override {
    const std::string name = storable_names(server_.sql, {rows.name}, taken_)[0];
    taken_.push_back(name);
    const std::string table = schema_.qualified(name);
    server_.run(fmt::format("CREATE TABLE {} AS {}", table, select));
    const Levels stored = storable_names(server_.sql, rows.columns);
    const auto column = [&](const Attribute& one) {
      return server_.sql.identifier(stored.at(rows.position_of(one)));
    };
    if (rows.id) {
      dimensions_[rows.name] = {table, column(*rows.id)};
      keys_.push_back(fmt::format("ALTER TABLE {} ADD PRIMARY KEY ({})", table, column(*rows.id)));
    }
    // A link is a foreign key only if it holds.
    for (const Link& link : rows.links) {
      const auto& [parent, id] = dimensions_.at(link.dimension);
      const std::string dangling = fmt::format(
          "SELECT count(*) FROM {0} f WHERE f.{1} IS NOT NULL AND NOT EXISTS (SELECT 1 FROM {2} d WHERE d.{3} = f.{1})",
          table, column(link.column), parent, id);
      if (server_.run(dangling)[0][0] != "0") continue;
      keys_.push_back(fmt::format("ALTER TABLE {} ADD FOREIGN KEY ({}) REFERENCES {}", table,
                                  column(link.column), parent));
    }
    return {{"table", name}};
  }

  std::string read_back(const Json& settings) override {
    const std::string name = settings.at("table");
    return checksums_[name] = checksum_of(schema_.rows_of(name));
  }

  void describe(const std::string& description) override {
    const std::string table = schema_.qualified(std::string(description_table));
    server_.run("CREATE TABLE " + table + " (json TEXT, checksums TEXT)");
    // Or a publication of all tables would forbid the update that seals it.
    server_.run("ALTER TABLE " + table + " REPLICA IDENTITY FULL");
    server_.run("INSERT INTO " + table + " VALUES ($1)", {description});
  }

  DatabaseSchema schema_;
  PostgresqlEngine& server_;
  Levels taken_{std::string(description_table), std::string(reports_table)};
  /// By the name of the dimension, its table and its id.
  std::map<std::string, std::pair<std::string, std::string>> dimensions_;
  std::vector<std::string> keys_;
  Seal checksums_;
  std::map<std::string, std::vector<std::string>> rights_;
};

}  // namespace

const Format& postgresql_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& path, const TableSettings& /*settings*/) {
            return is_postgresql_address(path.native());
          },
      .open = open_postgresql,
      .create = create_as<PostgresqlTarget>,
      .claim = claim_schema};
  return format;
}

}  // namespace starmerge
