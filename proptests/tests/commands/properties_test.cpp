#include "invariants/violation.hpp"
#include "proptests/faulty/faults.hpp"
#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

class PropertiesCommand : public Program {
 protected:
  static inline const std::string adapter =
      " --long-lived -- '" STARMERGE_PROGRAM "' adapter --long-lived";

  /// After a run with `--json`.
  std::map<std::string, std::string> verdicts() {
    std::map<std::string, std::string> all;
    const Json printed = printed_json();
    for (const Json& one : printed["properties"]) all[one["name"]] = one["verdict"];
    return all;
  }
};

TEST_F(PropertiesCommand, AllHoldOfTheReferenceAndOfThePythonImplementation) {
  EXPECT_EQ(run("properties --seed 1 --cases 300 --timeout 60 --json"), 0) << out;
  EXPECT_EQ(verdicts().size(), 26U);
  EXPECT_EQ(
      run("properties --seed 1 --cases 40 --timeout 60 --json --long-lived -- /usr/bin/python3 -B '" STARMERGE_SOURCE_DIR
          "/tools/python/adapter.py' --long-lived"),
      0)
      << out;
  EXPECT_EQ(verdicts().size(), 21U);
}

TEST_F(PropertiesCommand, EachFaultyVariantBreaksALaw) {
  std::string laws;
  for (const Law law : single_run_laws)
    laws += (laws.empty() ? "" : ",") + std::string(name_of(law));
  for (const Fault fault : all_faults) {
    EXPECT_EQ(run("properties --seed 1 --cases 100 --extensions --json --only " + laws + adapter +
                  " --variant " + std::string(name_of(fault))),
              1)
        << name_of(fault);
    EXPECT_THAT(out, testing::HasSubstr("broke the law")) << name_of(fault);
  }
}

TEST_F(PropertiesCommand, EachLawOverSeveralRunsCanFailAndLeavesAFixture) {
  for (const auto& [property, variant] : {std::pair{"rearranging", "first-donor-wins"},
                                          {"relabelling", "leading-zeros-dropped"},
                                          {"swapping", "right-only-members-lost"},
                                          {"self-merge", "facts-concatenated"},
                                          {"valid-input", "no-completion"},
                                          {"hidden-world", "leading-zeros-dropped"}}) {
    const std::string faulty = adapter + " --variant " + variant;
    EXPECT_EQ(run("properties --seed 1 --cases 200 --report why --only " + (property + faulty)), 1)
        << property;
    EXPECT_THAT(folder.read("why/report.html"), testing::HasSubstr(property));
    EXPECT_EQ(run("conform why/counterexample.json" + faulty), 1) << property;
    EXPECT_EQ(run("conform why/counterexample.json" + adapter), 0) << property;
  }
}

TEST_F(PropertiesCommand, SkippingRefusingOrCrashingIsNoPass) {
  EXPECT_EQ(run("properties --cases 2 --json -- sh -c 'exit 4'"), 3);
  EXPECT_EQ(verdicts()["row-count"], "vacuous");
  EXPECT_EQ(run("properties --cases 2 -- sh -c 'exit 4'"), 3);
  EXPECT_THAT(out, testing::HasSubstr("offer the operation merge_stars"));
  EXPECT_EQ(run("properties --seed 1 --cases 2 --json --only specification -- sh -c 'exit 2'"), 1);
  EXPECT_THAT(out, testing::HasSubstr("refused a valid input"));
  EXPECT_EQ(run("properties --cases 2 --json -- sh -c 'exit 9'"), 1);
  EXPECT_EQ(verdicts()["row-count"], "no verdict");
  EXPECT_THAT(out, testing::HasSubstr("exited with 9"));
  folder.write("late.sh", "[ $(wc -c) -gt 1500 ] && exit 9 || exit 2");
  EXPECT_EQ(run("properties --seed 1 --cases 50 --no-extensions --json -- sh late.sh"), 1);
  EXPECT_EQ(verdicts()["specification"], "failed");
  EXPECT_THAT(out, testing::HasSubstr("exited with 9"));
  EXPECT_EQ(run("properties --only swaping"), 2);
  EXPECT_THAT(err, testing::HasSubstr("swapping"));
}

}  // namespace
}  // namespace starmerge
