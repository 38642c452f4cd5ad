#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

using testing::AllOf;

class Questions : public TwoSides {
 protected:
  /// Two years that name their measure otherwise, and number buyers of whom nothing else is known.
  void years(const std::string& side, int year, const std::string& measure,
             const std::string& trait) {
    dimension(side, "Buyer", "buyer " + trait + rows(1, 6, [&](int i) {
                               return fmt::format("{} {}{}", i, trait, word(i % 2));
                             }));
    fact(side, fmt::format("Sales_{}", year),
         "buyer>Buyer #day " + measure + rows(1, 6, [&](int i) {
           return fmt::format("{0} {1}-01-0{0} {2}", i, year, year % 100 * i);
         }));
  }

  Questions() {
    years("l", 2015, "amount_gbp", "town");
    years("r", 2016, "amount_eur", "job");
  }

  int answer(const std::string& numbers, const std::string& arguments = "l r -o out") {
    return run("merge --ask " + arguments, "printf '%s\\n' " + numbers + " |");
  }
};

TEST_F(Questions, WithoutAnswersNothingIsWrittenAndAllArePrinted) {
  EXPECT_EQ(run("merge l r -o out --json", "echo 1 |"), 1);
  EXPECT_FALSE(exists("out"));
  EXPECT_THAT(err, AllOf(StartsWith("2 questions are open"),
                         HasSubstr("  2. None: no member is on both sides."),
                         HasSubstr("townBoaka"), HasSubstr("Do the columns mean the same?"),
                         HasSubstr("N | starmerge merge … --ask")));
  const Json printed = printed_json();
  EXPECT_EQ(printed["written"], false);
  EXPECT_EQ(printed["doubts"][0]["answers"][1]["number"], 2);
  EXPECT_EQ(printed["doubts"][1]["answers"][1]["entries"]["same"][0]["right"],
            "Sales_2016.amount_eur");
}

TEST_F(Questions, EachLineAnswersOneAndTheRestIsGuessedAgain) {
  ASSERT_EQ(answer("2 1"), 0) << err;
  EXPECT_EQ(count("Buyer"), 12);
  EXPECT_THAT(table("Sales_2015"), StartsWith("buyer day amount_gbp amount_eur |"));
  ASSERT_EQ(answer("1 2", "l r -o out --force"), 0) << err;
  EXPECT_EQ(count("Buyer"), 6);
  EXPECT_THAT(table("Sales_2015"), StartsWith("buyer day amount_gbp |"));
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("Your answers"), HasSubstr("townBoaka")));
  EXPECT_EQ(run("check l r out --exact --answers out/answers.json"), 0) << out << err;
}

TEST_F(Questions, AnInputThatEndsOrANumberThatWasNotOfferedWritesNothing) {
  EXPECT_EQ(answer("2"), 1);
  EXPECT_THAT(err, HasSubstr("printf '%s\\n' 2 N |"));
  for (const char* line : {"3", "0", "yes"}) EXPECT_EQ(answer(line), 2) << line;
  EXPECT_THAT(err, HasSubstr("'yes' is none of the answers"));
  EXPECT_FALSE(exists("out"));
}

TEST_F(Questions, ATerminalIsAskedUnbiddenAndAgainAfterASlip) {
  const std::string at_a_terminal =
      "printf '%s\\n' 7 1 2 | python3 -c 'import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)'";
  ASSERT_EQ(run("merge l r -o out", at_a_terminal), 0) << out;
  EXPECT_THAT(out, AllOf(HasSubstr("to stop): Your answer (1 to 2"), HasSubstr("Wrote out")));
  EXPECT_EQ(count("Buyer"), 6);
  EXPECT_EQ(run("merge l r -o none --no-ask", at_a_terminal), 1);
}

TEST_F(Questions, TheAnswersServeNextYearAndOnlyForTablesThatAreThere) {
  ASSERT_EQ(answer("1 2"), 0) << err;
  years("next", 2017, "amount_eur", "job");
  ASSERT_EQ(run("merge out next -o both --answers out/answers.json"), 0) << err;
  EXPECT_THAT(
      folder.read("both/Sales_2015.csv"),
      AllOf(StartsWith("buyer,day,amount_gbp,_sources\n"), HasSubstr("2017-01-06,102,next")));
  EXPECT_THAT(folder.read("both/answers.json"), HasSubstr("Sales_2017.amount_eur"));
  bare("shops", "shops", "shop town | S1 Oslo | S2 Rome");
  ASSERT_EQ(run("merge shops shops -o other --answers out/answers.json"), 0) << err;
  EXPECT_THAT(err, HasSubstr("is not used"));
}

