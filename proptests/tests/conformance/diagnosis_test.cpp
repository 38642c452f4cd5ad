#include <gmock/gmock.h>

#include "proptests/tests/conformance/in_process.hpp"
#include "tools/report/terminal/terminal_reports.hpp"

namespace starmerge {
namespace {

Counterexample failure_of(const std::string& id, Fault fault) {
  static const std::vector<Fixture> all = fixtures_like({"rulings/*", "options/*", "errata/*"});
  const Fixture& fixture = *std::ranges::find(all, id, &Fixture::id);
  Judgement failure = judge(fixture, answered(fixture, fault), false);
  explain(fixture, failure);
  return failure.counterexample;
}

TEST(Diagnosis, NamesTheStageOfEachFaultAndItsVariant) {
  using enum Fault;
  const std::vector<std::tuple<std::string, Fault, Stage>> cases{
      {"rulings/unpaired-dimension-stays", unpaired_dimensions_lost, Stage::pairing},
      {"rulings/refuted-outside-overlap", discovery_on_overlap_only, Stage::discovery},
      {"options/min-support-missed", min_support_ignored, Stage::discovery},
      {"rulings/conflict-keeps-branch", cell_by_cell_fusing, Stage::members},
      {"rulings/customer-example", right_only_members_lost, Stage::members},
      {"rulings/donors-disagree", first_donor_wins, Stage::completion},
      {"rulings/two-rounds", single_round, Stage::completion},
      {"rulings/completion-after-pruning", no_pruning, Stage::pruning},
      {"errata/original-without-rows", unconditional_pruning, Stage::pruning},
      {"rulings/facts-fuse", never_a_star, Stage::facts},
      {"rulings/facts-fuse", facts_concatenated, Stage::rows},
      {"options/sum-equal", sum_skips_equal, Stage::measures}};
  for (const auto& [id, fault, stage] : cases) {
    SCOPED_TRACE(name_of(fault));
    const Counterexample failure = failure_of(id, fault);
    ASSERT_TRUE(failure.diagnosis);
    EXPECT_EQ(failure.diagnosis->stage, stage) << format_counterexample(failure);
    EXPECT_EQ(std::ranges::count(failure.diagnosis->variants, name_of(fault), &Variant::name), 1);
  }
}

TEST(Diagnosis, TellsAnOrderThatWasNotDiscoveredFromOneThatWasNotMerged) {
  const Fixture fixture = fixtures_like({"options/min-support-met"}).front();
  const auto stage_with = [&](const std::vector<Levels>& hierarchies) {
    Json reply = *fixture.expected;
    Json& all = reply["dimensions"][0]["hierarchies"] = Json::array();
    for (const Levels& levels : hierarchies) all.push_back({{"levels", levels}});
    Judgement failure = judge(fixture, {.out = reply.dump()}, false);
    explain(fixture, failure);
    EXPECT_THAT(failure.counterexample.diagnosis.value().variants, testing::IsEmpty());
    return failure.counterexample.diagnosis->stage;
  };
  const auto levels_on = [&](const char* side) -> Levels {
    return fixture.request[side]["dimensions"][0]["hierarchies"][0]["levels"];
  };
  const Levels merged = (*fixture.expected)["dimensions"][0]["hierarchies"].back()["levels"];
  EXPECT_EQ(stage_with({levels_on("left"), levels_on("right")}), Stage::discovery);
  EXPECT_EQ(stage_with({merged, {merged.front()}}), Stage::hierarchies);
}

TEST(Diagnosis, ShowsTheExpectedOrdersAndCompletions) {
  EXPECT_THAT(format_counterexample(failure_of("rulings/customer-example", Fault::no_completion)),
              testing::AllOf(testing::HasSubstr("contradicts is completion (section 7)"),
                             testing::HasSubstr("variant no-completion. Empty cells stay empty."),
                             testing::ContainsRegex("Region → Country +yes"),
                             testing::ContainsRegex("'C9': .* +NO")));
}

}  // namespace
}  // namespace starmerge
