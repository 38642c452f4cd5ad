#include "tools/tables/sqlite/sqlite_types.hpp"

#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "model/cell_map.hpp"
#include "model/decimal.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

constexpr std::string_view before_decimals = "REAL(15,";

unsigned count_decimals(std::string_view number) {
  const std::size_t point = number.find('.');
  return point == std::string_view::npos ? 0 : static_cast<unsigned>(number.size() - point - 1);
}

bool is_integer(const std::string& text) {
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return std::to_string(number) == text;
}

}  // namespace

std::string sqlite_type(const Projection<Code>& columns, bool is_measure,
                        const Dictionary& dictionary) {
  CellSet<Code> values;
  for (const auto* cells : columns) values.merge(values_in(*cells));
  if (values.empty()) return "TEXT";
  const auto all = [&](const auto& fits) {
    return std::ranges::all_of(values, [&](Code value) { return fits(dictionary.text(value)); });
  };
  const auto are_reals = [&](unsigned decimals, bool by_value) {
    return all([&](const std::string& text) {
      const auto real = real_of(text);
      if (!real) return false;
      // SQLite keeps no sign on a zero.
      const std::string back = text_of_real(*real + 0.0, decimals);
      return by_value ? parse_decimal(back) == parse_decimal(text) : back == text;
    });
  };
  if (all(is_integer)) return "INTEGER";
  const unsigned decimals = count_decimals(dictionary.text(*values.begin()));
  const auto has_those = [&](const std::string& text) { return count_decimals(text) == decimals; };
  if (decimals > 0 && all(has_those) && are_reals(decimals, false))
    return fmt::format("{}{})", before_decimals, decimals);
  if (is_measure && are_reals(0, true)) return "REAL";
  const auto is_day = [](const std::string& text) {
    return text.size() == 10 && plain_date(text, DateOrder::day_first) == text;
  };
  // `1e+20` may be a code.
  const auto has_no_exponent = [](const std::string& text) {
    return text.find('e') == std::string::npos;
  };
  return all(has_no_exponent) && are_reals(0, false) ? "REAL" : all(is_day) ? "DATE" : "TEXT";
}

unsigned decimals_of(const std::string& type) {
  std::uint8_t decimals = 0;
  if (type.starts_with(before_decimals))
    std::from_chars(type.data() + before_decimals.size(), type.data() + type.size(), decimals);
  return decimals;
}

std::optional<double> real_of(std::string_view text) {
  if (!is_plain_number(text)) return std::nullopt;
  if (text.starts_with('+')) text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::string text_of_real(double number, unsigned least_decimals) {
  std::string text = fmt::to_string(number);
  if (least_decimals == 0) return text;
  Decimal exact = parse_decimal(text).value();
  for (; exact.scale < least_decimals; ++exact.scale) exact.digits *= 10;
  return to_string(exact);
}

}  // namespace starmerge
