#pragma once

#include <string>
#include <vector>

namespace starmerge {

struct EngineRequest {
  /// `duckdb`, `spark`, the address of a Spark master or of a PostgreSQL database; or none.
  std::string engine{};
  /// Each is `NAME=VALUE`, for that engine.
  std::vector<std::string> options{};
  /// Where working files go.
  std::string scratch{};
};

/// Replaces this process by the script that installs DuckDB or Spark.
[[noreturn]] void install_engine(const std::string& name, bool json);

}  // namespace starmerge
