#include "tools/engines/dialect.hpp"

#include <algorithm>
#include <regex>

#include <fmt/format.h>

#include "tools/text/encoding.hpp"

namespace starmerge {
namespace {

std::optional<unsigned> scale_of_type(const std::string& type) {
  static const std::regex whole("u?(tiny|small|big)int|u?integer|int");
  static const std::regex decimal(R"((?:decimal|numeric)\((\d+), ?(\d+)\))");
  if (std::regex_match(type, whole)) return 0;
  std::smatch sizes;
  // DuckDB spells a type without whole digits as `.5`.
  if (!std::regex_match(type, sizes, decimal) || std::stoi(sizes[1]) <= std::stoi(sizes[2]))
    return std::nullopt;
  return static_cast<unsigned>(std::stoi(sizes[2]));
}

}  // namespace

std::optional<SqlDialect> SqlDialect::named(std::string_view name) {
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return SqlDialect{static_cast<Kind>(found - names.begin())};
}

std::string SqlDialect::identifier(std::string_view name) const {
  const char quote = kind == spark ? '`' : '"';
  std::string quoted(1, quote);
  for (const char c : name) quoted.append(c == quote ? 2 : 1, c);
  return quoted + quote;
}

std::string SqlDialect::literal(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) {
    const bool is_plain = static_cast<unsigned char>(c) >= ' ' &&
                          std::string_view("'\\{$").find(c) == std::string_view::npos;
    quoted += is_plain ? std::string(1, c) : fmt::format("' || chr({}) || '", int{c});
  }
  return quoted.size() == text.size() + 1 ? quoted + "'" : "(" + quoted + "')";
}

std::string SqlDialect::text_type() const { return kind == spark ? "STRING" : "TEXT"; }

std::string SqlDialect::exact_type(unsigned scale) const {
  return most_digits() ? fmt::format("DECIMAL({}, {})", *most_digits(), scale) : "NUMERIC";
}

std::optional<unsigned> SqlDialect::most_digits() const {
  return kind == postgresql ? std::nullopt : std::optional(38U);
}

std::string SqlDialect::own_type(const std::string& type) const {
  // In the order of `Kind`. DuckDB's `timestamp` has no zone, and Spark's has one.
  static const std::array<std::array<std::string, 3>, 5> same{{
      {"DOUBLE", "double", "double precision"},
      {"FLOAT", "float", "real"},
      {"VARCHAR", "string", "text"},
      {"TIMESTAMP", "timestamp_ntz", "timestamp without time zone"},
      {"TIMESTAMP WITH TIME ZONE", "timestamp", "timestamp with time zone"},
  }};
  for (const auto& row : same) {
    if (std::ranges::count(row, type) > 0) return row.at(kind);
  }
  // Without sizes, the other two would round it.
  return type == "numeric" && kind != postgresql ? "" : type;
}

std::string SqlDialect::text(const SqlValue& value) const {
  return value.is_text() ? value.sql : fmt::format("CAST({} AS {})", value.sql, text_type());
}

SqlValue SqlDialect::stored(const std::string& column, const std::string& type) const {
  if (const auto scale = scale_of_type(folded(type))) return {column, scale};
  if (folded(type) == "date") return {.sql = column, .is_date = true};
  // In Spark the cast drops a collation.
  return {fmt::format("nullif(CAST({} AS {}){}, '')", column, text_type(),
                      kind == spark ? "" : R"( COLLATE "C")")};
}

std::string SqlDialect::matches(const std::string& text, std::string_view pattern) const {
  if (kind == duckdb) return fmt::format("regexp_full_match({}, '{}')", text, pattern);
  // Java's `$` would match before a last line break too.
  return kind == spark ? fmt::format(R"({} RLIKE '^({})\\z')", text, pattern)
                       : fmt::format("{} ~ '^({})$'", text, pattern);
}

std::string SqlDialect::replace_all(const std::string& text, std::string_view pattern,
                                    std::string_view by) const {
  return fmt::format("regexp_replace({}, '{}', '{}'{})", text, pattern, by,
                     kind == spark ? "" : ", 'g'");
}

std::string SqlDialect::failure(const std::string& message, const std::string& cell) const {
  // A constant would fail as soon as the statement is planned.
  const std::string text = fmt::format("{} || left({}, 0)", message, cell);
  if (kind == postgresql) return fmt::format("CAST(CAST({} AS INTEGER) AS TEXT)", text);
  return fmt::format("CAST({}({}) AS {})", kind == spark ? "raise_error" : "error", text,
                     text_type());
}

void make_alike(const SqlDialect& sql, SqlValue& a, SqlValue& b) {
  if (a.scale == b.scale && a.is_date == b.is_date) return;
  for (SqlValue* value : {&a, &b}) *value = {sql.text(*value), std::nullopt, value->may_be_empty};
}

}  // namespace starmerge
