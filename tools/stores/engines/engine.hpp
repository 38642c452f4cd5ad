#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "model/refusal.hpp"
#include "tools/stores/engines/dialect.hpp"
#include "tools/support/system/scratch.hpp"

namespace starmerge {

/// A statement that an engine did not carry out.
struct SqlFailure : Refusal {
  using Refusal::Refusal;
};

/// One that failed since a value does not fit a type.
struct UnfitValue : SqlFailure {
  using SqlFailure::SqlFailure;
};

/// One that failed since a row has more bytes than the engine stores in one.
struct RowTooWide : SqlFailure {
  using SqlFailure::SqlFailure;
};

/// A value that is valid, but that this engine cannot hold exactly.
struct EngineLimit : Refusal {
  using Refusal::Refusal;
};

/// A file that `Spool` wrote: a line for each row, with its number first, and no quotes.
struct SpoolFile {
  std::filesystem::path path;
  /// Of the columns `n`, `c1`, `c2` and so on.
  std::vector<std::string> types;
  std::size_t longest_line = 0;
};

/// Something that runs SQL. What it keeps is gone when it is. One thread may use it at a time.
class Engine {
 public:
  Engine(SqlDialect dialect, Scratch& files) : sql(dialect), scratch(files) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// An engine may start in the background. This throws what went wrong there, if that is known
  /// by now or if it `waits` for the end. All else waits.
  virtual void check_start(bool /*waits*/) {}

  /// Each stores rows, and gives the name of their table.
  virtual std::string keep(const std::string& select) = 0;
  virtual std::string load(const SpoolFile& file) = 0;

  /// The rows as RFC 4180 text without a header, in files that follow one another.
  virtual std::vector<std::filesystem::path> export_csv(const std::string& select) = 0;

  /// Says whether `statements` ran without an `UnfitValue`. Either way, the engine can go on.
  virtual bool attempt(const std::function<void()>& statements);

  /// Drops all that was stored.
  virtual void forget() = 0;

  const SqlDialect sql;
  Scratch& scratch;

 protected:
  std::string new_name() { return "starmerge_" + std::to_string(++names_); }

 private:
  std::size_t names_ = 0;
};

/// Rows in an engine.
struct SqlTable {
  Engine* engine;
  /// A table's name, or a query in brackets.
  std::string from;
  std::vector<SqlValue> columns{};
  /// What tells the order of the rows. For a table that was read, it is their number, from 1.
  std::string order = "n";
  /// Whether reading it again costs no more than a scan.
  bool is_stored = false;
  /// The text that names each row's sources, if the rows have one.
  std::string sources{};

  /// The query for the columns `n`, `c1`, `c2` and so on, and `s` for the sources.
  std::string select() const;

  /// The same rows with those names, as a query or stored.
  SqlTable named() const;
  SqlTable stored() const;
};

/// `c1` for position 0.
inline std::string column_at(std::size_t position, char letter = 'c') {
  return letter + std::to_string(position + 1);
}

}  // namespace starmerge
