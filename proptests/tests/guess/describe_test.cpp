#include "tools/guess/describe/describe.hpp"

#include <fmt/format.h>

#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

class Inference : public Sketch {
 protected:
  /// `cells` gives the text of a row from its number, which starts at 1.
  Table<Code> rows(std::string text, int count, const std::function<std::string(int)>& cells) {
    for (int row = 1; row <= count; ++row) text += " | " + cells(row);
    return table(text);
  }

  /// Its ids count from 1, and the names of its columns say nothing.
  BareTable members(const std::string& name, int count) {
    return {name, rows("k" + name.substr(1, 1) + " w" + name.substr(1, 1), count, [&](int i) {
              return fmt::format("{} {}{}", i, name, std::string(static_cast<std::size_t>(i), 'x'));
            })};
  }

  static std::string links(const Json& fact) {
    std::string text;
    for (const Json& link : fact["links"])
      text += link["column"].get<std::string>() + ">" + link["dimension"].get<std::string>() + " ";
    return text;
  }

  Doubts doubts;

  Json infer(const std::vector<BareTable>& tables, const std::vector<std::string>& facts = {}) {
    std::vector<Json> sources;
    sources.reserve(tables.size());
    for (const BareTable& one : tables) sources.emplace_back(one.name + ".csv");
    describing::Survey survey;
    for (const BareTable& one : tables) survey.emplace_back(one, tables, dictionary);
    doubts = link_tables(survey, facts);
    return describe_tables("W", {tables, sources, {}, {}}, survey, facts, dictionary).description;
  }
};

TEST_F(Inference, FindsWellSupportedOrdersDespiteAStrayRow) {
  std::string rows = "id city state state_name job price";
  for (int i = 0; i < 300; ++i) {
    const std::string state = std::to_string(i == 0 ? 1 : i % 20 / 5);
    for (const std::string& cell :
         {"| " + std::to_string(i), "c" + std::to_string(i % 20), "s" + state, "n" + state,
          "j" + std::to_string(i % 3), std::to_string(i % 20)}) {
      rows += " " + cell;
    }
  }
  const auto inferred = with_inferred_hierarchies(dimension("", rows), dictionary);
  EXPECT_EQ(hierarchies(inferred), hierarchies("id city state | id job"));
  EXPECT_EQ(inferred.weak, (Steps{{"state", "state_name"}}));
}

TEST_F(Inference, TakesNoOrderFromAFewRows) {
  const auto few = dimension("", "id city job | 1 a p | 2 a p | 3 b p | 4 c q");
  EXPECT_EQ(hierarchies(with_inferred_hierarchies(few, dictionary)),
            hierarchies("id city | id job"));
}

TEST_F(Inference, TakesAYearAsALevelButNotAQuantity) {
  const auto days = dimension("", "id the_year hours | 1 1997 8 | 2 1997 6 | 3 1998 8 | 4 1998 6");
  EXPECT_EQ(hierarchies(with_inferred_hierarchies(days, dictionary)), hierarchies("id the_year"));
}

TEST_F(Inference, FindsFactsLinksAndSnowflakes) {
  const std::vector<BareTable> tables{
      {"classes", table("id name | 1 Food")},
      {"days", table("day_id | 1 | 2")},
      {"products", table("class_id id name | 1 1 Tea | 1 2 Jam")},
      {"sales",
       table(
           "product_id day_id ship_day_id order_no amount note | 1 1 2 7 1,50 ok | 1 1 2 8 2 no")},
      {"stock", table("product_id units | 1 5 | 2 6")}};
  const Json all = infer(tables);
  ASSERT_EQ(all["dimensions"].size(), 2U);
  EXPECT_EQ(
      all["dimensions"][1]["snowflake"],
      Json::parse(
          R"([{"column": "class_id", "table": "classes.csv", "id": "id", "prefix": "classes_"}])"));
  ASSERT_EQ(all["facts"].size(), 2U);
  const Json& sales = all["facts"][0];
  EXPECT_EQ(sales["links"][2], Json::parse(R"({"column": "ship_day_id", "dimension": "days"})"));
  EXPECT_EQ(sales["degenerate"], Json::array({"order_no"}));
  EXPECT_EQ(sales["measures"], Json::array({"amount"}));
  EXPECT_EQ(infer(tables, {"stock"})["dimensions"].size(), 1U);
}

