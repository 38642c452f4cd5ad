#include "proptests/tests/support/reading.hpp"
#include "proptests/tests/support/zip_file.hpp"

namespace starmerge {
namespace {

class Excel : public Reading {
 protected:
  /// The sheet `Shops`, which has the named table `Inner`.
  Grid sheet(const std::string& rows, const std::string& name = "Shops",
             const std::string& properties = "") {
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
               {"xl/table.xml", "<table displayName='Inner' ref='B2:B4' totalsRowCount='1'/>"},
               {"xl/sharedStrings.xml",
                "<sst><si><t>id</t></si><si><r><t>a,</t></r><r><t>b</t></r></si></sst>"},
               {"xl/styles.xml",
                "<s><numFmts><numFmt numFmtId='170' formatCode='0000'/></numFmts><cellXfs><xf/>"
                "<xf numFmtId='14'/><xf numFmtId='170'/><xf numFmtId='2'/></cellXfs></s>"},
               {"xl/worksheet.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"}});
    const Source all = read(
        R"("dimensions": [{"name": "D", "id": "id", "table": {"file": "book.xlsx", "table": ")" +
        name + "\"}}]");
    return grid_of(all.warehouse.dimensions[0].table, dictionary);
  }

  std::string cell(const std::string& xml, const std::string& properties = "") {
    return sheet("<row><c t='s'><v>0</v></c></row><row>" + xml + "</row>", "Shops",
                 properties)[1][0];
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

TEST_F(Excel, ANamedTableIsItsRangeWithoutTheTotals) {
  EXPECT_EQ(sheet("<row r='1'><c><v>9</v></c></row><row><c r='B2' t='s'><v>0</v></c></row>"
                  "<row><c><v>9</v></c><c><v>1</v></c></row><row><c r='B4'><v>8</v></c></row>",
                  "Inner"),
            (Grid{{"id"}, {"1"}}));
}

TEST_F(Excel, WhatCannotBeReadIsRefusedWithItsPlace) {
  EXPECT_REFUSED(cell("<c r='A2'><f>1+1</f></c>"), "sheet 'Shops', cell A2", "never calculated");
  EXPECT_REFUSED(cell("<c t='s'><v>7</v></c>"), "text is missing");
  EXPECT_REFUSED(cell("<c>"), "XML is damaged");
  EXPECT_REFUSED(sheet("", "Shop"), "'Shops'");
}

}  // namespace
}  // namespace starmerge
