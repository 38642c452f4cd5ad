#include "tools/inference/inference.hpp"

#include "proptests/tests/support/sketch.hpp"
#include "tools/inference/inference.hpp"

namespace starmerge {
namespace {

class Inference : public Sketch {
 protected:
  Json infer(const std::vector<BareTable>& tables, const std::vector<std::string>& facts = {}) {
    std::vector<Json> sources;
    sources.reserve(tables.size());
    for (const BareTable& one : tables) sources.emplace_back(one.name + ".csv");
    return infer_warehouse("W", tables, sources, facts, dictionary).description;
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
  EXPECT_THAT([&] { infer(tables, {"sale"}); }, refuses_with("no table 'sale'"));
}

TEST_F(Inference, PutsAFactsDatesInItsKey) {
  const Json json = infer(
      {{"shops", table("id | 1")},
       {"sales", table("shop_id sold paid due units | 1 1997-01-31 31.01.1997 1/31/1997 2")}});
  EXPECT_EQ(json["facts"][0]["degenerate"], Json::array({"sold", "paid", "due"}));
  EXPECT_EQ(json["facts"][0]["measures"], Json::array({"units"}));
}

TEST_F(Inference, FollowsDeclaredKeys) {
  const Json json = infer(
      {{"a", table("x y | 1 p"), {"y"}}, {"b", table("who m | p 1"), {}, {{{"who"}, "A", {}}}}});
  EXPECT_EQ(json["dimensions"][0]["id"], "y");
  EXPECT_EQ(json["facts"][0]["links"][0]["dimension"], "a");
}

}  // namespace
}  // namespace starmerge
