#pragma once

#include "tools/merge/apply/matcher.hpp"

// How the lines of a matching file name columns and dimensions.
namespace starmerge {

/// The columns that `Table.column`, or a bare column name, stands for: on one side, or on both. A
/// bare name means the dimensions' columns, or else the facts'.
std::vector<ColumnNumber> columns_named(const Correspondence& same, const std::string& name,
                                        std::optional<bool> is_left, const std::string& place);

/// The columns that `key` of a line names, as a text or a list. `left` and `right` look on that
/// side only. None if the key is absent.
std::vector<ColumnNumber> columns_in(const Correspondence& same, const JsonObject& line,
                                     const std::string& key);

/// The first of those. Refuses a line without one.
ColumnNumber column_in(const Correspondence& same, const JsonObject& line, const std::string& key);

/// The two dimensions of which the line's `dimension` names the left, or else the right.
DimensionPair pair_in(const Matcher& matcher, const JsonObject& line);

/// The lines of a list that are about this pair.
std::vector<JsonObject> lines_about(const DimensionPair& pair, const std::string& list,
                                    const Matcher& matcher);

Json names_json(const Correspondence& same, const std::vector<ColumnNumber>& columns);

/// Carries out `same` and `distinct`.
void apply_matches(Matcher& matcher);

/// The columns with equal names that are different attributes: one of each attribute.
std::vector<ColumnNote> namesakes(const Correspondence& same);

/// A `left` and a `right` for these columns.
Json entry_for(const Correspondence& same, const std::vector<ColumnNumber>& columns);

/// Adds the lines of `same` and `distinct` that give the matcher's correspondence again.
void list_matches(Matcher& matcher);

}  // namespace starmerge
