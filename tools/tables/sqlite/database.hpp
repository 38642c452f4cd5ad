#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace starmerge {

/// A SQLite file. All that is read is one snapshot. Every failure is a `Refusal`.
class Database {
 public:
  enum class Access { read, create };
  Database(const std::filesystem::path& file, Access access);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  const std::filesystem::path& file() const { return file_; }
  void execute(const std::string& sql);

  /// The first column of a query's rows.
  std::vector<std::string> first_column(const std::string& sql);

  /// The name of a column's collation, or the empty text.
  std::string collation_of(const std::string& table, const std::string& column) const;

  /// From here on, a query that takes far more work than the file's size explains is refused. A
  /// view could otherwise run for ever. `charge_row` counts a row of its result.
  void limit_work(bool is_limited);
  void charge_row();

  /// Refuses a file that was read without locks, and has changed since it was opened.
  void require_unchanged() const;

 private:
  friend class Statement;
  void check(int status) const;

  std::filesystem::path file_;
  Access access_;
  /// In SQLite's steps.
  std::optional<std::uintmax_t> work_left_;
  std::optional<std::filesystem::file_time_type> unlocked_since_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
 public:
  Statement(Database& database, const std::string& sql);

  /// Sets parameter `index`, from 0; the empty text is NULL. `text` must last until the next step.
  void bind(std::size_t index, std::string_view text);

  void bind(std::size_t index, double number);

  /// Moves to the next row. False after the last, and the statement can then run again.
  bool step();

  std::size_t columns() const;
  std::string name(std::size_t column) const;
  std::vector<std::string> names() const;
  std::string declared_type(std::size_t column) const;

  /// A value of the current row as a cell: NULL is empty, a real number has the fewest digits that
  /// identify it, and a blob is hexadecimal. Valid until the next call.
  std::string_view text(std::size_t column, unsigned least_decimals = 0);

 private:
  Database& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
  std::string scratch_;
};

/// The name in double quotes, as SQL wants it.
std::string sql_name(std::string_view name);

}  // namespace starmerge
