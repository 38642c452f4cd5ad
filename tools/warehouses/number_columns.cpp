#include "tools/warehouses/number_columns.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/text/local_number.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/column_values.hpp"

namespace starmerge {
namespace {

// What the numbers that have only one reading show of the decimal mark.
struct MarkEvidence {
  bool point = false;
  bool comma = false;
  /// As in `1.234,5` and `1,234.5`. Only this can overturn the plain reading of `1.234`.
  bool groups = false;

  void add(const MarkEvidence& more) {
    point = point || more.point;
    comma = comma || more.comma;
    groups = groups || more.groups;
  }
};

struct NumberColumn {
  Column<Code>* column;
  /// A measure, or declared as a number. Any other column is left alone when in doubt.
  bool is_declared;
  bool has_local_numbers = false;
  bool has_commas = false;
  MarkEvidence evidence{};
  /// The first rows with values like `1,234` and like `1.234`.
  Row doubtful_comma = no_row;
  Row doubtful_point = no_row;
};

class NumberReader {
 public:
  NumberReader(LoadedTable& loaded, const TableSettings& settings, Dictionary& dictionary,
               Findings& warnings)
      : loaded_(loaded), settings_(settings), dictionary_(dictionary), warnings_(warnings) {}

  void add_declared(Column<Code>& column) {
    NumberColumn& numbers = columns_.emplace_back(NumberColumn{&column, true});
    std::size_t others = 0;
    Row first_other = no_row;
    for (Row row = 0; row < column.cells.size(); ++row) {
      const Code cell = column.cells[row];
      if (cell.is_packed() || cell.empty()) continue;
      const std::string_view text = dictionary_.entries()[cell.index()];
      if (is_plain_number(text)) continue;
      if (is_local_number(text)) {
        numbers.has_local_numbers = true;
      } else if (others++ == 0) {
        first_other = row;
      }
    }
    if (others == 0) return;
    warnings_.push_back(fmt::format(
        "{}: {} is not a number. The column has {} such, which stay text and count in no total",
        loaded_.place_of(first_other), value_at(numbers, first_other), with_commas(others)));
  }

  // Takes a column that holds only numbers, if any could need respelling.
  void add_if_numeric(Column<Code>& column) {
    NumberColumn numbers{&column, false};
    bool has_three_decimals = false;
    for (const Code cell : column.cells) {
      if (cell.is_packed() || cell.empty()) {
        has_three_decimals = has_three_decimals || cell.scale() == 3;
        continue;
      }
      const std::string_view text = dictionary_.entries()[cell.index()];
      if (is_plain_number(text)) continue;
      if (!is_local_number(text)) return;
      numbers.has_local_numbers = true;
      numbers.has_commas = numbers.has_commas || text.find(',') != std::string_view::npos;
    }
    if (numbers.has_local_numbers || has_three_decimals) columns_.push_back(numbers);
  }

  void respell() {
    // Semicolons are what a spreadsheet writes where `1.234` is a whole number.
    if (settings_.decimal != ',' && loaded_.separator != ';' &&
        std::ranges::none_of(columns_, &NumberColumn::has_local_numbers)) {
      return;
    }
    for (NumberColumn& numbers : columns_) survey(numbers);
    for (const NumberColumn& numbers : columns_) {
      if (const auto mark = settings_.decimal ? settings_.decimal : detect_mark(numbers)) {
        respell(numbers, *mark);
      }
    }
  }

 private:
  std::string value_at(const NumberColumn& numbers, Row row) const {
    return in_quotes(dictionary_.text(numbers.column->cells[row])) + " in " +
           in_quotes(numbers.column->name);
  }

  void survey(NumberColumn& numbers) {
    MarkEvidence& evidence = numbers.evidence;
    for (const auto& [code, row] : distinct_values(numbers.column->cells)) {
      const std::string text = dictionary_.text(code);
      const auto with_point = plain_number(text, '.');
      const auto with_comma = plain_number(text, ',');
      if (with_point == with_comma) continue;
      const bool has_point = text.find('.') != std::string::npos;
      if (with_point && with_comma) {
        Row& first = has_point ? numbers.doubtful_point : numbers.doubtful_comma;
        first = std::min(first, row);
      } else {
        const std::string& plain = with_point ? *with_point : *with_comma;
        evidence.add({with_point.has_value(), with_comma.has_value(),
                      plain.size() < text.size() && !text.starts_with("\u2212")});
      }
    }
    if (numbers.is_declared || (numbers.has_commas && evidence.groups)) of_table_.add(evidence);
  }

