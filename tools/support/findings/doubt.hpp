#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// The kinds of doubt, each with its evidence. Values are the user's text, as it was found.
namespace doubted {

/// A member, and what each side says of it in one column.
struct Difference {
  std::string id;
  Attribute column;
  std::string left, right;
};

// Identity: equal ids are one member, and other ids other members.
struct UntestedIds {
  Attribute id;
};
struct FusedStrangers {
  Difference example;
  std::size_t rows, among;
  /// What they were matched on, unless it is the id.
  Levels key;
};
struct MembersTwice {
  /// Set if the two tables did not pair.
  std::string right_table;
  Levels columns;
  std::size_t rows;
};
struct OneRole {
  std::string right_table, fact;
  bool are_facts_fused;
};
struct NothingInCommon {
  std::string right_table;
};
struct RepeatedKey {
  Levels key;
  std::string example;
  std::size_t rows;
};
struct TwoLinks {
  Attribute column;
  std::string chosen, other;
};
struct StaleReference {
  std::string column;
};
struct SeveralUnknowns {
  std::string left, right;
};
struct OpenVersions {
  std::size_t count;
};

// Meaning: equal values of matched levels are one thing.
struct OwnNumbering {
  /// Its `id` is a number of the level, and is empty if no label shows the difference.
  Difference example;
};
struct UntestedLevel {
  Attribute level;
  std::size_t cells;
};
struct TwoLevels {
  Difference example;
  std::size_t rows, among;
};
struct VagueValue {
  enum Kind { placeholder, namesake, recurring } kind;
  Step step;
  std::string example;
  std::size_t cells;
  /// Of a namesake: the level in which it has several values.
  Attribute parent{};
};

// Spelling: one thing has one text.
struct OtherSpelling {
  Attribute column;
  std::string left, right;
  std::size_t values;
};
struct DayOrMonthFirst {
  Attribute column;
  std::string example;
};
struct OtherWords {
  Attribute column;
  std::string left, right;
  std::size_t values;
};
struct TooManyValues {
  Attribute column;
  std::size_t seen;
};
struct CutDigits {
  Attribute column;
  std::string example;
  std::size_t rows;
};
struct OtherUnits {
  Attribute column;
  std::string left, right;
};
struct OtherScale {
  Attribute column;
  /// A left value is about so many times the right one.
  double factor;
  /// Or else it is the factor between the medians of all rows.
  bool is_in_fused_rows;
};
struct TextInSum {
  Attribute column;
  std::string left, right;
  std::size_t rows;
};

// Roll-up: a roll-up that the rows show is true.
struct ThinRollUp {
  Step step;
  std::size_t others, cells;
};
struct ThinCells {
  Step step;
  std::string id, lower, upper;
  std::size_t cells, among;
};

// Events: rows with one key record one event, and rows that stay apart do not.
struct OtherEvents {
  std::string right_table;
  /// Fused rows whose measures differ. With none, nothing shows that the facts are of one kind.
  std::size_t rows, among;
};
struct SummedCopies {
  std::size_t rows, among;
};
struct EventsTwice {
  std::string right_table;
  /// The key columns in which they differ, if they have one key.
  Levels but_for;
  std::size_t rows, among;
  /// How one such pair of rows differs. These have no `id`.
  std::vector<Difference> example;
  /// The rows that are equal in the rest of the key too, but not in their measures.
  std::size_t look_alikes;
};
struct EqualTotals {
  std::string right_table;
  Attribute measure;
  std::size_t rows;
};
struct FactAsDimension {
  std::string dimension;
  std::size_t rows;
};
struct FusedOnMeasures {
  std::size_t rows;
};
struct FusedInOrder {
  std::size_t rows;
};
struct RowOfTotals {
  std::string place;
};

using Evidence =
    std::variant<UntestedIds, FusedStrangers, MembersTwice, OneRole, NothingInCommon, RepeatedKey,
                 TwoLinks, StaleReference, SeveralUnknowns, OpenVersions, OwnNumbering,
                 UntestedLevel, TwoLevels, VagueValue, OtherSpelling, DayOrMonthFirst, OtherWords,
                 TooManyValues, CutDigits, OtherUnits, OtherScale, TextInSum, ThinRollUp, ThinCells,
                 OtherEvents, SummedCopies, EventsTwice, EqualTotals, FactAsDimension,
                 FusedOnMeasures, FusedInOrder, RowOfTotals>;

}  // namespace doubted

/// What the user would say by taking a resolution to a doubt.
enum class Assumption {
  mend,
  equal_ids,
  other_key,
  no_shared_member,
  other_members,
  same_values,
  other_values,
  day_first,
  month_first,
  same_level,
  other_levels,
  same_unit,
  true_roll_up,
  accident,
  same_events,
  other_events,
  meant
};

/// A line for one of the lists in a matching file, as JSON.
struct MatchingLine {
  std::string list;
  std::string json;
};

/// One way to settle a doubt.
struct Resolution {
  Assumption assumption;
  std::vector<MatchingLine> lines;
};

/// A reason to think that one of the merge's premises fails, where the result depends on it. Only
/// reports/wording puts it into words.
struct Doubt {
  std::string table;
  doubted::Evidence evidence;
  std::vector<Resolution> resolutions{};
  /// Whether there is no safe way on. Only `--matching exact` then still merges.
  bool stops = false;
};

using Doubts = std::vector<Doubt>;

}  // namespace starmerge
