#pragma once

#include <cstddef>

// Every number on which a guess depends. Evidence is a surprise: minus the natural logarithm of the
// probability that luck gives as much.
namespace starmerge::threshold {

// How much evidence is enough.

/// Luck gives this once in 55 times. It is enough for a doubt, and to bear out what names say.
inline constexpr double beyond_chance = 4;
/// Luck gives this once in 22,000 times. It is enough to act on values alone.
inline constexpr double sure = 10;

// Shares of rows or values.

/// "Nearly all" leaves room for the dirty rows of real tables.
inline constexpr double nearly_all = 0.9;
/// "Most" is more than could be said of the opposite.
inline constexpr double most = 0.5;

// How much is looked at.

/// So many values, or pairs of rows, show any share to within about four points in a hundred.
inline constexpr std::size_t sampled_values = 500;
inline constexpr std::size_t sampled_rows = 500;
/// A counter of a million numbers in random order still shows itself in so many of them.
inline constexpr std::size_t counted_numbers = 250'000;

// Profiles.

/// Whole numbers are a counter if so many of them follow another at one distance. A fifth of a
/// table's ids, drawn at random, still are one.
inline constexpr double least_counter_density = 0.2;

// Pairing.

/// That one member has another name on each side; and another value in any other column of words.
inline constexpr double chance_of_a_new_name = 0.1;
inline constexpr double chance_of_a_new_trait = 0.35;
/// That two columns which mean other things share a given word.
inline constexpr double chance_of_a_shared_word = 0.1;
/// Two columns of one name mean other things if they share just one of so many words.
inline constexpr std::size_t words_that_tell_apart = 8;
/// That two keys are spelled alike by accident, as `aB` and `Ab` can be.
inline constexpr double chance_of_a_look_alike = 0.25;
/// Two columns that agree in none of so many rows are given up.
inline constexpr std::size_t hopeless_rows = 30;
/// Of the columns that could be the key of two tables, so many are tried, the most promising first.
inline constexpr std::size_t tried_keys = 6;
/// Two facts are compared on about so many rows of each: all that have certain values of a column.
inline constexpr std::size_t rows_in_a_block = 2000;
/// So many columns are tried for that. One could be the very column in which the sides differ.
inline constexpr std::size_t tried_blocks = 3;
// Reconciling.

/// The result is checked on more rows than the guess saw: about so many of each fact.
inline constexpr std::size_t reconciled_rows = 20'000;
/// Rounding to cents changes most amounts by less than this share.
inline constexpr double rounding = 0.02;
/// Cents are 100 times euros, and seconds 60 times minutes. Shops of other sizes rarely differ so
/// much in each quartile of at least so many rows.
inline constexpr double factor_of_other_units = 20;
inline constexpr std::size_t rows_for_a_scale = 20;
/// Members move now and then. A level that differs in a larger share of them is two levels.
inline constexpr double most_moved_members = 0.2;

// Roll-ups.

/// One value in so many rows is a constant, and not the accident of a tiny table.
inline constexpr std::size_t rows_of_a_constant = 20;
/// A day of the year is the largest number of a period that comes again.
inline constexpr unsigned last_recurring_period = 366;
/// Where a roll-up has exceptions, a value that fewer rows show may well be one.
inline constexpr std::size_t donors_against_exceptions = 3;
/// As below, for a roll-up that is only suggested.
inline constexpr std::size_t suggestion_tolerance = 10;
/// A roll-up holds if it has at most one in so many of the exceptions that chance would give.
inline constexpr std::size_t exceptions_tolerance = 25;

// Describing bare tables.

/// The evidence that a link needs. Three numbers that fill a table of three rows just give it, and
/// quantities from 1 to 5 do not for a table of eight.
inline constexpr double link = 3;
/// What a column's name adds: a word of the table, the id after a role, the id, or the table. Only
/// the last two suffice where the values are merely contained.
inline constexpr double word_in_name = 1;
inline constexpr double role_in_name = 2;
inline constexpr double id_in_name = 5;
inline constexpr double table_in_name = 6;
/// What numbers must show beyond that to link a table a second time, or to link a larger one from
/// a dimension. Either is some twenty times rarer.
inline constexpr double second_link = 3;
/// What it adds that a column stands first or among the keys, and costs that it stands last.
inline constexpr double place_of_column = 1;
/// Evidence that differs by less does not tell two links apart.
inline constexpr double tie = 0.25;
/// A word or a day of one column is among another's by luck at most this often.
inline constexpr double chance_of_a_word = 0.1;
/// The largest values of unrelated columns spread evenly over the logarithms from 1 to about 1,000.
inline constexpr double spread_of_magnitudes = 7;
/// Keys have more values than quantities have: 55 values count as much as a word in the name.
inline constexpr double weight_of_variety = 0.25;
/// Quantities crowd at their low end: a mean at a third of their range costs nearly as much.
inline constexpr double weight_of_skew = 2;
/// One sign, such as a number or a link, is common in dimensions too.
inline constexpr int signs_of_a_fact = 2;
/// Any category may differ in so few rows, so names must tell that many more apart.
inline constexpr std::size_t rows_told_by_chance = 4;
/// Real facts repeat the keys of so many rows by mishap. More than that shows a missing key column.
inline constexpr double stray_repeats = 0.01;
/// So many rows show a roll-up or a repeated key, and take a few milliseconds for each column.
inline constexpr std::size_t surveyed_rows = 20'000;
/// Pairs of levels are tried, and the wider tables that we know have fewer levels.
inline constexpr std::size_t most_levels = 60;
/// Nobody reads more hierarchies of one dimension, or groups by more values or by longer texts.
inline constexpr std::size_t most_hierarchies = 12;
inline constexpr std::size_t most_values_of_a_lone_level = 50;
inline constexpr std::size_t longest_label = 40;
/// As `exceptions_tolerance`, for levels that are named alike: classifications reuse a name under
/// two parents.
inline constexpr std::size_t exceptions_tolerance_of_kin = 5;

}  // namespace starmerge::threshold
