#pragma once

#include <optional>

#include "tools/stores/engines/engines.hpp"

namespace starmerge {

/// A schema, on the connection that its address leads to. It need not exist.
struct DatabaseSchema {
  /// Without `schema=`, it is the first of the search path.
  DatabaseSchema(const std::string& address, Engines& engines);

  std::string qualified(const std::string& table) const;

  /// The names of those in `pg_class` that meet the condition, sorted.
  std::vector<std::string> relations(const std::string& condition) const;

  /// Until the transaction ends. Even the weakest mode keeps them from being dropped, emptied or
  /// rewritten.
  void lock(const std::vector<std::string>& tables, const char* mode = "ACCESS SHARE") const;

  /// The columns of a table or view. A domain counts as the type that it rests on.
  std::vector<StoredColumn> columns_of(const std::string& table) const;

  /// Its cells, in no order.
  SqlTable rows_of(const std::string& table) const;

  /// The JSON that starmerge stored, if any.
  std::optional<std::string> description() const;

  /// The same for all addresses that lead here.
  std::string identity() const;

  std::string place;
  PostgresqlEngine& server;
  std::string name;
};

}  // namespace starmerge
