#include "tools/support/system/staged_output.hpp"

#include <csignal>

#include <sched.h>
#include <sys/mount.h>
#include <sys/resource.h>
#include <unistd.h>

#include "proptests/tests/helpers/reading.hpp"
#include "proptests/tests/support/system/forked.hpp"
#include "tools/tables/result_folder.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;

class Staging : public testing::Test {
 protected:
  Warehouse<Code> holding(const std::string& id) {
    return {"W", {dimension_of("D", {{"id"}, {id}}, dictionary)}};
  }

  void write_result(const std::string& id, bool force = false) {
    StagedOutput output(out, csv_format().output, force);
    write_warehouse(holding(id), dictionary, output.path());
    seal_folder(output.path());
    output.commit();
  }

  void write_database(const std::string& id, bool force = false) {
    StagedOutput output(out, sqlite_format().output, force);
    write_warehouse(holding(id), dictionary, output.path(), {}, sqlite_format());
    output.commit();
  }

  std::string id_in_result() {
    const Source source = read_warehouse(out, dictionary, Purpose::input);
    return dictionary.text(source.warehouse.dimensions[0].table["id"][0]);
  }

  std::vector<std::string> entries() const {
    std::vector<std::string> names;
    for (const auto& entry : fs::directory_iterator(folder.path()))
      names.push_back(entry.path().filename());
    return names;
  }

  int status_after_signal_in_mid_write(int signal) {
    return status_of_child([&] {
      std::signal(signal, SIG_DFL);
      const StagedOutput output(out, csv_format().output, true);
      write_warehouse(holding("new"), dictionary, output.path() / "left");
      return std::raise(signal) != 0;
    });
  }

  /// Runs `act` in a child that has mounts of its own. Gives nothing if `mounts` cannot make them.
  static std::optional<bool> with_mounts(const std::function<bool()>& mounts,
                                         const std::function<bool()>& act) {
    constexpr int cannot_mount = 77;
    const int status = status_of_child([&] {
      if (unshare(CLONE_NEWNS) != 0 ||
          mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) != 0 || !mounts())
        _exit(cannot_mount);
      return act();
    });
    if (testing::ExitedWithCode(cannot_mount)(status)) return std::nullopt;
    return status == 0;
  }

  static bool mount_memory(const fs::path& place) {
    create_directory(place);
    return mount("none", place.c_str(), "tmpfs", 0, nullptr) == 0;
  }

  ScratchFolder folder;
  fs::path out = folder.path() / "out";
  Dictionary dictionary;
};

TEST_F(Staging, NothingShowsWithoutACommit) {
  {
    const StagedOutput output(folder.path() / "new/parent/out/", csv_format().output, false);
    write_file(output.path() / "summary.json", "{}");
    EXPECT_FALSE(exists(folder.path() / "new/parent/out"));
  }
  EXPECT_THAT(entries(), ElementsAre());
}

TEST_F(Staging, OnlyForceReplacesAResult) {
  create_directory(out);
  write_result("old");
  EXPECT_REFUSED(write_result("new"), "exists already", "--force");
  write_result("new", true);
  EXPECT_EQ(id_in_result(), "new");
  EXPECT_THAT(entries(), ElementsAre("out"));
}

TEST_F(Staging, ForceSparesWhatStarmergeDidNotWrite) {
  write_result("old");
  StagedOutput late(out, csv_format().output, true);
  folder.write("out/notes.csv", "mine");
  EXPECT_REFUSED(late.commit(), "'notes.csv'");
  EXPECT_REFUSED(write_result("new", true), "'notes.csv'");
  remove(out / "notes.csv");
  folder.write("out/warehouse.json", R"({"format": 1, "dimensions": [{"table": "D.csv"}]})");
  EXPECT_REFUSED(write_result("new", true), "'warehouse.json' has changed");
  remove(out / "checksums.json");
  EXPECT_REFUSED(write_result("new", true), "no checksums");
  out = folder.write("file", "mine");
  EXPECT_REFUSED(write_result("new", true), "no folder");
  EXPECT_REFUSED(write_database("new", true), "did not write it");
  EXPECT_EQ(folder.read("file"), "mine");
}

TEST_F(Staging, ForceReplacesAGeneratedPair) {
  for (const char* side : {"left", "right"})
    write_warehouse(holding("old"), dictionary, out / side);
  seal_folder(out);
  folder.write("out/left/notes", "mine");
  EXPECT_REFUSED(write_result("new", true), "'left/notes'");
  remove(out / "left/notes");
  EXPECT_REFUSED(StagedOutput(out / "left", csv_format().output, true), "no checksums");
  write_result("new", true);
  EXPECT_FALSE(exists(out / "left"));
}

TEST_F(Staging, ForceReplacesADatabaseUnlessItHasGrown) {
  write_database("old");
  EXPECT_REFUSED(write_database("new"), "--force");
  write_database("new", true);
  Database(out, Database::Access::create).execute("CREATE TABLE mine (x)");
  EXPECT_REFUSED(write_database("newer", true), "'mine'");
  EXPECT_EQ(id_in_result(), "new");
}

TEST_F(Staging, ForceKeepsModes) {
  write_result("a");
  const auto own = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(out / "D.csv", own);
  fs::permissions(out, fs::perms::owner_all);
  write_result("b", true);
  EXPECT_EQ(fs::status(out / "D.csv").permissions(), own);
  EXPECT_EQ(fs::status(out).permissions(), fs::perms::owner_all);
}

