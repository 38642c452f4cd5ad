// The types of columns: one text for each value in all dialects, and the types that a result has.

#include <algorithm>
#include <map>
#include <regex>

#include <fmt/format.h>

#include "tools/stores/engines/dialect.hpp"
#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

/// In the order of `SqlDialect::Kind`. A row is found by DuckDB's name or by PostgreSQL's, and the
/// first one counts. Spark's own `timestamp` has a zone, so that name is avoided.
using TypeNames = std::array<const char*, 3>;
constexpr auto listed_types = std::to_array<TypeNames>({
    {"boolean", "boolean", "boolean"},
    {"smallint", "smallint", "smallint"},
    {"integer", "integer", "integer"},
    {"bigint", "bigint", "bigint"},
    {"tinyint", "tinyint", "smallint"},
    {"utinyint", "smallint", "smallint"},
    {"usmallint", "integer", "integer"},
    {"uinteger", "bigint", "bigint"},
    {"ubigint", "decimal(20,0)", "decimal(20,0)"},
    {"float", "float", "real"},
    {"double", "double", "double precision"},
    {"date", "date", "date"},
    {"timestamp", "timestamp_ntz", "timestamp without time zone"},
    {"timestamp with time zone", "timestamp_ltz", "timestamp with time zone"},
    {"timestamp_ns", "timestamp_ntz", "timestamp without time zone"},
    {"timestamptz_ns", "timestamp_ltz", "timestamp with time zone"},
    {"time", "STRING", "time without time zone"},
    {"uuid", "STRING", "uuid"},
});

struct DecimalSizes {
  int digits;
  int scale;
};

std::optional<DecimalSizes> sizes_of_decimal(const std::string& type) {
  static const std::regex decimal(R"((?:decimal|numeric)\((\d+), ?(\d+)\))");
  std::smatch sizes;
  if (!std::regex_match(type, sizes, decimal)) return std::nullopt;
  return DecimalSizes{std::stoi(sizes[1]), std::stoi(sizes[2])};
}

// A floating-point number has the fewest digits that identify it, no `.0`, and an exponent only
// below 0.0001 and from 1e+16 on. Each of these takes the engine's own text.

std::string duckdb_float(const std::string& text) {
  return fmt::format(
      "rtrim(replace(replace(replace(replace({} || ' ', '.0 ', ''), '-nan', 'nan'), 'nan', 'NaN'), "
      "'inf', 'Infinity'))",
      text);
}

std::string spark_float(const std::string& text) {
  return fmt::format(
      "CASE WHEN {0} RLIKE 'E(-4|[7-9]|1[0-5])$' "
      "THEN regexp_replace(CAST(CAST({0} AS DECIMAL(38, 21)) AS STRING), '[.]?0*$', '') "
      "ELSE replace(replace(regexp_replace(regexp_replace({0}, '[.]0(?![0-9])', ''), "
      "'E-(?=[0-9]$)', 'E-0'), 'E-', 'e-'), 'E', 'e+') END",
      text);
}

std::string postgresql_float(const std::string& text) {
  return fmt::format(
      "CASE WHEN {0} ~ 'e[+](0.|1[0-5])$' THEN CAST(CAST({0} AS NUMERIC) AS TEXT) ELSE {0} END",
      text);
}

/// PostgreSQL passes over a shorter text that lies midway between two numbers, and so spells 1e+23
/// as 9.999999999999999e+22. Only large whole numbers have one.
std::string postgresql_float(const std::string& column, const std::string& type) {
  const bool is_real = type == "real";
  std::string shortest = "CASE";
  for (const unsigned decimals : is_real ? std::vector{5U, 6U, 7U} : std::vector{14U, 15U}) {
    shortest += fmt::format(
        " WHEN CAST(to_char({0}, '9.{1}EEEE') AS {2}) = {0} "
        "THEN regexp_replace(ltrim(to_char({0}, '9.{1}EEEE')), '[.]?0*e', 'e')",
        column, std::string(decimals, '9'), type);
  }
  return fmt::format(
      "CASE WHEN abs({0}) NOT BETWEEN {2} THEN CAST({0} AS TEXT) WHEN abs({0}) < 1e16 "
      "THEN CAST(CAST({1} ELSE CAST({0} AS TEXT) END AS NUMERIC) AS TEXT) "
      "ELSE {1} ELSE CAST({0} AS TEXT) END END",
      column, shortest, is_real ? "1e6 AND 1e20" : "1e15 AND 1e40");
}

/// Near such a midpoint, DuckDB gives a number of four bytes the digits of one of eight.
std::string duckdb_short_float(const std::string& column) {
  std::string shortest = "CASE";
  for (const int decimals : {5, 6, 7}) {
    shortest +=
        fmt::format(" WHEN CAST(printf('%.{1}e', {0}) AS FLOAT) = {0} THEN printf('%.{1}e', {0})",
                    column, decimals);
  }
  return duckdb_float(fmt::format(
      "CASE WHEN abs({0}) BETWEEN 1e-37 AND 1e38 "
      "THEN CAST(CAST({1} ELSE printf('%.8e', {0}) END AS DOUBLE) AS TEXT) ELSE CAST({0} AS TEXT) END",
      column, shortest));
}

