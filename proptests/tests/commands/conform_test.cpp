#include <fstream>
#include <thread>

#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

class Conform : public Program {
 protected:
  static inline const std::string reference = " -- '" STARMERGE_PROGRAM "' adapter";
  static inline const std::string python =
      " -- /usr/bin/python3 -S -X pycache_prefix=cache '" STARMERGE_SOURCE_DIR
      "/tools/python/adapter.py'";

  /// What becomes of one case under a shell script.
  std::string status_under(const std::string& script, const std::string& timeout = "10") {
    folder.write("adapter.sh", script);
    EXPECT_EQ(run("conform --run rulings/donors-disagree --json --timeout " + timeout +
                  " -- sh adapter.sh"),
              1);
    return printed_json()["cases"][0]["status"];
  }
};

TEST_F(Conform, ThePythonImplementationPassesEveryFixture) {
  EXPECT_EQ(run("conform --json" + python), 0) << out;
  EXPECT_EQ(printed_json()["skipped"], 0);
}

TEST_F(Conform, KeepsTheOutcomesApart) {
  EXPECT_EQ(status_under("exit 2"), "failed");
  EXPECT_EQ(status_under(R"(echo '{"format": 1, "dimensions": []}')"), "failed");
  EXPECT_EQ(status_under("exit 4"), "skipped");
  EXPECT_EQ(status_under("exit 1"), "crashed");
  EXPECT_EQ(status_under("kill -9 $$"), "crashed");
  EXPECT_EQ(status_under("echo garbage"), "crashed");
  EXPECT_EQ(status_under("yes"), "crashed");
  EXPECT_EQ(status_under("yes >&2"), "crashed");
  EXPECT_EQ(run("conform -- ./no-such-program"), 2);
  EXPECT_EQ(run("conform"), 2);
}

TEST_F(Conform, StopsAHangingCommandWithItsChildren) {
  for (const std::string child : {"sleep 60", "setsid sleep 60"}) {
    EXPECT_EQ(status_under(child + " & printf $! > child; wait", "1"), "timed_out");
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    std::string state;
    std::ifstream("/proc/" + folder.read("child") + "/stat") >> state >> state >> state;
    EXPECT_THAT(state, testing::AnyOf("", "Z")) << child;
  }
}

TEST_F(Conform, AllowsKnownFailuresAndWritesJunit) {
  const std::string faulty =
      " --run 'rulings/donors-*'" + reference + " --variant first-donor-wins";
  EXPECT_EQ(run("conform --junit junit.xml" + faulty), 1);
  EXPECT_THAT(folder.read("junit.xml"), testing::HasSubstr("<failure message=\"broke the law"));
  folder.write("known", "# as printed\nrulings/donors-*\n");
  EXPECT_EQ(run("conform --known-failures known --run rulings/opposite-orders" + faulty), 0) << out;
  EXPECT_EQ(run("conform --skip '*'" + reference), 1);
}

TEST_F(Conform, AcceptsALawfulResultOnlyOnRequest) {
  const std::string lawful =
      " --run rulings/customer-example" + reference + " --variant partial-completion";
  EXPECT_EQ(run("conform" + lawful), 1);
  EXPECT_EQ(run("conform --laws-only" + lawful), 0) << out;
}

TEST_F(Conform, RunsWhatFuzzSaved) {
  const std::string faulty = reference + " --variant no-pruning";
  EXPECT_EQ(run("fuzz --seed 1 --report why" + faulty), 1);
  EXPECT_THAT(out, testing::HasSubstr("starmerge fuzz --seed 1 --cases "));
  EXPECT_EQ(run("conform why/counterexample.json" + faulty), 1);
  EXPECT_EQ(run("conform why/counterexample.json" + reference), 0);
  EXPECT_EQ(run("fuzz --seed 1 --cases 30 --extensions" + python), 0) << out;
}

}  // namespace
}  // namespace starmerge
