#pragma once

#include <future>

#include "tools/engines/engine.hpp"
#include "tools/formats/json/json.hpp"
#include "tools/system/process.hpp"

namespace starmerge {

/// An engine's own settings, each with its value.
using EngineSettings = std::vector<std::pair<std::string, std::string>>;

/// A column of a table that an engine reads or writes.
struct StoredColumn {
  std::string name;
  std::string type;
};

/// DuckDB or Spark, which helper/engine.py drives.
class HelperEngine : public Engine {
 public:
  /// Refuses an engine that is not installed.
  HelperEngine(SqlDialect dialect, const EngineSettings& settings, Scratch& files);

  void check_start(bool waits) override;
  std::string keep(const std::string& select) override;
  std::string load(const SpoolFile& file) override;
  std::vector<std::filesystem::path> export_csv(const std::string& select) override;
  void forget() override;

  /// Of a file, or a folder of them. The rows are in the order of the files' names, and then in
  /// their own.
  std::pair<SqlTable, std::vector<StoredColumn>> read_parquet(const std::filesystem::path& path);

  /// DuckDB writes a file, and Spark a folder of them.
  void write_parquet(const std::string& select, const std::filesystem::path& path);

 private:
  Json ask(const Json& request);
  Json exchange(const Json& request);

  Conversation helper_;
  std::future<Json> start_;
};

}  // namespace starmerge
