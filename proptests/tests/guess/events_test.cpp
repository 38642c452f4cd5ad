#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

class Events : public TwoSides {
 protected:
  Events() {
    for (const char* side : {"l", "r"}) dimension(side, "Shop", "shop" + rows(1, 20, word));
  }

  /// A sale for each shop. `rest` is a format for its number, then its amount.
  static std::string sales(const std::string& rest, int more = 0) {
    return rows(1, 20, [&](int i) {
      return word(i) + " " + fmt::format(fmt::runtime(rest), i, 13 * i + more);
    });
  }
};

TEST_F(Events, APlanStaysApartFromSales) {
  fact("l", "Sales", "shop>Shop amount | " + word(1) + " 900");
  fact("r", "Budget", "shop>Shop amount | " + word(1) + " 800");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Budget"), HasSubstr("800"));
  EXPECT_THAT(merge("--matching exact"), ElementsAre(StartsWith("events: it is one fact with")));
}

TEST_F(Events, OtherNamesFuseOnlyIfTheirMeasuresAgree) {
  fact("l", "Sold", "shop>Shop amount" + sales("{1}"));
  fact("r", "Umsatz", "shop>Shop amount" + sales("{1}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_FALSE(exists("out/Umsatz.csv"));
  fact("r", "Umsatz", "shop>Shop amount" + sales("{1}", 1));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Umsatz"), 20);
}

TEST_F(Events, TheSameOrdersUnderShiftedDatesFuseOnTheirNumber) {
  fact("l", "Sales", "shop>Shop #order #day amount" + sales("o{} 2011-05-01 {}"));
  fact("r", "Sales", "shop>Shop #order #day amount" + sales("o{} 2014-05-01 {}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Sales"), "shop order day amount" + sales("o{} 2011-05-01 {}"));
  EXPECT_THAT(merge("--matching exact"), ElementsAre(HasSubstr("and count twice")));
}

TEST_F(Events, WithoutANumberTheyAreOnlyDoubted) {
  fact("l", "Sales", "shop>Shop #day amount" + sales("2011-05-01 {1}"));
  fact("r", "Sales", "shop>Shop #day amount" + sales("2014-05-01 {1}"));
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("and count twice")));
  EXPECT_EQ(count("Sales"), 40);
  EXPECT_THAT(merge(following("They are the same events")), IsEmpty());
  EXPECT_EQ(count("Sales"), 20);
}

TEST_F(Events, CopiesAreDoubtedThoughSeveralOfTheirDaysMovedOntoOthers) {
  const auto lines = [](int later, int price) {
    return "shop>Shop #slip #ordered #shipped amount" + rows(1, 20, [=](int i) {
             return fmt::format("S{} N{} 2011-05-{:02} 2011-06-{:02} {}.50", 1 + i / 2 % 2, i / 2,
                                i + later, i + later, price * i);
           });
  };
  fact("l", "Sales", lines(0, 37));
  fact("r", "Sales", lines(7, 41));
  EXPECT_THAT(merge(), IsEmpty());
  fact("r", "Sales", lines(7, 37));
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("and count twice")));
  EXPECT_THAT(merge(following("They are the same events")), IsEmpty());
  EXPECT_EQ(count("Sales"), 20);
}

TEST_F(Events, CopiesWithARepeatedKeyFuseAndKeepBothTheirLinks) {
  for (const char* side : {"l", "r"}) {
    dimension(side, "Till",
              "till place" + rows(1, 9, [](int i) { return fmt::format("T{} {}", i, word(i)); }));
    fact(side, "Sales", "shop>Shop till>Till #slip amount" + rows(1, 40, [=](int i) {
                          return fmt::format("S1 T{} N{} {}.50",
                                             1 + (i + (*side == 'l' ? 0 : 4)) % 9, i / 2, 37 * i);
                        }));
  }
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("and count twice")));
  EXPECT_THAT(merge(following("They are the same events")), IsEmpty());
  EXPECT_EQ(count("Sales"), 40);
  EXPECT_THAT(table("Sales"), StartsWith("shop till slip amount till_2 | S1 T2 N0 37.50 T6"));
}

