#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

using testing::AllOf;

/// What `auto` does, or leaves alone, without a question.
class GroundRules : public TwoSides {
 protected:
  static std::string shops() {
    return "shop_id name" + rows(1, 9, [](int i) { return fmt::format("S{} {}", i, word(i)); });
  }
  static std::string amount(int i) { return fmt::format("{}.{:02}", 10 + i * 37 % 211, i % 100); }

  void described_shops(const std::string& more = "") {
    for (const char* side : {"l", "r"}) dimension(side, "Shop", shops() + more);
  }
};

TEST_F(GroundRules, APlaceholderNeverBeatsARealValue) {
  dimension("l", "Shop", shops() + " | S10 Unknown | S11 Unknown");
  dimension("r", "Shop", shops() + " | S10 Real");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Shop"), testing::EndsWith("| S10 Real | S11 Unknown"));
}

TEST_F(GroundRules, NorDoesTheUnknownMemberOfAFactRow) {
  described_shops(" | -1 Unknown");
  const auto sales = [](int unknown_from) {
    return [=](int i) {
      return fmt::format("O{} {} {}", i, i >= unknown_from ? "-1" : fmt::format("S{}", i % 9 + 1),
                         amount(i));
    };
  };
  fact("l", "Sales", "#order shop_id>Shop amount" + rows(1, 40, sales(31)));
  fact("r", "Sales", "#order shop_id>Shop amount" + rows(1, 40, sales(40)));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Sales"), "order shop_id amount" + rows(1, 40, sales(40)));
}

