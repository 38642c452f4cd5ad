#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

class Check : public Program {
 protected:
  void SetUp() override { ASSERT_EQ(run("merge north south -o out"), 0) << err; }

  std::vector<std::string> broken_laws(const std::string& options = "") {
    EXPECT_EQ(run("check north south out --json " + options), 1) << err;
    std::vector<std::string> names;
    const Json laws = printed_json()["laws"];
    for (const auto& law : laws.items()) {
      if (law.value() == false) names.push_back(law.key());
    }
    return names;
  }
};

TEST_F(Check, AcceptsTheReference) {
  EXPECT_EQ(run("check north south out --exact --report why"), 0);
  EXPECT_FALSE(exists("why/report.html"));
}

TEST_F(Check, FindsADeletedRow) {
  edit("out/Sales.csv", "C7,P3,5,,2.50,south\n", "");
  EXPECT_THAT(broken_laws(), testing::ElementsAre("row-count", "value-count", "totals-kept"));
  EXPECT_THAT(out, testing::HasSubstr("C7"));
}

TEST_F(Check, JudgesARepeatedIdByTheLaws) {
  edit("out/Product.csv", "P4,Cocoa,", "P4,Cocoa,\nP4,Cocoa,");
  EXPECT_THAT(broken_laws(), testing::Contains("row-count"));
}

TEST_F(Check, FindsAChangedCompletionAndReportsIt) {
  edit("out/Customer.csv", "C6,Lyon,Rhône-Alpes", "C6,Lyon,Flanders");
  EXPECT_THAT(broken_laws("--report why"),
              testing::ElementsAre("completed-supported", "completed-consistent"));
  EXPECT_THAT(folder.read("why/report.html"), testing::HasSubstr("Flanders"));
  EXPECT_EQ(run("conform why/counterexample.json -- '" STARMERGE_PROGRAM "' adapter"), 0) << err;
}

TEST_F(Check, FindsAMeasureThatIsWrongInItsTwentiethDigit) {
  edit("out/Sales.csv", "9.50", "9.5000000000000000001");
  EXPECT_THAT(broken_laws(), testing::ElementsAre("values-kept", "totals-kept"));
}

TEST_F(Check, FindsAnOrderThatWasNotDiscovered) {
  ASSERT_EQ(run("merge north south -o out --force --min-support 2"), 0);
  EXPECT_THAT(broken_laws("--no-cautious"), testing::Contains("order-maximal"));
  EXPECT_THAT(broken_laws("--no-cautious --exact"), testing::Contains("equivalent"));
}

TEST_F(Check, ComparesWithTheSpecificationWhileTheInputsAreSmall) {
  ASSERT_EQ(run("check north south out --exact"), 0);
  EXPECT_THAT(out, testing::HasSubstr("equivalent to the specification's"));
  std::string products = "P4,Cocoa\n";
  for (int i = 10; i < 110; ++i) products += "P" + std::to_string(i) + ",Cocoa\n";
  edit("south/product.csv", "P4,Cocoa\n", products);
  ASSERT_EQ(run("merge north south -o out --force"), 0);
  ASSERT_EQ(run("check north south out --exact"), 0) << out;
  EXPECT_THAT(out, testing::HasSubstr("equivalent to the reference's"));
}

}  // namespace
}  // namespace starmerge