TEST_F(Events, OtherEventsOfOtherDaysRaiseNoDoubt) {
  fact("l", "Sales", "shop>Shop #day amount" + sales("2011-05-01 {1}"));
  fact("r", "Sales", "shop>Shop #day amount" + sales("2014-05-01 {1}", 2));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Sales"), 40);
}

TEST_F(Events, AKeyColumnThatOneExportLacksKeepsNoTwinsApart) {
  fact("l", "Sales", "shop>Shop #day Amount" + sales("2011-05-01 {1}"));
  fact("r", "Sales", "shop>Shop amount" + sales("{1}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Sales"), "shop day Amount" + sales("2011-05-01 {1}"));
}

TEST_F(Events, ATwinWithAnEmptyLinkFusesOnItsOwnKey) {
  const std::string header = "shop>Shop #sale units price | " + word(1) + " 1 2 4.50 | - 2 3 ";
  fact("l", "Sales", header + "1.255");
  fact("r", "Sales", header + "1.26");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Sales"), 2);
}

TEST_F(Events, ADimensionThatNoFactLinksKeepsNoTwinsApart) {
  dimension("r", "Staff", "clerk | ann");
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop amount" + sales("{1}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_FALSE(exists("out/Sales_2.csv"));
}

TEST_F(Events, TheSummarySaysWhyFactsStayApart) {
  fact("l", "Sales", "shop>Shop #till amount | " + word(1) + " t1 5");
  fact("r", "Stock", "shop>Shop units | " + word(1) + " 7");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(out, HasSubstr("only one has till in its key"));
}

TEST_F(Events, RowsThatFuseOnTheirMeasuresAloneAreDoubted) {
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop amount | - 5");
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("1 row with an empty key cell fused")));
  EXPECT_THAT(merge(following("They are other events")), IsEmpty());
  EXPECT_EQ(count("Sales"), 2);
}

TEST_F(Events, SummingTwoCopiesIsDoubted) {
  for (const char* side : {"l", "r"}) fact(side, "Sales", "shop>Shop amount" + sales("{1}"));
  EXPECT_THAT(merge("--on-conflict sum"), ElementsAre(HasSubstr("which sum doubles")));
}

TEST_F(Events, ARowOfTotalsIsDoubtedWithOrWithoutALabel) {
  for (const std::string label : {"Total", "-"}) {
    fact("l", "Sales", "shop>Shop amount | " + label + " 2730" + sales("{1}"));
    EXPECT_THAT(merge(), ElementsAre(HasSubstr("looks like a row of totals")));
  }
}

TEST_F(Events, OtherUnitsShowThoughNoRowFuses) {
  fact("l", "Sales", "shop>Shop #day amount" + sales("mon {1}"));
  fact("r", "Sales", "shop>Shop #day amount" + sales("tue {1}00"));
  EXPECT_THAT(
      merge(),
      ElementsAre(StartsWith("spelling: a typical amount is 100 times as much on the right")));
  EXPECT_THAT(merge(following("The unit is the same")), IsEmpty());
  fact("r", "Sales", "shop>Shop #day amount" + sales("tue {1}0"));
  EXPECT_THAT(merge(), IsEmpty());
}

TEST_F(Events, TwoPeriodsAreOneFactThoughTheirKeysHaveOtherNames) {
  fact("l", "Sales", "shop>Shop #bon #sold amount" + sales("A{0} 2031-01-{0:02} {1}"));
  fact("r", "Sales", "shop>Shop #datum #ticket amount" + sales("2031-02-{0:02} B{0} {1}", 1));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Sales"), testing::AllOf(StartsWith("shop bon sold amount |"),
                                             HasSubstr(" B7 2031-02-07 92 |")));
}

}  // namespace
}  // namespace starmerge
