#include "tools/engines/postgresql_address.hpp"

#include <memory>
#include <ranges>

#include <libpq-fe.h>

#include "model/refusal.hpp"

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

}  // namespace

bool is_postgresql_address(std::string_view text) {
  return text.starts_with("postgresql://") || text.starts_with("postgres://");
}

PostgresqlAddress::PostgresqlAddress(const std::string& text)
    : database(text.substr(0, text.find('?'))) {
  // libpq would take a password with a bare `/` or `?` in it for a port or a parameter.
  const std::size_t user = text.find("//") + 2;
  const std::size_t at = text.find('@');
  const bool may_hold_password =
      at != std::string::npos && text.find(':', user) < at && text.find('=') > at;
  const std::string query = text.substr(std::min(database.size() + 1, text.size()));
  for (const auto& part : std::views::split(query, '&')) {
    const std::string parameter(part.begin(), part.end());
    if (parameter.starts_with("schema=")) {
      schema = parameter_in("postgresql://?user" + parameter.substr(parameter.find('=')), "user");
    } else {
      database += (database.find('?') == std::string::npos ? "?" : "&") + parameter;
    }
  }
  if (may_hold_password || !parameter_in(database, "password").empty() ||
      !parameter_in(database, "sslpassword").empty()) {
    throw Refusal("a PostgreSQL address", "it holds a password, which files and pages would repeat",
                  "Take it out, and put it in ~/.pgpass, PGPASSWORD or a service file");
  }
}

}  // namespace starmerge
