#pragma once

#include <future>

#include "tools/stores/engines/engine.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/system/process.hpp"

namespace starmerge {

/// An engine's own settings, each with its value.
using EngineSettings = std::vector<std::pair<std::string, std::string>>;

/// A column of a table that an engine reads or writes.
struct StoredColumn {
  std::string name;
  std::string type;
  bool operator==(const StoredColumn&) const = default;
};

/// What a Parquet file says of itself.
struct ParquetFooter {
  std::size_t rows;
  /// With DuckDB's names of their types.
  std::vector<StoredColumn> columns{};
  /// For each column, the digits of its widest decimal, or 0.
  std::vector<unsigned> digits{};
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

  /// Only DuckDB does this.
  std::vector<ParquetFooter> describe_parquet(const std::vector<std::filesystem::path>& files);

  /// Nor does Spark do these two. The first gives the name of the database that the file is.
  std::string attach(const std::filesystem::path& file, bool writes);
  void run(const std::string& statements);

  /// The name of a view of files that have one schema. Its columns are `part` and `place`, which
  /// count the files and the rows of each from 0, and then `c1`, `c2` and so on.
  std::string view_parquet(const std::vector<std::filesystem::path>& files);

  /// DuckDB writes a file, and Spark a folder of them.
  void write_parquet(const std::string& select, const std::filesystem::path& path);

 private:
  Json ask(const Json& request);
  Json exchange(const Json& request);

  Conversation helper_;
  std::future<Json> start_;
};

}  // namespace starmerge
