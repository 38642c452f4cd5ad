#include "proptests/tests/helpers/reading.hpp"

namespace starmerge {
namespace {

using Exports = Reader;

constexpr auto headerless = R"("columns": ["id", "town"])";

TEST_F(Exports, PostgresTextHasBackslashEscapes) {
  EXPECT_EQ(dimension("A\\\\b\tNew\\tYork\nc\t\\N\n", headerless),
            (TextRows{{"id", "town"}, {"A\\b", "New\tYork"}, {"c", ""}}));
  EXPECT_THAT(warnings, mentions("escapes"));
}

TEST_F(Exports, MysqlEscapesItsQuotes) {
  EXPECT_EQ(dimension("\"1\",\"3\\\" nail\"\n\"2\",\\N\n", headerless),
            (TextRows{{"id", "town"}, {"1", "3\" nail"}, {"2", ""}}));
}

TEST_F(Exports, APathKeepsItsBackslashesUnlessToldOtherwise) {
  EXPECT_EQ(dimension("id,path\n1,C:\\new\n")[1][1], "C:\\new");
  EXPECT_EQ(dimension("id,path\n1,C:\\new\n", R"("escapes": true)")[1][1], "C:\new");
}

TEST_F(Exports, BcpWritesNulForTheEmptyText) {
  using namespace std::string_literals;
  EXPECT_EQ(dimension("1\t\0\n2\tOslo\n"s, headerless)[1][1], "");
}

TEST_F(Exports, WhatAConsoleAddsIsNoRow) {
  for (
      const char* text :
      {"\nid   ,town\n-----,----\n    1,Oslo\n\nid   ,town\n-----,----\n    2,Bonn\n\n2 rows selected.\n",
       "id,town\n--,----\n1,Oslo\n2,Bonn\n\n(2 rows affected)\n",
       " id | town\n----+------\n  1 | Oslo\n  2 | Bonn\n(2 rows)\n",
       "+----+------+\n| id | town |\n+----+------+\n|  1 | Oslo |\n|  2 | Bonn |\n+----+------+\n"}) {
    EXPECT_EQ(dimension(text), (TextRows{{"id", "town"}, {"1", "Oslo"}, {"2", "Bonn"}})) << text;
    EXPECT_NE(warnings, "");
  }
}

TEST_F(Exports, MeasuresLoseTheirSignsAndBrackets) {
  EXPECT_EQ(fact("id,amount\n1,\"$1,200.50\"\n2,($5)\n3,$7-\n"),
            (TextRows{{"id", "amount"}, {"1", "1200.50"}, {"2", "-5"}, {"3", "-7"}}));
  EXPECT_EQ(fact("id,amount\n1,12.5%\n")[1][1], "0.125");
}

}  // namespace
}  // namespace starmerge
