#include "tools/tables/csv/totals.hpp"

#include <algorithm>
#include <cmath>

namespace starmerge {
namespace {

// Evidence is weighed in points. A digit that agrees gives one, as does each further term of a sum.
constexpr double points_to_be_sure = 5;
constexpr double points_to_suspect_a_kind = 4;
constexpr double points_to_suspect_a_last_row = 1.5;
constexpr double points_of_a_good_match = 3;
constexpr double points_of_a_total_word = 4;
constexpr double points_of_a_proven_kind = 4;
constexpr std::size_t most_points_against = 3;

constexpr std::size_t misses_of_a_common_kind = 32;
constexpr std::size_t most_row_kinds = 64;
constexpr std::size_t most_suspects = 8;
constexpr std::uint64_t total_word_bit = std::uint64_t{1} << 62U;

bool are_near(double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(a); }

/// The value of the last digit that is not 0.
double last_place(double value) {
  double place = std::pow(10, std::floor(std::log10(std::abs(value))));
  while (!are_near(value, std::round(value / place) * place)) place /= 10;
  return place;
}

/// The points for `value` being `sum`, which has about so many `terms` that matter. Each of the
/// `rows` may have been rounded for display.
double points_of_sum(double value, double sum, double terms, std::size_t rows) {
  const double size = std::abs(value);
  const double error = std::abs(value - sum);
  if (size < 1e-9 || error > size / 1000 || !std::isfinite(terms) || std::abs(terms - 1) < 1e-6)
    return 0;
  const double place = last_place(value);
  const double digits = std::floor(std::log10(size / place) + 1e-9);
  // Where terms cancel, as in a ledger, their sum is often just the last of them.
  if (terms < 1.05) return are_near(value, sum) ? std::min(digits, points_of_a_good_match) : 0;
  if (are_near(value, sum)) return terms - 1 + digits;
  const double rounding = place * std::sqrt(static_cast<double>(rows));
  return place < 1 && error <= rounding ? terms - 2 + std::log10(size / rounding) : 0;
}

double points_of_signs(const RowSigns& signs) {
  const bool is_bare = signs.gaps > 1 && signs.filled <= signs.numbers + 1;
  return (signs.has_total_word ? points_of_a_total_word : 0) + (is_bare ? 1 : 0) +
         (signs.gaps > 0 ? 1 : 0) + (signs.starts_with_misfit ? 1 : 0);
}

}  // namespace

TotalsFinder::TotalsFinder(std::size_t columns)
    : group_(columns), unusual_(columns), top_{group_, group_}, section_(top_), break_(top_) {}

bool TotalsFinder::add_if_small(const TableSums& block, std::size_t rows) {
  if (!std::ranges::equal(block, group_, std::less_equal{}, &ColumnSums::squares,
                          &ColumnSums::squares))
    return false;
  for (std::size_t i = 0; i < block.size(); ++i) group_[i].add(block[i]);
  rows_ += rows;
  return true;
}

bool TotalsFinder::add_if_common(const std::vector<double>& numbers, std::uint64_t pattern) {
  const auto found = kinds_.find(key_of(pattern));
  if (found == kinds_.end()) return false;
  Kind& kind = found->second;
  if (kind.totals > 0 || kind.misses < misses_of_a_common_kind) return false;
  add(kind.kept, numbers);
  add(unusual_, numbers);
  ++kind.misses;
  ++rows_;
  return true;
}

std::uint64_t TotalsFinder::key_of(std::uint64_t pattern) const {
  const bool has_room = kinds_.size() < most_row_kinds || kinds_.contains(pattern);
  return has_room ? pattern : (pattern & total_word_bit) | (total_word_bit - 1);
}

TotalsFinder::Mark TotalsFinder::here() const {
  Mark mark{break_.usual, unusual_, rows_};
  for (std::size_t i = 0; i < group_.size(); ++i) mark.usual[i].add(group_[i]);
  return mark;
}

void TotalsFinder::end_group() {
  break_ = here();
  std::ranges::fill(group_, ColumnSums{});
}

void TotalsFinder::add_break(bool starts_section) {
  if (latest_unsure_ && latest_unsure_->second == rows_ && suspects_.size() < most_suspects)
    suspects_.push_back(latest_unsure_->first);
  latest_unsure_.reset();
  end_group();
  if (starts_section) section_ = break_;
}

std::optional<TotalsFinder::Match> TotalsFinder::match(const SeenRow& row, const Mark& from,
                                                       const Mark& to, bool with_unusual) {
  Match found{.rows = to.rows - from.rows};
  std::size_t numbers = 0;
  std::size_t equal = 0;
  for (std::size_t i = 0; i < to.usual.size() && found.rows > 0; ++i) {
    if (row[i].form != CellForm::number) continue;
    const auto between = [&](double ColumnSums::* part) {
      return to.usual[i].*part - from.usual[i].*part +
             (with_unusual ? to.unusual[i].*part - from.unusual[i].*part : 0);
    };
    const double value = row[i].number;
    const double sum = between(&ColumnSums::sum);
    ++numbers;
    // The third row's number is the sum of the first two.
    if (i == 0 && value == static_cast<double>(to.rows + 1)) continue;
    equal += are_near(value, sum) ? 1U : 0U;
    // This count passes over zeros, and over terms that cancel.
    const double terms = sum * sum / between(&ColumnSums::squares);
    const double points = points_of_sum(value, sum, terms, found.rows);
    found.columns += points > 0 ? 1 : 0;
    found.weight = std::max(found.weight, points);
  }
  // Columns often rise and fall together, so further ones add little.
  if (found.columns > 1) found.weight += 1;
  // The total of one row only repeats it.
  if (equal == numbers) found.columns = numbers;
  return found.columns > 0 ? std::optional(found) : std::nullopt;
}

std::optional<TotalsFinder::Match> TotalsFinder::best_match(const SeenRow& row,
                                                            const Kind& kind) const {
  const Mark now = here();
  std::optional<Match> best;
  for (const Mark* from : {&break_, &kind.last, &section_, &top_}) {
    for (const bool with_unusual : {true, false}) {
      const auto found = match(row, *from, now, with_unusual);
      if (found && (!best || found->weight > best->weight)) best = found;
    }
  }
  return best;
}

bool TotalsFinder::is_total(const SeenRow& row, const RowSigns& signs, std::size_t offset) {
  const RowMention mention{offset, std::string(signs.label)};
  const double of_signs = points_of_signs(signs);
  const std::uint64_t key = key_of(signs.pattern | (signs.has_total_word ? total_word_bit : 0));
  if (!kinds_.contains(key)) kinds_.emplace(key, Kind{mention, top_.usual, top_, of_signs});
  Kind& kind = kinds_.at(key);

  const auto found = best_match(row, kind);
  double points = 0;
  if (found) {
    const bool has_label = signs.has_total_word || signs.starts_with_misfit;
    const std::size_t other_cells =
        signs.filled - std::min(signs.filled, found->columns + (has_label ? 1 : 0));
    points = found->weight + of_signs - std::log2(static_cast<double>(1 + kind.misses));
    points += kind.totals > 0 && kind.misses == 0
                  ? points_of_a_proven_kind
                  : -static_cast<double>(std::min(other_cells, most_points_against));
  }
  if (points >= points_to_be_sure && of_signs > 0) {
    ++kind.totals;
    const bool spans_groups = found->rows > rows_ - break_.rows;
    end_group();
    kind.last = break_;
    if (spans_groups) section_ = break_;
    return true;
  }

  std::vector<double> numbers(group_.size());
  std::ranges::transform(row.begin(), row.begin() + std::ssize(numbers), numbers.begin(),
                         &SeenCell::number);
  if (rows_++ == 0)
    add(first_row_.emplace(Kind{mention, top_.usual, top_, of_signs}).kept, numbers);
  const bool is_unsure = found && (of_signs > 0 || points >= points_to_suspect_a_last_row ||
                                   found->weight > points_of_a_good_match);
  add(key == 0 && !is_unsure ? group_ : unusual_, numbers);
  if (key != 0) add(kind.kept, numbers);
  if (is_unsure) {
    if (!kind.unsure) kind.unsure = mention;
    kind.good_matches += found->weight > points_of_a_good_match ? 1U : 0U;
    if (points >= points_to_suspect_a_last_row) latest_unsure_.emplace(mention, rows_);
    if (points >= points_to_be_sure) add_break();
    if (key == 0) end_group();
  } else {
    ++kind.misses;
  }
  if (key != 0) kind.last = here();
  return false;
}

bool TotalsFinder::adds_up_to_the_rest(const Kind& kind, const Mark& all) const {
  // With several levels of totals, the table holds each amount several times.
  for (const double times : {1, 2, 3}) {
    for (std::size_t i = 0; i < kind.kept.size(); ++i) {
      const auto [sum, squares] = kind.kept[i];
      const ColumnSums& usual = all.usual[i];
      const ColumnSums rest{usual.sum + all.unusual[i].sum - sum,
                            usual.squares + all.unusual[i].squares - squares};
      const double points =
          std::max(points_of_sum(sum, rest.sum / times, times * squares / rest.squares, rows_),
                   points_of_sum(sum, usual.sum * times, squares / usual.squares / times, rows_));
      if (points > 0 && points + kind.signs_weight - 2 * (times - 1) >= points_to_suspect_a_kind)
        return true;
    }
  }
  return false;
}

std::vector<RowMention> TotalsFinder::suspects() const {
  std::vector<RowMention> rows = suspects_;
  const Mark all = here();
  if (first_row_ && adds_up_to_the_rest(*first_row_, all)) rows.push_back(first_row_->first);
  for (const auto& [key, kind] : kinds_) {
    const bool matches_often = kind.good_matches > 1 && 8 * kind.good_matches > kind.misses;
    if (kind.unsure && (kind.totals > kind.misses || matches_often)) rows.push_back(*kind.unsure);
    if (adds_up_to_the_rest(kind, all)) rows.push_back(kind.first);
  }
  return rows;
}

}  // namespace starmerge
