#include "tools/guess/describe/headers.hpp"

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/cell_forms.hpp"

namespace starmerge::describing {
namespace {

/// `SO1020` and `SO7` both give `SO0`.
std::string shape_of(std::string text) {
  std::ranges::replace_if(text, [](char c) { return c >= '0' && c <= '9'; }, '0');
  const auto are_digits = [](char a, char b) { return a == '0' && b == '0'; };
  text.erase(std::ranges::unique(text, are_digits).begin(), text.end());
  return text;
}

bool is_a_number(const std::string& text) { return see_cell(text, '.').form == CellForm::number; }

bool is_named_like_its_values(const SurveyedColumn& column) {
  if (column.holds_numbers()) return is_a_number(column.name);
  const std::string shape = shape_of(column.name);
  return std::ranges::any_of(column.profile.sample(), [&](Code value) {
    return shape_of(column.profile.dictionary().text(value)) == shape;
  });
}

/// The header of another file of its series or of its twin, if that could be its own.
Levels borrowed_header(const Survey& survey, const SurveyedTable& table) {
  Levels names = table.twins_columns;
  for (const SurveyedTable& other : survey) {
    if (is_called(other.bare->name, table.bare->name) && has_a_sure_header(other))
      names = other.bare->table.names();
  }
  const bool fits =
      names.size() == table.columns.size() && std::ranges::none_of(names, is_a_number);
  return fits ? names : Levels{};
}

Excerpt labelled(const std::string& label, Levels names) {
  names.insert(names.begin(), label);
  return Excerpt{names};
}

}  // namespace

bool has_a_sure_header(const SurveyedTable& table) {
  return std::ranges::any_of(table.columns, [](const SurveyedColumn& one) {
    return (one.holds_numbers() || one.content == Content::day || one.content == Content::code) &&
           !has_digit(one.name) && !stands_for_no_value(one.name);
  });
}

std::optional<Doubt> doubt_about_header(const Survey& survey, const SurveyedTable& table) {
  const BareTable& bare = *table.bare;
  const auto shown = [&] {
    return first_rows("that line", bare.table, table.columns.at(0).profile.dictionary());
  };
  const PossibleAnswer as_it_is{"That line is the header",
                                {.tables = {{.left = bare.name, .header = bare.table.names()}}}};
  for (const Finding& finding : bare.findings) {
    const auto* title = std::get_if<found::TitleLines>(&finding.evidence);
    if (title == nullptr || title->rival.empty()) continue;
    return Doubt{
        Topic::table,
        bare.name,
        printable(finding.place.in_input) + " is taken for the header, though it has numbers",
        {{"The line above it is the header",
          {.tables = {{.left = bare.name, .header = title->rival}}}},
         as_it_is},
        labelled("above it", title->rival) + shown()};
  }
  if (!bare.as_read || !bare.as_read->separator || has_a_sure_header(table) ||
      std::ranges::none_of(table.columns, is_named_like_its_values))
    return std::nullopt;
  Levels numbered;
  while (numbered.size() < table.columns.size())
    numbered.push_back(numbered_column(numbered.size()));
  Doubt doubt{Topic::table,
              bare.name,
              "its first line is taken for the header, though it looks like the rows below it",
              {{"That line is a row: number the columns",
                {.tables = {{.left = bare.name, .columns = numbered}}}},
               as_it_is},
              shown()};
  if (const Levels names = borrowed_header(survey, table); !names.empty()) {
    doubt.answers.insert(doubt.answers.begin(),
                         {"That line is a row, and the other file's header fits",
                          {.tables = {{.left = bare.name, .columns = names}}}});
    doubt.rows = labelled("other file", names) + doubt.rows;
  }
  return doubt;
}

}  // namespace starmerge::describing
