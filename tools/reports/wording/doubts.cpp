#include "tools/reports/wording/doubts.hpp"

#include <fmt/ranges.h>

#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

struct DoubtWords {
  const char* premise;
  std::string what;
  /// When each of the doubt's lines applies.
  std::vector<const char*> cases{};
  /// What else can be done.
  std::string advice{};
};

/// The parts of a doubt, as they stand in a sentence.
struct DoubtParts {
  const Doubt& doubt;

  std::string name(std::size_t i) const { return brief_name(doubt.names.at(i)); }
  std::string value(std::size_t i) const { return in_quotes(doubt.values.at(i)); }
  std::string count(const char* noun) const { return counted(doubt.count, noun); }
  std::string share() const { return with_commas(doubt.count) + " of " + with_commas(doubt.among); }
  static std::string list(const std::vector<std::string>& all) {
    return printable(shortened(fmt::format("{}", fmt::join(all, ", ")), 120));
  }
};

constexpr auto if_ids_hold = "If equal ids are one member";
constexpr auto if_no_member = "If no member is on both sides";
constexpr auto if_key_holds = "If this key identifies a member";
constexpr auto name_a_key =
    R"(Or list the columns that identify a member there, or as the dimension's "business_key")";

DoubtWords identity_words(const DoubtParts& it) {
  const bool has_key = it.doubt.lines.size() == 3;
  const auto example = [&] {
    return fmt::format("for {}, {} is {} on the left and {} on the right", it.value(0), it.name(0),
                       it.value(1), it.value(2));
  };
  switch (it.doubt.kind) {
    case Doubt::untested_ids:
      return {"identity",
              fmt::format(
                  "rows fuse on {}, a counter, and nothing shows that equal numbers are one member",
                  it.name(0)),
              {if_ids_hold, if_no_member},
              name_a_key};
    case Doubt::colliding_ids:
      return {
          "identity",
          fmt::format(
              "{} shared ids tested have conflicting rows, so the ids may be surrogate keys that each side numbered for itself ({})",
              it.share(), example()),
          has_key ? std::vector{if_key_holds, if_ids_hold, if_no_member}
                  : std::vector{if_no_member, if_ids_hold},
          has_key ? "" : name_a_key};
    case Doubt::some_ids_collide:
      return {
          "identity",
          fmt::format("{} shared ids tested seem to be other members ({})", it.share(), example()),
          {if_key_holds, if_ids_hold}};
    case Doubt::renumbered_in_facts:
      return {"identity",
              "the same fact rows have other ids on each side, so the ids are surrogate keys",
              {if_no_member, if_ids_hold},
              name_a_key};
    case Doubt::other_ids:
      return {"identity",
              fmt::format("{} of the two sides have the same {} under other ids, and stand twice",
                          it.count("row"), it.list(it.doubt.names)),
              {if_key_holds, "If they are other members", if_no_member}};
    case Doubt::repeated_business_key:
      return {
          "identity",
          fmt::format(
              "the key {} repeats, as with {}, so {} of the right met no left row though the left has that key",
              it.list(it.doubt.names), it.value(0), it.count("row")),
          {},
          "If both sides have a column that tells such rows apart, add it to the key"};
    case Doubt::stale_references:
      return {"identity",
              it.name(0) + " seems to hold the right's old ids, which were replaced",
              {"To re-point it"}};
    case Doubt::several_unknowns:
      return {"identity",
              fmt::format("the left's unknown member is {}, and the right's {}", it.value(0),
                          it.value(1)),
              {"To make them one"}};
    default:
      return {
          "identity",
          fmt::format(
              "{} are open that the other side has closed or replaced, so a member may have two current rows",
              it.count("version")),
          {"To close them"}};
  }
}

