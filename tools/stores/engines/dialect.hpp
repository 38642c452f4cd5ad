#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace starmerge {

/// An expression for a cell. NULL is the empty cell.
struct SqlValue {
  std::string sql;
  /// Set if it has an exact type whose text is plain, with so many decimals.
  std::optional<unsigned> scale{};
  bool may_be_empty = true;
  /// Whether it has the type DATE, which joins faster than its text. With neither, it is text.
  bool is_date = false;

  bool is_text() const { return !scale && !is_date; }

  /// Another expression for the same cell.
  SqlValue as(std::string other) const { return {std::move(other), scale, may_be_empty, is_date}; }
};

/// All in which the SQL of the three engines differs.
struct SqlDialect {
  enum Kind { duckdb, spark, postgresql } kind;

  static constexpr std::array names{"duckdb", "spark", "postgresql"};
  static std::optional<SqlDialect> named(std::string_view name);
  std::string name() const { return names.at(kind); }

  std::string identifier(std::string_view name) const;
  /// Holds no character that an engine or a template language would read as anything but itself.
  static std::string literal(std::string_view text);

  std::string text_type() const;
  /// The widest exact type with so many decimals.
  std::string exact_type(unsigned scale) const;
  /// The most digits of that type, if it has a limit that a number can reach.
  std::optional<unsigned> most_digits() const;
  /// The type that a result has here for one that DuckDB or PostgreSQL has named: from a short list
  /// of those that come back exactly, and else text. Empty for a number of no fixed size.
  std::string own_type(const std::string& type) const;

  std::string text(const SqlValue& value) const;
  /// A number as it is, and else text.
  SqlValue measure(const SqlValue& value) const {
    return value.is_date ? SqlValue{text(value), std::nullopt, value.may_be_empty} : value;
  }
  /// A stored column of this type, as a cell that compares by its bytes, and has the same text in
  /// each dialect. Without a type, the engine looks at the column's own.
  SqlValue stored(const std::string& column, const std::string& type = "") const;
  /// The way back, to a type of `own_type`. Where a value does not fit, PostgreSQL fails; the
  /// others give NULL if it `is_tried`.
  std::string typed(const SqlValue& cell, const std::string& type, bool is_tried = false) const;

  /// Whether all of the text matches.
  std::string matches(const std::string& text, std::string_view pattern) const;
  std::string replace_all(const std::string& text, std::string_view pattern,
                          std::string_view by) const;
  /// A text that ends the statement with `message` when it is needed. `cell` is any text of the
  /// row.
  std::string failure(const std::string& message, const std::string& cell) const;
};

/// Leaves values that have one scale, or are dates, as they are, and makes any others text.
void make_alike(const SqlDialect& sql, SqlValue& a, SqlValue& b);

}  // namespace starmerge
