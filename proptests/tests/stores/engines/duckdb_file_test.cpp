#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

class OnEnginesDuckdbFile : public WithEngines {
 protected:
  void SetUp() override {
    shops("l");
    shops("r");
    fact("l", "Sales", "shop>Shop #slip price | S1 007 9.50 | S1 7 138.00");
    fact("r", "Sales", "shop>Shop #slip price | S1 x 99.60");
    ASSERT_EQ(run("merge l r -o out.duckdb"), 0) << err;
  }

  std::string in_file(const std::string& statement, const std::string& file = "out.duckdb") {
    return python(fmt::format(
        "import duckdb\nwith duckdb.connect('{}') as db: print(db.execute(\"{}\").fetchall())",
        file, statement));
  }
};

TEST_F(OnEnginesDuckdbFile, IsTypedHasItsKeysAndOpensAgain) {
  EXPECT_THAT(in_file("SELECT max(price), min(slip) FROM Sales"),
              HasSubstr("(Decimal('138.00'), '007')"));
  EXPECT_THAT(in_file("SELECT constraint_type FROM duckdb_constraints()"),
              testing::AllOf(HasSubstr("PRIMARY KEY"), HasSubstr("FOREIGN KEY")));
  EXPECT_EQ(run("check l r out.duckdb --exact"), 0) << out << err;
  ASSERT_EQ(run("merge out.duckdb r -o again --engine duckdb"), 0) << err;
  EXPECT_THAT(folder.read("again/starmerge_ids.csv"), HasSubstr(",l\n"));
  ASSERT_EQ(run("init out.duckdb -o bare.json"), 0) << err;
  EXPECT_THAT(out, HasSubstr("shop → Shop"));
}

TEST_F(OnEnginesDuckdbFile, IsReplacedOnlyAsItWasWritten) {
  EXPECT_EQ(run("merge l r -o out.duckdb"), 2);
  EXPECT_EQ(run("merge l r -o out.duckdb --force"), 0) << err;
  for (const char* edit :
       {"UPDATE Sales SET price = 1", "CREATE TABLE mine (a INT)", "CREATE VIEW mine AS SELECT 1",
        "CREATE MACRO mine() AS 1", "CREATE SCHEMA mine", "COMMENT ON TABLE Sales IS 'mine'"}) {
    copy_file(folder.path() / "out.duckdb", folder.path() / "edited.duckdb",
              std::filesystem::copy_options::overwrite_existing);
    in_file(edit, "edited.duckdb");
    EXPECT_EQ(run("merge l r -o edited.duckdb --force"), 2) << edit;
  }
}

}  // namespace
}  // namespace starmerge
