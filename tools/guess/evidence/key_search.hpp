#pragma once

#include "tools/guess/evidence/comparison.hpp"

namespace starmerge {

/// The keys on which rows of the two tables might meet, the most promising first: each two nearly
/// unique columns that overlap, and then a key of several columns.
std::vector<ColumnPairs> candidate_keys(const Comparison& tables);

/// The distinct full values of the key on one side, for each of its rows.
double distinct_share(const Comparison& tables, const ColumnPairs& key, bool is_left);

/// `key`, with as many of `more` as tell further rows apart.
ColumnPairs grown_key(const Comparison& tables, ColumnPairs key, ColumnPairs more);

/// The day of each row, if the table is a calendar.
std::optional<std::size_t> day_column(const ProfiledTable& table);

/// The day of each row, if both tables are calendars. Equal days are one, however few meet.
std::optional<ColumnPair> calendar_key(const Comparison& tables);

/// The key that identifies the members of two dimensions best. It is their ids, unless the values
/// speak for another with a weight of `needed`, or less where they also contradict the ids.
Linkage best_linkage(const Comparison& tables, double needed = threshold::sure);

/// Whether the linkage shows, with no help from names, that the two tables hold one kind of member.
bool shows_one_table(const Comparison& tables, const Linkage& linkage,
                     double needed = threshold::sure);

}  // namespace starmerge
