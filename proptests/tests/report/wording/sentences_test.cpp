#include "tools/report/wording/sentences.hpp"

#include <gmock/gmock.h>

namespace starmerge {
namespace {

TEST(Sentences, GivePlaceEvidenceAndRemedyOnce) {
  const Finding total{{"t.csv, line 9"}, found::TotalsRow{"Sum"}, Remedy::remove_row};
  EXPECT_THAT(
      sentences({total, total}),
      testing::ElementsAre(
          "t.csv, line 9: this may be a row of totals ('Sum'), but is read like any other row. "
          "If it is no data, remove it; else set the table's \"keep_rows\" to true"));
}

TEST(Sentences, CountTheRestOfAKindOnlyWhereThatSavesALine) {
  Findings findings(9, {{.table = "F"}, found::RepeatedKeys{2}});
  EXPECT_THAT(sentences(findings), testing::Each(testing::StartsWith("F: 2 input rows")));
  findings.push_back(findings.front());
  findings.push_back({{.table = "D"}, found::UnsupportedOrder{{"a", "b"}}});
  const auto lines = sentences(findings);
  ASSERT_EQ(lines.size(), 10);
  EXPECT_EQ(lines[8], "there are 2 more warnings about repeated fact keys");
  EXPECT_THAT(lines[9], testing::StartsWith("D: the roll-up a → b"));
}

}  // namespace
}  // namespace starmerge
