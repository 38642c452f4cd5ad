#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

/// In a database that its owner has set up in ways of their own.
class OnEnginesAsAGuest : public WithEngines {
 protected:
  void SetUp() override {
    for (const std::string side : {"l", "r"}) {
      shops(side);
      fact(side, "Sales", "shop>Shop #slip price | S1 " + side + "1 5");
    }
  }

  static std::string own_database() { return database() + "?dbname=guest"; }

  /// Makes that database anew. `psql` runs each statement outside a transaction.
  void create(const std::string& how, const std::string& then = "SELECT 1") {
    ASSERT_EQ(
        run("--version",
            fmt::format(
                R"(psql -Xq -v ON_ERROR_STOP=1 '{}' -c 'DROP DATABASE IF EXISTS guest WITH (FORCE)' -c "CREATE DATABASE guest {}" && psql -Xq -v ON_ERROR_STOP=1 '{}' -c "{}" &&)",
                database(), how, own_database(), then)),
        0);
  }

  int merge_into_it() { return run("merge l r --force -o '" + own_database() + "&schema=merged'"); }
};

TEST_F(OnEnginesAsAGuest, WritesWhateverTheEncodingPublicationOrTimeOut) {
  create("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
  EXPECT_EQ(merge_into_it(), 0) << err;
  create("", "CREATE PUBLICATION everything FOR ALL TABLES");
  EXPECT_EQ(merge_into_it(), 0) << err;
  create("", "ALTER DATABASE guest SET idle_in_transaction_session_timeout = '1s'");
  Engines engines;
  EXPECT_EQ(
      engines.postgresql(own_database()).run("SHOW idle_in_transaction_session_timeout")[0][0],
      "0");
}

TEST_F(OnEnginesAsAGuest, NothingOutlivesItsTransaction) {
  Engines engines;
  PostgresqlEngine& server = engines.postgresql(database());
  server.keep("SELECT 1 AS n");
  const std::string traces =
      "SELECT current_setting('row_security') || count(*) FROM pg_class WHERE relnamespace = pg_my_temp_schema()";
  EXPECT_EQ(server.run(traces)[0][0], "off1");
  server.commit();
  EXPECT_EQ(server.run(traces)[0][0], "on0");
}

TEST_F(OnEnginesAsAGuest, LinksFollowTheirTypesEqualityAndAddressesGainNoMask) {
  create(
      "",
      "CREATE TABLE store (store numeric PRIMARY KEY, town text); INSERT INTO store VALUES (1, 'Oslo');"
      "CREATE TABLE fact_sales (host inet, store numeric(6, 2) REFERENCES store, amount int);"
      "INSERT INTO fact_sales VALUES ('10.0.0.1', 1, 5), ('10.0.0.0/8', 1, 6)");
  ASSERT_EQ(run(fmt::format("merge '{0}' '{0}' -o out --matching exact", own_database())), 0)
      << err;
  EXPECT_THAT(folder.read("out/fact_sales.csv"),
              testing::AllOf(HasSubstr("10.0.0.1,1,5"), HasSubstr("10.0.0.0/8,1,6")));
}

TEST_F(OnEnginesAsAGuest, ARowOfTooManyBytesIsRefusedByName) {
  for (const std::string side : {"l", "r"}) {
    std::string header = "shop>Shop";
    std::string row = " | S1";
    for (int i = 0; i < 200; ++i) {
      header += fmt::format(" m{}", i);
      row += fmt::format(" {}{:020}", side, i);
    }
    fact(side, "Sales", header + row);
  }
  EXPECT_EQ(run("merge l r -o out --matching exact --engine " + database()), 2);
  EXPECT_THAT(err, HasSubstr("fact 'Sales': a fused row needs more than the 8,160 bytes"));
}

using OnEnginesSpark = OnEnginesAsAGuest;

TEST_F(OnEnginesSpark, WritesBeyondAsciiUnderALocaleThatIsNotInstalled) {
  EXPECT_EQ(run("merge l r -o Müller/out --engine spark --no-check --matching exact",
                "env -u LC_ALL -u LC_CTYPE LANG=xx_XX.UTF-8"),
            0)
      << err;
  EXPECT_TRUE(exists("Müller/out/Sales.csv"));
}

}  // namespace
}  // namespace starmerge
