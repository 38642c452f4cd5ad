#include <fmt/format.h>

#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/unclear_text.hpp"
#include "tools/tables/warehouses/column_values.hpp"

namespace starmerge {
namespace {

// What the numbers that have only one reading show.
struct Shown {
  bool decimal_point = false;
  bool decimal_comma = false;
  bool thousands_marks = false;

  bool any_mark() const { return decimal_point || decimal_comma; }
  void add(const Shown& more) {
    decimal_point |= more.decimal_point;
    decimal_comma |= more.decimal_comma;
    thousands_marks |= more.thousands_marks;
  }
};

// How to read the numbers that have two readings, and whether that is sure for those like `1,234`
// and for those like `1.234`.
struct NumberRule {
  char decimal_mark;
  bool is_sure_of_comma;
  bool is_sure_of_point;
};

// The table in docs/format.md. Semicolons are what a spreadsheet writes where `1.234` is whole.
NumberRule rule_for(const Shown& shown, std::optional<char> separator) {
  if (shown.decimal_point && shown.decimal_comma) return {'.', false, false};
  if (shown.decimal_point) return {'.', true, true};
  if (shown.decimal_comma) return {',', true, shown.thousands_marks};
  return {'.', false, separator != ';'};
}

struct NumberColumn {
  std::size_t column;
  /// A measure, or declared as a number. Any other column is left alone when in doubt.
  bool is_declared;
  bool has_local_numbers = false;
  bool has_commas = false;
  /// Those that may have a mark.
  std::vector<ValueCount> values{};
  Shown shown{};
  /// The first values like `1,234` and like `1.234`.
  const ValueCount* doubtful_comma = nullptr;
  const ValueCount* doubtful_point = nullptr;

  const ValueCount* first_unclear(const NumberRule& rule) const {
    const ValueCount* comma = rule.is_sure_of_comma ? nullptr : doubtful_comma;
    const ValueCount* point = rule.is_sure_of_point ? nullptr : doubtful_point;
    return comma == nullptr || (point != nullptr && point < comma) ? point : comma;
  }
};

bool is_any_number(const std::string& text) {
  return is_plain_number(text) || is_local_number(text);
}

struct NumberReader {
  TableInReading& table;
  std::optional<char> declared_mark;
  const TextAnswers& answers;
  Findings& findings;
  const LoadedTable& loaded = table.loaded;
  const Dictionary& dictionary = table.dictionary;
  std::optional<Table<Code>> first_rows{};
  std::vector<NumberColumn> columns{};
  Shown by_table{};

  // Most columns of words show it at once, and then need no count of their values.
  bool starts_with_words(std::size_t column) {
    constexpr std::size_t enough_rows = 1000;
    if (!first_rows) first_rows = table.rows->rows_from(0, 1, enough_rows);
    return std::ranges::any_of(first_rows->columns[column].cells, [&](Code cell) {
      return !cell.empty() && !is_any_number(dictionary.text(cell));
    });
  }

  // Takes one that is not declared only if it holds nothing but numbers.
  void add(std::size_t column, bool is_declared) {
    if (!is_declared && starts_with_words(column)) return;
    NumberColumn numbers{column, is_declared};
    found::NotNumbers others{table.name(column), "", 0};
    Row first_other = no_row;
    for (const auto& [value, rows, row] : table.rows->all_values(column, Skip::plain_numbers)) {
      if (const std::string text = dictionary.text(value); is_local_number(text)) {
        numbers.has_local_numbers = true;
        numbers.has_commas |= text.find(',') != std::string::npos;
      } else if (!is_plain_number(text)) {
        if (!is_declared) return;
        if (others.count == 0 || (has_digit(text) && !has_digit(others.example))) {
          others.example = text;
          first_other = row;
        }
        others.count += rows;
      }
    }
    columns.push_back(std::move(numbers));
    if (others.count > 0) findings.push_back({{loaded.place_of(first_other)}, std::move(others)});
  }

  void respell_all() {
    const bool may_be_local = declared_mark == ',' || loaded.separator == ';' ||
                              std::ranges::any_of(columns, &NumberColumn::has_local_numbers);
    if (!may_be_local) return;
    for (NumberColumn& numbers : columns) survey(numbers);
    for (const NumberColumn& numbers : columns) {
      if (const auto mark = declared_mark ? declared_mark : choose_mark(numbers))
        respell(numbers, *mark);
    }
  }

