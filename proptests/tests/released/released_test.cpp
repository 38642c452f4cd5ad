#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

/// format-1/ holds what starmerge 1.0 wrote for the example. Never write these files anew.
class Released : public Program {
 protected:
  Released() {
    copy(std::filesystem::path(STARMERGE_SOURCE_DIR "/proptests/tests/released/format-1"),
         folder.path(), std::filesystem::copy_options::recursive);
  }
};

TEST_F(Released, WarehousesOpenWholeAndAreNeverReplaced) {
  for (const std::string result : {"merged", "merged.sqlite"}) {
    EXPECT_EQ(run("check north south --exact --no-cautious " + result), 0) << out << err;
    EXPECT_EQ(run("merge " + result + " south -o again --force"), 0) << err;
    EXPECT_EQ(run("merge north south --force -o " + result), 2);
    EXPECT_THAT(err, testing::HasSubstr("it has no checksums"));
  }
}

TEST_F(Released, AMatchingFileGivesTheSameResult) {
  edit("south/customer.csv", "city", "town");
  edit("south/warehouse.json", "city", "town");
  EXPECT_EQ(run("check north south merged --exact --matching exact"), 1) << out << err;
  EXPECT_EQ(run("check north south merged --exact --no-cautious --matching matching.json"), 0)
      << out << err;
}

TEST_F(Released, ACounterexampleRunsAsAFixture) {
  const std::string conform =
      "conform counterexample.json --json -- '" STARMERGE_PROGRAM "' adapter";
  EXPECT_EQ(run(conform), 0) << out << err;
  EXPECT_EQ(printed_json()["passed"], 1);
  EXPECT_EQ(run(conform + " --variant no-pruning"), 1) << out << err;
}

}  // namespace
}  // namespace starmerge
