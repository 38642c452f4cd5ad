#include "tools/conformance/fuzzing.hpp"

#include <gtest/gtest.h>

#include "proptests/tests/conformance/in_process.hpp"

namespace starmerge {
namespace {

TEST(Fuzzing, FindsAndShrinksTheSameFailureWithAnyNumberOfJobs) {
  const auto run = [](const Fixture& one) {
    return judge(one, answered(one, Fault::no_completion), false);
  };
  const FuzzResult result = fuzz({}, run);
  ASSERT_TRUE(result.failure);
  EXPECT_LE(result.rows_after, 4U);
  EXPECT_LT(result.rows_after, result.rows_before);
  const FuzzResult again = fuzz({.jobs = 3}, run);
  EXPECT_EQ(again.passed, result.passed);
  EXPECT_EQ(again.failing.request, result.failing.request);
}

TEST(Fuzzing, SendsAllFourOperationsAndPassesTheReference) {
  std::set<std::string> operations;
  const auto run = [&](const Fixture& one) {
    operations.insert(operation_of(one.request));
    return judge(one, answered(one), false);
  };
  EXPECT_EQ(fuzz({.cases = 40, .extensions = true}, run).passed, 40U);
  EXPECT_EQ(operations.size(), 4U);
  operations.clear();
  fuzz({.cases = 10, .operations = {"merge_stars"}}, run);
  EXPECT_EQ(operations, std::set<std::string>{"merge_stars"});
}

TEST(Fuzzing, SpendsNoCaseOnAnOperationThatIsSkipped) {
  const auto run = [](const Fixture& one) {
    const bool is_offered = operation_of(one.request) == "merge_parameters";
    return Judgement{is_offered ? CaseStatus::passed : CaseStatus::skipped, ""};
  };
  const Levels offered = offered_operations(run);
  EXPECT_EQ(offered, Levels{"merge_parameters"});
  EXPECT_EQ(fuzz({.cases = 40, .operations = offered}, run).passed, 40U);
  const auto skip = [](const Fixture&) { return Judgement{CaseStatus::skipped, ""}; };
  EXPECT_EQ(offered_operations(skip), all_operations());
}

TEST(Fuzzing, SendsTheOptionsThatAreOfferedAndNoOthers) {
  std::set<std::string> sent;
  const auto run = [&](const Fixture& one) {
    const Json options = one.request.value("options", Json::object());
    for (const auto& option : options.items()) sent.insert(option.key());
    return options.contains("within") ? Judgement{CaseStatus::skipped, ""}
                                      : Judgement{CaseStatus::passed, ""};
  };
  const Levels offered = offered_options(run);
  EXPECT_EQ(offered, (Levels{"never_below", "ragged", "min_donors", "fuse"}));
  sent.clear();
  EXPECT_EQ(fuzz({.cases = 40, .extensions = true, .options = offered}, run).skipped, 0U);
  for (const std::string& option : offered) EXPECT_TRUE(sent.contains(option)) << option;
}

}  // namespace
}  // namespace starmerge
