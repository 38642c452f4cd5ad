#include <gtest/gtest.h>

#include "model/decimal.hpp"
#include "model/exact_arithmetic.hpp"

namespace starmerge {
namespace {

TEST(Dictionary, GivesEachSpellingItsOwnCodeAndBack) {
  const std::vector<std::string> texts{"0",          "00",         "0.0",
                                       "0.00",       "7",          "007",
                                       "7.",         ".7",         "7.0",
                                       "1.2.3",      "-7",         "268435455",
                                       "268435456",  "0.0000001",  "0.00000001",
                                       "26843545.5", "9999999999", "12345678901",
                                       "NA",         " ",          std::string("a\0b", 3)};
  Dictionary dictionary;
  for (const auto& text : texts) {
    EXPECT_EQ(dictionary.text(dictionary.intern(text)), text);
    for (const auto& other : texts) {
      EXPECT_EQ(dictionary.intern(text) == dictionary.intern(other), text == other) << text;
    }
  }
  EXPECT_TRUE(dictionary.intern("").empty());
}

TEST(Dictionary, KeepsItsTextsWhenItGrowsAndMoves) {
  Dictionary dictionary;
  const Code first = dictionary.intern("first");
  for (int i = 0; i < 10'000; ++i) dictionary.intern("value " + std::to_string(i));
  Dictionary moved = std::move(dictionary);
  dictionary = std::move(moved);
  EXPECT_EQ(dictionary.text(first), "first");
  EXPECT_EQ(dictionary.intern("first"), first);
}

TEST(Decimal, ReadsEveryNotation) {
  for (const auto& [text, plain] :
       std::vector<std::pair<const char*, const char*>>{{"010", "10"},
                                                        {"+1.50", "1.50"},
                                                        {".5", "0.5"},
                                                        {"5.", "5"},
                                                        {"5E-2", "0.05"},
                                                        {"-1.5e+3", "-1500"},
                                                        {"-0.0", "0.0"},
                                                        {"-.001", "-0.001"}}) {
    EXPECT_EQ(to_string(parse_decimal(text).value()), plain);
  }
}

TEST(Decimal, TakesNothingElseForANumber) {
  for (const char* text :
       {"", ".", "-", "1,5", "1e", "e1", "1e1000", " 1", "1 ", "0x10", "NaN", "--1"}) {
    EXPECT_FALSE(parse_decimal(text)) << text;
  }
  EXPECT_TRUE(parse_decimal(std::string(max_number_length, '9')));
  EXPECT_FALSE(parse_decimal(std::string(max_number_length + 1, '9')));
}

TEST(ExactArithmetic, ComparesAndHashesNumbersByValue) {
  Dictionary dictionary;
  const ExactArithmetic numbers(dictionary);
  for (const char* text : {"1.50", "15E-1", "+01.5"}) {
    EXPECT_TRUE(numbers.equal(dictionary.intern("1.5"), dictionary.intern(text)));
    EXPECT_EQ(numbers.hash(dictionary.intern("1.5")), numbers.hash(dictionary.intern(text)));
  }
  EXPECT_FALSE(numbers.equal(dictionary.intern("1.5"), dictionary.intern("15")));
  EXPECT_FALSE(numbers.equal(dictionary.intern("a"), dictionary.intern("b")));
  EXPECT_FALSE(numbers.equal(dictionary.intern("0"), Code{}));
}

TEST(ExactArithmetic, AddsWithoutRounding) {
  Dictionary dictionary;
  ExactArithmetic numbers(dictionary);
  const Code big = dictionary.intern("99999999999999999999999999999999999999.9");
  EXPECT_EQ(dictionary.text(numbers.sum(big, dictionary.intern("0.10"))),
            "100000000000000000000000000000000000000.00");
  const std::vector cells{dictionary.intern("0.1"), Code{}, dictionary.intern("n/a"),
                          dictionary.intern("0.2"), dictionary.intern("-1e-20")};
  EXPECT_EQ(to_string(numbers.total(cells)), "0.29999999999999999999");
}

}  // namespace
}  // namespace starmerge
