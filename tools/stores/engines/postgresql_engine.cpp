#include "tools/stores/engines/postgresql_engine.hpp"

#include <fmt/ranges.h>
#include <libpq-fe.h>

#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

std::string first_line_of(const char* message) {
  const std::string text = message == nullptr ? "" : message;
  return text.substr(0, text.find('\n'));
}

constexpr int least_postgresql_version = 120000;

/// They give each value one text, and make a query fail where row security would hide rows.
const EngineSettings fixed_postgresql_settings{
    {"client_encoding", "UTF8"},      {"DateStyle", "ISO, YMD"},   {"TimeZone", "UTC"},
    {"IntervalStyle", "postgres"},    {"extra_float_digits", "3"}, {"bytea_output", "hex"},
    {"quote_all_identifiers", "off"}, {"xmlbinary", "base64"},     {"row_security", "off"}};

/// A server may lack these. The transaction is idle while starmerge works, and the last ends a
/// statement soon after its client is killed.
const EngineSettings optional_postgresql_settings{{"idle_in_transaction_session_timeout", "0"},
                                                  {"jit", "off"},
                                                  {"client_connection_check_interval", "1000"}};

/// A server that does not answer ends in an error. The address can give other limits.
pg_conn* connect_to(const std::string& database) {
  const std::array<const char*, 6> keys{
      "connect_timeout",  "keepalives_idle", "keepalives_interval",
      "keepalives_count", "dbname",          nullptr};
  const std::array<const char*, 6> values{std::getenv("PGCONNECT_TIMEOUT") == nullptr ? "30" : "",
                                          "60",
                                          "10",
                                          "6",
                                          database.c_str(),
                                          nullptr};
  return PQconnectdbParams(keys.data(), values.data(), 1);
}

}  // namespace

PostgresqlEngine::PostgresqlEngine(const std::string& database, const EngineSettings& settings,
                                   Scratch& files)
    : Engine({SqlDialect::postgresql}, files),
      place_(database),
      connection_(connect_to(database), PQfinish),
      settings_(settings) {
  if (PQstatus(connection_.get()) != CONNECTION_OK) {
    throw Refusal(place_, first_line_of(PQerrorMessage(connection_.get())),
                  "Check the address. A password goes in ~/.pgpass, PGPASSWORD or a service file");
  }
  PQsetNoticeProcessor(connection_.get(), [](void* /*unused*/, const char* /*notice*/) {}, nullptr);
  if (PQserverVersion(connection_.get()) < least_postgresql_version)
    throw Refusal(place_, "the server is too old", "Use PostgreSQL 12 or later");
  begin();
}

std::string PostgresqlEngine::keep(const std::string& select) {
  has_used_snapshot_ = true;
  const std::string name = "pg_temp." + new_name();
  run(fmt::format("CREATE TEMPORARY TABLE {} ON COMMIT DROP AS {}", name, select));
  run("ANALYZE " + name);
  return name;
}

std::string PostgresqlEngine::load(const SpoolFile& file) {
  has_used_snapshot_ = true;
  const std::string name = "pg_temp." + new_name();
  std::vector<std::string> columns;
  columns.reserve(file.types.size());
  for (const std::string& type : file.types) {
    columns.push_back(fmt::format("{} {}{}", columns.empty() ? "n" : column_at(columns.size() - 1),
                                  type, type == sql.text_type() ? R"( COLLATE "C")" : ""));
  }
  run(fmt::format("CREATE TEMPORARY TABLE {} ({}) ON COMMIT DROP", name, fmt::join(columns, ", ")));
  run(fmt::format("COPY {} FROM STDIN (FORMAT csv)", name));
  InputFile(file.path).read_in_blocks([&](std::string_view bytes) {
    if (PQputCopyData(connection_.get(), bytes.data(), static_cast<int>(bytes.size())) != 1)
      checked(nullptr);
  });
  PQputCopyEnd(connection_.get(), nullptr);
  end_copy();
  remove(file.path);
  run("ANALYZE " + name);
  return name;
}

std::vector<std::filesystem::path> PostgresqlEngine::export_csv(const std::string& select) {
  has_used_snapshot_ = true;
  const std::filesystem::path path = scratch.new_path();
  FileWriter file(path);
  run(fmt::format("COPY ({}) TO STDOUT (FORMAT csv)", select));
  char* row = nullptr;
  for (int size = 0; (size = PQgetCopyData(connection_.get(), &row, 0)) > 0;) {
    const std::unique_ptr<char, void (*)(void*)> owned(row, PQfreemem);
    file.write({row, static_cast<std::size_t>(size)});
  }
  end_copy();
  file.close();
  return {path};
}