TEST_F(Inference, PutsAFactsDatesInItsKey) {
  const Json json = infer(
      {{"shops", table("id | 1")},
       {"sales", table("shop_id sold paid due units | 1 1997-01-31 31.01.1997 1/31/1997 2")}});
  EXPECT_EQ(json["facts"][0]["degenerate"], Json::array({"sold", "paid", "due"}));
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"units"}));
}

TEST_F(Inference, LeavesOutOfTheKeyWhenARowWasLastWritten) {
  const Json json =
      infer({{"shops", table("id | 1")},
             {"sales", table("shop_id sold last_update n | 1 1997-01-31 2006-02-15 2")}});
  EXPECT_EQ(json["facts"][0]["degenerate"], Json::array({"sold"}));
}

TEST_F(Inference, LinksDatesByTheirValuesAndTakesNoOrderNumberForAMeasure) {
  const Json json = infer(
      {{"DimDay", table("Day | 2020-01-30 | 2020-01-31")},
       {"sales", table("Billed ORDERNUMBER grade units | 1/31/2020 7 A 2 | 1/30/2020 8 B 3")}});
  const Json& sales = json["facts"][0];
  EXPECT_EQ(sales["links"], Json::parse(R"([{"column": "Billed", "dimension": "DimDay"}])"));
  EXPECT_EQ(sales["degenerate"], Json::array({"ORDERNUMBER"}));
  EXPECT_EQ(sales["measures"], Json::array({"units"}));
  EXPECT_EQ(sales["table"]["types"]["Billed"], "date");
}

TEST_F(Inference, TakesNoDimensionForAFact) {
  const Json json =
      infer({{"places", table("place_id town | 1 Oslo | 2 Bonn")},
             {"buyers", table("buyer_id place_id first_name kids | 1 1 Ann 2 | 2 1 Bo 0")}});
  EXPECT_EQ(json["dimensions"][0]["name"], "buyers");
  EXPECT_EQ(json["dimensions"][0]["snowflake"][0]["column"], "place_id");
  EXPECT_TRUE(json.value("facts", Json::array()).empty());
}

TEST_F(Inference, TakesAsIdTheColumnThatTheFactsUse) {
  const Json json = infer({{"parts", table("id part_code | 1 a7 | 2 b8")},
                           {"sales", table("part_code units | a7 1 | a7 2")}});
  EXPECT_EQ(json["dimensions"][0]["id"], "part_code");
}

TEST_F(Inference, CountsARowThatIsRepeatedInFullOnce) {
  const Json json = infer({{"items", table("item_id name | 1 Tea | 1 Tea | 2 Jam")},
                           {"sales", table("item_id units | 1 5 | 1 6")}});
  EXPECT_EQ(json["facts"][0]["links"][0]["dimension"], "items");
}

TEST_F(Inference, PlacesAreLevelsHoweverTheyRepeatAndPeoplesNamesAreNot) {
  const auto shops = dimension("",
                               "id city state country last_name | 1 Reno NV US Lee | "
                               "2 Elko NV US Lee | 3 Bend OR US Kim | 4 Salem OR US Kim");
  EXPECT_EQ(hierarchies(with_inferred_hierarchies(shops, dictionary)),
            hierarchies("id city state country"));
}

TEST_F(Inference, TakesNoEvidenceFromTheCopiesThatAJoinMakes) {
  std::string rows = "id buyer_id street club";
  for (int i = 0; i < 200; ++i) {
    const int buyer = i % 20 == 19 ? 17 : i % 20;
    rows += " | " + std::to_string(i) + " " + std::to_string(i % 20) + " s" +
            std::to_string(buyer) + " c" + std::to_string(buyer % 2);
  }
  EXPECT_EQ(hierarchies(with_inferred_hierarchies(dimension("", rows), dictionary,
                                                  {{"street", "buyer_id"}, {"club", "buyer_id"}})),
            hierarchies("id buyer_id street | id buyer_id club"));
}

