#include "tools/text/local_number.hpp"

#include <algorithm>
#include <array>

#include "model/decimal.hpp"

namespace starmerge {
namespace {

std::size_t leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  return count;
}

std::size_t skip_digits(std::string_view& text) {
  const std::size_t count = leading_digits(text);
  text.remove_prefix(count);
  return count;
}

bool skip_one_of(std::string_view& text, char one, char other) {
  const bool found = text.starts_with(one) || text.starts_with(other);
  if (found) text.remove_prefix(1);
  return found;
}

// Moves the digits before the fraction from `text` to `plain`. False if they are grouped wrongly.
bool move_whole_part(std::string_view& text, char decimal_mark, std::string& plain) {
  const std::array<std::string_view, 7> marks{
      decimal_mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  std::size_t group = leading_digits(text);
  const bool may_be_grouped = group >= 1 && group <= 3 && text[0] != '0';
  plain += text.substr(0, group);
  text.remove_prefix(group);
  const auto mark = std::ranges::find_if(marks, [&](auto one) { return text.starts_with(one); });
  if (mark == marks.end()) return true;
  while (text.starts_with(*mark)) {
    text.remove_prefix(mark->size());
    group = leading_digits(text);
    // India groups in twos above the thousands, with commas.
    if (group != 3 && (group != 2 || *mark != ",")) return false;
    plain += text.substr(0, group);
    text.remove_prefix(group);
  }
  return may_be_grouped && group == 3;
}

}  // namespace

bool is_plain_number(std::string_view text) {
  if (text.size() > max_number_length) return false;
  skip_one_of(text, '-', '+');
  std::size_t digits = skip_digits(text);
  if (skip_one_of(text, '.', '.')) digits += skip_digits(text);
  if (skip_one_of(text, 'e', 'E')) {
    skip_one_of(text, '-', '+');
    const std::size_t exponent = skip_digits(text);
    if (exponent == 0 || exponent > max_exponent_length) return false;
  }
  return digits > 0 && text.empty();
}

std::optional<std::string> plain_number(std::string_view text, char decimal_mark) {
  constexpr std::string_view minus_sign = "\u2212";
  std::string plain;
  if (text.starts_with(minus_sign)) {
    plain = "-";
    text.remove_prefix(minus_sign.size());
  } else if (text.starts_with('-') || text.starts_with('+')) {
    plain = text.substr(0, 1);
    text.remove_prefix(1);
  }
  if (!move_whole_part(text, decimal_mark, plain)) return std::nullopt;
  if (skip_one_of(text, decimal_mark, decimal_mark)) {
    plain += '.';
  } else if (!text.empty() && text[0] != 'e' && text[0] != 'E') {
    return std::nullopt;
  }
  plain += text.substr(0, max_number_length + 1);
  if (!is_plain_number(plain)) return std::nullopt;
  return plain;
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
