#include "proptests/tests/support/reading.hpp"
#include "tools/planning/plan.hpp"

namespace starmerge {
namespace {

using testing::ElementsAre;

TEST(IdSpellings, AWarningSaysWhenIdsWouldMeetOnlyIfDeclared) {
  Dictionary dictionary;
  const auto warnings = [&](const char* left, const char* right) {
    const auto side = [&](const char* id) {
      return Warehouse<Code>{"W", {dimension_of("D", {{"id"}, {"1"}, {id}}, dictionary)}};
    };
    return sentences(find_id_spellings(side(left), side(right), dictionary));
  };
  EXPECT_THAT(warnings("007", "7"), ElementsAre(mentions("'007' and '7'", R"({"id": "integer"})")));
  EXPECT_THAT(warnings("1/31/1997", "1997-01-31 00:00:00.0"),
              ElementsAre(mentions(R"({"id": "date"})")));
  EXPECT_THAT(warnings("007", "007"), ElementsAre());
  EXPECT_THAT(warnings("007", "8"), ElementsAre());
}

TEST(IdSpellings, ADegenerateKeyGetsTheWarningToo) {
  Dictionary dictionary;
  const auto side = [&](const char* day) {
    const Table<Code> sales{{{"day", {dictionary.intern(day), dictionary.intern(day), Code{}}}}};
    return Warehouse<Code>{"W", {}, {{"Sales", sales, {}, {"day"}}}};
  };
  EXPECT_THAT(sentences(find_id_spellings(side("1/31/1997"), side("1997-01-31"), dictionary)),
              ElementsAre(mentions("fact 'Sales'", "but 1 would", R"({"day": "date"})")));
}

}  // namespace
}  // namespace starmerge
