#include "model/exact_arithmetic.hpp"
#include "proptests/tests/helpers/reading.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

using testing::ElementsAre;

class Writing : public Reader {
 protected:
  Warehouse<Code> star(const std::string& name, const std::string& id, const TextRows& rows) {
    const Table<Code> facts = table_of({{"key", "amount"}, {id, id}, {"1", "9.50"}}, dictionary);
    return {name,
            {dimension_of(name, rows, dictionary)},
            {{name, facts, {{"key", name}}, {}, {"amount"}}}};
  }

  /// From a typed column, a measure comes back as the same number.
  void spell_measures_alike(Warehouse<Code>& back, const Warehouse<Code>& written) {
    const ExactArithmetic numbers(dictionary);
    for (const Attribute& measure : written.facts.at(0).measures) {
      for (Row row = 0; Code & cell : back.facts.at(0).table[measure]) {
        const Code own = written.facts[0].table[measure].at(row++);
        if (numbers.equal(cell, own)) cell = own;
      }
    }
  }

  void expect_round_trips(const Warehouse<Code>& warehouse) {
    const ScratchFolder out;
    write_warehouse(warehouse, dictionary, out.path() / "plain");
    write_warehouse(warehouse, dictionary, out.path() / "escaped", {.escape_formulas = true});
    write_warehouse(warehouse, dictionary, out.path() / "db", {}, sqlite_format());
    for (const char* name : {"plain", "escaped", "db"}) {
      for (const Purpose reason : {Purpose::input, Purpose::result}) {
        Warehouse<Code> back = read_warehouse(out.path() / name, dictionary, reason).warehouse;
        if (name == std::string("db")) spell_measures_alike(back, warehouse);
        EXPECT_TRUE(back == warehouse) << name;
      }
    }
  }

  std::filesystem::path database(const std::string& sql) {
    auto file = folder.path() / "shop.db";
    Database(file, Database::Access::create).execute(sql);
    return file;
  }
};

TEST_F(Writing, AnyTextComesBackAsACellAndAsAName) {
  using namespace std::string_literals;
  for (const std::string& text : std::vector<std::string>{" x ",
                                                          " ",
                                                          "NULL",
                                                          "\\N",
                                                          "e\u0301",
                                                          "1,234",
                                                          "1 234",
                                                          "1,5",
                                                          "sep=;",
                                                          "\r",
                                                          "a\r\nb",
                                                          "\0"s,
                                                          "a\0b\0\n\0"s,
                                                          "\"",
                                                          "a;id;b",
                                                          "\uFEFFx",
                                                          "\u00A0",
                                                          "=1+1",
                                                          "'=1",
                                                          "'",
                                                          "-5",
                                                          "007",
                                                          "123456789",
                                                          "ID",
                                                          "../x",
                                                          "sqlite_x",
                                                          "PK\x03\x04",
                                                          "SQLite format 3\0"s,
                                                          "starmerge_description",
                                                          std::string(40, '9') + ".5"}) {
    SCOPED_TRACE(text);
    expect_round_trips(star("S", text, {{"id", "a"}, {text, text}, {"2", ""}}));
    expect_round_trips(star("S", "1", {{"id"}, {text}}));
    expect_round_trips(star(text, "1", {{text, "id"}, {"1", "2"}}));
  }
}

TEST_F(Writing, EmptyRowsAndTablesComeBack) {
  for (const TextRows& rows :
       {TextRows{{"a"}, {""}, {"1"}, {""}}, TextRows{{"a", "b"}, {"", ""}}, TextRows{{"a"}}}) {
    expect_round_trips({"W", {}, {{"F", table_of(rows, dictionary), {}, {"a"}, {}}}});
  }
}

TEST_F(Writing, LargeTablesAndFieldsKeepTheirOrder) {
  Fact<Code> large{"F", {{{"a", {}}, {"b", {}}}}, {}, {"a"}, {}};
  for (int row = 0; row < 140'000; ++row) {
    large.table["a"].push_back(dictionary.intern(std::to_string(row)));
    large.table["b"].push_back(
        dictionary.intern(row / 8 == 16'900 ? std::string(400'000, '"') : "x\ny"));
  }
  write_warehouse({"W", {}, {large}}, dictionary, folder.path());
  EXPECT_TRUE(read_warehouse(folder.path(), dictionary, purpose).warehouse.facts[0] == large);
}

TEST_F(Writing, TheCsvIsPlainAndMayBeSavedAnotherWay) {
  const auto warehouse = star("S", "007", {{"id", "a"}, {"007", "x, \"y\""}, {"2", "=A1"}});
  write_warehouse(warehouse, dictionary, folder.path());
  EXPECT_EQ(folder.read("S.csv"), "id,a\n007,\"x, \"\"y\"\"\"\n2,=A1\n");
  EXPECT_THAT(folder.read("warehouse.json"),
              mentions(R"("table": "S.csv")", R"("table": "S_2.csv")"));
  folder.write("S_2.csv", "KEY; AMOUNT\r\n007; 007\r\n1; 9,50\r\n");
  EXPECT_TRUE(read_warehouse(folder.path(), dictionary, purpose).warehouse == warehouse);
}

TEST_F(Writing, FormulasAreEscapedOnRequestButNumbersNever) {
  write_warehouse(star("S", "1", {{"@id"}, {"=A1"}, {"-5"}, {"-5+A1"}, {" +x"}, {"\tx"}, {"'a"}}),
                  dictionary, folder.path(), {.escape_formulas = true});
  EXPECT_EQ(folder.read("S.csv"), "\"'@id\"\n\"'=A1\"\n-5\n\"'-5+A1\"\n\"' +x\"\n\"'\tx\"\n'a\n");
}