bool PostgresqlEngine::attempt(const std::function<void()>& statements) {
  run("SAVEPOINT attempt");
  const bool has_run = Engine::attempt(statements);
  if (!has_run) run("ROLLBACK TO attempt");
  run("RELEASE attempt");
  return has_run;
}

void PostgresqlEngine::forget() {
  run("ROLLBACK");
  scratch.clear();
  locks_.clear();
  has_used_snapshot_ = false;
  begin();
}

PostgresqlEngine::Rows PostgresqlEngine::run(const std::string& statement,
                                             const std::vector<std::string>& parameters) {
  std::vector<const char*> values;
  values.reserve(parameters.size());
  for (const std::string& parameter : parameters) values.push_back(parameter.c_str());
  const Result result =
      checked(PQexecParams(connection_.get(), statement.c_str(), static_cast<int>(values.size()),
                           nullptr, values.data(), nullptr, nullptr, 0));
  Rows rows(static_cast<std::size_t>(PQntuples(result.get())));
  for (int row = 0; auto& cells : rows) {
    for (int column = 0; column < PQnfields(result.get()); ++column)
      cells.emplace_back(PQgetvalue(result.get(), row, column));
    ++row;
  }
  return rows;
}

void PostgresqlEngine::lock(const std::string& statement) {
  if (std::ranges::count(locks_, statement) > 0) return;
  locks_.push_back(statement);
  if (has_used_snapshot_) {
    run(statement);
    return;
  }
  run("ROLLBACK");
  begin();
  for (const std::string& each : locks_) run(each);
}

void PostgresqlEngine::commit() {
  // In a transaction that has failed, COMMIT would roll back and report success.
  run("SELECT 1");
  run("COMMIT");
}

// Behind a pooler, the session goes to another client next. Unlike `set_config`, SET takes no
// snapshot.
void PostgresqlEngine::begin() {
  const auto set = [&](const std::string& name, const std::string& value) {
    const std::unique_ptr<char, void (*)(void*)> literal(
        PQescapeLiteral(connection_.get(), value.data(), value.size()), PQfreemem);
    run(fmt::format("SET LOCAL {} = {}", sql.identifier(name), literal ? literal.get() : ""));
  };
  run("BEGIN ISOLATION LEVEL REPEATABLE READ");
  for (const auto& [name, value] : optional_postgresql_settings) {
    run("SAVEPOINT setting");
    try {
      set(name, value);
    } catch (const SqlFailure&) {
      run("ROLLBACK TO setting");
    }
    run("RELEASE setting");
  }
  for (const auto& [name, value] : settings_) set(name, value);
  for (const auto& [name, value] : fixed_postgresql_settings) set(name, value);
}

PostgresqlEngine::Result PostgresqlEngine::checked(pg_result* raw) const {
  Result result(raw, PQclear);
  const ExecStatusType status = PQresultStatus(raw);
  if (status != PGRES_FATAL_ERROR && status != PGRES_BAD_RESPONSE) return result;
  const char* message = PQresultErrorField(raw, PG_DIAG_MESSAGE_PRIMARY);
  const char* severity = PQresultErrorField(raw, PG_DIAG_SEVERITY_NONLOCALIZED);
  if (severity == nullptr || std::string_view(severity) != "ERROR") {
    throw Refusal(place_,
                  "the connection was lost: " +
                      first_line_of(message ? message : PQerrorMessage(connection_.get())),
                  "Run the command again. A result is there in full or not at all");
  }
  constexpr auto remedy = "Mend that, and run the command again";
  const char* code = PQresultErrorField(raw, PG_DIAG_SQLSTATE);
  const std::string_view state = code == nullptr ? "" : code;
  // Class 22 is "data exception", and 42501 is "insufficient privilege".
  if (state.starts_with("22")) throw UnfitValue(place_, first_line_of(message), remedy);
  // "Program limit exceeded".
  if (state == "54000")
    throw RowTooWide(place_, first_line_of(message),
                     "Leave out the columns that the merge does not need, or write to a folder");
  throw SqlFailure(
      place_, first_line_of(message),
      state == "42501" ? "Connect as a role that may do this, and sees all rows" : remedy);
}

void PostgresqlEngine::end_copy() {
  Result last(nullptr, PQclear);
  while (pg_result* next = PQgetResult(connection_.get())) {
    const ExecStatusType status = PQresultStatus(next);
    // The first error is the cause. A copy that never ends has lost its connection.
    const bool is_stuck = status == PGRES_COPY_IN || status == PGRES_COPY_OUT;
    Result result(next, PQclear);
    if (is_stuck) checked(nullptr);
    if (!last) last = std::move(result);
  }
  checked(last.release());
}

}  // namespace starmerge
