#pragma once

#include <optional>
#include <string>
#include <vector>

#include <boost/unordered/unordered_flat_map.hpp>

#include "tools/tables/csv/cell_forms.hpp"

namespace starmerge {

/// A row, by where it starts in its file and by its first text.
struct RowMention {
  std::size_t offset = 0;
  std::string label{};
};

/// Of the numbers in some rows of a column.
struct ColumnSums {
  double sum = 0;
  double squares = 0;

  void add(double number) {
    sum += number;
    squares += number * number;
  }
  void add(const ColumnSums& more) {
    sum += more.sum;
    squares += more.squares;
  }
};

using TableSums = std::vector<ColumnSums>;

/// Tells totals from data by their arithmetic. It sees each row once, in order, and keeps none.
///
/// Rows that differ from the usual one in the same way are of one kind. A row is a total if it has
/// the sums of the rows above it, from the top, the last break or the last row of its kind, and
/// that is far from chance. A kind whose rows add up to all the others is suspect, wherever they
/// are.
class TotalsFinder {
 public:
  explicit TotalsFinder(std::size_t columns);

  /// Whether a number is too large to be passed over: it may be a sum of those since the last
  /// break.
  bool stands_out(std::size_t column, double number) const {
    return number * number > group_[column].squares;
  }

  /// Counts a row in which nothing stands out, if rows with its pattern are known to be data.
  bool add_if_usual(const std::vector<double>& numbers, std::uint64_t pattern) {
    if (pattern != 0) return add_if_common(numbers, pattern);
    add(group_, numbers);
    ++rows_;
    return true;
  }

  /// Counts many usual rows at once, if none of their numbers can stand out.
  bool add_if_small(const TableSums& block, std::size_t rows);

  /// Whether the row is surely a total. If not, it is counted.
  bool is_total(const SeenRow& row, const RowSigns& signs, std::size_t offset);

  /// After a blank line, a note or the last row. A repeated header also `starts_section`.
  void add_break(bool starts_section = false);

  /// The first rows that were counted, but may be totals.
  std::vector<RowMention> suspects() const;

 private:
  /// What was counted above some row: the usual rows, and the others.
  struct Mark {
    TableSums usual;
    TableSums unusual;
    std::size_t rows = 0;
  };

  struct Kind {
    RowMention first;
    TableSums kept;
    Mark last;
    double signs_weight = 0;
    std::size_t totals = 0;
    std::size_t good_matches = 0;
    std::size_t misses = 0;
    /// The first that had sums, but could have had them by chance.
    std::optional<RowMention> unsure{};
  };

  struct Match {
    double weight = 0;
    std::size_t columns = 0;
    std::size_t rows = 0;
  };

  static void add(TableSums& sums, const std::vector<double>& numbers) {
    for (std::size_t i = 0; i < numbers.size(); ++i) sums[i].add(numbers[i]);
  }

  bool add_if_common(const std::vector<double>& numbers, std::uint64_t pattern);
  std::uint64_t key_of(std::uint64_t pattern) const;
  Mark here() const;
  void end_group();
  std::optional<Match> best_match(const SeenRow& row, const Kind& kind) const;
  static std::optional<Match> match(const SeenRow& row, const Mark& from, const Mark& to,
                                    bool with_unusual);
  bool adds_up_to_the_rest(const Kind& kind, const Mark& all) const;

  /// The usual rows since the last break, and all unusual ones.
  TableSums group_;
  TableSums unusual_;
  std::size_t rows_ = 0;
  Mark top_;
  Mark section_;
  Mark break_;
  boost::unordered_flat_map<std::uint64_t, Kind> kinds_;
  std::optional<Kind> first_row_;
  /// The latest row that had sums and was kept, with the count of rows up to it.
  std::optional<std::pair<RowMention, std::size_t>> latest_unsure_;
  std::vector<RowMention> suspects_;
};

}  // namespace starmerge
