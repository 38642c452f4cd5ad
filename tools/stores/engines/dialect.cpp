#include "tools/stores/engines/dialect.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace starmerge {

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

std::string SqlDialect::text(const SqlValue& value) const {
  return value.is_text() ? value.sql : fmt::format("CAST({} AS {})", value.sql, text_type());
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
