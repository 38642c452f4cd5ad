#include "tools/tables/warehouses/float_noise.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "model/decimal.hpp"

namespace starmerge {
namespace {

constexpr std::size_t rows_searched_for_noise = 4000;

struct PrintedDouble {
  /// In 15 digits, with an exponent.
  std::string rounded;
  bool is_noisy;
};

/// Exact decimals may be long too, so noise is what a double prints as, far behind the point.
std::optional<PrintedDouble> as_printed_double(const std::string& text) {
  constexpr unsigned most_exact_decimals = 6;
  constexpr std::size_t sure_digits = 15;
  double value = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || !std::isnormal(value)) return {};
  PrintedDouble printed{fmt::format("{:.14e}", value), false};
  if (text.size() <= sure_digits) return printed;
  const auto exact = parse_decimal(text);
  const auto is_text = [&](const std::string& digits) { return parse_decimal(digits) == exact; };
  if (is_text(printed.rounded)) return printed;
  printed.is_noisy = exact && normalized(*exact).scale > most_exact_decimals &&
                     (is_text(fmt::format("{}", value)) || is_text(fmt::format("{:.16e}", value)) ||
                      is_text(fmt::format("{:.18e}", value)));
  return printed.is_noisy ? std::optional(printed) : std::nullopt;
}

bool shows_noise(const Source& side, const Dictionary& dictionary) {
  const auto is_noisy = [&](Code cell) {
    constexpr std::size_t shortest = 17;
    if (cell.is_packed() || dictionary.entries()[cell.index()].size() < shortest) return false;
    const auto printed = as_printed_double(dictionary.text(cell));
    return printed && printed->is_noisy;
  };
  for (std::size_t i = 0; i < side.fact_rows.size(); ++i) {
    const Fact<Code>& fact = side.warehouse.facts[i];
    const FactRows& rows = *side.fact_rows[i];
    if (fact.measures.empty()) continue;
    const Table<Code> sample =
        rows.rows_from(0, rows.count() / rows_searched_for_noise + 1, rows_searched_for_noise);
    for (const std::size_t column : positions_of(fact.table, fact.measures)) {
      if (std::ranges::any_of(sample.columns[column].cells, is_noisy)) return true;
    }
  }
  return false;
}

/// The measures of one side.
struct PrintedMeasures {
  struct NoisyColumn {
    std::size_t fact;
    std::size_t column;
    std::vector<std::pair<Code, std::string>> rounded{};
  };

  /// For a number in 15 digits: its noisy spellings, and the empty text for any without noise.
  std::map<std::string, std::set<std::string>> spellings;
  std::vector<NoisyColumn> columns;

  PrintedMeasures(const Source& side, const Dictionary& dictionary) {
    for (std::size_t i = 0; i < side.fact_rows.size(); ++i) {
      const Fact<Code>& fact = side.warehouse.facts[i];
      for (const std::size_t column : positions_of(fact.table, fact.measures)) {
        columns.push_back({i, column});
        for (const ValueCount& one : side.fact_rows[i]->values(column).values) {
          const std::string text = dictionary.text(one.value);
          const auto printed = as_printed_double(text);
          if (!printed) continue;
          spellings[printed->rounded].insert(printed->is_noisy ? text : "");
          if (printed->is_noisy) columns.back().rounded.emplace_back(one.value, printed->rounded);
        }
      }
    }
  }
};

void round_where_they_differ(Source& side, const PrintedMeasures& own, const PrintedMeasures& other,
                             Dictionary& dictionary, Findings& findings) {
  for (const auto& [fact, column, values] : own.columns) {
    CellMap<Code, Code> map;
    const Fact<Code>& owner = side.warehouse.facts[fact];
    Respelling noted{owner.name, owner.table.columns[column].name, Respelling::rounded};
    for (const auto& [value, rounded] : values) {
      const auto there = other.spellings.find(rounded);
      if (there == other.spellings.end() || there->second == own.spellings.at(rounded)) continue;
      const std::string plain = to_string(normalized(parse_decimal(rounded).value()));
      if (map.empty()) {
        findings.push_back({{.table = owner.name},
                            found::FloatNoise{noted.column, dictionary.text(value), plain}});
      }
      noted.changes.push_back({value, map[value] = dictionary.intern(plain)});
    }
    side.respellings.push_back(std::move(noted));
    if (!map.empty()) side.fact_rows[fact] = side.fact_rows[fact]->replaced(column, map);
  }
}

}  // namespace

void remove_float_noise(Source& left, Source& right, Dictionary& dictionary, Findings& findings) {
  if (!shows_noise(left, dictionary) && !shows_noise(right, dictionary)) return;
  const PrintedMeasures of_left(left, dictionary);
  const PrintedMeasures of_right(right, dictionary);
  round_where_they_differ(left, of_left, of_right, dictionary, findings);
  round_where_they_differ(right, of_right, of_left, dictionary, findings);
}

}  // namespace starmerge
