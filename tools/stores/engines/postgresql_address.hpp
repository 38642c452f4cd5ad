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

/// Refuses, without repeating it, what stands at `place` for a path but looks like an address,
/// unless it is one of PostgreSQL without a password. It would else become a folder's name.
void require_path_or_database(const std::string& place, const std::string& text);

}  // namespace starmerge