TEST_F(GroundRules, AColumnThatDiffersInMostSharedRowsIsKeptFromBothSides) {
  for (const int side : {0, 1}) {
    const std::string name = side == 0 ? "l" : "r";
    dimension(name, "Shop", "shop_id name size" + rows(1, 9, [&](int i) {
                              return fmt::format("S{} {} {}", i, word(i),
                                                 word(30 + (side == 0 ? i % 3 : 3 + i % 2)));
                            }));
    fact(name, "Sales", "#order shop_id>Shop amount paid" + rows(1, 40, [&](int i) {
                          return fmt::format("O{} S{} {} {}", i, i % 9 + 1, amount(i),
                                             word(60 + (i + side) % 3));
                        }));
    edit(name + "/warehouse.json", R"(,"paid")", "");
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(out, HasSubstr("0 conflicts"));
  EXPECT_THAT(table("Shop"), StartsWith("shop_id name size Shop.size_2 |"));
  EXPECT_THAT(table("Sales"), StartsWith("order shop_id amount paid paid_2 |"));
}

TEST_F(GroundRules, FactsThatEachLinkWhatTheOtherLacksStayApart) {
  described_shops();
  dimension("l", "Part", "part" + rows(1, 7, [](int i) { return word(20 + i); }));
  dimension("r", "Day", "day" + rows(1, 5, [](int i) { return fmt::format("2031-01-0{}", i); }));
  const auto sales = [](const std::function<std::string(int)>& link) {
    return rows(1, 45, [&](int i) {
      return fmt::format("S{} #{} {} {}", i % 9 + 1, i, link(i), amount(i));
    });
  };
  fact("l", "Sales",
       "shop_id>Shop #buyer part>Part amount" + sales([](int i) { return word(21 + i % 7); }));
  fact("r", "Sales", "shop_id>Shop #buyer day>Day amount" + sales([](int i) {
                       return fmt::format("2031-01-0{}", i % 5 + 1);
                     }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Sales_2"), 45);
}

TEST_F(GroundRules, APatternInOneDimensionAddsNoColumnToAnother) {
  for (const char* side : {"l", "r"})
    bare(side, "dim_customer", "customer_id name gender" + rows(1, 40, [](int i) {
                                 return fmt::format("C{} {} {}", i, word(i),
                                                    i % 2 == 0 ? "F" : "M");
                               }));
  bare("l", "dim_prospect", "prospect_id contact gender title" + rows(1, 40, [](int i) {
                              return fmt::format("P{} {} {}", i, word(i + 99),
                                                 i % 3 == 0 ? "F Ms" : "M Mr");
                            }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("dim_customer"), StartsWith("customer_id name gender |"));
}

TEST_F(GroundRules, CalendarsOfOtherYearsShareTheirMonthsAndQuarters) {
  const auto days = [](int year) {
    return rows(1, 12,
                [=](int i) { return fmt::format("{0}-{1:02}-15 {1} Q{2}", year, i, (i + 2) / 3); });
  };
  dimension("l", "Day", "date month_num quarter" + days(2030));
  dimension("r", "Day", "date monat quartal" + days(2031));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Day"), "date month_num quarter" + days(2030) + days(2031));
}

TEST_F(GroundRules, APlainDateLinksTheOtherSidesCalendar) {
  described_shops();
  dimension("l", "Day", "day_key date" + rows(1, 28, [](int i) {
                          return fmt::format("{} 2031-01-{:02}", 29 - i, i);
                        }));
  const auto with_key = [](int i) {
    return fmt::format("{} S{} {}", 29 - i, i % 9 + 1, amount(i));
  };
  fact("l", "Sales", "day_key>Day shop_id>Shop amount" + rows(1, 20, with_key));
  for (const int first : {5, 21}) {
    fact("r", "Sales", "#sold shop_id>Shop amount" + rows(first, 28, [](int i) {
                         return fmt::format("2031-01-{:02} S{} {}", i, i % 9 + 1, amount(i));
                       }));
    EXPECT_THAT(merge(), IsEmpty());
    EXPECT_EQ(table("Sales"), "day_key shop_id amount" + rows(1, 28, with_key));
  }
}

TEST_F(GroundRules, OneInstantInTwoZonesIsOneEvent) {
  described_shops();
  for (const int side : {0, 1}) {
    fact(side == 0 ? "l" : "r", "Sales",
         "#at shop_id>Shop amount" + rows(2, 28, [&](int i) {
           return fmt::format("2031-01-{:02}T{} S{} {}", i - side,
                              side == 0 ? "01:15:00Z" : "19:45:00-05:30", i % 9 + 1, amount(i));
         }));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Sales"), 27);
}

TEST_F(GroundRules, TablesWithOneHeaderGetOneDescription) {
  for (const char* side : {"l", "r"})
    bare(side, "Cadastro",
         "ID~Cliente nome" + rows(1, 60, [](int i) { return fmt::format("{} {}", i, word(i)); }));
  const auto sales = [](int year, int buyers) {
    return "data ID~Cliente valor" + rows(1, buyers == 0 ? 0 : 40, [=](int i) {
             return fmt::format("{}-01-{:02} {} {}", year, i % 28 + 1, i % buyers + 1,
                                amount(i * (year - 2029)));
           });
  };
  bare("r", "Vendas 2031", sales(2031, 17));
  // Each customer buys once; and nobody buys.
  for (const int buyers : {60, 0}) {
    bare("l", "Vendas 2030", sales(2030, buyers));
    EXPECT_THAT(merge(), IsEmpty());
    EXPECT_THAT(out, StartsWith("Merged into a star of 1 dimension and 1 fact"));
  }
}

TEST_F(GroundRules, ATableThatNothingLinksTakesTheIdOfItsTwin) {
  const std::string products = "sku product" + rows(1, 12, [](int i) {
                                 return fmt::format("{}-{} {}", word(i + 30), i, word(i));
                               });
  bare("l", "products", products);
  bare("r", "products", products + " | NEW-99 Teapot");
  bare("r", "sales", "order_no sku amount" + rows(1, 36, [](int i) {
                       return fmt::format("O{} {}-{} {}", i, word(i % 12 + 31), i % 12 + 1,
                                          amount(i));
                     }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("products"), products + " | NEW-99 Teapot");
}

TEST_F(GroundRules, ASnapshotOfOneDayIsAFactThoughItHasEachMemberOnce) {
  for (const int month : {1, 2}) {
    const char* side = month == 1 ? "l" : "r";
    bare(side, "products", "sku name price" + rows(1, 20, [](int i) {
                             return fmt::format("K{} {}~{} {}", 100 + i, word(i), word(i + 40),
                                                amount(i));
                           }));
    bare(side, "stock", "day sku on_hand" + rows(1, 20, [&](int i) {
                          return fmt::format("2031-0{}-28 K{} {}", month, 100 + i,
                                             50 + i * 37 * month % 101);
                        }));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("stock"), 40);
  EXPECT_EQ(count("products"), 20);
}

TEST_F(GroundRules, AHistoryWithoutASurrogateKeyHasEachVersionOnce) {
  const std::string others =
      "id name _start _end _active" +
      rows(2, 9,
           [](int i) { return fmt::format("A{} {}~Ltd 2031-01-13 9999-12-31 true", i, word(i)); }) +
      " | A0 Old~Ltd 2031-01-13 2031-01-20 false | A0 Old~Ltd 2031-01-21 9999-12-31 true";
  bare("l", "account", others + " | A1 Acme~Ltd 2031-01-13 9999-12-31 true");
  bare("r", "account",
       others +
           " | A1 Acme~Ltd 2031-01-13 2031-02-14 false | A1 Acme~Ltd 2031-02-15 9999-12-31 true");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(Json::parse(folder.read("out/summary.json"))["tables"][0]["rows"]["merged"], 12);
  EXPECT_THAT(table("account"), HasSubstr("A1 Acme~Ltd 2031-01-13 2031-02-14 false"));
}

TEST_F(GroundRules, ThinCellsStayEmptyUnlessTheUserTrustsThem) {
  dimension("l", "Buyer", "id town | a Oslo | b Bonn | c Oslo | d Graz", "id town");
  dimension("r", "Buyer", "id zone | a N | b S | d S", "id zone");
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  EXPECT_THAT(
      out, AllOf(HasSubstr("0 cells completed"), HasSubstr("too few rows bear out town → zone")));
  EXPECT_EQ(run("merge l r -o none --no-cautious"), 1);
  ASSERT_EQ(run("merge l r -o out --force --matching exact"), 0) << err;
  EXPECT_THAT(table("Buyer"), HasSubstr("c Oslo N"));
}

}  // namespace
}  // namespace starmerge