TEST_F(Staging, AFolderThatCannotBeRenamedIsFilled) {
  fs::create_directory(out);
  fs::permissions(out, fs::perms::all);
  fs::permissions(folder.path(), fs::perms{0555});
  const int status = status_of_child([&] {
    // Permissions do not bind root.
    if (geteuid() == 0 && setuid(65534) != 0) return false;
    write_result("a");
    write_result("b", true);
    return true;
  });
  fs::permissions(folder.path(), fs::perms::owner_all);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(id_in_result(), "b");
}

TEST_F(Staging, AMountPointIsFilled) {
  const auto holds = with_mounts([&] { return mount_memory(out); },
                                 [&] {
                                   write_result("a");
                                   write_result("b", true);
                                   return id_in_result() == "b";
                                 });
  if (!holds) GTEST_SKIP() << "this process may not mount";
  EXPECT_TRUE(*holds);
  EXPECT_THAT(entries(), ElementsAre("out"));
}

TEST_F(Staging, ForceReplacesAResultInTheLowerLayerOfAnOverlay) {
  const fs::path lower = folder.path() / "lower";
  const fs::path top = folder.path() / "top";
  const fs::path both = folder.path() / "both";
  out = lower / "out";
  write_result("old");
  const std::string layers = "redirect_dir=off,lowerdir=" + lower.string() +
                             ",upperdir=" + (top / "upper").string() +
                             ",workdir=" + (top / "work").string();
  const auto holds = with_mounts(
      [&] {
        return mount_memory(top) && create_directory(top / "upper") &&
               create_directory(top / "work") && create_directory(both) &&
               mount("none", both.c_str(), "overlay", 0, layers.c_str()) == 0;
      },
      [&] {
        out = both / "out";
        write_result("new", true);
        return id_in_result() == "new";
      });
  if (!holds) GTEST_SKIP() << "this process may not mount";
  EXPECT_TRUE(*holds);
  EXPECT_EQ(id_in_result(), "old");
}

TEST_F(Staging, AStaleLogIsNeverReplayedIntoADatabase) {
  folder.write(out.string() + "-wal", "of an earlier database");
  EXPECT_REFUSED(write_database("a"), "-wal");
  EXPECT_FALSE(exists(out));
}

TEST_F(Staging, ForceReplacesAClosedDatabaseInWalMode) {
  write_database("a");
  Database(out, Database::Access::create).execute("pragma journal_mode = wal");
  write_database("b", true);
  EXPECT_EQ(id_in_result(), "b");
  EXPECT_EQ(entries().size(), 1U);
}

TEST_F(Staging, AnInputIsNeverOverwritten) {
  write_result("old");
  create_directory_symlink(out, folder.path() / "link");
  create_symlink(out / "D.csv", folder.path() / "table.csv");
  for (const char* target : {"out", "link", "link/", "out/../out/."}) {
    for (const char* input : {"out", "out/D.csv", "link/D.csv", "table.csv"}) {
      EXPECT_REFUSED(
          StagedOutput(folder.path() / target, csv_format().output, true, {folder.path() / input}),
          "overwrite the input");
    }
  }
  const StagedOutput output(out, csv_format().output, true, {folder.path()});
  EXPECT_REFUSED(output.protect({out / "D.csv"}), "overwrite the input");
}

TEST_F(Staging, ASignalLeavesTheEarlierResultAndNothingElse) {
  write_result("old");
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    EXPECT_TRUE(testing::KilledBySignal(signal)(status_after_signal_in_mid_write(signal)));
    EXPECT_EQ(id_in_result(), "old");
    EXPECT_THAT(entries(), ElementsAre("out"));
  }
}

TEST_F(Staging, TheNextRunClearsWhatAKillLeftButNotWhatIsInUse) {
  write_result("old");
  const StagedOutput in_use(folder.path() / "other", csv_format().output, false);
  EXPECT_TRUE(testing::KilledBySignal(SIGKILL)(status_after_signal_in_mid_write(SIGKILL)));
  EXPECT_EQ(id_in_result(), "old");
  EXPECT_EQ(entries().size(), 3);
  write_result("new", true);
  EXPECT_EQ(entries().size(), 2);
  EXPECT_TRUE(exists(in_use.path()));
}

TEST_F(Staging, AFullDiskLeavesTheEarlierResult) {
  for (const OutputKind& kind : {csv_format().output, sqlite_format().output}) {
    const auto write = [&](const std::string& id) {
      kind.is_folder ? write_result(id, true) : write_database(id, true);
    };
    write("old");
    EXPECT_EQ(0, status_of_child([&] {
                const rlimit small{50'000, 50'000};
                std::signal(SIGXFSZ, SIG_IGN);
                setrlimit(RLIMIT_FSIZE, &small);
                const std::string message = refusal_of([&] { write(std::string(100'000, 'x')); });
                return message.starts_with(out.string()) &&
                       message.find("cannot be written") != std::string::npos;
              }));
    EXPECT_EQ(id_in_result(), "old");
    EXPECT_THAT(entries(), ElementsAre("out"));
    remove_all(out);
  }
}

TEST(FileWriters, AnErrorInTheLastBufferIsNotLost) {
  FileWriter full("/dev/full");
  full.write("x");
  EXPECT_REFUSED(full.close(), "No space left", "Free some space");
}

TEST_F(Staging, AnUnwritableFolderIsRefusedBeforeAnyWork) {
  permissions(folder.path(), fs::perms(0555));
  EXPECT_EQ(0, status_of_child([&] {
              // Permissions do not bind root.
              constexpr uid_t nobody = 65534;
              if (geteuid() == 0 && setuid(nobody) != 0) return false;
              return refusal_of([&] {
                       StagedOutput(out, csv_format().output, false);
                     }).find("Permission denied") != std::string::npos;
            }));
  permissions(folder.path(), fs::perms::owner_all);
  EXPECT_THAT(entries(), ElementsAre());
}

}  // namespace
}  // namespace starmerge
