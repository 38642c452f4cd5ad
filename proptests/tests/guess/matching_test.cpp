#include "invariants/check_laws.hpp"
#include "model/validity.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/helpers/sketch.hpp"
#include "tools/guess/guessing.hpp"
#include "tools/merge/stages.hpp"
#include "tools/report/wording/doubts.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/stores/memory/memory_store.hpp"

namespace starmerge {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Matched : public Sketch {
 protected:
  Dimension<Code> named(const std::string& name, const std::string& levels,
                        const std::string& rows) {
    Dimension<Code> result = dimension(levels, rows);
    result.name = name;
    return result;
  }

  /// The result's dimensions as text. It also shows that `check` would accept them.
  std::vector<std::string> merged(const std::string& matching = "auto") {
    const auto store = memory_store();
    Plan read = plain_plan(left.warehouse, right.warehouse, {}, *store, dictionary);
    std::array sides{left, right};
    sides[0].warehouse = read.left;
    sides[0].fact_rows = read.left_rows;
    sides[1].warehouse = read.right;
    sides[1].fact_rows = read.right_rows;
    MergeStep step{{.source = sides[0]}, {.source = sides[1]}};
    Guess start{.is_given = matching != "auto"};
    if (matching == "exact") require_pairable(read.left, read.right);
    if (start.is_given && matching != "exact")
      start.matching = parse_matching(read_json(matching), matching);
    match_sides(step, start, false, dictionary);
    plan = step.plan;
    guess = step.guess;
    if (!step.can_merge()) throw Refusal("", guess.doubts.at(0).what, "");
    const auto run =
        merge_as_planned(plan, merge_dimensions_of(plan, plan.options), *store, dictionary);
    result = as_shown(run->merged, plan.presentation, dictionary);
    EXPECT_NO_THROW(require_valid_schema(result));
    EXPECT_THAT(check_laws(run->left, run->right, as_merged(result, plan.presentation, dictionary),
                           plan.options, numbers),
                testing::IsEmpty());
    std::vector<std::string> tables;
    tables.reserve(result.dimensions.size());
    for (const auto& one : result.dimensions) tables.push_back(text(one.table));
    return tables;
  }

  std::string file(const std::string& json) { return folder.write("matching.json", json); }

  /// The proposal must give what `auto` gives.
  void expect_merges_to(const std::vector<std::string>& tables) {
    EXPECT_EQ(merged(), tables);
    const Guess automatic = guess;
    const Warehouse<Code> first = result;
    merged(file(format_json(matching_file_of(guess, {}))));
    EXPECT_EQ(result, first);
    guess = automatic;
  }