TEST_F(Questions, EachStepOfSeveralHasAnswersOfItsOwn) {
  years("next", 2017, "amount_usd", "town");
  ASSERT_EQ(answer("1 2 1", "l r next -o out"), 0) << err;
  ASSERT_EQ(run("merge l r next -o again --answers out/answers.json"), 0) << err;
  EXPECT_THAT(folder.read("again/Sales_2015.csv"), StartsWith("buyer,day,amount_gbp,amount_usd,"));
}

TEST_F(Questions, ThePapersMergeAndNoStrictGoOnAndAMatchingFileAsksToo) {
  EXPECT_EQ(run("merge l r -o paper --matching exact"), 0);
  EXPECT_EQ(run("merge l r -o guess --no-strict"), 0);
  EXPECT_THAT(out, StartsWith("2 doubts. The result may be wrong"));
  ASSERT_EQ(run("match l r -o file.json"), 0);
  EXPECT_EQ(run("merge l r -o out --matching file.json"), 1);
  EXPECT_EQ(answer("1 1", "l r -o out --matching file.json"), 0) << err;
}

/// Under the default options, with bare tables.
class Answering : public TwoSides {
 protected:
  /// Expects one question, and takes the answer that starts with these words.
  void answer(const std::string& words) {
    ASSERT_EQ(run("merge l r -o out --force --json"), 1) << out << err;
    const Json answers = printed_json()["doubts"][0]["answers"];
    EXPECT_LE(answers.size(), 4U);
    const auto found = std::ranges::find_if(answers, [&](const Json& one) {
      return one["answer"].get<std::string>().starts_with(words);
    });
    ASSERT_NE(found, answers.end()) << err;
    ASSERT_EQ(run("merge l r -o out --force --ask",
                  fmt::format("echo {} |", (*found)["number"].get<int>())),
              0)
        << err;
    EXPECT_EQ(run("check l r out --exact --answers out/answers.json"), 0) << out << err;
  }

  void shops() const {
    for (const char* side : {"l", "r"})
      bare(side, "shops",
           "shop_id name" + rows(1, 9, [](int i) { return fmt::format("S{} {}", i, word(i)); }));
  }

  static std::string amount(int i) { return fmt::format("{}.{:02}", 10 + i * 37 % 211, i % 100); }
};

TEST_F(Answering, WhetherTheDayOrTheMonthIsFirst) {
  shops();
  const auto sales = [](int month, int days) {
    return "order_no sold shop_id amount" + rows(1, 40, [&](int i) {
             return fmt::format("O{0}{1:03} {2:02}/0{0}/2031 S{3} {4}", month, i, i % days + 1,
                                i % 9 + 1, amount(i * month + month));
           });
  };
  bare("l", "sales", sales(1, 28));
  bare("r", "sales", sales(2, 12));
  answer("'03/02/2031' is 2031-02-03");
  EXPECT_THAT(table("sales"), AllOf(HasSubstr("O2004 2031-02-05"), Not(HasSubstr("2031-05"))));
}

TEST_F(Answering, WhichLineIsTheHeader) {
  shops();
  const auto sale = [](int i) { return fmt::format("O{} S{} {}", 100 + i, i % 9 + 1, amount(i)); };
  bare("l", "sales", "order_no shop_id amount" + rows(1, 30, sale));
  bare("r", "sales", "order_no shop_id amount - - - -" + rows(1, 30, [&](int i) {
                       return sale(i) + (i == 2 ? " see the notes here" : " - - - -");
                     }));
  answer("The line above it is the header");
  EXPECT_EQ(count("sales"), 30);
}

