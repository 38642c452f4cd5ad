#include <random>

#include <fmt/format.h>

#include "proptests/tests/helpers/reading.hpp"
#include "tools/tables/csv/csv_reader.hpp"

namespace starmerge {
namespace {

const std::string sieve_header = "id,shop,units,amount\n";
// 9 units for 60.75, and 6 for 115.35.
const std::string north_rows = "A1,North,2,10.25\nA2,North,3,20\nA3,North,4,30.5\n";
const std::string south_rows = "A4,South,1,70.1\nA5,South,3,5.25\nA6,South,2,40\n";
const std::string both_shops = north_rows + south_rows;

class RowsThatAreNoData : public Reader {
 protected:
  /// The warnings, of a table that must come out as the clean one, in chunks of any size.
  std::string left_out(const std::string& rows) {
    const TextRows clean = fact(sieve_header + both_shops);
    EXPECT_EQ(fact(sieve_header + rows), clean) << rows;
    for (const std::size_t bytes : {1U, 20U, 50U}) {
      Findings findings;
      const auto file = std::make_shared<const TextFile>("t", sieve_header + rows, TableSettings{});
      EXPECT_EQ(grid_of(read_csv(file, {dictionary, findings}, bytes).table, dictionary), clean);
    }
    EXPECT_THAT(warnings, Not(mentions("may be"))) << rows;
    return warnings;
  }

  /// The warnings, of a table that must keep each row.
  std::string kept(const std::string& text) {
    EXPECT_EQ(fact(text).size(), std::ranges::count(text, '\n')) << text;
    return warnings;
  }
};

TEST_F(RowsThatAreNoData, ATotalIsKnownByItsSumsInAnyLanguage) {
  for (const std::string total :
       {"Total,,15,176.1", "Kokku,,15,176.10", "ยอดรวม,,15,176.1", ",,15,176.1",
        "Total,All,15,176.1", ",,,176.1", "Total,,,176.09", "Total,15,176.1"}) {
    EXPECT_THAT(left_out(both_shops + total + "\n"),
                mentions("line 8: a row of totals", "keep_rows"));
  }
  EXPECT_THAT(left_out(both_shops + "Total,,15,176.1\n\nFilter: year is 2023,,,\n"),
              mentions("line 8: a row of totals ('Total')", "line 10: a note"));
  EXPECT_EQ(fact("id;shop;amount\nA1;x;1.000,5\nA2;y;-20,25 \nA3;z;300\n;;1.280,25\n").size(), 4);
}

TEST_F(RowsThatAreNoData, SubtotalsGoAtEveryLevel) {
  EXPECT_THAT(
      left_out(north_rows + ",North,9,60.75\n" + south_rows + ",South,6,115.35\n,,15,176.1\n"),
      mentions("line 5: a row of totals ('North')", "at line 9", "3 rows in all"));
  EXPECT_THAT(left_out(north_rows + ",North Total,9,60.75\nA4,South,1,70.1\n,Subtotal,1,70.1\n"
                                    "A5,South,3,5.25\nA6,South,2,40\n"),
              mentions("at line 7"));
}

TEST_F(RowsThatAreNoData, WhatMayBeATotalIsKeptAndDoubted) {
  for (const auto& [rows, line] :
       {std::pair{",,15,176.1\n" + both_shops, 2},
        {",North,9,60.75\n" + north_rows + ",South,6,115.35\n" + south_rows, 2},
        {both_shops + "Total,,99,1000\n", 8},
        {both_shops + ",Alles,15,29.35\n", 8},
        {both_shops + "Mittelwert,,2.5,29.35\n", 8},
        {north_rows + "X9,Anywhere,9,60.75\n\n", 5}}) {
    fact(sieve_header + rows);
    EXPECT_THAT(warnings, mentions(fmt::format("line {}: this may be a row of totals", line)));
    EXPECT_THAT(warnings, Not(mentions("left out"))) << rows;
  }
  EXPECT_THAT(kept("id,amount\nOslo,10.5\nBonn,21.25\nRome,7\nLima,13\nKokku,51.75\n"),
              mentions("line 6: this may be a row of totals ('Kokku')"));
  const Source source = read(R"("dimensions": [], "facts": [{"name": "F", "degenerate": ["id"],
      "table": "t.csv"}])");
  EXPECT_EQ(source.findings.at(0).owner, "F");
}

TEST_F(RowsThatAreNoData, ARepeatedHeaderGoesAndGivesTheOrderOfWhatFollows) {
  for (const std::string& again :
       {sieve_header, std::string("\uFEFF\"id\",\"shop\",\"units\",\"amount\"\n"),
        std::string("ID,Shop,Units,Amount\n")})
    EXPECT_THAT(left_out(north_rows + again + south_rows), mentions("line 5: a repeated header"));
  left_out(north_rows + "Page 1 of 2\n" + sieve_header + south_rows);
  left_out(north_rows + "id,amount,shop,units\nA4,70.1,South,1\nA5,5.25,South,3\n" + sieve_header +
           "A6,South,2,40\n");
  EXPECT_EQ(dimension("id,land\nOslo,Norway\nid,land\nBonn,Germany\n").size(), 3);
  EXPECT_REFUSED(fact(sieve_header + north_rows + "id,shop,pieces,amount\n" + south_rows), "line 5",
                 "a second header");
}

