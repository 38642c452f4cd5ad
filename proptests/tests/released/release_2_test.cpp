#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/tables/sqlite/database.hpp"

namespace starmerge {
namespace {

/// release-2/ holds what starmerge's second release wrote: results of the example, a dump of the
/// schema `released`, and a matching file with its inputs and result. Never write these files anew.
class Release2 : public WithEngines {
 protected:
  Release2() { restore(); }

  void restore() {
    using enum std::filesystem::copy_options;
    copy(std::filesystem::path(STARMERGE_SOURCE_DIR "/proptests/tests/released/release-2"),
         folder.path(), recursive | overwrite_existing);
  }

  void expect_opens_whole_and_is_replaced(const std::string& result) {
    EXPECT_EQ(run("check north south --exact " + result), 0) << out << err;
    EXPECT_EQ(run("merge north south --force -o " + result), 0) << err;
  }

  void expect_spared(const std::string& result, const std::string& before = "") {
    EXPECT_EQ(run("merge north south --force -o " + result, before), 2) << before;
    EXPECT_THAT(err, testing::AllOf(HasSubstr("not just a starmerge result"), HasSubstr("'Sales")));
  }
};

TEST_F(Release2, WarehousesOpenWholeAndMayBeReplaced) {
  for (const char* result : {"csv", "merged.sqlite"}) expect_opens_whole_and_is_replaced(result);
}

TEST_F(Release2, ForceSparesATableThatIsNotAsTheSummarySays) {
  for (const char* change :
       {"echo C1,P1,1,, >> csv/Sales.csv;", "sed -i 's/$/,note/' csv/Sales.csv;",
        "touch -d '1 hour' csv/Sales.csv;"}) {
    expect_spared("csv", change);
    restore();
  }
  expect_spared(
      "parquet",
      "cd parquet; mv Sales.parquet a; mkdir Sales.parquet; mv a Sales.parquet/part-mine.parquet; cd ..;");
  Database(folder.path() / "merged.sqlite", Database::Access::create)
      .execute("DROP TABLE Sales; CREATE TABLE Sales (note)");
  expect_spared("merged.sqlite");
}

TEST_F(Release2, AMatchingFileGivesTheSameTables) {
  const std::string inputs = "matched/left matched/right --matching matched/matching.json";
  EXPECT_EQ(run("check " + inputs + " --exact matched/merged"), 0) << out << err;
  ASSERT_EQ(run("merge " + inputs + " -o again"), 0) << err;
  EXPECT_EQ(folder.read("again/dim_tree.csv"), folder.read("matched/merged/dim_tree.csv"));
}

TEST_F(Release2, AScorecardIsDrawn) {
  ASSERT_EQ(run("scorecard scorecard.json -o page.html"), 0) << err;
  EXPECT_THAT(folder.read("page.html"),
              testing::AllOf(HasSubstr("release-2"), HasSubstr("donors-disagree")));
}

using OnEnginesRelease2 = Release2;

TEST_F(OnEnginesRelease2, ParquetOpensWholeAndMayBeReplaced) {
  expect_opens_whole_and_is_replaced("parquet");
}

TEST_F(OnEnginesRelease2, ASchemaOpensWholeAndMayBeReplacedUnlessItHasChanged) {
  const auto load = [&] {
    sql({"DROP SCHEMA IF EXISTS released CASCADE"});
    return run("--version", "psql -Xq -v ON_ERROR_STOP=1 -f schema.sql " + database() + " &&");
  };
  ASSERT_EQ(load(), 0) << err;
  sql({R"(DELETE FROM released."Sales" WHERE customer = 'C1')"});
  expect_spared(schema("released"));
  ASSERT_EQ(load(), 0) << err;
  expect_opens_whole_and_is_replaced(schema("released"));
}

}  // namespace
}  // namespace starmerge
