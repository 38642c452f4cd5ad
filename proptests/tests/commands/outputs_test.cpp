#include <regex>

#include "proptests/tests/commands/two_shops.hpp"

namespace starmerge {
namespace {

using Outputs = TwoShops;

TEST_F(Outputs, OfTwoMergesToOneNewFileOnlyOneSucceeds) {
  write_sides(header + sales(200));
  const std::string command =
      "'" STARMERGE_PROGRAM "' merge l r -o $i.sqlite >/dev/null 2>&1 && echo $i >>won";
  run("--version", fmt::format("for i in $(seq 20); do {0} & {0}; wait; done;", command));
  EXPECT_EQ(std::ranges::count(folder.read("won"), '\n'), 20);
}

TEST_F(Outputs, ALimitOnTheSizeOfFilesIsNamed) {
  std::string many = header;
  for (int first = 200; first < 20'000; first += 20) many += sales(first);
  write_sides(many);
  EXPECT_EQ(run("merge l r -o out.sqlite", "ulimit -f 400;"), 2);
  EXPECT_THAT(err, HasSubstr("too large"));
}

TEST_F(Outputs, TheExtensionOfAFormatThatIsNotWrittenIsRefused) {
  write_sides(header + sales(200));
  EXPECT_EQ(run("merge l r -o both.xlsx"), 2);
  EXPECT_THAT(err, HasSubstr(".sqlite or .duckdb"));
  EXPECT_FALSE(exists("both.xlsx"));
  EXPECT_EQ(run("merge l r -o both.v2"), 0) << err;
}

TEST_F(Outputs, ThePageDrawsALinkThatOnlyOneSideHas) {
  write_sides(header + sales(100));
  folder.write("l/promos.csv", "promo_id,promo\nP0,Spring\nP1,Summer\nP2,Winter\n");
  folder.write("l/sales.csv", "order_no,shop_id,amount,promo_id\n" +
                                  sales(100, [](int i) { return fmt::format(",P{}", i % 3); }));
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  const std::string page = folder.read("out/report.html");
  EXPECT_NE(page.find("sales by shops, promos"), page.rfind("sales by shops, promos"))
      << "left and merged";
}

TEST_F(Outputs, ANameInAScriptIsNoTemplate) {
  for (const char* side : {"l", "r"}) {
    dimension(side, "Shop", "shop | S1");
    fact(side, "Sales", "shop>Shop {{x}} | S1 5");
  }
  ASSERT_EQ(run("merge l r -o out --emit-sql duckdb"), 0) << err;
  const std::regex raw(R"(\{% raw %\}[^%]*\{% endraw %\})");
  EXPECT_THAT(folder.read("out/merge.sql"), HasSubstr("{{x}}"));
  EXPECT_THAT(std::regex_replace(folder.read("out/merge.sql"), raw, ""), Not(HasSubstr("{{")));
}

}  // namespace
}  // namespace starmerge