TEST_F(Answering, WhetherTheFirstLineIsARow) {
  shops();
  const auto sale = [](int i) { return fmt::format("O{} S{} {}", 100 + i, i % 9 + 1, amount(i)); };
  bare("l", "sales", "order_no shop_id amount" + rows(1, 30, sale));
  bare("r", "sales_1", sale(31) + rows(32, 60, sale));
  bare("r", "sales_2", "order_no shop_id amount" + rows(61, 90, sale));
  answer("That line is a row, and");
  EXPECT_EQ(count("sales"), 90);
}

TEST_F(Answering, WhetherTheFirstLineOfWordsAloneIsARow) {
  const auto item = [](int i) { return fmt::format("{} {}", word(i), word(100 + i % 3)); };
  bare("l", "items", "item colour" + rows(2, 30, item));
  bare("r", "items", item(1) + rows(2, 30, item));
  for (const char* words : {"That line is a row, and", "That line is a row: number"}) {
    answer(words);
    EXPECT_THAT(table("items"), StartsWith("item colour |"));
    EXPECT_EQ(count("items"), 30);
  }
}

TEST_F(Answering, WhetherATableIsAFact) {
  shops();
  bare("r", "visits", "visitor shop_id day spent" + rows(1, 30, [](int i) {
                        return fmt::format("{}~{} S{} 2031-01-{:02} {}", word(i), word(i + 40),
                                           i % 9 + 1, i % 7 + 13, amount(i));
                      }));
  answer("Its rows are events");
  EXPECT_EQ(Json::parse(folder.read("out/warehouse.json"))["facts"][0]["measures"][0], "spent");
}

TEST_F(Answering, OneCalendarMeetsACopyForEachRole) {
  const std::string days =
      "date_key month" + rows(101, 128, [](int i) { return fmt::format("20310{} 2031-01", i); });
  for (const auto& [side, name] :
       {std::pair{"l", "dim_date"}, {"r", "dim_order_date"}, {"r", "dim_ship_date"}})
    bare(side, name, days);
  for (const char* side : {"l", "r"})
    bare(side, "fact_sales",
         "order_no order_date_key ship_date_key amount" + rows(1, 60, [](int i) {
           return fmt::format("O{} 20310{} 20310{} {}", 100 + i, 101 + i / 3, 102 + i / 3 + i % 5,
                              amount(i));
         }));
  answer("All are one dimension");
  EXPECT_EQ(count("fact_sales"), 60);
  EXPECT_FALSE(exists("out/dim_ship_date.csv"));
}

TEST_F(Answering, OneDimensionIsALevelOfTheOther) {
  bare("l", "cities", "city_key city state" + rows(1, 12, [](int i) {
                        return fmt::format("{} {} {}", i, word(i), word(50 + i % 3));
                      }));
  bare("r", "places", "place_id zip city state" + rows(1, 13, [](int i) {
                        return fmt::format("{} {} {} {}", 20 + i, 7000 + 3 * i,
                                           word((i - 1) % 12 + 1),
                                           word(50 + ((i - 1) % 12 + 1) % 3));
                      }));
  bare("l", "sales", "order_no city_key amount" + rows(1, 70, [](int i) {
                       return fmt::format("O{} {} {}", 100 + i, i % 13 % 12 + 1, amount(i));
                     }));
  bare("r", "sales", "order_no place_id amount" + rows(1, 70, [](int i) {
                       return fmt::format("O{} {} {}", 100 + i, i % 13 + 21, amount(i));
                     }));
  answer("One table is a level of the other");
  EXPECT_EQ(count("sales"), 70);
  EXPECT_THAT(table("sales"), StartsWith("order_no city_key amount place_id |"));
}

TEST_F(Answering, AColumnIsALoadersAndNoPartOfTheKey) {
  shops();
  for (const int side : {0, 1}) {
    bare(side == 0 ? "l" : "r", "figures",
         "raw_id extracted_at day shop_id spend" + rows(1 + 27 * side, 63 + 27 * side, [&](int i) {
           return fmt::format("a{:x}f 2031-0{}-01 2031-01-{:02} S{} {}",
                              (i + 1000 * side) * 2654435761U, 2 + side, 13 + i / 9, i % 9 + 1,
                              amount(i));
         }));
  }
  answer("They are the same events");
  EXPECT_EQ(count("figures"), 90);
}

