#include <gtest/gtest.h>

#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

TEST(Dates, HaveOneSpelling) {
  for (const char* text :
       {"1997-01-31", "1997-01-31 00:00:00.0", "1/31/1997", "1997/1/31", "19970131", "31 Jan 1997",
        "31-JAN-1997", "January 31, 1997", "1997-01-31T00:00:00Z", "1/31/1997 12:00:00 AM"}) {
    EXPECT_EQ(plain_date(text, DateOrder::month_first), "1997-01-31") << text;
  }
  EXPECT_EQ(plain_date("31.1.1997 2:05:06.70 pm", DateOrder::day_first), "1997-01-31 14:05:06.7");
  for (const char* text :
       {"1997-02-29", "1/31/97", "35461", "1997-01-31 5:06.5", "1997-01-31 24:00",
        "1997-01-31T00:00+01:00", "31 Okt 1997", "1997-01-31x"}) {
    EXPECT_EQ(plain_date(text, DateOrder::month_first), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace starmerge
