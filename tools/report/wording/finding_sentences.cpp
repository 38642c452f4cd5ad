#include <set>

#include <fmt/ranges.h>

#include "tools/report/wording/sentences.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr std::ptrdiff_t most_of_a_kind = 8;
constexpr std::size_t most_named_roll_ups = 4;

std::string words(const found::TitleLines& it) {
  return "this is taken for the header, and the lines above it, from " + in_quotes(it.first) +
         " on, are left out";
}

std::string words(const found::UnnamedColumn& it) {
  return fmt::format("column {} has values but no name, so it is called {}", it.number,
                     in_quotes(it.new_name));
}

std::string with_label(const std::string& label) {
  return label.empty() ? "" : " (" + in_quotes(label) + ")";
}

std::string words(const found::TotalsRow& it) {
  return fmt::format("this may be {}{}, but is read like any other row",
                     it.has_sums ? "a row of totals" : "a note or the header of another table",
                     with_label(it.label));
}

std::string words(const found::RowsLeftOut& it) {
  constexpr std::array kinds{"a row of totals", "a repeated header",
                             "a row of units or a second header", "a note or footer",
                             "a second table"};
  std::string line = kinds.at(it.kind) + with_label(it.label) + " is left out";
  if (!it.more_lines.empty()) {
    line += fmt::format(", as at {} {}", it.more_lines.size() == 1 ? "line" : "lines",
                        fmt::join(it.more_lines, ", "));
  }
  return it.rows == 1 ? line : line + ": " + counted(it.rows, "row") + " in all";
}

std::string words(const found::ErrorCells& it) {
  return fmt::format("{} is no value, so the cell is read as empty. The table has {}",
                     in_quotes(it.example), counted(it.count, "such cell"));
}

std::string words(const found::MergedNumbers& it) {
  return "each of the merged cells " + printable(it.range) +
         " is read as their one number. If that is an amount, it counts several times";
}

std::string words(const found::FloatNoise& it) {
  return fmt::format("{} has the noise of floating point, so {} is read as {}",
                     in_quotes(it.column), in_quotes(it.value), it.reading);
}

std::string words(const found::NotNumbers& it) {
  return fmt::format("{} in {} is not a number. The column has {} text and in no total",
                     in_quotes(it.example), in_quotes(it.column),
                     counted(it.count, "such value, which stays", "such values, which stay"));
}

std::string words(const found::RespelledNumbers& it) {
  return in_quotes(it.column) +
         " holds numbers with commas or thousands marks, which were respelled as plain numbers";
}

std::string words(const found::SnowflakeGaps& it) {
  return fmt::format("{} a {} that {} lacks, such as {}. The cells from there stay empty",
                     counted(it.rows, "of its rows has", "of its rows have"), in_quotes(it.column),
                     it.outer_table, in_quotes(it.example));
}

std::string words(const found::UnjoinedRows& it) {
  return fmt::format("no member leads to {}, which the result keeps in {}",
                     counted(it.rows, "of its rows", "of its rows"), in_quotes(it.table));
}

std::string words(const found::Skipped& it) {
  constexpr std::array reasons{"it is no table",
                               "it is a link to a folder, or a warehouse of its own",
                               "the sheet is hidden or empty",
                               "it is a view",
                               "it is a virtual table, or a part of another",
                               "it cannot be read"};
  return printable(it.name) + " is skipped: " + reasons.at(it.why) +
         (it.detail.empty() ? "" : " (" + it.detail + ")");
}

std::string words(const found::ConsoleOutput& /*it*/) {
  return "it is a console's output, so underlines, repeated headers and counts of rows are left out";
}

std::string words(const found::Escapes& it) {
  return it.are_read
             ? "its backslashes are read as escapes, as PostgreSQL and MySQL write them"
             : "its backslashes are read as text, though they could be a database's escapes";
}

std::string words(const found::DroppedUnit& it) {
  return in_quotes(it.column) + (it.unit == "%"
                                     ? " has percentages, which are read as fractions"
                                     : " is read without its " + printable(it.unit) + " signs");
}

