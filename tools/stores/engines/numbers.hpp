#pragma once

#include "tools/stores/engines/dialect.hpp"

namespace starmerge {

/// Section 1.1 for cells that are text. A number is taken apart into whole numbers, so that no
/// engine has a fraction to round. Each argument is an expression, and so is each result.
struct NumberSql {
  SqlDialect sql;

  std::string is_number(const std::string& text) const;

  /// A number is `digits` / 10^`scale`. The first is text, and the second may be below 0.
  static std::string digits(const std::string& number);
  static std::string scale(const std::string& number);

  /// The number times 10^`places`, as text and in the widest exact type.
  static std::string shifted_text(const std::string& number, const std::string& places);
  std::string shifted(const std::string& number, const std::string& places) const;

  /// A text that two measure cells share exactly when they are the same. It is never NULL.
  std::string canonical(const SqlValue& cell) const;

  /// Whether two cells that are alike, and not empty, are not the same.
  std::string differ(const SqlValue& a, const SqlValue& b) const;

  /// Whether two such cells are both numbers.
  std::string are_numbers(const SqlValue& a, const SqlValue& b) const;
};

}  // namespace starmerge