TEST_F(Inference, NoOrderCrossesToAnotherBranchOfASnowflake) {
  const auto buyers =
      dimension("", "id city agent_id agent_country | 1 Reno 7 US | 2 Reno 8 US | 3 Bonn 9 DE");
  EXPECT_EQ(
      hierarchies(with_inferred_hierarchies(buyers, dictionary, {{"agent_country", "agent_id"}})),
      hierarchies("id city | id agent_country"));
}

TEST_F(Inference, RowNumbersAndEmptyColumnsAreOnlyCarried) {
  const Json json = infer({{"shops", table("index shop_id | 0 1 | 1 2 | 2 3")},
                           {"sales", table("index shop_id paid units | 0 1 - 5 | 1 1 - 6")}});
  ASSERT_EQ(json["facts"].size(), 1U);
  EXPECT_EQ(json["facts"][0]["links"].size(), 1U);
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"units"}));
}

TEST_F(Inference, PrefixesASnowflakeWhoseColumnDiffersInCaseOnly) {
  const Json json = infer({{"makers", table("maker_id name | 1 Acme")},
                           {"parts", table("part_id Name maker_id | 1 Nut 1 | 2 Bolt 1")}});
  EXPECT_EQ(json["dimensions"][0]["snowflake"][0]["prefix"], "makers_");
}

TEST_F(Inference, FollowsDeclaredCompositeKeys) {
  const Json json = infer({{"account", table("firm no name | 1 1 Cash | 2 1 Rent"), {"firm", "no"}},
                           {"ledger",
                            table("no firm sum | 1 2 5"),
                            {},
                            {{{"no", "firm"}, "account", {"no", "firm"}}}}});
  EXPECT_EQ(json["dimensions"][0]["id"], Json::array({"firm", "no"}));
  EXPECT_EQ(json["facts"][0]["links"][0]["column"], Json::array({"firm", "no"}));
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"sum"}));
}

TEST_F(Inference, FollowsDeclaredKeys) {
  const Json json = infer(
      {{"a", table("x y | 1 p"), {"y"}}, {"b", table("who m | p 1"), {}, {{{"who"}, "A", {}}}}});
  EXPECT_EQ(json["dimensions"][0]["id"], "y");
  EXPECT_EQ(json["facts"][0]["links"][0]["dimension"], "a");
}

TEST_F(Inference, LinksCountersByWhatTheyCoverAndNoQuantityOrRowNumber) {
  const Json json =
      infer({members("lojas", 12),
             members("bens", 40),
             members("zulu", 60),
             {"vendas", rows("n p q r s", 60, [](int i) {
                return fmt::format("{} {} {} {} {}.5", i, i * 7 % 40 + 1, i % 12 + 1, i % 5 + 1, i);
              })}});
  ASSERT_EQ(json["facts"].size(), 1U);
  EXPECT_EQ(links(json["facts"][0]), "p>bens q>lojas ");
  EXPECT_EQ(json["facts"][0]["degenerate"], Json::array({"n"}));
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"r", "s"}));
  EXPECT_EQ(json["dimensions"].size(), 3U);
  EXPECT_TRUE(doubts.empty());
}

TEST_F(Inference, FollowsASnowflakeAndAPartlyUsedTableWithoutNames) {
  const Json json = infer(
      {members("tipos", 6),
       {"bens", rows("u v w", 50,
                     [](int i) {
                       return fmt::format("{} {} {}", i % 6 + 1, i,
                                          std::string(static_cast<std::size_t>(i), 'y'));
                     })},
       {"vendas", rows("p s", 90, [](int i) { return fmt::format("{} 2.5", i % 7 * 8 + 1); })}});
  ASSERT_EQ(json["dimensions"].size(), 1U);
  EXPECT_EQ(json["dimensions"][0]["id"], "v");
  EXPECT_EQ(json["dimensions"][0]["snowflake"][0]["column"], "u");
  EXPECT_EQ(links(json["facts"][0]), "p>bens ");
}