std::string words(const found::LeftOut& it) {
  return in_quotes(it.name) + " is left out: " + printable(it.reason);
}

std::string words(const found::MadeUpIds& it) {
  const std::string fault =
      it.given.empty() ? in_quotes(it.column) + " is empty"
                       : in_quotes(it.given) + " in " + in_quotes(it.column) + " is repeated";
  const std::size_t more = it.ids.size() - 1;
  return fmt::format("the id {}, so the row is kept with the made-up id {}{}", fault,
                     in_quotes(it.ids.front()),
                     more == 0 ? "" : fmt::format(", and {} more likewise", more));
}

std::string words(const found::Relation& it) {
  return fmt::format("{}{} {}",
                     fmt::join(it.columns, it.kind == found::Relation::distinct ? " ≠ " : " ≃ "),
                     it.kind == found::Relation::suggested ? '?' : ':', it.why);
}

std::string words(const found::Decision& it) { return it.why; }

std::string words(const found::IdleLine& /*it*/) {
  return "this entry of the matching file changes nothing";
}

std::string words(const found::NearOrder& it) {
  return fmt::format("{}? All but {} of {} rows bear that roll-up out", arrow_of(it.step),
                     with_commas(it.exceptions), with_commas(it.rows));
}

std::string words(const found::FactPairing& it) {
  const std::string left = brief_name(it.left);
  const std::string right = brief_name(it.right);
  if (it.kind == found::FactPairing::fused)
    return fmt::format("{} ≃ {}: the two facts are one", left, right);
  const std::array reasons{std::string(), "only one has " + brief_name(it.column) + " in its key",
                           "only one side has the dimension " + brief_name(it.column),
                           std::string("several facts have that key"),
                           std::string("they are not matched as one kind of event")};
  return fmt::format("{} and the right's {} stay apart: {}", left, right, reasons.at(it.kind));
}

std::string words(const found::NewIds& it) {
  std::string line =
      it.business_key.empty()
          ? fmt::format("{}: {} a new id", it.dimension,
                        counted(it.fresh, "right row gets", "right rows get"))
          : fmt::format(
                "{} is merged on {}: {} the left's id{}", it.dimension,
                fmt::join(it.business_key, ", "),
                counted(it.shared, "right row takes", "right rows take"),
                it.fresh == 0 ? "" : ", and " + counted(it.fresh, "gets", "get") + " a new one");
  std::set<std::string> moves;
  for (const auto& [from, to] : it.dangling)
    moves.insert(in_quotes(from) + " is now " + in_quotes(to));
  if (!moves.empty())
    line += fmt::format("; the right's facts link ids that have no row, and of those {}",
                        fmt::join(moves, ", "));
  return it.old_ids_column.empty() ? line
                                   : line + "; the right's ids are kept in " + it.old_ids_column;
}

std::string words(const found::RaggedCells& it) {
  return counted(it.count, "empty cell") +
         " could be completed from other rows, but a level below would stay empty";
}

std::string words(const found::UnmergedHierarchies& it) {
  return fmt::format(
      "the left hierarchy {} and the right hierarchy {} are not merged, "
      "because the inputs put their levels in opposite orders. Both are kept",
      chain_of(it.left), chain_of(it.right));
}

std::string words(const found::UnsupportedOrder& it) {
  return "the roll-up " + arrow_of(it.step) +
         " is used with support 0. No row could have refuted it, so it may be an accident";
}

std::string words(const found::AmbiguousRollUps& all) {
  std::string line =
      fmt::format("{} is ambiguous for {}: {} lies in both {} and {}", arrow_of(all[0].step),
                  counted(all[0].values, "value"), in_quotes(all[0].example),
                  in_quotes(all[0].parent), in_quotes(all[0].other_parent));
  const std::size_t named = std::min(all.size(), most_named_roll_ups);
  for (std::size_t i = 1; i < named; ++i) {
    line +=
        (i == 1 ? ". So is " : ", ") + arrow_of(all[i].step) + " for " + with_commas(all[i].values);
  }
  if (named < all.size()) line += ", and " + counted(all.size() - named, "more roll-up");
  return line + ". Such values complete nothing";
}

