#pragma once

#include <map>
#include <memory>

#include "tools/stores/engines/engine_request.hpp"
#include "tools/stores/engines/postgresql_engine.hpp"

namespace starmerge {

/// The engines of one command. Each starts when it is first needed.
class Engines {
 public:
  /// Refuses a request that makes no sense.
  explicit Engines(const EngineRequest& request = {});

  /// The one that was asked for, or null.
  Engine* chosen();

  /// Spark if that was asked for, and else DuckDB.
  HelperEngine& helper();
  HelperEngine& duckdb();

  /// There is one for each address, so that the tables of a database are one snapshot.
  PostgresqlEngine& postgresql(const std::string& database);

  Scratch scratch;

 private:
  HelperEngine& started(SqlDialect dialect);

  std::optional<SqlDialect> dialect_;
  std::string database_;
  EngineSettings settings_;
  std::map<SqlDialect::Kind, std::unique_ptr<HelperEngine>> helpers_;
  std::map<std::string, std::unique_ptr<PostgresqlEngine>> connections_;
};

}  // namespace starmerge
