#include "tools/report/wording/doubts.hpp"

#include <cmath>
#include <ranges>

#include <fmt/ranges.h>

#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

struct DoubtWords {
  const char* premise;
  std::string what;
  /// What can be done besides the doubt's resolutions.
  std::string advice{};
};

constexpr std::ptrdiff_t most_cells_of_an_example = 3;
constexpr auto name_a_key =
    R"(Or list the columns that identify a member in "keys", or as the dimension's "business_key")";
constexpr auto be_cautious = "--cautious completes nothing that rests on so few rows";

std::string column_list(const Levels& names) {
  return printable(shortened(fmt::to_string(fmt::join(names, ", ")), 120));
}

std::string part_of(std::size_t part, std::size_t whole, std::string_view noun) {
  return with_commas(part) + " of " + counted(whole, noun);
}

std::string on_each_side(const doubted::Difference& it) {
  return fmt::format("{} is {} on the left and {} on the right", brief_name(it.column),
                     in_quotes(it.left), in_quotes(it.right));
}

std::string in_member(const doubted::Difference& it) {
  return fmt::format("for {}, {}", in_quotes(it.id), on_each_side(it));
}

DoubtWords doubt_words(const doubted::UntestedIds& it) {
  return {"identity",
          fmt::format("rows fuse on {}, which only numbers them, and nothing shows that equal "
                      "numbers are one member",
                      brief_name(it.id)),
          name_a_key};
}

DoubtWords doubt_words(const doubted::FusedStrangers& it) {
  if (!it.key.empty()) {
    return {"identity",
            fmt::format("{} with the same {} on both sides {} little else in common, so different "
                        "members may have fused ({})",
                        part_of(it.rows, it.among, "member"), column_list(it.key),
                        it.rows == 1 ? "has" : "have", in_member(it.example)),
            name_a_key};
  }
  return {"identity",
          fmt::format("{} tested {} conflicting rows, so the ids may be surrogate keys that each "
                      "side numbered for itself ({})",
                      part_of(it.rows, it.among, "shared id"), it.rows == 1 ? "has" : "have",
                      in_member(it.example)),
          name_a_key};
}

DoubtWords doubt_words(const doubted::MembersTwice& it) {
  return {"identity", fmt::format("the result seems to have {} twice, with the same {} {}",
                                  counted(it.rows, "member"), column_list(it.columns),
                                  it.right_table.empty()
                                      ? "under another id on each side"
                                      : "here and in the right's " + brief_name(it.right_table))};
}

DoubtWords doubt_words(const doubted::OneRole& it) {
  const std::string fact = brief_name(it.fact);
  const std::string reason =
      it.are_facts_fused
          ? "In the fused rows of " + fact + ", their members nearly always go together one to one"
          : "Each is linked by a fact, and " + fact +
                " and the right's fact look like two parts of one, such as two periods";
  return {
      "identity",
      fmt::format("it did not pair with the right's {}, yet the two may be one dimension. {}",
                  brief_name(it.right_table), reason),
      R"(If they are one dimension, list their ids in "same", and what identifies a member in "keys")"};
}

DoubtWords doubt_words(const doubted::NothingInCommon& it) {
  return {"identity", "it is merged with the right's " + brief_name(it.right_table) +
                          " only because of a name. The two have no member and no value in common"};
}

DoubtWords doubt_words(const doubted::RepeatedKey& it) {
  return {"identity",
          fmt::format(
              "the key {} is not unique ({} repeats), so {} of the right did not fuse, although "
              "the left has the same key",
              column_list(it.key), in_quotes(it.example), counted(it.rows, "row")),
          "If both sides have a column that tells such rows apart, add it to the key"};
}

DoubtWords doubt_words(const doubted::TwoLinks& it) {
  return {"identity",
          fmt::format("{} is taken to hold the ids of {}, but its values fit those of {} as well",
                      brief_name(it.column), brief_name(it.chosen), brief_name(it.other)),
          "Run `starmerge init` on that input, and check the link in the description"};
}

DoubtWords doubt_words(const doubted::StaleReference& it) {
  return {"identity",
          brief_name(it.column) + " seems to hold the right's old ids, which were replaced"};
}

DoubtWords doubt_words(const doubted::SeveralUnknowns& it) {
  return {"identity", fmt::format("the left's unknown member is {}, and the right's {}",
                                  in_quotes(it.left), in_quotes(it.right))};
}

DoubtWords doubt_words(const doubted::OpenVersions& it) {
  return {"identity",
          counted(it.count, "version is", "versions are") +
              " still open on one side, but closed or replaced on the other, so a member "
              "may have two current rows"};
}

DoubtWords doubt_words(const doubted::OwnNumbering& it) {
  const auto& [number, level, left, right] = it.example;
  return {"meaning",
          brief_name(level) + " seems to be a key that each side numbered for itself" +
              (number.empty() ? ""
                              : fmt::format(": {} is {} on the left and {} on the right",
                                            in_quotes(number), in_quotes(left), in_quotes(right)))};
}

