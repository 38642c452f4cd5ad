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
struct GuessedEncoding {
  std::string letter;
};
struct TitleLines {
  std::string first;
};
struct UnnamedColumn {
  std::size_t number;
  Attribute new_name;
};
struct TotalsRow {
  std::string label;
};
struct NotNumbers {
  Attribute column;
  std::string example;
  std::size_t count;
};
struct AmbiguousNumber {
  Attribute column;
  std::string value, reading;
};
struct RespelledNumbers {
  Attribute column;
};
struct SnowflakeGaps {
  Attribute column;
  std::string outer_table, example;
  std::size_t rows;
};
struct UnlinkedTable {
  std::string name;
};

// While deciding. Columns go by `Table.column`, and `why` is that of the matching file.
struct Relation {
  enum Kind { same, distinct, suggested } kind;
  std::vector<std::string> columns;
  std::string why;
};
struct OpenPairing {
  std::vector<std::vector<std::string>> choices;
};
struct CollidingIds {
  std::size_t conflicting, tested;
  std::string id, column, left, right;
};
struct NewIds {
  std::string dimension;
  std::vector<Attribute> business_key;
  std::size_t shared, fresh;
  /// The old and new keys of the right fact rows that have no dimension row.
  std::map<std::string, std::string> dangling{};
  Attribute old_ids_column{};
};
struct IdSpellings {
  std::string table_kind, column, type, left, right;
  std::size_t count;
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
struct DanglingKeys {
  std::string column, dimension, example;
  std::size_t in_input, in_result;
};

using Evidence =
    std::variant<GuessedEncoding, TitleLines, UnnamedColumn, TotalsRow, NotNumbers, AmbiguousNumber,
                 RespelledNumbers, SnowflakeGaps, UnlinkedTable, Relation, OpenPairing,
                 CollidingIds, NewIds, IdSpellings, UnmergedHierarchies, UnsupportedOrder,
                 AmbiguousRollUps, RepeatedKeys, DanglingKeys>;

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
  set_encoding,
  set_decimal,
  declare_text,
  declare_type,
  remove_row,
  choose_pairing,
  name_business_key,
  raise_min_support
};

/// Something that a stage noticed or decided. Its kind is the type of its evidence. Only
/// reports/wording puts it into words.
struct Finding {
  Place place;
  found::Evidence evidence;
  Remedy remedy = Remedy::none;
};

using Findings = std::vector<Finding>;

}  // namespace starmerge
