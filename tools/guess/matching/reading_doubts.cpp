#include "tools/guess/matching/reading_doubts.hpp"

#include <fmt/format.h>

#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

std::optional<Doubt> doubt_from(const Finding& finding, const Fact<Code>* fact) {
  const std::string place = printable(finding.place.in_input);
  Doubt doubt{Topic::flaw, finding.owner, ""};
  if (const auto* rows = std::get_if<found::RowsLeftOut>(&finding.evidence);
      rows != nullptr && rows->kind == found::RowsLeftOut::second_table) {
    doubt.what = fmt::format("{} from {} on, which start with {}, look like a second table",
                             counted(rows->rows, "row"), place, in_quotes(rows->label));
    doubt.advice =
        R"(To merge them too, move them to a file of their own. If they belong to the first, set its "keep_rows")";
    return std::move(doubt).or_accept("Leave them out", rows->label);
  }
  if (fact == nullptr) return std::nullopt;
  if (const auto* row = std::get_if<found::TotalsRow>(&finding.evidence)) {
    doubt.what = place + " looks like a row of totals or a note, and counts like any other";
    doubt.answers = {{"It is no data: leave it out", {.tables = {{.no_data = row->line}}}}};
    doubt.rows = {{"the row"}, {row->line}};
    return std::move(doubt).or_accept("It is an event like the others", row->label);
  }
  if (const auto* cells = std::get_if<found::MergedNumbers>(&finding.evidence)) {
    doubt.what =
        fmt::format("in {}, the merged cells {} have one number for several rows or columns", place,
                    printable(cells->range));
    doubt.advice = "If it is an amount that counts once, unmerge the cells";
    return std::move(doubt).or_accept("Each of the cells has that number", "merged cells");
  }
  const auto* texts = std::get_if<found::NotNumbers>(&finding.evidence);
  if (texts == nullptr || !has_digit(texts->example) || !has_level(fact->measures, texts->column))
    return std::nullopt;
  doubt.what =
      fmt::format("the measure {} has {}, such as {} in {}", brief_name(texts->column),
                  counted(texts->count, "value that is no number", "values that are no numbers"),
                  in_quotes(texts->example), place);
  doubt.advice = "To count them, write them as numbers in one unit";
  return std::move(doubt).or_accept("Keep them as text, which counts in no total", texts->column);
}

}  // namespace

Doubt doubt_about(const NotUtf8& file) {
  constexpr std::size_t most_answers = 4;
  Doubt doubt{.topic = Topic::encoding,
              .table = "text files",
              .what = printable(file.place) + " is not UTF-8. The answer holds for all such files",
              .rows = {{"encoding", "the first words affected"}},
              .advice = "For any other, give --encoding NAME"};
  for (const auto& [name, word] : file.readings) {
    doubt.rows.push_back({name, word});
    if (doubt.answers.size() < most_answers)
      doubt.answers.push_back(
          {name + ", which gives " + in_quotes(word), {.tables = {{.encoding = name}}}});
  }
  return doubt;
}

Doubt doubt_about(const UnclearNumber& number) {
  const bool has_comma = number.text.find(',') != std::string::npos;
  Doubt doubt{
      .topic = Topic::number,
      .table = "numbers",
      .what = fmt::format(
          "{} has {}, and its table does not show what the mark means. The answer holds for all such numbers",
          printable(number.place), in_quotes(number.text))};
  for (const bool is_decimal : {false, true}) {
    entry::TableRole answer;
    (has_comma ? answer.unclear_comma : answer.unclear_point) =
        is_decimal ? "decimal" : "thousands";
    doubt.answers.push_back(
        {fmt::format("{}: the {} {}",
                     *plain_number(number.text, has_comma == is_decimal ? ',' : '.'),
                     has_comma ? "comma" : "point",
                     is_decimal ? "starts the decimals" : "separates thousands"),
         {.tables = {answer}}});
  }
  return doubt;
}

Doubts doubts_from_reading(const Source& side) {
  Doubts doubts;
  for (const Finding& finding : side.findings) {
    if (auto doubt = doubt_from(finding, find_by_name(side.warehouse.facts, finding.owner)))
      doubts.push_back(std::move(*doubt));
  }
  return doubts;
}

}  // namespace starmerge
