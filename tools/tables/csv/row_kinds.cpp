#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "tools/support/text/encoding.hpp"
#include "tools/tables/csv/row_sieve.hpp"

namespace starmerge {
namespace {

constexpr int signs_to_doubt_a_header = 2;
constexpr int signs_of_a_sure_header = 3;

/// What rows of data have in place of a number or a code.
bool fills_a_gap(std::string_view text) {
  return has_level(
      {"-", "--", "?", "missing", "n/a", "na", "none", "null", "tbd", "unk", "unknown"},
      folded(text));
}

/// Whether it has only what could be the names of columns, or their units.
bool has_only_names(const SeenRow& row, const RowSigns& signs) {
  return signs.filled > 0 && signs.numbers == 0 && signs.fits == 0 &&
         std::ranges::any_of(row, [](const SeenCell& cell) {
           return !cell.text.empty() && !fills_a_gap(cell.text);
         });
}

/// Such as `Exported,2024-01-05`.
bool is_pair_of_texts(const RowSigns& signs) {
  return signs.filled == 2 && signs.numbers == 0 && signs.gaps > 0 && signs.starts_with_misfit &&
         !fills_a_gap(signs.label);
}

}  // namespace

std::optional<std::vector<std::size_t>> RowSieve::order_as_header(const SeenRow& row) const {
  const std::string first = folded(first_name_);
  const auto is_first = [&](const SeenCell& cell) {
    return cell.text.size() == first_name_.size() && folded(cell.text) == first;
  };
  if (first.empty() || std::ranges::none_of(row, is_first)) return std::nullopt;
  std::multimap<std::string, std::size_t> fields;
  for (std::size_t i = 0; i < row.size(); ++i) {
    // A name may be a numeral, such as a year.
    const bool is_numeral = row[i].form == CellForm::number && row[i].text.empty();
    fields.emplace(is_numeral ? std::to_string(std::llround(row[i].number)) : folded(row[i].text),
                   i);
  }
  std::vector<std::size_t> order;
  for (const std::string& name : header_) {
    const auto found = fields.lower_bound(name);
    if (found == fields.end() || found->first != name || found->second >= header_.size())
      return std::nullopt;
    order.push_back(fields.extract(found).mapped());
  }
  return fields.count("") == fields.size() ? std::optional(order) : std::nullopt;
}

bool RowSieve::takes_as_header(const SeenRow& row, std::size_t offset) {
  auto order = order_as_header(row);
  // In a list of words, one may well be the list's name.
  if (!order || (header_.size() == 1 && usual_.form(0) == CellForm::words)) return false;
  order_ = std::ranges::is_sorted(*order) ? std::vector<std::size_t>{} : std::move(*order);
  other_table_width_ = 0;
  ragged_.reset();
  follows_header_ = true;
  leave_out(Kind::heading, "", offset);
  return true;
}

std::optional<RowSieve::Kind> RowSieve::judge(const SeenRow& row, const RowSigns& signs,
                                              std::size_t offset, bool is_ragged) {
  if (!no_data_.empty() && has_level(no_data_, start_of_line(offset)))
    return signs.numbers > 0 ? Kind::totals : Kind::note;
  if (other_table_width_ > 0) {
    const bool is_of_the_first = signs.filled > other_table_width_ && signs.misfits == 0;
    if (is_ragged || !is_of_the_first) return Kind::second_table;
    other_table_width_ = 0;
  }
  if (follows_header_ && is_units(row, signs)) return Kind::units;
  const bool is_a_note = is_note(signs, is_ragged);
  int of_header = signs_of_another_header(row, signs, offset);
  if (of_header > 0 && is_ragged) ++of_header;
  if (of_header >= signs_of_a_sure_header && !follows_header_ &&
      !(is_a_note && is_remark(signs.label))) {
    other_table_width_ = signs.filled;
    return Kind::second_table;
  }
  if (is_a_note) return signs.has_total_word && signs.numbers > 0 ? Kind::totals : Kind::note;
  if (totals_.is_total(row, signs, offset)) return Kind::totals;
  doubt_if_odd(signs, offset, of_header >= signs_to_doubt_a_header);
  return std::nullopt;
}

bool RowSieve::is_units(const SeenRow& row, const RowSigns& signs) const {
  if (!has_only_names(row, signs)) return false;
  std::size_t over_numbers = 0;
  for (std::size_t i = 0; i < header_.size(); ++i) {
    const bool is_unit = !row[i].text.empty() && !fills_a_gap(row[i].text);
    over_numbers += is_unit && usual_.form(i) == CellForm::number ? 1U : 0U;
  }
  // Else a name in the first column would make it a member whose numbers are missing.
  const bool is_unnamed = row[0].text.empty() || fills_a_gap(row[0].text);
  return over_numbers > 0 && (is_unnamed || (signs.starts_with_misfit && signs.misfits > 1));
}

int RowSieve::signs_of_another_header(const SeenRow& row, const RowSigns& signs,
                                      std::size_t offset) const {
  if (signs.filled < 2 || (signs.misfits == 0 && !follows_break_) || !has_only_names(row, signs))
    return 0;
  std::set<std::string> names;
  for (const SeenCell& cell : row) {
    if (!cell.text.empty() && !fills_a_gap(cell.text)) names.insert(folded(cell.text));
  }
  if (names.size() < signs.filled) return 0;
  const auto shared = static_cast<std::size_t>(std::ranges::count_if(
      header_, [&](const std::string& name) { return names.contains(name); }));
  if (2 * shared > std::max(names.size(), usual_.filled()) && !follows_header_) {
    throw Refusal(
        file_.place_at(offset), "a second header has most of the first's names, but not all",
        "Give it the same names if the table goes on, or else move what follows to a file "
        R"(of its own. If it is data, set the table's "keep_rows" to true)");
  }
  const std::array all{follows_break_ || follows_header_,
                       shared > 0,
                       signs.misfits > 0,
                       signs.misfits > 1 && signs.starts_with_misfit,
                       signs.misfits > 2,
                       follows_break_ && signs.gaps > 0};
  return static_cast<int>(std::ranges::count(all, true));
}

bool RowSieve::is_note(const RowSigns& signs, bool is_ragged) const {
  const bool is_sparse = 2 * signs.filled <= usual_.filled() || is_pair_of_texts(signs);
  if (signs.label.empty() || (!is_ragged && !is_sparse)) return false;
  const bool reads_so = (is_remark(signs.label) && !usual_.has_remarks(signs.label_column)) ||
                        (signs.has_total_word && (is_ragged || signs.numbers == 0));
  // A row that starts as the others do is one of them, however little it has.
  if (!signs.starts_with_misfit && (signs.fits > 0 || (!reads_so && signs.filled > 1)))
    return false;
  const std::array all{follows_break_, signs.starts_with_misfit, reads_so, is_ragged};
  return std::ranges::count(all, true) >= (signs.numbers > 0 ? 3 : 2);
}

void RowSieve::doubt_if_odd(const RowSigns& signs, std::size_t offset, bool may_be_header) {
  constexpr std::size_t enough = 8;
  const std::size_t texts = signs.filled - signs.numbers;
  const bool is_bare = texts == 1 && signs.gaps > 0 && !fills_a_gap(signs.label);
  const bool has_sums =
      signs.numbers > 0 && signs.has_total_word &&
      (is_bare || signs.starts_with_misfit || signs.gaps >= texts ||
       (follows_header_ && is_total_word(signs.label) && signs.label_column == 0));
  const bool is_set_apart =
      (follows_break_ && signs.label_column == 0 && usual_.form(0) == CellForm::words) ||
      (signs.label_column == 0 && is_remark(signs.label) && !usual_.has_remarks(0));
  const bool is_odd = signs.starts_with_misfit
                          ? is_bare || follows_break_ || is_pair_of_texts(signs)
                          : is_bare && is_set_apart && signs.fits <= signs.numbers;
  const bool has_only_amounts = texts == 0 && signs.numbers > 0 && signs.gaps > 1 &&
                                (signs.pattern & usual_.pattern_of(0, CellForm::empty)) != 0;
  if ((has_sums || has_only_amounts || is_odd || may_be_header) && doubts_.size() < enough)
    doubts_[offset] = {std::string(signs.label),
                       has_sums || has_only_amounts || (is_bare && signs.numbers > 0)};
}

}  // namespace starmerge