DoubtWords doubt_words(const doubted::UntestedLevel& it) {
  return {"meaning",
          fmt::format("{} completed through {}, which holds running numbers, and nothing shows "
                      "that equal numbers mean the same on both sides",
                      counted(it.cells, "cell was", "cells were"), brief_name(it.level))};
}

DoubtWords doubt_words(const doubted::TwoLevels& it) {
  return {"meaning",
          fmt::format("{} differs in {}, so it may mean something else on each side ({})",
                      brief_name(it.example.column), part_of(it.rows, it.among, "fused row"),
                      in_member(it.example))};
}

DoubtWords doubt_words(const doubted::VagueValue& it) {
  const std::array reasons{std::string("stands for no value"),
                           "lies in more than one " + brief_name(it.parent),
                           std::string("names more than one thing")};
  return {"meaning", fmt::format("{} of {} {} completed through a {} such as {}, which {}",
                                 counted(it.cells, "cell"), brief_name(it.step.upper),
                                 it.cells == 1 ? "was" : "were", brief_name(it.step.lower),
                                 in_quotes(it.example), reasons.at(it.kind))};
}

DoubtWords doubt_words(const doubted::OtherSpelling& it) {
  return {"spelling",
          fmt::format("the sides seem to spell {} differently, as {} and {}. With one spelling, {} "
                      "would match",
                      brief_name(it.column), in_quotes(it.left), in_quotes(it.right),
                      counted(it.values, "value"))};
}

DoubtWords doubt_words(const doubted::DayOrMonthFirst& it) {
  return {"spelling",
          fmt::format("the sides write {} differently, and nothing tells whether {} has "
                      "the day or the month first",
                      brief_name(it.column), in_quotes(it.example))};
}

DoubtWords doubt_words(const doubted::OtherWords& it) {
  return {"spelling",
          fmt::format("{} seems to have other words for {} on each side, such as {} and {}",
                      brief_name(it.column), counted(it.values, "value"), in_quotes(it.left),
                      in_quotes(it.right))};
}

DoubtWords doubt_words(const doubted::TooManyValues& it) {
  return {"spelling",
          fmt::format("only the first {} of {} were compared, and later ones may be spelled "
                      "differently on each side",
                      counted(it.seen, "value"), brief_name(it.column))};
}

DoubtWords doubt_words(const doubted::CutDigits& it) {
  return {"spelling",
          fmt::format("a spreadsheet has cut the digits of {} in {}, such as {}, so those rows "
                      "cannot be matched",
                      brief_name(it.column), counted(it.rows, "row"), in_quotes(it.example)),
          "Export the table again, with that column as text"};
}

DoubtWords doubt_words(const doubted::OtherUnits& it) {
  return {"spelling",
          fmt::format("{} is in {} on the left, and in {} on the right", brief_name(it.column),
                      in_quotes(it.left), in_quotes(it.right)),
          R"(Convert one side, or list the two columns in "distinct")"};
}

DoubtWords doubt_words(const doubted::OtherScale& it) {
  const bool is_left_larger = std::abs(it.factor) >= 1;
  return {"spelling",
          fmt::format("{} {} is {:.4g} times as much on the {}, so the sides seem to "
                      "count in different units",
                      it.is_in_fused_rows ? "in the fused rows," : "a typical",
                      brief_name(it.column), is_left_larger ? it.factor : 1 / it.factor,
                      is_left_larger ? "left as on the right" : "right as on the left"),
          "If only the unit differs, convert the values of one side"};
}

DoubtWords doubt_words(const doubted::TextInSum& it) {
  return {"spelling",
          fmt::format("in {}, {} is not added, since it is no number: {} and {}",
                      counted(it.rows, "fused row"), brief_name(it.column), in_quotes(it.left),
                      in_quotes(it.right)),
          R"(Mend those cells, or take the column out of "measures")"};
}

DoubtWords doubt_words(const doubted::ThinRollUp& it) {
  return {"roll-up",
          fmt::format("chance could explain the roll-up {}{}{}", arrow_of(it.step),
                      it.others > 0 ? fmt::format(" and {} more", it.others) : "",
                      it.cells == 0 ? ""
                                    : "; " + counted(it.cells, "cell is", "cells are") +
                                          " completed on thin evidence"),
          be_cautious};
}

DoubtWords doubt_words(const doubted::ThinCells& it) {
  return {"roll-up",
          fmt::format("{} {} on thin evidence: {} got the {} {} through {}",
                      part_of(it.cells, it.among, "completed cell"),
                      it.cells == 1 ? "rests" : "rest", in_quotes(it.id), brief_name(it.step.upper),
                      in_quotes(it.upper), in_quotes(it.lower)),
          be_cautious};
}

DoubtWords doubt_words(const doubted::OtherEvents& it) {
  const std::string start = "it is one fact with the right's " + brief_name(it.right_table);
  if (it.rows == 0)
    return {"events", start + ", though nothing shows that they record the same kind of event"};
  return {"events",
          fmt::format("{}, but the measures differ in {}, and those of one side are dropped", start,
                      part_of(it.rows, it.among, "fused row")),
          "--on-conflict sum adds them"};
}

