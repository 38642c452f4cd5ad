#pragma once

#include "model/hierarchy.hpp"
#include "model/options.hpp"
#include "tools/stores/engines/engine.hpp"
#include "tools/stores/engines/numbers.hpp"

namespace starmerge {

/// The rows of a fact, with the names of their columns.
struct SqlFact {
  SqlTable rows;
  Levels names;
  /// In the order of their roles.
  Levels key;
  /// Of the rows that name none.
  std::string source_name{};

  /// What a row names as its sources, given the `column` in which it may have them.
  std::string sources(const SqlDialect& sql, const std::string& column) const;

  /// Its columns, and then that.
  std::vector<SqlValue> with_sources(const SqlDialect& sql) const;
};

/// A column of the fused fact.
struct FusedColumn {
  Attribute name;
  std::size_t position;
  bool is_key = false;
  bool in_left = false;
  bool in_right = false;
  /// Its form, which for a measure is never a date.
  SqlValue form{};
  /// A key that may be empty is text, and `''` where it is. So `=` can join on it.
  bool has_blanks = false;

  bool is_shared_measure() const { return !is_key && in_left && in_right; }

  /// Such as `c3`, or `t.c3`. The letters `l` and `r` are for what each side gave.
  SqlValue cell(const std::string& prefix = "c") const {
    return form.as(prefix + std::to_string(position + 1));
  }

  /// That cell of a fused row, with NULL for the empty one again.
  SqlValue result() const {
    return has_blanks ? SqlValue{"nullif(" + cell().sql + ", '')"} : cell();
  }
};

/// Sections 9.2 and 9.3 as SQL, for two facts that fuse.
class FusingSql {
 public:
  FusingSql(SqlDialect dialect, OnConflict on_conflict, const SqlFact& left_fact,
            const SqlFact& right_fact);

  /// The keys that cannot tell which rows are one event: those that a side repeats, and those with
  /// an empty cell that both sides have.
  std::string repeated_keys() const;

  /// The result, given the name of those. Beside each cell `c…`, a row has the order of its left
  /// and right row as `ln` and `rn`, whether its key `repeats`, and `l…` and `r…` for a shared
  /// measure.
  std::string fused_rows(const std::string& repeated) const;

  /// The same in brackets, but without the fused cell of a shared measure.
  std::string pairs(const std::string& repeated) const;

  // The rest is about those rows.

  bool is_summed_as_text(const FusedColumn& column) const;
  /// For such a column, in an engine whose numbers have a limit.
  std::string has_too_many_digits(const FusedColumn& measure) const;
  std::vector<SqlValue> result_columns() const;
  /// Two lists that overlap in part are only joined, so a name may then stand twice.
  std::string sources() const;
  std::string is_conflict(const FusedColumn& measure) const;

  /// For each conflict: its key, the `place` and `name` of its column, `ln`, `l` and `r`, and the
  /// sources of those two as `lsources` and `rsources`.
  std::string conflicts(const std::string& fused) const;

  /// `each` of the key's cells, with `separator` between them.
  std::string over_key(const std::function<std::string(const FusedColumn&)>& each,
                       const char* separator) const;
  std::string key() const;
  std::string is_key_full() const;
  std::string have_same_key(const std::string& a, const std::string& b) const;

  NumberSql numbers;
  OnConflict policy;
  std::vector<FusedColumn> columns;
  /// Queries in brackets, for `n` and the cell of each column that the side has.
  std::string left;
  std::string right;

 private:
  /// For the left and the right row of a fused one.
  std::array<std::string, 2> sources_;
  /// `l` and `r`, for the sides whose rows name their own. The fused rows have those as `ls` and
  /// `rs`.
  std::string sides_with_sources_;

  std::string paired(const std::string& lefts, const std::string& rights, bool repeats) const;
  std::string in_turns(const std::string& rows) const;
  std::string with_sums(std::string rows) const;
  std::string fused_measure(const FusedColumn& measure) const;
};

/// The problem with a sum that has too many digits.
std::string sum_past_the_engine(const FusedColumn& measure);

}  // namespace starmerge
