#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// The kinds of finding, each with its evidence. Values are the user's text, as it was found.
namespace found {

// While reading.
struct TitleLines {
  std::string first;
  /// Where the header has numbers, as a row would: the names of a line above it that has none.
  Levels rival{};
};
struct UnnamedColumn {
  std::size_t number;
  Attribute new_name;
};
/// A row that is kept, though it may be no data.
struct TotalsRow {
  /// Its first text, if it has one.
  std::string label;
  /// Else it looks like a heading or a note.
  bool has_sums = true;
  /// As the file has it, or its start.
  std::string line{};
};
/// Rows that are no data. The finding's place and `label` are those of the first.
struct RowsLeftOut {
  enum Kind { totals, heading, units, note, second_table } kind;
  std::string label;
  std::size_t rows;
  /// Where the next few stretches of them start.
  std::vector<std::size_t> more_lines{};
};
struct ErrorCells {
  std::string example;
  std::size_t count;
};
struct MergedNumbers {
  std::string range;
};
struct FloatNoise {
  Attribute column;
  std::string value, reading;
};
struct NotNumbers {
  Attribute column;
  std::string example;
  std::size_t count;
};
struct RespelledNumbers {
  Attribute column;
};
struct SnowflakeGaps {
  Attribute column;
  std::string outer_table, example;
  std::size_t rows;
};
/// Rows of a snowflake's table to which no member leads, and the table of the result that has them.
struct UnjoinedRows {
  std::string table;
  std::size_t rows;
};
struct Skipped {
  std::string name;
  enum Why { no_table, other_warehouse, hidden_or_empty, view, virtual_table, unreadable } why;
  std::string detail{};
};
struct ConsoleOutput {};
struct Escapes {
  bool are_read;
};
struct DroppedUnit {
  Attribute column;
  std::string unit;
};
/// A table that lies with those of an input, but that its description does not use.
struct LeftOut {
  std::string name, reason;
};
/// Rows whose id was empty, or that of an earlier row. The finding's place is that of the first.
struct MadeUpIds {
  std::string dimension;
  /// Those that the rows now have.
  std::vector<std::string> ids{};
  Attribute column{};
  /// What the first had.
  std::string given{};
};

// While deciding. Columns go by `Table.column`, and `why` is that of the matching file.
struct Relation {
  /// `respelled` names differ only in case or spacing.
  enum Kind { same, distinct, suggested, respelled } kind;
  std::vector<std::string> columns;
  std::string why;
};
struct Decision {
  std::string why;
};
struct IdleLine {};
struct NearOrder {
  Step step;
  std::size_t exceptions, rows;
};
/// Why two facts are one, or two. `column` is a key column or dimension that only one side has.
struct FactPairing {
  enum Kind { fused, other_key, other_dimension, several_alike, decided } kind;
  std::string left, right, column;
};
struct NewIds {
  std::string dimension;
  std::vector<Attribute> business_key;
  std::size_t shared, fresh;
  /// The old and new keys of the right fact rows that have no dimension row.
  std::map<std::string, std::string> dangling{};
  Attribute old_ids_column{};
};

// About a result.
struct UnmergedHierarchies {
  Levels left, right;
};
struct UnsupportedOrder {
  Step step;
};
struct Ambiguity {
  Step step;
  std::size_t values;
  std::string example, parent, other_parent;
  bool operator==(const Ambiguity&) const = default;
};
using AmbiguousRollUps = std::vector<Ambiguity>;
struct RepeatedKeys {
  std::size_t rows;
};
struct RaggedCells {
  std::size_t count;
};
struct DanglingKeys {
  std::string column, dimension, example;
  std::size_t in_input, in_result;
};

using Evidence =
    std::variant<TitleLines, UnnamedColumn, TotalsRow, NotNumbers, RespelledNumbers, SnowflakeGaps,
                 Skipped, ConsoleOutput, Escapes, DroppedUnit, LeftOut, MadeUpIds, Relation,
                 Decision, IdleLine, NearOrder, FactPairing, NewIds, UnmergedHierarchies,
                 UnsupportedOrder, AmbiguousRollUps, RepeatedKeys, RaggedCells, DanglingKeys,
                 RowsLeftOut, ErrorCells, MergedNumbers, FloatNoise, UnjoinedRows>;

}  // namespace found

/// A place in the inputs as a `Refusal` names it, such as `city.csv, line 7`; or else a table of
/// the merge.
struct Place {
  enum class Sides { any, left, right, both, together };
  std::string in_input{};
  std::string table{};
  Sides sides = Sides::any;
};

/// What the user can do about a finding.
enum class Remedy {
  none,
  set_escapes,
  declare_text,
  remove_row,
  keep_rows,
  complete_ragged,
  raise_min_support
};

/// Something that a stage noticed or decided. Its kind is the type of its evidence. Only
/// reports/wording puts it into words.
struct Finding {
  Place place;
  found::Evidence evidence;
  Remedy remedy = Remedy::none;
  /// The dimension or fact that was being read.
  std::string owner{};
};

using Findings = std::vector<Finding>;

}  // namespace starmerge
