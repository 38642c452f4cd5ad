#include <future>

#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

/// Each side has its shops in a file, and its sales in the schema of its name.
class OnEnginesPostgresqlEdges : public WithEngines {
 protected:
  void SetUp() override {
    sql({"DROP SCHEMA IF EXISTS l, r, result, mine CASCADE", "DROP ROLE IF EXISTS clerk",
         "CREATE ROLE clerk", "CREATE SCHEMA mine"});
    for (const std::string side : {"l", "r"}) {
      sql({"CREATE SCHEMA " + side,
           fmt::format(
               "CREATE TABLE {0}.sales AS SELECT 'S1' AS shop, '{0}' || i AS slip, i AS price "
               "FROM generate_series(1, 3) i",
               side)});
      shops(side);
      fact(side, "Sales", "shop>Shop #slip price");
      edit(side + "/warehouse.json", "Sales.csv", database() + "?schema=" + side);
    }
  }

  int merge_to_server(const std::string& flags = "") {
    return run("merge l r --no-strict --force -o " + schema("result") + " " + flags);
  }

  static std::string types_of_sales() {
    return sql({R"(SELECT format_type(atttypid, atttypmod) FROM pg_attribute
                   WHERE attnum > 0 AND attrelid = CAST('result."Sales"' AS regclass) ORDER BY attnum)"});
  }

  /// Runs a command while a transaction of these statements holds it up, and then commits that.
  int run_behind(const std::vector<std::string>& statements, const std::string& command) {
    Engines other;
    PostgresqlEngine& writer = other.postgresql(database());
    for (const std::string& statement : statements) writer.run(statement);
    auto running = std::async(std::launch::async, [&] { return run(command); });
    while (sql({"SELECT pid FROM pg_locks WHERE NOT granted"}).empty() &&
           running.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout) {
    }
    writer.commit();
    return running.get();
  }
};

TEST_F(OnEnginesPostgresqlEdges, ForceSparesWhatWasChangedAttachedOrSecured) {
  const std::string sales = R"(result."Sales")";
  const std::vector<std::vector<std::string>> changes{
      {"DROP TABLE {}", "CREATE TABLE {} (note text PRIMARY KEY)"},
      {"UPDATE {} SET price = 9 WHERE slip = 'l1'"},
      {"ALTER TABLE {} ADD note text"},
      {"ALTER TABLE {} ADD PRIMARY KEY (slip)"},
      {"ALTER TABLE {} ADD CHECK (price > 0)"},
      {"ALTER TABLE {} ALTER price SET DEFAULT 0"},
      {"ALTER TABLE {} ENABLE ROW LEVEL SECURITY"},
      {"GRANT SELECT (slip) ON {} TO clerk"},
      {"COMMENT ON TABLE {} IS 'Mine'"},
      {"CREATE TABLE mine.all (LIKE {}) PARTITION BY LIST (shop)",
       "ALTER TABLE mine.all ATTACH PARTITION {} DEFAULT"},
      {"CREATE TABLE mine.more () INHERITS ({})"}};
  for (std::vector<std::string> change : changes) {
    sql({"DROP SCHEMA IF EXISTS result, mine CASCADE", "CREATE SCHEMA mine"});
    ASSERT_EQ(merge_to_server(), 0) << err;
    for (std::string& statement : change) statement = fmt::format(fmt::runtime(statement), sales);
    sql(change);
    EXPECT_EQ(merge_to_server(), 2) << change[0];
    EXPECT_THAT(err, HasSubstr("is not just a starmerge result: 'Sales' has"));
  }
}

TEST_F(OnEnginesPostgresqlEdges, ForceSparesARowThatIsAddedMeanwhile) {
  ASSERT_EQ(merge_to_server(), 0) << err;
  EXPECT_EQ(run_behind({R"(INSERT INTO result."Sales" VALUES ('S1', 'mine', 1))"},
                       "merge l r --no-strict --force -o " + schema("result")),
            2);
  EXPECT_THAT(err, HasSubstr("'Sales' has changed"));
}

TEST_F(OnEnginesPostgresqlEdges, ForceKeepsWhoMayRead) {
  sql({"CREATE SCHEMA result",
       "ALTER DEFAULT PRIVILEGES IN SCHEMA result GRANT SELECT ON TABLES TO clerk"});
  ASSERT_EQ(merge_to_server(), 0) << err;
  sql({R"(REVOKE SELECT ON result."Sales" FROM clerk)",
       R"(GRANT INSERT ON result."Shop" TO PUBLIC)"});
  const std::string rights =
      "SELECT relname, ARRAY(SELECT CAST(unnest(relacl) AS text) ORDER BY 1) FROM pg_class "
      "WHERE relnamespace = to_regnamespace('result') ORDER BY 1";
  const std::string before = sql({rights});
  ASSERT_EQ(merge_to_server(), 0) << err;
  EXPECT_EQ(sql({rights}), before);
}

TEST_F(OnEnginesPostgresqlEdges, AResultRestsOnNoTypeOfAnInput) {
  sql({"CREATE DOMAIN l.euros AS numeric(9, 2)", "CREATE DOMAIN l.due AS l.euros NOT NULL",
       "CREATE TYPE l.mood AS ENUM ('1')",
       "ALTER TABLE l.sales ADD tax l.due DEFAULT 1, ADD mood l.mood DEFAULT '1'"});
  for (const std::string& engine : {std::string(), "--engine " + database()}) {
    ASSERT_EQ(merge_to_server(engine), 0) << err;
    EXPECT_EQ(types_of_sales(), "text | text | integer | numeric(9,2) | text | text");
  }
}

TEST_F(OnEnginesPostgresqlEdges, AnIdAndItsLinksHaveOneType) {
  sql({"ALTER TABLE l.sales ALTER shop TYPE integer USING 1",
       "ALTER TABLE r.sales ALTER shop TYPE integer USING 1"});
  for (const auto& [other, type] : {std::pair{"WEB", "text"}, {"2", "integer"}}) {
    for (const std::string side : {"l", "r"})
      folder.write(side + "/Shop.csv", fmt::format("shop,town\n1,Oslo\n{},Rome\n", other));
    ASSERT_EQ(merge_to_server(), 0) << err;
    EXPECT_THAT(types_of_sales(), StartsWith(type));
    EXPECT_EQ(
        sql({"SELECT count(*) FROM pg_constraint WHERE contype = 'f' AND connamespace = to_regnamespace('result')"}),
        "1");
  }
}

TEST_F(OnEnginesPostgresqlEdges, ATimeThatIsDeclaredADateKeepsItsType) {
  for (const std::string side : {"l", "r"}) {
    sql({"ALTER TABLE " + side + ".sales ADD sold timestamptz",
         "UPDATE " + side +
             ".sales SET sold = DATE '2024-01-31' + (price - 1) * interval '7.25 s'"});
    Json description = Json::parse(folder.read(side + "/warehouse.json"));
    Json& table = description["facts"][0]["table"];
    table = {{"file", table}, {"types", {{"sold", "date"}}}};
    folder.write(side + "/warehouse.json", description.dump());
  }
  ASSERT_EQ(merge_to_server(), 0) << err;
  EXPECT_THAT(types_of_sales(), testing::EndsWith("timestamp with time zone | text"));
  EXPECT_EQ(run("check l r --exact " + schema("result")), 0) << out << err;
}

TEST_F(OnEnginesPostgresqlEdges, ATableThatIsReloadedIsReadWholeOrRefused) {
  const auto reloads = [](const std::string& side) {
    const std::string copy = fmt::format("CREATE TABLE mine.{0} AS TABLE {0}.sales", side);
    return std::vector<std::vector<std::string>>{
        {copy, "TRUNCATE " + side + ".sales",
         fmt::format("INSERT INTO {0}.sales TABLE mine.{0}", side), "DROP TABLE mine." + side},
        {copy, "DROP TABLE " + side + ".sales",
         fmt::format("ALTER TABLE mine.{0} SET SCHEMA {0}", side),
         fmt::format("ALTER TABLE {0}.{0} RENAME TO sales", side)}};
  };
  for (const auto& reload : reloads("l")) {
    ASSERT_EQ(run_behind(reload, "merge l r --no-strict --force -o " + schema("result")), 0) << err;
    EXPECT_EQ(sql({R"(SELECT count(*) FROM result."Sales")"}), "6");
  }
  for (const auto& reload : reloads("r")) {
    EXPECT_EQ(run_behind(reload, "merge l r --no-strict -o out"), 2);
    EXPECT_THAT(err, HasSubstr("'sales' was reloaded or replaced"));
  }
}

TEST_F(OnEnginesPostgresqlEdges, RowsThatAPolicyHidesStopTheMerge) {
  sql({"ALTER TABLE l.sales ENABLE ROW LEVEL SECURITY",
       "CREATE POLICY own ON l.sales USING (price = 1)", "GRANT USAGE ON SCHEMA l, r TO clerk",
       "GRANT SELECT ON l.sales, r.sales TO clerk"});
  EXPECT_EQ(run("merge l r --no-strict -o out", "PGOPTIONS='-c role=clerk -c row_security=on'"), 2);
  EXPECT_THAT(err, HasSubstr("row-level security"));
}

TEST_F(OnEnginesPostgresqlEdges, InheritedRowsCountOnce) {
  sql({"CREATE TABLE l.recent (till text) INHERITS (l.sales)",
       "INSERT INTO l.recent VALUES ('S2', 'l4', 4, 'T')"});
  ASSERT_EQ(run("init -o - " + schema("l")), 0) << err;
  EXPECT_EQ(printed_json()["facts"].size() + printed_json()["dimensions"].size(), 1U);
  EXPECT_THAT(err, testing::AllOf(HasSubstr("recent is skipped"), HasSubstr("till")));
}

TEST_F(OnEnginesPostgresqlEdges, RowsHaveTheOrderOfTheirKeysValues) {
  sql({"ALTER TABLE l.sales ADD line numeric", "UPDATE l.sales SET line = 11 - price",
       "ALTER TABLE l.sales ADD PRIMARY KEY (line)"});
  ASSERT_EQ(run("merge l r --no-strict -o out"), 0) << err;
  EXPECT_THAT(table("Sales"), HasSubstr("S1 l3 3 8 | S1 l2 2 9 | S1 l1 1 10"));
}

TEST_F(OnEnginesPostgresqlEdges, AsManyColumnsAsItTakesComeBackAndMoreAreRefused) {
  for (const int columns : {1599, 1600}) {
    std::string header = "shop>Shop #slip price";
    std::string row = " | S1 r1 1";
    // The result has `_sources` too.
    for (int i = 4; i < columns; ++i) {
      header += fmt::format(" m{}", i);
      row += " 1";
    }
    fact("r", "Sales", header + row);
    EXPECT_EQ(merge_to_server("--matching exact"), columns < 1600 ? 0 : 2) << err;
  }
  EXPECT_THAT(err, HasSubstr("'Sales': there are more than the limit of 1,599 columns"));
  EXPECT_EQ(run("merge l -o out --matching exact " + schema("result")), 0) << err;
}

TEST_F(OnEnginesPostgresqlEdges, ATableThatDoesNotReadBackIsNotCommitted) {
  sql({R"(CREATE FUNCTION mine.spoil() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
            IF to_regclass('result."Sales"') IS NOT NULL THEN
              UPDATE result."Sales" SET price = 9 WHERE slip = 'l1';
            END IF; END $$)",
       "CREATE EVENT TRIGGER spoil ON ddl_command_end EXECUTE FUNCTION mine.spoil()"});
  EXPECT_EQ(merge_to_server(), 2);
  sql({"DROP EVENT TRIGGER spoil"});
  EXPECT_THAT(err, HasSubstr("'Sales': it does not read back"));
  EXPECT_EQ(sql({"SELECT to_regnamespace('result') IS NULL"}), "t");
}

}  // namespace
}  // namespace starmerge
