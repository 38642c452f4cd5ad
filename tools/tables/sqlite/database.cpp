#include "tools/tables/sqlite/database.hpp"

#include <cerrno>
#include <cmath>

#include <fmt/format.h>
#include <sqlite3.h>

#include "tools/support/system/files.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/sqlite/sqlite_types.hpp"

namespace starmerge {

namespace {

constexpr unsigned steps_per_call = 1000;

/// A file in WAL mode that no program has open. Even a reader would put a log beside it and leave
/// it there, or fail where it may not.
bool is_closed_wal(const std::filesystem::path& file) {
  constexpr std::size_t mode_offset = 18;
  std::string mode;
  InputFile(file).read(mode_offset, 1, mode);
  return mode == "\x02" && !std::filesystem::exists(file.string() + "-wal");
}

std::string immutable_uri(const std::filesystem::path& file) {
  std::string uri = "file:";
  for (const char c : file.string())
    uri += c == '/' ? "/" : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return uri + "?immutable=1";
}

/// An application's own collation is unknown here, and matters only to order rows.
void stand_in_for_collation(void* /*context*/, sqlite3* handle, int /*encoding*/,
                            const char* name) {
  const auto compare = [](void* /*context*/, int a_size, const void* a, int b_size, const void* b) {
    return std::string_view(static_cast<const char*>(a), static_cast<std::size_t>(a_size))
        .compare({static_cast<const char*>(b), static_cast<std::size_t>(b_size)});
  };
  sqlite3_create_collation(handle, name, SQLITE_UTF8, nullptr, compare);
}

}  // namespace

Database::Database(const std::filesystem::path& file, Access access)
    : file_(file), access_(access), handle_(nullptr, &sqlite3_close_v2) {
  constexpr int least_version = 3'037'000;
  if (sqlite3_libversion_number() < least_version) {
    throw Refusal(file_.string(), fmt::format("this system has SQLite {}", sqlite3_libversion()),
                  "Install SQLite 3.37 or later");
  }
  // Absolute, so that no name is taken for a URI or for `:memory:`; and through links, since the
  // log lies beside the file itself.
  std::string name = weakly_canonical(absolute(file));
  int flags =
      access == Access::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  if (access == Access::read && is_closed_wal(name)) {
    unlocked_since_ = last_write_time(file);
    name = immutable_uri(name);
    flags |= SQLITE_OPEN_URI;
  }
  sqlite3* handle = nullptr;
  const int status = sqlite3_open_v2(name.c_str(), &handle, flags | SQLITE_OPEN_NOMUTEX, nullptr);
  handle_.reset(handle);
  check(status);
  if (access == Access::create) return;

  // The schema may call SQLite's own functions, such as those for JSON. No others are defined here.
  sqlite3_db_config(handle, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, static_cast<int>(max_row_bytes));
  sqlite3_busy_timeout(handle, 2000);
  sqlite3_collation_needed(handle, nullptr, stand_in_for_collation);
  const auto is_spent = [](void* work_left) {
    auto& left = *static_cast<std::optional<std::uintmax_t>*>(work_left);
    if (left) *left -= std::min<std::uintmax_t>(*left, steps_per_call);
    return left == 0U ? 1 : 0;
  };
  sqlite3_progress_handler(handle, steps_per_call, is_spent, &work_left_);
  execute("BEGIN; SELECT count(*) FROM sqlite_master");
}

std::string Database::collation_of(const std::string& table, const std::string& column) const {
  const char* name = nullptr;
  sqlite3_table_column_metadata(handle_.get(), nullptr, table.c_str(), column.c_str(), nullptr,
                                &name, nullptr, nullptr, nullptr);
  return name == nullptr ? "" : name;
}

void Database::limit_work(bool is_limited) {
  work_left_.reset();
  if (!is_limited) return;
  const auto size_of = [&](const char* pragma) { return std::stoull(first_column(pragma).at(0)); };
  work_left_ = 1'000'000'000 + 2000 * size_of("PRAGMA page_count") * size_of("PRAGMA page_size");
}

void Database::charge_row() {
  if (work_left_) *work_left_ -= std::min<std::uintmax_t>(*work_left_, steps_per_call);
}

void Database::require_unchanged() const {
  if (!unlocked_since_ || last_write_time(file_) == *unlocked_since_) return;
  throw changed_while_read(file_);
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
  // SQLite forgets the cause when it rolls back.
  const int last_error = errno;
  const std::string reason = sqlite3_errmsg(handle_.get());
  if (access_ == Access::create) {
    if (status == SQLITE_FULL) throw unwritable(file_, ENOSPC);
    const int cause = sqlite3_system_errno(handle_.get());
    const Refusal refusal = unwritable(file_, cause != 0            ? cause
                                              : last_error == EFBIG ? EFBIG
                                                                    : EIO);
    if (status == SQLITE_IOERR || status == SQLITE_CANTOPEN) throw Refusal(refusal);
    throw Refusal(refusal.place, "SQLite cannot hold the result (" + reason + ")",
                  "Write a folder of CSV files instead");
  }
  if (status == SQLITE_TOOBIG) throw field_too_long(file_.string());
  if (status == SQLITE_INTERRUPT) {
    throw Refusal(file_.string(), "a view takes far more work than the file's size explains",
                  "Store its rows as a table");
  }
  const char* remedy = "Check that the file is whole";
  if (status == SQLITE_BUSY || status == SQLITE_LOCKED)
    remedy = "Wait until the program that writes to it has committed";
  if (status == SQLITE_READONLY || status == SQLITE_CANTOPEN)
    remedy =
        "It has a log that cannot be used here. Copy it with its -wal or -journal to a folder that you may write";
  if (status == SQLITE_ERROR)
    remedy = "Store the rows as an ordinary table, with the program that made it";
  throw Refusal(file_.string(), "SQLite cannot read it (" + reason + ")", remedy);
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

void Statement::bind(std::size_t index, double number) {
  database_.check(sqlite3_bind_double(handle_.get(), static_cast<int>(index + 1), number));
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

std::vector<std::string> Statement::names() const {
  std::vector<std::string> all;
  while (all.size() < columns()) all.push_back(name(all.size()));
  return all;
}

std::string Statement::declared_type(std::size_t column) const {
  const char* type = sqlite3_column_decltype(handle_.get(), static_cast<int>(column));
  return type == nullptr ? "" : type;
}

std::string_view Statement::text(std::size_t column, unsigned least_decimals) {
  const auto index = static_cast<int>(column);
  const int type = sqlite3_column_type(handle_.get(), index);
  if (type == SQLITE_NULL) return {};
  if (type == SQLITE_FLOAT) {
    const double number = sqlite3_column_double(handle_.get(), index);
    if (std::isinf(number)) return number < 0 ? "-Infinity" : "Infinity";
    return scratch_ = text_of_real(number, least_decimals);
  }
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
