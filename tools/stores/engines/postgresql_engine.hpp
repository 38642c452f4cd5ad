#pragma once

#include <memory>

#include "tools/stores/engines/helper_engine.hpp"

struct pg_conn;
struct pg_result;

namespace starmerge {

/// One connection, and one transaction on it: all that it reads is one snapshot, and nothing that
/// it writes shows before `commit`.
class PostgresqlEngine : public Engine {
 public:
  using Rows = std::vector<std::vector<std::string>>;

  PostgresqlEngine(const std::string& database, const EngineSettings& settings, Scratch& files);

  std::string keep(const std::string& select) override;
  std::string load(const SpoolFile& file) override;
  std::vector<std::filesystem::path> export_csv(const std::string& select) override;
  bool attempt(const std::function<void()>& statements) override;
  void forget() override;

  /// Runs one statement, with `$1` and so on. NULL comes back as the empty text.
  Rows run(const std::string& statement, const std::vector<std::string>& parameters = {});

  /// Runs a LOCK statement. A snapshot shows a table as empty that was rewritten after it began. So
  /// unless rows were read or stored already, the transaction starts again, with all locks first.
  void lock(const std::string& statement);

  void commit();

 private:
  using Result = std::unique_ptr<pg_result, void (*)(pg_result*)>;

  void begin();
  Result checked(pg_result* raw) const;
  void end_copy();

  std::string place_;
  std::unique_ptr<pg_conn, void (*)(pg_conn*)> connection_;
  EngineSettings settings_;
  std::vector<std::string> locks_;
  bool has_used_snapshot_ = false;
};

}  // namespace starmerge
