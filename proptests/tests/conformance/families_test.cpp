#include "tools/conformance/families.hpp"

#include <gmock/gmock.h>

#include "proptests/tests/conformance/in_process.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"

namespace starmerge {
namespace {

std::string spelled_out(const std::string& pattern) {
  const Json variables{{"n", 2}, {"a", "${3*x}"}, {"odd", "$&"}};
  try {
    return expanded(Json::parse(pattern), variables, "here").dump();
  } catch (const Refusal& refusal) {
    return refusal.problem;
  }
}

TEST(Families, FillInTextsAndKeys) {
  EXPECT_EQ(spelled_out(R"({"${a}": ["${n+1}-${1-n}", "${n*ab}${odd}$", null, 7]})"),
            R"({"xxx":["3--1","abab$&$",null,7]})");
}

TEST(Families, SpellOutLoopsWithinLoops) {
  EXPECT_EQ(spelled_out(R"(["first", {"for": "i", "to": "${n}", "each": [
                              ["${i}"], {"for": "j", "to": "${i-1}", "each": ["${i}.${j}"]}]}])"),
            R"(["first",["1"],["2"],"2.1"])");
}

TEST(Families, RefuseWhatTheyCannotSpellOut) {
  EXPECT_EQ(spelled_out(R"("${b}")"), "'b' is no variable");
  EXPECT_EQ(spelled_out(R"("${a+1}")"), "'a' is no whole number");
  EXPECT_EQ(spelled_out(R"("${n")"), "'${n' has a ${ that is not closed");
  EXPECT_EQ(spelled_out(R"("${2000000000*x}")"), "the case is larger than 64 MiB");
}

TEST(Suite, CountsAndHashesAllCasesWhateverIsChosen) {
  const ScratchFolder folder;
  const auto suite_with = [&](const std::string& last, const std::string& pattern) {
    folder.write("f.json", R"({"section": "7.1", "dependencies": [["a", "${b}"]], "expected": {},
        "cases": {"one": {"b": "x", "refused": true}, "two": {"b": ")" +
                               last + R"("}}})");
    return read_suite({folder.path()},
                      [&](auto& id, auto& section) { return matches_any({pattern}, id, section); });
  };
  const Suite all = suite_with("y", "section:7");
  ASSERT_EQ(all.chosen.size(), 2U);
  EXPECT_FALSE(all.chosen[0].expected);
  EXPECT_EQ(all.chosen[1].request["dependencies"][0][1], "y");
  const Suite part = suite_with("y", "f/two");
  EXPECT_EQ(part.chosen.size(), 1U);
  EXPECT_EQ(std::tie(part.size, part.hash), std::tie(all.size, all.hash));
  EXPECT_NE(suite_with("z", "*").hash, all.hash);
  EXPECT_THAT(suite_with("y", "section:1").chosen, testing::IsEmpty());
  EXPECT_FALSE(matches_any({"section:1"}, "id", "10.1"));
}

}  // namespace
}  // namespace starmerge