TEST_F(RowsThatAreNoData, UnitsNotesAndASecondTableGo) {
  for (const std::string units : {",,pcs,EUR\n", "Nr,Laden,Stück,Betrag\n", ",,,in 1000 €\n"})
    EXPECT_THAT(left_out(units + both_shops), mentions("line 2: a row of units"));
  for (const std::string note : {"\nVertraulich,,,\n", "Source: ERP,,,\n", "End of report\n",
                                 "\nRows:,6\n", "\n* a, b, c, d and e, f\n"})
    EXPECT_THAT(left_out(both_shops + note), mentions("a note or footer"));
  for (const std::string table :
       {"\nrefund,shop,days,fee\nR1,North,30,5\n", "\nReturns,,,\nland,rate,,\nNO,25,,\n",
        "\na,b,c,d,e\n1,2,3,4,5\n"})
    EXPECT_THAT(left_out(both_shops + table), mentions("a second table", "2 rows in all"));
  left_out(north_rows + "\nRegion,South,,\n" + south_rows);
}

TEST_F(RowsThatAreNoData, ABrokenRowIsStillRefused) {
  EXPECT_REFUSED(fact(sieve_header + both_shops + "A7,Sou"), "line 8", "2 fields where 4");
  EXPECT_REFUSED(fact(sieve_header + north_rows + "the rest of a value\n" + south_rows), "line 5",
                 "1 field where 4");
}

TEST_F(RowsThatAreNoData, LinesAreCountedPastWhatIsLeftOut) {
  EXPECT_REFUSED(dimension("id,a\n1,x\nid,a\n2,y\nid,a\n2,z\n"), "line 6", "line 4");
}

TEST_F(RowsThatAreNoData, DataThatLooksLikeItStays) {
  for (const char* text :
       {"id,shop,amount\nA1,x,1\nA2,y,2\nA3,,3\nA4,x,9\n",
        "id,shop,amount\nA1,Shell,5\nA2,Total,5\nA3,Total Care,7\nA4,Esso,1\n",
        "id,shop,amount\nA1,x,50.25\nA2,y,-50.25\nA3,x,81.75\nA4,,81.75\nA5,x,-163.5\n",
        "id,amount,town\n1,5,Oslo\n2,9,Bonn\n3,,\n",
        "id,amount,age\nAnn,,\nBob,1,2\nCy,3,5\nDi,7,1\n"})
    EXPECT_EQ(kept(text), "") << text;
}

TEST_F(RowsThatAreNoData, ChanceSumsAmongManyRowsWithGapsAreNoTotals) {
  std::mt19937 random(1);
  std::string text = sieve_header;
  for (int row = 0; row < 5000; ++row) {
    const auto units = random() % 4 + 1;
    text +=
        fmt::format("A{},{},{},{}\n", row, random() % 4 == 0 ? "" : "North", units, units * 1237);
  }
  EXPECT_EQ(kept(text), "");
}

TEST_F(RowsThatAreNoData, TheyAreFoundAmongManyUsualRows) {
  std::string rows;
  for (int row = 0; row < 1000; ++row) rows += fmt::format("A{},North,2,{}.5\n", row, row);
  const TextRows grid =
      fact(sieve_header + rows + ",,2000,500000\n" + rows + "X1,North,2000,500000\n" + rows +
           "A0,#N/A,1,1\n" + rows + sieve_header + rows);
  EXPECT_EQ(grid.size(), 5003);
  EXPECT_THAT(warnings, mentions("line 1002: a row of totals", "line 2003: this may be",
                                 "line 3004: '#N/A'", "line 4005: a repeated header"));
}

TEST_F(RowsThatAreNoData, TheUserMayKeepThemAndStarmergesOwnFilesDo) {
  const std::string text = sieve_header + both_shops + sieve_header + "Total,,15,176.1\n";
  EXPECT_EQ(fact(text, R"("keep_rows": true)").size(), 9);
  EXPECT_THAT(warnings, Not(mentions("totals")));
  EXPECT_EQ(fact(text, R"("cells": "verbatim")").size(), 9);
  folder.write("own.csv", "id,a\nx,#N/A\nx\u200B,1\nid,a\n");
  const Source own = read(R"("written_by": "starmerge",
      "dimensions": [{"name": "D", "id": "id", "table": "own.csv"}])");
  EXPECT_EQ(grid_of(own.warehouse.dimensions[0].table, dictionary),
            (TextRows{{"id", "a"}, {"x", "#N/A"}, {"x\u200B", "1"}, {"id", "a"}}));
}

using CellsThatAreNoValues = Reader;

TEST_F(CellsThatAreNoValues, ErrorsAndNanAreEmptyUnlessTheColumnIsDeclaredText) {
  for (const std::string error :
       {"#N/A", "#DIV/0!", "#WERT!", "#¿NOMBRE?", "#ЗНАЧ!", "NaN", "nan"}) {
    EXPECT_EQ(dimension("id,a\n1,x\n2," + error + "\n")[2][1], "");
    EXPECT_THAT(warnings, mentions("line 3: '" + error + "' is no value"));
    EXPECT_EQ(dimension("id,a\n1," + error + "\n", R"("types": {"a": "text"})")[1][1], error);
  }
  for (const std::string value : {"#FF0000", "#1!", "#tag!", "Nan", "NA"})
    EXPECT_EQ(dimension("id,a\nnan," + value + "\n")[1], (TextRows::value_type{"nan", value}));
}

TEST_F(CellsThatAreNoValues, InvisibleCharactersGoUnlessTheyShapeTheText) {
  for (const std::string id : {"P2\u200B", "\uFEFFP2", "P\u00AD2", "\u200EP2\u200F", "P\u200D2",
                               "P2\u3000", "\"P2\r\n\"", "P2 \u2060"})
    EXPECT_EQ(dimension("id,a\n" + id + ",x\n")[1][0], "P2") << id;
  for (const std::string id : {"می\u200Cروم", "👩\u200D🔧", "❤\uFE0F", "1\uFE0F\u20E3"})
    EXPECT_EQ(dimension("id,a\n" + id + ",x\n")[1][0], id);
}

}  // namespace
}  // namespace starmerge
