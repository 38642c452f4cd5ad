#include "model/decimal.hpp"
#include "model/dictionary.hpp"
#include "tools/fuzzers/targets.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/tables/csv/packed_numerals.hpp"

namespace starmerge {
namespace {

void fuzz_numbers(std::string_view text) {
  const auto decimal = parse_decimal(text);
  ensure(decimal.has_value() == is_plain_number(text), "both parsers know the same numbers");
  if (decimal) {
    ensure(plain_number(text, '.') == text, "a plain number keeps its spelling");
    const std::string spelled = to_string(*decimal);
    ensure(spelled.size() > max_number_length || parse_decimal(spelled) == decimal,
           "a decimal reads back with its value");
  }
  for (const char mark : {'.', ','}) {
    const auto plain = plain_number(text, mark);
    ensure(!plain || parse_decimal(*plain), "a respelled number is a decimal");
    const auto integer = plain_integer(text, mark);
    ensure(!integer || integer->size() > max_number_length ||
               parse_decimal(*integer) == parse_decimal(*plain),
           "an integer keeps its value");
  }
}

void fuzz_packing(std::string_view text) {
  const std::string padded = std::string(text) + std::string(18, '\n');
  const char* end = padded.data();
  if (const Code cell = read_packed(end); !cell.empty()) {
    ensure(cell == Code::packed({padded.data(), end}), "the fast reader packs as the plain one");
  }
  if (const Code cell = Code::packed(text); is_short_packed(cell)) {
    std::array<char, 17> room{};
    ensure(std::string_view(room.data(), write_packed(cell, room.data())) == text,
           "the fast writer spells a numeral as it was given");
  }
}

}  // namespace

void fuzz_values(std::string_view bytes) {
  fuzz_numbers(bytes);
  fuzz_packing(bytes);
  for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first}) {
    const auto date = plain_date(bytes, order);
    ensure(!date || plain_date(*date, order) == date, "a respelled date is its own spelling");
  }
}

}  // namespace starmerge
