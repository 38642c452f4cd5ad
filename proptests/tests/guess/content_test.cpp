#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

/// Bare tables that two people modelled differently.
class ByContent : public TwoSides {
 protected:
  /// `row` is a format for a number from `first` to `last`, its word, and an amount of its own.
  static std::string each(int first, int last, const std::string& row) {
    return rows(first, last, [&](int i) {
      return fmt::format(fmt::runtime(row), i, word(i), 17 + i * i * 7 % 83);
    });
  }

  /// The same for `count` events, with the member from 1 to 4, its word, the amount and the event's
  /// number.
  static std::string events(int first, int last, const std::string& row) {
    return rows(first, last, [&](int i) {
      return fmt::format(fmt::runtime(row), 1 + i % 4, word(1 + i % 4), 17 + i * i * 7 % 83, i,
                         13 + i / 4);
    });
  }

  void on_both(const std::string& name, const std::string& text) {
    for (const char* side : {"l", "r"}) bare(side, name, text);
  }

  Json summary_of(const std::string& name) const {
    for (const Json& one :
         Json::parse(folder.read("out/summary.json"))["tables"].get<std::vector<Json>>()) {
      if (one["name"] == name) return one;
    }
    return {};
  }
};

TEST_F(ByContent, ACodeIsTheIdOnOneSideAndAColumnOnTheOther) {
  dimension("l", "dim_part", "part_key part_code" + each(1, 8, "{0} {1}"));
  dimension("r", "teile", "kennung" + each(3, 10, "{1}"));
  fact("r", "stock", "kennung>teile units | " + word(4) + " 5");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("dim_part"), 10);
  EXPECT_EQ(table("stock"), "kennung units | 4 5");
}

TEST_F(ByContent, TheKeyThatMeetsMoreMembersWinsOverTheIds) {
  dimension("l", "land", "name iso" + each(1, 12, "{1} {1}q"));
  dimension("r", "land", "name code" + each(1, 8, "{1} {1}q") + each(9, 12, "New~{1} {1}q"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("land"), 12);
  EXPECT_EQ(summary_of("land")["matched_on"]["key"], Json{"iso"});
}

TEST_F(ByContent, TablesOfOtherNamesPairOnTheirMembers) {
  dimension("l", "site", "site_key town" + each(1, 12, "{0} {1}"));
  dimension("r", "area", "area_key town" + rows(1, 12, [](int i) {
                           return fmt::format("{} {}", i, word(13 - i));
                         }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("site"), 12);
  EXPECT_FALSE(exists("out/area.csv"));
}

TEST_F(ByContent, AShopAndADepotInEachTownAreOtherMembers) {
  for (const char* side : {"l", "r"}) dimension(side, "Kind", "kind | tea");
  dimension("l", "shop", "shop_key town sign" + each(1, 12, "{0} {1} {1}s"));
  dimension("r", "depot", "depot_key town keeper" + each(1, 12, "{2} {1} {1}k"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("depot"), 12);
}

TEST_F(ByContent, UnpairedTablesWithTheSameMembersAreDoubted) {
  for (const char* side : {"l", "r"}) dimension(side, "Kind", "kind | tea");
  dimension("l", "site", "site_key town" + each(1, 12, "{0} {1}"));
  dimension("r", "area", "area_key town" + each(1, 12, "1{0} {1}"));
  EXPECT_THAT(merge("--matching exact"), ElementsAre(HasSubstr("12 members twice")));
  merge(following("They are one dimension"));
  EXPECT_EQ(count("site"), 12);
}

TEST_F(ByContent, AFewMembersThatDifferOnlyInTheirIdsAreDoubted) {
  dimension("l", "ticket", "id return child | 1 yes no | 2 no yes | 3 no no");
  dimension("r", "ticket", "id return child | T1 no no | T2 yes no | T3 no yes");
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("3 members twice")));
  EXPECT_THAT(merge(following("Those with the same")), IsEmpty());
  EXPECT_EQ(count("ticket"), 3);
}

TEST_F(ByContent, OneSharedMemberThatChangedIsAConflictAndNoDoubt) {
  const auto rider = [](int team) {
    return [=](int i) {
      return fmt::format("{} {} {} {}", word(i), word(50 + i % 2), word(60 + i % 3),
                         word(team + i));
    };
  };
  dimension("l", "rider", "name foot saddle team" + rows(1, 20, rider(100)));
  dimension("r", "rider", "name foot saddle team" + rows(20, 39, rider(200)));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("rider"), 39);
  EXPECT_EQ(summary_of("rider")["conflicts"], 1);
}