TEST_F(Writing, NoNameOfATableLeadsOutOfTheFolder) {
  Warehouse<Code> warehouse;
  for (const std::string& name : std::vector<std::string>{"../x", "/x", "..", "x", "X", "-x", "con",
                                                          "Größe", std::string(300, 'n')}) {
    warehouse.dimensions.push_back(dimension_of(name, {{"id"}}, dictionary));
  }
  write_warehouse(warehouse, dictionary, folder.path() / "out");
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
    files.push_back(entry.path().lexically_relative(folder.path() / "out").string());
  }
  EXPECT_THAT(files, testing::UnorderedElementsAre(
                         ".", "warehouse.json", "___x.csv", "_x.csv", "__.csv", "x.csv", "X_2.csv",
                         "_x_2.csv", "con_2.csv", "Größe.csv", std::string(100, 'n') + ".csv"));
}

TEST_F(Writing, ADatabaseHasTheFirstTypeFromWhichTheCellsComeBack) {
  const TextRows shops{
      {"id", "floors", "price", "share", "opened", "zip", "serial", "zero", "code", "none"},
      {"2", "-3", "9.50", "0.25", "2030-01-31", "007", "99999999999999999999", "-0.0", "1e+20", ""},
      {"1", "", "138.00", "3", "2030-02-01", "7", "1", "1.0", "1", ""}};
  const TextRows sales{{"shop", "kind", "amount", "exact", "told"},
                       {"1", "1", "99.60", "0.10000000000000000001", "1"},
                       {"2", "01", "138", "1", "2"}};
  const Warehouse<Code> warehouse{"W",
                                  {dimension_of("shops", shops, dictionary),
                                   dimension_of("kinds", {{"id"}, {"1"}}, dictionary)},
                                  {{"sales",
                                    table_of(sales, dictionary),
                                    {{"shop", "shops"}, {"kind", "kinds"}},
                                    {},
                                    {"amount", "exact"}}}};
  expect_round_trips(warehouse);
  write_warehouse(warehouse, dictionary, folder.path() / "x.db",
                  {.types = {{"sales", "told", "VARCHAR"}}}, sqlite_format());
  Database written(folder.path() / "x.db", Database::Access::read);
  const auto types = [&](const std::string& table) {
    return written.first_column("SELECT type FROM pragma_table_info('" + table + "')");
  };
  EXPECT_THAT(types("shops"), ElementsAre("INT", "INTEGER", "REAL(15,2)", "REAL", "DATE", "TEXT",
                                          "TEXT", "TEXT", "TEXT", "TEXT"));
  EXPECT_THAT(types("kinds"), ElementsAre("TEXT"));
  EXPECT_THAT(types("sales"), ElementsAre("INT", "TEXT", "REAL", "TEXT", "TEXT"));
  EXPECT_THAT(written.first_column("SELECT max(amount) FROM sales"), ElementsAre("138"));
}

TEST_F(Writing, ADatabaseDeclaresItsKeys) {
  auto warehouse = star("order", "1", {{"the \"id\"", "a"}, {"1", ""}});
  warehouse.facts[0].name = "sales";
  write_warehouse(warehouse, dictionary, folder.path() / "x.sqlite", {}, sqlite_format());
  const auto tables = bare_tables(folder.path() / "x.sqlite");
  ASSERT_EQ(tables.size(), 2);
  EXPECT_THAT(tables[0].primary_key, ElementsAre("the \"id\""));
  EXPECT_THAT(tables[1].foreign_keys, ElementsAre(ForeignKey{{"key"}, "order", {"the \"id\""}}));
  Database written(folder.path() / "x.sqlite", Database::Access::read);
  EXPECT_THAT(written.first_column("SELECT a IS NULL FROM \"order\""), ElementsAre("1"));
}

TEST_F(Writing, TablesAndViewsOfADatabaseAreRead) {
  const auto file = database(R"(CREATE TABLE City (ID INTEGER PRIMARY KEY, a REAL, b);
    INSERT INTO City VALUES (1, 0.1, x'00ff'), (2, 2.0, NULL), (3, 0.30000000000000004, ' NULL');
    CREATE TABLE sale (city REFERENCES CITY);
    CREATE VIEW few AS SELECT id FROM City WHERE id = 2;)");
  const auto table = [&](const std::string& value) {
    const Source source =
        read(R"("dimensions": [{"name": "city", "id": "id", "table": )" + value + "}]");
    return grid_of(source.warehouse.dimensions[0].table, dictionary);
  };
  EXPECT_EQ(table(R"("shop.db")"), (TextRows{{"id", "a", "b"},
                                             {"1", "0.1", "00FF"},
                                             {"2", "2", ""},
                                             {"3", "0.30000000000000004", " NULL"}}));
  EXPECT_EQ(table(R"({"file": "shop.db", "table": "few"})"), (TextRows{{"id"}, {"2"}}));
  EXPECT_REFUSED(table(R"({"file": "shop.db", "table": "sales"})"), "Did you mean 'sale'?");
  EXPECT_THAT(bare_tables(file)[1].foreign_keys, ElementsAre(ForeignKey{{"city"}, "City", {"ID"}}));
  EXPECT_REFUSED(read_warehouse(file, dictionary, purpose), "starmerge init");
  folder.write("shop.db", folder.read("shop.db").substr(0, 5000));
  EXPECT_REFUSED(table(R"("shop.db")"), "shop.db", "SQLite cannot read it");
}

TEST_F(Writing, AnEndlessViewIsRefused) {
  database(
      "CREATE VIEW d AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id FROM n) "
      "SELECT id FROM n WHERE id < 0");
  EXPECT_REFUSED(read(R"("dimensions": [{"name": "d", "id": "id", "table": "shop.db"}])"),
                 "far more work");
}

}  // namespace
}  // namespace starmerge
