#include <fmt/format.h>

#include "tools/text/local_spellings.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/all_rows.hpp"
#include "tools/warehouses/column_values.hpp"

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

enum class Trust { sure, guessed, refused };

// How to read the numbers that have two readings: those like `1,234`, and those like `1.234`.
struct NumberRule {
  char decimal_mark;
  Trust with_comma;
  Trust with_point;
};

// The table in docs/format.md. Semicolons are what a spreadsheet writes where `1.234` is whole.
NumberRule rule_for(const Shown& shown, std::optional<char> separator) {
  using enum Trust;
  if (shown.decimal_point && shown.decimal_comma) return {'.', refused, refused};
  if (shown.decimal_point) return {'.', guessed, sure};
  if (shown.decimal_comma) return {',', sure, shown.thousands_marks ? guessed : refused};
  return {'.', refused, separator == ';' ? guessed : sure};
}

struct NumberColumn {
  Column<Code>* column;
  /// A measure, or declared as a number. Any other column is left alone when in doubt.
  bool is_declared;
  bool has_local_numbers = false;
  bool has_commas = false;
  Shown shown{};
  /// The first rows with values like `1,234` and like `1.234`.
  Row doubtful_comma = no_row;
  Row doubtful_point = no_row;

  Row first_row(const NumberRule& rule, Trust trust) const {
    return std::min(rule.with_comma == trust ? doubtful_comma : no_row,
                    rule.with_point == trust ? doubtful_point : no_row);
  }
};

struct NumberReader {
  LoadedTable& loaded;
  std::optional<char> declared_mark;
  Dictionary& dictionary;
  Findings& findings;
  std::vector<NumberColumn> columns{};
  Shown by_table{};

  // Takes one that is not declared only if it holds nothing but numbers, and any could change.
  void add(Column<Code>& column, bool is_declared) {
    NumberColumn numbers{&column, is_declared};
    bool has_three_decimals = false;
    std::size_t others = 0;
    Row first_other = no_row;
    for (Row row = 0; row < column.cells.size(); ++row) {
      const Code cell = column.cells[row];
      if (cell.is_packed() || cell.empty()) {
        has_three_decimals |= cell.scale() == 3;
      } else if (const auto text = dictionary.entries()[cell.index()]; is_local_number(text)) {
        numbers.has_local_numbers = true;
        numbers.has_commas |= text.find(',') != std::string_view::npos;
      } else if (!is_plain_number(text)) {
        if (!is_declared) return;
        if (others++ == 0) first_other = row;
      }
    }
    if (is_declared || numbers.has_local_numbers || has_three_decimals) columns.push_back(numbers);
    if (others == 0) return;
    if (loaded.all_rows != nullptr) {
      others =
          sum_of_counts(loaded.all_rows->count_where(loaded.table, column.name, [&](Code cell) {
            const std::string text = dictionary.text(cell);
            return !is_local_number(text) && !is_plain_number(text);
          }));
    }
    findings.push_back(
        {{loaded.place_of(first_other)},
         found::NotNumbers{column.name, dictionary.text(column.cells[first_other]), others}});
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
    for (const auto& [code, row] : distinct_values(numbers.column->cells)) {
      const std::string text = dictionary.text(code);
      const auto with_point = plain_number(text, '.');
      const auto with_comma = plain_number(text, ',');
      if (with_point == with_comma) continue;
      if (with_point && with_comma) {
        Row& first =
            text.find('.') != std::string::npos ? numbers.doubtful_point : numbers.doubtful_comma;
        first = std::min(first, row);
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
    const auto& [name, cells] = *numbers.column;
    const Row refused = numbers.first_row(rule, Trust::refused);
    if (!numbers.is_declared && (refused != no_row || !is_clearly_numeric(numbers))) return {};
    if (refused != no_row) {
      const std::string text = dictionary.text(cells[refused]);
      throw Refusal(
          loaded.place_of(refused),
          fmt::format(
              "{} in {} is ambiguous: it is {} with a decimal point, and {} with a decimal comma",
              in_quotes(text), in_quotes(name), *plain_number(text, '.'), *plain_number(text, ',')),
          R"(Set the table's "decimal" to "." or ",": {"file": …, "decimal": "."})");
    }
    if (const Row guessed = numbers.first_row(rule, Trust::guessed); guessed != no_row) {
      const std::string text = dictionary.text(cells[guessed]);
      findings.push_back(
          {{loaded.place_of(guessed)},
           found::AmbiguousNumber{name, text, *plain_number(text, rule.decimal_mark)},
           Remedy::set_decimal});
    }
    return rule.decimal_mark;
  }

  void respell(const NumberColumn& numbers, char mark) {
    const bool contradicts =
        mark == '.' ? numbers.shown.decimal_comma : numbers.shown.decimal_point;
    if (contradicts && !numbers.is_declared) return;
    if (!numbers.has_local_numbers && mark == '.') return;
    const Attribute& name = numbers.column->name;
    respell_values(numbers.column->cells, dictionary, [&](const std::string& text, Row row) {
      if (auto plain = plain_number(text, mark)) return *plain;
      const auto other = plain_number(text, mark == '.' ? ',' : '.');
      if (!other || !declared_mark) return other.value_or(text);
      throw Refusal(loaded.place_of(row),
                    fmt::format("{} in {} does not have '{}' as its decimal mark", in_quotes(text),
                                in_quotes(name), mark),
                    R"(Mend it, or change the table's "decimal")");
    });
    if (numbers.is_declared || declared_mark || !numbers.has_local_numbers) return;
    findings.push_back({{loaded.place}, found::RespelledNumbers{name}, Remedy::declare_text});
  }
};

}  // namespace

void respell_numbers(LoadedTable& loaded, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Dictionary& dictionary, Findings& findings) {
  NumberReader reader{loaded, settings.decimal, dictionary, findings};
  for (auto& column : loaded.table.columns) {
    if (const auto type = settings.types.find(column.name); type != settings.types.end()) {
      if (type->second == ColumnType::number) reader.add(column, true);
    } else if (loaded.separator || settings.decimal) {
      const bool is_measure = has_level(measures, column.name);
      if (is_measure || !has_level(keys, column.name)) reader.add(column, is_measure);
    }
  }
  reader.respell_all();
}

}  // namespace starmerge
