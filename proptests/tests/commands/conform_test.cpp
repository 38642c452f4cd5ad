#include <fstream>
#include <thread>

#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

class Conform : public Program {
 protected:
  /// With few of the fixtures, since reading them all takes seconds under the sanitizers.
  static inline const std::string conform = [] {
    std::string words = "conform ";
    for (const char* folder : {"algorithms", "invalid", "paper", "rulings"})
      words += std::string("'" STARMERGE_SOURCE_DIR "/fixtures/cases/") + folder + "' ";
    return words;
  }();
  static inline const std::string reference = " -- '" STARMERGE_PROGRAM "' adapter";
  static inline const std::string python =
      " -- /usr/bin/python3 -S -X pycache_prefix=cache '" STARMERGE_SOURCE_DIR
      "/tools/python/adapter.py'";

  /// What becomes of one case under a shell script.
  std::string status_under(const std::string& script, const std::string& timeout = "10") {
    folder.write("adapter.sh", script);
    EXPECT_EQ(run(conform + "--run rulings/donors-disagree --json --timeout " + timeout +
                  " -- sh adapter.sh"),
              1);
    return printed_json()["cases"][0]["status"];
  }
};

TEST_F(Conform, TheReferenceAndThePythonImplementationPassEveryFixture) {
#ifdef __SANITIZE_ADDRESS__
  // The rest would take minutes, and runs in the build without sanitizers.
  const std::string chosen = " --run 'paper/*' --run '*/long' --run 'limits/exponent/*'";
#else
  const std::string chosen;
#endif
  for (const std::string& command : {reference, python}) {
    EXPECT_EQ(run("conform --json --long-lived --timeout 60" + chosen + command + " --long-lived"),
              0)
        << out;
    EXPECT_EQ(printed_json()["skipped"], 0);
    EXPECT_EQ(printed_json()["conformance"], chosen.empty() ? "full" : "partial");
  }
  EXPECT_EQ(run(conform + "--run 'algorithms/parameters-*' --run paper/star" + python), 0) << out;
}

TEST_F(Conform, RestartsALongLivedCommandAfterACrashOrATimeOut) {
  folder.write("adapter.sh", R"(printf x >> starts
    case $(cat starts) in
      x) read a; exit 2;;
      xx) sleep 60;;
      xxx) read a; printf '{}\n{}\n';;
      *) while read a; do echo '{"skipped": "later"}'; done; printf ' left' >> starts;;
    esac)");
  EXPECT_EQ(run(conform + "--long-lived -j 1 --timeout 2 --json --run 'paper/*' -- sh adapter.sh"),
            1);
  const Json result = printed_json();
  EXPECT_EQ(result["cases"][0]["reason"], "exited with 2 in place of a reply");
  EXPECT_EQ(result["cases"][1]["status"], "timed_out");
  EXPECT_EQ(result["cases"][2]["reason"], "printed no valid reply");
  EXPECT_EQ(result["skipped"], 6);
  EXPECT_EQ(folder.read("starts"), "xxxx left");
}

TEST_F(Conform, CountsARefusalOnlyFromOneThatAcceptsSomething) {
  const std::string refusals = conform + "--run 'invalid/n*' --run algorithms/parameters-cycle";
  EXPECT_EQ(run(refusals + reference), 0) << out;
  EXPECT_EQ(run(refusals + " -- sh -c 'exit 2'"), 1);
  EXPECT_THAT(out, testing::HasSubstr("\n0 passed, 5 failed"));
}

TEST_F(Conform, GivesScorecardsThatCanBeCompared) {
  const std::string some = conform + "--json --run section:7.2 --run rulings/donors-disagree";
  EXPECT_EQ(run(some + " --name '<Ours>'" + reference), 0);
  const Json ours = printed_json();
  folder.write("ours.json", out);
  EXPECT_EQ(ours["conformance"], "partial");
  EXPECT_EQ(ours["sections"].size(), 2U);
  EXPECT_EQ(run(conform + "--json --run rulings/donors-disagree" + reference +
                " --variant first-donor-wins"),
            1);
  folder.write("paper.json", out);
  EXPECT_EQ(printed_json()["suite"], ours["suite"]);
  EXPECT_EQ(printed_json()["cases"][0]["counterexample"]["diagnosis"]["section"], "7");
  folder.write("released.json",
               R"({"conforms": true, "cases": [{"id": "a", "status": "passed"}]})");

  EXPECT_EQ(run("scorecard ours.json paper.json released.json -o new/page.html"), 0) << err;
  for (const char* part :
       {"&lt;Ours&gt;", "Failing: 0 of", "7.1 Offers", "✗ broke the law", "not all of one suite"}) {
    EXPECT_THAT(folder.read("new/page.html"), testing::HasSubstr(part));
  }
  EXPECT_EQ(run("scorecard ours.json -o new/page.html"), 0);
  EXPECT_EQ(run("scorecard ours.json -o paper.json"), 2);
  EXPECT_EQ(run("scorecard north/warehouse.json -o page.html"), 2);
}