  Source left{{"L"}};
  Source right{{"R"}};
  Plan plan;
  Guess guess;
  Warehouse<Code> result;
  ScratchFolder folder;
};

TEST_F(Matched, IgnoresCaseAndSpacingAndKeepsTheLeftNames) {
  left.warehouse = lone("shop_id zip_code", "shop_id zip_code | 1 75");
  right.warehouse = lone("ShopID ZipCode", "ShopID ZipCode | 2 69");
  expect_merges_to({"shop_id zip_code | 1 75 | 2 69"});
  EXPECT_THAT([&] { merged("exact"); }, refuses_with("nothing pairs"));
}

TEST_F(Matched, FindsRenamedColumnsByTheirValues) {
  left.warehouse = lone("", "shop country town size | 1 Peru Lima 1 | 2 Chad Sarh 2");
  right.warehouse = lone("", "shop Nation shop_town floors | 3 Peru Lima 1 | 4 Chad Ati 2");
  expect_merges_to(
      {"shop country town size floors | 1 Peru Lima 1 - | 2 Chad Sarh 2 - | "
       "3 Peru Lima - 1 | 4 Chad Ati - 2"});
  EXPECT_THAT(sentences(guess.reasons),
              Contains(HasSubstr("shop.country ≃ shop.Nation: 2 of 2 values")));
}

TEST_F(Matched, TrustsRowsOverValueSets) {
  left.warehouse = lone("", "person home | 1 Peru | 2 Chad | 3 Mali");
  right.warehouse = lone("", "person birth | 1 Chad | 2 Mali | 3 Peru");
  expect_merges_to({"person home birth | 1 Peru Chad | 2 Chad Mali | 3 Mali Peru"});
}

TEST_F(Matched, OnlySuggestsAColumnThatFitsTwo) {
  left.warehouse = lone("", "person home work | 1 Peru Peru | 2 Chad Chad");
  right.warehouse = lone("", "person land | 1 Peru | 2 Chad");
  expect_merges_to({"person home work land | 1 Peru Peru Peru | 2 Chad Chad Chad"});
  EXPECT_EQ(guess.suggestions.size(), 2U);
}

TEST_F(Matched, IsNotFooledByGenericNamesInUnrelatedDimensions) {
  left.warehouse.dimensions = {named("Customer", "id category tier",
                                     "id name category tier | 1 Ann Other gold | 2 Bo Trade tin"),
                               named("Store", "", "id name | 1 North")};
  right.warehouse.dimensions = {
      named("Product", "id category", "id name category | 1 Tea Other | 2 Jam Food"),
      named("Stores", "", "id name | 2 South")};
  expect_merges_to({"id name category tier | 1 Ann Other gold | 2 Bo Trade tin",
                    "id name | 1 North | 2 South", "id name category | 1 Tea Other | 2 Jam Food"});
}

TEST_F(Matched, LetsADimensionLearnFromAnotherOfOtherNamesOnceAFileSaysSo) {
  left.warehouse.dimensions = {
      dimension("", "day | 1"),
      dimension("supplier nation region",
                "supplier nation region | 1 Peru South | 2 Chad Africa | 3 Mali Africa")};
  right.warehouse.dimensions = {
      dimension("", "day | 1"),
      dimension("buyer Country", "buyer Country | 1 Mali | 2 Peru | 3 Chad")};
  EXPECT_EQ(merged().back(), "buyer Country | 1 Mali | 2 Peru | 3 Chad");
  EXPECT_THAT(sentences(guess.suggestions), Contains(HasSubstr("buyer.Country")));
  EXPECT_EQ(
      merged(file(R"({"format": 1, "same": [{"left": "nation", "right": "Country"}]})")).back(),
      "buyer nation region | 1 Mali Africa | 2 Peru South | 3 Chad Africa");
}

TEST_F(Matched, AsksWhenAPairingIsAmbiguous) {
  left.warehouse = lone("", "day | 1997-01-01 | 1997-01-02 | 1997-01-03");
  right.warehouse.dimensions = {dimension("", "ordered | 1997-01-01 | 1997-01-02 | 1997-01-03"),
                                dimension("", "shipped | 1997-01-01 | 1997-01-02 | 1997-01-03")};
  EXPECT_THAT([&] { merged(); }, refuses_with("two ways to pair"));
  EXPECT_EQ(merged(file(R"({"format": 1, "same": [{"left": "day", "right": "shipped"}]})")).size(),
            2U);
}

TEST_F(Matched, MatchesTheColumnsOfFacts) {
  const std::string rows = " | 1 1.5 | 2 2 | 3 7 | 4 8 | 5 9 | 6 4.25";
  left.warehouse = star("id net_sales" + rows);
  right.warehouse = star("id Revenue" + rows);
  merged();
  EXPECT_EQ(text(result.facts.at(0).table), "id net_sales" + rows);
  right.warehouse = star("id net_sales | 1 3");
  merged(file(R"({"format": 1, "distinct": [{"left": "F.net_sales", "right": "F.net_sales"}]})"));
  EXPECT_EQ(result.facts.at(0).measures, (Levels{"net_sales", "net_sales_2"}));
}

TEST_F(Matched, AFileKeepsColumnsApartAndForbidsOrders) {
  left.warehouse = lone("shop city", "shop city size | 1 Lima 1 | 2 Ica 2 | 3 Puno 3");
  right.warehouse = lone("shop job", "shop job size | 1 cook S | 2 cook M | 3 vet L");
  EXPECT_EQ(merged(file(R"({"format": 1, "distinct": [{"left": "size", "right": "size"}],
                            "never_below": [{"lower": "city", "upper": "shop.job"}]})"))[0],
            "shop city size job shop.size_2 | 1 Lima 1 cook S | 2 Ica 2 cook M | 3 Puno 3 vet L");
  EXPECT_EQ(hierarchies(result.dimensions[0]), hierarchies("shop city | shop job"));
}

TEST_F(Matched, RefusesAFaultyFile) {
  left.warehouse = right.warehouse = lone("", "shop city town");
  for (const auto& [json, words] : std::vector<std::pair<const char*, const char*>>{
           {R"({"format": 2})", "version is unknown"},
           {R"({"format": 1, "sane": []})", "'same'"},
           {R"({"format": 1, "same": [{"left": "shop.cty", "right": "city"}]})", "shop.city"},
           {R"({"format": 1, "same": [{"left": "city"}]})", "fewer than two"},
           {R"({"format": 1, "keys": [{"dimension": "shp", "left": [], "right": []}]})", "'shop'"},
           {R"({"format": 1, "spellings": [{"right": "city", "as": "caps"}]})", "'caps'"},
           {R"({"format": 1, "facts": [{"left": "F", "right": "F"}]})", "no fact 'F'"},
           {R"({"format": 1, "same": [{"left": ["city", "town"]}]})", "cannot be the same"}}) {
    const std::string path = file(json);
    EXPECT_THAT([&] { merged(path); }, refuses_with(words));
  }
}

TEST_F(Matched, ABusinessKeyRepointsTheRightFacts) {
  left.warehouse = {"L", {dimension("", "id code | 1 A | 2 B")}, {fact("id m | 1 10 | 7 70")}};
  right.warehouse = {
      "R", {dimension("", "id code | 1 B | 2 C | 3 D | 4 -")}, {fact("id m | 1 20 | 2 30 | 7 71")}};
  left.business_keys["id"] = {"code"};
  EXPECT_EQ(merged()[0], "id code right_id | 1 A - | 2 B 1 | 8 C 2 | 3 D 3 | 4 - 4");
  EXPECT_EQ(text(result.facts.at(0).table), "id m | 1 10 | 7 70 | 2 20 | 8 30 | 9 71");
  EXPECT_THAT(sentences(guess.reasons), Contains(HasSubstr("'7' is now '9'")));

  right.warehouse = lone("", "id code | 1 B | 2 B");
  merged();
  EXPECT_THAT(guess.doubts.at(0).what, HasSubstr("is not unique"));
  right.warehouse = lone("", "id other | 1 X");
  EXPECT_THAT([&] { merged(); }, refuses_with("matches no column"));
}

}  // namespace
}  // namespace starmerge