DoubtWords spelling_words(const DoubtParts& it) {
  constexpr auto if_same = "If they are the same";
  constexpr auto if_other = "If they are not";
  switch (it.doubt.kind) {
    case Doubt::other_spelling: {
      const bool is_typed = it.doubt.names[1] == "date" || it.doubt.names[1] == "number";
      const bool is_whole = it.doubt.values[0].find('.') == std::string::npos;
      const std::string type =
          it.doubt.names[1] == "number" && is_whole ? "integer" : it.doubt.names[1];
      return {"spelling",
              fmt::format("values of {} such as {} and {} are kept apart, but {} would meet {}",
                          it.name(0), it.value(0), it.value(1), with_commas(it.doubt.count),
                          is_typed ? "as " + type + "s" : "in another spelling"),
              {if_same, if_other},
              type == "date" || type == "integer"
                  ? fmt::format(R"(Or add "types": {{"{}": "{}"}} to the table on both sides)",
                                it.name(0), type)
                  : ""};
    }
    case Doubt::date_order:
      return {
          "spelling",
          fmt::format(
              "the sides write {} differently, and nothing tells whether {} has the day or the month first",
              it.name(0), it.value(0)),
          {"If the day is first", "If the month is first"}};
    case Doubt::abbreviations:
      return {"spelling",
              fmt::format("{} seems to have other words for {} on each side, such as {} and {}",
                          it.name(0), it.count("value"), it.value(0), it.value(1)),
              {if_same, if_other}};
    case Doubt::cut_digits:
      return {"spelling",
              fmt::format(
                  "a spreadsheet has cut the digits of {} in {}, such as {}, so they meet no other",
                  it.count("key"), it.name(0), it.value(0)),
              {},
              "Export the table again, with that column as text"};
    case Doubt::other_units:
      return {"spelling",
              fmt::format("{} is in {} on the left, and in {} on the right", it.name(0),
                          it.value(0), it.value(1)),
              {},
              R"(Convert one side, or list the two columns in "distinct")"};
    default:
      return {"spelling",
              fmt::format("in {}, {} is not added, since it is no number: {} and {}",
                          it.count("fused row"), it.name(0), it.value(0), it.value(1)),
              {},
              "Mend those cells, or take the column out of \"measures\""};
  }
}

DoubtWords level_words(const DoubtParts& it) {
  const std::vector key_cases{"If each side numbered its own", "If the numbers mean the same"};
  const auto through = [&] {
    return fmt::format("{} of {} were completed through the {} {}", it.count("cell"), it.name(1),
                       it.name(0), it.value(0));
  };
  constexpr auto be_cautious = "--cautious takes nothing that rests on so little";
  switch (it.doubt.kind) {
    case Doubt::surrogate_level:
      return {
          "meaning",
          it.name(0) + " seems to be a key that each side numbered for itself" +
              (it.doubt.values.empty() ? ""
                                       : fmt::format(": {} is {} on the left and {} on the right",
                                                     it.value(0), it.value(1), it.value(2))),
          key_cases};
    case Doubt::untested_level:
      return {
          "meaning",
          fmt::format(
              "{} were completed through {}, a counter, and nothing shows that the sides count alike",
              it.count("cell"), it.name(0)),
          key_cases};
    case Doubt::placeholder:
      return {"meaning", through() + " or another placeholder", {"To prevent that"}};
    case Doubt::namesakes:
      return {"meaning",
              fmt::format("{} or the like, which lies in more than one {}", through(), it.name(2)),
              {"To prevent that"}};
    case Doubt::not_a_level:
      return {"meaning",
              through() + " or the like, which names more than one thing",
              {"To prevent that"}};
    case Doubt::thin_order:
      return {
          "roll-up",
          fmt::format("chance could explain the order {} → {}{}{}", it.name(0), it.name(1),
                      it.doubt.count > 1 ? fmt::format(" and {} more", it.doubt.count - 1) : "",
                      it.doubt.among == 0 ? ""
                                          : "; " + counted(it.doubt.among, "cell is", "cells are") +
                                                " completed on thin evidence"),
          {"If it is an accident", "If it is true"},
          be_cautious};
    default:
      return {"roll-up",
              fmt::format("{} completed cells rest on thin evidence: {} got the {} {} through {}",
                          it.share(), it.value(0), it.name(1), it.value(2), it.value(1)),
              {"To prevent that"},
              be_cautious};
  }
}