TEST_F(ByContent, DimensionsWithNothingInCommonAreDoubted) {
  dimension("l", "time", "time_id month" + each(1, 12, "m{0} {1}"));
  dimension("r", "time", "time_id clock" + each(1, 12, "{0} {0}:00"));
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("no member and no value in common")));
}

TEST_F(ByContent, StrangersStayApartThoughOneSideRepeatsItsNames) {
  dimension("l", "offer", "id title" + each(1, 12, "{0} {1}"));
  dimension("r", "offer", "id title" + rows(1, 12, [](int i) {
                            return fmt::format("{} {}", i, word(40 + i % 3));
                          }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("offer"), 24);
}

TEST_F(ByContent, AWordThatAllFactsHaveInTheirNamesPairsNone) {
  for (const char* side : {"l", "r"}) dimension(side, "Pier", "pier" + each(1, 12, "{1}"));
  fact("l", "daily_sales", "pier>Pier amount" + each(1, 6, "{1} {2}"));
  fact("l", "daily_refunds", "pier>Pier amount" + each(1, 3, "{1} {0}"));
  fact("r", "daily_tips", "pier>Pier amount" + each(7, 12, "{1} {2}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("daily_tips"), 6);
}

TEST_F(ByContent, AnAddressThatTwoStrangersShareIsNoKey) {
  const auto people = [](int first) {
    return rows(1, 30, [=](int i) {
      const int person = first + i;
      return fmt::format("{} {}~Way {} {}~x", i, word(person == 40 ? 1 : person), word(person),
                         word(person));
    });
  };
  dimension("l", "rider", "id address code name" + people(0));
  dimension("r", "rider", "id address code name" + people(10));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("rider"), 40);
}

TEST_F(ByContent, OneSharedMemberWithItsCodeAndNameFuses) {
  dimension("l", "part", "id code title" + each(1, 30, "{0} {1} {1}~x"));
  dimension("r", "part", "id code title" + rows(1, 30, [](int i) {
                           return fmt::format("{0} {1} {1}~x", i, word(29 + i));
                         }));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("part"), 59);
}

TEST_F(ByContent, SerialDaysOfAnotherYearAreKnownByTheirYear) {
  dimension("l", "tage", "tag" + each(13, 20, "{0}.06.2031"));
  dimension("r", "days", "n day year" + each(1, 9, "{0} 4840{0} 2032"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("tage"), HasSubstr("| 2032-07-06 "));
}

TEST_F(ByContent, FactsWithLinksOfTheirOwnAreOneOnlyIfThoseGoTogether) {
  for (const char* side : {"l", "r"}) dimension(side, "Pier", "pier" + each(1, 24, "{1}"));
  dimension("l", "Boat", "boat" + each(1, 24, "b{0}"));
  dimension("r", "Schiff", "schiff" + each(1, 24, "s{0}"));
  const auto trips = [](char boat, int first) {
    return rows(first, first + 11, [=](int i) {
      return fmt::format("{} {}{} {}", word(i), boat, i % 3 + 1, i * 37 % 101);
    });
  };
  fact("l", "Trips", "pier>Pier boat>Boat guests" + trips('b', 1));
  for (const int first : {1, 13}) {
    fact("r", "Fahrten", "steg>Pier schiff>Schiff leute" + trips('s', first));
    EXPECT_THAT(merge(), IsEmpty());
    EXPECT_EQ(exists("out/Fahrten.csv"), first == 13);
  }
}

TEST_F(ByContent, TwoFiscalYearsAreKeptApart) {
  for (const auto& [side, start] : {std::pair{"l", 5}, std::pair{"r", 25}}) {
    dimension(side, "day",
              "day fiscal_year" + rows(1, 30,
                                       [&, start = start](int i) {
                                         return fmt::format("2031-03-{:02} FY{}", i,
                                                            i < start ? 31 : 32);
                                       }),
              "day fiscal_year");
  }
  EXPECT_THAT(merge("--matching exact"),
              ElementsAre(StartsWith("meaning: fiscal_year differs in 20 of 30")));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(summary_of("day")["conflicts"], 0);
}

TEST_F(ByContent, TheVerdictLeadsWithTheRowsAndFoldsMatchesByCase) {
  dimension("l", "Shop", "shop city land" + each(1, 12, "s{0} {1} {1}ia"));
  dimension("r", "Shop", "shop CITY Nation" + each(1, 12, "s{0} {1} {1}ia"));
  merge();
  EXPECT_THAT(out,
              testing::ContainsRegex("Shop +shop +city in 100% +12 +12 +12 +12\n.*Shop.Nation.*"
                                     "1 pair of columns is matched.*All 14 laws hold. They show"));
  EXPECT_THAT(out, Not(HasSubstr("CITY")));
  run("merge l r -o verbose --verbose");
  EXPECT_THAT(out, HasSubstr("Shop.CITY"));
}

TEST_F(ByContent, NothingRollsUpToAConstant) {
  dimension("l", "Shop",
            "id size" + rows(1, 30, [](int i) { return fmt::format("s{} z{}", i, i % 3); }),
            "id size");
  dimension("r", "Shop", "id land" + each(10, 40, "s{0} Peru"), "id land");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_THAT(table("Shop"), HasSubstr("| s1 z1 - |"));
  EXPECT_THAT(merge("--matching exact"), ElementsAre(StartsWith("roll-up")));
}

TEST_F(ByContent, FreeTextDecidesNothing) {
  dimension("l", "Item", "item kind_id genre | a 1 Jazz | b 2 Rock", "item kind_id genre");
  dimension("r", "Item", "item KindId | c 1 | d 2", "item KindId");
  const std::string line = R"("same": [{"left": "kind_id", "right": "KindId", )";
  EXPECT_THAT(merge(matching(line + R"("why": "the names fit"}])")), IsEmpty());
  EXPECT_THAT(merge(matching(line + R"("by": "auto"}])")), ElementsAre(StartsWith("meaning")));
}

TEST_F(ByContent, ALineThatChangesNothingIsReported) {
  for (const char* side : {"l", "r"}) dimension(side, "Kind", "kind | tea");
  merge(matching(R"("spellings": [{"right": "kind", "as": "date dmy"}])"));
  EXPECT_THAT(err, HasSubstr("'spellings'[0]: this entry of the matching file changes nothing"));
}

TEST_F(ByContent, DaysWithShortYearsMeet) {
  for (const auto& [side, month] : {std::pair{"l", "06"}, std::pair{"r", "Jun"}}) {
    const std::string day = fmt::format("-{}-32", month);
    bare(side, "days", "day week" + each(13, 16, "{0}" + day + " W24"));
    bare(side, "pier", "pier_id pier" + each(1, 4, "P{0} {1}"));
    bare(side, "trips", "day pier_id guests" + events(0, 15, "{4}" + day + " P{0} {2}"));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("days"), 4);
  EXPECT_EQ(count("trips"), 16);
}

TEST_F(ByContent, AFactThatIsNamedAsADimensionFuses) {
  on_both("dim_pier", "pier town" + each(1, 4, "{1} {1}ton"));
  on_both("dim_tour", "tour_id guide" + each(13, 18, "T{0} {1}"));
  bare("l", "dim_trips", "tour_id pier guests" + events(0, 15, "T{4} {1} {2}"));
  bare("r", "fact_trips", "tour_id pier guests" + events(8, 23, "T{4} {1} {2}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("dim_trips"), 24);
}

TEST_F(ByContent, KeysInAnotherLanguageLinkAndTellEventsApart) {
  on_both("porto", "Cidade ID_Porto" + each(1, 4, "{1} {0}"));
  const std::string header = "id_viagem Chave_Porto dia pessoas";
  bare("l", "viagens", header + events(0, 15, "1{3:02} {0} 2032-06-{4} {2}"));
  bare("r", "viagens",
       header + events(8, 19, "1{3:02} {0} 2032-06-{4} {2}") + " | 300 1 2032-06-13 9");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("viagens"), 21);
  EXPECT_EQ(summary_of("viagens")["totals"].size(), 1U);
}

TEST_F(ByContent, ARowWithoutAnIdTakesThatOfItsNamesake) {
  bare("l", "guest", "guest_id name" + each(1, 12, "{0} {1}"));
  bare("r", "guest", "guest_id name | - " + word(1) + each(2, 13, "{0} {1}"));
  on_both("stays", "stay_no guest_id nights" + events(0, 15, "S{3} {0} {2}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("guest"), 13);
  EXPECT_EQ(count("stays"), 16);
}

TEST_F(ByContent, AKeyThatOnlyOneSideHasMayBeCut) {
  for (const char* side : {"l", "r"}) dimension(side, "Pier", "pier" + each(1, 12, "{1}"));
  fact("l", "Trips",
       "#trip pier>Pier guests" + each(1, 11, "t{0} {1} {2}") + " | 2.5E+40 " + word(12) + " 5");
  fact("r", "Trips", "pier>Pier guests" + each(1, 11, "{1} {2}") + " | " + word(12) + " 5");
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Trips"), 12);
}

TEST_F(ByContent, CopiesThatAllFuseRaiseNoDoubt) {
  for (const char* side : {"l", "r"}) {
    dimension(side, "Pier", "pier" + each(1, 4, "{1}"));
    fact(side, "Trips",
         "#ticket pier>Pier #day guests" + events(0, 15, "T{4} {1} 2032-06-{4} {2}") + " | T1 " +
             word(1) + " - 3");
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Trips"), 17);
}

TEST_F(ByContent, RowNumbersOfEachSidesOwnKeepNoEventsApart) {
  for (const auto& [side, first] : {std::pair{"l", 0}, std::pair{"r", 8}}) {
    dimension(side, "Pier", "pier" + each(1, 4, "{1}"));
    fact(side, "Trips", "#row pier>Pier #day guests" + rows(1, 24, [&, first = first](int i) {
                          return std::to_string(i) +
                                 events(first + i, first + i, "{1} 2032-06-{4} {2}").substr(2);
                        }));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Trips"), 32);
}

TEST_F(ByContent, ALinkThatOneSideLacksIsKept) {
  dimension("l", "Pier", "pier town" + each(1, 4, "{1} {1}ton"));
  dimension("r", "Town", "town_id" + each(1, 4, "t{0}"));
  fact("l", "Trips", "#trip pier>Pier guests" + events(0, 15, "{3} {1} {2}"));
  fact("r", "Fahrten", "#nummer #steg leute" + events(0, 15, "{3} {1} {2}"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(table("Trips"), "trip pier guests" + events(0, 15, "{3} {1} {2}"));
  EXPECT_EQ(Json::parse(folder.read("out/warehouse.json"))["facts"][0]["links"][0]["dimension"],
            "Pier");
}

TEST_F(ByContent, TheSameEventsFuseThoughOneSideHasLostALink) {
  for (const char* side : {"l", "r"}) dimension(side, "Pier", "pier" + each(1, 4, "{1}"));
  dimension("l", "Tour", "tour" + each(13, 18, "T{0}"));
  fact("l", "Trips", "tour>Tour pier>Pier guests fare" + events(0, 23, "T{4} {1} {2} {3}.50"));
  fact("r", "Tirps", "pier>Pier guests fare" + events(0, 23, "{1} {2} {3}.50"));
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Trips"), 24);
}

TEST_F(ByContent, EqualCountsAndTotalsWithNothingFusedAreDoubted) {
  for (const auto& [side, day] : {std::pair{"l", "d1"}, std::pair{"r", "d2"}}) {
    dimension(side, "Day", "day | d1 | d2");
    fact(side, "Sales", fmt::format("day>Day #order amount | {0} x 3 | {0} y 8", day));
  }
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("except for day")));
  EXPECT_THAT(out, Not(HasSubstr("Take care")));
  EXPECT_THAT(merge(following("They are the same events")), IsEmpty());
  EXPECT_EQ(count("Sales"), 2);
}

TEST_F(ByContent, CopiesAreShownAndAKeyThatFusesMoreComesWithACaution) {
  for (const int day : {1, 2}) {
    const char* side = day == 1 ? "l" : "r";
    dimension(side, "Day", "day | d1 | d2");
    const auto sale = [&](int i) {
      return fmt::format("d{} {} {}", day, word(i), i == 30 ? day : i * 7);
    };
    fact(side, "Sales", "day>Day #order amount" + rows(1, 30, sale));
  }
  EXPECT_THAT(merge("--matching exact"),
              ElementsAre(HasSubstr("1 more pair has those keys too, but different measures")));
  EXPECT_THAT(folder.read("out/summary.json"), HasSubstr(R"(["right", "d2", "Boaka", "7"])"));
}

TEST_F(ByContent, TwoShopsWithFixedPricesAreNotTakenForCopies) {
  for (const int side : {0, 1}) {
    dimension(side == 0 ? "l" : "r", "Tea", "tea" + each(1, 4, "{1}"));
    fact(side == 0 ? "l" : "r", "Sales", "#ticket tea>Tea price" + rows(1, 60 + side, [&](int i) {
                                           return fmt::format("{} {} {}.20", 1000 * side + i,
                                                              word(1 + i * i / 3 % 4),
                                                              1 + i * i / 3 % 4);
                                         }));
  }
  EXPECT_THAT(merge(), IsEmpty());
  EXPECT_EQ(count("Sales"), 121);
}

TEST_F(ByContent, MeasuresThatDifferByOneFactorAreDoubted) {
  for (const char* side : {"l", "r"}) dimension(side, "Pier", "pier" + each(1, 12, "{1}"));
  fact("l", "Trips", "pier>Pier guests fare" + each(1, 12, "{1} {2} {2}00"));
  fact("r", "Trips", "pier>Pier guests fare" + each(1, 12, "{1} {2} {2}"));
  const auto doubts_the_fare = ElementsAre(HasSubstr("fare is 100 times as much on the left"));
  EXPECT_THAT(merge(), doubts_the_fare);
  EXPECT_THAT(merge(following("The unit is the same")), IsEmpty());
  // An answer about the events is none about the unit.
  EXPECT_THAT(merge(matching(R"("facts": [{"left": "Trips", "right": "Trips"}])")),
              doubts_the_fare);
  EXPECT_THAT(merge(following("The units differ")), IsEmpty());
  EXPECT_THAT(table("Trips"), HasSubstr("fare_2"));
}

TEST_F(ByContent, AFactThatTheOtherSideCallsADimensionIsDoubted) {
  dimension("l", "Tea", "tea_id size" + each(1, 4, "{1} s{0}"));
  for (const char* side : {"l", "r"}) dimension(side, "Kind", "kind | tea");
  fact("l", "Lines", "#line tea_id>Tea cups" + events(1, 24, "{3} {1} {2}"));
  dimension("r", "Sales", "tea_id name cups" + events(1, 24, "{3} {1} {2}"));
  EXPECT_THAT(merge(), ElementsAre(HasSubstr("as the dimension Sales")));
  EXPECT_EQ(count("Tea"), 4);
}

}  // namespace
}  // namespace starmerge
