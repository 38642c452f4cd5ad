#include "tools/formats/sqlite/database.hpp"

#include <cerrno>

#include <fmt/format.h>
#include <sqlite3.h>

#include "tools/formats/limits.hpp"
#include "tools/system/files.hpp"

namespace starmerge {

Database::Database(const std::filesystem::path& file, Access access)
    : file_(file), access_(access), handle_(nullptr, &sqlite3_close_v2) {
  sqlite3* handle = nullptr;
  const int flags =
      access == Access::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  // Absolute, so that no name is taken for a URI or for `:memory:`.
  const int status =
      sqlite3_open_v2(absolute(file).c_str(), &handle, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  check(status);
  if (access == Access::create) return;
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, static_cast<int>(max_row_bytes));
  sqlite3_busy_timeout(handle, 2000);
  std::error_code no_log;
  const std::uintmax_t log_bytes = std::filesystem::file_size(file.string() + "-wal", no_log);
  work_left_ = 20'000 + (file_size(file) + (no_log ? 0 : log_bytes)) / 10;
  const auto is_spent = [](void* work_left) {
    auto& left = *static_cast<std::uintmax_t*>(work_left);
    if (left > 0) --left;
    return left == 0 ? 1 : 0;
  };
  sqlite3_progress_handler(handle, 1000, is_spent, &work_left_);
}

void Database::execute(const std::string& sql) {
  check(sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::vector<std::string> Database::first_column(const std::string& sql) {
  Statement rows(*this, sql);
  std::vector<std::string> values;
  while (rows.step()) values.emplace_back(rows.text(0));
  return values;
}

void Database::check(int status) const {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  if (status == SQLITE_NOMEM) throw std::bad_alloc();
  const std::string reason = sqlite3_errmsg(handle_.get());
  if (access_ == Access::create) {
    if (status == SQLITE_FULL) throw unwritable(file_, ENOSPC);
    const int cause = sqlite3_system_errno(handle_.get());
    const Refusal refusal = unwritable(file_, cause == 0 ? EIO : cause);
    if (status == SQLITE_IOERR || status == SQLITE_CANTOPEN) throw Refusal(refusal);
    throw Refusal(refusal.place, "SQLite cannot hold the result (" + reason + ")",
                  "Write a folder of CSV files instead");
  }
  if (status == SQLITE_TOOBIG) throw field_too_long(file_.string());
  if (status == SQLITE_INTERRUPT) {
    throw Refusal(file_.string(), "a view takes far more work than the file's size explains",
                  "Store its rows as a table");
  }
  throw Refusal(file_.string(), "SQLite cannot read it (" + reason + ")",
                "Check that the file is whole, and that no program is writing to it");
}

Statement::Statement(Database& database, const std::string& sql)
    : database_(database), handle_(nullptr, &sqlite3_finalize) {
  sqlite3_stmt* handle = nullptr;
  database.check(sqlite3_prepare_v2(database.handle_.get(), sql.c_str(), -1, &handle, nullptr));
  handle_.reset(handle);
}

void Statement::bind(std::size_t index, std::string_view text) {
  database_.check(sqlite3_bind_text64(handle_.get(), static_cast<int>(index + 1),
                                      text.empty() ? nullptr : text.data(), text.size(),
                                      SQLITE_STATIC, SQLITE_UTF8));
}

bool Statement::step() {
  const int status = sqlite3_step(handle_.get());
  database_.check(status);
  if (status == SQLITE_DONE) sqlite3_reset(handle_.get());
  return status == SQLITE_ROW;
}

std::size_t Statement::columns() const {
  return static_cast<std::size_t>(sqlite3_column_count(handle_.get()));
}

std::string Statement::name(std::size_t column) const {
  const char* name = sqlite3_column_name(handle_.get(), static_cast<int>(column));
  if (name == nullptr) throw std::bad_alloc();
  return name;
}

std::string_view Statement::text(std::size_t column) {
  const auto index = static_cast<int>(column);
  const int type = sqlite3_column_type(handle_.get(), index);
  if (type == SQLITE_NULL) return {};
  if (type == SQLITE_FLOAT)
    return scratch_ = fmt::to_string(sqlite3_column_double(handle_.get(), index));
  const void* start = type == SQLITE_BLOB ? sqlite3_column_blob(handle_.get(), index)
                                          : sqlite3_column_text(handle_.get(), index);
  const std::string_view bytes(
      static_cast<const char*>(start),
      static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), index)));
  if (type != SQLITE_BLOB) return bytes;
  scratch_.clear();
  for (const char byte : bytes) scratch_ += fmt::format("{:02X}", static_cast<unsigned char>(byte));
  return scratch_;
}

std::string sql_name(std::string_view name) {
  std::string quoted = "\"";
  for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace starmerge
