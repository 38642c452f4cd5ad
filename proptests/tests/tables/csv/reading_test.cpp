#include "proptests/tests/helpers/reading.hpp"

#include "tools/tables/csv/csv_reader.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

using TextFiles = Reader;

TextRows clean_cities() {
  return {{"id", "city", "land"}, {"007", "Köln, Süd", "NA"}, {"8", "", "DE"}};
}

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

TEST_F(TextFiles, EveryWayOfSavingGivesTheCleanTable) {
  for (const char* text : {
           "id,city,land\n007,\"Köln, Süd\",NA\n8,,DE\n",
           "\uFEFFid,city,land\n007,\"Köln, Süd\",NA\n8,,DE",
           "id,city,land\r\n007,\"Köln, Süd\",NA\r\n8,,DE\r\n",
           "id,city,land\r007,\"Köln, Süd\",NA\r8,,DE\n",
           "id,city,land\n007,\"Ko\u0308ln, Su\u0308d\",NA\n8,NULL,DE\n",
           "id;city;land\n007;Köln, Süd;NA\n8;\\N;DE\n",
           "id|city|land\n007|Köln, Süd|NA\n8||DE\n",
           "id\tcity\tland\n007\tKöln, Süd\tNA\n8\t\tDE\n",
           "sep=:\nid:city:land\n007:Köln, Süd:NA\n8::DE\n",
           "id,city,land,\n007,\"Köln, Süd\",NA,\n8,,DE,\n",
           "id,city,land\n007,\"Köln, Süd\",NA,\n8,,DE,\n",
           "id,city,land,\n007,\"Köln, Süd\",NA\n8,,DE\n",
           "\nid,city,land\n\n007,\"Köln, Süd\",NA\n  \n8,,DE\n,,\n\n",
           "ID , CITY,LAND\n 007 , \"Köln, Süd\" ,\u00A0NA\n8\t, ,DE \n",
           "id,city,land\n007,\" Köln, Süd \",NA\n8, NULL ,DE\n",
           "\"id\",\"city\",\"land\"\n\"007\",\"Köln, Süd\",\"NA\"\n\"8\",\"\",\"DE\"\n",
           "id,city,land\n007,\"Köln, Süd\",NA\n8,,DE\n8,,DE\n",
       }) {
    EXPECT_EQ(dimension(text), clean_cities()) << text;
    EXPECT_EQ(warnings, "") << text;
  }
}

TEST_F(TextFiles, Utf16IsReadByItsMarkOrAsTheUserSays) {
  const std::u16string text = u"id\tcity\tland\r\n007\tKöln, Süd\tNA\r\n8\t\tDE\r\n";
  for (const bool big_endian : {false, true}) {
    const std::string bytes = utf16_bytes(text, big_endian);
    const std::string name = big_endian ? "utf-16be" : "utf-16le";
    EXPECT_REFUSED(dimension(bytes), "not UTF-8", name + ": 'id");
    EXPECT_REFUSED(dimension(bytes, R"("encoding": "utf-16")"), "no byte-order mark");
    EXPECT_EQ(dimension(bytes, R"("encoding": ")" + name + "\""), clean_cities());
    EXPECT_EQ(dimension(utf16_bytes(u"\uFEFF" + text, big_endian)), clean_cities());
  }
  EXPECT_REFUSED(dimension(utf16_bytes(u"id\n1\n", false)), "not UTF-8");
  EXPECT_REFUSED(dimension(utf16_bytes(u"\uFEFF" + text, false) + "x"), "line 4",
                 "not valid UTF-16LE");
}

TEST_F(TextFiles, ACodePageIsNeverGuessed) {
  EXPECT_REFUSED(dimension("id;city\n7;K\xF6ln\n"), "line 2", "--encoding", "windows-1252: 'Köln'");
  EXPECT_EQ(dimension("id\n\xE4\xE0\n", R"("encoding": "windows-1251")")[1][0], "да");
  EXPECT_REFUSED(dimension("id\nö\n\xF6\n"), "line 3", "'\\xf6' is not UTF-8");
  EXPECT_REFUSED(dimension("id\n", R"("encoding": "../klingon")"), "'../klingon' is unknown");
}