TEST_F(Answering, SomeCodesWereGivenToOtherMembers) {
  for (const int side : {0, 1})
    bare(side == 0 ? "l" : "r", "items", "sku name" + rows(1, 30, [&](int i) {
                                           return fmt::format("K{} {}", 100 + i,
                                                              word(i > 27 ? i + 50 * side : i));
                                         }));
  answer("Those with the same sku, name");
  EXPECT_EQ(count("items"), 33);
}

TEST_F(Answering, NamesThatDifferInOneWord) {
  for (const int side : {0, 1}) {
    bare(side == 0 ? "l" : "r", "firms", "firm_id name" + rows(1, 40, [&](int id) {
                                           const int i = side == 0 ? id : 41 - id;
                                           return fmt::format(
                                               "{} {}~{}~{}", id, word(i), word(i + 70),
                                               i % 5 == 0 && side == 1 ? "Limited" : "Ltd");
                                         }));
  }
  answer("Each such pair is one member");
  EXPECT_EQ(count("firms"), 40);
}

TEST_F(Answering, NamesWithTheirWordsInAnotherOrder) {
  bare("l", "people", "id name" + rows(1, 40, [](int i) {
                        return fmt::format("{} {}~{}", i, word(i), word(i + 70));
                      }));
  bare("r", "people", "id name" + rows(1, 40, [](int id) {
                        const int i = 41 - id;
                        return fmt::format("{0} {2}~{1}", id, word(i), word(i + 70));
                      }));
  answer("Each such pair is one member");
  EXPECT_EQ(count("people"), 40);
}

TEST_F(Answering, OneSideBooksWithTheOtherSign) {
  shops();
  for (const int side : {0, 1}) {
    bare(side == 0 ? "l" : "r", "sales", "order_no shop_id amount" + rows(1, 40, [&](int i) {
                                           return fmt::format("O{} S{} {}{}", 100 * (side + 1) + i,
                                                              i % 9 + 1, side == 0 ? "" : "-",
                                                              amount(i + 50 * side));
                                         }));
  }
  answer("The units differ");
  EXPECT_THAT(table("sales"), StartsWith("order_no shop_id amount amount_2 |"));
}

TEST_F(Answering, MonthlyTotalsAreNotStackedOnDailyRows) {
  shops();
  bare("l", "sales", "day shop_id amount" + rows(0, 80, [](int i) {
                       return fmt::format("2031-0{}-{:02} S{} {}", i / 27 + 1, i % 27 + 1,
                                          i % 9 + 1, amount(i));
                     }));
  bare("r", "sales", "day shop_id amount" + rows(0, 26, [](int i) {
                       return fmt::format("2031-0{}-28 S{} {}", i / 9 + 2, i % 9 + 1,
                                          amount(i + 100));
                     }));
  answer("One side has totals");
  EXPECT_EQ(count("sales_2"), 27);
}

TEST_F(Answering, NorAreTheTotalsOfOrdersStackedOnTheirLines) {
  shops();
  bare("l", "sales", "order_no line_no shop_id amount" + rows(0, 59, [](int i) {
                       return fmt::format("O{} {} S{} {}", 100 + i * 2 / 3, i % 3 == 1 ? 2 : 1,
                                          i * 2 / 3 % 9 + 1, amount(i));
                     }));
  bare("r", "sales", "order_no shop_id amount" + rows(0, 39, [](int i) {
                       return fmt::format("O{} S{} {}", 100 + i, i % 9 + 1,
                                          amount(i % 2 == 1 ? (3 * i + 1) / 2 : 200 + i));
                     }));
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  EXPECT_EQ(count("sales"), 60);
  EXPECT_EQ(count("sales_2"), 40);
}

TEST_F(Answering, NothingPairsIsNoDeadEnd) {
  bare("l", "shops", "shop town | S1 Oslo | S2 Rome");
  bare("r", "filialen", "filiale ort | F7 Bonn | F8 Graz");
  answer("The sides share no dimension");
  EXPECT_EQ(table("filialen"), "filiale ort | F7 Bonn | F8 Graz");
  answer("The left's shops is the right's filialen");
  EXPECT_EQ(count("shops"), 4);
}

}  // namespace
}  // namespace starmerge