TEST_F(Conform, SettlesTheJunitFileBeforeItRunsAndKeepsNamesApart) {
  for (const char* name : {"a-b.json", "A_b.json"}) {
    folder.write(
        name,
        R"({"operation": "merge_parameters", "dependencies": [], "expected": {"hierarchies": []}})");
  }
  EXPECT_EQ(run("conform a-b.json --junit north -- touch ran"), 2);
  EXPECT_FALSE(exists("ran"));
  EXPECT_EQ(run("conform a-b.json A_b.json --name mine --junit new/junit.xml" + reference), 0);
  EXPECT_THAT(folder.read("new/junit.xml"),
              testing::HasSubstr(R"x(classname="starmerge.mine" name="A_b (2)")x"));
}

TEST_F(Conform, SavesAFailureWithItsOperation) {
  EXPECT_EQ(run(conform + "--run paper/dimensions-with-two-ids --report why -- false"), 1);
  EXPECT_EQ(run("conform why/counterexample.json" + reference), 0) << out;
}

TEST_F(Conform, RefusesNumbersThatAreNoneAlsoInJson) {
  for (const std::string arguments :
       {"fuzz --seed 99999999999999999999999", "fuzz --timeout nan", "conform --jobs 0x2",
        "generate star -o pair --scale nan", "merge north south -o out --on-conflict nope"}) {
    EXPECT_EQ(run(arguments + " --json -- true"), 2) << arguments;
    EXPECT_THAT(printed_json()["error"].value("problem", ""),
                testing::HasSubstr(arguments.substr(arguments.rfind(' ') + 1)));
  }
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
  EXPECT_EQ(run(conform + "-- ./no-such-program"), 2);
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
  EXPECT_EQ(run(conform + "--junit junit.xml" + faulty), 1);
  EXPECT_THAT(folder.read("junit.xml"),
              testing::HasSubstr("<failure message=\"broke the law completed-supported"));
  folder.write("known", "# as printed\nrulings/donors-*\n");
  EXPECT_EQ(run(conform + "--known-failures known --run rulings/opposite-orders" + faulty), 0)
      << out;
  EXPECT_EQ(run(conform + "--skip '*'" + reference), 1);
}

TEST_F(Conform, JudgesByTheLawsAloneOnlyOnRequest) {
  Json fixture = read_json(STARMERGE_SOURCE_DIR "/fixtures/cases/rulings/donors-disagree.json");
  fixture["expected"] = fixture["left"];
  folder.write("other.json", format_json(fixture));
  EXPECT_EQ(run("conform other.json" + reference), 1);
  EXPECT_EQ(run("conform other.json --laws-only --json" + reference), 0) << out;
  EXPECT_EQ(printed_json()["conformance"], "partial");
  EXPECT_EQ(run("conform other.json --laws-only" + reference + " --variant first-donor-wins"), 1);
}

TEST_F(Conform, FuzzesExtensionsWhereTheyAreOffered) {
  const auto are_sent = [&](const std::string& arguments) {
    EXPECT_EQ(run("fuzz --seed 1 --cases 3 --json" + arguments), 0) << out;
    return printed_json()["extensions"];
  };
  EXPECT_EQ(are_sent(reference), true);
  EXPECT_EQ(are_sent(" --no-extensions" + reference), false);
  // Each overlooks one of them.
  for (const std::string edit : {R"(s/"never_below":[^}]*//)", R"(s/"weak":[^}]*},//)"}) {
    folder.write("paper.sh", "sed '" + edit + "' | '" STARMERGE_PROGRAM "' adapter");
    EXPECT_EQ(are_sent(" -- sh paper.sh"), false);
  }
}

TEST_F(Conform, RunsWhatFuzzSaved) {
  const std::string faulty = reference + " --variant no-pruning";
  EXPECT_EQ(run("fuzz --seed 1 --report why" + faulty), 1);
  EXPECT_THAT(out, testing::HasSubstr("starmerge fuzz --seed 1 --cases "));
  EXPECT_EQ(run("conform why/counterexample.json" + faulty), 1);
  EXPECT_EQ(run("conform why/counterexample.json" + reference), 0);
  EXPECT_EQ(run("fuzz --seed 1 --cases 30 --extensions --long-lived" + python + " --long-lived"), 0)
      << out;
}

}  // namespace
}  // namespace starmerge
