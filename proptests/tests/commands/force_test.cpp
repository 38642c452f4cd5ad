#include <sys/stat.h>
#include <unistd.h>

#include "proptests/tests/commands/program.hpp"
#include "tools/tables/sqlite/database.hpp"

namespace starmerge {
namespace {

using Force = Program;

TEST_F(Force, SparesAFolderInWhichAnythingWasChanged) {
  for (const char* change :
       {"sed -i s/C1/C9/ out/Sales.csv", "echo >> out/report.html", "mkdir out/mine",
        "sed -i s/North/Nurth/ out/warehouse.json", "touch out/merge.sql", "touch out/.notes",
        "mv out/Sales.csv kept.csv && ln -s ../kept.csv out/Sales.csv"}) {
    ASSERT_EQ(run("merge north south -o out", "rm -rf out;"), 0) << err;
    EXPECT_EQ(run("merge north south -o out --force", std::string(change) + " &&"), 2) << change;
    EXPECT_THAT(err, testing::HasSubstr("is not just a starmerge result"));
  }
}

TEST_F(Force, ReplacesACopyOrARestOfAResult) {
  ASSERT_EQ(run("merge north south -o out"), 0) << err;
  EXPECT_EQ(run("merge north south -o copy --force", "cp -r out copy && rm copy/report.html &&"), 0)
      << err;
}

TEST_F(Force, SparesADatabaseInWhichAnythingWasChanged) {
  for (const char* change :
       {"UPDATE Sales SET units = 9 WHERE rowid = 1", "ALTER TABLE Product ADD note",
        "DROP TABLE Sales; CREATE TABLE Sales (note)",
        "DELETE FROM starmerge_reports WHERE rowid = 1",
        "CREATE TRIGGER Sales AFTER INSERT ON Product BEGIN SELECT 1; END", "ANALYZE; VACUUM"}) {
    ASSERT_EQ(run("merge north south -o out.db", "rm -f out.db;"), 0) << err;
    Database(folder.path() / "out.db", Database::Access::create).execute(change);
    const bool is_harmless = std::string_view(change).starts_with("ANALYZE");
    EXPECT_EQ(run("merge north south -o out.db --force"), is_harmless ? 0 : 2) << change << err;
  }
}

TEST_F(Force, FilesGetTheGroupOfAPreparedFolder) {
  constexpr gid_t other = 65534;
  const std::filesystem::path prepared = folder.path() / "out";
  create_directory(prepared);
  if (chown(prepared.c_str(), getuid(), other) != 0) GTEST_SKIP() << "this user has one group";
  chmod(prepared.c_str(), 02770);
  ASSERT_EQ(run("merge north south -o out"), 0) << err;
  for (const auto& entry : std::filesystem::directory_iterator(prepared)) {
    struct stat status{};
    stat(entry.path().c_str(), &status);
    EXPECT_EQ(status.st_gid, other) << entry;
  }
}

}  // namespace
}  // namespace starmerge
