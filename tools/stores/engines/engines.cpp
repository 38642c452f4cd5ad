#include "tools/stores/engines/engines.hpp"

#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/addresses.hpp"

namespace starmerge {

Engines::Engines(const EngineRequest& request) : scratch(request.scratch) {
  if (is_postgresql_address(request.engine)) {
    dialect_ = {SqlDialect::postgresql};
    database_ = PostgresqlAddress(request.engine).database;
  } else if (request.engine.starts_with("spark://") && !may_hold_secret(request.engine)) {
    dialect_ = {SqlDialect::spark};
    settings_.emplace_back("spark.master", request.engine);
  } else if (request.engine == "duckdb" || request.engine == "spark") {
    dialect_ = SqlDialect::named(request.engine);
  } else if (!request.engine.empty()) {
    // It is not repeated, since it may be a connection string with a password.
    throw Refusal("--engine", "it names none",
                  "Give duckdb, spark, spark://host:port or postgresql://host/database");
  }
  for (const std::string& option : request.options) {
    const std::size_t sign = option.find('=');
    if (sign == 0 || sign == std::string::npos)
      throw Refusal("--engine-option", "it has no name and value", "Write it like threads=2");
    settings_.emplace_back(option.substr(0, sign), option.substr(sign + 1));
  }
}

Engine* Engines::chosen() {
  if (!dialect_) return nullptr;
  if (database_.empty()) return &helper();
  return &postgresql(database_);
}

HelperEngine& Engines::helper() {
  return dialect_ && database_.empty() ? started(*dialect_) : duckdb();
}

HelperEngine& Engines::duckdb() { return started({SqlDialect::duckdb}); }

HelperEngine& Engines::started(SqlDialect dialect) {
  auto& helper = helpers_[dialect.kind];
  if (!helper) {
    const bool is_chosen = dialect_ && dialect_->kind == dialect.kind;
    show_progress("Starting " + dialect.name());
    helper =
        std::make_unique<HelperEngine>(dialect, is_chosen ? settings_ : EngineSettings{}, scratch);
  }
  return *helper;
}

PostgresqlEngine& Engines::postgresql(const std::string& database) {
  auto& connection = connections_[database];
  if (!connection) {
    connection = std::make_unique<PostgresqlEngine>(
        database, database == database_ ? settings_ : EngineSettings{}, scratch);
  }
  return *connection;
}

}  // namespace starmerge
