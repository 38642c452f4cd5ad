#include "tools/tables/values/readings.hpp"

#include <gtest/gtest.h>

namespace starmerge {
namespace {

std::string read_as(std::string_view reading, std::string_view text) {
  return reading_named(reading)->read(text).value_or("nothing");
}

TEST(Readings, SeeOneDayInEachSpelling) {
  for (const auto& [reading, text] : {std::pair{"date", "20310311"},
                                      {"date dmy", "11-Mar-31"},
                                      {"date mdy", "Tuesday, March 11, 2031"},
                                      {"date mdy", "3/11/31 0:00"},
                                      {"date ymd", "31-03-11"},
                                      {"date serial", "47918"}})
    EXPECT_EQ(read_as(reading, text), "2031-03-11") << text;
  EXPECT_EQ(read_as("date dmy", "13/05/50"), "1950-05-13");
  EXPECT_EQ(read_as("date mdy", "13/05/50"), "nothing");
}

TEST(Readings, DropPunctuationOnlyWhereItIsNoPartOfTheValue) {
  for (const char* text : {"NewYork", "new-york", "New  Yörk"})
    EXPECT_EQ(read_as("text", text), "newyork");
  for (const auto& [one, other] : {std::pair{"1.5", "15"}, {"A-", "A"}, {"A+", "A"}, {"-5", "5"}})
    EXPECT_NE(read_as("text", one), read_as("text", other));
}

}  // namespace
}  // namespace starmerge
