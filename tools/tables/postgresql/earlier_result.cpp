#include "tools/tables/postgresql/earlier_result.hpp"

#include <fmt/format.h>

#include "tools/stores/transfer/engine_target.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr auto all_but_primary_keys =
    "NOT EXISTS (SELECT 1 FROM pg_index WHERE indexrelid = c.oid AND indisprimary)";

/// All that DROP TABLE would take along, or be stopped by, and that starmerge never makes. The
/// dependencies cover indexes, triggers, policies, rules, defaults, views, heirs and publications.
constexpr auto attachments = R"(
    SELECT relname, what FROM pg_class c JOIN pg_namespace s ON s.oid = relnamespace, LATERAL (
      SELECT pg_describe_object(classid, objid, objsubid) FROM pg_depend
      WHERE refclassid = c.tableoid AND refobjid = c.oid AND deptype <> 'i' AND NOT EXISTS (
        SELECT 1 FROM pg_constraint k WHERE k.tableoid = classid AND k.oid = objid
          AND connamespace = s.oid AND contype IN ('p', 'f', 'n'))
      UNION ALL SELECT 'a place in ' || pg_describe_object(refclassid, refobjid, 0) FROM pg_depend
      WHERE classid = c.tableoid AND objid = c.oid
        AND refclassid IN (c.tableoid, CAST('pg_extension' AS regclass))
      UNION ALL SELECT 'row security' WHERE relrowsecurity OR relforcerowsecurity
      UNION ALL SELECT 'a comment' FROM pg_description WHERE classoid = c.tableoid AND objoid = c.oid
      UNION ALL SELECT 'a security label' FROM pg_seclabel WHERE classoid = c.tableoid AND objoid = c.oid
      UNION ALL SELECT 'rights on a column' FROM pg_attribute WHERE attrelid = c.oid AND attacl <> '{}'
    ) a (what) WHERE nspname = $1 AND relkind = 'r' ORDER BY 1, 2 LIMIT 1)";

/// Without the names of the schema or any OID, so that a dump of a result is one too.
constexpr auto definition_of_table = R"(
    SELECT md5(concat_ws(';', reloptions, relreplident,
      ARRAY(SELECT ROW(attname, format_type(atttypid, atttypmod), attnotnull) FROM pg_attribute
            WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
      ARRAY(SELECT ROW(contype, conkey, confupdtype, confdeltype) FROM pg_constraint
            WHERE conrelid = c.oid AND contype <> 'n' ORDER BY contype, conkey)))
    FROM pg_class c WHERE oid = CAST($1 AS regclass))";

constexpr auto rights_on_table = R"(
    FROM pg_class c, aclexplode(coalesce(relacl, acldefault('r', relowner))) a,
      LATERAL (SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS TEXT) END) g (who)
    WHERE c.oid = CAST($1 AS regclass))";

void refuse_schema_if(const DatabaseSchema& schema, const std::optional<std::string>& why) {
  if (!why) return;
  throw Refusal(schema.place, "it exists and is not just a starmerge result: " + *why,
                "Choose another schema, or move that away; --force replaces only a result");
}

std::string table_of_description(const DatabaseSchema& schema) {
  return schema.qualified(std::string(description_table));
}

std::string seal_of(const DatabaseSchema& schema) {
  const Levels own = schema.server.run("SELECT * FROM " + table_of_description(schema)).at(0);
  if (own.size() < 2) refuse_schema_if(schema, has_no_seal);
  return own.at(1);
}

std::string fingerprint_of_table(const DatabaseSchema& schema, const std::string& table,
                                 const Seal& checksums = {}) {
  SqlTable rows = schema.rows_of(table);
  // The second is the seal.
  if (table == description_table) rows.columns.resize(1);
  return fmt::format("{}, definition {}",
                     checksums.contains(table) ? checksums.at(table) : checksum_of(rows),
                     schema.server.run(definition_of_table, {schema.qualified(table)})[0][0]);
}

}  // namespace

Levels earlier_tables(const DatabaseSchema& schema) {
  Levels all = schema.relations(all_but_primary_keys);
  if (all.empty()) return all;
  const Levels tables = schema.relations("relkind = 'r'");
  const auto description = schema.description();
  for (const std::string& name : all) {
    if (!description || !has_level(tables, name)) refuse_schema_if(schema, not_written(name));
  }
  const Json seal = parse_json(seal_of(schema), schema.place);
  for (const std::string& name : all) {
    if (!seal.contains(name)) refuse_schema_if(schema, not_written(name));
  }
  for (const auto& row : schema.server.run(attachments, {schema.name}))
    refuse_schema_if(schema, in_quotes(row[0]) + " has been given " + row[1]);
  return all;
}

void require_as_written(const DatabaseSchema& schema, const Levels& tables) {
  refuse_schema_if(schema, what_breaks_seal(seal_of(schema), tables, [&](const std::string& name) {
                     return fingerprint_of_table(schema, name);
                   }));
}

void seal_schema(const DatabaseSchema& schema, const Seal& checksums) {
  Seal seal;
  for (const auto& [table, checksum] : checksums)
    seal[table] = fingerprint_of_table(schema, table, checksums);
  for (const std::string& table : {std::string(description_table), std::string(reports_table)})
    seal[table] = fingerprint_of_table(schema, table);
  schema.server.run("UPDATE " + table_of_description(schema) + " SET checksums = $1",
                    {seal_text(seal)});
}

std::vector<std::string> statements_that_restore_rights(const DatabaseSchema& schema,
                                                        const std::string& table) {
  const std::string name = schema.qualified(table);
  const auto owner = schema.server.run(R"(
      SELECT CAST(relowner AS regrole) FROM pg_class WHERE oid = CAST($1 AS regclass)
        AND (relacl IS NOT NULL OR pg_get_userbyid(relowner) <> current_user))",
                                       {name});
  if (owner.empty()) return {};
  std::vector<std::string> statements{fmt::format("ALTER TABLE {} OWNER TO {}", name, owner[0][0])};
  for (const auto& row : schema.server.run(
           fmt::format("SELECT privilege_type, who, is_grantable {}", rights_on_table), {name})) {
    statements.push_back(fmt::format("GRANT {} ON {} TO {}{}", row[0], name, row[1],
                                     row[2] == "t" ? " WITH GRANT OPTION" : ""));
  }
  return statements;
}

void revoke_all_rights(const DatabaseSchema& schema, const std::string& table) {
  const std::string name = schema.qualified(table);
  for (const auto& row : schema.server.run(
           fmt::format("SELECT DISTINCT who {} AND grantee <> relowner", rights_on_table), {name}))
    schema.server.run(fmt::format("REVOKE ALL ON {} FROM {}", name, row[0]));
}

}  // namespace starmerge