DoubtWords doubt_words(const doubted::SummedCopies& it) {
  return {"events",
          "both sides have the same measures in " + part_of(it.rows, it.among, "fused row") +
              " tested, which sum doubles",
          "--on-conflict left counts them once"};
}

DoubtWords doubt_words(const doubted::EventsTwice& it) {
  std::string example;
  for (const doubted::Difference& one : it.example | std::views::take(most_cells_of_an_example)) {
    example += (example.empty() ? ". In one of them, " : ", and ") + on_each_side(one);
  }
  const std::string caution = fmt::format(
      "Take care: {} that key too, but different measures, so the key may fuse different events. "
      "If the sides only write a column differently, mend that in the input instead",
      counted(it.look_alikes, "more pair of rows has", "more pairs of rows have"));
  return {"events",
          fmt::format("the right's {} has the same keys and measures{} in {} tested. These did not "
                      "fuse, and count twice{}",
                      brief_name(it.right_table),
                      it.but_for.empty() ? "" : ", except for " + column_list(it.but_for) + ",",
                      part_of(it.rows, it.among, "row"), example),
          it.look_alikes == 0 ? "" : caution};
}

DoubtWords doubt_words(const doubted::EqualTotals& it) {
  return {"events",
          fmt::format("it and the right's {} both have {} and the same total of {}, but "
                      "most did not fuse, and may count twice",
                      brief_name(it.right_table), counted(it.rows, "row"), brief_name(it.measure))};
}

DoubtWords doubt_words(const doubted::FactAsDimension& it) {
  return {
      "events",
      fmt::format("the other side has {} of this fact too, as the dimension {}, so the result has "
                  "them twice",
                  counted(it.rows, "tested row"), brief_name(it.dimension)),
      "Describe the two tables alike"};
}

DoubtWords doubt_words(const doubted::FusedOnMeasures& it) {
  return {"events",
          counted(it.rows, "row") + " with an empty key cell fused on the measures alone"};
}

DoubtWords doubt_words(const doubted::FusedInOrder& it) {
  return {"events", counted(it.rows, "row has", "rows have") +
                        " a repeated or empty key, and the sides share no measure, so file order "
                        "decides which fuse"};
}

DoubtWords doubt_words(const doubted::RowOfTotals& it) {
  return {"events",
          printable(it.place) + " looks like a row of totals or a note, and counts like any other",
          "If it is one, remove it"};
}

DoubtWords words_about(const Doubt& doubt) {
  return std::visit([](const auto& one) { return doubt_words(one); }, doubt.evidence);
}

const char* condition_of(Assumption assumption) {
  switch (assumption) {
    case Assumption::mend:
      return "To mend that";
    case Assumption::equal_ids:
      return "If equal ids are one member";
    case Assumption::other_key:
      return "If this key identifies a member";
    case Assumption::no_shared_member:
      return "If no member is on both sides";
    case Assumption::other_members:
      return "If they are other members";
    case Assumption::same_values:
      return "If they are the same";
    case Assumption::other_values:
      return "If they are not";
    case Assumption::day_first:
      return "If the day is first";
    case Assumption::month_first:
      return "If the month is first";
    case Assumption::same_level:
      return "If both sides mean the same";
    case Assumption::other_levels:
      return "If it means something else on each side";
    case Assumption::same_unit:
      return "If the unit is the same";
    case Assumption::true_roll_up:
      return "If it is true";
    case Assumption::accident:
      return "If it is an accident";
    case Assumption::same_events:
      return "If they are the same events";
    case Assumption::other_events:
      return "If they are other events";
    case Assumption::meant:
      break;
  }
  return "If that is meant";
}

}  // namespace

std::string premise_of(const Doubt& doubt) { return words_about(doubt).premise; }

std::string what_of(const Doubt& doubt) { return words_about(doubt).what; }

std::vector<std::string> remedies_of(const Doubt& doubt) {
  std::vector<std::string> all;
  for (const Resolution& resolution : doubt.resolutions) {
    std::vector<std::string> lines;
    lines.reserve(resolution.lines.size());
    for (const auto& [list, json] : resolution.lines)
      lines.push_back(fmt::format(R"(to "{}": {})", list, json));
    all.push_back(
        fmt::format("{}, add {}", condition_of(resolution.assumption), fmt::join(lines, " and ")));
  }
  if (std::string advice = words_about(doubt).advice; !advice.empty()) all.push_back(advice);
  return all;
}

std::string remedy_of(const Doubt& doubt) {
  return fmt::format("{}{}", doubt.resolutions.empty() ? "" : "Edit the matching file. ",
                     fmt::join(remedies_of(doubt), ". "));
}

Refusal refusal_for(const Doubts& stops) {
  std::string remedy =
      "Run `starmerge match LEFT RIGHT -o matching.json`, edit it, and merge with --matching matching.json";
  for (const Doubt& stop : stops) {
    if (&stop != stops.data())
      remedy += "\nLikewise " + in_quotes(stop.table) + ": " + what_of(stop);
    for (const std::string& line : remedies_of(stop)) remedy += "\n" + line;
  }
  return {"dimension " + in_quotes(stops.at(0).table), what_of(stops[0]), remedy};
}

}  // namespace starmerge
