#pragma once

#include "model/refusal.hpp"
#include "tools/merge/apply/sides.hpp"
#include "tools/merge/matching/matching.hpp"

// How the entries of a matching name columns and dimensions.
namespace starmerge {

/// The columns that each `Table.column`, or bare name, stands for. A bare name means the
/// dimensions' columns, or else the facts'. Under the `key` `left` or `right`, it is on that side.
std::vector<ColumnNumber> columns_named(const Correspondence& same, const Levels& names,
                                        const entry::Note& note, const std::string& key);

/// The first of those. Refuses an entry without one.
ColumnNumber column_named(const Correspondence& same, const Levels& names, const entry::Note& note,
                          const std::string& key);

/// Those of an entry's `left` and then of its `right`.
template <class Entry>
std::vector<ColumnNumber> columns_in(const Correspondence& same, const Entry& one) {
  auto columns = columns_named(same, one.left, one.note, "left");
  std::ranges::copy(columns_named(same, one.right, one.note, "right"), std::back_inserter(columns));
  return columns;
}

/// The inverse.
entry::Columns entry_for(const Correspondence& same, const std::vector<ColumnNumber>& columns);
Levels full_names(const Correspondence& same, const std::vector<ColumnNumber>& columns);

/// The steps between attributes that an entry names. `attributes` has each column's.
Steps steps_named(const Correspondence& same, const Levels& attributes,
                  const entry::RollUp& listed);

/// The two dimensions of which `dimension` names the left, or else the right.
DimensionPair pair_named(const Sides& sides, const std::string& dimension, const entry::Note& note);

template <class Entry>
std::vector<Entry> entries_about(const DimensionPair& pair, std::vector<Entry> entries,
                                 const Sides& sides) {
  std::erase_if(entries, [&](const Entry& one) {
    return pair_named(sides, one.dimension, one.note) != pair;
  });
  return entries;
}

/// Carries out an entry of `same`, and says whether that was possible.
bool join_listed(Correspondence& same, const entry::Columns& listed);
Refusal contradiction_in(const entry::Columns& listed);

/// Carries out an entry of `distinct`, but for the columns that are joined already.
void keep_listed_apart(Correspondence& same, const entry::Columns& listed);

}  // namespace starmerge