  // The mark by which the column's doubtful values are read; nothing to leave the column alone.
  std::optional<char> detect_mark(const NumberColumn& numbers) {
    const MarkEvidence& own = numbers.evidence;
    const bool speaks_for_itself = own.point || own.comma;
    if (!numbers.is_declared) {
      // Between commas, `"1,2"` is more likely a list than a fraction.
      const bool may_be_list =
          own.comma && (own.point || (loaded_.separator == ',' && !of_table_.comma));
      if (may_be_list || !((speaks_for_itself && numbers.has_commas) || of_table_.groups))
        return std::nullopt;
    }
    const MarkEvidence& evidence = speaks_for_itself ? own : of_table_;
    const bool is_comma = evidence.comma && !evidence.point;
    Row ambiguous = evidence.point == evidence.comma ? numbers.doubtful_comma : no_row;
    if (evidence.comma && !(is_comma && (own.groups || of_table_.groups))) {
      ambiguous = std::min(ambiguous, numbers.doubtful_point);
    }
    if (ambiguous != no_row) {
      if (!numbers.is_declared) return std::nullopt;
      const std::string text = dictionary_.text(numbers.column->cells[ambiguous]);
      throw Refusal(loaded_.place_of(ambiguous),
                    fmt::format("{} is ambiguous: it is {} with a decimal point, and {} with a "
                                "decimal comma",
                                value_at(numbers, ambiguous), *plain_number(text, '.'),
                                *plain_number(text, ',')),
                    R"(Set the table's "decimal" to "." or ",": {"file": …, "decimal": "."})");
    }
    const char mark = is_comma ? ',' : '.';
    const bool is_unproven = !evidence.point && loaded_.separator == ';';
    const Row guessed = is_comma || is_unproven ? numbers.doubtful_point : numbers.doubtful_comma;
    if (guessed != no_row) {
      warnings_.push_back(fmt::format(
          R"({}: {} is ambiguous, and was read as {}. Set the table's "decimal" to "." or "," to )"
          R"(settle it)",
          loaded_.place_of(guessed), value_at(numbers, guessed),
          *plain_number(dictionary_.text(numbers.column->cells[guessed]), mark)));
    }
    return mark;
  }

  void respell(const NumberColumn& numbers, char mark) {
    const char other_mark = mark == '.' ? ',' : '.';
    const bool contradicts = mark == '.' ? numbers.evidence.comma : numbers.evidence.point;
    if (contradicts && !numbers.is_declared) return;
    if (!numbers.has_local_numbers && mark == '.') return;
    respell_values(numbers.column->cells, dictionary_, [&](const std::string& text, Row row) {
      if (auto plain = plain_number(text, mark)) return *plain;
      const auto other = plain_number(text, other_mark);
      if (!other || !settings_.decimal) return other.value_or(text);
      throw Refusal(
          loaded_.place_of(row),
          fmt::format("{} does not have '{}' as its decimal mark", value_at(numbers, row), mark),
          R"(Mend it, or change the table's "decimal")");
    });
    if (numbers.is_declared || settings_.decimal || !numbers.has_local_numbers) return;
    warnings_.push_back(fmt::format(
        R"({}: {} holds numbers with commas or thousands marks, which were respelled as plain numbers. To keep them, )"
        R"(declare it as "text" in the table's "types")",
        loaded_.place, in_quotes(numbers.column->name)));
  }

  LoadedTable& loaded_;
  const TableSettings& settings_;
  Dictionary& dictionary_;
  Findings& warnings_;
  std::vector<NumberColumn> columns_;
  MarkEvidence of_table_;
};

}  // namespace

void respell_numbers(LoadedTable& loaded, const TableSettings& settings,
                     const std::vector<Attribute>& keys, const std::vector<Attribute>& measures,
                     Dictionary& dictionary, Findings& warnings) {
  NumberReader reader(loaded, settings, dictionary, warnings);
  const bool is_wanted = loaded.separator || settings.decimal;
  for (auto& column : loaded.table.columns) {
    if (const auto type = settings.types.find(column.name); type != settings.types.end()) {
      if (type->second == ColumnType::number) reader.add_declared(column);
    } else if (is_wanted && has_level(measures, column.name)) {
      reader.add_declared(column);
    } else if (is_wanted && !has_level(keys, column.name)) {
      reader.add_if_numeric(column);
    }
  }
  reader.respell();
}

}  // namespace starmerge
