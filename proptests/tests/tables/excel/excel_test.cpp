#include "proptests/tests/helpers/reading.hpp"
#include "proptests/tests/helpers/zip_file.hpp"

namespace starmerge {
namespace {

class Excel : public Reader {
 protected:
  std::string named_table = "<table displayName='Inner' ref='B2:B4' totalsRowCount='1'/>";

  /// The sheet `Shops`, which has the named table `Inner`.
  TextRows sheet(const std::string& rows, const std::string& name = "Shops",
                 const std::string& properties = "", const std::string& after = "") {
    const auto relation = [](const std::string& type) {
      return "<Relationship Id='" + type + "' Type='/" + type + "' Target='/xl/" + type + ".xml'/>";
    };
    write_zip(folder.path() / "book.xlsx",
              {{"xl/workbook.xml",
                "<workbook>" + properties +
                    "<sheets><sheet name='Shops' r:id='worksheet'/></sheets></workbook>"},
               {"xl/_rels/workbook.xml.rels", "<R>" + relation("worksheet") + relation("styles") +
                                                  relation("sharedStrings") + "</R>"},
               {"xl/_rels/worksheet.xml.rels", "<R>" + relation("table") + "</R>"},
               {"xl/table.xml", named_table},
               {"xl/sharedStrings.xml",
                "<sst><si><t>id</t></si><si><r><t>a,</t></r><r><t>b</t></r></si></sst>"},
               {"xl/styles.xml",
                "<s><numFmts><numFmt numFmtId='170' formatCode='0000'/></numFmts><cellXfs><xf/>"
                "<xf numFmtId='14'/><xf numFmtId='170'/><xf numFmtId='2'/>"
                "<xf numFmtId='20'/><xf numFmtId='81'/></cellXfs></s>"},
               {"xl/worksheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>"}});
    const Source all = read(
        R"("dimensions": [{"name": "D", "id": "id", "table": {"file": "book.xlsx", "table": ")" +
        name + "\"}}]");
    return grid_of(all.warehouse.dimensions[0].table, dictionary);
  }

  std::string cell(const std::string& xml, const std::string& properties = "") {
    return sheet("<row><c t='s'><v>0</v></c></row><row>" + xml + "</row>", "Shops",
                 properties)[1][0];
  }