  void survey(NumberColumn& numbers) {
    numbers.values = table.rows->all_values(numbers.column, Skip::whole_numerals);
    for (const ValueCount& one : numbers.values) {
      const std::string text = dictionary.text(one.value);
      const auto with_point = plain_number(text, '.');
      const auto with_comma = plain_number(text, ',');
      if (with_point == with_comma || loaded.sure_numbers.contains(text)) continue;
      if (with_point && with_comma) {
        const ValueCount*& first =
            text.find('.') != std::string::npos ? numbers.doubtful_point : numbers.doubtful_comma;
        if (first == nullptr) first = &one;
      } else {
        const bool lost_marks = (with_point ? *with_point : *with_comma).size() < text.size() &&
                                !text.starts_with("\u2212");
        numbers.shown.add({with_point.has_value(), with_comma.has_value(), lost_marks});
      }
    }
    if (numbers.is_declared || (numbers.has_commas && numbers.shown.thousands_marks))
      by_table.add(numbers.shown);
  }

  bool is_clearly_numeric(const NumberColumn& numbers) const {
    const Shown& own = numbers.shown;
    if (own.decimal_comma && own.decimal_point) return false;
    // Between commas, `"1,2"` is more likely a list than a fraction.
    if (own.decimal_comma && loaded.separator == ',' && !by_table.decimal_comma) return false;
    return by_table.thousands_marks || (own.any_mark() && numbers.has_commas);
  }

  // By the column's other numbers, or else the table's. Nothing to leave the column alone.
  std::optional<char> choose_mark(const NumberColumn& numbers) {
    Shown shown = numbers.shown.any_mark() ? numbers.shown : by_table;
    shown.thousands_marks |= by_table.thousands_marks;
    const NumberRule rule = rule_for(shown, loaded.separator);
    const ValueCount* unclear = numbers.first_unclear(rule);
    if (!numbers.is_declared && (unclear != nullptr || !is_clearly_numeric(numbers))) return {};
    if (unclear == nullptr) return rule.decimal_mark;
    const std::string text = dictionary.text(unclear->value);
    const bool has_comma = unclear == numbers.doubtful_comma;
    const std::string& answer = has_comma ? answers.unclear_comma : answers.unclear_point;
    if (answer.empty())
      throw UnclearNumber(loaded.place_of(unclear->first_row), table.name(numbers.column), text);
    return has_comma == (answer == "decimal") ? ',' : '.';
  }

  void respell(const NumberColumn& numbers, char mark) {
    const bool contradicts =
        mark == '.' ? numbers.shown.decimal_comma : numbers.shown.decimal_point;
    if (contradicts && !numbers.is_declared) return;
    if (!numbers.has_local_numbers && mark == '.') return;
    const Attribute& name = table.name(numbers.column);
    table.respell(numbers.column, numbers.values, Respelling::number,
                  [&](const std::string& text, Row row) {
                    if (loaded.sure_numbers.contains(text)) return text;
                    if (auto plain = plain_number(text, mark)) return *plain;
                    const auto other = plain_number(text, mark == '.' ? ',' : '.');
                    if (!other || !declared_mark) return other.value_or(text);
                    throw Refusal(loaded.place_of(row),
                                  fmt::format("{} in {} does not have '{}' as its decimal mark",
                                              in_quotes(text), in_quotes(name), mark),
                                  R"(Mend it, or change the table's "decimal")");
                  });
    if (numbers.is_declared || declared_mark || !numbers.has_local_numbers) return;
    findings.push_back({{loaded.place}, found::RespelledNumbers{name}, Remedy::declare_text});
  }
};

}  // namespace

void respell_numbers(TableInReading& table, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Findings& findings) {
  NumberReader reader{table, settings.decimal, settings.answers, findings};
  for (std::size_t column = 0; column < table.rows->width(); ++column) {
    const Attribute& name = table.name(column);
    if (const auto type = settings.types.find(name); type != settings.types.end()) {
      if (type->second == ColumnType::number) reader.add(column, true);
    } else if (table.loaded.separator || settings.decimal) {
      const bool is_measure = has_level(measures, name);
      if (is_measure || !has_level(keys, name)) reader.add(column, is_measure);
    }
  }
  reader.respell_all();
}

}  // namespace starmerge