/// By the name of a type whose `text` in this dialect is not the common one: the common one.
std::map<std::string, std::string> respellings(SqlDialect::Kind kind, const std::string& text) {
  if (kind == SqlDialect::duckdb) {
    return {{"double", duckdb_float(text)},
            {"float", duckdb_float(text)},
            {"interval", fmt::format("replace({}, ' month', ' mon')", text)}};
  }
  if (kind == SqlDialect::spark) {
    return {{"double", spark_float(text)},
            {"float", spark_float(text)},
            {"timestamp_ltz", text + " || '+00'"}};
  }
  return {{"double precision", postgresql_float(text)},
          {"real", postgresql_float(text)},
          {"inet", fmt::format("textin(inet_out(CAST({} AS INET)))", text)},
          {"bytea", fmt::format("upper(substr({}, 3))", text)},
          {"money", fmt::format("CAST(CAST(CAST({} AS MONEY) AS NUMERIC) AS TEXT)", text)}};
}

std::string common_text(const SqlDialect& sql, const std::string& column, const std::string& type) {
  const std::string text = fmt::format("CAST({} AS {})", column, sql.text_type());
  const auto others = respellings(sql.kind, text);
  if (type.empty()) {
    std::string cases = fmt::format(sql.kind == SqlDialect::postgresql
                                        ? fmt::runtime("CASE CAST(pg_typeof({}) AS TEXT)")
                                        : fmt::runtime("CASE lower(typeof({}))"),
                                    column);
    for (const auto& [name, other] : others)
      cases += fmt::format("\n    WHEN '{}' THEN {}", name == "timestamp_ltz" ? "timestamp" : name,
                           other);
    return cases + "\n    ELSE " + text + " END";
  }
  if (sql.kind == SqlDialect::postgresql && (type == "real" || type == "double precision"))
    return postgresql_float(column, type);
  if (sql.kind == SqlDialect::duckdb && type == "float") return duckdb_short_float(column);
  // One without whole digits comes as `.5`.
  if (sql.kind == SqlDialect::duckdb && sizes_of_decimal(type))
    return fmt::format("replace({}, '.', '0.')", text);
  const auto other = others.find(type);
  return other == others.end() ? text : other->second;
}

}  // namespace

std::string SqlDialect::own_type(const std::string& type) const {
  std::string name = folded(type);
  static const std::regex of_postgresql(
      R"(numeric|character( varying)?\(\d+\)|character varying|bytea|jsonb?|interval|)"
      R"(time(stamp)?(\(\d\))? with(out)? time zone)");
  if (kind == postgresql && std::regex_match(name, of_postgresql)) return name;
  if (const auto sizes = sizes_of_decimal(name)) {
    const bool fits = !most_digits() || (sizes->scale <= sizes->digits && sizes->digits <= 38);
    return fits ? fmt::format("decimal({},{})", sizes->digits, sizes->scale) : "";
  }
  if (name.empty() || name == "numeric") return "";
  if (name == "money") return own_type("numeric(19,2)");
  static const std::regex precision(R"(\(\d\))");
  const std::string bare = std::regex_replace(name, precision, "");
  const auto* row = std::ranges::find_if(listed_types, [&](const TypeNames& names) {
    return bare == names[duckdb] || bare == names[postgresql];
  });
  return row == listed_types.end() ? text_type() : row->at(kind);
}

SqlValue SqlDialect::stored(const std::string& column, const std::string& type) const {
  const std::string name = folded(type);
  static const std::regex whole("u?(tiny|small|big)int|u?integer|int");
  if (std::regex_match(name, whole)) return {column, 0};
  if (const auto sizes = sizes_of_decimal(name); sizes && sizes->digits > sizes->scale)
    return {column, sizes->scale};
  if (name == "date") return {.sql = column, .is_date = true};
  // In Spark the cast drops a collation.
  return {fmt::format("nullif(({}){}, '')", common_text(*this, column, name),
                      kind == spark ? "" : R"( COLLATE "C")")};
}

std::string SqlDialect::typed(const SqlValue& cell, const std::string& type, bool is_tried) const {
  const SqlValue form = stored("", type);
  const bool is_direct = (cell.scale && form.scale) || (cell.is_date && form.is_date);
  std::string value = is_direct ? cell.sql : text(cell);
  if (kind != postgresql)
    return fmt::format("{}CAST({} AS {})", is_tried ? "TRY_" : "", value, type);
  if (!is_direct) value = fmt::format(R"(({}) COLLATE "default")", value);
  return type == "bytea" ? fmt::format("decode({}, 'hex')", value)
                         : fmt::format("CAST({} AS {})", value, type);
}

}  // namespace starmerge
