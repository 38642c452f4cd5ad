#include "tools/stores/engines/numbers.hpp"

#include <fmt/format.h>

#include "model/decimal.hpp"

namespace starmerge {
namespace {

std::string mantissa_of(const std::string& number) {
  return fmt::format("split_part(upper({}), 'E', 1)", number);
}

}  // namespace

std::string NumberSql::is_number(const std::string& text) const {
  return fmt::format("(length({}) <= {} AND {})", text, max_number_length,
                     sql.matches(text, "[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,3})?"));
}

std::string NumberSql::digits(const std::string& number) {
  return fmt::format("replace({}, '.', '')", mantissa_of(number));
}

std::string NumberSql::scale(const std::string& number) {
  return fmt::format(
      "(length(split_part({}, '.', 2)) - CAST(split_part(upper({}) || 'E0', 'E', 2) AS INTEGER))",
      mantissa_of(number), number);
}

std::string NumberSql::shifted_text(const std::string& number, const std::string& places) {
  return fmt::format("{} || repeat('0', {} - {})", digits(number), places, scale(number));
}

std::string NumberSql::shifted(const std::string& number, const std::string& places) const {
  return fmt::format("CAST({} AS {})", shifted_text(number, places), sql.exact_type(0));
}

std::string NumberSql::canonical(const SqlValue& cell) const {
  if (cell.scale) return fmt::format("coalesce({}, '')", sql.text(cell));
  return fmt::format(
      R"(CASE WHEN {x} IS NULL THEN '' WHEN NOT {is_number} THEN 'text ' || {x}
      WHEN trim(BOTH '+-0' FROM {digits}) = '' THEN '0'
      ELSE CASE WHEN {x} LIKE '-%' THEN '-' ELSE '' END || trim(BOTH '+-0' FROM {digits}) || 'E' ||
        CAST(length({digits}) - length(trim(TRAILING '0' FROM {digits})) - {scale} AS {text}) END)",
      fmt::arg("x", cell.sql), fmt::arg("is_number", is_number(cell.sql)),
      fmt::arg("digits", digits(cell.sql)), fmt::arg("scale", scale(cell.sql)),
      fmt::arg("text", sql.text_type()));
}

std::string NumberSql::differ(const SqlValue& a, const SqlValue& b) const {
  if (a.scale) return fmt::format("{} <> {}", a.sql, b.sql);
  return fmt::format("CASE WHEN {} = {} THEN false ELSE {}\n      <> {} END", a.sql, b.sql,
                     canonical(a), canonical(b));
}

std::string NumberSql::are_numbers(const SqlValue& a, const SqlValue& b) const {
  const std::string are_given = fmt::format("{} IS NOT NULL AND {} IS NOT NULL", a.sql, b.sql);
  return a.scale ? "(" + are_given + ")"
                 : fmt::format("({} AND {} AND {})", are_given, is_number(a.sql), is_number(b.sql));
}

}  // namespace starmerge
