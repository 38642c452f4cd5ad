// Guessing must cost about what its input's size calls for.
#include <random>

#include <fmt/format.h>
#include <sys/resource.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {
namespace {

class CostOfGuessing : public TwoSides {
 protected:
  static inline const std::vector<std::string> plain_vowels{"a", "e", "i", "o", "u"};

  std::string made_up(int syllables, const std::vector<std::string>& vowels = plain_vowels) {
    std::string text;
    for (int i = 0; i < syllables; ++i) {
      text += "bdfgklmnprtv"[random_() % 12];
      text += vowels[random_() % vowels.size()];
    }
    return text;
  }

  /// Gives both sides of the pair a fact and three dimensions of its own.
  void add_star(const std::string& pair) {
    std::string links;
    for (int i = 0; i < 3; ++i) {
      const std::string name = made_up(4);
      const std::string members = rows(1, 1000, [&](int id) {
        return fmt::format("{} {} {}-03-1{}", id, made_up(5), 1950 + random_() % 70, id % 10);
      });
      for (const char* side : {"l", "r"})
        bare(pair + side, name, fmt::format("{0}_id {0}_name {0}_since", name) + members);
      links += name + "_id ";
    }
    const std::string name = made_up(4);
    const auto member = [&] { return 1 + random_() % 1000; };
    for (const char* side : {"l", "r"}) {
      bare(pair + side, name, "slip " + links + "amount" + rows(1, 3000, [&](int slip) {
                                return fmt::format("{}{}{} {} {} {} {}.25", name, side, slip,
                                                   member(), member(), member(), member());
                              }));
    }
  }

  /// Other work on the machine only adds time, so this merges both pairs in turns, until their
  /// least times are within the bound.
  void expect_at_most(double times, const std::string& dear, const std::string& cheap) {
    double least_dear = cpu_seconds(dear);
    double least_cheap = cpu_seconds(cheap);
    for (int i = 0; i < 10 && least_dear > times * least_cheap; ++i) {
      least_dear = std::min(least_dear, cpu_seconds(dear));
      least_cheap = std::min(least_cheap, cpu_seconds(cheap));
    }
    EXPECT_LE(least_dear, times * least_cheap);
  }

 private:
  double cpu_seconds(const std::string& pair) {
    const double before = used_by_children();
    EXPECT_EQ(run(fmt::format("merge {0}l {0}r -o out --force", pair)), 0) << err;
    return used_by_children() - before;
  }

  static double used_by_children() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
  }

  std::mt19937 random_{1};
};

TEST_F(CostOfGuessing, TenTimesTheTablesTakeAtMostFifteenTimesAsLong) {
  for (int i = 0; i < 2; ++i) add_star("few");
  for (int i = 0; i < 20; ++i) add_star("many");
  expect_at_most(15, "many", "few");
}

TEST_F(CostOfGuessing, AccentsInLongTextsTakeAtMostThreeTimesAsLong) {
  const auto add_items = [&](const std::string& pair, const std::vector<std::string>& vowels) {
    const std::string items = rows(1, 1000, [&](int id) {
      std::string text = "Text";
      while (text.size() < 4000) text += "~" + made_up(3, vowels);
      return fmt::format("I{} {} {}", id, made_up(5), text);
    });
    for (const char* side : {"l", "r"})
      bare(pair + side, "items", "item_id name description" + items);
  };
  add_items("plain", plain_vowels);
  add_items("accented", {"a", "é", "i", "o", "ü"});
  expect_at_most(3, "accented", "plain");
}

}  // namespace
}  // namespace starmerge
