#include <algorithm>
#include <array>

#include "model/decimal.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/scanner.hpp"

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

std::optional<std::string> plain_integer(std::string_view text, char decimal_mark) {
  const auto plain = plain_number(text, decimal_mark);
  const auto number = plain ? parse_decimal(*plain) : std::nullopt;
  if (!number) return std::nullopt;
  const Decimal whole = normalized(*number);
  return whole.scale == 0 ? std::optional(to_string(whole)) : std::nullopt;
}

}  // namespace starmerge
