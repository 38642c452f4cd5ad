#include <csignal>
#include <fstream>
#include <future>
#include <thread>

#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

class OnEnginesPostgresql : public WithEngines {
 protected:
  static constexpr auto notes_its_pid = R"(sh -c 'echo $$ > pid; exec "$0" "$@"')";

  /// Only the declared keys tell how the tables link. A slip's collation ignores case.
  void SetUp() override {
    sql({"DROP SCHEMA IF EXISTS l, r, result, mine CASCADE"});
    for (const auto& [side, first] : {std::pair{"l", 1}, std::pair{"r", 3}}) {
      sql({fmt::format("CREATE SCHEMA {}", side), fmt::format("SET search_path = {}", side),
           "CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)",
           R"(CREATE TABLE "Shop" (nr smallint PRIMARY KEY, town varchar(9), opened date, open boolean))",
           fmt::format(
               R"(INSERT INTO "Shop" SELECT i, 'Town ' || i, DATE '2020-01-01' + i, i % 2 = 0
                          FROM generate_series({0}, {0} + 4) i)",
               first),
           R"(CREATE TABLE sales (seller smallint REFERENCES "Shop", slip_no text COLLATE caseless,
                                  price numeric(9, 2)))",
           R"(INSERT INTO sales SELECT nr, slip, nr / 4.0 FROM "Shop", (VALUES ('a'), ('A')) s (slip))"});
      ASSERT_EQ(run(fmt::format("init {} -o {}.json", schema(side), side)), 0) << err;
    }
  }

  int merge_into_result(const std::string& flags = "", const std::string& before = "") {
    return run("merge l.json r.json -o " + schema("result") + " " + flags, before);
  }

  static std::string columns_of(const std::string& table) {
    return sql(
        {"SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attnum > 0 AND "
         "attrelid = CAST('" +
         table + "' AS regclass) ORDER BY attnum"});
  }

  static std::string relations_in_result() {
    return sql({"SELECT count(*) FROM pg_class WHERE relnamespace = to_regnamespace('result')"});
  }

  /// The process of the server that waits for a lock, as soon as one does.
  static std::string waiting_process() {
    for (int tries = 0; tries < 3000; ++tries) {
      if (std::string pid = sql({"SELECT pid FROM pg_locks WHERE NOT granted"}); !pid.empty())
        return pid;
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return "none";
  }

  /// The merge writes every table, and then waits for a name that another transaction is taking.
  int interrupted_by(const std::function<void(const std::string& pid)>& interrupt) {
    sql({"CREATE SCHEMA IF NOT EXISTS result"});
    Engines other;
    other.postgresql(database()).run("CREATE TABLE result.starmerge_reports ()");
    auto merging = std::async(std::launch::async, [&] {
      return merge_into_result("--engine " + database() + " --scratch .", notes_its_pid);
    });
    interrupt(waiting_process());
    return merging.get();
  }
};

TEST_F(OnEnginesPostgresql, IsASourceAndATargetWithItsTypesAndKeys) {
  for (const std::string& engine :
       {std::string(), "--engine " + database(), std::string("--engine duckdb")}) {
    ASSERT_EQ(merge_into_result("--force " + engine), 0) << err;
    EXPECT_EQ(columns_of(R"(result."Shop")"),
              "smallint | character varying(9) | date | boolean | text");
    EXPECT_EQ(columns_of("result.sales"), "smallint | text | numeric(9,2) | text");
    EXPECT_EQ(sql({"SELECT count(*), sum(price) FROM result.sales"}), "14 14.00");
    EXPECT_EQ(
        sql({"SELECT contype FROM pg_constraint WHERE connamespace = to_regnamespace('result') ORDER BY 1"}),
        "f | p");
    EXPECT_EQ(
        sql({"SELECT line FROM result.starmerge_reports WHERE file = 'summary.json' ORDER BY place LIMIT 1"}),
        "{");
    EXPECT_EQ(run("check l.json r.json --exact " + schema("result")), 0) << out << err;
  }
}

TEST_F(OnEnginesPostgresql, ATypeThatWouldChangeACellIsNotKept) {
  sql({R"(ALTER TABLE r."Shop" ALTER town TYPE text)",
       R"(UPDATE r."Shop" SET town = 'Far too long' WHERE nr = 7)",
       "UPDATE l.sales SET price = 9999999.99", "UPDATE r.sales SET price = 0.01"});
  ASSERT_EQ(merge_into_result("--on-conflict sum --no-strict"), 0) << err;
  EXPECT_EQ(columns_of(R"(result."Shop")"), "smallint | text | date | boolean | text");
  EXPECT_EQ(sql({"SELECT max(price) FROM result.sales"}), "10000000.00");
}

TEST_F(OnEnginesPostgresql, NamesThatItCannotHaveComeBack) {
  const std::string long_name(70, 'x');
  for (const char* side : {"l", "r"})
    dimension(side, long_name, fmt::format("id xmin {0}a {0}b | S1 1 2 3", long_name));
  ASSERT_EQ(run("merge l r -o " + schema("result")), 0) << err;
  EXPECT_EQ(run("check l r --exact " + schema("result")), 0) << out << err;
}

