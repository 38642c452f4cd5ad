#include "tools/stores/engines/postgresql_address.hpp"

#include <filesystem>
#include <memory>
#include <ranges>

#include <libpq-fe.h>

#include "model/refusal.hpp"
#include "tools/support/text/addresses.hpp"

namespace starmerge {
namespace {

/// The value that libpq takes from the URI for `keyword`, or the empty text.
std::string parameter_in(const std::string& uri, std::string_view keyword) {
  // libpq's own message would repeat the address, password and all.
  const std::unique_ptr<PQconninfoOption, void (*)(PQconninfoOption*)> options(
      PQconninfoParse(uri.c_str(), nullptr), PQconninfoFree);
  if (!options) {
    throw Refusal("a PostgreSQL address", "libpq cannot read it",
                  "Write it like postgresql://user@host:5432/database?schema=name");
  }
  for (const PQconninfoOption* option = options.get(); option->keyword != nullptr; ++option) {
    if (option->keyword == keyword && option->val != nullptr) return option->val;
  }
  return "";
}

Refusal holds_a_password() {
  return {"a PostgreSQL address",
          "it is malformed or holds a password, which files and pages would repeat",
          "Write it like postgresql://user@host:5432/database?schema=name, and put a password in "
          "~/.pgpass, PGPASSWORD or a service file"};
}

}  // namespace

bool is_postgresql_address(std::string_view text) {
  return text.starts_with("postgresql://") || text.starts_with("postgres://");
}

PostgresqlAddress::PostgresqlAddress(const std::string& text)
    : database(text.substr(0, text.find('?'))) {
  if (may_hold_secret(text)) throw holds_a_password();
  const std::string query = text.substr(std::min(database.size() + 1, text.size()));
  for (const auto& part : std::views::split(query, '&')) {
    const std::string parameter(part.begin(), part.end());
    if (parameter.starts_with("schema=")) {
      schema = parameter_in("postgresql://?user" + parameter.substr(parameter.find('=')), "user");
    } else {
      database += (database.find('?') == std::string::npos ? "?" : "&") + parameter;
    }
  }
  // libpq also decodes the names of parameters.
  if (!parameter_in(database, "password").empty() || !parameter_in(database, "sslpassword").empty())
    throw holds_a_password();
}

void require_path_or_database(const std::string& place, const std::string& text) {
  if (is_postgresql_address(text)) {
    [[maybe_unused]] const PostgresqlAddress checked(text);
    return;
  }
  // What exists is a path, whatever it looks like.
  std::size_t known = 0;
  for (std::size_t end = 0; end < text.size();) {
    end = std::min(text.find('/', end + 1), text.size());
    if (std::error_code ignored; std::filesystem::exists(text.substr(0, end), ignored)) known = end;
  }
  if (!looks_like_address(text.substr(known))) return;
  throw Refusal(place, "it looks like an address that starmerge cannot use, and is not repeated",
                "Give a path, or an address like postgresql://user@host/database?schema=name. A "
                "password goes in ~/.pgpass, PGPASSWORD or a service file");
}

}  // namespace starmerge
