#include "tools/guess/matching/trial.hpp"

#include "tools/guess/evidence/fact_blocks.hpp"

namespace starmerge {

Trial::Trial(const Source& left_input, const Source& right_input, Guess& outcome, Dictionary& texts)
    : Sides(left_input, right_input, texts), guess(outcome) {
  for (const bool is_left : {true, false}) {
    for (const Dimension<Code>& one : side(is_left).warehouse.dimensions)
      dimensions_.at(is_left ? 0 : 1).emplace_back(&one.table, dictionary, one.id);
  }
}

const Profile& Trial::profile(ColumnNumber column) const {
  const InputColumn& one = same[column];
  if (one.kind == TableKind::dimension) return profiled(one.is_left, one.table)[one.position];
  if (!fact_columns_.contains(column)) {
    fact_columns_.emplace(
        column, profile_of(*side(one.is_left).fact_rows[one.table], one.position, dictionary));
  }
  return fact_columns_.at(column);
}

bool Trial::keeps_both(ColumnNumber column, std::size_t differing, std::size_t compared) const {
  return guess.options.on_conflict == OnConflict::left &&
         share_of(differing, compared) > threshold::most &&
         is_beyond_chance(surprise_of(differing, compared, threshold::most_moved_members)) &&
         std::ranges::none_of(confirmed,
                              [&](ColumnNumber one) { return same.are_same(one, column); });
}

void Trial::forget(ColumnNumber column) {
  const InputColumn& one = same[column];
  fact_columns_.erase(column);
  if (one.kind == TableKind::dimension)
    dimensions_.at(one.is_left ? 0 : 1)[one.table].forget(one.position);
}

}  // namespace starmerge
