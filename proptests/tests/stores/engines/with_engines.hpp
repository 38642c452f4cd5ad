#pragma once

#include <cstdlib>

#include "proptests/tests/guess/two_sides.hpp"
#include "tools/stores/engines/engines.hpp"

namespace starmerge {

/// For tests that tools/scripts/test_engines.sh runs: DuckDB and Spark are installed, and
/// STARMERGE_TEST_POSTGRESQL is a database of their own.
class WithEngines : public TwoSides {
 protected:
  static std::string database() {
    const char* address = std::getenv("STARMERGE_TEST_POSTGRESQL");
    if (address == nullptr) throw std::runtime_error("run tools/scripts/test_engines.sh");
    return address;
  }

  /// As an argument for the shell.
  static std::string schema(const std::string& name) {
    return "'" + database() + "?schema=" + name + "'";
  }

  /// Commits the statements, and gives the last one's rows as a sketch.
  static std::string sql(const std::vector<std::string>& statements) {
    Engines engines;
    PostgresqlEngine& server = engines.postgresql(database());
    std::string sketch;
    for (const std::string& statement : statements) {
      sketch.clear();
      for (const auto& row : server.run(statement)) {
        if (!sketch.empty()) sketch += " |";
        for (const std::string& cell : row) sketch += (sketch.empty() ? "" : " ") + cell;
      }
    }
    server.commit();
    return sketch;
  }

  /// Runs Python beside the engines, and gives what it prints.
  std::string python(const std::string& code) {
    folder.write("script.py", code);
    EXPECT_EQ(run("--version >/dev/null", "\"$STARMERGE_ENGINES/bin/python\" script.py &&"), 0)
        << err;
    return out;
  }

  void shops(const std::string& side, const std::string& more = "") {
    dimension(side, "Shop", "shop town | S1 Oslo | S2 Rome" + more);
  }
};

}  // namespace starmerge
