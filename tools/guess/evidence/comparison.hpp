#pragma once

#include "tools/guess/evidence/chance.hpp"
#include "tools/guess/evidence/profiled_table.hpp"
#include "tools/stores/fact_rows.hpp"
#include "tools/tables/values/lexicon.hpp"

// The one measure of evidence: how much more two columns, or two rows, share than chance gives.
namespace starmerge {

/// A left and a right column, by position. Without readings, their cells compare as written.
struct ColumnPair {
  std::size_t left;
  std::size_t right;
  Readings readings{};

  bool touches(const ColumnPair& other) const { return left == other.left || right == other.right; }
};

using ColumnPairs = std::vector<ColumnPair>;

bool touches_any(const ColumnPairs& pairs, const ColumnPair& pair);

/// How two columns compare in paired rows where both have a value.
struct Agreement {
  ColumnPair columns;
  std::size_t compared = 0;
  std::size_t equal = 0;
  /// The distinct values in which they are equal.
  std::size_t values = 0;
  /// That two strangers have one value. So rare values count for more.
  double chance = 1;

  double share() const { return share_of(equal, compared); }
  double surprise() const { return surprise_of(equal, compared, chance); }
  bool is_high() const { return share() >= threshold::nearly_all; }
  bool is_low() const { return compared > 0 && share() < threshold::most; }
  /// Whether most of the rows agree that chance would not have made agree.
  bool exceeds_chance() const {
    return chance < 1 && share() - chance >= threshold::most * (1 - chance);
  }
};

/// The rows that meet on a key, and what speaks for and against their being the same.
struct Linkage {
  ColumnPairs key;
  RowPairs rows{};
  /// So many could have met, each with this chance of meeting a stranger.
  std::size_t possible = 0;
  double chance = 1;

  /// The surprise of the meeting itself. Counters meet whatever they count.
  double own = 0;
  /// Other columns that agree, the most surprising first, and the sum of their surprises.
  std::vector<Agreement> witnesses{};
  double support = 0;
  /// Columns that should agree and do not, the weightiest first, and the sum of their surprises.
  std::vector<Agreement> objectors{};
  double dissent = 0;

  /// Whether the key is the day of two calendars.
  bool is_by_day = false;

  double weight() const { return is_by_day ? threshold::sure + support : own + support - dissent; }
  /// Whether some column agrees in nearly all rows. Sorted tables agree loosely by accident.
  bool has_a_firm_witness() const {
    return std::ranges::any_of(witnesses, [](const Agreement& one) {
      return one.is_high() && is_beyond_chance(one.surprise());
    });
  }
  bool is_supported() const { return is_beyond_chance(support) && support > dissent; }
  bool is_contradicted() const {
    return !is_by_day && is_beyond_chance(dissent) && dissent > support;
  }
};

/// Members meet on a key that is full and that each side has once. Events meet on any, and where it
/// repeats in their order.
enum class RowsOf { members, events };

/// Compares a left and a right table, which must outlive it.
class Comparison {
 public:
  Comparison(const ProfiledTable& left_table, const ProfiledTable& right_table)
      : left(left_table), right(right_table) {}

  NameLikeness names(const ColumnPair& pair) const;
  const ValueOverlap& overlap(const ColumnPair& pair) const;

  /// The two columns with the readings under which they share the most values.
  ColumnPair best_read(std::size_t left_column, std::size_t right_column) const;

  /// Whether both hold words, and whether those name the rows, as most are different.
  bool are_words(const ColumnPair& pair) const;
  bool are_names(const ColumnPair& pair) const;

  /// On a sample of the rows. It leaves out two columns of unlike names that differ in all.
  std::vector<Agreement> agreements(const RowPairs& rows) const;

  /// Whether each value of one column goes with one of the other, as `M` with `Male`.
  bool is_translation(const ColumnPair& pair, const RowPairs& rows) const;

  /// The rows that meet on the key, not yet weighed.
  Linkage meet(ColumnPairs key, RowsOf kind = RowsOf::members) const;

  /// Adds what the key's values and the other columns say. Those in `silent` say nothing.
  Linkage weigh(Linkage linkage, const ColumnPairs& silent = {}) const;

  const ProfiledTable& left;
  const ProfiledTable& right;

 private:
  void hear_objectors(const std::vector<Agreement>& all, const ColumnPairs& heard,
                      Linkage& linkage) const;

  mutable std::map<std::pair<std::size_t, std::size_t>, NameLikeness> names_;
  mutable std::map<std::pair<std::size_t, std::size_t>, ValueOverlap> overlaps_;
};

/// A form for each row's cells in one side's columns of the key. For members, it is 0 where a cell
/// is empty.
std::vector<Form> key_forms(const ProfiledTable& table, const ColumnPairs& key, bool is_left,
                            RowsOf kind = RowsOf::members);

/// For each of the forms: the place of the first that equals it.
std::vector<Row> first_with_form(const std::vector<Form>& forms);

}  // namespace starmerge