DoubtWords events_words(const DoubtParts& it) {
  constexpr auto if_same = "If they are the same events";
  switch (it.doubt.kind) {
    case Doubt::other_events:
      return {"events",
              fmt::format("{} ≃ {} are one fact, though {}", it.name(0), it.name(1),
                          it.doubt.count == 0
                              ? "nothing shows that they record the same kind of event"
                              : it.share() + " rows tested have one key and other measures"),
              {"If they are other events", if_same},
              it.doubt.count == 0 ? "" : "--on-conflict sum adds them"};
    case Doubt::summed_twins:
      return {"events",
              fmt::format(
                  "{} fused rows tested have the same measures on both sides, which sum doubles",
                  it.share()),
              {"If that is meant"},
              "--on-conflict left counts them once"};
    case Doubt::unfused_twins:
      return {
          "events",
          fmt::format(
              "{}{} of {} and {} agree in {} and their measures, but may not fuse, and would count twice",
              it.doubt.among > 0 ? "at least " : "", it.count("row"), it.name(0), it.name(1),
              it.list(it.doubt.values)),
          {if_same, "If they are not"}};
    case Doubt::fused_on_measures:
      return {
          "events",
          fmt::format("{} with an empty key cell fused on their measures alone", it.count("row")),
          {"To keep them apart", if_same}};
    case Doubt::fused_in_order:
      return {
          "events",
          fmt::format(
              "{} have a repeated or empty key, and {} and {} share no measure, so file order decides which fuse",
              it.count("row"), it.name(0), it.name(1)),
          {"To keep the facts apart", "If the order is right"}};
    default:
      return {"events",
              printable(it.doubt.names.at(0)) +
                  " looks like a row of totals, and counts like any other",
              {},
              "If it is one, remove it"};
  }
}

DoubtWords doubt_words(const Doubt& doubt) {
  if (doubt.kind < Doubt::surrogate_level) return identity_words({doubt});
  if (doubt.kind >= Doubt::other_events) return events_words({doubt});
  const bool is_spelling = doubt.kind >= Doubt::other_spelling && doubt.kind < Doubt::thin_order;
  return is_spelling ? spelling_words({doubt}) : level_words({doubt});
}

}  // namespace

std::string premise_of(const Doubt& doubt) { return doubt_words(doubt).premise; }

std::string what_of(const Doubt& doubt) { return doubt_words(doubt).what; }

std::vector<std::string> remedies_of(const Doubt& doubt) {
  const DoubtWords words = doubt_words(doubt);
  std::vector<std::string> all;
  all.reserve(doubt.lines.size() + 1);
  for (const auto& [list, json] : doubt.lines) {
    all.push_back(fmt::format(R"({}, add to "{}": {})", words.cases.at(all.size()), list, json));
  }
  if (!words.advice.empty()) all.push_back(words.advice);
  return all;
}

std::string remedy_of(const Doubt& doubt) {
  return fmt::format("{}{}", doubt.lines.empty() ? "" : "Edit the matching file. ",
                     fmt::join(remedies_of(doubt), ". "));
}

Refusal refusal_for(const Doubts& stops) {
  Refusal refusal{
      "dimension " + in_quotes(stops.at(0).table), what_of(stops[0]),
      "Run `starmerge match LEFT RIGHT -o matching.json`, edit it, and merge with --matching matching.json"};
  for (const Doubt& stop : stops) {
    if (&stop != stops.data())
      refusal.remedy += "\nLikewise " + in_quotes(stop.table) + ": " + what_of(stop);
    for (const std::string& line : remedies_of(stop)) refusal.remedy += "\n" + line;
  }
  return {refusal.place, refusal.problem, refusal.remedy};
}

}  // namespace starmerge
