#include <algorithm>
#include <array>
#include <cctype>

#include <unicode/uchar.h>

#include "model/decimal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/scanner.hpp"

namespace starmerge {
namespace {

// Moves the digits before the fraction to `plain`. False if they are grouped wrongly.
bool move_whole_part(Scanner& scanner, char decimal_mark, std::string& plain) {
  const std::array<std::string_view, 7> marks{
      decimal_mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  std::string_view group = scanner.digits();
  const bool may_be_grouped = !group.empty() && group.size() <= 3 && group[0] != '0';
  plain += group;
  const auto mark =
      std::ranges::find_if(marks, [&](auto one) { return scanner.rest.starts_with(one); });
  if (mark == marks.end()) return true;
  while (scanner.take(*mark)) {
    plain += group = scanner.digits();
    // India groups in twos above the thousands, with commas.
    if (group.size() != 3 && (group.size() != 2 || *mark != ",")) return false;
  }
  return may_be_grouped && group.size() == 3;
}

}  // namespace

bool is_plain_number(std::string_view text) {
  if (text.size() > max_number_length) return false;
  Scanner scanner{text};
  scanner.take_one_of('-', '+');
  std::size_t digits = scanner.digits().size();
  if (scanner.take(".")) digits += scanner.digits().size();
  if (scanner.take_one_of('e', 'E')) {
    scanner.take_one_of('-', '+');
    const std::size_t exponent = scanner.digits().size();
    if (exponent == 0 || exponent > max_exponent_length) return false;
  }
  return digits > 0 && scanner.rest.empty();
}

std::optional<std::string> plain_number(std::string_view text, char decimal_mark) {
  Scanner scanner{text};
  std::string plain = scanner.take("\u2212") || scanner.take("-") ? "-"
                      : scanner.take("+")                         ? "+"
                                                                  : "";
  if (!move_whole_part(scanner, decimal_mark, plain)) return std::nullopt;
  if (scanner.take({&decimal_mark, 1})) {
    plain += '.';
  } else if (!scanner.rest.empty() && scanner.rest[0] != 'e' && scanner.rest[0] != 'E') {
    return std::nullopt;
  }
  plain += scanner.first(max_number_length + 1);
  return is_plain_number(plain) ? std::optional(plain) : std::nullopt;
}

bool is_local_number(std::string_view text) {
  return !is_plain_number(text) && (plain_number(text, '.') || plain_number(text, ','));
}

std::optional<Amount> split_amount(std::string_view text) {
  const auto is_alphanumeric = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0;
  };
  if (text.empty() || (is_alphanumeric(text.front()) && is_alphanumeric(text.back()))) return {};
  const std::size_t first = text.find_first_of("0123456789.");
  const std::size_t last = text.find_last_of("0123456789");
  if (text.size() > max_number_length || last == std::string_view::npos) return {};
  Amount amount{std::string(text.substr(first, last + 1 - first)), ""};
  if (!plain_number(amount.number, '.') && !plain_number(amount.number, ',')) return {};

  // What stands around the digits, with `#` for them and `$` for the unit.
  const std::string around =
      std::string(text.substr(0, first)) + "#" + std::string(text.substr(last + 1));
  std::string shape;
  for (std::size_t next = 0; next < around.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(around, next);
    if (c == '%' || (c > 0 && u_charType(c) == U_CURRENCY_SYMBOL)) {
      if (!amount.unit.empty()) return {};
      amount.unit = around.substr(start, next - start);
    } else if (c == 0x2212) {
      shape += '-';
    } else if (c < 0 || u_isUWhiteSpace(c) == 0) {
      shape += around.substr(start, next - start);
    }
  }
  // The apostrophe keeps a spreadsheet from taking the sign for the start of a formula.
  const bool is_negative = shape == "(#)" || shape == "#-" || shape == "'-#";
  if (!is_negative && (amount.unit.empty() || (shape != "#" && shape != "-#" && shape != "+#")))
    return {};
  if (is_negative || shape == "-#") amount.number.insert(0, "-");
  return amount;
}

bool is_cut_by_spreadsheet(std::string_view text) {
  Scanner scanner{text};
  if (scanner.digits().size() != 1) return false;
  const std::size_t decimals = scanner.take_one_of('.', ',') ? scanner.digits().size() : 0;
  if (!scanner.take("E+")) return false;
  const std::string_view exponent = scanner.digits();
  return exponent.size() == 2 && exponent >= "11" && decimals <= 10 && scanner.rest.empty();
}

std::optional<std::string> plain_integer(std::string_view text, char decimal_mark) {
  const auto plain = plain_number(text, decimal_mark);
  const auto number = plain ? parse_decimal(*plain) : std::nullopt;
  if (!number) return std::nullopt;
  const Decimal whole = normalized(*number);
  return whole.scale == 0 ? std::optional(to_string(whole)) : std::nullopt;
}

}  // namespace starmerge