TEST_F(OnEnginesPostgresql, WhatStarmergeDidNotWriteIsNeverOverwritten) {
  EXPECT_EQ(run("merge l.json r.json --force -o " + schema("l")), 2);
  EXPECT_THAT(err, HasSubstr("which starmerge did not write"));
  ASSERT_EQ(merge_into_result(), 0) << err;
  EXPECT_EQ(merge_into_result(), 2);
  EXPECT_THAT(err, HasSubstr("--force"));
  EXPECT_EQ(run("merge l.json " + schema("result") + " --force -o " +
                schema("result&application_name=x")),
            2);
  EXPECT_THAT(err, HasSubstr("overwrite the input"));
  for (const auto& [made, dropped] :
       {std::pair{"CREATE TABLE result.notes ()", "DROP TABLE result.notes"},
        {"CREATE INDEX quick ON result.sales (price)", "DROP INDEX result.quick"},
        {"CREATE SCHEMA mine CREATE VIEW v AS TABLE result.sales", "DROP VIEW mine.v"}}) {
    sql({made});
    EXPECT_EQ(merge_into_result("--force"), 2) << made;
    sql({dropped});
  }
  EXPECT_EQ(merge_into_result("--force"), 0) << err;
}

TEST_F(OnEnginesPostgresql, ALostConnectionOrAKilledClientLeavesNothing) {
  EXPECT_EQ(interrupted_by(
                [](const std::string& pid) { sql({"SELECT pg_terminate_backend(" + pid + ")"}); }),
            2);
  EXPECT_THAT(err, HasSubstr("the connection was lost"));
  EXPECT_EQ(relations_in_result(), "0");
  EXPECT_EQ(interrupted_by(
                [&](const std::string& /*pid*/) { kill(std::stoi(folder.read("pid")), SIGKILL); }),
            128 + SIGKILL);
  EXPECT_EQ(relations_in_result(), "0");
  EXPECT_EQ(merge_into_result(), 0) << err;
}

TEST_F(OnEnginesPostgresql, AKilledClientTakesItsHelperWithIt) {
  Engines other;
  other.postgresql(database()).run(R"(LOCK TABLE r."Shop")");
  auto merging = std::async(std::launch::async, [&] {
    return run("merge l.json r.json -o out --engine duckdb", notes_its_pid);
  });
  ASSERT_NE(waiting_process(), "none");
  const int client = std::stoi(folder.read("pid"));
  int helper = 0;
  ASSERT_TRUE(std::ifstream(fmt::format("/proc/{0}/task/{0}/children", client)) >> helper);
  kill(client, SIGKILL);
  merging.get();
  const auto is_running = [&] {
    return std::ifstream(fmt::format("/proc/{}/cmdline", helper)).get() != EOF;
  };
  for (int tries = 0; tries < 500 && is_running(); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  EXPECT_FALSE(is_running());
  EXPECT_FALSE(exists("out"));
}

TEST_F(OnEnginesPostgresql, AllTablesOfADatabaseAreOneSnapshot) {
  Engines other;
  PostgresqlEngine& writer = other.postgresql(database());
  writer.run(R"(LOCK TABLE r."Shop")");
  auto merging = std::async(std::launch::async, [&] { return merge_into_result(); });
  ASSERT_NE(waiting_process(), "none");
  writer.run("INSERT INTO r.sales VALUES (7, 'late', 1)");
  writer.commit();
  ASSERT_EQ(merging.get(), 0) << err;
  EXPECT_EQ(sql({"SELECT count(*) FROM result.sales"}), "14");
}

TEST_F(OnEnginesPostgresql, RepeatedKeysPairInTheOrderOfTheirCells) {
  sql({"ALTER TABLE l.sales ADD note text", "TRUNCATE l.sales, r.sales",
       "INSERT INTO l.sales VALUES (3, 'a', 1, 'z'), (3, 'a', 1, 'b')",
       "INSERT INTO r.sales VALUES (3, 'a', 1)"});
  for (const std::string& engine : {std::string(), "--engine " + database()}) {
    ASSERT_EQ(merge_into_result("--force --on-conflict sum " + engine), 0) << err;
    EXPECT_EQ(sql({"SELECT note, price FROM result.sales ORDER BY 1"}), "b 2.00 | z 1.00");
  }
}

TEST_F(OnEnginesPostgresql, APasswordComesFromLibpqAndReachesNoFile) {
  sql({"DROP ROLE IF EXISTS guarded", "CREATE ROLE guarded LOGIN SUPERUSER PASSWORD 'hush'"});
  const std::string address =
      "'postgresql://guarded" + database().substr(database().find('@')) + "?schema=l'";
  EXPECT_EQ(run("init " + address + " -o guarded.json", "PGPASSWORD=wrong"), 2);
  EXPECT_THAT(err, HasSubstr("PGPASSWORD"));
  ASSERT_EQ(run("init " + address + " -o guarded.json", "PGPASSWORD=hush"), 0) << err;
  ASSERT_EQ(run("merge guarded.json guarded.json -o out", "PGPASSWORD=hush"), 0) << err;
  EXPECT_EQ(run("--version && ! grep -r hush ."), 0) << out;
}

}  // namespace
}  // namespace starmerge
