#include "proptests/tests/helpers/reading.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

using testing::ElementsAre;
using Values = Reader;

std::vector<std::string> last_column(const TextRows& grid) {
  std::vector<std::string> cells;
  for (std::size_t row = 1; row < grid.size(); ++row) cells.push_back(grid[row].back());
  return cells;
}

TEST_F(Values, LocalNumbersBecomePlain) {
  for (const char* text :
       {"id;amount\n1;1234,50\n2;-0,5\n", "id;amount\n1;1.234,50\n2;\u22120,5\n",
        "id;amount\n1;1\u00A0234,50\n2;-0,5\n", "id;amount\n1;1'234.50\n2;-0.5\n",
        "id,amount\n1,\"1,234.50\"\n2,-0.5\n"}) {
    EXPECT_THAT(last_column(fact(text)), ElementsAre("1234.50", "-0.5")) << text;
    EXPECT_EQ(warnings, "");
  }
  EXPECT_THAT(last_column(fact("id,amount\n1,.5\n2,5E-2\n3,007\n")),
              ElementsAre(".5", "5E-2", "007"));
  EXPECT_EQ(plain_number("12,34,567.5", '.'), "1234567.5");
  for (const char* text : {"1,23", "1234,567", "0,123", "1,234,56", "1,234 567", ",", ""}) {
    EXPECT_EQ(plain_number(text, '.'), std::nullopt) << text;
  }
}

TEST_F(Values, AnAmbiguousNumberNamesTheSettingThatResolvesIt) {
  const std::string text = "id;amount\n1;7\n2;1,234\n";
  EXPECT_REFUSED(fact(text), "line 3", "'1,234' in 'amount' is ambiguous", "\"decimal\"");
  EXPECT_EQ(fact(text, R"("decimal": ".")")[2][1], "1234");
  EXPECT_EQ(fact(text, R"("decimal": ",")")[2][1], "1.234");
  EXPECT_EQ(fact(text + "3;0,5\n")[2][1], "1.234");
  EXPECT_EQ(fact(text + "3;1,234.5\n")[2][1], "1234");
  EXPECT_REFUSED(fact("id;amount\n1;9.5\n", R"("decimal": ",")"), "line 2", "decimal mark");
}

TEST_F(Values, APointIsNeverSilentlyTakenForThousands) {
  EXPECT_EQ(fact("id,amount\n1,1.234\n")[1][1], "1.234");
  EXPECT_EQ(warnings, "");
  EXPECT_REFUSED(fact("id;amount\n1;1.234\n"), "ambiguous", "\"decimal\"");
  EXPECT_REFUSED(fact("id;amount\n1;1.234\n2;1,5\n"), "line 2", "ambiguous");
  EXPECT_EQ(fact("id;amount\n1;1.234\n2;2.000,5\n")[1][1], "1234");
}

TEST_F(Values, OtherColumnsAreRespelledOnlyWhenClearlyNumeric) {
  EXPECT_EQ(dimension("id;price;zip;note;doubt\n1,5;2,85;123 456;1,5;1,234\n2;3;1;x;5\n")[1],
            (TextRows::value_type{"1,5", "2.85", "123 456", "1,5", "1,234"}));
  EXPECT_THAT(warnings, mentions("'price'", "respelled"));
  EXPECT_EQ(dimension("id;a\n1;2,85\n", R"("types": {"a": "text"})")[1][1], "2,85");
  EXPECT_EQ(dimension("id;a;b;c\n1;1.234,5;1.200;1 200\n")[1],
            (TextRows::value_type{"1", "1234.5", "1200", "1200"}));
  EXPECT_EQ(dimension("id;a;b\n1;2,5;1.200\n")[1], (TextRows::value_type{"1", "2.5", "1.200"}));
  EXPECT_EQ(dimension("id,a\n1,\"1,2\"\n")[1][1], "1,2");
}

TEST_F(Values, WhatIsNoNumberOrLooksLikeATotalIsKeptWithAWarning) {
  EXPECT_THAT(last_column(fact("id,amount\n1,n/a\n2,5kg\nTotal,5\n")),
              ElementsAre("n/a", "5kg", "5"));
  EXPECT_THAT(warnings, mentions("line 3: '5kg' in 'amount' is not a number", "has 2 such",
                                 "line 4: this may be a row of totals ('Total')"));
}

TEST_F(Values, TheOrderOfADateIsShownByItsColumnOrDeclared) {
  const std::string date = R"("types": {"id": "date"})";
  EXPECT_EQ(dimension("id\n3/4/1997\n1/31/1997\n", date)[1][0], "1997-03-04");
  EXPECT_EQ(dimension("id\n3/4/1997\n31/1/1997\n", date)[1][0], "1997-04-03");
  EXPECT_EQ(dimension("id\n3/4/1997\n", date + R"(, "date_order": "dmy")")[1][0], "1997-04-03");
  EXPECT_REFUSED(dimension("id\n3/4/1997\n", date), "line 2", "ambiguous", "\"date_order\"");
  EXPECT_REFUSED(dimension("id\n1/31/1997\n31/1/1997\n", date), "line 3", "month first");
  EXPECT_REFUSED(dimension("id\nsoon\n", date), "line 2", "'soon' in 'id' is not a date");
  EXPECT_REFUSED(dimension("id\n", R"("types": {"day": "date"})"), "types", "no column 'day'");
}

TEST_F(Values, LinksTakeTheTypeOfTheirId) {
  const Source source = read(R"("dimensions": [{"name": "D", "id": "id", "table":
      {"columns": ["id"], "rows": [["007"], ["1,200"]], "types": {"id": "integer"}}}],
    "facts": [{"name": "F", "links": [{"column": "d", "dimension": "D"}],
               "table": {"columns": ["d"], "rows": [["7.0"], [null], ["+1200"]]}}])");
  EXPECT_THAT(last_column(grid_of(source.warehouse.dimensions[0].table, dictionary)),
              ElementsAre("7", "1200"));
  EXPECT_THAT(last_column(grid_of(source.warehouse.facts[0].table, dictionary)),
              ElementsAre("7", "", "1200"));
  EXPECT_REFUSED(dimension("id\n7.5\n", R"("types": {"id": "integer"})"), "not an integer");
}

}  // namespace
}  // namespace starmerge
