#pragma once

#include <string>
#include <string_view>

namespace starmerge {

/// Whether it starts as libpq's URIs do.
bool is_postgresql_address(std::string_view text);

/// A libpq URI, which may have one more parameter: `postgresql://host/database?schema=shop`.
struct PostgresqlAddress {
  /// Refuses one that holds a password, without repeating it.
  explicit PostgresqlAddress(const std::string& text);

  /// Without `schema`.
  std::string database;
  /// Empty if none is named.
  std::string schema;
};

}  // namespace starmerge
