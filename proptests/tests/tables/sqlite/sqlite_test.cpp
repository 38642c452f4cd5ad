#include <unistd.h>

#include "proptests/tests/helpers/reading.hpp"
#include "proptests/tests/support/system/forked.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;

class Sqlite : public Reader {
 protected:
  void execute(const std::string& sql) { Database(file, Database::Access::create).execute(sql); }

  Warehouse<Code> star() {
    return read(R"("dimensions": [{"name": "shop", "id": "id", "table": "w.db"}],
        "facts": [{"name": "sales", "table": "w.db", "links": [{"column": "id", "dimension": "shop"}]}])")
        .warehouse;
  }

  fs::path file = folder.path() / "w.db";
  const std::string tables = "create table shop(id); create table sales(id);";
};

TEST_F(Sqlite, AllTablesComeFromOneSnapshot) {
  Database writer(file, Database::Access::create);
  writer.execute("pragma locking_mode = normal; pragma journal_mode = wal;" + tables);
  const auto source = open_sqlite(file);
  Findings findings;
  source->read({dictionary, findings, {.table = "shop"}});
  writer.execute("insert into sales values (1)");
  EXPECT_EQ(source->read({dictionary, findings, {.table = "sales"}}).table.rows(), 0U);
  EXPECT_EQ(star().facts[0].table.rows(), 1U);
}

TEST_F(Sqlite, AClosedWalDatabaseInAReadOnlyFolderIsRead) {
  execute("pragma journal_mode = wal;" + tables);
  fs::permissions(folder.path(), fs::perms{0555});
  const int status = status_of_child([&] {
    // Permissions do not bind root.
    return (geteuid() != 0 || setuid(65534) == 0) && bare_tables(file).size() == 2;
  });
  fs::permissions(folder.path(), fs::perms::owner_all);
  EXPECT_EQ(status, 0);
}

TEST_F(Sqlite, JsonFunctionsAndCostlyViewsAreRead) {
  execute(R"(pragma trusted_schema = on;
      create table shop(doc, id as (json_extract(doc, '$.k'))); insert into shop values ('{"k": 7}');
      create table t(k); with recursive n(i) as (select 1 union all select i + 1 from n where i < 2000)
      insert into t select i from n;
      create view sales as select 7 as id, (select sum(k) from t b where b.k <= a.k) as m from t a)");
  const Warehouse<Code> both = star();
  EXPECT_EQ(dictionary.text(both.dimensions[0].table["id"][0]), "7");
  EXPECT_EQ(both.facts[0].table.rows(), 2000U);
}

TEST_F(Sqlite, UnknownModulesAndShadowTablesAreLeftOut) {
  execute(tables + R"(create virtual table words using fts5(text); pragma writable_schema = on;
      insert into sqlite_schema values ('table', 'odd', 'odd', 0, 'create virtual table odd using nosuch()'))");
  std::set<std::string> names;
  for (const BareTable& table : bare_tables(file)) names.insert(table.name);
  EXPECT_EQ(names, (std::set<std::string>{"sales", "shop"}));
}

TEST_F(Sqlite, ALinkFollowsTheCollationOfItsKey) {
  execute(R"(create table shop(id text collate nocase primary key); insert into shop values ('AB');
      create table sales(id references shop); insert into sales values ('ab'))");
  EXPECT_EQ(dictionary.text(star().facts[0].table["id"][0]), "AB");
}

TEST_F(Sqlite, ATextIsTheSameValueAsInACsvFile) {
  execute(tables + "insert into shop values ('Rene' || char(769))");
  const TextRows from_database = grid_of(star().dimensions[0].table, dictionary);
  EXPECT_EQ(from_database, dimension("id\nRene\u0301\n"));
}

TEST_F(Sqlite, TheLimitOnARowHolds) {
  execute(R"(create table shop as with x(v) as (select hex(zeroblob(7500000)))
      select 1 as id, v as a, v as b, v as c, v as d, v as e from x; create table sales(id))");
  EXPECT_REFUSED(star(), "64 MiB");
}

TEST_F(Sqlite, AResultDeclaresAForeignKeyOnlyIfItHolds) {
  execute(tables + "insert into shop values (1); insert into sales values (1)");
  for (const std::size_t keys : {1U, 0U}) {
    const fs::path result = folder.path() / std::to_string(keys);
    write_warehouse(star(), dictionary, result, {}, sqlite_format());
    Database written(result, Database::Access::read);
    EXPECT_EQ(written.first_column("pragma foreign_key_list(sales)").size(), keys);
    EXPECT_THAT(written.first_column("pragma foreign_key_check"), testing::IsEmpty());
    execute("insert into sales values (9)");
  }
}

}  // namespace
}  // namespace starmerge
