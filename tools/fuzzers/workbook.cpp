#include "model/refusal.hpp"
#include "tools/fuzzers/targets.hpp"
#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/excel/sheet_text.hpp"

namespace starmerge {

void fuzz_workbook(std::string_view bytes) {
  std::string text;
  try {
    // One root holds the workbook, the strings, the styles and the sheet, whose children have other
    // names.
    const xml::Part all(std::string(bytes), "input");
    const CellTexts texts(all.root(), all.root(), all.root());
    text = sheet_as_text(all.root(), texts, "input",
                         {xml::attribute(all.root(), "ref").value(),
                          xml::attribute(all.root(), "totals").as_uint()})
               .text;
    Dictionary dictionary;
    Findings findings;
    read_text_table(
        "input", text,
        {dictionary, findings, {.separator = ',', .encoding = "utf-8", .escapes = false}});
  } catch (const Refusal& refusal) {
    ensure(
        refusal.problem.find("the quote that opens") != 0 || text.find("--") != std::string::npos,
        "a sheet's text has its quotes closed");
  }
}

}  // namespace starmerge