  /// A field is a number, an error, raw XML, or text; an apostrophe before it makes it text.
  static std::string rows_of(const TextRows& grid) {
    std::string xml;
    for (const auto& row : grid) {
      xml += "<row>";
      for (const std::string& field : row) {
        const bool is_number = field.find_first_not_of("0123456789.") == std::string::npos;
        xml += field.starts_with('<') ? "<c>" + field
               : is_number            ? "<c><v>" + field + "</v>"
                           : (field.starts_with('#') ? "<c t='e'><v>" : "<c t='str'><v>") +
                                 field.substr(field.starts_with('\'') ? 1 : 0) + "</v>";
        xml += "</c>";
      }
      xml += "</row>";
    }
    return xml;
  }
};

TEST_F(Excel, DatesAreDatesAndNumbersHaveFullPrecision) {
  EXPECT_EQ(cell("<c s='1'><v>35461</v></c>"), "1997-01-31");
  EXPECT_EQ(cell("<c s='1'><v>35461.5</v></c>"), "1997-01-31 12:00:00");
  EXPECT_EQ(cell("<c s='1'><v>1</v></c>", "<workbookPr date1904='1'/>"), "1904-01-02");
  EXPECT_EQ(cell("<c><v>0.30000000000000004</v></c>"), "0.3");
  EXPECT_EQ(cell("<c s='3'><v>1.23456789012E11</v></c>"), "123456789012");
  EXPECT_EQ(cell("<c s='3'><v>1.2345</v></c>"), "1.2345");
  EXPECT_EQ(cell("<c s='2'><v>71</v></c>"), "0071");
  EXPECT_EQ(cell("<c t='s'><v>1</v></c>"), "a,b");
}

TEST_F(Excel, ALongIdKeepsTheDigitsThatTheFileHas) {
  EXPECT_EQ(cell("<c><v>4100200300400501</v></c>"), "4100200300400501");
  EXPECT_EQ(cell("<c><v>4.100200300400501E+15</v></c>"), "4100200300400501");
  EXPECT_EQ(cell("<c><v>12345678901234567891</v></c>"), "12345678901234567891");
  EXPECT_EQ(cell("<c><v>1.2345678901234501E+18</v></c>"), "1234567890123450000");
}

TEST_F(Excel, ANumberCellIsANumberWhateverTheTextBesideIt) {
  sheet(rows_of({{"id", "a"}, {"x", "1.125"}, {"y", "1.250,50"}, {"z", "'2.000"}, {"w", "9.5"}}));
  for (const std::string setting : {"", R"(, "decimal": ",")"}) {
    const Source all = read(R"("dimensions": [], "facts": [{"name": "F", "degenerate": ["id"],
        "measures": ["a"], "table": {"file": "book.xlsx", "table": "Shops")" +
                            setting + "}}]");
    EXPECT_EQ(
        grid_of(all.warehouse.facts[0].table, dictionary),
        (TextRows{{"id", "a"}, {"x", "1.125"}, {"y", "1250.50"}, {"z", "2000"}, {"w", "9.5"}}));
  }
}

TEST_F(Excel, AnErrorIsNoValue) {
  EXPECT_EQ(sheet(rows_of({{"id", "a", "b", "c"}, {"1", "#N/A", "#ODD", "<v>NaN</v>"}}))[1],
            (TextRows::value_type{"1", "", "", ""}));
  EXPECT_THAT(warnings, mentions("line 2: '#N/A' is no value", "3 such"));
}

TEST_F(Excel, ADummyResultOfAFormulaIsRefused) {
  const TextRows zeros{{"id", "a"}, {"1", "<f>A2</f><v>0</v>"}, {"2", "<f>A3</f><v>0</v>"}};
  for (const char* properties : {"<calcPr fullCalcOnLoad='1'/>", ""})
    EXPECT_REFUSED(sheet(rows_of(zeros), "Shops", properties), "never calculated", "recalculate");
  EXPECT_EQ(sheet(rows_of(zeros), "Shops", "<calcPr calcId='1'/>")[1][1], "0");
  TextRows calculated = zeros;
  calculated[2][1] = "<f>A3</f><v>2</v>";
  EXPECT_EQ(sheet(rows_of(calculated), "Shops", "<calcPr fullCalcOnLoad='1'/>")[2][1], "2");
  EXPECT_REFUSED(cell("<c t='str'><f>A1</f></c>", "<calcPr/>"), "never calculated");
}

TEST_F(Excel, MergedCellsFillTheirRangeButTitlesAndNotesStayOneCell) {
  const TextRows grid{{"Shops"},    {"id", "town", "land", "rent"}, {"1", "Bonn", "DE", "50"},
                      {"2", "Ulm"}, {"3", "Monaco", "", "7"},       {"Source: our own survey"}};
  std::string merged;
  for (const std::string range : {"A1:D1", "C3:C4", "D3:D4", "B5:C5", "A6:XFD1048576"})
    merged += "<mergeCell ref='" + range + "'/>";
  EXPECT_EQ(sheet(rows_of(grid), "Shops", "", "<mergeCells>" + merged + "</mergeCells>"),
            (TextRows{grid[1], grid[2], {"2", "Ulm", "DE", "50"}, {"3", "Monaco", "Monaco", "7"}}));
  EXPECT_THAT(warnings, mentions("merged cells D3:D4"));
}

TEST_F(Excel, ItsPartsLieWhereItsRelationshipsSay) {
  const auto relation = [](const std::string& type, const std::string& target) {
    return "<R><Relationship Id='a' Type='/" + type + "' Target='" + target + "'/></R>";
  };
  std::map<std::string, std::string> parts{
      {"_rels/.rels", relation("officeDocument", "/Main.xml")},
      {"main.xml", "<workbook><sheets><sheet name='S' r:id='a'/></sheets></workbook>"},
      {"_rels/main.xml.rels", relation("worksheet", "x/../my%20sheet.xml")},
      {"my sheet.xml", "<w><sheetData>" + rows_of({{"id"}, {"7"}}) + "</sheetData></w>"}};
  write_zip(folder.path() / "book.xlsx", parts);
  EXPECT_EQ(grid_of(bare_tables(folder.path() / "book.xlsx").at(0).table, dictionary),
            (TextRows{{"id"}, {"7"}}));
  parts["main.xml"] = "<document/>";
  write_zip(folder.path() / "letter.docx", parts);
  EXPECT_THAT(bare_tables(folder.path() / "letter.docx"), testing::IsEmpty());
}

TEST_F(Excel, ANamedTableIsItsRangeWithoutTheTotals) {
  EXPECT_EQ(sheet("<row r='1'><c><v>9</v></c></row><row><c r='B2' t='s'><v>0</v></c></row>"
                  "<row><c><v>9</v></c><c><v>1</v></c></row><row><c r='B4'><v>8</v></c></row>",
                  "Inner"),
            (TextRows{{"id"}, {"1"}}));
}

TEST_F(Excel, WhatCannotBeReadIsRefusedWithItsPlace) {
  EXPECT_REFUSED(cell("<c r='A2'><f>1+1</f></c>"), "sheet 'Shops', cell A2", "never calculated");
  EXPECT_REFUSED(cell("<c t='s'><v>7</v></c>"), "text is missing");
  EXPECT_REFUSED(cell("<c>"), "XML is damaged");
  EXPECT_REFUSED(sheet("", "Shop"), "'Shops'");
}

TEST_F(Excel, ACellIsKnownOrRefused) {
  EXPECT_EQ(cell("<c t='b'><v>false</v></c>"), "FALSE");
  EXPECT_EQ(cell("<c t='b'><v>true</v></c>"), "TRUE");
  EXPECT_REFUSED(cell("<c t='b'><v>maybe</v></c>"), "neither true nor false");
  EXPECT_REFUSED(cell("<c t='z'><v>1</v></c>"), "its type is unknown");
  EXPECT_EQ(cell("<c t='str'><v>é_xD842__xDFB7__x005F_x0041_</v></c>"), "é\U00020BB7_x0041_");
  EXPECT_EQ(cell("<c s='5'><v>45322</v></c>"), "2024-01-31");
  EXPECT_EQ(cell("<c s='4'><v>0.375</v></c>", "<workbookPr date1904='1'/>"), "09:00:00");
}

TEST_F(Excel, ANamedTableLosesNoRow) {
  const TextRows all{{"id", "town"}, {"S1", "Oslo"}, {"S2", "Rome"}};
  named_table =
      "<table displayName='Inner' ref='A1:B2' headerRowCount='0'><tableColumns>"
      "<tableColumn name='id'/><tableColumn name='town'/></tableColumns></table>";
  EXPECT_EQ(sheet(rows_of({all[1], all[2]}), "Inner"), all);
  named_table = "<table displayName='Inner' ref='A1:B2'/>";
  EXPECT_REFUSED(sheet(rows_of(all), "Inner"), "row 3", "lies below it");
  EXPECT_EQ(sheet(rows_of({all[0], all[1], {"A remark"}}), "Inner").size(), 2U);
  EXPECT_THAT(warnings, mentions("row 3, column 1", "outside"));
}

}  // namespace
}  // namespace starmerge
