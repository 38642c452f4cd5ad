#include <fmt/ranges.h>

#include "tools/engines/stored_tables.hpp"
#include "tools/formats/postgresql/database_schema.hpp"
#include "tools/formats/postgresql/postgresql_format.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

/// Of a table that is declared as a fact is, `init` reads no more.
constexpr std::size_t most_surveyed_rows = 1'000'000;

constexpr auto readable_tables =
    "relkind IN ('r', 'p') AND NOT relispartition AND has_table_privilege(c.oid, 'SELECT')";

class PostgresqlSource : public TableSource {
 public:
  PostgresqlSource(const std::filesystem::path& address, Engines& engines)
      : schema_(address, engines), server_(schema_.server) {
    // A snapshot would show a table as empty that was truncated after it began.
    schema_.lock(schema_.relations(readable_tables));
  }

  LoadedTable read(const TableQuery& query) override {
    const auto names = schema_.relations("relkind IN ('r', 'p', 'v', 'm', 'f')");
    return read_table(choose_table(schema_.place, without_own_tables(names), query), query, "");
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> tables;
    std::set<std::string> referenced;
    for (const std::string& name : without_own_tables(schema_.relations(readable_tables))) {
      tables.push_back({name, {}, primary_key_of(name), foreign_keys_of(name), name});
      for (const ForeignKey& key : tables.back().foreign_keys) referenced.insert(key.target);
    }
    for (BareTable& one : tables) {
      const bool is_fact = one.foreign_keys.size() > 1 && !referenced.contains(one.name);
      const std::string limit = is_fact ? fmt::format(" LIMIT {}", most_surveyed_rows) : "";
      one.table = read_table(one.name, {dictionary, findings, {}, one.name}, limit).table;
    }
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

 private:
  // A table has no order. Its rows get that of its primary key, or else of their cells.
  LoadedTable read_table(const std::string& name, const TableQuery& query,
                         const std::string& limit) {
    const SqlDialect& sql = server_.sql;
    SqlTable rows{&server_, fmt::format("(SELECT * FROM {}{})", schema_.qualified(name), limit)};
    std::vector<StoredColumn> columns;
    std::vector<std::string> order;
    for (const auto& column : server_.run(R"(
        SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute
        WHERE attrelid = CAST($1 AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum)",
                                          {schema_.qualified(name)})) {
      columns.push_back({column[0], column[1]});
      rows.columns.push_back(sql.stored(sql.identifier(column[0]), column[1]));
      order.push_back(sql.stored(sql.identifier(column[0])).sql + " NULLS FIRST");
    }
    if (const Levels key = primary_key_of(name); !key.empty()) {
      order.clear();
      for (const Attribute& part : key) {
        const auto place = std::ranges::find(columns, part, &StoredColumn::name) - columns.begin();
        order.push_back(rows.columns[static_cast<std::size_t>(place)].sql + " NULLS FIRST");
      }
    }
    rows.order = fmt::format("row_number() OVER (ORDER BY {})", fmt::join(order, ", "));
    return read_stored(rows, columns, schema_.place + ", table " + in_quotes(name), query);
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