TEST_F(Inference, WarnsOfALinkThatFitsTwoTablesUnlessANameBreaksTheTie) {
  const auto describe = [&](const std::string& header) {
    return infer({members("lojas", 9), members("bens", 9), {"vendas", rows(header, 27, [](int i) {
                                                              return fmt::format("{} {} 2.5",
                                                                                 i % 9 + 1,
                                                                                 i / 3 % 9 + 1);
                                                            })}});
  };
  EXPECT_EQ(links(describe("p q s")["facts"][0]), "p>lojas q>bens ");
  ASSERT_EQ(doubts.size(), 1U);
  EXPECT_EQ(doubts[0].answers.at(1).text, "It links bens");
  EXPECT_EQ(links(describe("chave_bens chave_lojas s")["facts"][0]),
            "chave_bens>bens chave_lojas>lojas ");
  EXPECT_TRUE(doubts.empty());
}

TEST_F(Inference, OfTwoCountersTheIdIsTheOneThatTheLinkIsNamedAs) {
  const Json json = infer({{"dim_tool", table("ToolID label tool_key | 2 saw 1 | 1 axe 2")},
                           {"loans", table("tool_key days | 1 5 | 1 6 | 2 5")}});
  EXPECT_EQ(json["dimensions"][0]["id"], "tool_key");
}

TEST_F(Inference, AColumnThatNamesItsTableLinksNoOtherThatItFitsBetter) {
  const Json json = infer({{"buyers", rows("buyer_id", 9, [](int i) { return std::to_string(i); })},
                           members("staff", 5),
                           {"sales", rows("paying_buyer_id sum", 20, [](int i) {
                              return fmt::format("{} {}.5", i % 5 + 1, i);
                            })}});
  EXPECT_EQ(links(json["facts"][0]), "paying_buyer_id>buyers ");
}

TEST_F(Inference, ACalendarsNumbersAreNoLinks) {
  const Json json = infer({members("lojas", 28), {"dias", rows("d a m", 28, [](int i) {
                                                    return fmt::format("2031-02-{:02} 2031 {}", i,
                                                                       i % 14 * 2 + 2);
                                                  })}});
  EXPECT_EQ(json["dimensions"].size(), 2U);
  EXPECT_TRUE(json["facts"].empty());
}

TEST_F(Inference, LosesNoTableToItsNameItsIdOrItsLackOfLinks) {
  const Json json = infer(
      {{"about", table("Exported_on_a_Monday")},
       {"dim_marks", table("pupil_id term mark | P1 T1 3 | P1 T2 4 | P2 T1 3")},
       {"pupil_homes", table("pupil_id town | P1 Oslo | P2 Bonn")},
       {"pupils", table("pupil_id name | P1 Ann | P2 Bo")},
       {"rates",
        table("day money rate | 2031-01-01 euro 1.5 | 2031-01-01 yen 2.5 | 2031-01-02 euro 1.5")},
       {"till", table("n order_id dish units | 1 1 soup 2 | 2 1 pie 1 | 3 2 pie 1 | 4 2 soup 1")}});
  ASSERT_EQ(json["dimensions"].size(), 1U);
  ASSERT_EQ(json["facts"].size(), 4U);
  EXPECT_EQ(links(json["facts"][0]), "pupil_id>pupils ");
  EXPECT_EQ(links(json["facts"][1]), "pupil_id>pupils ");
  EXPECT_EQ(json["facts"][2]["degenerate"], Json::array({"day", "money"}));
  EXPECT_EQ(json["facts"][3]["degenerate"], Json::array({"n", "order_id", "dish"}));
  EXPECT_EQ(json["left_out"],
            Json::parse(R"([{"name": "about", "reason": "it is a note, or has no rows"}])"));
}

TEST_F(Inference, TakesOrderAndLineNumbersAsKeysByTheirValues) {
  const Json json =
      infer({{"lojas", table("k | AA | BB | CC")},
             {"vendas", rows("pedido onde linha qtd valor __index_level_0__", 60, [](int i) {
                return fmt::format("{} {} {} {} 1.5 {}", 500 + i / 3, i / 3 % 2 == 0 ? "AA" : "BB",
                                   i % 3 + 1, i / 2 % 4 + 1, 2 * i);
              })}});
  EXPECT_EQ(json["facts"][0]["degenerate"], Json::array({"pedido", "linha"}));
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"qtd", "valor"}));
}

}  // namespace
}  // namespace starmerge
