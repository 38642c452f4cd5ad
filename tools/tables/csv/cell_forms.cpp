#include "tools/tables/csv/cell_forms.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <set>
#include <string>

#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

constexpr std::size_t longest_code = 40;

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

/// Passes over thousands marks and currency signs. Every distinct text of a file comes here, so it
/// is quick rather than strict.
std::optional<double> rough_number(std::string_view text, char decimal_mark) {
  if (text.size() > longest_code) return std::nullopt;
  double value = 0;
  double divisor = 1;
  bool has_digits = false;
  bool is_negative = false;
  char mark = 0;
  for (const char& c : text) {
    if (is_ascii_digit(c)) {
      value = 10 * value + (c - '0');
      divisor *= 10;
      has_digits = true;
    } else if (c == '.' || c == ',') {
      mark = c;
      divisor = 1;
    } else if ((c == '-' || c == '(') && (!has_digits || &c == &text.back())) {
      is_negative = true;
    } else if ((c == 'e' || c == 'E') && has_digits) {
      const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
      const bool is_whole = end == text.end() && error == std::errc{} && std::abs(value) < 1e100;
      return is_whole ? std::optional(value) : std::nullopt;
    } else if (static_cast<unsigned char>(c) < 0x80 && c != ' ' && c != '\'' && c != '$' &&
               c != '%' && c != '+' && c != ')') {
      return std::nullopt;
    }
  }
  if (!has_digits) return std::nullopt;
  if (mark != 0 && (mark == decimal_mark || divisor != 1000)) value /= divisor;
  return is_negative || text.starts_with("\u2212") ? -value : value;
}

const std::set<std::string, std::less<>>& total_words() {
  static const std::set<std::string, std::less<>> words{
      "celkem",      "delsumma", "ergebnis",  "gesamt",     "gesamtergebnis", "gesamtsumme",
      "grand total", "i alt",    "insgesamt", "jumlah",     "ogółem",         "összesen",
      "razem",       "soma",     "somme",     "sous-total", "sub total",      "sub-total",
      "subtotaal",   "subtotal", "subtotale", "sum",        "suma",           "summa",
      "summe",       "toplam",   "totaal",    "total",      "totale",         "totales",
      "totals",      "totalt",   "totaux",    "yhteensä",   "zwischensumme",  "σύνολο",
      "всего",       "итог",     "итого",     "разом",      "المجموع",        "合計",
      "合计",        "小計",     "小计",      "総計",       "总计",           "소계",
      "합계"};
  return words;
}

/// The labels of subtotals may be many, but they are much alike.
bool mostly_has_form(const std::vector<SeenRow>& sample, std::size_t column, CellForm form,
                     std::size_t filled) {
  std::size_t others = 0;
  std::set<std::string_view> different;
  for (const SeenRow& row : sample) {
    if (row[column].form <= form) continue;
    ++others;
    different.insert(has_total_word(row[column].text) ? "" : row[column].text);
  }
  if (different.size() == 1 && filled > others + 1) return 3 * others <= 2 * filled;
  return different.size() <= 2 + filled / 10 && 2 * others < filled;
}

}  // namespace

SeenCell see_cell(std::string_view text, char decimal_mark) {
  if (text.empty()) return {};
  if (const auto number = rough_number(text, decimal_mark))
    return {CellForm::number, *number, text};
  bool holds_digit = false;
  bool has_space = false;
  for (const char c : text.substr(0, longest_code)) {
    holds_digit |= is_ascii_digit(c);
    has_space |= c == ' ';
  }
  const bool is_code = is_ascii_digit(text.front()) || (holds_digit && !has_space);
  return {is_code ? CellForm::code : CellForm::words, 0, text};
}

bool is_error_value(std::string_view text) {
  if (!text.starts_with('#')) return text == "NaN" || text == "nan" || text == "-nan";
  constexpr std::size_t longest = 32;
  if (text.size() < 3 || text.size() > longest || recased(text, LetterCase::upper) != text)
    return false;
  // Most end in a mark. Those for "not available" do not.
  static const std::set<std::string_view> unmarked{"#BRAK", "#GETTING_DATA", "#HIÁNYZIK", "#I/T",
                                                   "#N/A",  "#N/B",          "#N/D",      "#NB",
                                                   "#NV",   "#SAKNAS",       "#YOK",      "#Н/Д"};
  return unmarked.contains(text) || ((text.ends_with('!') || text.ends_with('?')) &&
                                     !is_ascii_digit(text[1]) && text.find(' ') > text.size());
}

bool is_total_word(std::string_view text) {
  constexpr std::size_t longest = 24;
  const std::size_t first = text.find_first_not_of("*-=( ");
  if (first == std::string_view::npos || text.size() > longest) return false;
  return total_words().contains(
      folded(text.substr(first, text.find_last_not_of(":*-=). ") + 1 - first)));
}

bool has_total_word(std::string_view text) {
  const std::size_t space = text.find(' ');
  return is_total_word(text) ||
         (space != std::string_view::npos &&
          (is_total_word(text.substr(0, space)) || is_total_word(text.substr(text.rfind(' ')))));
}

bool is_remark(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return std::ranges::count(text, ' ') >= 3 || text.ends_with(':') || has(": ") || has("：") ||
         has("。") || has("©") || text.starts_with('*') || text.starts_with("# ") ||
         text.starts_with("--") || text.starts_with("==");
}

UsualRow::UsualRow(const std::vector<SeenRow>& sample, std::size_t columns) : columns_(columns) {
  for (std::size_t i = 0; i < columns; ++i) {
    UsualCell& usual = columns_[i];
    const auto filled = static_cast<std::size_t>(std::ranges::count_if(
        sample, [&](const SeenRow& row) { return row[i].form != CellForm::empty; }));
    for (const CellForm form : {CellForm::code, CellForm::number}) {
      if (mostly_has_form(sample, i, form, filled)) usual.form = form;
    }
    usual.has_remarks =
        std::ranges::any_of(sample, [&](const SeenRow& row) { return is_remark(row[i].text); });
    const std::uint64_t gap = std::uint64_t{1} << i % 31;
    if (filled > 0 && 2 * filled >= sample.size()) {
      usual.patterns[0] = gap;
      ++filled_;
    }
    std::fill(usual.patterns.begin() + static_cast<int>(usual.form) + 1, usual.patterns.end(),
              gap << 31U);
  }
}

RowSigns UsualRow::signs_of(const SeenRow& row) const {
  RowSigns signs;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const SeenCell& cell = row[i];
    const bool is_named = i < columns_.size();
    const std::uint64_t pattern = is_named ? pattern_of(i, cell.form) : 0;
    signs.pattern |= pattern;
    if (cell.form == CellForm::empty) {
      signs.gaps += pattern != 0 ? 1 : 0;
      continue;
    }
    if (signs.filled++ == 0) signs.starts_with_misfit = pattern != 0;
    signs.misfits += pattern != 0 ? 1 : 0;
    signs.fits += pattern == 0 && is_named && form(i) != CellForm::words ? 1U : 0U;
    if (cell.form == CellForm::number) {
      ++signs.numbers;
      continue;
    }
    if (signs.label.empty()) {
      signs.label = cell.text;
      signs.label_column = i;
    }
    // A row with many texts is named by more than a label.
    constexpr std::size_t most_labels = 4;
    if (signs.filled - signs.numbers <= most_labels)
      signs.has_total_word |= has_total_word(cell.text);
  }
  return signs;
}

}  // namespace starmerge
