#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/tables/sqlite/database.hpp"

namespace starmerge {
namespace {

/// Each of these folders holds what that release wrote. Never write their files anew.
class EarlierRelease : public WithEngines {
 protected:
  explicit EarlierRelease(const std::string& name) {
    copy(std::filesystem::path(STARMERGE_SOURCE_DIR "/proptests/tests/released") / name,
         folder.path(), std::filesystem::copy_options::recursive);
  }

  /// For a result of the example.
  void expect_opens_whole(const std::string& result) {
    EXPECT_EQ(run("check north south --exact --no-cautious " + result), 0) << out << err;
    ASSERT_EQ(run("merge " + result + " south -o again --force --format csv"), 0) << err;
    EXPECT_THAT(folder.read("again/Customer.csv"), HasSubstr("\nC6,Lyon,Rhône-Alpes,France,"));
    EXPECT_THAT(folder.read("again/completions.jsonl"), HasSubstr("C6"));
  }

  void expect_spared_for_lack_of_checksums(const std::string& result) {
    EXPECT_EQ(run("merge north south --force -o " + result), 2);
    EXPECT_THAT(err, HasSubstr("it has no checksums"));
  }
};

/// Results of the example, a dump of the schema `released`, a scorecard, and a matching file with
/// its inputs and result.
class Release2 : public EarlierRelease {
 protected:
  Release2() : EarlierRelease("release-2") {}
};

TEST_F(Release2, WarehousesOpenWholeAndAreNeverReplaced) {
  for (const char* result : {"csv", "merged.sqlite"}) {
    expect_opens_whole(result);
    expect_spared_for_lack_of_checksums(result);
  }
}

TEST_F(Release2, AMatchingFileGivesTheSameTables) {
  const std::string inputs = "matched/left matched/right --matching matched/matching.json";
  EXPECT_EQ(run("check " + inputs + " --no-cautious --exact matched/merged"), 0) << out << err;
  ASSERT_EQ(run("merge " + inputs + " -o again"), 0) << err;
  EXPECT_EQ(without_sources("again/dim_tree.csv"), folder.read("matched/merged/dim_tree.csv"));
}

TEST_F(Release2, AScorecardIsDrawn) {
  ASSERT_EQ(run("scorecard scorecard.json -o page.html"), 0) << err;
  EXPECT_THAT(folder.read("page.html"),
              testing::AllOf(HasSubstr("release-2"), HasSubstr("donors-disagree")));
}

using OnEnginesRelease2 = Release2;

TEST_F(OnEnginesRelease2, ParquetOpensWhole) { expect_opens_whole("parquet"); }

TEST_F(OnEnginesRelease2, ASchemaOpensWholeAndIsNeverReplaced) {
  sql({"DROP SCHEMA IF EXISTS released CASCADE"});
  ASSERT_EQ(run("--version", "psql -Xq -v ON_ERROR_STOP=1 -f schema.sql " + database() + " &&"), 0)
      << err;
  expect_opens_whole(schema("released"));
  expect_spared_for_lack_of_checksums(schema("released"));
}

/// Results of the example, and three shops with their matching file and their result.
class Release3 : public EarlierRelease {
 protected:
  Release3() : EarlierRelease("release-3") {}
};

TEST_F(Release3, WarehousesOpenWholeAndMayBeReplaced) {
  for (const std::string result : {"csv", "merged.sqlite"}) {
    expect_opens_whole(result);
    EXPECT_EQ(run("merge north south --force -o " + result), 0) << err;
  }
}

TEST_F(Release3, AMatchingFileGivesTheSameTables) {
  const std::string inputs = "shops/a shops/b shops/c --matching shops/matching.json";
  EXPECT_EQ(run("check " + inputs + " --exact shops/merged"), 0) << out << err;
  ASSERT_EQ(run("merge " + inputs + " -o again"), 0) << err;
  for (const std::string table : {"/Client.csv", "/Sales.csv"})
    EXPECT_EQ(without_sources("again" + table), folder.read("shops/merged" + table));
}

TEST_F(Release3, AResultKnowsItsInputsAgain) {
  // The client without a mail address has only its earlier id to go by.
  std::filesystem::copy(folder.path() / "shops/b", folder.path() / "b");
  edit("b/warehouse.json", R"("business_key": "mail",)", "");
  ASSERT_EQ(run("merge shops/merged b -o again"), 0) << err;
  EXPECT_EQ(without_sources("again/Sales.csv"), folder.read("shops/merged/Sales.csv"));
  EXPECT_THAT(folder.read("again/starmerge_ids.csv"), HasSubstr("\nClient,2,1,c\n"));
}

using OnEnginesRelease3 = Release3;

TEST_F(OnEnginesRelease3, ParquetOpensWhole) { expect_opens_whole("parquet"); }

}  // namespace
}  // namespace starmerge