std::string words(const found::RepeatedKeys& it) {
  return counted(it.rows, "input row has", "input rows have") +
         " a key that is repeated on one side or has an empty cell. "
         "Such rows fuse only where all shared measures agree, and the rest stay separate";
}

std::string words(const found::DanglingKeys& it) {
  const std::string line =
      fmt::format("in {}, {} has no row in {}, such as {}. ", counted(it.in_input, "row"),
                  brief_name(it.column), brief_name(it.dimension), in_quotes(it.example));
  if (it.in_result == 0) return line + "The other side has all these keys";
  if (it.in_result == it.in_input) return line + "Such rows are kept";
  return line + "Such rows are kept; the other side has the key of " +
         with_commas(it.in_input - it.in_result);
}

std::string remedy_words(const Finding& finding) {
  switch (finding.remedy) {
    case Remedy::none:
      break;
    case Remedy::set_escapes:
      return R"(Set the table's "escapes" to true or false to settle it)";
    case Remedy::declare_text:
      return R"(To keep them, declare it as "text" in the table's "types")";
    case Remedy::remove_row:
      return R"(If it is no data, remove it; else set the table's "keep_rows" to true)";
    case Remedy::keep_rows:
      return R"(If that is data, set the table's "keep_rows" to true)";
    case Remedy::complete_ragged:
      return "--ragged completes them";
    case Remedy::raise_min_support:
      return "--min-support 1 leaves it out";
  }
  return "";
}

std::string place_words(const Place& place) {
  constexpr std::array sides{"", " (left)", " (right)", " (both sides)",
                             " (the two sides together)"};
  return place.in_input + brief_name(place.table) + sides.at(static_cast<std::size_t>(place.sides));
}

std::string sentence(const Finding& finding) {
  const Refusal parts = refusal_for(finding);
  std::string line = parts.place + (parts.place.empty() ? "" : ": ") + parts.problem;
  if (parts.remedy.empty()) return line;
  // A flag cannot start a sentence.
  return line + (parts.remedy.starts_with('-') ? "; " : ". ") + parts.remedy;
}

// For the kinds of which a result can have very many.
template <class Kind>
constexpr const char* topic_of = nullptr;
template <>
constexpr const char* topic_of<found::UnmergedHierarchies> = "opposite level orders";
template <>
constexpr const char* topic_of<found::UnsupportedOrder> = "roll-ups with support 0";
template <>
constexpr const char* topic_of<found::AmbiguousRollUps> = "ambiguous values";
template <>
constexpr const char* topic_of<found::RepeatedKeys> = "repeated fact keys";
template <>
constexpr const char* topic_of<found::DanglingKeys> = "keys without a dimension row";

}  // namespace

std::vector<std::string> sentences(const Findings& findings) {
  std::vector<std::string> lines;
  std::set<std::string> seen;
  for (auto first = findings.begin(); first != findings.end();) {
    const auto end = std::find_if(first, findings.end(), [&](const Finding& other) {
      return other.evidence.index() != first->evidence.index();
    });
    const char* topic =
        std::visit([]<class Kind>(const Kind&) { return topic_of<Kind>; }, first->evidence);
    const bool is_cut = topic != nullptr && end - first > most_of_a_kind + 1;
    for (const auto last = is_cut ? first + most_of_a_kind : end; first != last; ++first) {
      const std::string line = sentence(*first);
      if (topic != nullptr || seen.insert(line).second) lines.push_back(line);
    }
    if (is_cut)
      lines.push_back(fmt::format("there are {} more warnings about {}",
                                  with_commas(static_cast<std::size_t>(end - first)), topic));
    first = end;
  }
  return lines;
}

Refusal refusal_for(const Finding& finding) {
  return {place_words(finding.place),
          std::visit([](const auto& one) { return words(one); }, finding.evidence),
          remedy_words(finding)};
}

}  // namespace starmerge