TEST_F(TextFiles, LettersThatStraddleBlocksAreStillUtf8) {
  std::string euros;
  while (euros.size() < 200'000) euros += "€";
  EXPECT_EQ(dimension("id,text\n1," + euros + "\n2,b\n"),
            (TextRows{{"id", "text"}, {"1", euros}, {"2", "b"}}));
  EXPECT_EQ(warnings, "");
}

TEST_F(TextFiles, TitlesAreLeftOutWithAWarning) {
  for (const std::string title :
       {"Cities;;\n;;\n", "# Exported, today\n# by us\n", "ID\n", "\"Big\" list\n"}) {
    EXPECT_EQ(dimension(title + "id;city;land\n007;Köln, Süd;NA\n8;;DE\n"), clean_cities());
    EXPECT_THAT(warnings, mentions("taken for the header", title.substr(0, 2)));
  }
}

TEST_F(TextFiles, ColumnsCanBeNamedInTheDescription) {
  const std::string columns = R"("columns": ["id", "city", "land"])";
  const std::string rows = "007|Köln, Süd|NA\n8||DE\n";
  EXPECT_EQ(dimension(rows, columns), clean_cities());
  EXPECT_EQ(dimension("ID|City|Land\n" + rows, columns), clean_cities());
  EXPECT_EQ(dimension("a|b|c\n" + rows, columns + R"(, "header": true)"), clean_cities());
  EXPECT_EQ(dimension("title\n" + rows, columns + R"(, "skip": 1)"), clean_cities());
  EXPECT_EQ(dimension("", columns).size(), 1);
  EXPECT_REFUSED(dimension(rows), "no column 'id'", "no header");
  EXPECT_REFUSED(dimension("1|a|b|c\n", columns), "line 1", "4 fields where 3");
}

TEST_F(TextFiles, QuotesKeepWhatTidyingWouldChange) {
  EXPECT_EQ(dimension("id,a\n\"NULL\",\" x \"\n5\" disk,\"a\r\n\"\"b\"\"\"\n"),
            (TextRows{{"id", "a"}, {"NULL", " x "}, {"5\" disk", "a\r\n\"b\""}}));
  EXPECT_EQ(dimension("id\ta\n1\t\"Big\" Joe\n", R"("quotes": false)")[1][1], "\"Big\" Joe");
  EXPECT_EQ(dimension("id,a\nNULL, x\n", R"("cells": "verbatim")")[1],
            (TextRows::value_type{"NULL", " x"}));
}

TEST_F(TextFiles, AColumnWithoutANameIsKeptIfItHasValues) {
  EXPECT_EQ(dimension(",id\n0,a\n"), (TextRows{{"column_1", "id"}, {"0", "a"}}));
  EXPECT_THAT(warnings, mentions("column 1 has values but no name"));
}

TEST_F(TextFiles, BadFilesAreRefusedWithTheirLine) {
  EXPECT_REFUSED(dimension("id,a\n1,\"x\ny\"\n2\n3,z\n"), "t.csv, line 4", "1 field where 2");
  EXPECT_REFUSED(dimension("id,a,b\n1,x,y\n2,Smith, J,\n3,x,y\n"), "line 3", "4 fields where 3");
  EXPECT_REFUSED(dimension("id,a\n1,x\n2,\"open\n3,y\n"), "line 3", "never closed");
  EXPECT_REFUSED(dimension("id,a\n1,\"open\n2,\"y\"\n"), "line 2", "not closed at the end");
  EXPECT_REFUSED(dimension("id,\"a\n1,x\n"), "line 1", "never closed");
  EXPECT_REFUSED(dimension("id,a\n1,x\n\n1,y\n"), "t.csv, line 4", "id '1'", "t.csv, line 2");
  EXPECT_REFUSED(dimension("id,a\r\n1,x\r\n,y\r\n"), "t.csv, line 3", "'id' is empty");
  EXPECT_REFUSED(dimension("id\n1\nNULL\n"), "line 3", "is empty");
  EXPECT_REFUSED(dimension("id,a,a\n"), "t.csv, header", "'a' stands twice");
  EXPECT_REFUSED(dimension("ids,a\n1,2\n"), "t.csv", "no column 'id'", "Did you mean 'ids'");
  EXPECT_REFUSED(dimension("\n \n"), "t.csv", "empty");
  EXPECT_REFUSED(dimension("PK\x03\x04zip"), "cannot be unpacked");
}

TEST_F(TextFiles, LimitsAreEnforced) {
  EXPECT_REFUSED(dimension("id" + std::string(max_columns, ',') + "x\n"), "line 1",
                 "10,000 columns");
  EXPECT_REFUSED(dimension("id\n1\n2\n\"" + std::string(max_field_bytes + 1, 'x') + "\"\n"),
                 "line 4", "16 MiB");
}

TEST_F(TextFiles, AnEndlessRunOfAccentsIsLeftAsItIs) {
  std::string accents = "a";
  while (accents.size() < 20'000) accents += "\u0301\u0316";
  EXPECT_TRUE(dimension("id\n" + accents + "\n")[1][0] == accents);
}

TEST_F(TextFiles, AResultKeepsItsCellsAndItsFlaws) {
  purpose = Purpose::result;
  EXPECT_EQ(dimension("id,a\r\nNULL, x\r\nNULL, x\r\n,\r\n\r\n"),
            (TextRows{{"id", "a"}, {"NULL", " x"}, {"NULL", " x"}, {"", ""}}));
  EXPECT_EQ(fact("id,other\n1,\"1,234\"\n")[1][1], "1,234");
}

TEST_F(TextFiles, ABareTableNeedsNoDescription) {
  for (const char* text : {"Cities,,\n\nid,city,land\n007,\"Köln, Süd\",NA\n8,,DE\n",
                           "id;city;land\n007;Köln, Süd;NA\n8;;DE\n"}) {
    const BareTable bare = bare_tables(folder.write("city.csv", text)).at(0);
    EXPECT_EQ(bare.name, "city");
    EXPECT_EQ(grid_of(bare.table, dictionary), clean_cities());
  }
}

TEST(CsvChunks, TheirSizeChangesNeitherCellsNorLines) {
  // The quoted field looks like rows to a chunk that starts inside it.
  const std::string text = "id,a\r\n1,\"x\n2,y\n3,z\"\r\n\r\n4,5\" disk\r5,\"\"\"\"\n6,0.50";
  for (std::size_t bytes = 1; bytes <= text.size(); ++bytes) {
    Dictionary dictionary;
    Findings warnings;
    const auto file = std::make_shared<const TextFile>("t", text, TableSettings{});
    const LoadedTable loaded = read_csv(file, {dictionary, warnings, {}, "", {"id"}}, bytes);
    EXPECT_EQ(
        grid_of(loaded.table, dictionary),
        (TextRows{
            {"id", "a"}, {"1", "x\n2,y\n3,z"}, {"4", "5\" disk"}, {"5", "\""}, {"6", "0.50"}}));
    EXPECT_EQ(loaded.place_of(2), "t, line 7");
  }
}

}  // namespace
}  // namespace starmerge
