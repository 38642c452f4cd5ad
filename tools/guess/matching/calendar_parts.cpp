#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

/// The value with a letter in place of each number: a set of bits for the parts of the day that it
/// is.
std::string parts_in(const std::string& value, std::chrono::year_month_day day) {
  const auto month = static_cast<unsigned>(day.month());
  const auto year = static_cast<unsigned>(static_cast<int>(day.year()));
  const std::array parts{year, (month + 2) / 3, month, static_cast<unsigned>(day.day()),
                         year * 100 + month};
  std::string pattern;
  for (std::size_t i = 0; i < value.size();) {
    const std::size_t end = std::min(value.find_first_not_of("0123456789", i), value.size());
    if (end == i) {
      pattern += value[i++];
      continue;
    }
    const auto number = std::strtoul(value.substr(i, end - i).c_str(), nullptr, 10);
    unsigned bits = 0;
    for (std::size_t part = 0; part < parts.size(); ++part)
      bits |= number == parts.at(part) ? 1U << part : 0;
    pattern += static_cast<char>(bits);
    i = end;
  }
  return pattern;
}

/// What all rows have in common, if each number in the column is one and the same part of its row's
/// day.
std::string parts_of_column(const ProfiledTable& table, std::size_t column, std::size_t days,
                            const Reading& reading) {
  constexpr char first_letter = ' ';
  std::optional<std::string> common;
  for (Row row = 0; row < table.table().rows(); ++row) {
    const auto day = reading.read(table.dictionary().text(table.cells(days)[row]));
    if (!day) continue;
    const std::string own =
        parts_in(table.dictionary().text(table.cells(column)[row]), day_of(*day));
    if (!common) common = own;
    if (own.size() != common->size()) return {};
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i] >= first_letter && own[i] != (*common)[i]) return {};
      (*common)[i] = static_cast<char>((*common)[i] & own[i]);
    }
  }
  const auto is_unclear = [](char c) {
    return c >= 0 && c < first_letter && !std::has_single_bit(static_cast<unsigned>(c));
  };
  const auto is_part = [](char c) { return c >= 0 && c < first_letter; };
  return common && std::ranges::any_of(*common, is_part) &&
                 std::ranges::none_of(*common, is_unclear)
             ? *common
             : "";
}

}  // namespace

void match_calendar_parts(Trial& trial, const DimensionPair& pair) {
  const Comparison tables = trial.compare(pair);
  const auto days = calendar_key(tables);
  if (!days) return;
  std::map<std::string, std::array<std::vector<ColumnNumber>, 2>> by_parts;
  for (const bool is_left : {true, false}) {
    for (const ColumnNumber column : trial.columns_of(is_left, is_left ? pair.left : pair.right)) {
      if (trial.counterpart(pair, column)) continue;
      const std::size_t place = trial.same[column].position;
      by_parts[is_left ? parts_of_column(tables.left, place, days->left, *days->readings.first)
                       : parts_of_column(tables.right, place, days->right, *days->readings.second)]
          .at(is_left ? 0 : 1)
          .push_back(column);
    }
  }
  for (const auto& [parts, columns] : by_parts) {
    if (!parts.empty() && !columns[0].empty() && !columns[1].empty())
      trial.same.join(columns[0][0], columns[1][0], "each has the same part of its row's date");
  }
}

}  // namespace starmerge
